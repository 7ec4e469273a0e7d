"""Text as numpy and SymPy print it."""

import numpy as np
import pytest
import sympy
import zerocount


def test_printed_polynomials_read_back():
    p = np.polynomial.Polynomial(np.arange(1.0, 30.0), domain=[0, 4])
    q = np.poly1d(np.arange(1.0, 30.0))
    r = sympy.Poly([1, 0, sympy.Rational(-1, 3)], sympy.Symbol("x2"))
    for f, text in [(p, repr(p)), (p, str(p)), (q, repr(q)), (r, repr(r))]:
        assert zerocount.widen(text) == zerocount.widen(f)
    with pytest.raises(zerocount.InvalidError, match="poly1d"):
        zerocount.count(str(q))


def test_negative_powers_keep_roots_but_not_signs():
    assert zerocount.count("1 - 0.5z^-1", "(0,1)") == 1
    with pytest.raises(zerocount.InvalidError, match="signs"):
        zerocount.signs("x + 1", "1/x")
    with pytest.raises(zerocount.InvalidError, match="signs"):
        zerocount.kinds("(x + 1)^2/x")
