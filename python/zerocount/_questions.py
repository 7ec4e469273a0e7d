"""The questions about the real line, discs and explanations."""

from __future__ import annotations

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, overload

from ._answers import Cluster, Disc, Kinds, Signs, Verdict, Zero
from ._convert import number, polynomial, range_, signed_polynomial
from ._core import Engine
from ._series import Series

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import NumberLike, Policy, PolynomialLike, RangeLike


def count(
    f: PolynomialLike,
    range: RangeLike = None,
    *,
    projective: bool = False,
    **policy: Unpack[Policy],
) -> int:
    """The number of distinct real roots of `f` in `range`, or of its interval zeros.

    With `projective`, two unbounded zeros meet at infinity and count as one.

    >>> count("x^2+[-3,3]x+[2,6]")
    2
    >>> count([-2, 0, 1], "(0,inf)")
    1
    """
    return Engine(**policy).count(polynomial(f), range_(range), projective)


def kinds(f: PolynomialLike, range: RangeLike = None, **policy: Unpack[Policy]) -> Kinds:
    """Sorts the real roots in `range` into minima, maxima and crossings.

    >>> kinds("(x-1)^2 (x+2)")
    Kinds(count=2, minima=1, maxima=0, crossings=1, with_multiplicity=3)
    """
    return Kinds(*Engine(**policy).kinds(signed_polynomial(f), range_(range)))


def signs(
    p: PolynomialLike, q: PolynomialLike, range: RangeLike = None, **policy: Unpack[Policy]
) -> Signs:
    """Counts the distinct real roots of `p` in `range` by the sign of `q` there.

    >>> signs("x^3 - 2x", "x^2 + x")
    Signs(positive=2, negative=0, zero=1)
    """
    return Signs(*Engine(**policy).signs(polynomial(p), signed_polynomial(q), range_(range)))


def locate(
    f: PolynomialLike, range: RangeLike = None, *, digits: int = 10, **policy: Unpack[Policy]
) -> list[Zero]:
    """Encloses each zero in `range` to `digits` digits, or more where neighbours would touch.

    >>> locate("x^2 - 2", (0, None), digits=5)
    [Zero(lower=Decimal('1.4142'), upper=Decimal('1.4143'), multiplicity=1)]
    """
    zeros = Engine(**policy).locate(polynomial(f), range_(range), digits)
    return [Zero(Decimal(lo or "-inf"), Decimal(hi or "inf"), times) for lo, hi, times in zeros]


def definite(f: PolynomialLike, range: RangeLike = None, **policy: Unpack[Policy]) -> Verdict:
    """Proves that all members have equally many roots in `range`, or finds two that differ.

    >>> definite("x^3 - 3x + [-1,1]")
    Verdict(same=True, count=3, witnesses=[])
    """
    roots, witnesses = Engine(**policy).definite(polynomial(f), range_(range))
    return Verdict(roots is not None, roots, witnesses)


def enclose(f: PolynomialLike, **policy: Unpack[Policy]) -> list[Cluster]:
    """Encloses all complex roots of every member in discs, grouped where they touch.

    >>> [cluster.roots for cluster in enclose("x^3 - 3x + [1.999,2.001]")]
    [1, 2]
    """
    clusters = Engine(**policy).enclose(polynomial(f))
    return [Cluster(roots, [Disc(*map(Decimal, d)) for d in discs]) for roots, discs in clusters]


def explain(
    f: PolynomialLike,
    range: RangeLike = None,
    *,
    exact: bool = False,
    errors: bool = False,
    full: bool = False,
    **policy: Unpack[Policy],
) -> str:
    """A page that shows the Sturm chains behind `count`, step by step.

    `exact` adds the canonical rational chain, `errors` compares four ways to tell what errors in
    the coefficients do to it, and `full` leaves nothing out. If the policy allows too little
    arithmetic, the page shows where it ran out.
    """
    return Engine(**policy).explain(polynomial(f), range_(range), exact, errors, full)


def explain_disk(
    p: PolynomialLike, radius: NumberLike = 1, *, full: bool = False, **policy: Unpack[Policy]
) -> str:
    """A page that shows the chain behind `disk` for an ordinary polynomial, as `explain` does."""
    return Engine(**policy).explain_disk(polynomial(p), number(radius), full)


@overload
def widen(  # type: ignore[overload-overlap]
    f: Series, tolerance: NumberLike = 0, *, relative_tolerance: NumberLike = 0
) -> Series: ...
@overload
def widen(
    f: PolynomialLike, tolerance: NumberLike = 0, *, relative_tolerance: NumberLike = 0
) -> list[tuple[Fraction, Fraction]]: ...
def widen(
    f: PolynomialLike, tolerance: NumberLike = 0, *, relative_tolerance: NumberLike = 0
) -> list[tuple[Fraction, Fraction]] | Series:
    """The interval polynomial with each end c moved out by tolerance + relative_tolerance·|c|.

    A `Series` is widened in its own basis, and stays one.

    >>> count("x^2 + 1e-9"), count(widen("x^2 + 1e-9", "1e-6"))
    (0, 1)
    """
    exact, by = polynomial(f), (number(tolerance), number(relative_tolerance))
    if isinstance(f, Series):
        return replace(f, coefficients=exact.widen(*by))
    return exact.widen_in_powers(*by)
