"""The functions of the language on NumPy arrays. NaN stands for every value that does not exist.

NumPy and SciPy serve where they agree with the language. Elsewhere each point is worked out exactly.
"""

import functools
import math
from collections.abc import Callable
from typing import Any

from ._calls import apply
from ._extras import need
from ._native import Value

Function = Callable[..., Any]

_IN_NUMPY = {name: name for name in "exp sin cos tan sinh cosh tanh abs conj".split()} | {
    "re": "real",
    "im": "imag",
}
_REAL_IN_NUMPY = {name: name for name in "sqrt log log2 log10 floor ceil trunc mod".split()} | {
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan",
    "asinh": "arcsinh",
    "acosh": "arccosh",
    "atanh": "arctanh",
    "round": "rint",
    "sgn": "sign",
}
_IN_SCIPY = {name: name for name in "erf erfc erfi gamma digamma".split()}
_REAL_IN_SCIPY = {
    "bessel_i": "iv",
    "bessel_j": "jv",
    "bessel_k": "kv",
    "bessel_y": "yv",
    "ei": "expi",
    "elliptic_e": "ellipe",
    "elliptic_k": "ellipk",
    "log_gamma": "loggamma",
}
_SPECIAL = "factorial harmonic polygamma zeta beta binomial gamma_upper li si shi ci chi".split() + [
    "fresnel_s",
    "fresnel_c",
    "lambert_w",
    "polylog",
]


def nearest(value: object) -> complex | float:
    value = Value(value)
    if value.kind == "number":
        real, imaginary = value._parts() or (math.nan, 0)
        return complex(real, imaginary) if imaginary else real
    return {"inf": math.inf, "-inf": -math.inf}.get(str(value), math.nan)


def _exactly(name: str, is_complex: bool) -> Function:
    np = need("numpy")

    def at(*point: complex) -> complex:
        if not np.isfinite(point).all():
            return math.nan
        try:
            value = apply(name, *map(Value, point))
        except ValueError:
            return math.nan
        number = nearest(value) if Value(value).kind == "number" else math.nan
        return number if is_complex or not number.imag else math.nan

    function: Function = np.vectorize(at, otypes=[complex if is_complex else float])
    return function


def _mended(name: str, fast: Function, is_complex: bool, everywhere: bool) -> Function:
    """SciPy's infinities may be poles, and for some functions its NaN may hide a value."""
    np, exact = need("numpy"), _exactly(name, is_complex)

    def function(*arguments: Any) -> Any:
        result = np.asarray(fast(*arguments))
        doubtful = ~np.isfinite(result) if everywhere else np.isinf(result)
        if doubtful.any():
            points = [argument[doubtful] for argument in np.broadcast_arrays(*arguments)]
            if everywhere:
                result[doubtful] = exact(*points)
            else:
                # The poles are at integers up to 1. Other infinities are overflows.
                is_pole = (points[-1] == np.round(points[-1])) & (points[-1].real <= 1)
                result[doubtful] = np.where(is_pole, math.nan, result[doubtful])
        return result

    return function


def _special(name: str) -> Function:
    """On real arguments."""
    np, sp = need("numpy"), need("scipy.special")
    nan = math.nan

    def real(z: Any) -> Any:
        return np.where(z.imag == 0, z.real, nan)

    functions: dict[str, Function] = {
        "factorial": lambda x: sp.gamma(x + 1),
        "harmonic": lambda x: sp.digamma(x + 1) + np.euler_gamma,
        "polygamma": sp.polygamma,
        "zeta": sp.zeta,
        "beta": sp.beta,
        "binomial": sp.binom,
        "gamma_upper": lambda s, x: sp.gammaincc(s, x) * sp.gamma(s),
        "li": lambda x: sp.expi(np.log(x)),
        "si": lambda x: sp.sici(x)[0],
        "shi": lambda x: sp.shichi(x)[0],
        "ci": lambda x: np.where(x > 0, sp.sici(x)[1], nan),
        "chi": lambda x: np.where(x > 0, sp.shichi(x)[1], nan),
        "fresnel_s": lambda x: sp.fresnel(x)[0],
        "fresnel_c": lambda x: sp.fresnel(x)[1],
        "lambert_w": lambda x, k=0: real(sp.lambertw(x, np.asarray(k, int))),
        "polylog": lambda s, x: np.where(np.equal(s, 2), sp.spence(1 - x), nan),
    }
    return functions[name]


def _elementary(is_complex: bool) -> dict[str, Function]:
    np = need("numpy")

    # Adding 0j drops the sign of a zero, by which NumPy would choose the side of a cut.
    def sqrt(z: Any) -> Any:
        return np.sqrt(z + 0j)

    def log(z: Any) -> Any:
        return np.log(z + 0j)

    def asin(z: Any) -> Any:
        return np.where(np.real(z) > 1, np.conj(np.arcsin(np.conj(z + 0j) + 0j)), np.arcsin(z + 0j))

    def real_root(x: Any, n: float) -> Any:
        return np.sign(x) * np.abs(x) ** (1 / n) if n % 2 else np.power(x, 1 / n)

    if is_complex:
        return {
            "sqrt": sqrt,
            "log": log,
            "^": lambda a, b: np.power(a + 0j, b),
            "cbrt": lambda z: np.power(z + 0j, 1 / 3),
            "arg": lambda z: np.angle(z + 0j),
            "asin": asin,
            "acos": lambda z: np.pi / 2 - asin(z),
            "atan": lambda z: 0.5j * (log(1 - 1j * z) - log(1 + 1j * z)),
            "atanh": lambda z: (log(1 + z) - log(1 - z)) / 2,
        }
    return {ours: getattr(np, theirs) for ours, theirs in _REAL_IN_NUMPY.items()} | {
        "^": np.power,
        "cbrt": lambda x: np.where(x >= 0, np.cbrt(x), math.nan),
        "real_root": real_root,
        "atan2": lambda y, x: np.where((x == 0) & (y == 0), math.nan, np.arctan2(y + 0.0, x)),
        "min": lambda *all: functools.reduce(np.minimum, all),
        "max": lambda *all: functools.reduce(np.maximum, all),
    }


def function(name: str, count: int, is_complex: bool) -> Function:
    """The function with so many arguments."""
    np = need("numpy")
    found = {ours: getattr(np, theirs) for ours, theirs in _IN_NUMPY.items()} | _elementary(is_complex)
    if name in found and (name != "log" or count == 1):
        fast: Function = found[name]
        return fast
    in_scipy = _IN_SCIPY if is_complex else _IN_SCIPY | _REAL_IN_SCIPY
    if name in in_scipy:
        return _mended(name, getattr(need("scipy.special"), in_scipy[name]), is_complex, False)
    if name in _SPECIAL and count < 3 and not is_complex:
        if name == "lambert_w":
            return lambda x, k=0: np.where((x == 0) & (k != 0), math.nan, _special(name)(x, k))
        return _mended(name, _special(name), False, count > 1)
    return _exactly(name, is_complex)
