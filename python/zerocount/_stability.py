"""The questions about the complex plane's regions, and about margins."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Literal

from ._answers import DiskCount, HalfPlaneCount, Margin, RectangleCount
from ._convert import number, polynomial, range_, signed_polynomial
from ._core import Engine, Region

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import NumberLike, Policy, PolynomialLike, RangeLike

Kind = Literal["absolute", "relative"]


def disk(
    f: PolynomialLike, radius: NumberLike = 1, *, outside: bool = False, **policy: Unpack[Policy]
) -> DiskCount:
    """Counts the complex roots inside, on and outside a circle, with multiplicity.

    With `outside`, stable means that every root is outside, as for an autoregressive model.

    >>> disk("(2z - 1)(z^2 + 1)(z + 3)")
    DiskCount(inside=1, on=2, outside=1, stable=False, witness=None)
    >>> disk([1, -0.5, -0.3], outside=True).stable
    True
    """
    region = Region.disk(number(radius), outside)
    within, on, beyond, stable, witness = Engine(**policy).stability(polynomial(f), region)
    inner, outer = (beyond, within) if outside else (within, beyond)
    return DiskCount(inner, on, outer, stable, witness)


def half_plane(f: PolynomialLike, **policy: Unpack[Policy]) -> HalfPlaneCount:
    """Counts the complex roots left of, on and right of the imaginary axis, with multiplicity.

    >>> half_plane("s^3 + [2,3]s^2 + [1,2]s + [0.5,1]")
    HalfPlaneCount(left=3, on=0, right=0, stable=True, witness=None)
    """
    return HalfPlaneCount(*Engine(**policy).stability(polynomial(f), Region.left_half_plane()))


def rectangle(
    p: PolynomialLike, re: RangeLike = None, im: RangeLike = None, **policy: Unpack[Policy]
) -> RectangleCount:
    """Counts the complex roots inside, on and outside a rectangle, with multiplicity.

    >>> rectangle("(z^2 + 1)(2z - 1)(z^2 - 2z + 5)", (0, 2), (-1, None))
    RectangleCount(inside=2, on=2, outside=1)
    """
    return RectangleCount(*Engine(**policy).rectangle(polynomial(p), range_(re), range_(im)))


def disk_margin(
    f: PolynomialLike,
    kind: Kind,
    radius: NumberLike = 1,
    *,
    outside: bool = False,
    digits: int = 3,
    **policy: Unpack[Policy],
) -> Margin:
    """Encloses the greatest "absolute" or "relative" tolerance under which `disk` stays stable.

    >>> disk_margin("z^2 - 1.8z + 0.9", "relative").lower
    Decimal('0.027')
    """
    region = Region.disk(number(radius), outside)
    return _margin(*Engine(**policy).stability_margin(polynomial(f), region, kind, digits))


def half_plane_margin(
    f: PolynomialLike, kind: Kind, *, digits: int = 3, **policy: Unpack[Policy]
) -> Margin:
    """The same for `half_plane`.

    >>> half_plane_margin("(s + 1)(s + 2)(s + 3)", "relative").upper
    Decimal('0.537')
    """
    region = Region.left_half_plane()
    return _margin(*Engine(**policy).stability_margin(polynomial(f), region, kind, digits))


def definite_margin(
    f: PolynomialLike,
    kind: Kind,
    range: RangeLike = None,
    *,
    digits: int = 3,
    **policy: Unpack[Policy],
) -> Margin:
    """The same for keeping the number of distinct real roots in `range`.

    >>> definite_margin("x^2 - 3x + 2", "absolute", digits=2).upper
    Decimal('0.055')
    """
    return _margin(*Engine(**policy).count_margin(polynomial(f), range_(range), kind, digits))


def disk_gains(
    p: PolynomialLike,
    q: PolynomialLike,
    radius: NumberLike = 1,
    *,
    outside: bool = False,
    digits: int = 10,
    **policy: Unpack[Policy],
) -> list[tuple[Decimal, Decimal]]:
    """The open stretches of K for which p + K·q is stable by `disk`, rounded inward.

    >>> disk_gains("z^2 - z", [1])
    [(Decimal('0'), Decimal('1'))]
    """
    return _gains(Engine(**policy), p, q, Region.disk(number(radius), outside), digits)


def half_plane_gains(
    p: PolynomialLike, q: PolynomialLike, *, digits: int = 10, **policy: Unpack[Policy]
) -> list[tuple[Decimal, Decimal]]:
    """The same for `half_plane`.

    >>> half_plane_gains("s^2 + 5s", [6])
    [(Decimal('0'), Decimal('Infinity'))]
    """
    return _gains(Engine(**policy), p, q, Region.left_half_plane(), digits)


def _margin(lower: str, upper: str, witness: list[Fraction] | None) -> Margin:
    return Margin(Decimal(lower), Decimal(upper), witness)


def _gains(
    engine: Engine, p: PolynomialLike, q: PolynomialLike, region: Region, digits: int
) -> list[tuple[Decimal, Decimal]]:
    # Negative powers would be multiplied out of each by another factor, so they are refused.
    stretches = engine.stable_gains(signed_polynomial(p), signed_polynomial(q), region, digits)
    return [(Decimal(lower or "-inf"), Decimal(upper or "inf")) for lower, upper in stretches]
