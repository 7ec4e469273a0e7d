"""The section on builds outside the checkout, which do not see .cargo/config.toml."""

import json
import os
import shutil
import subprocess
import tarfile
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

from . import report
from .bench import ROOT, Bench, Timing, Word, build, in_turn
from .inputs import Family

BUILDS = ROOT / "target" / "install"

MANIFEST = """\
[package]
name = "dependent"
edition = "2024"

[dependencies]
polycool = "0.4"
rand = {{ version = "0.10", default-features = false, features = ["chacha"] }}
rayon = "1"
zerocount = {{ path = {path}, default-features = false }}
"""


def three_routes(bench: Bench) -> None:
    """cargo install --git, the packaged crate, and a dependent crate, against the checkout"""
    with tempfile.TemporaryDirectory() as outside:
        install(Path(outside))
    compare(bench)


def install(outside: Path) -> None:
    """Builds the three executables under `BUILDS`. The first is made from the last commit."""
    env = {name: value for name, value in os.environ.items() if not name.endswith("RUSTFLAGS")}
    env["CARGO_TARGET_DIR"] = str(BUILDS)

    def cargo(*arguments: Word, folder: Path = outside) -> None:
        subprocess.run(["cargo", *map(str, arguments)], cwd=folder, env=env, check=True)

    cargo("install", "--force", "--root", BUILDS / "git", "--git", ROOT.as_uri())

    shutil.rmtree(BUILDS / "package", ignore_errors=True)
    cargo("package", "--allow-dirty", "--no-verify", folder=ROOT)
    with tarfile.open(next(BUILDS.glob("package/*.crate"))) as archive:
        archive.extractall(outside, filter="data")
    crate = next(outside.glob("zerocount-*"))
    cargo("install", "--force", "--root", BUILDS / "crate", "--path", crate)

    dependent = outside / "dependent"
    shutil.copytree(ROOT / "benches" / "library", dependent / "src")
    (dependent / "Cargo.toml").write_text(MANIFEST.format(path=json.dumps(str(crate))))
    cargo("generate-lockfile", folder=dependent)
    shutil.copy(build(dependent, env=env)["dependent"], BUILDS / "dependent")


def compare(bench: Bench) -> None:
    family = Family(300, 2000)
    binaries = [bench.binary, BUILDS / "git/bin/zerocount", BUILDS / "crate/bin/zerocount"]
    harnesses = [bench.harness, BUILDS / "dependent"]

    def process(binary: Path, method: str) -> Timing:
        return replace(bench, binary=binary).process(family.jsonl, method, seconds=0.3)

    def library(harness: Path, method: str) -> Timing:
        return replace(bench, harness=harness).library(family.text, method, seconds=0.3)

    for method in ("sturm", "auto"):
        for run, builds, names in (
            (process, binaries, ["cargo install --git", "cargo package"]),
            (library, harnesses, ["dependent crate"]),
        ):
            checkout, *routes = in_turn(*(partial(run, path, method) for path in builds))
            ours = [(replace(t, name=name), 0.8) for t, name in zip(routes, names, strict=True)]
            report.against(checkout.name, [replace(checkout, name="checkout")], ours)
