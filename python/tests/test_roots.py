from fractions import Fraction

import dask
import dask.array as da
import numpy as np
import pandas as pd
import pytest
import sympy
import zerocount
import zerocount.dask

NAN = float("nan")


def nearest(row):
    """By SymPy's exact isolation."""
    p = sympy.Poly([sympy.Rational(Fraction(c)) for c in reversed(row)], sympy.Symbol("x"))
    ends = [interval for interval, _ in p.intervals(eps=sympy.Rational(1, 2**120))]
    return [float(Fraction(int(lo.p), int(lo.q))) for lo, _ in ends]


def same(array, expected):
    np.testing.assert_array_equal(np.ma.getdata(array), np.array(expected))


@pytest.mark.parametrize("degree", [1, 2, 3, 5, 12, 13, 20])
def test_a_batch_has_the_nearest_doubles(degree):
    rows = np.random.default_rng(degree).normal(size=(19, degree + 1))
    roots, counts, multiplicities = zerocount.roots_batch(rows)
    assert roots.shape == multiplicities.shape == (19, degree)
    for i, row in enumerate(rows):
        expected = nearest(row)
        padding = degree - len(expected)
        same(roots[i], expected + [NAN] * padding)
        same(zerocount.roots(row), expected)
        assert multiplicities[i].tolist() == [1] * counts[i] + [0] * padding


def test_every_kind_of_input_gives_the_same_array():
    falling = np.array([1.0, 0.0, -2.0])
    for f in [falling[::-1], [-2, 0, 1], (-2.0, 0, 1), "x^2 - 2", np.poly1d(falling)]:
        same(zerocount.roots(f), [-(2**0.5), 2**0.5])
    same(zerocount.roots([-(2**60) - 1, 2**60 + 1]), [1.0])
    same(zerocount.roots(falling[::-1].astype(">f8"), (0, None)), [2**0.5])
    with pytest.raises(zerocount.InvalidError):
        zerocount.roots(np.ma.array([1.0, 2.0], mask=[True, False]))


def test_interval_zeros_are_rounded_outward():
    same(zerocount.roots("x^2 - [1,2]"), [[-(2**0.5), -1], [1, 2**0.5]])
    found = zerocount.roots_batch(np.array([[[1, 1], [-1, 1]], [[-1, -1], [3, 3]]]))
    third = [1 / 3, np.nextafter(1 / 3, 1)]
    same(found.roots, [[[-np.inf, -1], [1, np.inf]], [third, [NAN, NAN]]])
    same(zerocount.roots_batch(["3x - 1", "x - [1,2]"]).roots, [[third], [[1, 2]]])


def test_complex_roots_agree_with_numpy():
    rows = np.random.default_rng(1).normal(size=(30, 11))
    found = zerocount.roots_batch(rows, complex=True)
    for row, roots in zip(rows, found.roots.data, strict=True):
        np.testing.assert_allclose(roots, np.sort_complex(np.roots(row[::-1])), rtol=1e-9)
        np.testing.assert_allclose(zerocount.roots(row, complex=True), roots, rtol=2**-49)
        same(np.sort_complex(roots.conj()), roots)
    with pytest.raises(zerocount.InvalidError, match="no range"):
        zerocount.roots([1, 1], (0, 1), complex=True)
    with pytest.raises(zerocount.InvalidError, match="enclose"):
        zerocount.roots("x - [1,2]", complex=True)


@pytest.mark.parametrize("complex", [False, True])
@pytest.mark.parametrize("form", [np.array, list])
def test_a_failed_row_is_no_answer(form, complex):
    rows = [[NAN, 0, 1], [1, -6, 9], [0, 0, 0], [-4, 0, 1]]
    roots, counts, multiplicities = zerocount.roots_batch(
        form(rows), complex=complex, max_tier="f64"
    )
    assert counts.data.tolist() == [zerocount.INVALID, zerocount.UNDECIDED, zerocount.INVALID, 2]
    assert roots.tolist() == [[None, None]] * 3 + [[-2, 2]]
    assert multiplicities.tolist() == [[None, None]] * 3 + [[1, 1]]
    assert (multiplicities.data[:3] < 0).all()


def test_a_frame_gives_each_row_its_own_range():
    frame = pd.DataFrame({"a2": 1, "a1": 0, "a0": [-4, -9, -1], "range": ["[0,5]", None, "oops"]})
    roots, counts, _ = zerocount.roots_batch(frame)
    same(roots, [[2, NAN], [-3, 3], [NAN, NAN]])
    assert counts.tolist() == [1, 2, None]


def test_an_empty_batch_has_empty_answers():
    assert zerocount.roots_batch(np.empty((0, 4))).roots.shape == (0, 3)
    assert zerocount.roots_batch(np.empty((2, 0))).counts.tolist() == [None, None]
    assert zerocount.roots_batch(np.ones((2, 1))).counts.tolist() == [0, 0]


@pytest.mark.parametrize("complex", [False, True])
@pytest.mark.parametrize("dtype", [float, object])
def test_dask_maps_the_batch(complex, dtype):
    rows = np.random.default_rng(2).normal(size=(40, 6))
    rows[7] = 0
    expected = zerocount.roots_batch(rows, complex=complex)
    lazy = zerocount.dask.roots_batch(da.from_array(rows.astype(dtype), (9, 4)), complex=complex)
    for found, field, wanted in zip(dask.compute(*lazy), lazy, expected, strict=True):
        assert (field.shape, field.dtype) == (wanted.shape, wanted.dtype)
        np.testing.assert_allclose(found.data, wanted.data, rtol=2**-49)
        same(np.ma.getmaskarray(found), np.ma.getmaskarray(wanted))
