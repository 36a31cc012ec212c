"""NumPy functions, held against exact values, and the pictures that are made of them."""

import math
from collections.abc import Iterator
from typing import Any

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest

import exactum as ex

matplotlib.use("Agg")
x, y = ex.symbols("x y")
pytestmark = pytest.mark.filterwarnings("error")
POINTS = [-2.5, -2.0, -1.0, -0.25, 0.0, 0.25, 1.0, 2.0, 3.5]

FORMULAS = """
    x^5-3*x^2-x/7 x/x atan(1/x) exp(-1/x^2) 1/(1+1/x) x^-2 x^x (x+1)^(1/3) real_root(x,3) cbrt(x) sqrt(x)
    log(x) log(abs(x)) asin(x) acosh(x) atanh(x) tan(x) floor(x) round(x) sgn(x) mod(x,3/4) min(x,1,x^2)
    atan2(x,x-1) cases(x>0:log(x),x<-1:1/(x+2)) cases(is_integer(x):1,else:x) x*root(t^5-t-1,1) gamma(x) x!
    erf(x) erfi(x) zeta(x) bessel_j(1,x) binomial(x,3) binomial(-2,x) i*x+sqrt(x) i+asin(x) i+acos(x)
    i+atanh(x) i*log(-x) re(sqrt(x)) arg(x-i) i+gamma(x) i+acosh(x) i+atan(i*x)
    log_gamma(x) digamma(x) polygamma(1,x) harmonic(x) beta(x,1/3) gamma_upper(x,2) zeta(3,x) polylog(2,x)
    polylog(3,x) ei(x) li(x) si(x) ci(x) shi(x) chi(x) fresnel_s(x) fresnel_c(x) bessel_y(0,x) bessel_i(1,x)
    bessel_k(1,x) lambert_w(x) lambert_w(x,-1) elliptic_k(x) elliptic_e(x) coth(x) acot(x)
"""


@pytest.mark.parametrize("text", FORMULAS.split())
def test_each_function_has_its_exact_values(text: str) -> None:
    e = ex.Value(text)
    found = ex.lambdify(x, e)(POINTS)
    for point, number in zip(POINTS, found, strict=True):
        value = e.subs(x, point)
        if value.kind != "number" or not (np.iscomplexobj(found) or ex.is_real(value)):
            assert np.isnan(number), point
        else:
            assert number == pytest.approx(complex(value), rel=1e-12, abs=1e-12), point


def test_shapes_follow_the_arguments() -> None:
    assert ex.lambdify(x, 2)(np.zeros((2, 3))).tolist() == [[2] * 3] * 2
    assert ex.lambdify([x, y], x / y)(1, 4) == 0.25 and math.isnan(ex.lambdify("x y", x / y)(1, 0))
    assert ex.lambdify([x, y], (x < y) & (y != 2))([0, 0, 5], [1, 2, 3]).tolist() == [True, False, False]
    assert ex.lambdify(x, ex.matrix([[1, x], [0, x**2]]))([1, 2, 3]).shape == (2, 2, 3)
    assert ex.lambdify(x, [x, 1])(3) == [3, 1] and ex.lambdify(x, ex.sqrt(x))(-4 + 0j) == 2j
    assert ex.lambdify(x, ex.Value("sum(sin(k*x), k, 1, 400)"))(0) == 0
    with pytest.raises(ex.DomainError, match="`y`"):
        ex.lambdify(x, x * y)
    with pytest.raises(ex.DomainError, match="no numerical value"):
        ex.lambdify(x, ex.function("f")(x))


@pytest.fixture
def ax() -> Iterator[Any]:
    yield plt.subplots()[1]
    plt.close("all")


def dots(ax: Any, is_open: bool) -> list[list[float]]:
    marked = [line for line in ax.lines if line.get_marker() == "o"]
    chosen = [line for line in marked if (line.get_markerfacecolor() != line.get_color()) == is_open]
    return sorted(point for line in chosen for point in line.get_xydata().tolist())


def test_jumps_have_open_and_closed_ends(ax: Any) -> None:
    assert ex.plot(ex.floor(x), (x, 0, 2.5), ax=ax) is ax
    assert dots(ax, True) == [[1, 0], [2, 1]] and dots(ax, False) == [[0, 0], [1, 1], [2, 2]]
    assert np.nanmax(np.abs(np.diff(ax.lines[0].get_ydata()))) == 0


def test_a_hole_is_open(ax: Any) -> None:
    ex.plot(ex.sin(x) / x, (x, -5, 5), ax=ax)
    assert dots(ax, True) == [[0, 1]] and dots(ax, False) == []


def test_no_line_crosses_a_pole(ax: Any) -> None:
    ex.plot(ex.tan(x), (x, -5, 5), ax=ax)
    assert np.nanmin(np.diff(ax.lines[0].get_ydata())) > 0 and ax.get_ylim()[1] < 20
    assert [line.get_xdata()[0] for line in ax.lines[1:]] == [k * math.pi / 2 for k in (-3, -1, 1, 3)]


def test_a_region_is_filled_where_it_holds(ax: Any) -> None:
    ex.plot((x**2 + y**2 <= 1) & (y > x), (x, -2, 2), (y, -2, 2), ax=ax)
    (filled,) = ax.collections[0].get_paths()
    assert filled.contains_point((-0.5, 0.5)) and not filled.contains_point((0.5, -0.5))
    assert len(ax.collections) == 3
    with pytest.raises(TypeError, match="two such ranges"):
        ex.plot(x < y, (x, 0, 1))


def test_an_expanded_power_keeps_its_digits() -> None:
    x = ex.Value("x")
    for e, at, expected in [((x - 100) ** 8, 100.5, 2**-8), (ex.exp((x - 100) ** 8 + 1), 100, np.e)]:
        assert ex.lambdify(x, e)(at) == pytest.approx(expected, rel=1e-12)
