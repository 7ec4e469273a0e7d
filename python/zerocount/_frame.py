"""Data frames of pandas, Polars and Arrow, read by their column names as a CSV file is."""

import inspect
import numbers
import warnings
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import InvalidError

#: The rows whose cells help to tell what a column holds.
_SAMPLE = 100


class Frame:
    """Each column keeps its own type, since a common one would round long integers."""

    def __init__(self, names: Sequence[object], columns: list[NDArray[Any]]) -> None:
        self.columns = columns
        self.rows = len(columns[0]) if columns else 0
        #: Whether the columns have just their numbers, as those of an array.
        self.is_plain = all(isinstance(name, numbers.Integral) for name in names)
        names = range(len(names)) if self.is_plain else names
        cells = zip(*(column[: 0 if self.is_plain else _SAMPLE] for column in columns), strict=True)
        self.header = _core.Header([*map(str, names)], [[*map(_text, row)] for row in cells])
        first = self.columns[self.header.terms[0][1]] if self.header.is_tall else ()
        #: Whether each cell is a whole polynomial, as the `coeffs` of a JSON record is.
        self.has_lists = self.header.power is None and any(map(_is_list, first))
        #: Whether it has two columns whose names tell nothing, as an array of intervals has.
        self.is_pairs = self.header.is_unstated and len(self.header.terms) == len(columns) == 2

    def warn(self) -> None:
        """Tells the caller what was assumed."""
        notes = list(self.header.notes)
        if self.header.is_unstated and len(self.header.terms) > 1:
            notes.append("the first is taken for the constant term; names such as a0,a1,a2 tell")
        if notes and not self.is_plain:
            level, caller = 1, inspect.currentframe()
            while caller and caller.f_globals.get("__package__") == __package__:
                level, caller = level + 1, caller.f_back
            warnings.warn("; ".join(notes), stacklevel=level)

    def row(self, i: int) -> object:
        """The polynomial of one row."""
        if self.header.expression is not None:
            return self.columns[self.header.expression][i]
        if self.has_lists:
            return self.columns[self.header.terms[0][1]][i]
        return _dense({power: self._coefficient(i, *ends) for power, *ends in self.header.terms})

    def column(self) -> list[object]:
        """The polynomial of a frame with one coefficient a row."""
        _, *ends = self.header.terms[0]
        coefficients = [self._coefficient(i, *ends) for i in range(self.rows)]
        if self.header.power is None:
            return coefficients
        column, is_monomial = self.header.power
        powers = [_core.Header.power_in(str(cell), is_monomial) for cell in self.columns[column]]
        if len(set(powers)) < len(powers):
            raise InvalidError("a power is given twice")
        return _dense(dict(zip(powers, coefficients, strict=True)))

    def range_of(self, i: int) -> object:
        """The range of one row; `None` if it has none."""
        cell = None if self.header.range is None else self.columns[self.header.range][i]
        is_empty = not cell.strip() if isinstance(cell, str) else isinstance(cell, float)
        return None if is_empty else cell

    def _coefficient(self, i: int, lower: int, upper: int) -> object:
        cell = self.columns[lower][i]
        if lower != upper:
            return cell, self.columns[upper][i]
        return _core.Header.ends_in(cell) if isinstance(cell, str) else cell


def frame(value: Any) -> Frame | None:  # noqa: ANN401
    """The value as a frame, if it is one or a row of one."""
    if hasattr(value, "column_names"):
        return Frame(value.column_names, [_array(column) for column in value.columns])
    if hasattr(value, "iter_columns"):
        return Frame(value.columns, [_array(column) for column in value.iter_columns()])
    if not hasattr(value, "iloc"):
        return None
    if value.ndim == 2:
        return Frame([*value.columns], [_array(column) for _, column in value.items()])
    is_row = any(isinstance(name, str) for name in value.index)
    return Frame([*value.index], [*_array(value)[:, np.newaxis]]) if is_row else None


def _array(column: Any) -> NDArray[Any]:  # noqa: ANN401
    """The cells as doubles or integers if they are such, else as objects with `None` for a gap."""
    array = np.asarray(column)
    kind = str(column.dtype if hasattr(column, "dtype") else column.type).lower()
    # A gap turns a column of integers into doubles.
    if array.dtype.kind in "iu" or (
        array.dtype.kind == "f" and kind.startswith(("float", "double"))
    ):
        return array
    cells = column.to_pylist() if hasattr(column, "to_pylist") else column.to_list()
    gaps = column.isna() if hasattr(column, "isna") else [False] * len(cells)
    kept = (None if is_gap else cell for cell, is_gap in zip(cells, gaps, strict=True))
    return np.fromiter(kept, object, len(cells))


def _is_list(cell: object) -> bool:
    return isinstance(cell, list | tuple | np.ndarray)


def _text(cell: object) -> str:
    """The cell for the header's rules. Any number stands for one that is too long to print."""
    is_long = isinstance(cell, int | Fraction) and abs(cell.numerator) + cell.denominator > 2**64
    return "" if cell is None else "0.5" if is_long or _is_list(cell) else str(cell)


def _dense(terms: dict[int, object]) -> list[object]:
    return [terms.get(power, 0) for power in range(max(terms, default=0) + 1)]
