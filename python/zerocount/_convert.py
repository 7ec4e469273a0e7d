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

Number = float | Fraction | str

_WHOLE_LINE = _core.Range.closed(None, None)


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


def polynomial(f: object) -> _core.Polynomial:
    if plain := _core.Polynomial.from_plain(f):
        return plain
    if isinstance(f, str):
        return _core.Polynomial.parse(f)
    if isinstance(f, np.poly1d):
        return polynomial(f.coeffs[::-1])
    if isinstance(f, np.polynomial.Polynomial):
        return polynomial(f.coef if np.array_equal(f.domain, f.window) else _in_powers_of_x(f))
    if hasattr(f, "basis_name"):
        raise TypeError(
            f"a {type(f).__name__} series is not in powers of x; "
            "convert(kind=numpy.polynomial.Polynomial) rewrites it, with rounding"
        )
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
    coefficients = _items(f)
    if coefficients is None:
        raise TypeError(
            f"a polynomial is text or a sequence of coefficients, not {type(f).__name__}"
        )
    return _core.Polynomial.from_ends([_ends(c) for c in coefficients])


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
    if kind not in "biufOUT":
        raise TypeError(f"coefficients must be real numbers, not {array.dtype}")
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


def _items(value: object) -> list[object] | None:
    if isinstance(value, np.ndarray):
        return list(value) if value.ndim else None
    is_text = isinstance(value, str | bytes | bytearray)
    return list(value) if isinstance(value, Sequence) and not is_text else None


def _ends(coefficient: object) -> tuple[Number, Number]:
    ends = None if isinstance(coefficient, int | float) else _items(coefficient)
    if ends is None:
        point = number(coefficient)
        return point, point
    if len(ends) != 2:
        raise InvalidError(f"an interval coefficient has two ends, not {len(ends)}")
    return number(ends[0]), number(ends[1])


def _fractions(values: NDArray[Any]) -> list[Fraction]:
    # Widening by nothing reads the numbers, with the checks that all others get.
    exact = _core.Polynomial.from_ends([*map(_ends, values), (1, 1)]).widen(0, 0)
    return [lower for lower, _ in exact[:-1]]


def _in_powers_of_x(p: np.polynomial.Polynomial) -> list[Fraction]:
    """Substitutes the map from the domain to the window, which numpy's `convert` would round."""
    (d0, d1), (w0, w1) = _fractions(p.domain), _fractions(p.window)
    if d0 == d1:
        raise InvalidError("the polynomial's domain is a single point")
    scale = (w1 - w0) / (d1 - d0)
    offset, coefficients = w0 - scale * d0, _fractions(p.coef)
    # Horner's rule in integers, for the map (a + bx)/unit: `result` is over `denominator`.
    unit = math.lcm(scale.denominator, offset.denominator)
    a, b = int(offset * unit), int(scale * unit)
    denominator = math.lcm(*(c.denominator for c in coefficients))
    result: list[int] = []
    for c in reversed(coefficients):
        result = [a * x + b * y for x, y in zip([*result, 0], [0, *result], strict=True)]
        denominator *= unit
        result[0] += c.numerator * (denominator // c.denominator)
    return [Fraction(c, denominator) for c in result]
