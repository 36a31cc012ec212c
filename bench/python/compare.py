"""Times the Python package beside `fractions.Fraction`, SymPy and mpmath, in one run."""

import argparse
import json
import math
import random
import signal
import statistics
import sys
import time
import timeit
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import in_sympy
import mpmath
import sympy

import exactum

CASE_FILES = {
    "numbers": ["numbers.tsv"],
    "calculus": ["calculus.tsv", "antiderivatives.tsv", "reported-calculus.tsv"],
}
# A case is run again until it has had this many seconds, or this many runs.
REPEAT_FOR, MOST_RUNS = 0.3, 5


@dataclass
class Row:
    """The time is `None` for a system that did not give the right answer."""

    suite: str
    name: str
    exactum: float | None
    peer: float | None


class TimeCap(BaseException):
    """Not an `Exception`, which SymPy catches in many places."""


def arithmetic() -> Iterator[Row]:
    def seconds(statement: str, make: Callable[[Fraction], object]) -> float:
        names = {"a": make(Fraction(22, 7)), "b": make(Fraction(-5, 12))}
        return min(timeit.repeat(statement, globals=names, number=20_000, repeat=7)) / 20_000

    for statement in ["a + b", "a - b", "a * b", "a / b", "a + 3", "a ** 2", "a < b", "a == b"]:
        yield Row("arithmetic", statement, seconds(statement, exactum.Value), seconds(statement, Fraction))


def digits() -> Iterator[Row]:
    """Fifty digits of a root or an integral, beside mpmath's unproved ones.

    Both have their quadrature nodes from an earlier call, and neither keeps a result. exactum reads
    the text each time, and mpmath is given a compiled function.
    """
    problems = [
        ("root_between", "cos(x) - x", 0, 1),
        ("root_between", "exp(x) + x^3 - 5", 1, 2),
        ("root_between", "log(x) - sin(x)", 2, 3),
        ("root_between", "erf(x) - 1/2", 0, 1),
        ("integrate", "sin(sin(x))", 0, 1),
        ("integrate", "x^x", 1, 2),
        ("integrate", "exp(x)/(1 + x^4)", -1, 3),
        ("integrate", "sqrt(2 + cos(x^2))", 0, 2),
    ]
    for name, formula, low, high in problems:
        function = eval(f"lambda x: {formula.replace('^', '**')}", dict(vars(mpmath)))
        ours = partial(exactum.evaluate, f"approx({name}({formula}, x, {low}, {high}), 50)")
        theirs = partial(mpmath.quad if name == "integrate" else mpmath.findroot, function, (low, high))
        with mpmath.workdps(50):
            agrees = abs(mpmath.mpf(str(ours())) - theirs()) < 1e-47
            times = [
                min(timeit.repeat(work, timer=time.process_time, number=5, repeat=9)) / 5
                for work in (ours, theirs)
            ]
        yield Row("digits", f"{name[:4]} {formula}", times[0] if agrees else None, times[1])


def best_time(work: Callable[[], Any], is_right: Callable[[Any], bool], cap: float) -> float | None:
    def stop(*_: object) -> None:
        raise TimeCap

    signal.signal(signal.SIGALRM, stop)
    times: list[float] = []
    try:
        while sum(times) < REPEAT_FOR and len(times) < MOST_RUNS:
            sympy.core.cache.clear_cache()
            signal.setitimer(signal.ITIMER_REAL, cap)
            start = time.process_time()
            answer = work()
            times.append(time.process_time() - start)
        return min(times) if is_right(answer) else None
    except (TimeCap, Exception):
        return None
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def is_expected(answer: Any, expected: str) -> bool:
    """Whether a SymPy value is what a case asks for."""
    if expected.startswith("~"):
        parts = [sympy.Float(part, 30) for part in f"{expected[1:]},0".split(",")]
        wanted = parts[0] + sympy.I * parts[1]
        return bool(abs(sympy.N(answer, 30) - wanted) <= 1e-19 * (abs(wanted) or 1))
    return any(answer == in_sympy.run(in_sympy.parse(choice)) for choice in expected.split(" | "))


def plain(answer: Any) -> Any:
    """An answer in a simplest form, which exactum's always is."""
    if isinstance(answer, list):
        return [plain(entry) for entry in answer]
    return sympy.simplify(answer) if isinstance(answer, sympy.Basic) and answer.args else answer


def case(suite: str, name: str, script: str, expected: str, cap: float) -> Row:
    def our_answer() -> str:
        value = exactum.Value(script)
        return str(exactum.approx(value, 30) if expected.startswith("~") else value)

    def their_answer() -> Any:
        answer = in_sympy.run(statements)
        return sympy.N(answer, 30) if expected.startswith("~") else plain(answer)

    ours = best_time(our_answer, lambda text: is_expected(in_sympy.run(in_sympy.parse(text)), expected), cap)
    try:
        statements = in_sympy.parse(script)
    except SyntaxError:
        return Row(suite, name, ours, None)
    return Row(suite, name, ours, best_time(their_answer, lambda answer: is_expected(answer, expected), cap))


