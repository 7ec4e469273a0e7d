"""The batches over a Dask array. Install the extra `zerocount[dask]` for it."""

from __future__ import annotations

import math
from functools import partial
from operator import itemgetter
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from . import _answers, _batch, _frame
from ._convert import check_shape
from ._errors import InvalidError

try:
    import dask.array as da
    from dask import delayed
except ImportError as error:
    raise ImportError("zerocount.dask needs Dask: pip install 'dask[array,distributed]'") from error

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from ._types import Basis, DomainLike, NumberLike, Policy, RangeLike

    _Question = Callable[[Any], Sequence[NDArray[Any]]]

__all__ = [
    "DiskBatch",
    "HalfPlaneBatch",
    "RootsBatch",
    "count_batch",
    "disk_batch",
    "half_plane_batch",
    "roots_batch",
]


def count_batch(
    array: da.Array,
    range: RangeLike = None,
    *,
    basis: Basis = "monomial",
    domain: DomainLike = None,
    jobs: int = 1,
    **policy: Unpack[Policy],
) -> da.Array:
    """The lazy masked array of the counts of a (batch, n+1) or (batch, n+1, 2) Dask array.

    A Dask data frame is read by its column names.

    Dask already runs a task on each core, so each task takes `jobs` = 1 thread. Raise that only
    for workers that were started with fewer threads than they have cores.

    >>> count_batch(da.from_array(np.array([[-2, 0, 1], [1, 0, 1]]), chunks=1)).compute().tolist()
    [2, 0]
    """
    ask = partial(_batch.count_batch, range=range, basis=basis, domain=domain, jobs=jobs, **policy)
    return _columns(array, lambda block: [ask(block)])[0]


class DiskBatch(NamedTuple):
    """The fields of `zerocount.DiskBatch`, as lazy masked arrays. Compute them in one call."""

    inside: da.Array
    on: da.Array
    outside: da.Array
    stable: da.Array


def disk_batch(
    array: da.Array,
    radius: NumberLike = 1,
    *,
    outside: bool = False,
    basis: Basis = "monomial",
    domain: DomainLike = None,
    jobs: int = 1,
    **policy: Unpack[Policy],
) -> DiskBatch:
    """`disk` for each row of what `count_batch` takes.

    >>> disk_batch(da.from_array(np.array([[1, 2], [2, 1]]), chunks=1)).stable.compute().tolist()
    [True, False]
    """
    ask = partial(
        _batch.disk_batch,
        radius=radius,
        outside=outside,
        basis=basis,
        domain=domain,
        jobs=jobs,
        **policy,
    )
    return DiskBatch(*_columns(array, ask))


class HalfPlaneBatch(NamedTuple):
    """The same for `zerocount.HalfPlaneBatch`."""

    left: da.Array
    on: da.Array
    right: da.Array
    stable: da.Array


def half_plane_batch(
    array: da.Array,
    *,
    basis: Basis = "monomial",
    domain: DomainLike = None,
    jobs: int = 1,
    **policy: Unpack[Policy],
) -> HalfPlaneBatch:
    """`half_plane` for each row of what `count_batch` takes."""
    return HalfPlaneBatch(
        *_columns(
            array, partial(_batch.half_plane_batch, basis=basis, domain=domain, jobs=jobs, **policy)
        )
    )


class RootsBatch(NamedTuple):
    """The fields of `zerocount.RootsBatch`, as lazy masked arrays. Compute them in one call."""

    roots: da.Array
    counts: da.Array
    multiplicities: da.Array


def roots_batch(
    array: da.Array,
    range: RangeLike = None,
    *,
    complex: bool = False,
    basis: Basis = "monomial",
    domain: DomainLike = None,
    jobs: int = 1,
    **policy: Unpack[Policy],
) -> RootsBatch:
    """The roots of each row of a (batch, n+1) or (batch, n+1, 2) Dask array, found once for all
    three fields. Each row has n places, or n + 1 for interval zeros.

    >>> found = roots_batch(da.from_array(np.array([[-4, 0, 1], [-1, 2, 0]]), chunks=1))
    >>> found.roots.compute().tolist()
    [[-2.0, 2.0], [0.5, nan]]
    """
    solve = partial(
        _batch.roots_batch,
        range=range,
        complex=complex,
        basis=basis,
        domain=domain,
        jobs=jobs,
        **policy,
    )
    if hasattr(array, "columns"):
        raise TypeError("the roots need an array; take the coefficients with to_dask_array()")
    array = _in_whole_rows(array, solve)
    if any(map(math.isnan, array.shape[1:])):
        raise InvalidError("the length of a row is not known; call compute_chunk_sizes() first")
    width = max(array.shape[1] - (complex or array.ndim == 2), 0)
    return RootsBatch(*_mapped(array, lambda block: _to_width(solve(block), width)))


