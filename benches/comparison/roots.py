"""The sections on roots as doubles."""

import json
import random
import shutil
import subprocess
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import inputs, report
from .bench import DATA, Bench, Timing, in_turn, median_seconds, run_into
from .inputs import Family


def beside_count(bench: Bench) -> None:
    """roots and locate to 16 digits, as multiples of count"""

    library, both = partial(bench.library, seconds=0.2), {"roots": 3.0, "locate": 6.0}
    report.beside_count(
        "degree 300, normal",
        partial(library, inputs.raw(inputs.normal(2000, 300)), width=301),
        both,
    )
    table1 = partial(library, Family(300, 2000).text, within="(-10000,10000)")
    report.beside_count("degree 300, Table 1", table1, both)
    huge = partial(library, inputs.raw(inputs.normal(3, 10**6)), width=10**6 + 1)
    report.beside_count("degree 1,000,000, normal", huge, {"roots": 5})


def polycool(bench: Bench) -> None:
    """the roots in [0, 1] of short rows, beside the crate polycool"""
    for degree, target in ((3, 0.5), (5, 1), (9, 1)):
        command = [str(bench.harness), "polycool", str(degree), str(bench.effort)]
        for result in map(json.loads, subprocess.check_output(command).splitlines()):
            theirs, roots, count = (result[name] for name in ("polycool", "roots", "count"))
            print(
                f"degree {degree}, {result['input']:20} polycool {report.duration(theirs):>9}"
                f"  count {report.duration(count):>9}  roots {report.duration(roots):>9}",
                report.at_least(theirs / roots, target),
                f"; polycool miscounts {result['differing']}" if result["differing"] else "",
            )


def _eigenvalues(rows: NDArray[np.float64], seconds: float, *, real: bool) -> Timing:
    """Only `eigvals` is timed, on companion matrices that are stacked beforehand."""
    degree = rows.shape[1] - 1
    matrices = np.tile(np.eye(degree, k=-1), (len(rows), 1, 1))
    matrices[:, 0] = -rows[:, -2::-1] / rows[:, -1:]
    found = np.linalg.eigvals(matrices)
    counts = (found.imag == 0).sum(axis=1).tolist() if real else [degree] * len(rows)
    elapsed = median_seconds(partial(np.linalg.eigvals, matrices), seconds)
    return Timing("stacked eigvals", elapsed / len(rows), counts)


def _batch(rows: NDArray[np.float64], seconds: float, *, real: bool) -> Timing:
    import zerocount

    call = partial(zerocount.roots_batch, rows, complex=not real, jobs=1)
    return Timing("roots_batch", median_seconds(call, seconds) / len(rows), call().counts.tolist())


def _process(bench: Bench, file: Path, seconds: float, *options: str) -> Timing:
    command = bench.command(file, "--order", "ascending", *options, question="roots")
    output = DATA / "answers.jsonl"
    elapsed = median_seconds(partial(run_into, command, output), seconds)
    counts = [len(json.loads(line)["roots"]) for line in output.read_bytes().splitlines()]
    return Timing("roots, process", elapsed / len(counts), counts)


def eigvals(bench: Bench) -> None:
    """roots_batch, and the whole process on .npy, beside stacked numpy.linalg.eigvals"""
    file, seconds = DATA / "doubles.npy", 0.1 * bench.effort
    for degree in (2, 3, 5, 8, 12, 13, 16, 20):
        rows, target = inputs.normal(400_000 // degree, degree), 15 if degree == 20 else 5
        np.save(file, rows)
        peer, batch, process = in_turn(
            partial(_eigenvalues, rows[: 40_000 // degree**2], seconds, real=True),
            partial(_batch, rows, seconds, real=True),
            partial(_process, bench, file, seconds),
        )
        ours = [(batch, target), (process, target if degree >= 5 else None)]
        report.against(f"degree {degree}", [peer], ours)


def one_call(bench: Bench) -> None:
    """one call of Python's roots on a small array, beside numpy.roots"""
    import zerocount

    def timed(name: str, find: Callable[..., NDArray[Any]], rows: list[object]) -> Timing:
        elapsed = median_seconds(lambda: [find(row) for row in rows], 0.1 * bench.effort)
        return Timing(name, elapsed / len(rows), [int((find(row).imag == 0).sum()) for row in rows])

    for degree in (2, 5, 10):
        rows = inputs.normal(500, degree)
        peer, ours = in_turn(
            partial(timed, "numpy.roots", np.roots, [row[::-1].copy() for row in rows]),
            partial(timed, "zerocount.roots", zerocount.roots, list(rows)),
        )
        report.against(f"degree {degree}", [peer], [(ours, 10)])


def complex_roots(bench: Bench) -> None:
    """all complex roots, beside stacked eigvals and MPSolve"""
    file, seconds = DATA / "doubles.npy", 0.1 * bench.effort
    for degree, size, target in ((10, 10_000, 2), (300, 100, 30)):
        rows = inputs.normal(size, degree)
        np.save(file, rows)
        peer, batch, process = in_turn(
            partial(_eigenvalues, rows[: size // 30], seconds, real=False),
            partial(_batch, rows, seconds, real=False),
            partial(_process, bench, file, seconds, "--complex"),
        )
        report.against(f"degree {degree}", [peer], [(batch, target), (process, target)])
    if not shutil.which("mpsolve"):
        print("MPSolve skipped: install the package mpsolve")
        return
    p, file = inputs.uniform(2000, 10**6)(random.Random(1)).coeffs(), DATA / "random.pol"
    file.write_text("Degree=2000;\nMonomial;\nReal;\nInteger;\n\n" + "".join(f"{c}\n" for c in p))

    def mpsolve() -> Timing:
        command, output = ["mpsolve", "-j1", "-Ga", "-o16", "-Ob", str(file)], DATA / "roots.txt"
        elapsed = median_seconds(partial(run_into, command, output), seconds)
        return Timing("mpsolve -j1", elapsed, [len(output.read_text().splitlines())])

    peer, process = in_turn(mpsolve, partial(_process, bench, file, seconds, "--complex"))
    report.against("degree 2,000", [peer], [(process, 8)])
