"""Computer algebra whose answers are proved or unknown, never wrong.

>>> import exactum as ex
>>> ex.sqrt(2) * ex.sqrt(3) == ex.sqrt(6)
True
>>> x = ex.symbol("x")
>>> x / x
cases(x != 0: 1)

Each function of the language is here under its own name, and `evaluate` takes the language itself.
"""

import builtins as _builtins

from . import functions
from ._calls import apply as _apply
from ._lambdify import lambdify
from ._marking import Mark, mark
from ._native import VERSION as __version__
from ._native import Session, Value, evaluate, from_latex, symbol
from ._plot import plot
from ._sympy import from_sympy, to_sympy
from .errors import (
    DomainError,
    Error,
    LimitError,
    NamingError,
    ParseError,
    RealSymbolWarning,
    RoundedFloatWarning,
    TimedOut,
    TrapError,
    Undecided,
)
from .functions import *  # noqa: F403


class _Infinity(Value):
    """Plain infinity. Calling it makes one with an identity of its own, as in the language."""

    def __call__(self, *direction: object) -> Value:
        return Value(_apply("inf", *direction))


pi = Value("pi")
e = Value("e")
i = Value("i")
euler_gamma = Value("euler_gamma")
inf = _Infinity("inf")
uinf = Value("uinf")
undefined = Value("undefined")
unknown = Value("unknown")
empty = Value("empty")


def symbols(names: str, *, integer: bool = False) -> tuple[Value, ...]:
    """A symbol for each of the names, which are separated by spaces or commas."""
    return tuple(symbol(name, integer=integer) for name in names.replace(",", " ").split())


__all__ = [
    "DomainError",
    "Error",
    "LimitError",
    "Mark",
    "NamingError",
    "ParseError",
    "RealSymbolWarning",
    "RoundedFloatWarning",
    "Session",
    "TimedOut",
    "TrapError",
    "Undecided",
    "Value",
    "__version__",
    "e",
    "empty",
    "euler_gamma",
    "evaluate",
    "from_latex",
    "from_sympy",
    "i",
    "inf",
    "lambdify",
    "mark",
    "pi",
    "plot",
    "symbol",
    "symbols",
    "to_sympy",
    "uinf",
    "undefined",
    "unknown",
]
# `from exactum import *` leaves Python's own `sum`, `abs`, `float` and their like as they are.
__all__ += [name for name in functions._NAMES if name != "inf" and not hasattr(_builtins, name)]
