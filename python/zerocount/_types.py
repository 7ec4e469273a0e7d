"""What the functions take."""

from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, Protocol, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

from ._series import Series


class _Symbolic(Protocol):
    """A SymPy `Poly` or expression."""

    @property
    def free_symbols(self) -> Any: ...  # noqa: ANN401


NumberLike: TypeAlias = "float | Fraction | Decimal | str | np.integer[Any] | np.floating[Any]"
CoefficientsLike: TypeAlias = (
    "Sequence[NumberLike | complex | _Symbolic | Sequence[NumberLike]] | NDArray[Any]"
)
_NumpySeries: TypeAlias = (
    "np.polynomial.Polynomial | np.polynomial.Chebyshev | np.polynomial.Legendre"
    " | np.polynomial.Hermite | np.polynomial.HermiteE | np.polynomial.Laguerre"
)
PolynomialLike: TypeAlias = "str | CoefficientsLike | Series | _NumpySeries | np.poly1d | _Symbolic"
Basis: TypeAlias = Literal[
    "monomial", "chebyshev", "legendre", "hermite", "hermite-e", "laguerre", "bernstein"
]
DomainLike: TypeAlias = "Sequence[NumberLike] | NDArray[Any] | None"
RangeLike: TypeAlias = "str | Sequence[NumberLike | None] | NDArray[Any] | None"


class Policy(TypedDict, total=False):
    """The keywords that limit a proof. Too tight a policy raises `UndecidedError`."""

    method: Literal["auto", "sturm", "subdivision"]
    max_tier: Literal["f64", "mpfr", "exact"]
    max_bits: int | None
    #: Seconds for each polynomial.
    timeout: float | None
