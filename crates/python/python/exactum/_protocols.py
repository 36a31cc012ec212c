"""How a value meets Python's protocols: conversion, rounding, hashing, indexing and formatting."""

import math
import operator
import re
import sys
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ._calls import apply, call
from ._native import Value, compute
from .errors import Undecided

_SPECIAL_FLOATS = {"inf": math.inf, "-inf": -math.inf, "undefined": math.nan, "-0": -0.0}
_SPECIFICATION = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>^=]))?(?P<sign>[-+ ]?)(?P<z>z?)(?P<alternate>#?)(?P<zero>0?)(?P<width>\d*)"
    r"(?P<group>[,_]?)(?:\.(?P<precision>\d+))?(?P<type>[eEfFgG%]?)",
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
        if ratio:
            return hash(Fraction(*ratio))
        nearest = complex(*value._parts() or ())
        # An integer that is too large to write out still has its residue.
        if math.isinf(nearest.real) and apply("is_integer", value) is True:
            residue = _ratio(abs(value) % sys.hash_info.modulus)
            return hash(residue[0] * (1 if nearest.real > 0 else -1) if residue else nearest)
        return hash(nearest)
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


def substitute(value: Value, arguments: tuple[Any, ...], values: Mapping[str, object] | None) -> Any:
    if len(arguments) > 2:
        raise TypeError("subs() takes a symbol and its value, a mapping, or a list of pairs")
    given = [arguments] if len(arguments) == 2 else arguments[0] if arguments else None
    pairs = given.items() if isinstance(given, Mapping) else () if given is None else given
    named = {_name(symbol): replacement for symbol, replacement in pairs}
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


def _digits(value: Value, parts: re.Match[str]) -> tuple[Decimal, str]:
    """The signed whole part of a real number's text, and all that follows it, as for a `float`."""
    precision, style = int(parts["precision"] or 6), parts["type"] or "g"
    number = _decimal(value, precision, style.lower())
    number = number.copy_abs() if parts["z"] and not number else number
    exponent = number.adjusted() if number else 0
    is_general = style in "gG"
    precision = max(precision, 1) - 1 if is_general else precision
    if style in "fF%":
        digits, suffix, _ = format(number, f".{precision}{style}").partition("%")
    elif is_general and -4 <= exponent <= precision:
        digits, suffix = format(number, f".{precision - exponent}f"), ""
    else:
        digits = format(number, f".{precision}e").partition("e")[0]
        suffix = f"{'E' if style.isupper() else 'e'}{exponent:+03}"
    whole, _, places = digits.partition(".")
    places = places.rstrip("0") if is_general and not parts["alternate"] else places
    return Decimal(whole), ("." if places or parts["alternate"] else "") + places + suffix


def _real_text(value: Value, parts: re.Match[str], sign: str, inner_width: int = 0) -> str:
    """Padded between the sign and the digits to `inner_width`."""
    whole, rest = _digits(value, parts)
    fill, width = _fill(parts), max(inner_width - len(rest), 1)
    digits = format(whole, f"{sign}{f'0{width}' if fill == '0' else ''}{',' if parts['group'] else ''}f")
    digits, start = digits.replace(",", parts["group"]), not digits[0].isdigit()
    return digits[:start] + digits[start:].rjust(width - start, fill) + rest


def _fill(parts: re.Match[str]) -> str:
    return parts["fill"] or parts["zero"] or " "


def formatted(value: Value, specification: str) -> str:
    """Proved digits for the specifications of `float` and `int`, and else the exact text."""
    if specification.endswith(tuple("bdoxX")):
        return format(to_index(value), specification)
    parts = _SPECIFICATION.fullmatch(specification)
    if parts is None:
        raise ValueError(f"invalid format specification '{specification}' for an exactum.Value")
    align, width = parts["align"] or ("=" if parts["zero"] else ">"), int(parts["width"] or 0)
    if not parts["type"] and parts["precision"] is None:
        if align != "=" and not (parts["sign"] or parts["group"]):
            text = str(value)
        elif value.kind == "number" and apply("is_integer", value):
            return format(to_index(value), specification)
        else:
            raise ValueError(f"the format specification '{specification}' needs a type, such as 'f'")
    elif value.kind != "number":
        return format(to_float(value), specification)
    elif apply("is_real", value):
        text = _real_text(value, parts, parts["sign"], width if align == "=" else 0)
    else:
        text = f"{_real_text(value.real, parts, parts['sign'])}{_real_text(value.imag, parts, '+')}j"
    return format(text, f"{_fill(parts)}{align.replace('=', '>')}{width or ''}")
