"""The polynomials of the comparison. They are seeded, and kept under target/ between runs."""

import json
import math
import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path

import flint
import numpy as np
from numpy.typing import NDArray

from .bench import DATA

Integers = list[int]


def kept(name: str, lines: Callable[[], Iterable[str]]) -> Path:
    """The file of this name, written first if it is not there."""
    path = DATA / name
    if not path.exists():
        draft = path.with_suffix(".draft")
        with draft.open("w") as file:
            file.writelines(line + "\n" for line in lines())
        draft.replace(path)
    return path


@dataclass(frozen=True)
class Family:
    """Table 1's recipe: the interval between an integer c in [-t, t] and c + d, |d| ≤ t/1000."""

    degree: int
    size: int
    t: int = 100

    @property
    def scale(self) -> int:
        """Every end is a whole multiple of 1/scale."""
        return 1_000_000 // self.t

    @cached_property
    def scaled(self) -> NDArray[np.int64]:
        """The ends times `scale`, in the shape (size, degree + 1, 2)."""
        draw = np.random.default_rng([self.degree, self.t])
        c = draw.integers(-self.t, self.t, (self.size, self.degree + 1), endpoint=True)
        c[:, -1] = draw.integers(1, self.t, self.size, endpoint=True)
        c[:, -1] *= draw.choice([-1, 1], self.size)
        d = draw.integers(-1000, 1000, c.shape, endpoint=True)
        return np.sort(np.stack([c * self.scale, c * self.scale + d], axis=-1))

    @property
    def doubles(self) -> NDArray[np.float64]:
        return self.scaled / self.scale

    def _file(self, suffix: str, line: Callable[[int, list[list[float]]], str]) -> Path:
        # An end has at most seven digits, so the shortest text of its double is the end itself.
        def lines() -> Iterator[str]:
            return (line(i + 1, row.tolist()) for i, row in enumerate(self.doubles))

        return kept(f"family-{self.degree}-{self.t}-{self.size}.{suffix}", lines)

    @property
    def text(self) -> Path:
        """The file for the harness in `library/`."""
        return self._file("txt", lambda _, row: " ".join(f"{lo}:{hi}" for lo, hi in row))

    @property
    def jsonl(self) -> Path:
        compact = json.JSONEncoder(separators=(",", ":"))
        return self._file("jsonl", lambda i, row: compact.encode({"id": i, "coeffs": row}))


def normal(size: int, degree: int) -> NDArray[np.float64]:
    return np.random.default_rng(degree).normal(size=(size, degree + 1))


def raw(rows: NDArray[np.float64]) -> Path:
    """The file of doubles for the harness in `library/`. The next call replaces it."""
    file = DATA / "doubles.raw"
    np.stack([rows, rows], axis=-1).tofile(file)
    return file


def ordinary(
    name: str, size: int, draw: Callable[[random.Random], flint.fmpz_poly]
) -> tuple[Path, list[Integers]]:
    """Square-free integer polynomials, since FLINT's counters take no others, and their file."""

    def lines() -> Iterator[str]:
        source, left = random.Random(name), size
        while left:
            p = draw(source)
            if p.gcd(p.derivative()).degree() == 0:
                left -= 1
                yield " ".join(map(str, p.coeffs()))

    path = kept(f"{name}-{size}.txt", lines)
    return path, [list(map(int, line.split())) for line in path.read_text().splitlines()]


def uniform(degree: int, bound: int) -> Callable[[random.Random], flint.fmpz_poly]:
    def draw(source: random.Random) -> flint.fmpz_poly:
        leading = source.randint(1, bound) * source.choice([-1, 1])
        return flint.fmpz_poly([*(source.randint(-bound, bound) for _ in range(degree)), leading])

    return draw


def _with_roots(roots: Iterable[Fraction | int]) -> flint.fmpz_poly:
    factors = (flint.fmpz_poly([-root.numerator, root.denominator]) for root in roots)
    return math.prod(factors, start=flint.fmpz_poly([1]))


def integer_roots(source: random.Random) -> flint.fmpz_poly:
    return _with_roots(source.sample(range(-170, 171), 80))


def rational_roots(source: random.Random) -> flint.fmpz_poly:
    roots: set[Fraction] = set()
    while len(roots) < 80:
        roots.add(Fraction(source.randint(-150, 150), source.randint(1, 150)))
    return _with_roots(roots)


def symmetric_matrix(source: random.Random) -> flint.fmpz_poly:
    lower = [source.choices(range(-19, 20), k=i + 1) for i in range(80)]
    rows = [[lower[max(i, j)][min(i, j)] for j in range(80)] for i in range(80)]
    return flint.fmpz_mat(rows).charpoly()
