"""Proved roots and counts of the zeros of polynomials and interval polynomials.

>>> roots([-4, 0, 1]).tolist()
[-2.0, 2.0]
>>> count("x^2+[-3,3]x+[2,6]")
2

A polynomial is text, a sequence or array of coefficients with the constant term first, or a numpy
or SymPy polynomial, or a `Series` in another basis. An interval coefficient is a pair. Every number
is taken exactly, and may be complex, or irrational as "sqrt(2)" is.

A range is text such as "(0,2]", or a pair of ends, both included, with None for no end.

Every question takes the policy as keywords: `method` ("auto", "sturm" or "subdivision"),
`max_tier` ("f64", "mpfr" or "exact"), `max_bits`, and `timeout` in seconds. It raises
`InvalidError` for bad input, and `UndecidedError` if the policy allows too little.
"""

from . import _core
from ._answers import (
    Cluster,
    Disc,
    DiskBatch,
    DiskCount,
    HalfPlaneBatch,
    HalfPlaneCount,
    Kinds,
    Margin,
    RectangleCount,
    RootsBatch,
    Signs,
    Verdict,
    Zero,
)
from ._batch import count_batch, disk_batch, half_plane_batch, roots_batch
from ._core import FAILED, INVALID, UNDECIDED, VARIES
from ._errors import Error, InternalError, InvalidError, UndecidedError
from ._questions import (
    count,
    definite,
    enclose,
    explain,
    explain_disk,
    kinds,
    locate,
    signs,
    widen,
)
from ._roots import roots
from ._series import Series
from ._stability import (
    definite_margin,
    disk,
    disk_gains,
    disk_margin,
    half_plane,
    half_plane_gains,
    half_plane_margin,
    rectangle,
)

__version__ = _core.VERSION

__all__ = [
    "FAILED",
    "INVALID",
    "UNDECIDED",
    "VARIES",
    "Cluster",
    "Disc",
    "DiskBatch",
    "DiskCount",
    "Error",
    "HalfPlaneBatch",
    "HalfPlaneCount",
    "InternalError",
    "InvalidError",
    "Kinds",
    "Margin",
    "RectangleCount",
    "RootsBatch",
    "Series",
    "Signs",
    "UndecidedError",
    "Verdict",
    "Zero",
    "count",
    "count_batch",
    "definite",
    "definite_margin",
    "disk",
    "disk_batch",
    "disk_gains",
    "disk_margin",
    "enclose",
    "explain",
    "explain_disk",
    "half_plane",
    "half_plane_batch",
    "half_plane_gains",
    "half_plane_margin",
    "kinds",
    "locate",
    "rectangle",
    "roots",
    "roots_batch",
    "signs",
    "widen",
]
