"""Pickles: round trips, identities, the fixture of each format, and a cluster."""

import copy
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import exactum as ex
from exactum import _native

HERE = Path(__file__).parent
SCRIPTS = [
    "-22/7",
    "3^20000",
    "exp(pi*sqrt(163)) + cbrt(-2)",
    "root(x^5 - x - 1, 2)",
    "(1 + i)*inf",
    "uinf",
    "undefined",
    "unknown",
    "1 < 2",
    "classify(0)",
    "x/x + sqrt(y)",
    "0 < x < y or x == 3",
    "n == 2 (mod 6)",
    "x*inf",
    "rat(x/(x*y))",
    "function(g); diff(g(x^2), x)",
    "matrix([[1, pi], [x, 0]])",
    "[1, [empty, exterior(0, e)], []]",
    "X = interval(1, 2); real_root(X, 3) + atan2(X, interval(0, 1))^-2",
]


@pytest.mark.parametrize("script", SCRIPTS)
def test_every_kind_comes_back(script: str) -> None:
    value = ex.Value(script)
    restored = pickle.loads(pickle.dumps(value))
    assert (restored.kind, str(restored)) == (value.kind, str(value))
    assert copy.deepcopy(value) is value


def test_a_pickle_depends_on_no_session() -> None:
    with ex.Session(model="affine") as session:
        stored = pickle.dumps([-ex.Value(0), ex.symbol("x") + 1, ex.symbol("n", integer=True), ex.inf])
        session.evaluate("x = 5")
        zero, expression, n, infinity = pickle.loads(stored)
        assert [str(zero), str(expression), str(infinity)] == ["-0", "x + 1", "inf"]
        assert ex.is_integer(n) is True


def test_identities_survive_another_process() -> None:
    t, q = ex.interval(0, 1), ex.inf()
    program = (
        "import pickle, sys, exactum as ex; t, q = pickle.load(sys.stdin.buffer);"
        "pickle.dump([1 - t, q, ex.interval(0, 1), ex.inf()], sys.stdout.buffer)"
    )
    run = subprocess.run(
        [sys.executable, "-c", program], input=pickle.dumps([t, q]), capture_output=True, check=True
    )
    complement, same, other_interval, other_infinity = pickle.loads(run.stdout)
    assert str([t * complement, q - same]) == "[interval(0, 1/4), 0]"
    assert str([t - other_interval, q - other_infinity]) == "[interval(-1, 1), undefined]"


def test_the_fixture_of_format_1_still_loads() -> None:
    """The fixture must never be written anew: it stands for the pickles that users keep."""
    saved = pickle.loads((HERE / "fixtures/format-1.pickle").read_bytes())
    x = ex.symbol("x")
    assert saved["number"] == ex.sqrt(2) + ex.log(3) * ex.i
    assert ex.equivalent(saved["cases"], ex.cases((x > 0, 1 / x), otherwise=0))
    assert saved["matrix"] == ex.matrix([[1, ex.pi], [0, 2]])
    assert ex.is_integer(saved["integer"]) is True
    assert str(saved["product"] - saved["interval"] * (1 - saved["interval"])) == "interval(0, 0)"
    assert saved["list"][0] - saved["infinity"] == 0
    assert str(saved["negative zero"]) == "-0"


def test_a_newer_or_damaged_pickle_says_so() -> None:
    with pytest.raises(ex.DomainError, match="newer format 9"):
        pickle.loads(pickle.dumps(ex.pi).replace(b"exactum 1", b"exactum 9"))
    for record in [
        "list 0",
        "value",
        "value [] 1 +",
        "apply sin",
        "unknown 1-1 exact 2",
        "infinity 1 inf",
        "other",
    ]:
        with pytest.raises(ex.DomainError, match="line 2"):
            _native.restore(f"exactum 1\n{record}\n")


def test_a_batch_runs_on_two_worker_processes() -> None:
    run = subprocess.run(
        [sys.executable, HERE.parent / "examples/cluster.py"], capture_output=True, text=True, timeout=300
    )
    assert run.stdout == "12 true, 28 false, 0 undecided\n", run.stderr
