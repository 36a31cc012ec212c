"""Conversion to and from SymPy, which is imported only when it is needed."""

import functools
import operator
import re
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from . import functions
from ._calls import apply, call
from ._extras import need
from ._native import Value, compute, symbol
from ._protocols import parse_integer
from ._surprises import check_rounding, warn
from .errors import Error, RealSymbolWarning

_SAME_NAME = (
    "exp log sin cos tan cot sec csc asin acos atan atan2 sinh cosh tanh asinh acosh atanh "
    "re im arg floor gamma erf erfc erfi zeta binomial coth sech csch acot asec acsc acoth asech acsch "
    "digamma polygamma harmonic beta polylog li elliptic_k elliptic_e fibonacci"
).split()
# exactum's name for each function of SymPy's.
_FUNCTIONS = {name: name for name in _SAME_NAME} | {
    "Abs": "abs",
    "Chi": "chi",
    "Ci": "ci",
    "Ei": "ei",
    "Implies": "implies",
    "LambertW": "lambert_w",
    "Max": "max",
    "Min": "min",
    "Mod": "mod",
    "Shi": "shi",
    "Si": "si",
    "besseli": "bessel_i",
    "besselj": "bessel_j",
    "besselk": "bessel_k",
    "bessely": "bessel_y",
    "ceiling": "ceil",
    "conjugate": "conj",
    "fresnelc": "fresnel_c",
    "fresnels": "fresnel_s",
    "loggamma": "log_gamma",
    "sign": "sgn",
    "uppergamma": "gamma_upper",
}
# With a second argument these are other functions.
_OF_ONE_ARGUMENT = ("bernoulli", "elliptic_e", "fibonacci", "harmonic")
_OF_REAL_SYMBOLS = ("Abs", "arg", "conjugate", "im", "re", "sign")
_WITH_CUTS = ("log", "asin", "acos", "atan", "asinh", "acosh", "atanh")
_CONSTANTS = {
    "BooleanFalse": "false",
    "BooleanTrue": "true",
    "Catalan": "catalan()",
    "ComplexInfinity": "uinf",
    "EmptySet": "empty",
    "EulerGamma": "euler_gamma",
    "Exp1": "e",
    "GoldenRatio": "(1 + sqrt(5))/2",
    "ImaginaryUnit": "i",
    "Infinity": "inf",
    "NaN": "undefined",
    "NegativeInfinity": "-inf",
    "Pi": "pi",
    "Reals": "interval(-inf, inf)",
}
# The nodes that are an expression in their arguments `a` and `b`.
_FORMULAS = {
    "AccumulationBounds": "interval(a, b)",
    "Equality": "a == b",
    "GreaterThan": "a >= b",
    "LessThan": "a <= b",
    "Not": "not a",
    "Pow": "a^b",
    "StrictGreaterThan": "a > b",
    "StrictLessThan": "a < b",
    "Unequality": "a != b",
    "bernoulli": "(-1)^a*bernoulli(a)",
    "coth": "cosh(a)/sinh(a)",
    "csch": "1/sinh(a)",
    "factorial": "gamma(a + 1)",
    "lowergamma": "gamma(a) - gamma_upper(a, b)",
    "sech": "1/cosh(a)",
}
_FOLDS: dict[str, Callable[[Value, Value], Any]] = {
    "Add": operator.add,
    "And": operator.and_,
    "Mul": operator.mul,
    "Or": operator.or_,
    "Union": lambda a, b: apply("union", a, b),
}

# The latest SymPy symbol of each name, so that a round trip gives the user's own back.
_known_symbols: dict[str, Any] = {}


def _own_symbol(node: Any) -> Value:
    """A name that the language cannot have, such as `e` or `x_{1}`, becomes `e_` or `x_1_`."""
    name = node.name
    while True:
        while _known_symbols.get(name, node).name != node.name:
            name += "_"
        try:
            ours = symbol(name, integer=bool(node.is_integer))
        except Error:
            plain = re.sub(r"[^A-Za-z0-9]+", "_", re.sub(r"[{}\\]", "", name)).strip("_")
            name = f"{'s' * (not plain[:1].isalpha())}{plain}_"
        else:
            _known_symbols[name] = node
            return ours


def _depends_on_realness(node: Any, value: Value) -> bool:
    """Whether this step may have come out otherwise for complex symbols."""
    name = type(node).__name__
    if name in _OF_REAL_SYMBOLS:
        return True
    if name in ("Equality", "Unequality", "And", "Or"):
        return value.kind == "truth" and any(
            getattr(x, "rel_op", "") in ("==", "!=") for x in (node, *node.args)
        )
    if name not in _WITH_CUTS and (name != "Pow" or node.exp.is_integer or not node.base.free_symbols):
        return False
    heads = {head for head, count in value._postfix() if count is not None}
    kept = {"^", "sqrt", "cbrt", "exp"} if name == "Pow" else {name}
    return bool(heads & {"abs", "sgn"} or not heads & kept)


