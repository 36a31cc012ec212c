"""Polynomials in a form that floats can work out.

exactum expands `(x - 100)**8`, and near 100 the terms of that cancel to noise.
"""

from ._native import Session
from ._tree import Node, nodes

# Lower degrees lose few digits, and higher ones would take long to factor.
_DEGREES = range(3, 200)


def _is_power(part: Node) -> bool:
    base, exponent = part.operands
    return base.is_leaf and exponent.is_leaf and exponent.head.isdigit()


def _degree(part: Node) -> int | None:
    """The highest exponent in a polynomial, and None for anything else."""
    if part.is_leaf or not part.symbols:
        return 0
    if part.head == "^":
        return int(part.operands[1].head) if _is_power(part) else None
    if part.head not in ("+", "-", "*") and (part.head != "/" or part.operands[1].symbols):
        return None
    degrees = [_degree(operand) for operand in part.operands]
    return None if None in degrees else max(degree or 0 for degree in degrees)


def _size(part: Node) -> int:
    return 1 + sum(map(_size, part.operands)) if part.symbols else 1


def _shortest(polynomial: Node, degree: int) -> Node:
    """As it is, in factors, or in powers of the distance from the mean of its roots."""
    text = polynomial.text()
    scripts = [f"factor({text})"]
    if len(polynomial.symbols) == 1:
        (x,) = polynomial.symbols
        coefficients = f"coefficients({text}, {x})"
        mean = f"re(-{coefficients}[{degree}]/({degree}*{coefficients}[{degree + 1}]))"
        scripts.append(f"series({text}, {x}, {mean}, {degree + 1})")
    values = [Session().evaluate(script) for script in scripts]
    return min([polynomial, *(nodes(value)[-1] for value in values if value.kind == "expression")], key=_size)


def centred(parts: list[Node]) -> Node:
    """The last of the parts, each of which comes after its operands."""
    done: dict[Node, Node] = {}
    for part in parts:
        degree = _degree(part) if part.head == "+" and part.symbols and not part.is_leaf else None
        if degree is not None and degree in _DEGREES and len(part.operands) > 2:
            done[part] = _shortest(part, degree)
        else:
            operands = tuple(done[operand] for operand in part.operands)
            done[part] = Node(part.head, operands, part.symbols, part.is_leaf) if operands else part
    return done[parts[-1]]
