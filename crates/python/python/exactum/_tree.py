"""The printed form of a value as a tree, in which equal parts are one object."""

from dataclasses import dataclass

from ._native import Value

COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
_CONSTANTS = "pi e i euler_gamma inf uinf undefined unknown empty true false else".split()
_INFIX = ("+", "*", "/", "^", "and", "or", *COMPARISONS)
# These are numbers, though a symbol is written in them.
_BINDING = ("root", "root_near", "root_between", "integrate")


@dataclass(frozen=True, eq=False)
class Node:
    head: str
    operands: tuple["Node", ...]
    symbols: frozenset[str]
    is_leaf: bool

    def text(self) -> str:
        """In the language."""
        parts = [operand.text() for operand in self.operands]
        if self.is_leaf:
            return self.head
        if self.head in _INFIX:
            return f"({f' {self.head} '.join(parts)})"
        if self.head in ("-", "not"):
            return f"({self.head} {parts[0]})"
        if self.head == "cases":
            parts = [f"{guard}: {value}" for guard, value in zip(parts[::2], parts[1::2], strict=True)]
        inside = ", ".join(parts)
        return {"list": f"[{inside}]", "matrix": f"matrix([{inside}])"}.get(
            self.head, f"{self.head}({inside})"
        )


def nodes(value: Value) -> list[Node]:
    """The distinct parts, each after its operands, so that the whole comes last."""
    known: dict[tuple[str, tuple[Node, ...] | None], Node] = {}
    stack: list[Node] = []
    for head, count in value._postfix():
        operands = tuple(stack[len(stack) - (count or 0) :])
        del stack[len(stack) - len(operands) :]
        if count is None:
            symbols = frozenset(() if head[0].isdigit() or head in _CONSTANTS else [head])
        else:
            symbols = frozenset[str]().union(*(operand.symbols for operand in operands))
            symbols = frozenset() if head in _BINDING and len(symbols) == 1 else symbols
        node = Node(head, operands, symbols, count is None)
        stack.append(known.setdefault((head, None if count is None else operands), node))
    return list(known.values())
