"""The section on single polynomials, each in a process of its own."""

import json
import shutil
from functools import partial

from . import report
from .bench import DATA, Bench, Word, median_seconds, run_into
from .families import FAMILIES

SHORT: list[list[str]] = [
    ["count", "x^2 - 2"],
    ["count", "x^2001 - 3x^7 + x - 1", "--range", "(1e-100000,inf)"],
    ["count", "(x-1)^2 (x^30+x+1) + 1e-30000"],
    ["count", "x^1000 + 2(2^100 x - 1)^2"],
    ["count", "(3x-1)^20 + 1e-30000"],
    ["count", "x^20000 - 2(10x-1)^2"],
    ["locate", "(x-1)^2 - 2e-100000"],
    ["locate", "x^129 - ((2^1024-1)x - 1)^2"],
    ["locate", "x^2000000 - 2", "--digits", "50"],
    ["count", "x^10000 - 3x^4000 + x - 1", "--method", "sturm"],
    ["count", "1e30000x^50 - 3x^20 + x + 1e-30000", "--method", "sturm"],
]
LONG: list[tuple[str, str, int]] = [
    ("count", "mandelbrot", 2047),
    ("count", "laguerre", 2000),
    ("roots", "laguerre", 1000),
]


def short_inputs(bench: Bench) -> None:
    """short inputs with deep clusters or high degrees, and one hard polynomial on two threads"""

    def seconds(command: list[str]) -> float:
        return median_seconds(partial(run_into, command, DATA / "answer.json"), 0.7 * bench.effort)

    def ours(question: str, *words: Word, jobs: int = 1) -> float:
        return seconds(bench.command(*words, question=question, jobs=jobs))

    print(f"{report.duration(seconds([shutil.which('true') or 'true'])):>10}  an empty program")
    for words in SHORT:
        print(f"{report.duration(ours(*words)):>10} ", *words, flush=True)
    file = DATA / "family.jsonl"
    for question, name, degree in LONG:
        coefficients = [str(c) for c in FAMILIES[name](degree, 0).coeffs()]
        file.write_text(json.dumps({"coeffs": coefficients}) + "\n")
        one, two = (ours(question, file, jobs=jobs) for jobs in (1, 2))
        gain = f"{one / two:.2f}x on two threads"
        print(f"{report.duration(one):>10}  {question} {name}, {degree}: {gain}")
