"""Times zerocount and its peers on the same polynomials, and checks that their answers agree.

Everything runs on one thread unless a section says otherwise. A peer works through the
polynomials in order until its share of the time is used; the column `n` says how many it did.
"""

import argparse
import os
import sys
from pathlib import Path

# Read once, when numpy is first imported.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

from comparison import (
    batches,
    chebyshev,
    hard,
    install,
    line,
    mpsolve,
    plane,
    plot,
    roots,
    routes,
    stability,
    standard,
)
from comparison.bench import DATA, ROOT, Bench, build

SECTIONS = {
    "table1": line.table1,
    "degree-1000": line.degree_1000,
    "chains": line.chains,
    "scaling": line.scaling,
    "small": line.small,
    "real-rooted": line.real_rooted,
    "routes": routes.by_kind,
    "mpsolve": mpsolve.folder,
    "plane": plane.disk_and_enclose,
    "stability": stability.beside_count,
    "margin": stability.margins,
    "roots": roots.beside_count,
    "polycool": roots.polycool,
    "eigvals": roots.eigvals,
    "one-call": roots.one_call,
    "complex": roots.complex_roots,
    "families": standard.roots,
    "family-counts": standard.counts,
    "hard": hard.short_inputs,
    "chebyshev": chebyshev.series,
    "threads": batches.threads,
    "stream": batches.stream,
    "npy": batches.npy,
    "python": batches.python,
    "install": install.three_routes,
    "plot": plot.time_against_degree,
}
ON_REQUEST = ("install", "plot")


def main() -> None:
    summaries = (f"  {name:12} {section.__doc__}" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="sections:\n" + "\n".join(summaries),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "sections", nargs="*", metavar="SECTION", help="default: all but the last two"
    )
    parser.add_argument("--effort", type=float, default=1, help="multiplies every share of time")
    parser.add_argument("--mpsolve", type=Path, metavar="FOLDER", help="a folder of .pol files")
    parser.add_argument("--build-only", action="store_true", help="build, and time nothing")
    options = parser.parse_args()
    for name in options.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section {name}; choose from {', '.join(SECTIONS)}")

    sys.set_int_max_str_digits(0)
    DATA.mkdir(parents=True, exist_ok=True)
    built = build(ROOT, "--bins", "--bench", "library")
    bench = Bench(options.effort, options.mpsolve, built["library"], built["zerocount"])
    if not options.build_only:
        for name in options.sections or [name for name in SECTIONS if name not in ON_REQUEST]:
            print(f"\n== {name}: {SECTIONS[name].__doc__}")
            SECTIONS[name](bench)


if __name__ == "__main__":
    main()
