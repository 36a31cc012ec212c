"""The points at which a graph has a pole, a jump or an end, found exactly."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from . import _numeric, _tree
from ._native import Session, Value
from .errors import Error

# Seconds for one question. A picture is worth more than a wait.
_PATIENCE = 2
# More would not be told apart in a picture.
_MOST_BREAKS = 200

_SMOOTH = "+ - * exp sin cos sinh cosh tanh atan asinh abs min max erf erfc erfi si shi".split() + [
    *("fresnel_s", "fresnel_c", "and", "or", "not", "cases", "is_real")
]
_AT_INTEGERS = "floor ceil trunc is_integer gamma factorial log_gamma digamma polygamma harmonic".split()
_AT_ONE = "asin acos atanh acosh zeta li polylog elliptic_k elliptic_e".split()


@dataclass
class Break:
    """The limits from each side and the value; NaN for one that is not real, or was not found."""

    place: float
    left: float
    right: float
    value: float


def _vanishing(part: _tree.Node) -> Iterator[str]:
    """Expressions that are 0 wherever this step may be broken."""
    if part.is_leaf or not part.symbols or part.head in _SMOOTH:
        return
    texts = [operand.text() for operand in part.operands]
    if part.head in _tree.COMPARISONS:
        yield f"{texts[0]} - {texts[1]}"
    elif part.head == "^":
        yield from [] if texts[1].isdigit() else texts[:1]
    elif part.head == "tan":
        yield f"cos({texts[0]})"
    elif part.head == "round":
        yield f"cos(pi*{texts[0]})"
    elif part.head == "mod":
        yield f"sin(pi*{texts[0]}/{texts[1]})"
    elif part.head in _AT_INTEGERS:
        yield f"sin(pi*{texts[-1]})"
    elif part.head in _AT_ONE:
        yield f"{texts[-1]}^2 - 1"
    else:
        yield texts[0] if part.head in ("real_root", "atan2") else texts[-1]


def _real(session: Session, text: str, **names: object) -> float:
    try:
        number = _numeric.nearest(session.copy().evaluate(text, **names))
    except Error:
        return math.nan
    return math.nan if isinstance(number, complex) else number


def breaks(e: Value, x: str, lower: Value, upper: Value) -> tuple[list[Break], list[Value]]:
    """The breaks in order, and the expressions whose zeros may be more breaks but were not found."""
    session, parts = Session(time_limit=_PATIENCE), _tree.nodes(e)
    places: dict[float, Value] = {}
    unsolved = []
    for text in dict.fromkeys(text for part in parts for text in _vanishing(part)):
        question = f"solve({text} == 0 and lower_ <= {x} <= upper_, {x})"
        try:
            zeros = session.copy().evaluate(question, lower_=lower, upper_=upper)
        except Error:
            zeros = None
        if isinstance(zeros, list) and len(places) + len(zeros) <= _MOST_BREAKS:
            places.update((float(zero), zero) for zero in zeros)
        else:
            unsolved.append(Value(session.evaluate(text)))
    found = []
    for place, exact in sorted(places.items()):
        left, right, value = (
            _real(session, question, e_=e, p_=exact)
            for question in (f"limit(e_, {x}, p_, left)", f"limit(e_, {x}, p_, right)", f"subs(e_, {x} = p_)")
        )
        if not left == right == value:
            found.append(Break(place, left, right, value))
    return found, unsolved
