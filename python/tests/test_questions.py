"""The answers, the policy and the errors."""

import doctest
import importlib
import pickle
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
import zerocount
from zerocount import InvalidError, UndecidedError, Zero

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("name", ["", "._questions", "._batch", ".dask"])
def test_docstrings(name):
    failed, tried = doctest.testmod(importlib.import_module("zerocount" + name))
    assert tried > 0 == failed


def test_manual():
    runner = doctest.DocTestRunner()
    for name in ("README.md", "docs/python.md", "docs/stability.md"):
        # A closing fence would be read as output.
        page = (ROOT / name).read_text(encoding="utf-8").replace("```", "")
        runner.run(doctest.DocTestParser().get_doctest(page, {}, name, name, 0))
    assert runner.tries > 0 == runner.failures


def test_stubs_match_the_extension(tmp_path):
    assert Path(zerocount.__file__).with_name("py.typed").exists()
    command = [sys.executable, "-m", "mypy.stubtest", "zerocount._core"]
    subprocess.run([*command, "--mypy-config-file", ROOT / "mypy.ini"], cwd=tmp_path, check=True)


def test_unbounded_zeros():
    f = "[-1,1]x + 1"
    assert (zerocount.count(f), zerocount.count(f, projective=True)) == (2, 1)
    infinity = Decimal("inf")
    assert zerocount.locate(f) == [Zero(-infinity, -1, None), Zero(1, infinity, None)]


def test_locate_gives_more_digits_than_the_decimal_context():
    (zero,) = zerocount.locate("(3x - 1)^2", digits=50)
    assert zero == Zero(Decimal("0." + "3" * 50), Decimal("0." + "3" * 49 + "4"), 2)


def test_witnesses_can_be_passed_back():
    family = "z^2 + [-0.5,0.5]z + [0.2,0.9]"
    assert zerocount.disk(family).stable
    assert zerocount.disk(zerocount.disk(family, "0.9").witness, "0.9").inside < 2
    assert zerocount.half_plane("s^3 + [2,3]s^2 + [1,2]s + [1,3]").witness == [3, 1, 2, 1]

    verdict = zerocount.definite("x^3 - 3x + [1,3]")
    first, second = map(zerocount.count, verdict.witnesses)
    assert (verdict.same, verdict.count) == (False, None)
    assert first != second


def test_regions_name_their_counts():
    roots = zerocount.disk("z (z^2 + 4)(z - 3)^3", 2)
    assert (roots.inside, roots.on, roots.outside) == (1, 2, 3)
    roots = zerocount.half_plane("(s + 1)(s^2 + 4)(s - 3)^3")
    assert (roots.left, roots.on, roots.right) == (1, 2, 3)


def test_discs_hold_the_roots():
    discs = [cluster.discs[0] for cluster in zerocount.enclose("(x - 1)^2 + 4")]
    assert sorted(round(disc.im) for disc in discs) == [-2, 2]
    assert all((d.re - 1) ** 2 + (abs(d.im) - 2) ** 2 <= d.radius**2 < 1e-10 for d in discs)


def test_explanations():
    p = "x^5 - x - 3"
    assert "-252869/256" not in zerocount.explain(p, (0, 2))
    assert "-252869/256" in zerocount.explain(p, (0, 2), exact=True)
    assert "hadamard" in zerocount.explain(p, errors=True)
    long = [k * k % 17 - 8 for k in range(40)]
    assert len(zerocount.explain(long, full=True)) > len(zerocount.explain(long))
    assert "Schelin" in zerocount.explain_disk(p, 2)
    with pytest.raises(InvalidError, match="ordinary"):
        zerocount.explain_disk("x - [1,2]")


CLOSE = "(x^2 - 2)(x^2 - 2 - 1e-60)(x^7 + x + 3)"


@pytest.mark.parametrize("method", ["auto", "sturm", "subdivision"])
def test_policy(method):
    assert zerocount.count(CLOSE, method=method, max_bits=None, timeout=60) == 5
    with pytest.raises(UndecidedError, match="f64"):
        zerocount.count(CLOSE, method=method, max_tier="f64")
    with pytest.raises(UndecidedError, match="64 bits"):
        zerocount.count(CLOSE, method=method, max_tier="mpfr", max_bits=64)


@pytest.mark.parametrize(
    "policy", [{"method": "newton"}, {"max_tier": "f32"}, {"max_bits": -1}, {"timeout": -1}]
)
def test_invalid_policies(policy):
    with pytest.raises(InvalidError, match=str(*policy.values())):
        zerocount.count("x", **policy)


def test_a_misspelt_keyword_is_refused():
    with pytest.raises(TypeError, match="time_out"):
        zerocount.count("x", time_out=1)


def test_errors_name_the_place_and_cross_processes():
    with pytest.raises(ValueError, match="column 3: a power must be a whole number") as caught:
        zerocount.count("x^2.5")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(copy, zerocount.Error)
    assert (str(copy), copy.column) == (str(caught.value), 3)
