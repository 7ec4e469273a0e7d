"""Many polynomials at once."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _convert, _core
from ._answers import DiskBatch, HalfPlaneBatch, RootsBatch
from ._parts import Part, parts

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Unpack

    from ._types import Basis, DomainLike, NumberLike, Policy, PolynomialLike, RangeLike


def count_batch(
    polynomials: NDArray[Any] | Iterable[PolynomialLike],
    range: RangeLike = None,
    *,
    basis: Basis = "monomial",
    domain: DomainLike = None,
    jobs: int | None = None,
    **policy: Unpack[Policy],
) -> np.ma.MaskedArray[Any, np.dtype[np.int64]]:
    """`count` for each row of a (batch, n+1) or (batch, n+1, 2) array, or each item of a list.

    A data frame is read by its column names, as a CSV file is. With a `basis` or a `domain`, each
    row holds the coefficients of a `Series`.

    It runs on `jobs` threads, by default one for each core. A row without an answer is masked, and
    holds `INVALID` or `UNDECIDED`, both negative, under the mask; `count` of it raises the reason.

    >>> count_batch(np.array([[-2, 0, 1], [0, 0, 0], [1, 0, 1]])).tolist()
    [2, None, 0]
    """
    engine, own = _core.Engine(**policy), _convert.basis(basis, domain)
    all_parts = parts(polynomials, _convert.range_(range), own)
    counts = [engine.count_batch(part.in_basis(own), part.range, jobs) for part in all_parts]
    return _masked_counts(_joined(all_parts, counts, 0))


def roots_batch(
    polynomials: NDArray[Any] | Iterable[PolynomialLike],
    range: RangeLike = None,
    *,
    complex: bool = False,
    basis: Basis = "monomial",
    domain: DomainLike = None,
    jobs: int | None = None,
    **policy: Unpack[Policy],
) -> RootsBatch:
    """`roots` for each polynomial of a batch, which is given as for `count_batch`.

    Row i has `counts[i]` roots, and then NaN. A row without an answer is masked in all three
    arrays, and its count is negative under the mask.

    >>> found = roots_batch(np.array([[-4, 0, 1], [0, 0, 0], [1, -2, 1]]))
    >>> found.roots.tolist()
    [[-2.0, 2.0], [None, None], [1.0, nan]]
    >>> found.counts.tolist(), found.multiplicities.tolist()
    ([2, None, 1], [[1, 1], [None, None], [2, 0]])
    """
    engine, within = _core.Engine(**policy), _convert.range_of_roots(range, complex)
    own = _convert.basis(basis, domain)
    all_parts = parts(polynomials, None if complex else within, own)
    as_pairs = not complex and any(part.has_intervals for part in all_parts)
    each_roots, each_count, each_multiplicities = [], [], []
    for part in all_parts:
        doubles, times, counts, width = engine.roots_batch(
            part.in_basis(own), part.range, complex, as_pairs, jobs
        )
        shape = (len(counts), width)
        values = doubles.view(np.complex128) if complex else doubles
        each_roots.append(values.reshape((*shape, 2) if as_pairs else shape))
        each_count.append(counts)
        each_multiplicities.append(times.view(np.int32).reshape(shape))
    counts = _joined(all_parts, each_count, 0)
    return RootsBatch(
        _masked_rows(_joined(all_parts, each_roots, np.nan), counts, np.nan),
        _masked_counts(counts),
        _masked_rows(_joined(all_parts, each_multiplicities, 0), counts, _core.INVALID),
    )


def disk_batch(
    polynomials: NDArray[Any] | Iterable[PolynomialLike],
    radius: NumberLike = 1,
    *,
    outside: bool = False,
    basis: Basis = "monomial",
    domain: DomainLike = None,
    jobs: int | None = None,
    **policy: Unpack[Policy],
) -> DiskBatch:
    """`disk` for each polynomial of a batch, which is given as for `count_batch`.

    A row without an answer is masked in all four arrays. A family whose members are not proved to
    share their counts has those masked, with `VARIES` under the mask.

    >>> found = disk_batch(np.array([[-0.25, 0, 1], [0, 0, 0], [-4, 0, 1]]))
    >>> found.inside.tolist(), found.stable.tolist()
    ([2, None, 0], [True, None, False])
    """
    region = _core.Region.disk(_convert.number(radius), outside)
    within, on, beyond, stable = _stability(
        polynomials, _convert.basis(basis, domain), region, jobs, _core.Engine(**policy)
    )
    return DiskBatch(*((beyond, on, within) if outside else (within, on, beyond)), stable=stable)


def half_plane_batch(
    polynomials: NDArray[Any] | Iterable[PolynomialLike],
    *,
    basis: Basis = "monomial",
    domain: DomainLike = None,
    jobs: int | None = None,
    **policy: Unpack[Policy],
) -> HalfPlaneBatch:
    """The same for `half_plane`.

    >>> half_plane_batch(["s^2 + s + 1", "s + [-1,1]"]).right.tolist()
    [0, None]
    """
    region = _core.Region.left_half_plane()
    return HalfPlaneBatch(
        *_stability(
            polynomials, _convert.basis(basis, domain), region, jobs, _core.Engine(**policy)
        )
    )


def _stability(
    polynomials: object,
    own: _core.Basis,
    region: _core.Region,
    jobs: int | None,
    engine: _core.Engine,
) -> list[np.ma.MaskedArray[Any, Any]]:
    all_parts = parts(polynomials, _convert.range_(None), own)
    tables = [engine.stability_batch(part.in_basis(own), region, jobs) for part in all_parts]
    *counts, stable = _joined(all_parts, [table.reshape(-1, 4) for table in tables], 0).T
    verdicts = np.ma.MaskedArray(stable > 0, mask=stable < 0, fill_value=False)
    return [*map(_masked_counts, counts), verdicts]


def _joined(all_parts: list[Part], arrays: list[NDArray[Any]], padding: float) -> NDArray[Any]:
    """The answers to the parts as one array, in the order of the batch."""
    if all_parts[0].rows is None:
        return arrays[0]
    sides = np.max([array.shape for array in arrays], axis=0)[1:]
    whole = np.full((sum(map(len, arrays)), *sides), padding, arrays[0].dtype)
    for part, array in zip(all_parts, arrays, strict=True):
        whole[(part.rows, *map(slice, array.shape[1:]))] = array
    return whole


def _masked_counts(counts: NDArray[np.int64]) -> np.ma.MaskedArray[Any, np.dtype[np.int64]]:
    # numpy's own fill value is 999999, which could pass for a count.
    return np.ma.MaskedArray(counts, mask=counts < 0, fill_value=_core.INVALID)


def _masked_rows(
    array: NDArray[Any], counts: NDArray[np.int64], fill: float
) -> np.ma.MaskedArray[Any, Any]:
    mask = np.zeros(array.shape, bool)
    failed = np.flatnonzero(counts < 0)
    mask[failed], array[failed] = True, fill
    return np.ma.MaskedArray(array, mask=mask, fill_value=fill)
