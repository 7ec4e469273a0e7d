from decimal import Decimal

import dask
import dask.array as da
import numpy as np
import pytest
import zerocount
import zerocount.dask


@pytest.mark.parametrize("degree", [1, 5, 12, 40])
def test_a_batch_gives_what_each_row_gets_alone(degree):
    rows = np.random.default_rng(degree).integers(-3, 4, (200, degree + 1)).astype(float)
    rows[:, 0] = np.where(rows.any(axis=1), rows[:, 0], 1)
    for batch, alone, options in [
        (zerocount.disk_batch, zerocount.disk, {}),
        (zerocount.disk_batch, zerocount.disk, {"radius": "1.1", "outside": True}),
        (zerocount.half_plane_batch, zerocount.half_plane, {}),
    ]:
        found = batch(rows, **options)
        expected = [alone(row, method="sturm", **options) for row in rows]
        for name, column in found._asdict().items():
            assert column.tolist() == [getattr(answer, name) for answer in expected]


def test_a_failed_row_cannot_pass_for_an_answer():
    found = zerocount.disk_batch(["z - 0.5", "0", "z + [0.5,2]"])
    assert found.stable.tolist() == [True, None, False]
    assert found.stable.data.tolist() == found.stable.filled().tolist() == [True, False, False]
    assert found.inside.data.tolist() == [1, zerocount.INVALID, zerocount.VARIES]
    assert found.inside.tolist() == [1, None, None]


def test_dask_gives_the_same():
    rows = np.random.default_rng(0).normal(size=(50, 6))
    rows[7] = np.nan
    for name in ("disk_batch", "half_plane_batch"):
        lazy = getattr(zerocount.dask, name)(da.from_array(rows, chunks=(20, 4)))
        expected = getattr(zerocount, name)(rows)
        assert [x.tolist() for x in dask.compute(*lazy)] == [x.tolist() for x in expected]


def test_a_margin_parts_the_verdicts():
    p = [0.9, -1.8, 1]
    margin = zerocount.disk_margin(p, "absolute", digits=5)
    assert (margin.lower, margin.upper) == (Decimal("0.033333"), Decimal("0.033334"))
    assert zerocount.disk(zerocount.widen(p, margin.lower)).stable
    assert not zerocount.disk(margin.witness).stable
    with pytest.raises(zerocount.InvalidError, match="no kind of margin"):
        zerocount.disk_margin(p, "both")


def test_gains_refuse_what_they_could_misread():
    for p, q in [("1 - z^-1", "z^-2 + z^-1"), ("z + [1,2]", "1")]:
        with pytest.raises(zerocount.InvalidError):
            zerocount.disk_gains(p, q)


def test_definite_takes_a_range():
    assert zerocount.definite("x^3 - 3x + [1,3]", (None, 0)).count == 1
    assert not zerocount.definite("x^3 - 3x + [1,3]", (0, None)).same
