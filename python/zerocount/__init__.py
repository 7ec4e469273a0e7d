"""Proved roots and counts of the zeros of polynomials and interval polynomials.

>>> roots([-4, 0, 1]).tolist()
[-2.0, 2.0]
>>> count("x^2+[-3,3]x+[2,6]")
2

A polynomial is text, a sequence or array of coefficients with the constant term first, or a numpy
or SymPy polynomial. An interval coefficient is a pair. Every number is taken exactly.

A range is text such as "(0,2]", or a pair of ends, both included, with None for no end.

Every question takes the policy as keywords: `method` ("auto", "sturm" or "subdivision"),
`max_tier` ("f64", "mpfr" or "exact"), `max_bits`, and `timeout` in seconds. It raises
`InvalidError` for bad input, and `UndecidedError` if the policy allows too little.
"""

from . import _core
from ._answers import (
    Cluster,
    Disc,
    DiskCount,
    HalfPlaneCount,
    Kinds,
    RootsBatch,
    Signs,
    Verdict,
    Zero,
)
from ._batch import count_batch, roots_batch
from ._core import FAILED, INVALID, UNDECIDED
from ._errors import Error, InternalError, InvalidError, UndecidedError
from ._questions import (
    count,
    definite,
    disk,
    enclose,
    explain,
    explain_disk,
    half_plane,
    kinds,
    locate,
    signs,
    widen,
)
from ._roots import roots

__version__ = _core.VERSION

__all__ = [
    "FAILED",
    "INVALID",
    "UNDECIDED",
    "Cluster",
    "Disc",
    "DiskCount",
    "Error",
    "HalfPlaneCount",
    "InternalError",
    "InvalidError",
    "Kinds",
    "RootsBatch",
    "Signs",
    "UndecidedError",
    "Verdict",
    "Zero",
    "count",
    "count_batch",
    "definite",
    "disk",
    "enclose",
    "explain",
    "explain_disk",
    "half_plane",
    "kinds",
    "locate",
    "roots",
    "roots_batch",
    "signs",
    "widen",
]
