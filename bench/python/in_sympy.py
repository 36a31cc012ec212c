"""Runs a script of exactum's language in SymPy, as far as SymPy has the means."""

import ast
import operator
import re
from collections.abc import Callable
from typing import Any

import sympy

Names = dict[str, Any]

_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
    ast.Not: sympy.Not,
    ast.And: sympy.And,
    ast.Or: sympy.Or,
    ast.Lt: sympy.Lt,
    ast.LtE: sympy.Le,
    ast.Gt: sympy.Gt,
    ast.GtE: sympy.Ge,
    ast.Eq: sympy.Eq,
    ast.NotEq: sympy.Ne,
}
_SIDES = {"left": "-", "right": "+"}


def are_equal(a: Any, b: Any) -> Any:
    """SymPy's own test: `True`, `False` or `None`."""
    if isinstance(a, list) or isinstance(b, list):
        alike = isinstance(a, list) and isinstance(b, list) and len(a) == len(b)
        return alike and all(are_equal(x, y) for x, y in zip(a, b, strict=True))
    return a == b or (isinstance(a, sympy.Expr) and isinstance(b, sympy.Expr) and a.equals(b))


def _limit(e: Any, x: Any, point: Any, side: Any = None) -> Any:
    try:
        value = sympy.limit(e, x, point, _SIDES.get(str(side), "+-"))
    except ValueError:
        return sympy.nan
    return sympy.nan if value is sympy.zoo or isinstance(value, sympy.AccumBounds) else value


def _substitute(e: Any, **values: Any) -> Any:
    if isinstance(e, list):
        return [_substitute(entry, **values) for entry in e]
    return e.subs({x: values[x.name] for x in e.free_symbols if x.name in values}, simultaneous=True).doit()


def _over_range(function: Any) -> Callable[..., Any]:
    return lambda e, *bounds: function(e, bounds if len(bounds) > 1 else bounds[0])


_SAME_NAME = (
    "sqrt cbrt real_root exp log sin cos tan cot sec csc asin acos atan atan2 sinh cosh tanh asinh acosh "
    "atanh acot asec acsc coth sech csch acoth asech acsch "
    "re im arg floor gamma erf erfc erfi zeta gcd lcm binomial factorial diff pi"
).split()
_NAMES: Names = {name: getattr(sympy, name) for name in _SAME_NAME} | {
    "abs": sympy.Abs,
    "ceil": sympy.ceiling,
    "conj": sympy.conjugate,
    "e": sympy.E,
    "equivalent": are_equal,
    "false": sympy.false,
    "i": sympy.I,
    "inf": sympy.oo,
    "integrate": _over_range(sympy.integrate),
    "is_finite": lambda x: x.is_finite,
    "is_integer": lambda x: sympy.simplify(x).is_integer,
    "is_rational": lambda x: sympy.simplify(x).is_rational,
    "is_real": lambda x: sympy.simplify(x).is_real,
    "len": lambda entries: sympy.Integer(len(entries)),
    "limit": _limit,
    "log10": lambda x: sympy.log(x, 10),
    "max": sympy.Max,
    "min": sympy.Min,
    "mod": sympy.Mod,
    "product": _over_range(sympy.product),
    "series": lambda e, x, point, order: sympy.series(e, x, point, order).removeO(),
    "sgn": sympy.sign,
    "solve": lambda c, x: sorted(sympy.solve(c, x), key=sympy.N),
    "span": lambda first, last: [sympy.Integer(k) for k in range(first, last + 1)],
    "subs": _substitute,
    "sum": _over_range(sympy.summation),
    "true": sympy.true,
    "uinf": sympy.zoo,
    "undefined": sympy.nan,
}


def parse(script: str) -> list[ast.stmt]:
    """Raises `SyntaxError` for what has no like in Python's syntax."""
    text = re.sub(r"(\w+)\((\w+)\) = ", r"\1 = lambda \2: ", script.replace("^", "**"))
    text = re.sub(r"in ([-\w]+)\.\.([-+\w]+)", r"in span(\1, \2)", text)
    text = re.sub(
        r"\b(\d+(?:\.\d+)?e-?\d+|\d+\.\d+)\b", r"'\1'", re.sub(r"(\w+)!(?!=)", r"factorial(\1)", text)
    )
    return ast.parse(text).body


def _call(node: ast.Call, names: Names) -> Any:
    name = ast.unparse(node.func)
    if name in ("sum", "product"):
        bound = ast.unparse(node.args[1])
        first, last = (_value(argument, names) for argument in node.args[2:])
        if first.is_Integer and last.is_Integer:
            terms = [_value(node.args[0], names | {bound: k}) for k in _NAMES["span"](first, last)]
            return (sympy.Add if name == "sum" else sympy.Mul)(*terms)
        names = names | {bound: sympy.Symbol(bound, integer=True)}
    arguments = [_value(argument, names) for argument in node.args]
    return names[name](*arguments, **{str(key.arg): _value(key.value, names) for key in node.keywords})


def _compared(relation: ast.cmpop, a: Any, b: Any) -> Any:
    if isinstance(relation, ast.Eq | ast.NotEq):
        equal = are_equal(a, b)
        if isinstance(a, list) or equal or (equal is False and not (a.free_symbols or b.free_symbols)):
            return sympy.S(bool(equal) == isinstance(relation, ast.Eq))
    return _OPERATORS[type(relation)](a, b)


def _value(node: ast.AST, names: Names) -> Any:
    match node:
        case ast.Constant(value):
            return sympy.Rational(value)
        case ast.Name(name):
            return names[name] if name in names else sympy.Symbol(name, real=True)
        case ast.BinOp(left, operation, right):
            return _OPERATORS[type(operation)](_value(left, names), _value(right, names))
        case ast.UnaryOp(sign, operand):
            return _OPERATORS[type(sign)](_value(operand, names))
        case ast.BoolOp(connective, parts):
            return _OPERATORS[type(connective)](*(_value(part, names) for part in parts))
        case ast.Compare(left, relations, rights):
            sides = [_value(side, names) for side in [left, *rights]]
            return sympy.And(*map(_compared, relations, sides, sides[1:]))
        case ast.List(entries):
            return [_value(entry, names) for entry in entries]
        case ast.ListComp(entry, [ast.comprehension(ast.Name(name), source)]):
            return [_value(entry, names | {name: value}) for value in _value(source, names)]
        case ast.Subscript(entries, index):
            return _value(entries, names)[_value(index, names) - 1]
        case ast.Lambda(parameters, body):
            return lambda argument: _value(body, names | {parameters.args[0].arg: argument})
        case ast.Call():
            return _call(node, names)
    raise NotImplementedError(ast.dump(node))


def run(statements: list[ast.stmt]) -> Any:
    """The last answer. Raises an exception where SymPy does, or has no such function."""
    names = dict(_NAMES)
    for statement in statements:
        match statement:
            case ast.Assign([ast.Name(name)], value):
                names[name] = _value(value, names)
            case ast.Expr(value):
                names["ans"] = _value(value, names)
    return names["ans"]
