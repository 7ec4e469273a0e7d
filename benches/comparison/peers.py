"""FLINT's and PARI's counters. Their inputs are built outside the time that is measured."""

import ctypes
import itertools
import time
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from pathlib import Path

import flint
from cypari import pari

from .bench import Timing, compiled, median_seconds
from .inputs import Family, Integers

pari.allocatemem(1 << 28, 1 << 33, silent=True)

#: Takes polynomials, and gives the call that counts their roots.
Counter = Callable[[Sequence[Integers]], Callable[[], Sequence[int]]]

#: A call that counts roots, and what to add to its sum to get the number of positive roots.
Positive = tuple[Callable[[], Sequence[int]], int]


class _Polynomial(ctypes.Structure):
    _fields_ = (("data", ctypes.c_void_p), ("room", ctypes.c_long), ("length", ctypes.c_long))


@cache
def flint_library() -> ctypes.CDLL:
    package = Path(flint.__file__).parent
    shipped = [*package.parent.glob("python_flint.libs/libflint*"), *package.glob(".*/libflint*")]
    if not shipped:
        raise SystemExit("this python-flint ships no libflint; install its wheel")
    return ctypes.CDLL(str(shipped[0]))


@cache
def _loop() -> ctypes.CDLL:
    return ctypes.CDLL(str(compiled("each.c", "-shared", "-fPIC")))


def flint_polynomials(polynomials: Sequence[Integers]) -> "ctypes.Array[_Polynomial]":
    library, inputs = flint_library(), (_Polynomial * len(polynomials))()
    for slot, p in zip(inputs, polynomials, strict=True):
        library.fmpz_poly_init(ctypes.byref(slot))
        text = f"{len(p)}  {' '.join(map(str, p))}".encode()
        if library.fmpz_poly_set_str(ctypes.byref(slot), text):
            raise SystemExit("FLINT could not read a polynomial")
    return inputs


def flint_counter(suffix: str) -> Counter:
    """The function `fmpz_poly_num_real_roots` with this suffix."""

    def prepare(polynomials: Sequence[Integers]) -> Callable[[], Sequence[int]]:
        n, loop = len(polynomials), _loop()
        inputs, counts = flint_polynomials(polynomials), (ctypes.c_long * n)()
        counter = flint_library()["fmpz_poly_num_real_roots" + suffix]

        def run() -> Sequence[int]:
            loop.each(counter, inputs, ctypes.c_long(n), counts)
            return memoryview(counts).cast("B").cast("l")

        return run

    return prepare


def polsturm(polynomials: Sequence[Integers], within: str = "[-oo,oo]") -> Callable[[], list[int]]:
    inputs, ends = [pari(p).Polrev() for p in polynomials], pari(within)
    return lambda: [int(p.polsturm(ends)) for p in inputs]


def time_each(name: str, calls: Iterable[Callable[[], int]], seconds: float) -> Timing:
    """Makes calls in order until `seconds` are spent in them."""
    spent, answers = 0.0, []
    for call in calls:
        start = time.perf_counter()
        answers.append(call())
        spent += time.perf_counter() - start
        if spent >= seconds:
            break
    return Timing(name, spent / len(answers), answers)


def on_ordinary(name: str, counter: Counter, inputs: list[Integers], seconds: float) -> Timing:
    def call(p: Integers) -> Callable[[], int]:
        run = counter([p])
        return lambda: run()[0]

    return time_each(name, map(call, inputs), seconds)


def in_one_loop(name: str, counter: Counter, inputs: list[Integers], seconds: float) -> Timing:
    """For calls so short that Python's share would show."""
    run = counter(inputs)
    start = time.perf_counter()
    answers = list(run())
    first = time.perf_counter() - start
    elapsed = first if first > seconds else median_seconds(run, seconds)
    return Timing(name, elapsed / len(inputs), answers)


def on_family(name: str, family: Family, seconds: float) -> Timing:
    """Counts interval zeros from the positive roots of the four bound polynomials."""

    def call(ends: list[list[int]]) -> Callable[[], int]:
        bounds, ends_at_zero = _bounds(ends)
        run, correction = FAMILY_PEERS[name](bounds)
        return lambda: (sum(run()) + correction + ends_at_zero) // 2

    return time_each(name, (call(row.tolist()) for row in family.scaled), seconds)


def _bounds(ends: list[list[int]]) -> tuple[list[Integers], int]:
    """L and U for x > 0 and for -x, without roots at 0, and the number of zeros' ends at 0.

    The zeros of a random member of the family are bounded, and each has two simple ends.
    """
    mirrored = [[-hi, -lo] if i % 2 else [lo, hi] for i, (lo, hi) in enumerate(ends)]
    bounds = [
        list(itertools.dropwhile(lambda c: c == 0, (pair[end] for pair in side)))
        for side in (ends, mirrored)
        for end in (0, 1)
    ]
    sides_left = sum(not lower[0] < 0 < upper[0] for lower, upper in (bounds[:2], bounds[2:]))
    return bounds, sides_left if ends[0][0] <= 0 <= ends[0][1] else 0


def _without_root_one(p: Integers) -> Integers:
    return list(itertools.accumulate(p[:-1])) if sum(p) == 0 else p


def _by_descartes(bounds: list[Integers]) -> Positive:
    """The eight problems on (0, 1)."""
    problems = [q for p in map(_without_root_one, bounds) for q in (p, p[::-1])]
    return flint_counter("_0_1_vca")(problems), sum(sum(p) == 0 for p in bounds)


def _by_sturm(bounds: list[Integers]) -> Positive:
    """Four chains suffice, but FLINT reads them only at ±∞: the negative roots are given free."""
    mirrored = [[-c if i % 2 else c for i, c in enumerate(p)] for p in bounds]
    negative, at_one = _by_descartes(mirrored)
    return flint_counter("_sturm")(bounds), -sum(negative()) - at_one


DESCARTES, STURM, PARI = "FLINT, Descartes", "FLINT, Sturm", "PARI polsturm"

FAMILY_PEERS: dict[str, Callable[[list[Integers]], Positive]] = {
    DESCARTES: _by_descartes,
    PARI: lambda bounds: (polsturm(bounds, "[0,oo]"), 0),
    STURM: _by_sturm,
}

ORDINARY_PEERS: dict[str, Counter] = {
    DESCARTES: flint_counter("_vca"),
    STURM: flint_counter("_sturm"),
    PARI: polsturm,
}
