"""The roots of one polynomial, as an array."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, overload

import numpy as np

from ._convert import polynomial, range_of_roots
from ._core import Engine

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from ._types import Policy, PolynomialLike, RangeLike


@overload
def roots(
    f: PolynomialLike,
    range: RangeLike = None,
    *,
    complex: bool = False,
    return_multiplicities: Literal[False] = False,
    **policy: Unpack[Policy],
) -> NDArray[Any]: ...
@overload
def roots(
    f: PolynomialLike,
    range: RangeLike = None,
    *,
    complex: bool = False,
    return_multiplicities: Literal[True],
    **policy: Unpack[Policy],
) -> tuple[NDArray[Any], NDArray[np.int32]]: ...
def roots(
    f: PolynomialLike,
    range: RangeLike = None,
    *,
    complex: bool = False,
    return_multiplicities: bool = False,
    **policy: Unpack[Policy],
) -> NDArray[Any] | tuple[NDArray[Any], NDArray[np.int32]]:
    """Each distinct real root of `f` in `range`, in order, as the nearest double.

    Coefficients have the constant term first, which is the reverse of `numpy.roots`. An interval
    polynomial gets one row (from, to) for each interval zero, rounded outward. With `complex`, each
    distinct complex root comes within 2**-50 of its size.

    >>> roots([-2, 0, 1]).tolist()
    [-1.4142135623730951, 1.4142135623730951]
    >>> values, times = roots("(x^2 + 4)(x - 3)^2", complex=True, return_multiplicities=True)
    >>> values.tolist(), times.tolist()
    ([-2j, 2j, (3+0j)], [1, 1, 2])
    """
    exact = polynomial(f)
    found, times = Engine(**policy).roots(exact, range_of_roots(range, complex), complex)
    if complex:
        found = found.view(np.complex128)
    elif not exact.is_ordinary:
        found = found.reshape(-1, 2)
    return (found, np.array(times, np.int32)) if return_multiplicities else found
