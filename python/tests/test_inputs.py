"""Every kind of input is taken exactly, and in the right order."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
import zerocount
from numpy.polynomial import Polynomial
from zerocount import InvalidError, count

x, y = sympy.symbols("x y")


def coefficients(f):
    return [lower if lower == upper else (lower, upper) for lower, upper in zerocount.widen(f)]


@pytest.mark.parametrize(
    "f",
    [
        "3t^2 - 2",
        [-2, 0, 3],
        (-2.0, 0, 3, 0),
        ["-2", Decimal(0), Fraction(6, 2)],
        [np.int8(-2), np.float16(0), sympy.Integer(3)],
        [(-2, -2), [0, 0], np.array([3, 3])],
        *(np.array([-2, 0, 3], kind) for kind in ["i1", ">i8", "f4", ">f8", "g", "O", "U2"]),
        np.array([3.0, 7, 0, 7, -2])[::-2],
        np.frombuffer(b"." + np.array([-2.0, 0, 3]).tobytes(), offset=1),
        np.array([[-2.0, 0, 3], [-2, 0, 3]]).T,
        np.poly1d([3, 0, -2]),
        Polynomial([-2, 0, 3]),
        Polynomial([-2, 0, 3], domain=[2, 5], window=[2, 5]),
        sympy.Poly(3 * x**2 - 2),
        sympy.Poly(3.0 * y**2 - 2),
        3 * x**2 - 2,
    ],
)
def test_forms_of_one_polynomial(f):
    assert coefficients(f) == [-2, 0, 3]


@pytest.mark.parametrize(
    ("given", "exact"),
    [
        (0.1, Fraction(3602879701896397, 2**55)),
        ("0.1", Fraction(1, 10)),
        (Decimal("1." + "0" * 50 + "1"), 1 + Fraction(1, 10**51)),
        (Decimal("-1E-400"), Fraction(-1, 10**400)),
        (np.float32(0.1), Fraction(13421773, 2**27)),
        (np.longdouble(1) + np.finfo("g").eps, 1 + Fraction(1, 2 ** int(np.finfo("g").nmant))),
        (np.int64(-(2**53) - 1), -(2**53) - 1),
        (np.uint64(2**64 - 1), 2**64 - 1),
        pytest.param(7**20000, 7**20000, id="more digits than str() allows"),
        (sympy.Rational(1, 3), Fraction(1, 3)),
        (sympy.Float(2**80 + 1, 40), 2**80 + 1),
    ],
)
def test_numbers_are_exact(given, exact):
    assert coefficients([given]) == coefficients(np.array([given])) == [exact]


def test_a_list_of_mixed_types_is_not_rounded_to_one():
    assert coefficients([2**53 + 1, 0.5]) == [2**53 + 1, Fraction(1, 2)]


def test_sympy_floats_are_exact():
    tenth = Fraction(0.1)
    assert coefficients(sympy.Poly(x - 0.1)) == [-tenth, 1]
    assert coefficients((x - 0.1) ** 2) == [tenth**2, -2 * tenth, 1]
    assert count(sympy.Integer(3)) == 0


def test_intervals():
    wanted = [(2, 6), (-3, 3), 1]
    assert coefficients([(2, 6), ["-3", 3.0], 1]) == wanted
    assert coefficients(np.array([[2, 6], [-3, 3], [1, 1]])) == wanted


def test_domain_and_window_are_applied_without_rounding():
    # On the domain [0, 3] the argument is 2x/3 - 1, so this is (2x/3 - 2)².
    p = Polynomial([1, -2, 1], domain=[0, 3])
    assert coefficients(p) == [4, Fraction(-8, 3), Fraction(4, 9)]
    assert count(p, (3, 3)) == 1

    p = Polynomial([0.3, -1.7, 0.2, 5], domain=[0.7, -0.1], window=[1, 2.2])
    (d0, d1), (w0, w1) = map(Fraction, p.domain), map(Fraction, p.window)
    for point in range(4):
        argument = w0 + (point - d0) * (w1 - w0) / (d1 - d0)
        value = sum(Fraction(c) * argument**i for i, c in enumerate(p.coef))
        assert sum(c * point**i for i, c in enumerate(coefficients(p))) == value


@pytest.mark.parametrize(
    ("f", "cause"),
    [
        ([], "zero polynomial"),
        (np.zeros(3), "zero polynomial"),
        ([1, math.nan], r"x\^1: NaN"),
        ([Decimal("sNaN")], "NaN"),
        ([Decimal("-Infinity")], "not a finite"),
        ([Decimal("1E+999999999")], "limit"),
        (np.array([1, np.inf]), "finite"),
        (np.ma.array([1, 2], mask=[0, 1]), "finite"),
        (np.ma.array([1, 2**60], mask=[1, 0]), "missing"),
        ([1, None], "missing"),
        ([(2, 1)], "lower end first"),
        ([(1, 2, 3)], "two ends"),
        (np.ones((2, 3)), r"shape \(2, 3\)"),
        (np.float64(2), r"shape \(\)"),
        (Polynomial([1, 1], domain=[2, 2]), "single point"),
        (Polynomial([1, np.nan], domain=[0, 1]), "NaN"),
        (sympy.Poly(x * y), "one variable"),
        (sympy.Poly(sympy.sin(x) - 2), "one variable"),
        (sympy.Poly(x**2 + 1, modulus=5), "no real coefficients"),
        (sympy.Poly(x - y, x), "not a number"),
        (1 / x, "not a polynomial"),
    ],
)
def test_invalid_polynomials(f, cause):
    with pytest.raises(InvalidError, match=cause):
        count(f)


@pytest.mark.parametrize("f", [None, 3, b"x-1", {0: 1}, {1, 2}, [{}, 1], np.array([b"1"])])
def test_other_types_are_refused(f):
    with pytest.raises(TypeError):
        count(f)


@pytest.mark.parametrize(
    ("within", "roots"),
    [
        (None, 3),
        ("(0,1]", 1),
        ((0, 1), 2),
        ([None, 0], 2),
        ((-math.inf, Decimal("Infinity")), 3),
        ((-sympy.oo, sympy.Rational(-1, 2)), 1),
        (np.array([0.5, np.inf]), 1),
        (("1/3", Fraction(1, 2)), 0),
    ],
)
def test_ranges(within, roots):
    assert count("x^3 - x", within) == roots


@pytest.mark.parametrize("within", ["[3,1]", (3, 1), (math.inf, None), (0, math.nan), "0..1"])
def test_invalid_ranges(within):
    with pytest.raises(InvalidError):
        count("x", within)


@pytest.mark.parametrize("within", [5, (1, 2, 3), range(2)])
def test_other_ranges_are_refused(within):
    with pytest.raises(TypeError, match="a range is"):
        count("x", within)
