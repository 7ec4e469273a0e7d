"""The section on Chebyshev series."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import report
from .bench import Bench, Timing, in_turn, median_seconds


def _timed(name: str, count: Callable[[], int], seconds: float) -> Timing:
    return Timing(name, median_seconds(count, seconds), [count()])


def _by_numpy(coefficients: NDArray[np.float64]) -> int:
    roots: NDArray[Any] = np.polynomial.chebyshev.chebroots(coefficients)
    return int(((roots.imag == 0) & (abs(roots) <= 1)).sum())


def series(bench: Bench) -> None:
    """the roots in [-1, 1] of a Chebyshev series, beside chebfun and numpy's chebroots"""
    import zerocount
    from chebpy.chebtech import Chebtech

    timed = partial(_timed, seconds=0.1 * bench.effort)
    coefficients = np.random.default_rng(1).normal(size=1001)
    f = zerocount.Series(coefficients, "chebyshev")
    chebfun, numpy, ours = in_turn(
        partial(timed, "Chebtech.roots", lambda: len(Chebtech(coefficients).roots())),
        partial(timed, "chebroots", partial(_by_numpy, coefficients)),
        partial(timed, "zerocount.roots", lambda: len(zerocount.roots(f, (-1, 1)))),
    )
    report.against("degree 1,000, normal", [chebfun], [(ours, 50)])
    report.against("the same beside numpy", [numpy], [(ours, None)])

    def count(degree: int) -> Timing:
        rows = np.random.default_rng(degree).normal(size=(100_000 // degree, degree + 1))
        ask = partial(zerocount.count_batch, rows, (-1, 1), basis="chebyshev", jobs=1)
        seconds = median_seconds(ask, 0.1 * bench.effort) / len(rows)
        return Timing(f"count, degree {degree:,}", seconds, ask().tolist())

    lower, higher = in_turn(partial(count, 1000), partial(count, 10_000))
    print("counting at ten times the degree")
    report.row(lower)
    report.row(higher, report.at_most(higher.seconds / lower.seconds, 15))
