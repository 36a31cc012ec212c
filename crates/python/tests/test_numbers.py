"""Numbers among Python's own, with `Fraction` and `float` as the references."""

import math
import operator
import random
from decimal import Decimal
from fractions import Fraction
from typing import Any

import pytest

import exactum as ex
from exactum import Value, pi, sqrt

BINARY = "add sub mul truediv floordiv mod lt le eq ne gt ge".split()


def fractions(count: int) -> list[Fraction]:
    rng = random.Random(1)
    sizes = [rng.choice([3, 10, 70, 200]) for _ in range(count)]
    return [Fraction(rng.randint(-(2**n), 2**n) or 1, rng.randint(1, 2**n)) for n in sizes]


@pytest.mark.parametrize("name", BINARY)
def test_operators_agree_with_fraction(name: str) -> None:
    apply, values = getattr(operator, name), fractions(60)
    for a, b in [*zip(values, values[1:], strict=False), (values[0], values[0])]:
        for left, right in [(Value(a), Value(b)), (Value(a), b), (a, Value(b))]:
            assert str(apply(left, right)) == str(apply(a, b))


def test_conversions_and_hashes_agree_with_fraction() -> None:
    conversions: list[Any] = [float, complex, int, round, math.floor, math.ceil, math.trunc, hash, bool]
    for ratio in [*fractions(100), Fraction(0), Fraction(5, 2), Fraction(-1), Fraction(1, 2**61 - 1)]:
        disguised = (sqrt(2) + ratio) ** 2 - 2 * sqrt(2) * ratio - 2 - ratio**2 + ratio
        for convert in conversions:
            assert repr(convert(disguised)) == repr(convert(ratio))
        assert round(disguised, 3) == round(ratio, 3)
        assert disguised.as_integer_ratio() == ratio.as_integer_ratio()


def test_other_numbers_mix_in_exactly() -> None:
    assert Value(Decimal("0.1")) + Decimal("0.2") == Fraction(3, 10)
    assert Value(0.1) == Fraction(0.1) and Value(0.1) != Fraction(1, 10)
    assert Decimal("-1.5e30") * Value(2) == -3 * 10**30
    assert Value(1 + 2j) ** 2 == -3 + 4j
    assert (pi + ex.i).real + True == pi + (pi + ex.i).imag
    assert int(Value(7**20000) + 1) == 7**20000 + 1
    assert Value(Decimal("1e999999999")) > 0
    assert [str(Value(x)) for x in (math.inf, math.nan, Decimal("-Infinity"))] == ["inf", "undefined", "-inf"]
    assert str(divmod(7, Value(2))) == "(3, 1)" and 2 ** Value("1/2") == sqrt(2)


def test_equal_numbers_hash_alike() -> None:
    nested, flat = sqrt(5 + 2 * sqrt(6)), sqrt(2) + sqrt(3)
    assert len({nested, flat, nested - flat, 0, ex.log(8) / ex.log(4), Fraction(3, 2), 1.5}) == 3
    assert len({ex.exp(pi * ex.i / 2) + 1, 1 + 1j, ex.inf, math.inf}) == 2
    assert hash(-(Value(2) ** 10**12)) == -pow(2, 10**12, 2**61 - 1)
    assert hash(ex.exp(10**6)) == hash(ex.exp(10**6 - 1) * ex.e)


def test_floats_are_correctly_rounded() -> None:
    assert (float(pi), float(sqrt(2)), complex(sqrt(-2))) == (math.pi, math.sqrt(2), math.sqrt(2) * 1j)
    assert math.floor(ex.exp(pi * sqrt(163))) == 262537412640768743
    assert float(-ex.inf) == -math.inf and math.isnan(float(ex.undefined))
    with pytest.raises(TypeError, match="real"):
        float(ex.i)
    with pytest.raises(OverflowError):
        float(ex.exp(1000))


@pytest.mark.parametrize(
    "specification",
    [
        ".3f",
        ".0f",
        "f",
        "+12.4e",
        "E",
        "g",
        ".10g",
        ".2G",
        "010.2f",
        ",.1f",
        ".1%",
        "*^20.3f",
        " .0e",
        "=+12.1f",
        "#.3g",
        "#.0f",
        "+012,.1f",
        "_.1f",
        "<09.1f",
        "*=9,.1f",
    ],
)
def test_formats_agree_with_float(specification: str) -> None:
    for x in [0.0, 0.5, 2.5, -1234567.891, 1e-7, -1e-7, 9.9999999, 2.0**70, 123456.0, 0.0001]:
        assert format(Value(x), specification) == format(x, specification)


def test_formats_give_proved_digits_or_exact_text() -> None:
    assert f"{pi:.30f}" == "3.141592653589793238462643383280"
    assert f"{ex.exp(10**6):.3e} {sqrt(-2) + 1:.2f}" == "3.033e+434294 1.00+1.41j"
    assert f"{sqrt(8)}|{sqrt(8):<10}|{sqrt(2) ** 16:x}" == "2*sqrt(2)|2*sqrt(2) |100"
    assert f"{Value(1234567):,} {Value(5):+} {Value(-5):04}" == "1,234,567 +5 -005"
    with pytest.raises(ValueError, match="format specification"):
        format(pi, "q")


def test_an_undecided_truth_raises() -> None:
    with pytest.raises(ex.Undecided, match="proof"):
        bool(ex.is_rational(ex.e + pi))
    with pytest.raises(ex.Undecided, match="every point"):
        bool(ex.interval(0, 2) < 1)
    with pytest.raises(ex.Undecided, match="x > 0"):
        bool(ex.symbol("x") > 0)


def test_an_unsupported_type_is_named() -> None:
    with pytest.raises(TypeError, match="'dict'"):
        sqrt({})
    with pytest.raises(TypeError, match="'str'"):
        pi + "1"  # type: ignore[operator]
    endless: list[object] = []
    endless.append(endless)
    with pytest.raises(RecursionError):
        Value(endless)
    with pytest.raises(ex.LimitError):
        Value(range(10**12))
    assert pi != "pi"
