"""`count_batch` over a Dask array. Install the extra `zerocount[dask]` for it."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from . import _batch, _frame
from ._convert import check_shape
from ._errors import InvalidError

try:
    import dask.array as da
    from dask import delayed
except ImportError as error:
    raise ImportError("zerocount.dask needs Dask: pip install 'dask[array,distributed]'") from error

if TYPE_CHECKING:
    from collections.abc import Callable

    from typing_extensions import Unpack

    from ._types import Policy, RangeLike

__all__ = ["count_batch"]


def count_batch(
    array: da.Array, range: RangeLike = None, *, jobs: int = 1, **policy: Unpack[Policy]
) -> da.Array:
    """The lazy masked array of the counts of a (batch, n+1) or (batch, n+1, 2) Dask array.

    A Dask data frame is read by its column names.

    Dask already runs a task on each core, so each task takes `jobs` = 1 thread. Raise that only
    for workers that were started with fewer threads than they have cores.

    >>> count_batch(da.from_array(np.array([[-2, 0, 1], [1, 0, 1]]), chunks=1)).compute().tolist()
    [2, 0]
    """
    count_block = partial(_batch.count_batch, range=range, jobs=jobs, **policy)
    # A bad argument fails here, and not on the cluster.
    meta = count_block([])
    if hasattr(array, "columns"):
        parts = array.to_delayed() if hasattr(array, "to_delayed") else [array]
        counts = [delayed(_count_part)(part, count_block, len(parts)) for part in parts]
        return da.concatenate([da.from_delayed(part, (math.nan,), meta=meta) for part in counts])
    array = da.asanyarray(array)
    # Each block is checked for the sides that are not known yet.
    shape = tuple(2 if math.isnan(side) else side for side in array.shape)
    check_shape(shape, batch=True)
    count_block(np.empty((0, *shape[1:]), array.dtype))
    within_row = [1, 2][: array.ndim - 1]
    # `map_blocks` joins the chunks of a row. Where Dask knows their bytes, it can also keep the
    # joined blocks small.
    if (
        array.npartitions > array.numblocks[0]
        and shape == array.shape
        and not array.dtype.hasobject
    ):
        array = array.rechunk({0: "auto"} | dict.fromkeys(within_row, -1))
    return array.map_blocks(count_block, drop_axis=within_row, meta=meta)


def _count_part(part: object, count: Callable[..., object], parts: int) -> object:
    """Parts are read apart, so the names alone must tell which columns hold a row's polynomial."""
    frame = _frame.frame(part)
    if frame and parts > 1 and not frame.is_plain and not frame.has_lists:
        is_guessed = frame.header.is_unstated and len(frame.header.terms) < len(frame.columns)
        if frame.header.is_tall or is_guessed:
            raise InvalidError(
                "give a Dask frame one polynomial a row, in columns such as a0,a1,a2"
            )
    return count(part)
