"""Coefficients in another basis."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._types import Basis, CoefficientsLike, DomainLike


@dataclass(frozen=True, eq=False)
class Series:
    """A polynomial whose coefficient k belongs to the k-th polynomial of `basis`.

    As x runs over `domain`, the variable of the basis runs from -1 to 1, or from 0 to 1 for
    "bernstein". Every question takes a series, and ranges and answers are in x.

    >>> from zerocount import roots
    >>> roots(Series([-1, 3], "bernstein", domain=(0, 10))).tolist()
    [2.5]
    """

    coefficients: CoefficientsLike
    basis: Basis
    domain: DomainLike = None
