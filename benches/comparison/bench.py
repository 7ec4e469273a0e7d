"""Builds zerocount, and times its library and its command line."""

import json
import os
import statistics
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DATA = ROOT / "target" / "bench-data"

Word = str | int | float | Path


@dataclass
class Timing:
    """The seconds for one polynomial, and the answers to those that were timed."""

    name: str
    seconds: float
    answers: list[int]
    #: The shares of answers, chains and steps that needed nothing above f64.
    in_f64: dict[str, str] = field(default_factory=dict)


def compiled(source: str, *flags: str) -> Path:
    """Compiles one of the C files beside this one."""
    output = DATA / Path(source).stem
    command: list[str | Path] = [os.environ.get("CC", "cc"), "-O2", *flags, "-o", output]
    subprocess.run([*command, Path(__file__).with_name(source)], check=True)
    return output


def median_seconds(work: Callable[[], object], seconds: float) -> float:
    """The median time of `work`, repeated for about `seconds`."""
    times: list[float] = []
    while not times or sum(times) < seconds:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def in_turn(*runs: Callable[[], Timing]) -> list[Timing]:
    """The best of four timings of each, made in turn so that a slow spell favours none."""
    rounds = [[run() for run in runs] for _ in range(4)]
    return [min(each, key=lambda timing: timing.seconds) for each in zip(*rounds, strict=True)]


def run_into(command: Sequence[str], output: Path) -> None:
    with output.open("wb") as sink:
        subprocess.run(command, stdout=sink, check=True)


def counts(lines: bytes) -> list[int]:
    return [json.loads(line)["count"] for line in lines.splitlines()]


def build(folder: Path, *options: str, env: Mapping[str, str] | None = None) -> dict[str, Path]:
    """Makes a release build, and gives its executables by name."""
    command = [
        "cargo",
        "build",
        "--release",
        "--locked",
        "--message-format=json-render-diagnostics",
        *options,
    ]
    messages = map(json.loads, subprocess.check_output(command, cwd=folder, env=env).splitlines())
    return {m["target"]["name"]: Path(m["executable"]) for m in messages if m.get("executable")}


@dataclass(frozen=True)
class Bench:
    """The options of a run, and the builds of `library/` and the command line that it times."""

    effort: float
    mpsolve: Path | None
    harness: Path
    binary: Path

    def library(
        self,
        file: Path,
        method: str = "auto",
        *,
        question: str = "count",
        within: str = "(-inf,inf)",
        threads: int = 1,
        seconds: float = 0.7,
        width: int | None = None,
    ) -> Timing:
        """Times the library on a text file, or on raw doubles with `width` pairs in a row."""
        arguments: list[Word] = [question, method, within, threads, seconds * self.effort, file]
        arguments += [width] if width else []
        result = json.loads(subprocess.check_output([self.harness, *map(str, arguments)]))
        in_f64 = {"answers": f"{1 - result['escalated'] / len(result['answers']):.1%}"}
        for what in ("chains", "steps"):
            total, escalated = result[what]
            if total:
                in_f64[what] = f"{1 - escalated / total:.2%}"
        name = f"{question}, {method}, library"
        return Timing(name, result["seconds"], result["answers"], in_f64)

    def command(self, *arguments: Word, jobs: int = 1, question: str = "count") -> list[str]:
        return [str(word) for word in (self.binary, question, "--json", "--jobs", jobs, *arguments)]

    def process(
        self, file: Path, method: str = "auto", *options: str, seconds: float = 0.7
    ) -> Timing:
        """Times `zerocount count` from start to exit, with its output going to a file."""
        command, output = self.command(file, "--method", method, *options), DATA / "answers.jsonl"
        elapsed = median_seconds(partial(run_into, command, output), seconds * self.effort)
        answers = counts(output.read_bytes())
        return Timing(f"count, {method}, process", elapsed / len(answers), answers)


def with_peak(command: Sequence[str]) -> tuple[list[str], Callable[[], float]]:
    """Wraps a command, and gives a function that reads its peak memory in MB once it has run."""
    record = DATA / "peak.txt"
    wrapped = [str(compiled("peak.c")), str(record), *command]
    return wrapped, lambda: int(record.read_text()) / 1e6
