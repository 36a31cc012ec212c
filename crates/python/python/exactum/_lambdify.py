"""A value as a vectorised NumPy function, by way of Python source."""

import functools
import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from . import _numeric, _tree, functions
from ._centring import centred
from ._extras import need
from ._native import Session, Value
from ._tree import COMPARISONS, Node
from .errors import DomainError, Undecided

# Longer expressions are cut into statements, since Python's compiler limits their depth.
_LONGEST_EXPRESSION = 300
# Up to this exponent, multiplying is several times as fast as `pow`, and about as accurate.
_MOST_FACTORS = 16
_DIVIDING = ("/", "^", "log", "log2", "log10", "atan", "atanh", "real_root")


def _power(x: Any, n: int) -> Any:
    if n < 3:
        return x if n == 1 else x * x
    half = _power(x, n // 2)
    square = half * half
    if n % 2:
        square *= x
    return square


def _real(z: Any) -> Any:
    np = need("numpy")
    return np.where(np.imag(z) == 0, np.real(z), math.nan)


def _select(*parts: Any) -> Any:
    np = need("numpy")
    result = np.full(
        np.broadcast_shapes(*map(np.shape, parts)), math.nan, np.result_type(float, *parts[1::2])
    )
    for guard, value in reversed(list(zip(parts[::2], parts[1::2], strict=True))):
        np.copyto(result, value, where=guard)
    return result


class _Poles:
    """Makes NaN of the infinities of a step, if NumPy has just reported a division by zero."""

    def __init__(self) -> None:
        self.is_due = False

    def report(self, _kind: str, _flags: int) -> None:
        self.is_due = True

    def __call__(self, result: Any) -> Any:
        if not self.is_due:
            return result
        self.is_due, np = False, need("numpy")
        return np.where(np.isinf(result), math.nan, result)


class _Program:
    """Source for the parts that have symbols. A part that occurs twice is worked out once."""

    def __init__(self, names: Sequence[str], whole: Node, is_complex: bool) -> None:
        self.is_complex = is_complex
        self.scope: dict[str, Any] = {"np": need("numpy"), "power": _power, "real": _real, "select": _select}
        self.lines: list[str] = []
        self.texts: dict[Node, str] = {}
        self.arguments = {name: f"a{k}" for k, name in enumerate(names)}
        parts = _needed_parts(whole)
        uses = Counter(operand for part in parts for operand in part.operands)
        for part in parts:
            text = self.expression(part)
            if not text.isidentifier() and (uses[part] > 1 or len(text) > _LONGEST_EXPRESSION):
                text = self.stored(text)
            self.texts[part] = text
        head = f"def function(poles, {', '.join(self.arguments.values())}):"
        exec("\n    ".join([head, *self.lines, f"return {self.texts[whole]}"]), self.scope)

    def stored(self, text: str) -> str:
        self.lines.append(f"t{len(self.lines)} = {text}")
        return f"t{len(self.lines) - 1}"

    def named(self, thing: object) -> str:
        self.scope[name := f"c{len(self.scope)}"] = thing
        return name

    def expression(self, part: Node) -> str:
        if _is_constant(part):
            return self.named(_constant(part))
        if part.is_leaf:
            return self.arguments[part.head]
        head, texts = part.head, [self.texts[operand] for operand in part.operands]
        if head in ("+", "*", "and", "or"):
            return self.chain({"and": "&", "or": "|"}.get(head, head), part.operands)
        if head in COMPARISONS:
            a, b = (f"real({x})" if self.is_complex and head[0] in "<>" else x for x in texts)
            return f"({a} {head} {b})"
        if (
            head == "^"
            and part.operands[1].head.isdigit()
            and 0 < int(part.operands[1].head) <= _MOST_FACTORS
        ):
            n = part.operands[1].head
            return f"({texts[0]}**2)" if n == "2" else f"power({texts[0]}, {n})"
        inside = ", ".join(texts)
        forms = {
            "-": "(-{0})",
            "/": "({0} / {1})",
            "not": "np.logical_not({0})",
            "cases": "select({all})",
            "list": "[{all}]",
            "matrix": "[{all}]",
            "rat": "{0}",
            "is_real": "np.isfinite(real({0}))",
            "is_finite": "np.isfinite({0})",
            "is_integer": "(real({0}) % 1 == 0)",
            "congruent": "(real({0} - {1}) % real({2}) == 0)",
        }
        if head in forms:
            text = forms[head].format(*texts, all=inside)
        elif head == "^" or head in functions._NAMES and head not in ("diff", "subs", "integrate", "sum"):
            text = f"{self.named(_numeric.function(head, len(texts), self.is_complex))}({inside})"
        else:
            raise DomainError(f"`{part.text()}` has no numerical value")
        return f"poles({text})" if head in _DIVIDING else text

    def chain(self, sign: str, operands: Sequence[Node]) -> str:
        text = self.texts[operands[0]]
        for operand in operands[1:]:
            term = self.texts[operand]
            text += f" - {term[2:-1]}" if sign == "+" and _is_negated(operand, term) else f" {sign} {term}"
            text = self.stored(text) if len(text) > _LONGEST_EXPRESSION else text
        return f"({text})"


def _is_negated(part: Node, text: str) -> bool:
    return part.head == "-" and text.startswith("(-")


def _is_constant(part: Node) -> bool:
    return not part.symbols and part.head not in ("list", "matrix")


def _constant(part: Node) -> complex | float | bool:
    if part.head == "else":
        return True
    value = Session().evaluate(part.text())
    if isinstance(value, bool):
        return value
    if value.kind == "unknown":
        raise Undecided("a part of the value is unknown")
    if value.kind not in ("number", "special"):
        raise DomainError(f"`{value}` has no numerical value")
    return _numeric.nearest(value)


def _needed_parts(whole: Node) -> list[Node]:
    """Each after its operands. A part with no symbols is not taken apart."""
    done: dict[Node, None] = {}
    pending = [whole]
    while pending:
        part = pending[-1]
        waiting = [] if _is_constant(part) else [x for x in part.operands if x not in done]
        pending += waiting
        if not waiting:
            done[pending.pop()] = None
    return list(done)


def _leaves_the_reals(part: Node) -> bool:
    if _is_constant(part):
        return isinstance(_constant(part), complex)
    return not part.is_leaf and part.head in ("re", "im", "arg", "conj")


def compiled(names: Sequence[str], whole: Node) -> Callable[..., Any]:
    np = need("numpy")
    is_complex = any(map(_leaves_the_reals, _needed_parts(whole)))
    program = functools.cache(lambda is_complex: _Program(names, whole, is_complex).scope["function"])
    program(is_complex)

    def filled(result: Any, shape: tuple[int, ...]) -> Any:
        if isinstance(result, list):
            return [filled(entry, shape) for entry in result]
        result = np.asarray(result)
        return (result if result.shape == shape else np.broadcast_to(result, shape).copy())[()]

    def function(*arguments: object) -> Any:
        if len(arguments) != len(names):
            raise TypeError(f"the function takes ({', '.join(names)}), not {len(arguments)} arguments")
        arrays = [np.asarray(x, complex if np.iscomplexobj(x) else float) for x in arguments]
        poles = _Poles()
        with np.errstate(all="ignore", divide="call", call=poles.report):
            result = program(is_complex or any(map(np.iscomplexobj, arrays)))(poles, *arrays)
        result = filled(result, np.broadcast_shapes(*(array.shape for array in arrays)))
        return np.array(result) if whole.head == "matrix" and not whole.is_leaf else result

    return function


def symbol_name(symbol: object) -> str:
    name = symbol._symbol() if isinstance(symbol, Value) else symbol
    if not isinstance(name, str):
        raise TypeError(f"expected a symbol, not `{symbol}`")
    return name


def checked_tree(names: Sequence[str], e: object) -> Node:
    whole = centred(_tree.nodes(Value(e)))
    if len(set(names)) < len(names):
        raise DomainError("a symbol is given twice")
    if missing := sorted(whole.symbols - set(names)):
        raise DomainError(f"`{missing[0]}` is in the value, but not among the symbols")
    return whole


def lambdify(symbols: Value | str | Iterable[Value | str], e: object) -> Callable[..., Any]:
    """A NumPy function of the symbols, for an expression, cases, a condition, a list or a matrix.

    It gives NaN where there is no value, and never a warning. It works in real floats, and so gives
    NaN where a step is not real, unless an argument is complex or `e` has `i`, `re`, `im`, `arg` or
    `conj` in it. Special functions need SciPy.
    """
    if isinstance(symbols, str):
        symbols = symbols.replace(",", " ").split()
    names = [symbol_name(symbol) for symbol in ([symbols] if isinstance(symbols, Value) else symbols)]
    return compiled(names, checked_tree(names, e))
