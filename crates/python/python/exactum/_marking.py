"""Marking answers that are written in LaTeX."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from numbers import Number
from typing import Literal

from . import _native
from ._native import Session, Value
from .errors import LimitError, TimedOut, Undecided


@dataclass(frozen=True)
class Mark:
    """What was found of an answer. It is true for `equal` and false for `different`.

    For `unknown` and `unreadable`, `bool()` raises `Undecided`. If the two are different and have
    symbols, `counterexample` has values at which they differ.
    """

    verdict: Literal["equal", "different", "unknown", "unreadable"]
    reason: str
    counterexample: dict[str, Value] | None = None

    def __bool__(self) -> bool:
        if self.verdict not in ("equal", "different"):
            raise Undecided(str(self))
        return self.verdict == "equal"

    def __hash__(self) -> int:
        return hash((self.verdict, self.reason))

    def __str__(self) -> str:
        return f"{self.verdict}: {self.reason}"


def _latex(text: object) -> str:
    """Tables of answers have numbers among their strings, and `None` or NaN for an empty cell."""
    if isinstance(text, str):
        return text
    if isinstance(text, Value):
        return text.latex()
    if text is None or isinstance(text, Number) and text != text:
        return ""
    if isinstance(text, int) and not isinstance(text, bool):
        # `str` limits the length of an integer.
        return str(Decimal(text))
    if isinstance(text, Number):
        return str(text).replace("e+", "E").replace("e-", "E-").replace("j", "i")
    raise TypeError(f"an answer is a string of LaTeX or a number, not '{type(text).__name__}'")


def mark(
    reference: object,
    answer: object,
    *,
    tolerance: float | None = None,
    digits: int | None = None,
    assume: str | Iterable[str] = (),
    up_to_constant: bool = False,
    same_domain: bool = False,
    extract: bool = False,
    decimal_comma: bool = False,
    time_limit: float | None = 3,
) -> Mark:
    """Compares an answer with a reference, both in LaTeX. No text makes it raise an exception.

    Where a number has a decimal point, `tolerance` accepts a relative error and `digits` agreement
    to so many significant digits. `assume` takes conditions in LaTeX. `up_to_constant` accepts a
    constant difference, and `same_domain` requires equal domains. `extract` takes the last box or
    "final answer" out of each text. `decimal_comma` reads 0,5 as a half. `time_limit` is in seconds.
    """
    if digits is not None and digits < 1:
        raise ValueError("the number of digits must be at least 1")
    options = {
        "tolerance": tolerance,
        "digits": digits,
        "assume": [_latex(c) for c in ([assume] if isinstance(assume, str | Value) else assume)],
        "up_to_constant": up_to_constant,
        "same_domain": same_domain,
        "extract": extract,
        "decimal_comma": decimal_comma,
        "time_limit": time_limit,
    }
    try:
        verdict, reason, point = _native.mark(_latex(reference), _latex(answer), options)
    except (TimedOut, LimitError) as stop:
        return Mark("unknown", stop.message)
    return Mark(verdict, reason, {name: Session().evaluate(text) for name, text in point} or None)
