"""The special functions, roots and integrals against mpmath. EXACTUM_ROUNDS makes the tests longer."""

import os
import random
from fractions import Fraction

import mpmath as mp
import pytest

import exactum as ex

ROUNDS = int(os.environ.get("EXACTUM_ROUNDS", "1"))
DIGITS = 20

# Each call in the language, and in mpmath.
CALLS = {
    "coth(x)": mp.coth,
    "sech(x)": mp.sech,
    "csch(x)": mp.csch,
    "acot(x)": lambda x: (mp.log(1 - 1j / x) - mp.log(1 + 1j / x)) * 0.5j,
    "asec(x)": lambda x: mp.pi / 2 + 1j * mp.log(1j / x + mp.sqrt(1 - 1 / x**2)),
    "acsc(x)": lambda x: -1j * mp.log(1j / x + mp.sqrt(1 - 1 / x**2)),
    "acoth(x)": lambda x: (mp.log(1 + 1 / x) - mp.log(1 - 1 / x)) / 2,
    "asech(x)": lambda x: mp.log(1 / x + mp.sqrt(1 / x + 1) * mp.sqrt(1 / x - 1)),
    "acsch(x)": lambda x: mp.log(1 / x + mp.sqrt(1 / x**2 + 1)),
    "gamma(x)": mp.gamma,
    "log_gamma(x)": mp.loggamma,
    "digamma(x)": mp.digamma,
    "harmonic(x)": mp.harmonic,
    "beta(x, 1/4)": lambda x: mp.beta(x, 0.25),
    "zeta(x)": mp.zeta,
    "zeta(x, 3/4)": lambda x: mp.zeta(x, 0.75),
    "zeta_derivative(x, 2, 1)": lambda x: mp.zeta(x, 2, 1),
    "erf(x)": mp.erf,
    "erfc(x)": mp.erfc,
    "erfi(x)": mp.erfi,
    "ei(x)": mp.ei,
    "li(x)": mp.li,
    "si(x)": mp.si,
    "ci(x)": mp.ci,
    "shi(x)": mp.shi,
    "chi(x)": mp.chi,
    "fresnel_s(x)": mp.fresnels,
    "fresnel_c(x)": mp.fresnelc,
    "elliptic_k(x)": mp.ellipk,
    "elliptic_e(x)": mp.ellipe,
    **{f"lambert_w(x, {k})": lambda x, k=k: mp.lambertw(x, k) for k in (0, -1, 1, -3)},
    **{f"polygamma({n}, x)": lambda x, n=n: mp.polygamma(n, x) for n in (1, 4)},
    **{
        f"{name}({order}, x)": lambda x, f=f, order=order: f(mp.mpmathify(order), x)
        for name, f in [
            ("bessel_j", mp.besselj),
            ("bessel_y", mp.bessely),
            ("bessel_i", mp.besseli),
            ("bessel_k", mp.besselk),
            ("gamma_upper", mp.gammainc),
            ("polylog", mp.polylog),
            ("zeta", lambda s, a: mp.zeta(s, a + 4) + sum((a + k) ** -s for k in range(4))),
        ]
        for order in ("0", "2", "-3", "1/2", "7/4")
    },
}

# Real and imaginary parts: on every cut, beside it, and away from it.
POINTS = [
    (Fraction(re), Fraction(im))
    for re in ("-11/4", "-5/8", "-1/8", "3/8", "15/8")
    for im in ("0", "1/1024", "-1/1024", "5/4")
] + [(Fraction(0), Fraction(im)) for im in ("1/2", "-3/2")]


@pytest.fixture(autouse=True)
def precision():
    with mp.workdps(2 * DIGITS):
        yield


def number(re, im=0):
    real = mp.mpf(re.numerator) / re.denominator
    return mp.mpc(real, mp.mpf(im.numerator) / im.denominator) if im else real


def value(text):
    """The digits of the answer, or None if it is not a number."""
    answer = ex.evaluate(text)
    if answer.kind != "number":
        return None
    return mp.mpc(*(mp.mpf(ex.evaluate(f"approx({part}({answer}), {DIGITS + 5})")) for part in ("re", "im")))


def is_near(found, expected, digits=DIGITS):
    return found is not None and abs(found - expected) <= max(abs(expected), 1) * mp.mpf(10) ** -digits


def at(call, argument):
    return call.replace("(x", f"(({argument})").replace(" x)", f" ({argument}))")


@pytest.mark.parametrize("call", CALLS)
def test_values_on_and_beside_the_cuts(call):
    for re, im in random.Random(call).sample(POINTS, min(8 * ROUNDS, len(POINTS))):
        text = at(call, f"{re} + {im}*i")
        assert is_near(value(text), CALLS[call](number(re, im))), text


