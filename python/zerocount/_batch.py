"""Many counts at once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _convert, _core, _frame
from ._errors import InvalidError

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from ._types import Policy, PolynomialLike, RangeLike


def count_batch(
    polynomials: NDArray[Any] | Iterable[PolynomialLike],
    range: RangeLike = None,
    *,
    jobs: int | None = None,
    **policy: Unpack[Policy],
) -> np.ma.MaskedArray[Any, np.dtype[np.int64]]:
    """`count` for each row of a (batch, n+1) or (batch, n+1, 2) array, or each item of a list.

    A data frame is read by its column names, as a CSV file is.

    It runs on `jobs` threads, by default one for each core. A row without an answer is masked, and
    holds `INVALID` or `UNDECIDED`, both negative, under the mask; `count` of it raises the reason.

    >>> count_batch(np.array([[-2, 0, 1], [0, 0, 0], [1, 0, 1]])).tolist()
    [2, None, 0]
    """
    engine, within, doubles = _core.Engine(**policy), _convert.range_(range), None
    if isinstance(polynomials, str | bytes | Mapping | np.poly1d):
        raise TypeError(f"a batch is an array or a list, not {type(polynomials).__name__}")
    if getattr(polynomials, "ndim", 2) == 2 and (frame := _frame.frame(polynomials)):
        return _masked(_count_frame(engine, frame, within, jobs))
    if hasattr(polynomials, "__array__"):
        polynomials = np.asanyarray(polynomials)
        if polynomials.ndim != 1 or polynomials.dtype.kind not in "OUT":
            _convert.check_shape(polynomials.shape, batch=True)
            doubles = _convert.as_doubles(polynomials)
    if doubles is None:
        return _masked(engine.count_each([_if_valid(f) for f in polynomials], within, jobs))
    return _masked(engine.count_rows(doubles, within, jobs))


def _masked(counts: NDArray[np.int64]) -> np.ma.MaskedArray[Any, np.dtype[np.int64]]:
    # numpy's own fill value is 999999, which could pass for a count.
    return np.ma.MaskedArray(counts, mask=counts < 0, fill_value=_core.INVALID)


def _if_valid(f: object) -> _core.Polynomial | None:
    try:
        return None if f is None else _convert.polynomial(f)
    except InvalidError:
        return None


def _read(read: Callable[[], object]) -> _core.Polynomial | None:
    try:
        return _if_valid(read())
    except InvalidError:
        return None


def _count_frame(
    engine: _core.Engine, frame: _frame.Frame, within: _core.Range, jobs: int | None
) -> NDArray[np.int64]:
    frame.warn()
    if frame.header.is_tall and not frame.has_lists and not frame.is_plain:
        return engine.count_each([_read(partial(_convert.only_polynomial, frame))], within, jobs)
    doubles = _as_doubles(frame)
    if doubles is not None and frame.header.range is None:
        return engine.count_rows(doubles, within, jobs)
    groups: dict[object, list[int]] = {}
    for i in range(frame.rows):
        own = frame.range_of(i)
        groups.setdefault(tuple(own) if isinstance(own, list | np.ndarray) else own, []).append(i)
    counts = np.full(frame.rows, _core.INVALID, np.int64)
    for own, rows in groups.items():
        try:
            span = within if own is None else _convert.range_(own)
        except InvalidError:
            continue
        if doubles is None:
            counts[rows] = engine.count_each(
                [_read(partial(frame.row, i)) for i in rows], span, jobs
            )
        else:
            counts[rows] = engine.count_rows(doubles[rows], span, jobs)
    return counts


def _as_doubles(frame: _frame.Frame) -> NDArray[np.float64] | None:
    """The coefficients as an array of doubles, unless that would round or be mostly zeros."""
    terms = frame.header.terms
    if not terms or terms[-1][0] > 16 * len(terms):
        return None
    sides = 2 if any(lower != upper for _, lower, upper in terms) else 1
    doubles = np.zeros((frame.rows, terms[-1][0] + 1, sides))
    for power, *ends in terms:
        for side in range(sides):
            if (column := _convert.as_doubles(frame.columns[ends[side]])) is None:
                return None
            doubles[:, power, side] = column
    return doubles if sides == 2 else doubles.reshape(doubles.shape[:2])