def _warn_of_surprises(node: Any, value: Value) -> None:
    doubtful = sorted(str(free) for free in node.free_symbols if free.is_real is None)
    if doubtful and _depends_on_realness(node, value):
        message = (
            f"`{doubtful[0]}` is taken to be real in `{node}`, as all of exactum's symbols are; "
            "declare it with real=True, or write it as x + I*y with real x and y"
        )
        warn(RealSymbolWarning(message))


def _warn_of_floats(expression: Any) -> None:
    sympy = need("sympy")
    places = [expression] if expression.free_symbols else [power.exp for power in expression.atoms(sympy.Pow)]
    for number in {number for place in places for number in place.atoms(sympy.Float)}:
        ratio = sympy.Rational(number)
        check_rounding(Fraction(int(ratio.p), int(ratio.q)), number._prec)


def from_sympy(expression: Any) -> Value:
    """The value of a SymPy expression, condition, closed interval or matrix.

    A symbol becomes a real one, or an integer one; its other assumptions are dropped. A `Float` has
    its exact binary value. Either gives a warning where it is likely to matter.
    A node with no counterpart raises `TypeError`.
    """
    names = [free.name for free in getattr(expression, "free_symbols", ()) if free.is_Symbol]
    for name in names:
        if names.count(name) > 1:
            raise TypeError(f"two different SymPy symbols are called '{name}'")
    if hasattr(expression, "atoms"):
        _warn_of_floats(expression)
    return _converted(expression)


def _converted(expression: Any) -> Value:
    sympy = need("sympy")
    if isinstance(expression, sympy.MatrixBase):
        return Value(apply("matrix", [[_converted(entry) for entry in row] for row in expression.tolist()]))
    if not isinstance(expression, sympy.Basic):
        if isinstance(expression, str):
            raise TypeError("from_sympy takes a SymPy object, not 'str'; use exactum.evaluate")
        return Value(expression)
    value = Value(_from_node(sympy, expression))
    if expression.args and not (expression.is_Add or expression.is_Mul):
        _warn_of_surprises(expression, value)
    return value


def _from_node(sympy: Any, node: Any) -> object:
    name = type(node).__name__
    if isinstance(node, sympy.Rational | sympy.Float):
        ratio = sympy.Rational(node)
        return Fraction(int(ratio.p), int(ratio.q))
    if name == "Symbol":
        if node.is_real is False:
            raise TypeError(f"exactum's symbols are real, and the SymPy symbol '{node.name}' is not")
        return _own_symbol(node)
    if isinstance(node, sympy.core.function.AppliedUndef):
        apply("function", name)
        return apply(name, *map(_converted, node.args))
    if name in _OF_ONE_ARGUMENT and len(node.args) > 1:
        raise TypeError(f"exactum has no counterpart of the SymPy node '{name}' with two arguments")
    if name in _CONSTANTS:
        return Value(_CONSTANTS[name])
    if name in _FOLDS:
        return functools.reduce(lambda a, b: Value(_FOLDS[name](a, b)), map(_converted, node.args))
    if name in _FORMULAS:
        return compute(_FORMULAS[name], dict(zip("ab", map(_converted, node.args), strict=False)))
    if name in _FUNCTIONS:
        return apply(_FUNCTIONS[name], *map(_converted, node.args))
    if name == "Piecewise":
        return call("cases", [(_converted(arm.cond), _converted(arm.expr)) for arm in node.args], {})
    if name == "Interval":
        if not node.is_closed:
            raise TypeError("exactum's intervals are closed, and this SymPy 'Interval' is not")
        return apply("interval", _converted(node.start), _converted(node.end))
    if name == "FiniteSet":
        return apply("union", *map(_converted, node.args))
    if name == "ComplexRootOf":
        return _from_root(node)
    if name == "Derivative":
        return functools.reduce(
            lambda e, x: apply("diff", e, _converted(x)), node.variables, _converted(node.expr)
        )
    if name == "Integral" and all(len(limits) != 2 for limits in node.limits):
        integral = _converted(node.function)
        for limits in node.limits:
            integral = apply("integrate", integral, *map(_converted, limits))
        return integral
    if name == "Limit":
        side = {"+": ["right"], "-": ["left"]}.get(str(node.args[3]), [])
        return apply("limit", *map(_converted, node.args[:3]), *([] if node.args[2].is_infinite else side))
    raise TypeError(f"exactum has no counterpart of the SymPy node '{name}'")


