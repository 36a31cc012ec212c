"""The language's functions, symbols, sessions and errors."""

import pickle
import runpy
from fractions import Fraction
from pathlib import Path

import pytest

import exactum as ex
from exactum import _native

x, y = ex.symbols("x y")


def test_every_builtin_is_there_with_its_help() -> None:
    for spellings, usage, _, _ in _native.builtins():
        for name in spellings:
            assert callable(getattr(ex, name))
            assert name == "function" or usage in getattr(ex.functions, name).__doc__


def test_the_stubs_are_current() -> None:
    writer = runpy.run_path(str(Path(__file__).parents[1] / "write_stubs.py"))
    assert writer["STUBS"].read_text() == writer["text"](), "run crates/python/write_stubs.py"


def test_a_star_import_leaves_the_builtins() -> None:
    assert {"sqrt", "pi", "Value"} <= set(ex.__all__)
    assert not {"sum", "abs", "float", "len", "round", "min"} & set(ex.__all__)


def test_conditions_join_with_bitwise_operators() -> None:
    assert ex.equivalent((x > 0) & ~(x > 1), ex.evaluate("0 < x <= 1"))
    assert (x > 0) | (x <= 0)
    assert ~(x**2 + y**2 < 0)
    assert not (x**2 < 1) & (x > 2)


def test_cases_and_substitution() -> None:
    ramp = ex.cases((x > 0, x), otherwise=0)
    assert ex.equivalent(ramp, ex.max(x, 0))
    assert [ramp.subs(x=value) for value in (-1, Fraction(1, 2))] == [0, 0.5]
    assert (x - y).subs({x: y, y: x}) == y - x
    assert str((x / x).subs(x=0)) == "undefined"


def test_bound_symbols_and_words() -> None:
    assert ex.sum(x**2, x, 1, 3) == 14
    assert ex.diff(ex.sin(x * y), x) == y * ex.cos(x * y)
    assert ex.float(ex.pi, "down") < ex.pi < ex.float(ex.pi, "up")
    assert str(ex.cset("inf/inf")) == "interval(0, inf)"
    assert ex.compare(1, 2) == "less"
    with pytest.raises(ex.DomainError, match="must be a symbol"):
        ex.sum(x**2, 2, 1, 3)


def test_integer_symbols_stay_integers() -> None:
    n = ex.symbol("n", integer=True)
    assert ex.is_integer(2 * n + 1) is True
    assert ex.residues(n**2, 4) == [0, 1]
    with pytest.raises(ex.NamingError, match="pi"):
        ex.symbol("pi")
    with pytest.raises(ex.NamingError):
        ex.symbol("a + b")


def test_matrices_and_lists() -> None:
    a = ex.matrix([[1, ex.sqrt(2)], [0, Fraction(1, 2)]])
    assert a @ ex.inverse(a) == ex.identity(2) == a**0
    assert (a[0, 1], a[-1], [len(row) for row in a]) == (ex.sqrt(2), [0, 0.5], [2, 2])
    assert ex.roots(x**3 - 3 * x + 2) == [[-2, 1], [1, 2]]
    assert ex.Value("[1, [2]]") == [1, [2]]
    assert r"\begin{" in a._repr_latex_()


def test_intervals_and_infinities_keep_their_identity() -> None:
    t, q = ex.interval(0, 1), ex.inf()
    assert (
        str([t - t, t * (1 - t), q - q, ex.inf - ex.inf])
        == "[interval(0, 0), interval(0, 1/4), 0, undefined]"
    )
    assert ex.pi / 4 in t and 2 not in t
    assert not ex.intersect(t, ex.interval(2, 3))


def test_a_session_keeps_what_evaluate_forgets() -> None:
    assert ex.evaluate("a = 2; a + b", b=Fraction(1, 2)) == 2.5
    assert ex.evaluate("a").kind == "expression"
    session = ex.Session(model="affine")
    assert session.evaluate("a = 2; assume(x > 0)") is None
    with session:
        assert (ex.evaluate("a"), abs(x), str(-1 / ex.Value(0)), str(-ex.Value(0))) == (2, x, "-inf", "-0")
    assert str(abs(x)) == "abs(x)"
    with ex.Session(traps=["zero_division"]), pytest.raises(ex.TrapError, match="1/0"):
        ex.Value(1) / 0


def test_errors_carry_their_message_and_place() -> None:
    with pytest.raises(ex.NamingError) as caught:
        ex.evaluate("π + 1\n√2 + sqr(2)")
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert "`sqrt`" in error.message
        assert (error.line, error.column, error.span) == (2, 6, (11, 17))
    with pytest.raises(ex.ParseError, match="line 1, column 4"):
        ex.evaluate("1 +")
    with pytest.raises(ex.DomainError, match="exterior"):
        ex.interval(2, 1)
    with pytest.raises(ex.DomainError, match="not a model"):
        ex.Session(model="real")
