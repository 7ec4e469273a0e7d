"""The answers that have more than one part."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np


@dataclass(frozen=True)
class Kinds:
    """The roots by what the graph does at them; for an interval polynomial, those of L·U."""

    count: int
    minima: int
    maxima: int
    crossings: int
    #: None for an interval polynomial.
    with_multiplicity: int | None


@dataclass(frozen=True)
class Signs:
    """The distinct roots of p by the sign of q there."""

    positive: int
    negative: int
    zero: int


@dataclass(frozen=True)
class Zero:
    """An enclosure of one real root or interval zero. An end may be infinite."""

    lower: Decimal
    upper: Decimal
    #: None for an interval polynomial.
    multiplicity: int | None


@dataclass(frozen=True)
class DiskCount:
    """The complex roots against a circle. The counts are None unless all members share them."""

    inside: int | None
    on: int | None
    outside: int | None
    #: Whether every root of every member is strictly inside, or outside if that was asked.
    stable: bool
    #: A member of an interval polynomial that is not stable, the constant term first.
    witness: list[Fraction] | None


@dataclass(frozen=True)
class HalfPlaneCount:
    """The complex roots against the imaginary axis, with fields like those of `DiskCount`."""

    left: int | None
    on: int | None
    right: int | None
    stable: bool
    witness: list[Fraction] | None


@dataclass(frozen=True)
class RectangleCount:
    """The complex roots against a rectangle."""

    inside: int
    on: int
    outside: int


@dataclass(frozen=True)
class Margin:
    """Neighbouring decimals round the most tolerance that a polynomial can take, or two zeros."""

    lower: Decimal
    upper: Decimal
    #: A member under the tolerance `upper` that is unstable, or has another count.
    witness: list[Fraction] | None


@dataclass(frozen=True)
class Verdict:
    """Whether all members have equally many distinct real roots."""

    same: bool
    #: That number, if they have.
    count: int | None
    #: Two members that differ, if they have not.
    witnesses: list[list[Fraction]]


@dataclass(frozen=True)
class Disc:
    """A closed disc in the complex plane."""

    re: Decimal
    im: Decimal
    radius: Decimal


@dataclass(frozen=True)
class Cluster:
    """A connected union of discs, and the number of roots that every member has in it."""

    roots: int
    discs: list[Disc]


class RootsBatch(NamedTuple):
    """The roots of a batch. A row without an answer is masked in each array."""

    #: (batch, width), or (batch, width, 2) for interval zeros. A row ends in NaN.
    roots: np.ma.MaskedArray[Any, Any]
    #: The number of distinct roots in each row; negative under the mask.
    counts: np.ma.MaskedArray[Any, np.dtype[np.int64]]
    #: (batch, width). A row ends in zeros, and an interval zero counts as 1.
    multiplicities: np.ma.MaskedArray[Any, np.dtype[np.int32]]


class DiskBatch(NamedTuple):
    """The fields of `DiskCount` for each row. A count is masked where it would be None."""

    inside: np.ma.MaskedArray[Any, np.dtype[np.int64]]
    on: np.ma.MaskedArray[Any, np.dtype[np.int64]]
    outside: np.ma.MaskedArray[Any, np.dtype[np.int64]]
    #: Masked, and False under the mask, where a row has no answer.
    stable: np.ma.MaskedArray[Any, np.dtype[np.bool_]]


class HalfPlaneBatch(NamedTuple):
    """The same for `HalfPlaneCount`."""

    left: np.ma.MaskedArray[Any, np.dtype[np.int64]]
    on: np.ma.MaskedArray[Any, np.dtype[np.int64]]
    right: np.ma.MaskedArray[Any, np.dtype[np.int64]]
    stable: np.ma.MaskedArray[Any, np.dtype[np.bool_]]