def cases(suite: str, shared: Path, cap: float, stride: int) -> Iterator[Row]:
    """Leaves out the cases about errors, about `unknown` and about the look of an answer."""
    for file in CASE_FILES[suite]:
        lines = (shared / "cases" / file).read_text(encoding="utf-8").splitlines()
        for number, line in list(enumerate(lines, 1))[::stride]:
            script, _, expected = line.partition("\t")
            if expected and not line.startswith("#") and not expected.startswith(("/", "error", "unknown")):
                yield case(suite, f"{file}:{number}", script, expected, cap)


def rubi(shared: Path, cap: float, stride: int, sample: int | None) -> Iterator[Row]:
    """Any closed form counts for SymPy. Those of exactum are judged by `check-integrals`."""
    lines = (shared / "public" / "rubi.tsv").read_text(encoding="utf-8").splitlines()[::stride]
    for text in random.Random(0).sample(lines, min(sample, len(lines))) if sample else lines:
        integrand, _, name = text.split("\t")
        script = f"integrate({integrand}, x)"
        ours = best_time(partial(printed, script), lambda answer: "unknown" not in answer, cap)
        theirs = best_time(
            partial(in_sympy.run, in_sympy.parse(script)), lambda answer: not answer.has(sympy.Integral), cap
        )
        yield Row("rubi", name, ours, theirs)


def printed(script: str) -> str:
    return str(exactum.Value(script))


def rows_of(suite: str, shared: Path, cap: float, stride: int, sample: int | None) -> Iterator[Row]:
    return rubi(shared, cap, stride, sample) if suite == "rubi" else cases(suite, shared, cap, stride)


def summary(suite: str, rows: list[Row]) -> dict[str, Any]:
    ratios = [row.peer / row.exactum for row in rows if row.exactum and row.peer]
    return {
        "suite": suite,
        "rows": len(rows),
        "right_in_exactum": sum(row.exactum is not None for row in rows),
        "right_in_both": len(ratios),
        "geometric_mean_speed_up": round(statistics.geometric_mean(ratios), 2) if ratios else None,
        "least_speed_up": round(min(ratios), 2) if ratios else None,
        "most_seconds_in_exactum": round(max((row.exactum or 0 for row in rows if row.peer), default=0), 4),
    }


def line(row: Row) -> str:
    ours, theirs = (math.nan if seconds is None else seconds * 1e6 for seconds in (row.exactum, row.peer))
    return f"{row.name:<28} {ours:>12.2f} {theirs:>14.2f} {theirs / ours:>10.1f}".replace("nan", "  -")


def main() -> None:
    own = {"arithmetic": arithmetic, "digits": digits}
    suites = [*own, *CASE_FILES, "rubi"]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", metavar="SUITE", help=f"of {', '.join(suites)}; by default all")
    parser.add_argument(
        "--shared", type=Path, default=Path("../shared"), help="the folder with cases/ and public/"
    )
    parser.add_argument("--cap", type=float, default=20, help="seconds for one case (default 20)")
    parser.add_argument("--quick", action="store_true", help="every tenth case, with a cap of 1 s")
    parser.add_argument("--sample", type=int, metavar="N", help="N of Rubi's problems, the same each time")
    parser.add_argument("--json", action="store_true", help="print JSON; the table goes to standard error")
    arguments = parser.parse_args()
    for suite in arguments.suites:
        if suite not in suites:
            parser.error(f"there is no suite {suite!r}")
    if set(arguments.suites or suites) - set(own) and not arguments.shared.is_dir():
        parser.error(f"there is no folder {arguments.shared}; see --shared")
    cap, stride = (1, 10) if arguments.quick else (arguments.cap, 1)
    sample = arguments.sample
    table = sys.stderr if arguments.json else sys.stdout

    print(f"{'row':<28} {'exactum, us':>12} {'peer, us':>14} {'speed-up':>10}", file=table)
    report: dict[str, Any] = {"sympy": sympy.__version__, "rows": [], "suites": []}
    for suite in arguments.suites or suites:
        rows = []
        for row in own[suite]() if suite in own else rows_of(suite, arguments.shared, cap, stride, sample):
            print(line(row), file=table, flush=True)
            rows.append(row)
        report["rows"] += map(asdict, rows)
        report["suites"].append(summary(suite, rows))
    for figures in report["suites"]:
        print(", ".join(f"{key.replace('_', ' ')} {value}" for key, value in figures.items()), file=table)
    if arguments.json:
        print(json.dumps(report, indent=1))


if __name__ == "__main__":
    main()
