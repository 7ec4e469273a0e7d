from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias, final

import numpy as np
from numpy.typing import NDArray

__all__ = [
    "FAILED",
    "INVALID",
    "UNDECIDED",
    "VARIES",
    "VERSION",
    "Basis",
    "Engine",
    "Header",
    "Polynomial",
    "Range",
    "Region",
]

_Number: TypeAlias = float | Fraction | str
_Batch: TypeAlias = tuple[NDArray[np.float64], Basis] | Sequence[Polynomial | None]
_Stability: TypeAlias = tuple[int | None, int | None, int | None, bool, list[Fraction] | None]
_Margin: TypeAlias = tuple[str, str, list[Fraction] | None]

FAILED: int
INVALID: int
UNDECIDED: int
VARIES: int
VERSION: str

@final
class Basis:
    def __new__(cls, name: str, domain: tuple[_Number, _Number] | None) -> Basis: ...
    @property
    def is_plain(self) -> bool: ...

@final
class Polynomial:
    @staticmethod
    def parse(text: str) -> Polynomial: ...
    @staticmethod
    def parse_signed(text: str) -> Polynomial: ...
    @staticmethod
    def from_plain(f: object) -> Polynomial | None: ...
    @staticmethod
    def from_doubles(array: NDArray[np.float64]) -> Polynomial: ...
    @staticmethod
    def from_complex(parts: NDArray[np.float64]) -> Polynomial: ...
    @staticmethod
    def from_ends(ends: Sequence[tuple[_Number, _Number]]) -> Polynomial: ...
    @property
    def is_ordinary(self) -> bool: ...
    def in_basis(self, basis: Basis) -> Polynomial: ...
    def widen_in_powers(
        self, absolute: _Number, relative: _Number
    ) -> list[tuple[Fraction, Fraction]]: ...
    def widen(self, absolute: _Number, relative: _Number) -> list[tuple[Fraction, Fraction]]: ...

@final
class Range:
    @staticmethod
    def parse(text: str) -> Range: ...
    @staticmethod
    def closed(start: _Number | None, end: _Number | None) -> Range: ...

@final
class Region:
    @staticmethod
    def disk(radius: _Number, outside: bool) -> Region: ...
    @staticmethod
    def left_half_plane() -> Region: ...

@final
class Header:
    terms: list[tuple[int, int, int]]
    is_tall: bool
    is_unstated: bool
    expression: int | None
    range: int | None
    power: tuple[int, bool] | None
    notes: list[str]
    def __new__(cls, names: Sequence[str], rows: Sequence[Sequence[str]]) -> Header: ...
    @staticmethod
    def ends_in(cell: str) -> tuple[Fraction, Fraction]: ...
    @staticmethod
    def power_in(cell: str, is_monomial: bool) -> int: ...

@final
class Engine:
    def __new__(
        cls,
        *,
        method: str | None = None,
        max_tier: str | None = None,
        max_bits: int | None = None,
        timeout: float | None = None,
    ) -> Engine: ...
    def count(self, f: Polynomial, range: Range, projective: bool) -> int: ...
    def kinds(self, f: Polynomial, range: Range) -> tuple[int, int, int, int, int | None]: ...
    def signs(self, p: Polynomial, q: Polynomial, range: Range) -> tuple[int, int, int]: ...
    def locate(
        self, f: Polynomial, range: Range, digits: int
    ) -> list[tuple[str | None, str | None, int | None]]: ...
    def roots(
        self, f: Polynomial, range: Range, is_complex: bool
    ) -> tuple[NDArray[np.float64], list[int]]: ...
    def stability(self, f: Polynomial, region: Region) -> _Stability: ...
    def rectangle(self, p: Polynomial, re: Range, im: Range) -> list[int]: ...
    def stability_margin(
        self, f: Polynomial, region: Region, kind: str, digits: int
    ) -> _Margin: ...
    def count_margin(self, f: Polynomial, range: Range, kind: str, digits: int) -> _Margin: ...
    def stable_gains(
        self, p: Polynomial, q: Polynomial, region: Region, digits: int
    ) -> list[list[str | None]]: ...
    def definite(self, f: Polynomial, range: Range) -> tuple[int | None, list[list[Fraction]]]: ...
    def enclose(self, f: Polynomial) -> list[tuple[int, list[list[str]]]]: ...
    def explain(
        self, f: Polynomial, range: Range, exact: bool, errors: bool, full: bool
    ) -> str: ...
    def explain_disk(self, f: Polynomial, radius: _Number, full: bool) -> str: ...
    def count_batch(self, batch: _Batch, range: Range, jobs: int | None) -> NDArray[np.int64]: ...
    def stability_batch(
        self, batch: _Batch, region: Region, jobs: int | None
    ) -> NDArray[np.int64]: ...
    def roots_batch(
        self, batch: _Batch, range: Range, is_complex: bool, as_pairs: bool, jobs: int | None
    ) -> tuple[NDArray[np.float64], NDArray[np.uint32], NDArray[np.int64], int]: ...
