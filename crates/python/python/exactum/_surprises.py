"""Warnings for conversions that are exact, but are likely not what was meant."""

import math
import sys
import warnings
from decimal import Context, Decimal
from fractions import Fraction
from types import FrameType

from .errors import RoundedFloatWarning

# A float with no pattern is this near to so short a number about once in ten thousand times.
_MOST_DIGITS = 12
_LARGEST_DENOMINATOR = 10_000


def warn(warning: Warning) -> None:
    """Blames the first caller outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


def check_rounding(exact: Fraction, bits: int) -> None:
    """Warns if a binary number of that precision looks like a rounded short decimal or fraction."""
    decimal = Context(prec=_MOST_DIGITS).divide(Decimal(exact.numerator), Decimal(exact.denominator))
    for short in (decimal.normalize(), exact.limit_denominator(_LARGEST_DENOMINATOR)):
        error = abs(Fraction(short) - exact)
        if error == 0:
            return
        if error * 2**bits <= abs(exact):
            warn(
                RoundedFloatWarning(
                    f"this float is not {short} but a binary number near it, which is used as it is; "
                    f'for the exact number write exactum.Value("{short}")'
                )
            )
            return


def check_float(number: object) -> None:
    if isinstance(number, float | complex):
        for part in (number.real, number.imag):
            if math.isfinite(part):
                check_rounding(Fraction(part), sys.float_info.mant_dig)
