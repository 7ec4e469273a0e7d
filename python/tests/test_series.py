import math

import dask.array as da
import numpy as np
import pandas as pd
import pytest
import sympy
import zerocount
import zerocount.dask
from numpy import polynomial as P
from zerocount import InvalidError, Series, UndecidedError

x = sympy.Symbol("x")
KINDS = [P.Polynomial, P.Chebyshev, P.Legendre, P.Hermite, P.HermiteE, P.Laguerre]


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("place", [{}, {"domain": [2, 7]}, {"domain": [3, -1], "window": [0, 2]}])
def test_numpy_series_keep_their_domain_and_window(kind, place):
    f = kind.fromroots([-0.5, 0.25, 3, 4.5], **place)
    np.testing.assert_allclose(zerocount.roots(f), [-0.5, 0.25, 3, 4.5], rtol=1e-9)
    assert zerocount.count(f, (0, 4)) == 2
    assert zerocount.disk(f).inside == 2


def test_a_series_takes_any_list():
    assert zerocount.roots(Series([1, -1, 0], "bernstein")).tolist() == [1 / 3, 1]
    assert zerocount.roots(Series(np.array([1.0, -1, 0]), "bernstein")).tolist() == [1 / 3, 1]
    assert zerocount.roots(Series(["-sqrt(2)", 1], "chebyshev", (0, 2))).tolist() == [1 + 2**0.5]
    wide = zerocount.widen(Series([-3, 0], "bernstein"), 1)
    assert zerocount.roots(wide, (0, 1)).tolist() == [[2 / 3, 1]]


def test_complex_coefficients():
    row = np.poly([2, 0.5j, -1 + 1j])[::-1]
    for f in (row, row.astype(np.complex64), row.astype(np.clongdouble), row.tolist()):
        assert zerocount.roots(f, complex=True).tolist() == [-1 + 1j, 0.5j, 2]
        assert zerocount.roots(f).tolist() == [2]
    rows = np.array([row, row.conj(), [math.nan, 1, 0, 0]])
    assert zerocount.count_batch(rows).tolist() == [1, 1, None]


def test_irrational_numbers():
    f = (x - sympy.pi) * (x - sympy.E) * (x - sympy.sqrt(2))
    assert zerocount.roots(f).tolist() == [2**0.5, math.e, math.pi]
    assert zerocount.count(f, (sympy.sqrt(2), "pi")) == 3
    assert zerocount.half_plane(x**2 + 0.5 * sympy.I * x + sympy.I).left == 1
    assert zerocount.count([-sympy.GoldenRatio, 0, "2^(1/3)"]) == 2
    with pytest.raises(UndecidedError, match="irrational constants"):
        zerocount.count((x - sympy.pi) ** 2)


@pytest.mark.parametrize(
    ("f", "cause"),
    [
        (Series("x^2 - 2", "chebyshev"), "needs a list"),
        (Series(P.Legendre([1, 2]), "chebyshev"), "needs a list"),
        (Series([(1, 2), 1], "chebyshev"), "not supported in the chebyshev basis"),
        (Series([1, 2], "fourier"), "is not a basis"),
        (Series([1, 2], "hermite", (1, 1)), "single point"),
        ([(1, 2), 1j], "intervals are not supported"),
        (x - sympy.erf(1), "not a known function"),
    ],
)
def test_what_is_not_supported_is_named(f, cause):
    with pytest.raises(InvalidError, match=cause):
        zerocount.count(f)


def test_only_bernstein_series_are_widened():
    with pytest.raises(InvalidError, match="chebyshev basis"):
        zerocount.widen(P.Chebyshev([1, 2]), 0.1)


@pytest.mark.parametrize("basis", ["bernstein", "chebyshev", "laguerre", "monomial"])
@pytest.mark.parametrize("domain", [None, (2, -1)])
@pytest.mark.parametrize("form", [np.array, list, pd.DataFrame])
def test_batches_take_a_basis(basis, domain, form):
    rows = np.random.default_rng(1).integers(-3, 4, (40, 4)).astype(float)
    batch, own = form(rows), {"basis": basis, "domain": domain}
    if form is pd.DataFrame:
        batch.columns = ["a0", "a1", "a2", "a3"]
    each = [Series(row, basis, domain) for row in rows]
    counts = [zerocount.count(f, (0, 1)) for f in each]
    assert zerocount.count_batch(batch, (0, 1), **own).tolist() == counts
    found = zerocount.roots_batch(batch, (0, 1), **own).roots
    for f, count, roots in zip(each, counts, found, strict=True):
        assert roots[:count].tolist() == zerocount.roots(f, (0, 1)).tolist()
    inside = [zerocount.disk(f).inside for f in each]
    assert zerocount.disk_batch(batch, **own).inside.tolist() == inside
    assert (
        zerocount.dask.count_batch(da.from_array(rows, 9), (0, 1), **own).compute().tolist()
        == counts
    )
