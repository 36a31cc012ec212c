"""Conversion to and from SymPy, checked by SymPy's own numerical values."""

import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest
import sympy

import exactum as ex

x, y = sympy.symbols("x y", real=True)


@pytest.mark.parametrize(
    "text",
    [
        "sqrt(5 + 2*sqrt(6)) - 3/7 + 0.375",
        "(-8)**(1/3)*exp(2 + I)/GoldenRatio + EulerGamma",
        "atan2(x, y) + Abs(x - y)*sign(y) + Max(x, 1) + floor(y) - ceiling(x)",
        "erf(x)*gamma(y) + zeta(3) + besselj(1, x) + factorial(y)",
        "tan(x)/cosh(y) + coth(x) + asin(y) + log(-x) + x**y",
        "Piecewise((1/x, (x > 1) & (y < 0)), (x**2, Ne(x, y) | (y >= 7)), (3, True))",
        "CRootOf(x**5 - x - 1, 0) + 2*CRootOf(x**5 - x - 1, 3)",
    ],
)
def test_a_round_trip_keeps_the_value(text: str) -> None:
    expression = sympy.sympify(text, locals={"x": x, "y": y})
    ours = ex.from_sympy(expression)
    for a, b in [("3/2", "-1/3"), ("1/4", "5/2"), ("2", "2")]:
        point = {x: sympy.Rational(a), y: sympy.Rational(b)}
        expected = pytest.approx(complex(expression.subs(point).evalf(30)), rel=1e-13)
        assert complex(ours.subs(x=ex.Value(a), y=ex.Value(b))) == expected
        assert complex(ex.to_sympy(ours).subs(point).evalf(30)) == expected


def test_structures_have_their_counterparts() -> None:
    z, n = sympy.Symbol("z"), sympy.Symbol("n", integer=True)
    for value in [
        z**2 + n,
        sympy.Function("f")(z),
        sympy.Function("f")(z).diff(z, 2),
        sympy.Matrix([[1, z], [sympy.pi, 0]]),
        sympy.Interval(0, sympy.oo),
        sympy.Union(sympy.Interval(0, 1), sympy.Interval(2, 3)),
        sympy.EmptySet,
        z > 0,
        -sympy.oo,
        sympy.zoo,
        sympy.nan,
        sympy.true,
    ]:
        assert ex.to_sympy(ex.from_sympy(value)) == value
    assert ex.to_sympy(ex.from_sympy(z) / ex.from_sympy(z)) == sympy.Piecewise((1, sympy.Ne(z, 0)))
    congruence = ex.to_sympy(ex.evaluate("n == 2 (mod 6) and 0 < n < 9"))
    assert [k for k in range(-9, 20) if congruence.subs(n, k)] == [2, 8]


def test_unevaluated_calculus_is_evaluated() -> None:
    assert ex.from_sympy(sympy.Integral(x * y, (x, 0, y), (y, 0, 2))) == 2
    assert ex.from_sympy(sympy.Limit(1 / x, x, 0, "-")) == -ex.inf
    assert ex.from_sympy(sympy.Limit(sympy.atan(x), x, sympy.oo)) == ex.pi / 2


def test_an_unsupported_node_is_named() -> None:
    with pytest.raises(TypeError, match="airyai"):
        ex.from_sympy(1 + sympy.airyai(x))
    with pytest.raises(TypeError, match="Interval"):
        ex.from_sympy(sympy.Interval.open(0, 1))
    with pytest.raises(TypeError, match="'w' is not"):
        ex.from_sympy(sympy.Symbol("w", imaginary=True))
    with pytest.raises(TypeError, match="two different"):
        ex.from_sympy(x - sympy.Symbol("x"))
    with pytest.raises(TypeError, match="round"):
        ex.to_sympy(ex.round(ex.symbol("x")))
    with pytest.raises(TypeError, match="from_sympy"):
        ex.sqrt(x)


def test_mixing_with_sympy_stays_exact() -> None:
    assert ex.sqrt(2) * x + sympy.sympify(ex.pi) == sympy.sqrt(2) * x + sympy.pi


def test_sympy_is_optional() -> None:
    program = (
        "import sys; sys.modules['sympy'] = None; import exactum as ex; print(ex.sqrt(8)); ex.to_sympy(1)"
    )
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert run.stdout == "2*sqrt(2)\n" and "pip install sympy" in run.stderr


def test_the_notebook_runs_and_shows_mathematics() -> None:
    notebook = nbformat.read(Path(__file__).parents[1] / "examples/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=120).execute()
    shown = [output["data"] for cell in notebook.cells for output in cell.get("outputs", [])]
    assert shown[0]["text/latex"] == r"$\displaystyle \frac{1}{2}$"
    assert r"\begin{cases}" in shown[3]["text/latex"]
    assert not any("unknown" in data["text/plain"] for data in shown)
