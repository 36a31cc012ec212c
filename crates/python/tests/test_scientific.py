"""What a user of SymPy, NumPy and mpmath types first, and what they are warned of."""

import subprocess
import sys
import warnings
from collections.abc import Callable
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy

import exactum as ex

x, y, k = ex.symbols("x y k")
pytestmark = pytest.mark.filterwarnings("error")


def test_calculus_takes_variables_as_sympy_does() -> None:
    assert ex.integrate(x**2, (x, 0, 1)) == Fraction(1, 3)
    assert ex.integrate(x * y, (y, 0, x), (x, 0, 2)) == 2
    assert ex.sum(k**2, (k, 1, 3)) == 14 and ex.product(k, (k, 1, 4)) == 24
    f = x**3 * y**2
    assert str([f.diff(x, 2), f.diff(x, y), f.diff(x, 2, y), ex.diff(f, (y, 2))]) == (
        "[6*x*y^2, 6*x^2*y, 12*x*y, 2*x^3]"
    )
    assert str(ex.sin(x).diff()) == "cos(x)" and (ex.sin(x) / x).limit(x, 0) == 1
    assert ex.solve(x**2 - 4, x) == [-2, 2]


def test_systems_take_lists() -> None:
    assert ex.solve([x + y - 3, x * y == 2], [x, y]) == [[1, 2], [2, 1]]


def test_methods() -> None:
    f = (x + y) ** 2
    assert f.subs(x, 3).subs([(y, 1)]) == 16 and f.free_symbols == {x, y}
    assert ex.root(x**5 - x - 1, 1).free_symbols == set()
    assert str(ex.pi.evalf(30)) == "3.14159265358979323846264338328"
    assert str(ex.sqrt(x).evalf(3, subs={x: 2})) == "1.41"
    assert str([(x**2 - 1).factor(), f.expand()]) == "[(x - 1)*(x + 1), x^2 + 2*x*y + y^2]"


def test_matrices_go_to_and_from_arrays() -> None:
    a = ex.matrix(np.array([[1, 2], [3, 4]]))
    assert ex.det(a) == -2 and a.shape == (2, 2)
    assert np.array(ex.inverse(a), dtype=float).tolist() == [[-2, 1], [1.5, -0.5]]
    assert np.array(a / 3)[0, 0] == Fraction(1, 3)
    assert ex.matrix(np.eye(2, dtype=np.float32) / 2) == ex.identity(2) / 2
    assert np.array([ex.sqrt(4), ex.pi], dtype=float).tolist() == [2, np.pi]
    assert str(list(np.array([1, 2]) * x)) == "[x, 2*x]"


def test_mpmath_gets_its_working_precision() -> None:
    with mpmath.workdps(60):
        assert mpmath.mpf(ex.pi) == +mpmath.pi and mpmath.mpf(ex.Value("1/3")) == mpmath.mpf(1) / 3
        assert mpmath.mpf(ex.exp(-1000)) == mpmath.exp(-1000)
        assert mpmath.mpmathify(ex.log(-2)) == mpmath.log(-2)
    assert ex.Value(mpmath.mpc(0.5, -3)) == ex.Value("1/2 - 3i") and mpmath.mpf(ex.inf) == mpmath.inf


@pytest.mark.parametrize(
    "work",
    [
        lambda: x ** (1 / 3),
        lambda: 0.1 * x,
        lambda: ex.Value(8) ** (2 / 3),
        lambda: x.subs(x, 0.1),
        lambda: ex.from_sympy(sympy.Symbol("t") * 0.1),
        lambda: ex.from_sympy(sympy.Symbol("t") + sympy.Float("0.1", 30)),
    ],
)
def test_a_rounded_float_is_warned_of(work: Callable[[], object]) -> None:
    with pytest.warns(ex.RoundedFloatWarning, match=r'Value\("(0.1|./3)"\)') as caught:
        work()
    assert caught[0].filename == __file__


def test_other_floats_pass_in_silence() -> None:
    assert str([x**0.5, 2.0 * x, ex.Value(1) + 0.1 > 1]) == "[sqrt(x), 2*x, True]"
    assert (x * np.pi).subs(x, 1) == np.pi
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        assert (0.1 * x).subs(x, 1) == Fraction(0.1)


def test_a_symbol_that_may_be_complex_is_warned_of_where_it_matters() -> None:
    z, r = sympy.Symbol("z"), sympy.Symbol("r", real=True)
    for matters in [sympy.conjugate(z) - z, sympy.sqrt(z**2), sympy.log(sympy.exp(z)), sympy.Eq(z**2, -1)]:
        with pytest.warns(ex.RealSymbolWarning, match="`z`"):
            ex.from_sympy(matters)
    for harmless in [sympy.sin(z) / z, sympy.sqrt(z**2 + 1), sympy.log(z), abs(r), z > 0, 2**z]:
        ex.from_sympy(harmless)


def test_any_name_comes_back_from_sympy() -> None:
    names = ["e", "e_", "i", "x_{1}", "x_1", "x_1_", r"\alpha", "a b", "2", "and", "E"]
    total = sum(n * sympy.Symbol(name) for n, name in enumerate(names, 1))
    value = ex.from_sympy(total)
    assert len(value.free_symbols) == len(names) and ex.to_sympy(value) == total


SPECIAL = (
    "loggamma(t) digamma(t) polygamma(2,t) harmonic(t) beta(t,t/2) uppergamma(t,2) lowergamma(t,2) zeta(3,t) "
    "polylog(3,t) Ei(t) li(t) Si(t) Ci(t) Shi(t) Chi(t) fresnels(t) fresnelc(t) bessely(1,t) besseli(1,t) "
    "besselk(1,t) LambertW(t) LambertW(-t/9,-1) elliptic_k(t) elliptic_e(t) Catalan*t"
    " acot(t) asec(t) acsch(t)"
)


@pytest.mark.parametrize("text", SPECIAL.split())
def test_special_functions_mean_the_same_in_sympy(text: str) -> None:
    t = sympy.Symbol("t", real=True)
    theirs = sympy.sympify(text, {"t": t})
    ours, expected = ex.from_sympy(theirs), complex(theirs.subs(t, sympy.Rational(3, 7)).evalf())
    assert complex(ours.subs(t=Fraction(3, 7))) == pytest.approx(expected)
    assert complex(ex.to_sympy(ours).subs(t, sympy.Rational(3, 7)).evalf()) == pytest.approx(expected)


def test_a_missing_package_names_its_extra() -> None:
    script = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "sympy", "matplotlib"]))
import exactum as ex
for work in [lambda: ex.lambdify("x", 1), lambda: ex.to_sympy(1), lambda: ex.plot(1, ("x", 0, 1))]:
    try:
        work()
    except ImportError as error:
        print(str(error).split()[-1])
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.stdout.split() == ["'exactum[numpy]'", "'exactum[sympy]'", "'exactum[plot]'"], run.stderr
