"""A Python call as an expression of the language."""

import functools
from collections.abc import Mapping, Sequence
from typing import Any, cast

from ._native import Value, compute
from ._surprises import check_float
from .errors import DomainError

_TAKE_ARMS = ("cases", "is_coherent")
_BIND_A_SYMBOL = ("diff", "integrate", "limit", "limit_set", "product", "series", "sum")
# These take one symbol or a list of them, at this place among their arguments.
_BIND_SYMBOLS = {"exists": 0, "forall": 0, "infimum": 1, "solve": 1, "supremum": 1}


def _is_symbol(argument: object) -> bool:
    return isinstance(argument, Value) and argument._symbol() is not None


def _steps(name: str, arguments: Sequence[object]) -> list[Sequence[object]] | None:
    """The variables of a call in SymPy's manner, each with what goes with it, from the innermost."""
    if name not in ("diff", "integrate", "product", "sum"):
        return None
    steps: list[Sequence[object]] = []
    for argument in arguments:
        if isinstance(argument, tuple | list):
            steps.append(argument)
        elif _is_symbol(argument) and (name == "diff" or name == "integrate" and len(arguments) == 2):
            steps.append((argument,))
        elif name == "diff" and steps and len(steps[-1]) == 1:
            steps[-1] = (*steps[-1], argument)
        else:
            return None
    return steps if len(steps) > 1 or steps and steps[0] is arguments[0] else None


def _as_condition(equation: object) -> object:
    """To `solve`, an expression stands for the equation that it is 0."""
    if isinstance(equation, list | tuple):
        return [_as_condition(part) for part in equation]
    return equation == 0 if isinstance(equation, Value) and equation.kind == "expression" else equation


def _check_floats(arguments: Sequence[object]) -> None:
    if any(isinstance(x, Value) and x.kind in ("expression", "cases", "condition") for x in arguments):
        for argument in arguments:
            check_float(argument)


class _Writer:
    """Gives each operand a name, and remembers it."""

    def __init__(self) -> None:
        self.operands: dict[str, object] = {}

    def text(self, argument: object) -> str:
        if isinstance(argument, str):
            return argument
        # A symbol goes by its own name, so that a sum or an integral can bind it.
        name = argument._symbol() if isinstance(argument, Value) else None
        if name is None:
            name = f"argument_{len(self.operands) + 1}_"
        self.operands[name] = argument
        return name

    def names(self, argument: object) -> str:
        if isinstance(argument, tuple | list):
            return f"[{', '.join(map(self.text, argument))}]"
        return self.text(argument)

    def arm(self, argument: object) -> str:
        if isinstance(argument, str):
            return argument
        if not isinstance(argument, tuple | list) or len(argument) != 2:
            raise TypeError(f"an arm is a pair (condition, value), not '{type(argument).__name__}'")
        return f"{self.text(argument[0])}: {self.text(argument[1])}"


def call(name: str, arguments: Sequence[object], keywords: Mapping[str, object]) -> Any:
    """The value of the language's function `name`. A string is an argument in the language."""
    if steps := None if keywords else _steps(name, arguments[1:]):
        return functools.reduce(lambda inner, step: apply(name, inner, *step), steps, arguments[0])
    if name == "solve" and arguments:
        arguments = [_as_condition(arguments[0]), *arguments[1:]]
    _check_floats([*arguments, *keywords.values()])
    place = 1 if name in _BIND_A_SYMBOL else _BIND_SYMBOLS.get(name)
    if place is not None and len(arguments) > place:
        given = arguments[place]
        is_list = name in _BIND_SYMBOLS and isinstance(given, tuple | list)
        for bound in cast(Sequence[object], given) if is_list else [given]:
            if not (isinstance(bound, str) or _is_symbol(bound)):
                which = ("first", "second")[place]
                raise DomainError(f"the {which} argument of `{name}` must be a symbol, not `{bound}`")
    writer = _Writer()
    if name in _TAKE_ARMS:
        parts = [writer.arm(argument) for argument in arguments]
        if list(keywords) == ["otherwise"]:
            parts.append(f"else: {writer.text(keywords['otherwise'])}")
            keywords = {}
    else:
        parts = [(writer.names if k == place else writer.text)(a) for k, a in enumerate(arguments)]
    if keywords and name != "subs":
        raise TypeError(f"{name}() got an unexpected keyword argument '{next(iter(keywords))}'")
    parts += [f"{symbol} = {writer.text(value)}" for symbol, value in keywords.items()]
    return compute(f"{name}({', '.join(parts)})", writer.operands)


def apply(name: str, *arguments: object) -> Any:
    return call(name, arguments, {})
