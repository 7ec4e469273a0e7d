"""Brings each kind of input to a form that the extension takes, without rounding."""

import math
import numbers
import sys
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core, _frame, _symbolic
from ._errors import InvalidError
from ._series import Series

Number = float | Fraction | str

_WHOLE_LINE = _core.Range.closed(None, None)

_NUMPY_BASES = {
    np.polynomial.Polynomial: "monomial",
    np.polynomial.Chebyshev: "chebyshev",
    np.polynomial.Legendre: "legendre",
    np.polynomial.Hermite: "hermite",
    np.polynomial.HermiteE: "hermite-e",
    np.polynomial.Laguerre: "laguerre",
}


def number(value: object) -> Number:
    if isinstance(value, int | float | Fraction | str):
        return value
    if isinstance(value, Decimal):
        # As text it meets the parser's limits before 1E+999999999 is expanded.
        return str(value) if value.is_finite() else math.nan if value.is_nan() else float(value)
    if isinstance(value, np.floating):
        return Fraction(*value.as_integer_ratio()) if np.isfinite(value) else float(value)
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    if _is_symbolic(value):
        return _symbolic.number(value)
    if value is None or value is np.ma.masked:
        raise InvalidError("a number is missing")
    raise TypeError(f"expected a real number, not {type(value).__name__}")


def range_(value: object) -> _core.Range:
    if value is None:
        return _WHOLE_LINE
    if isinstance(value, str):
        return _core.Range.parse(value)
    # Python's range(2) is a sequence of two numbers, but not of two ends.
    ends = None if isinstance(value, range) else _items(value)
    if ends is None or len(ends) != 2:
        raise TypeError('a range is text such as "(0,inf)", or a pair of ends that it includes')
    start, end = (None if x is None else number(x) for x in ends)
    return _core.Range.closed(
        None if start == -math.inf else start, None if end == math.inf else end
    )


def range_of_roots(value: object, is_complex: bool) -> _core.Range:
    if is_complex and value is not None:
        raise InvalidError("complex=True gives all the roots, so it takes no range")
    return range_(value)


def basis(name: str, domain: object) -> _core.Basis:
    ends = None if domain is None else _items(domain)
    if domain is not None and (ends is None or len(ends) != 2):
        raise TypeError("a domain is a pair of ends")
    return _core.Basis(name, (number(ends[0]), number(ends[1])) if ends else None)


def in_basis(coefficients: object, own: _core.Basis) -> _core.Polynomial:
    """A list of coefficients in this basis. What has a basis of its own takes no other."""
    if own.is_plain:
        return polynomial(coefficients)
    is_whole = isinstance(coefficients, (str, Series, np.poly1d, *_NUMPY_BASES))
    if is_whole or _is_symbolic(coefficients):
        kind = type(coefficients).__name__
        raise InvalidError(f"a basis or a domain needs a list of coefficients, not a {kind}")
    return polynomial(coefficients).in_basis(own)


def polynomial(f: object) -> _core.Polynomial:
    if plain := _core.Polynomial.from_plain(f):
        return plain
    if isinstance(f, str):
        return _core.Polynomial.parse(f)
    if isinstance(f, np.poly1d):
        return polynomial(f.coeffs[::-1])
    if isinstance(f, Series):
        return in_basis(f.coefficients, basis(f.basis, f.domain))
    for kind, name in _NUMPY_BASES.items():
        if isinstance(f, kind):
            return _numpy_series(f, name)
    if _is_symbolic(f):
        return polynomial(_symbolic.coefficients(f))
    if hasattr(f, "__array__"):
        if not isinstance(f, np.ndarray) and (frame := _frame.frame(f)):
            if frame.is_pairs and getattr(f, "ndim", 2) == 2:
                return polynomial(list(zip(*frame.columns, strict=True)))
            frame.warn()
            return polynomial(only_polynomial(frame))
        f = np.asanyarray(f)
        check_shape(f.shape, batch=False)
        if (doubles := as_doubles(f)) is not None:
            return _core.Polynomial.from_doubles(doubles)
        if f.ndim == 1 and f.dtype in (np.complex64, np.complex128) and not np.ma.is_masked(f):
            parts = np.require(f, np.complex128, ["C_CONTIGUOUS", "ALIGNED", "ENSUREARRAY"])
            return _core.Polynomial.from_complex(parts.view(np.float64))
    coefficients = _items(f)
    if coefficients is None:
        raise TypeError(
            f"a polynomial is text or a sequence of coefficients, not {type(f).__name__}"
        )
    ends = [_ends(c) for c in coefficients]
    if any(lower is not upper for lower, upper in ends) and any(map(_is_complex, coefficients)):
        raise InvalidError("intervals are not supported together with complex numbers")
    return _core.Polynomial.from_ends(ends)


