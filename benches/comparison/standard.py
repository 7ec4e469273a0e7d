"""The sections on the standard families."""

import math
import statistics
from collections.abc import Mapping
from pathlib import Path

from . import report, root_peers
from .bench import DATA, Bench
from .families import FAMILIES
from .inputs import Integers

#: A peer that takes longer is taken to need this long.
CUT_OFF = 10


def roots(bench: Bench) -> None:
    """the real roots of 19 standard families, beside FLINT and PARI"""
    _beside(bench, "roots", root_peers.FINDERS, (1, 20))


def counts(bench: Bench) -> None:
    """their number, beside FLINT's Descartes counter and PARI's polsturm"""
    _beside(bench, "count", root_peers.COUNTERS, (2, 100))
    half, whole = (bench.library(_file("mandelbrot", n)[0], seconds=0.2) for n in (1023, 2047))
    print("mandelbrot, 2047 beside 1023:", report.at_most(whole.seconds / half.seconds, 8))


def _file(name: str, degree: int) -> tuple[Path, Integers]:
    p, file = [int(c) for c in FAMILIES[name](degree, 0).coeffs()], DATA / "family.txt"
    file.write_text(" ".join(map(str, p)) + "\n")
    return file, p


def _beside(
    bench: Bench, question: str, finders: Mapping[str, root_peers.Finder], targets: tuple[int, int]
) -> None:
    """The targets are for each family and for the geometric mean."""
    print(f"{'':24}{'FLINT':>10}{'PARI':>10}{'zerocount':>10}")
    ratios = []
    for degree in (250, 1000):
        for name in FAMILIES:
            if name == "characteristic" and degree > 250:
                continue
            file, p = _file(name, degree)
            seconds, best, peers = 0.2 * bench.effort, float(CUT_OFF), []
            for peer, finder in finders.items():
                # A peer that is already slower than the other need not run on.
                peers.append(root_peers.cut_off(peer, finder, p, seconds, min(best + 0.1, CUT_OFF)))
                best = min(best, peers[-1].seconds)
            ours = bench.library(file, question=question, seconds=0.2)
            report.check_agreement(ours, *peers)
            ratios.append(best / ours.seconds)
            times = (
                report.duration(timing.seconds) if math.isfinite(timing.seconds) else "cut off"
                for timing in (*peers, ours)
            )
            row = f"{name + ', ' + str(degree):24}" + "".join(f"{time:>10}" for time in times)
            print(row, report.at_least(ratios[-1], targets[0]), flush=True)
    print("geometric mean:", report.at_least(statistics.geometric_mean(ratios), targets[1]))
