"""The methods of a value that SymPy users know, and its conversions for NumPy and mpmath."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from . import _tree
from ._calls import apply
from ._extras import need
from ._native import Value, symbol
from ._protocols import substitute


def free_symbols(value: Value) -> set[Value]:
    integers = value._integer_symbols()
    return {symbol(name, integer=name in integers) for name in _tree.nodes(value)[-1].symbols}


def method(name: str, value: Value, arguments: tuple[object, ...]) -> Any:
    """The function of that name. If it needs a symbol and the value has only one, that is meant."""
    if not arguments and name in ("diff", "integrate", "series"):
        symbols = free_symbols(value)
        if len(symbols) > 1:
            raise TypeError(f"{name}() needs to be told the symbol, since there are several")
        arguments = (symbols.pop() if symbols else "x",)
    return apply(name, value, *arguments)


def evalf(value: Value, digits: int, subs: Mapping[Value | str, object] | None) -> Any:
    return apply("approx", substitute(value, (subs,), None) if subs else value, digits)


def shape(value: Value) -> tuple[int, int]:
    if value.kind != "matrix":
        raise AttributeError(f"a value of the kind '{value.kind}' has no shape")
    rows = value.tolist()
    return len(rows), len(rows[0]) if rows else 0


def to_array(value: Value, dtype: object) -> Any:
    """The entries stay exact unless a type is asked for."""
    numpy = need("numpy")
    if value.kind == "matrix":
        array = numpy.empty(shape(value), object)
        for r, row in enumerate(value.tolist()):
            for c, entry in enumerate(row):
                array[r, c] = entry
    elif value.kind == "list":
        array = numpy.array(value.tolist(), object)
    else:
        array = numpy.empty((), object)
        array.fill(value)
    return array if dtype is None else array.astype(dtype)


def to_mpmath(value: Value, bits: int, rounding: str) -> Any:
    mpmath = need("mpmath")
    if value.kind != "number":
        return mpmath.mpf(float(value))
    library = mpmath.libmp

    def rounded(part: Value) -> Any:
        if part._rational() is not None:
            return library.from_rational(*part.as_integer_ratio(), bits, rounding)
        # The extra digits make a second rounding all but harmless.
        digits = str(apply("approx", part, math.ceil(bits * math.log10(2)) + 20))
        mantissa, _, exponent = digits.partition("e")
        near = library.from_rational(*Value(mantissa).as_integer_ratio(), bits + 64)
        scale = library.mpf_pow_int(library.from_int(10), int(exponent or 0), bits + 64)
        return library.mpf_mul(near, scale, bits, rounding)

    if apply("is_real", value) is True:
        return mpmath.mp.make_mpf(rounded(value))
    return mpmath.mp.make_mpc((rounded(value.real), rounded(value.imag)))


def from_foreign(thing: Any) -> object:
    """Python's own numbers and lists for an object of NumPy or mpmath, and otherwise `None`."""
    package = type(thing).__module__.partition(".")[0]
    if package == "numpy" and hasattr(thing, "tolist"):
        plain = thing.tolist()
        # The widest floats have no counterpart in Python.
        if type(plain) is type(thing):
            return Fraction(*thing.as_integer_ratio()) if hasattr(thing, "as_integer_ratio") else None
        return plain
    if package == "mpmath" and hasattr(thing, "_mpf_"):
        sign, mantissa, exponent, _ = thing._mpf_
        return (-1) ** sign * int(mantissa) * Value(2) ** int(exponent) if mantissa else float(thing)
    if package == "mpmath" and hasattr(thing, "_mpc_"):
        return Value(thing.real) + Value(thing.imag) * 1j
    return None
