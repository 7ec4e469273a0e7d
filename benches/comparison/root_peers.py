"""FLINT's and PARI's real root finders, each in a process of its own that is cut off in time."""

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
from .peers import flint_library, flint_polynomials

#: Takes a polynomial, and gives the call that finds its real roots and says how many differ.
Finder = Callable[[Integers], Callable[[], int]]


def by_flint(p: Integers) -> Callable[[], int]:
    """It takes square-free input only, so the parts of any other are found within its time."""
    library, whole = flint_library(), flint.fmpz_poly(p)
    is_square_free = whole.gcd(whole.derivative()).degree() == 0
    parts = [list(map(int, part.coeffs())) for part, _ in whole.factor_squarefree()[1]]
    inputs = flint_polynomials([p] if is_square_free else parts)
    allocate, find = library["_arb_vec_init"], library.arb_fmpz_poly_real_roots
    allocate.restype, find.restype = ctypes.c_void_p, ctypes.c_long
    roots, bits = ctypes.c_void_p(allocate(ctypes.c_long(len(p)))), ctypes.c_long(53)

    def run() -> int:
        if not is_square_free:
            whole.factor_squarefree()
        return sum(find(roots, ctypes.byref(part), 0, bits) for part in inputs)

    return run


def by_pari(p: Integers) -> Callable[[], int]:
    exact = pari(p).Polrev()
    return lambda: len(exact.polrootsreal(precision=64).Set())


FINDERS: dict[str, Finder] = {"FLINT": by_flint, "PARI": by_pari}


def _report(finder: Finder, p: Integers, seconds: float, pipe: Connection) -> None:
    run = finder(p)
    pipe.send(None)
    start = time.perf_counter()
    count = run()
    first = time.perf_counter() - start
    pipe.send(count)
    pipe.send(first if first > seconds else median_seconds(run, seconds))


def cut_off(name: str, p: Integers, seconds: float, limit: float) -> Timing:
    """The time of a peer, repeated for about `seconds`; infinite if it passes the `limit`."""
    ours, theirs = multiprocessing.Pipe()
    process = multiprocessing.get_context("fork").Process(
        target=_report, args=(FINDERS[name], p, seconds, theirs)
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
