"""Data frames are read by their column names."""

from fractions import Fraction

import numpy as np
import pytest
import zerocount
import zerocount.dask

pd = pytest.importorskip("pandas")

# x² - 2x, x² + 1 and x² + x - 6, whose counts of positive roots change with the order.
NAMED = {"id": [7, 8, 9], "a2": [1, 1, 1], "a1": [-2.0, 0, 1], "a0": [0, 1, -6]}


def counts(columns, *within):
    return zerocount.count_batch(pd.DataFrame(columns), *within).tolist()


@pytest.mark.parametrize("library", ["pandas", "polars", "pyarrow"])
def test_names_give_the_powers_and_nothing_is_rounded(library):
    module = pytest.importorskip(library)
    make = module.table if library == "pyarrow" else module.DataFrame
    assert zerocount.count_batch(make(NAMED)).tolist() == [2, 0, 2]
    assert zerocount.count_batch(make(NAMED), "(1,3)").tolist() == [1, 0, 1]
    n = 2**30 + 1
    square = {"x^2": [1.0, 1.0], "x": [-2.0 * n] * 2, "1": [n * n, n * n + 1]}
    assert zerocount.count_batch(make(square)).tolist() == [1, 0]
    square["1"] = [n * n, None]
    if library == "pandas":
        square["1"] = pd.array(square["1"], "Int64")
    assert zerocount.count_batch(make(square)).tolist() == [1, None]


def test_intervals_text_lists_and_ranges():
    assert counts({"a0_lo": [-1, 1], "a0_hi": [1, 2], "a2": [1, 1]}) == [1, 0]
    assert counts({"a0": ["[-1,1]", Fraction(-1, 3), "?", None], "a2": [1] * 4}) == [
        1,
        2,
        None,
        None,
    ]
    assert counts({"name": ["p", "q", "r"], "poly": ["x^2 - 2", "x +", None]}) == [2, None, None]
    assert counts({"id": [1, 2], "coeffs": [[-2, 0, 1], [1, 1]]}) == [2, 1]
    assert counts(NAMED | {"range": ["(0,inf)", None, "(oops"]}, "[0,9]") == [1, 0, None]
    assert counts({"a0": [1.0], "a1": [1.0], "a2": [np.nan]}) == [None]


def test_one_polynomial():
    frame = pd.DataFrame(NAMED)
    wanted = zerocount.widen("x^2 + x - 6")
    assert zerocount.widen(frame.iloc[2]) == zerocount.widen(frame.iloc[2:]) == wanted
    assert zerocount.widen(pd.Series([-6, 1, 1])) == wanted
    tall = pd.DataFrame({"power": [5, 0], "coefficient": [1, -2]})
    assert zerocount.widen(tall) == zerocount.widen("x^5 - 2")
    assert zerocount.count_batch(tall).tolist() == [1]
    for names in (["lo", "hi"], None):
        ends = pd.DataFrame([[1, 2], [3, 4]], columns=names)
        assert zerocount.widen(ends) == [(1, 2), (3, 4)]
    with pytest.raises(zerocount.InvalidError, match="3 polynomials"):
        zerocount.count(frame)


def test_without_powers_the_constant_term_is_first():
    rows = [[0, -2, 1], [1, 0, 1]]
    assert counts(rows) == [2, 0]
    frame = pd.DataFrame(rows, columns=["a", "b", "c"]).reset_index().assign(why=["so", None])
    with pytest.warns(UserWarning, match="not read: `index`, `why`.*constant term") as caught:
        assert zerocount.count_batch(frame).tolist() == [2, 0]
    assert caught[0].filename == __file__


def test_dask_frames():
    dd = pytest.importorskip("dask.dataframe")
    for frame in (pd.DataFrame(NAMED), dd.from_pandas(pd.DataFrame(NAMED), npartitions=2)):
        assert zerocount.dask.count_batch(frame).compute().tolist() == [2, 0, 2]
