"""The sections on counting real zeros."""

import statistics
import subprocess
from functools import partial

from . import inputs, peers, report
from .bench import Bench, in_turn, with_peak
from .inputs import Family


def table1(bench: Bench) -> None:
    """the degree-300 rows of Table 1, under each method"""
    targets = {"sturm": (25, 20), "subdivision": (400, 150), "auto": (400, 150)}
    for t, a in ((100, 10_000), (1000, 100_000)):
        family, within = Family(300, 2000, t), f"(-{a},{a})"
        shares = {peers.DESCARTES: 3.0, peers.PARI: 0.5}
        # One polynomial takes the exact chains several seconds, so only one row pays for it.
        shares |= {peers.STURM: 0.5} if t == 100 else {}
        others = [peers.on_family(name, family, s * bench.effort) for name, s in shares.items()]
        ours = []
        for method, (library, process) in targets.items():
            ours.append((bench.library(family.text, method, within=within, seconds=0.4), library))
            timing = bench.process(family.jsonl, method, "--range", within, seconds=0.4)
            ours.append((timing, process))
        report.against(f"degree 300, t = {t}", others, ours)


def degree_1000(bench: Bench) -> None:
    """Table 1's family at degree 1,000"""
    family = Family(1000, 1000)
    shares = {peers.DESCARTES: 8, peers.PARI: 2}
    others = [peers.on_family(name, family, s * bench.effort) for name, s in shares.items()]
    ours = [(bench.library(family.text), None), (bench.process(family.jsonl), 1000)]
    report.against("degree 1,000", others, ours)


def chains(bench: Bench) -> None:
    """the whole process under sturm, from degree 300 to 10,000"""
    for degree, size, target in ((300, 2000, 80), (1000, 200, 100)):
        family = Family(degree, size)
        peer, ours = in_turn(
            partial(peers.on_family, peers.DESCARTES, family, degree / 300 * bench.effort),
            partial(bench.process, family.jsonl, "sturm"),
        )
        report.against(f"degree {degree:,}", [peer], [(ours, target)])
    before = None
    sizes = {312: 2000, 625: 500, 1250: 200, 2500: 60, 5000: 20, 10_000: 8}
    files = [Family(degree, size).jsonl for degree, size in sizes.items()]
    timings = in_turn(*(partial(bench.process, file, "sturm") for file in files))
    for degree, file, ours in zip(sizes, files, timings, strict=True):
        report.check_agreement(ours, bench.process(file, seconds=0.01))
        ours.name = f"degree {degree:,}"
        report.row(ours, report.at_most(ours.seconds / before, 6) if before else "")
        before = ours.seconds


def scaling(bench: Bench) -> None:
    """degrees 1,000 to 100,000, with the peak memory of one polynomial"""
    before = None
    for degree, size in ((1000, 1000), (10_000, 200), (100_000, 40)):
        family = Family(degree, size)
        library = bench.library(family.text)
        remark = ""
        if before:
            growth = library.seconds / before
            remark = f"{growth:.1f}x the last {report.verdict(growth <= 15, '15x')}"
        before = library.seconds
        print(f"degree {degree:,}")
        report.row(library, remark)
        process = bench.process(family.jsonl)
        report.check_agreement(library, process)
        command, peak = with_peak(bench.command(family.jsonl))
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        met = process.seconds < 0.05 and peak() < 100
        report.row(process, f"{peak():.0f} MB {report.verdict(met, '50 ms, 100 MB')}")


def small(bench: Bench) -> None:
    """each degree from 1 to 8, with integers up to 10 and up to 100"""
    counter = peers.flint_counter("")
    print("degree  bound      FLINT  zerocount")
    for bound in (10, 100):
        for degree in range(1, 9):
            draw = inputs.uniform(degree, bound)
            file, polynomials = inputs.ordinary(f"small-{degree}-{bound}", 10_000, draw)
            peer = peers.in_one_loop("FLINT", counter, polynomials, 0.2 * bench.effort)
            ours = bench.library(file, seconds=0.2)
            report.check_agreement(peer, ours)
            times = (f"{report.duration(timing.seconds):>10}" for timing in (peer, ours))
            ratio = report.at_least(peer.seconds / ours.seconds, 1)
            print(f"{degree:6} {bound:6}", *times, ratio, flush=True)


def real_rooted(bench: Bench) -> None:
    """1,000 polynomials of degree 80 with 80 real roots, of three kinds"""
    for draw in (inputs.integer_roots, inputs.rational_roots, inputs.symmetric_matrix):
        file, polynomials = inputs.ordinary(draw.__name__, 1000, draw)
        bits = statistics.mean(max(c.bit_length() for c in p) for p in polynomials)
        others = [
            peers.on_ordinary(name, counter, polynomials, bench.effort)
            for name, counter in peers.ORDINARY_PEERS.items()
        ]
        title = f"{draw.__name__.replace('_', ' ')}, {bits:.0f} bits"
        report.against(title, others, [(bench.library(file), 1)])