def _columns(array: da.Array, ask: _Question) -> list[da.Array]:
    """For a question with one value a row in each field, which can take a data frame too."""
    # A bad argument fails here, and not on the cluster.
    metas = ask([])
    if not hasattr(array, "columns"):
        return _mapped(_in_whole_rows(array, ask), ask)
    parts = array.to_delayed() if hasattr(array, "to_delayed") else [array]
    answers = [delayed(_ask_part)(part, ask, len(parts)) for part in parts]
    return [
        da.concatenate([da.from_delayed(answer[i], (math.nan,), meta=meta) for answer in answers])
        for i, meta in enumerate(metas)
    ]


def _mapped(array: da.Array, ask: _Question) -> list[da.Array]:
    """Each field of the answer, from one call for each block."""
    shape = tuple(2 if math.isnan(side) else side for side in array.shape[1:])
    metas = ask(np.empty((0, *shape), array.dtype))
    solved = array.map_blocks(ask, drop_axis=[1, 2][: array.ndim - 1], meta=np.empty(0, object))

    def field(i: int, meta: NDArray[Any]) -> da.Array:
        chunks = (solved.chunks[0], *((side,) for side in meta.shape[1:]))
        added = [1, 2][: meta.ndim - 1] or None
        return solved.map_blocks(itemgetter(i), chunks=chunks, new_axis=added, meta=meta)

    return [field(i, meta) for i, meta in enumerate(metas)]


def _to_width(found: _answers.RootsBatch, width: int) -> _answers.RootsBatch:
    """Rows that are not doubles get only as many places as they need, which differs by block."""
    roots, counts, multiplicities = found
    missing, failed = width - roots.shape[1], np.flatnonzero(counts.data < 0)

    def padded(array: Any, padding: float) -> Any:  # noqa: ANN401
        more = np.full((len(array), missing, *array.shape[2:]), padding, array.dtype)
        more[failed] = array.fill_value
        wide = np.ma.array(np.concatenate([array.data, more], axis=1), fill_value=array.fill_value)
        if len(failed):
            wide[failed] = np.ma.masked
        return wide

    if not missing:
        return found
    return _answers.RootsBatch(padded(roots, np.nan), counts, padded(multiplicities, 0))


def _in_whole_rows(array: da.Array, ask: _Question) -> da.Array:
    """The array, checked, with blocks that stay small when the chunks of a row are joined."""
    array = da.asanyarray(array)
    # Each block is checked for the sides that are not known yet.
    shape = tuple(2 if math.isnan(side) else side for side in array.shape)
    check_shape(shape, batch=True)
    ask(np.empty((0, *shape[1:]), array.dtype))
    # `map_blocks` joins the chunks of a row. Where Dask knows their bytes, it can also keep the
    # joined blocks small.
    is_split = array.npartitions > array.numblocks[0]
    if is_split and shape == array.shape and not array.dtype.hasobject:
        return array.rechunk({0: "auto"} | dict.fromkeys([1, 2][: array.ndim - 1], -1))
    return array


def _ask_part(part: object, ask: _Question, parts: int) -> object:
    """Parts are read apart, so the names alone must tell which columns hold a row's polynomial."""
    frame = _frame.frame(part)
    if frame and parts > 1 and not frame.is_plain and not frame.has_lists:
        is_guessed = frame.header.is_unstated and len(frame.header.terms) < len(frame.columns)
        if frame.header.is_tall or is_guessed:
            raise InvalidError(
                "give a Dask frame one polynomial a row, in columns such as a0,a1,a2"
            )
    return ask(part)
