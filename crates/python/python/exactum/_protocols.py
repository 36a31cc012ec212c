"""How a value meets Python's protocols: conversion, rounding, hashing, indexing and formatting."""

import math
import operator
import re
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._calls import apply, call
from ._native import Value, compute
from .errors import Undecided

_SPECIAL_FLOATS = {"inf": math.inf, "-inf": -math.inf, "undefined": math.nan, "-0": -0.0}
_SPECIFICATION = re.compile(
    r"(?P<layout>(?:.?[<>^])?)(?P<flags>[-+ ]?z?#?)(?P<width>\d*)(?P<group>,?)"
    r"(?:\.(?P<precision>\d+))?(?P<type>[eEfFgG%]?)",
    re.DOTALL,
)


def parse_integer(digits: str) -> int:
    """As `int`, but with no limit on the length."""
    if len(digits) <= 600:
        return int(digits)
    if digits.startswith("-"):
        return -parse_integer(digits[1:])
    half = len(digits) // 2
    return parse_integer(digits[:-half]) * int(10**half) + parse_integer(digits[-half:])


def _refusal(value: Value, wanted: str) -> Exception:
    if value.kind == "unknown":
        return Undecided("; ".join(value.notes) or "the value is unknown")
    return TypeError(f"{wanted} needs a finite number, not a value of the kind '{value.kind}'")


def _ratio(value: Value) -> tuple[int, int] | None:
    text = value._rational()
    if text is None:
        return None
    numerator, _, denominator = text.partition("/")
    return parse_integer(numerator), parse_integer(denominator or "1")


def as_integer_ratio(value: Value) -> tuple[int, int]:
    if value.kind != "number":
        raise _refusal(value, "as_integer_ratio()")
    ratio = _ratio(value)
    if ratio is not None:
        return ratio
    if apply("is_rational", value):
        raise OverflowError("the number is too large to write out")
    raise ValueError("the number is not rational")


def truth(value: Value) -> bool:
    if value.kind == "unknown":
        raise _refusal(value, "bool()")
    if value.kind == "condition":
        raise Undecided(f"the truth of `{value}` depends on its symbols; to join conditions use &, | and ~")
    if value.kind in ("matrix", "list", "word"):
        raise TypeError(f"a value of the kind '{value.kind}' is neither true nor false")
    if value.kind == "interval" and apply("is_empty", value):
        return False
    return bool(value != 0)


def hashed(value: Value) -> int:
    """Equal numbers are the same rational, or else round to the same binary64 numbers."""
    if value.kind == "number":
        ratio = _ratio(value)
        return hash(Fraction(*ratio) if ratio else complex(*value._parts() or ()))
    if value.kind in ("matrix", "list"):
        return hash(tuple(tuple(row) if isinstance(row, list) else row for row in value.tolist()))
    if value.kind == "truth":
        return hash(bool(value))
    if value.kind == "special":
        text = str(value)
        return hash(float(text) if text in ("inf", "-inf") else text)
    # The printed text would change with the assumptions.
    return hash(value._stored())


def to_complex(value: Value) -> complex:
    parts = value._parts()
    if parts is None:
        return complex(to_float(value))
    if math.inf in map(abs, parts):
        raise OverflowError("the number is too large for a float")
    return complex(*parts)


def to_float(value: Value) -> float:
    if value.kind != "number":
        if value.kind == "special" and str(value) in _SPECIAL_FLOATS:
            return _SPECIAL_FLOATS[str(value)]
        raise _refusal(value, "float()")
    if not apply("is_real", value):
        raise TypeError("float() needs a real number; use complex()")
    return to_complex(value).real or (-0.0 if value < 0 or str(value) == "-0" else 0.0)


def to_whole(rounding: str, value: Value) -> Any:
    """An `int` for a real number, and else the language's own result."""
    whole = apply(rounding, value)
    if whole.kind != "number" or not apply("is_real", whole):
        return whole
    ratio = _ratio(whole)
    if ratio is None:
        raise OverflowError("the integer is too large to write out")
    return ratio[0]


