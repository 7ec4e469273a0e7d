"""The sections on stability."""

import json
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from . import inputs, report
from .bench import DATA, Bench, Timing, in_turn, median_seconds, run_into, with_peak
from .inputs import Family


def beside_count(bench: Bench) -> None:
    """disk, half-plane and definite as multiples of count, and disk at high degrees"""
    library = partial(bench.library, seconds=0.2)
    for degree, size, target in ((5, 20_000, 3), (300, 1000, 12)):
        run = partial(library, inputs.raw(inputs.normal(size, degree)), width=degree + 1)
        targets = dict.fromkeys(("disk", "half-plane"), float(target))
        report.beside_count(f"degree {degree}, normal", run, targets, agree=False)
    for t in (100, 1000):
        run = partial(library, Family(300, 1000, t).text)
        targets = dict.fromkeys(("disk", "half-plane", "definite"), 40.0)
        report.beside_count(f"degree 300, Table 1, t = {t}", run, targets, agree=False)
    print("disk at ten times the degree, as whole processes")
    file, before = DATA / "long.npy", None
    for degree in (10**4, 10**5, 10**6):
        np.save(file, inputs.normal(3, degree))
        command, peak = with_peak(bench.command(file, "--order", "ascending", question="disk"))
        seconds = median_seconds(partial(run_into, command, DATA / "answers.jsonl"), bench.effort)
        ratio = report.at_most(seconds / before, 15) if before else ""
        report.row(Timing(f"degree {degree:,}", seconds / 3, [0] * 3), f"{peak():.0f} MB  {ratio}")
        before = seconds


def _from_reflections(draw: np.random.Generator) -> NDArray[np.float64]:
    """A linear predictor: Levinson's recursion on random reflection coefficients."""
    p = np.ones(1)
    for reflection in draw.uniform(-0.3, 0.3, 50):
        p = np.append(0, p) + reflection * np.append(p[::-1], 0)
    return p


def _with_pairs(roots: NDArray[np.complex128]) -> NDArray[np.float64]:
    return np.asarray(np.poly(np.concatenate([roots, roots.conj()])).real[::-1])


KINDS: list[tuple[str, str, Callable[[np.random.Generator], NDArray[np.float64]]]] = [
    ("disk", "linear predictors", _from_reflections),
    (
        "disk",
        "random roots within 0.9",
        lambda draw: _with_pairs(draw.uniform(0.2, 0.9, 25) * np.exp(1j * draw.uniform(0, 3, 25))),
    ),
    (
        "half-plane",
        "random roots on the left",
        lambda draw: _with_pairs(draw.uniform(-2, -0.2, 25) + 1j * draw.uniform(0, 2, 25)),
    ),
    ("definite", "normal", lambda draw: draw.normal(size=51)),
]


def margins(bench: Bench) -> None:
    """a margin at degree 50 beside one verdict under half the least margin, as whole processes"""
    file, output, size = DATA / "margins.npy", DATA / "answers.jsonl", 60

    def process(question: str, name: str, *options: str) -> Timing:
        command = bench.command(file, "--order", "ascending", *options, question=question)
        seconds = median_seconds(partial(run_into, command, output), 0.2 * bench.effort)
        return Timing(name, seconds / size, [0] * size)

    for question, title, polynomial in KINDS:
        draw = np.random.default_rng(50)
        np.save(file, [polynomial(draw) for _ in range(size)])
        for kind, option in (("absolute", "--tolerance"), ("relative", "--relative-tolerance")):
            margin = partial(process, question, f"{kind} margin", "--margin", kind)
            margin()
            lines = output.read_text().splitlines()
            least = min(float(json.loads(line)["margin"]["from"]) for line in lines)
            verdict = partial(process, question, "verdict", option, f"{least / 2:.3g}")
            whole, one = in_turn(margin, verdict)
            print(f"{question}, {title}")
            report.row(one)
            report.row(whole, report.at_most(whole.seconds / one.seconds, 20))
