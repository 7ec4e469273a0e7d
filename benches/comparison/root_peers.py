"""FLINT's and PARI's root finders and counters, each in a process that is cut off in time."""

import ctypes
import math
import multiprocessing
import time
from collections.abc import Callable
from multiprocessing.connection import Connection

import flint
from cypari import pari

from .bench import Timing, median_seconds
from .inputs import Integers
from .peers import flint_counter, flint_library, flint_polynomials, polsturm

#: Takes a polynomial, and gives the call that finds its real roots and says how many differ.
Finder = Callable[[Integers], Callable[[], int]]


def _parts(p: Integers) -> tuple[list[Integers], Callable[[], object]]:
    """FLINT takes square-free input only, so the call that splits any other is part of its time."""
    whole = flint.fmpz_poly(p)
    if whole.gcd(whole.derivative()).degree() == 0:
        return [p], lambda: None
    parts = [list(map(int, part.coeffs())) for part, _ in whole.factor_squarefree()[1]]
    return parts, whole.factor_squarefree


def by_flint(p: Integers) -> Callable[[], int]:
    library, (parts, split) = flint_library(), _parts(p)
    inputs = flint_polynomials(parts)
    allocate, find = library["_arb_vec_init"], library.arb_fmpz_poly_real_roots
    allocate.restype, find.restype = ctypes.c_void_p, ctypes.c_long
    roots, bits = ctypes.c_void_p(allocate(ctypes.c_long(len(p)))), ctypes.c_long(53)

    def run() -> int:
        split()
        return sum(find(roots, ctypes.byref(part), 0, bits) for part in inputs)

    return run


def by_pari(p: Integers) -> Callable[[], int]:
    exact = pari(p).Polrev()
    return lambda: len(exact.polrootsreal(precision=64).Set())


def counted_by_flint(p: Integers) -> Callable[[], int]:
    parts, split = _parts(p)
    count = flint_counter("_vca")(parts)

    def run() -> int:
        split()
        return sum(count())

    return run


def counted_by_pari(p: Integers) -> Callable[[], int]:
    count = polsturm([p])
    return lambda: count()[0]


FINDERS: dict[str, Finder] = {"FLINT": by_flint, "PARI": by_pari}
COUNTERS: dict[str, Finder] = {"FLINT": counted_by_flint, "PARI": counted_by_pari}


def _report(finder: Finder, p: Integers, seconds: float, pipe: Connection) -> None:
    run = finder(p)
    pipe.send(None)
    start = time.perf_counter()
    count = run()
    first = time.perf_counter() - start
    pipe.send(count)
    pipe.send(first if first > seconds else median_seconds(run, seconds))


def cut_off(name: str, finder: Finder, p: Integers, seconds: float, limit: float) -> Timing:
    """The time of a peer, repeated for about `seconds`; infinite if it passes the `limit`."""
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(
        target=_report, args=(finder, p, seconds, theirs)
    )
    process.start()
    theirs.close()
    try:
        ours.recv()
        if not ours.poll(limit):
            return Timing(name, math.inf, [])
        count = ours.recv()
        return Timing(name, ours.recv(), [count])
    finally:
        process.kill()
        process.join()
