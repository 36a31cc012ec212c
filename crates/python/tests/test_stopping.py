"""Long calls: the time limit, Ctrl-C, the interpreter lock and forks."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable

import pytest

import exactum as ex

ENDLESS = "sum(sum(mod(j*k, 7), j, 1, 10^6), k, 1, 10^6)"


def test_the_time_limit_raises_and_leaves_the_session_usable() -> None:
    session = ex.Session(time_limit=0.1)
    session.evaluate("a = 3")
    with pytest.raises(ex.TimedOut, match="0.1 s"):
        session.evaluate(f"a = {ENDLESS}")
    assert session.evaluate("a") == 3
    with pytest.raises(ex.Undecided):
        ex.evaluate(ENDLESS, time_limit=0.01)


def test_ctrl_c_stops_a_call_while_other_threads_run() -> None:
    # The timer's thread can run only if the call has released the lock.
    timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            ex.evaluate(ENDLESS)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert ex.sqrt(4) == 2


def test_threads_share_values_but_not_assumptions() -> None:
    x = ex.symbol("x")
    ex.assume(x > 0)
    seen: list[str] = []
    thread = threading.Thread(target=lambda: seen.append(str(abs(x))))
    thread.start()
    thread.join()
    assert (seen, str(abs(x))) == (["abs(x)"], "x")


# Each spends over a second in one call into FLINT.
ONE_LONG_CALL: dict[str, Callable[[], object]] = {
    "named": lambda: ex.evaluate("is_prime(10^600 + 543)"),
    "defined": lambda: ex.evaluate("g(10^6)"),
    "operator": lambda: ex.Value(3**6_000_000 + 2) / (5**4_000_000 + 2),
}


@pytest.mark.parametrize("name", ONE_LONG_CALL)
def test_a_long_call_into_flint_is_left_behind_at_the_time_limit(name: str) -> None:
    with ex.Session(time_limit=0.05) as session:
        session.evaluate("g(n) = approx(gamma(pi), n)")
        with pytest.raises(ex.TimedOut):
            ONE_LONG_CALL[name]()


def test_other_threads_run_during_arithmetic_on_huge_numbers() -> None:
    top, bottom = ex.evaluate("3^2000000 + 2"), ex.evaluate("5^1400000 + 2")
    beats = 0
    finished = threading.Event()

    def beat() -> None:
        nonlocal beats
        while not finished.wait(0.001):
            beats += 1

    thread = threading.Thread(target=beat)
    thread.start()
    before = beats
    quotient = top / bottom
    during = beats - before
    finished.set()
    thread.join()
    assert during > 5 and quotient > 0


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_fork_while_other_threads_work_leaves_the_child_usable() -> None:
    # Nearly all of this work is the making and dropping of atoms, which takes shared locks.
    work = "len([sin(k) + log(k + pi) for k in 1..300])"
    finished = threading.Event()

    def keep_working() -> None:
        while not finished.is_set():
            ex.evaluate(work)

    threads = [threading.Thread(target=keep_working) for _ in range(2)]
    for thread in threads:
        thread.start()
    try:
        for _ in range(40):
            child = multiprocessing.get_context("fork").Process(target=ex.evaluate, args=(work,))
            child.start()
            child.join(30)
            child.kill()
            assert child.exitcode == 0
    finally:
        finished.set()
        for thread in threads:
            thread.join()
