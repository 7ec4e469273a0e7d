"""SymPy's numbers and polynomials. SymPy is optional, so it is imported only when one is met."""

import math
from fractions import Fraction
from typing import Any

from ._errors import InvalidError


def number(value: Any) -> Fraction | float | str:  # noqa: ANN401
    """A complex or irrational number comes as text."""
    import sympy

    if value in (sympy.oo, -sympy.oo):
        return math.copysign(math.inf, value)
    if value.free_symbols or not isinstance(value, sympy.Expr):
        raise InvalidError(f"{value} is not a number")
    if not (value.is_Rational or value.is_Float):
        spelled = {sympy.E: sympy.Symbol("exp(1)"), sympy.GoldenRatio: (1 + sympy.sqrt(5)) / 2}
        return str(_without_floats(value).xreplace(spelled))
    exact = sympy.Rational(value)
    return Fraction(int(exact.p), int(exact.q))


def coefficients(f: Any) -> list[object]:  # noqa: ANN401
    """The coefficients of a `Poly` or an expression, the constant term first."""
    import sympy

    if not f.is_Poly:
        try:
            f = sympy.Poly(_without_floats(f), *(f.free_symbols or [sympy.Dummy()]))
        except sympy.polys.polyerrors.BasePolynomialError:
            raise InvalidError(f"{f} is not a polynomial") from None
    if not (f.is_univariate and f.gen.is_Symbol):
        raise InvalidError(f"{f.as_expr()} is not a polynomial in one variable")
    if f.domain.characteristic():
        raise InvalidError(f"a polynomial over {f.domain} has no real coefficients")
    return list(reversed(f.all_coeffs()))


def _without_floats(value: Any) -> Any:  # noqa: ANN401
    """SymPy would round them as it expands or prints."""
    import sympy

    return value.xreplace({x: sympy.Rational(x) for x in value.atoms(sympy.Float)})