@pytest.mark.parametrize("call", CALLS)
def test_derivatives_along_the_line(call):
    for point in ("-11/4", "-1/8", "3/8", "15/8"):
        text = f"subs(diff({call}, x), x = {point})"
        x, step = number(Fraction(point)), mp.mpf(2) ** -40
        slope = (CALLS[call](x + step) - CALLS[call](x - step)) / (2 * step)
        assert is_near(value(text), slope, 12), text


def test_series_at_regular_and_singular_points():
    unknown = 0
    for call, function in CALLS.items():
        for centre, near in [("0", "1/4096"), ("1", "4095/4096"), ("3/8", "3/8 + 1/4096"), ("inf", "4096")]:
            found = value(f"subs(series({call}, x, {centre}, 3), x = {near})")
            if found is None:
                unknown += 1
                continue
            point = Fraction(str(ex.evaluate(near)))
            # The rest is of order 3, times a logarithm and a coefficient.
            assert is_near(found, function(number(point)), 5), (call, centre)
    assert unknown < len(CALLS)


# An order cannot be an interval.
IN_THE_ORDER = ("zeta(x,", "zeta_derivative(x,")


@pytest.mark.parametrize("call", [call for call in CALLS if not call.startswith(IN_THE_ORDER)])
def test_intervals_hold_the_real_values(call):
    if call in ("lambert_w(x, 1)", "lambert_w(x, -3)"):
        return
    for low, high in [("-5/4", "1/2"), ("1/4", "9/2")]:
        image = ex.evaluate(f"float({at(call, f'interval({low}, {high})')})")
        # Where on a cut a function with an order is real may stay open.
        if str(image) == "unknown" and "," in call and mp.im(CALLS[call](number(Fraction(low)))):
            continue
        for step in range(1, 40, 4):
            point = Fraction(low) + (Fraction(high) - Fraction(low)) * Fraction(step, 41)
            y = mp.mpc(CALLS[call](number(point)))
            if abs(y.imag) < 1e-30:
                assert ex.contains(image, Fraction(str(y.real))) is True, (call, point, image)


def random_function(generator):
    parts = ["sin({})", "cos({})", "exp({})", "atan({})", "log(1 + ({})^2)", "sqrt(2 + ({})^2)", "erf({})"]
    terms = [
        f"{generator.choice([-3, -2, -1, 1, 2])}*"
        + generator.choice(parts).format(generator.choice(["x", "2*x", "x^2/3", "1 - x", "sin(x)"]))
        for _ in range(2)
    ]
    text = f"{terms[0]} + {terms[1]} + {generator.randint(-2, 2)}*x"
    code = compile(text.replace("^", "**"), "function", "eval")
    return text, lambda x: eval(code, vars(mp), {"x": x})


def test_roots_are_all_found():
    generator, unknown = random.Random(1), 0
    for _ in range(25 * ROUNDS):
        text, function = random_function(generator)
        roots = ex.evaluate(f"solve({text} == 1/3 and -3 <= x <= 3, x)")
        if not isinstance(roots, list):
            unknown += 1
            continue
        points = [value(str(root)).real for root in roots]
        assert all(is_near(function(point), mp.mpf(1) / 3) for point in points), text
        signs = [function(mp.mpf(k) / 50) > mp.mpf(1) / 3 for k in range(-150, 151)]
        assert sum(a != b for a, b in zip(signs, signs[1:], strict=False)) <= len(points), text
    assert unknown <= ROUNDS


def test_integrals_have_their_digits():
    weights = [
        ("1", lambda x: 1, 0, 2),
        ("1/sqrt(x)", lambda x: 1 / mp.sqrt(x), 0, 1),
        ("log(1 - x)", lambda x: mp.log(1 - x), 0, 1),
        ("exp(-x^2)", lambda x: mp.exp(-(x**2)), 1, "inf"),
        ("exp(i*x)", lambda x: mp.exp(1j * x), -1, 1),
    ]
    generator, unknown = random.Random(2), 0
    for weight, density, low, high in weights * 2 * ROUNDS:
        text, function = random_function(generator)
        found = value(f"integrate(({text})*{weight}, x, {low}, {high})")
        unknown += found is None
        ends = [low, 3, 6, 12] if high == "inf" else [low, high]
        expected = mp.quad(lambda x, f=function, w=density: f(x) * w(x), ends)
        assert found is None or is_near(found, expected, 15), (text, weight)
    assert unknown <= ROUNDS
