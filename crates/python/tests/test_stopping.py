"""Long calls: the time limit, Ctrl-C and the interpreter lock."""

import signal
import threading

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
