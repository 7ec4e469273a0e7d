"""A batch as the extension takes it: one part for each range that its rows have."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from . import _convert, _core, _frame
from ._errors import InvalidError

if TYPE_CHECKING:
    from numpy.typing import NDArray


class Part(NamedTuple):
    """Some rows of a batch. `None` stands for an invalid polynomial."""

    polynomials: NDArray[np.float64] | list[_core.Polynomial | None]
    range: _core.Range
    #: Its places in the batch, unless it is the whole.
    rows: list[int] | None = None
    #: Whether it was given as pairs, which may all be points.
    has_pairs: bool = False

    def in_basis(
        self, basis: _core.Basis
    ) -> tuple[NDArray[np.float64], _core.Basis] | list[_core.Polynomial | None]:
        """The polynomials of a list have their basis already."""
        return self.polynomials if isinstance(self.polynomials, list) else (self.polynomials, basis)

    @property
    def has_intervals(self) -> bool:
        if isinstance(self.polynomials, list):
            return self.has_pairs or any(f and not f.is_ordinary for f in self.polynomials)
        return self.polynomials.ndim == 3


def parts(polynomials: Any, within: _core.Range | None, basis: _core.Basis) -> list[Part]:  # noqa: ANN401
    """At least one part. `within` is `None` for a question that takes no range."""
    if isinstance(polynomials, str | bytes | Mapping | np.poly1d):
        raise TypeError(f"a batch is an array or a list, not {type(polynomials).__name__}")
    if getattr(polynomials, "ndim", 2) == 2 and (frame := _frame.frame(polynomials)):
        return _of_frame(frame, within, basis)
    within = within or _convert.range_(None)
    if hasattr(polynomials, "__array__"):
        polynomials = np.asanyarray(polynomials)
        if polynomials.ndim != 1 or polynomials.dtype.kind not in "OUT":
            _convert.check_shape(polynomials.shape, batch=True)
            doubles = _convert.as_doubles(polynomials)
            if doubles is not None and doubles.shape[1] > 0:
                return [Part(doubles, within)]
            rows = [_if_valid(f, basis) for f in polynomials]
            return [Part(rows, within, None, polynomials.ndim == 3)]
    return [Part([_if_valid(f, basis) for f in polynomials], within)]


def _if_valid(f: object, basis: _core.Basis) -> _core.Polynomial | None:
    try:
        return None if f is None else _convert.in_basis(f, basis)
    except InvalidError:
        return None


def _read(read: Callable[[], object], basis: _core.Basis) -> _core.Polynomial | None:
    try:
        return _if_valid(read(), basis)
    except InvalidError:
        return None


def _of_frame(frame: _frame.Frame, within: _core.Range | None, basis: _core.Basis) -> list[Part]:
    frame.warn()
    default = within or _convert.range_(None)
    if frame.header.is_tall and not frame.has_lists and not frame.is_plain:
        return [Part([_read(partial(_convert.only_polynomial, frame), basis)], default)]
    doubles = _as_doubles(frame)
    if doubles is not None and frame.header.range is None:
        return [Part(doubles, default)]
    groups: dict[object, list[int]] = {None: []}
    for i in range(frame.rows):
        own = frame.range_of(i)
        groups.setdefault(tuple(own) if isinstance(own, list | np.ndarray) else own, []).append(i)

    def part(own: object, rows: list[int]) -> Part:
        try:
            span = default if own is None else _convert.range_of_roots(own, within is None)
        except InvalidError:
            return Part([None] * len(rows), default, rows)
        if doubles is None:
            return Part([_read(partial(frame.row, i), basis) for i in rows], span, rows)
        return Part(doubles[rows], span, rows)

    return [part(own, rows) for own, rows in groups.items()]


def _as_doubles(frame: _frame.Frame) -> NDArray[np.float64] | None:
    """The coefficients as an array of doubles, unless that would round or be mostly zeros."""
    terms = frame.header.terms
    if not terms or terms[-1][0] > 16 * len(terms):
        return None
    sides = 2 if any(lower != upper for _, lower, upper in terms) else 1
    doubles = np.zeros((frame.rows, terms[-1][0] + 1, sides))
    for power, *ends in terms:
        for side in range(sides):
            if (column := _convert.as_doubles(frame.columns[ends[side]])) is None:
                return None
            doubles[:, power, side] = column
    return doubles if sides == 2 else doubles.reshape(doubles.shape[:2])