def to_int(value: Value) -> int:
    whole = to_whole("trunc", value)
    if isinstance(whole, int):
        return whole
    raise TypeError("int() needs a real number") if whole.kind == "number" else _refusal(whole, "int()")


def to_index(value: Value) -> int:
    if value.kind != "number" or not apply("is_integer", value):
        raise TypeError("this exactum.Value is not an integer")
    return as_integer_ratio(value)[0]


def rounded(value: Value, digits: int | None) -> Any:
    if digits is None:
        return to_whole("round", value)
    return compute("round(a*10^b)/10^b", {"a": value, "b": digits})


def entry(value: Value, index: Any) -> Any:
    result = value.tolist()
    for part in index if isinstance(index, tuple) else (index,):
        result = result[operator.index(part) if isinstance(index, tuple) else part]
    return result


def contains(value: Value, member: object) -> bool:
    return bool(apply("contains", value, member))


def _name(symbol: Value | str) -> str:
    name = symbol._symbol() if isinstance(symbol, Value) else symbol
    if not isinstance(name, str):
        raise TypeError(f"only a symbol can be replaced, not `{symbol}`")
    return name


def substitute(
    value: Value, mapping: Mapping[Value | str, object] | None, values: Mapping[str, object] | None
) -> Any:
    named = {_name(symbol): replacement for symbol, replacement in (mapping or {}).items()}
    return call("subs", [value], {**named, **(values or {})})


def _decimal(value: Value, precision: int, style: str) -> Decimal:
    """A real number, rounded once to just the digits that the format shows."""
    if style in ("f", "%"):
        places = precision + (2 if style == "%" else 0)
        units = compute("abs(round(a*10^b))", {"a": value, "b": places})
        digits = units._rational()
        if digits is None:
            raise OverflowError("the number is too large to write out")
        return Decimal(f"{'-' if value < 0 else ''}{digits}e-{places}")
    return Decimal(str(apply("approx", value, precision + 1 if style == "e" else max(precision, 1))))


def _real_text(value: Value, precision: int, style: str, flags: str) -> str:
    number = _decimal(value, precision, style.lower())
    if style in "fF%":
        return format(number, f"{flags}.{precision}{style}")
    # Python's floats set the manner: two digits of exponent, and for `g` no trailing zeros.
    exponent = number.adjusted() if number else 0
    is_general = style in "gG"
    if is_general and -4 <= exponent < max(precision, 1):
        digits, suffix = format(number, f"{flags}f"), ""
    else:
        digits = format(number, f"{flags}.{max(precision - is_general, 0)}e").partition("e")[0]
        suffix = f"{'E' if style.isupper() else 'e'}{exponent:+03}"
    return (digits.rstrip("0").rstrip(".") if is_general and "." in digits else digits) + suffix


def formatted(value: Value, specification: str) -> str:
    """Proved digits for the specifications of `float`, and the exact text for those of `str`."""
    if specification.endswith(tuple("bdoxX")):
        return format(to_index(value), specification)
    parts = _SPECIFICATION.fullmatch(specification)
    if parts is None:
        raise ValueError(f"invalid format specification '{specification}' for an exactum.Value")
    layout, flags, width = parts["layout"], parts["flags"].replace("#", ""), parts["width"]
    if not parts["type"] and parts["precision"] is None:
        return format(str(value), (layout or ">") + width)
    if value.kind != "number":
        return format(to_float(value), specification)
    precision, style = int(parts["precision"] or 6), parts["type"] or "g"
    text = _real_text(apply("re", value), precision, style, flags + parts["group"])
    if not apply("is_real", value):
        text += _real_text(apply("im", value), precision, style, "+" + parts["group"]) + "j"
    elif width.startswith("0") and not layout:
        return text.zfill(int(width))
    return format(text, (layout or ">") + width)
