"""Times the functions of `lambdify` beside SymPy's, on a million points."""

import time
import timeit
from collections.abc import Callable
from typing import Any

import numpy as np
import sympy

import exactum

FORMULAS = [
    "2*x + 1",
    "x^5 - 3*x^3 + x - 7",
    "sin(x)/x",
    "exp(-x^2/2)*cos(3*x)",
    "(x^2 + 1)/(x - 2)",
    "sqrt(x^2 + 1)*log(x^2 + 1)",
    "cases(x > 1: log(x), x < -1: 1/x, else: x^2)",
    "erf(x) + gamma(x)",
]
POINTS = np.linspace(-4, 4, 1_000_000)


def seconds(function: Callable[..., Any]) -> float:
    with np.errstate(all="ignore"):
        return min(timeit.repeat(lambda: function(POINTS), timer=time.process_time, number=1, repeat=15))


def main() -> None:
    x = exactum.symbol("x")
    print(f"{'formula':<46} {'exactum, ms':>12} {'SymPy, ms':>10} {'speed-up':>9}")
    for text in FORMULAS:
        value = exactum.Value(text)
        ours = seconds(exactum.lambdify(x, value))
        theirs = seconds(sympy.lambdify(exactum.to_sympy(x), exactum.to_sympy(value)))
        print(f"{text:<46} {ours * 1e3:>12.2f} {theirs * 1e3:>10.2f} {theirs / ours:>9.2f}")


if __name__ == "__main__":
    main()
