import math
import multiprocessing
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from pathlib import Path

import pytest

import exactum as ex

PAIRS = [(r"\sqrt{%d}" % (4 * n), r"2\sqrt{%d}" % (n + n % 2)) for n in range(1, 41)]  # noqa: UP031


def test_a_mark_is_a_truth_only_if_it_is_proved() -> None:
    assert ex.mark(r"\frac12", "0.5") and not ex.mark(r"\frac13", "0.333")
    for answer, verdict in [("1/2x", "unknown"), (r"\frac{", "unreadable"), ("\ud800", "unreadable")]:
        mark = ex.mark("x/2", answer)
        assert mark.verdict == verdict and mark.counterexample is None
        with pytest.raises(ex.Undecided, match=verdict):
            bool(mark)


def test_a_counterexample_can_be_put_in_and_pickled() -> None:
    mark = pickle.loads(pickle.dumps(ex.mark("(x+y)^2", "x^2+y^2")))
    assert ex.from_latex("(x+y)^2 - x^2 - y^2").subs(mark.counterexample) != 0


def test_cells_of_a_table_need_not_be_strings() -> None:
    assert ex.mark(0.1, Fraction(1, 10)) and ex.mark(2e-5, "1/50000") and ex.mark(10**5000, "10^{5000}")
    assert ex.mark(ex.sqrt(8), r"2\sqrt2")
    assert [ex.mark(1, empty).verdict for empty in (None, math.nan)] == ["unreadable"] * 2
    with pytest.raises(TypeError, match="'list'"):
        ex.mark("1", ["1"])


def test_options_count_and_the_session_does_not() -> None:
    assert ex.mark(r"\pi", "3.14", digits=3) and ex.mark(r"\pi", "3.14", tolerance=1e-3)
    assert ex.mark("|xy|", "xy", assume=["x > 0", "y > 0"]) and ex.mark("x + C", "x + 1", up_to_constant=True)
    assert not ex.mark("x/x", "1", same_domain=True) and ex.mark("1/2", "0,5", decimal_comma=True)
    ex.assume(ex.symbol("x") > 0)
    assert not ex.mark("|x|", "x")
    with pytest.raises(ValueError, match="never hold"):
        ex.mark("1", "1", assume="x^2 < 0")


def test_a_hard_answer_is_unknown() -> None:
    mark = ex.mark("1", r"\sum_{k=1}^{10^9} \sin(k^2)", time_limit=0.2)
    assert mark.verdict == "unknown"


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_threads_and_forked_workers_agree() -> None:
    expected = [n % 2 == 0 for n in range(1, 41)]
    with ThreadPoolExecutor(4) as threads, multiprocessing.get_context("fork").Pool(2) as pool:
        assert [bool(mark) for mark in threads.map(lambda pair: ex.mark(*pair), PAIRS)] == expected
        assert [bool(mark) for mark in pool.starmap(ex.mark, PAIRS)] == expected


def test_latex_is_read_or_refused_at_its_column() -> None:
    assert ex.from_latex(r"\binom{5}{2} + \frac12") == Fraction(21, 2)
    with pytest.raises(ex.ParseError) as raised:
        ex.from_latex(r"π + \foo")
    assert raised.value.column == 5


def test_the_reward_function_runs_on_a_cluster() -> None:
    script = Path(__file__).parents[1] / "examples/rewards.py"
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=300)
    assert run.stdout == "mean reward 0.75 over 2000 completions\n", run.stderr
