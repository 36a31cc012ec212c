"""Quantifiers, extrema and systems, which take lists of symbols."""

import pytest

import exactum as ex


def test_quantifiers_nest() -> None:
    a, x, y = ex.symbols("a x y")
    assert str(ex.exists(y, ex.forall(x, x**2 + a * x * y + y > 1))) == "-1 < a < 1"
    assert str(ex.forall([x, y], x**2 + y**2 >= a * x * y)) == "-2 <= a <= 2"


def test_extrema_take_a_region() -> None:
    x, y = ex.symbols("x y")
    assert str(ex.infimum(x + y, (x, y), x**2 + y**2 <= 1)) == "-sqrt(2)"
    assert str(ex.supremum(x - x**2, x)) == "1/4"


def test_a_system_gives_points() -> None:
    x, y = ex.symbols("x y")
    points = ex.solve([x * y - 6, x - y - 1], [x, y])
    assert [[int(value) for value in point] for point in points] == [[-2, -3], [3, 2]]


def test_only_symbols_are_bound() -> None:
    x, y = ex.symbols("x y")
    with pytest.raises(ex.DomainError, match="first argument of `exists` must be a symbol"):
        ex.exists([x, y + 1], x > y)