def _from_root(node: Any) -> Any:
    """Both systems number the real roots alike, but the others must be told by their digits."""
    x = symbol("x")
    polynomial = functools.reduce(lambda p, c: p * x + _converted(c), node.poly.all_coeffs(), Value(0))
    if node.is_real:
        return apply("root", polynomial, node.index + 1)
    roots, digits = [root for root, _ in apply("roots", polynomial)], 15
    while len(roots) > 1:
        near = _converted(node.eval_approx(digits))
        roots = [root for root in roots if abs(root - near) * 10 ** (digits - 3) <= abs(near)]
        digits *= 2
    return roots[0]


def _root(sympy: Any, polynomial: Any, number: Any) -> Any:
    (x,) = polynomial.free_symbols
    if not sympy.Poly(polynomial, x).domain.is_Numerical:
        raise TypeError("SymPy has no counterpart of a root of a polynomial with irrational coefficients")
    ours = apply("root", _converted(polynomial), int(number))
    roots = sympy.Poly(polynomial, x).all_roots()
    return next(root for root in roots if _converted(root) == ours)


def _builders(sympy: Any) -> dict[str, Callable[..., Any]]:
    """What makes the SymPy object for each head of a printed form."""
    oo = sympy.oo
    return {ours: getattr(sympy, theirs) for theirs, ours in _FUNCTIONS.items()} | {
        "+": sympy.Add,
        "-": operator.neg,
        "*": sympy.Mul,
        "/": operator.truediv,
        "^": sympy.Pow,
        "==": sympy.Eq,
        "!=": sympy.Ne,
        "<": sympy.Lt,
        "<=": sympy.Le,
        ">": sympy.Gt,
        ">=": sympy.Ge,
        "and": sympy.And,
        "or": sympy.Or,
        "not": sympy.Not,
        "cases": lambda *parts: sympy.Piecewise(*zip(parts[1::2], parts[::2], strict=True)),
        # SymPy's first Bernoulli number is 1/2.
        "bernoulli": lambda n: (-1) ** n * sympy.bernoulli(n),
        "catalan": lambda: sympy.Catalan,
        "cbrt": sympy.cbrt,
        "congruent": lambda a, b, m: sympy.Eq(sympy.Mod(a - b, m), 0),
        "diff": sympy.diff,
        "exterior": lambda a, b: sympy.Union(sympy.Interval(-oo, a), sympy.Interval(b, oo)),
        "factorial": sympy.factorial,
        "integrate": lambda e, *limits: sympy.Integral(e, limits),
        "interval": sympy.Interval,
        "is_integer": lambda a: sympy.Eq(a, sympy.floor(a)),
        "is_real": lambda a: sympy.Eq(sympy.im(a), 0),
        "list": lambda *entries: list(entries),
        "matrix": lambda *rows: sympy.Matrix(rows),
        "rat": lambda a: a,
        "real_root": sympy.real_root,
        "root": functools.partial(_root, sympy),
        "sqrt": sympy.sqrt,
        "trunc": lambda a: sympy.sign(a) * sympy.floor(abs(a)),
        "union": sympy.Union,
    }


def _leaf(sympy: Any, text: str, integers: list[str]) -> Any:
    if text[0].isdigit():
        return sympy.Integer(parse_integer(text)) if text.isdigit() else sympy.Rational(text)
    constants = {ours: theirs for theirs, ours in _CONSTANTS.items()}
    if text in ("true", "false", "else"):
        return sympy.S(text != "false")
    if text in constants:
        return getattr(sympy.S, constants[text])
    if text == "unknown":
        raise TypeError("SymPy has no counterpart of 'unknown'")
    known = _known_symbols.get(text)
    if known is not None and bool(known.is_integer) == (text in integers):
        return known
    return sympy.Symbol(text, integer=True) if text in integers else sympy.Symbol(text, real=True)


def to_sympy(value: Any) -> Any:
    """The SymPy object for a value. Cases become a `Piecewise`, and an interval a set.

    A symbol becomes the one of its name that `from_sympy` last saw, or else a real one.
    """
    sympy = need("sympy")
    value = Value(value)
    builders, integers = _builders(sympy), value._integer_symbols()
    stack: list[Any] = []
    for head, count in value._postfix():
        if count is None:
            stack.append(_leaf(sympy, head, integers))
            continue
        if head not in builders and (not head.isidentifier() or head in functions._NAMES):
            raise TypeError(f"SymPy has no counterpart of '{head}'")
        operands = stack[len(stack) - count :]
        del stack[len(stack) - count :]
        stack.append((builders.get(head) or sympy.Function(head))(*operands))
    return stack.pop()
