"""The Dask helper."""

import os
import signal

import dask.array as da
import numpy as np
import pytest
import zerocount
import zerocount.dask
from distributed import Client, LocalCluster


@pytest.mark.parametrize("chunks", [(64, -1, -1), (100, 7, 1)])
def test_any_chunks(families, chunks):
    for array in (families, families[:, :, 0]):
        lazy = zerocount.dask.count_batch(da.from_array(array, chunks[: array.ndim]), (0, 2))
        assert lazy.shape == (400,)
        assert lazy.compute().tolist() == zerocount.count_batch(array, (0, 2)).tolist()


def test_split_rows_of_objects_or_of_unknown_size():
    rows = np.array([[-2, 0, 1], [1, 0, 1], [-6, 1, 1]])
    split, everything = da.from_array(rows, 2), da.ones(3, dtype=bool, chunks=2)
    objects = da.from_array(rows.astype(object) * 10**30, 2)
    for array in (objects, split[everything], split[:, everything]):
        assert zerocount.dask.count_batch(array).compute().tolist() == [2, 0, 2]
    masked = da.ma.masked_equal(split, -6)[everything]
    assert zerocount.dask.count_batch(masked).compute().tolist() == [2, 0, None]


def test_each_task_takes_one_thread(families, monkeypatch):
    real, jobs = zerocount.count_batch, []

    def recording(block, **options):
        jobs.append(options["jobs"])
        return real(block, **options)

    monkeypatch.setattr("zerocount._batch.count_batch", recording)
    zerocount.dask.count_batch(da.from_array(families, (100, -1, -1))).compute()
    assert len(jobs) >= 4
    assert set(jobs) == {1}


def test_bad_arguments_fail_before_any_task():
    with pytest.raises(zerocount.InvalidError, match="shape"):
        zerocount.dask.count_batch(da.ones(5))
    with pytest.raises(zerocount.InvalidError, match="newton"):
        zerocount.dask.count_batch(da.ones((5, 3)), method="newton")


def test_a_killed_worker_loses_nothing(families, tmp_path):
    families[::37, 3] = np.nan
    victim = tmp_path / "victim"

    def load(block):
        """Kills the first worker that comes for its fifth block, with four results in memory."""
        with (tmp_path / str(os.getpid())).open("a") as tally:
            tally.write(".")
            loaded = tally.tell()
        if loaded == 5:
            try:
                victim.symlink_to(str(os.getpid()))
            except FileExistsError:
                return block
            os.kill(os.getpid(), signal.SIGKILL)
        return block

    array = da.from_array(families, (10, -1, -1)).map_blocks(load, meta=families)
    with (
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            processes=True,
            host="127.0.0.1",
            dashboard_address="127.0.0.1:0",
            worker_dashboard_address="127.0.0.1:0",
            local_directory=tmp_path,
        ) as cluster,
        Client(cluster) as client,
    ):
        workers = client.run(os.getpid).values()
        counts = client.compute(zerocount.dask.count_batch(array)).result(timeout=300)

    assert len(workers) == 2
    assert int(victim.readlink().name) in workers
    wanted = zerocount.count_batch(families)
    assert counts.tolist() == wanted.tolist()
    assert counts.data.tolist() == wanted.data.tolist()
    assert counts.mask.sum() == 11