def signed_polynomial(f: object) -> _core.Polynomial:
    """For a question about signs, which multiplying a negative power away would change."""
    return _core.Polynomial.parse_signed(f) if isinstance(f, str) else polynomial(f)


def check_shape(shape: tuple[int, ...], *, batch: bool) -> None:
    if len(shape) <= batch or shape[1 + batch :] not in ((), (2,)):
        wanted = "(batch, n+1) or (batch, n+1, 2)" if batch else "(n+1,) or (n+1, 2)"
        raise InvalidError(f"the array has the shape {shape}; it must be {wanted}")


def as_doubles(array: NDArray[Any]) -> NDArray[np.float64] | None:
    """The array as contiguous doubles with NaN where it is masked, unless that would round."""
    kind, size = array.dtype.kind, array.dtype.itemsize
    if kind not in "biufcOUT":
        raise TypeError(f"coefficients must be numbers, not {array.dtype}")
    data = np.asarray(array)
    if kind in "iu":
        exact = int(data.min(initial=0)) >= -(2**53) and int(data.max(initial=0)) <= 2**53
    else:
        exact = kind in "bf" and size <= 8
    if not exact:
        return None
    if np.ma.is_masked(array):
        data = np.where(np.ma.getmaskarray(array), np.nan, data.astype(np.float64))
    return np.require(data, np.float64, ["C_CONTIGUOUS", "ALIGNED"])


def only_polynomial(frame: _frame.Frame) -> object:
    """The one polynomial that the frame holds."""
    header = frame.header
    if header.range is not None and any(frame.range_of(i) is not None for i in range(frame.rows)):
        raise InvalidError("only a batch reads a column of ranges; drop it, and pass the range")
    if header.is_tall and not (frame.has_lists and frame.rows == 1):
        return frame.column()
    if frame.rows == 1:
        return frame.row(0)
    raise InvalidError(
        f"the frame holds {frame.rows} polynomials; pass one row, or ask for a batch"
    )


def _is_symbolic(value: object) -> bool:
    # Whoever holds a SymPy object has imported SymPy.
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def _is_complex(value: object) -> bool:
    return isinstance(value, complex | np.complexfloating)


def _items(value: object) -> list[object] | None:
    if isinstance(value, np.ndarray):
        return list(value) if value.ndim else None
    is_text = isinstance(value, str | bytes | bytearray)
    return list(value) if isinstance(value, Sequence) and not is_text else None


def _ends(coefficient: object) -> tuple[Number, Number]:
    ends = None if isinstance(coefficient, int | float) else _items(coefficient)
    if ends is None:
        point = _complex_text(coefficient) if _is_complex(coefficient) else number(coefficient)
        return point, point
    if len(ends) != 2:
        raise InvalidError(f"an interval coefficient has two ends, not {len(ends)}")
    return number(ends[0]), number(ends[1])


def _complex_text(z: Any) -> str:  # noqa: ANN401
    if not np.isfinite(z):
        raise InvalidError(f"{z} is not a finite number")
    # Python refuses to print a long integer in decimal.
    re, im = ("{:#x}p0/{:#x}p0".format(*part.as_integer_ratio()) for part in (z.real, z.imag))
    return f"({re}) + ({im})*i"


def _fractions(values: NDArray[Any]) -> list[Fraction]:
    # Widening by nothing reads the numbers, with the checks that all others get.
    exact = _core.Polynomial.from_ends([*map(_ends, values), (1, 1)]).widen(0, 0)
    return [lower for lower, _ in exact[:-1]]


def _numpy_series(p: Any, name: str) -> _core.Polynomial:  # noqa: ANN401
    """With the exact map from its domain to its window, which numpy's `convert` would round."""
    if np.array_equal(p.domain, p.window):
        return in_basis(p.coef, basis(name, None))
    (d0, d1), (w0, w1) = _fractions(p.domain), _fractions(p.window)
    if w0 == w1 and d0 != d1 and name == "monomial":
        return polynomial([sum(c * w0**k for k, c in enumerate(_fractions(p.coef)))])
    if d0 == d1 or w0 == w1:
        raise InvalidError("the polynomial's domain or window is a single point")
    return in_basis(p.coef, basis(name, [d0 + (t - w0) * (d1 - d0) / (w1 - w0) for t in (-1, 1)]))
