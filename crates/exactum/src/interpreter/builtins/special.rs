//! The special functions.

use super::elementary::function;
use super::{Builtin, Run, Topic};
use crate::Result;
use crate::extended::PairFunction;
use crate::function::Family::{self, *};
use crate::function::Function::*;
use crate::number::Number;
use crate::value::{Evaluator, Value};

const fn family(
    usage: &'static str,
    family: Family,
    help: &'static str,
    example: (&'static str, &'static str),
) -> Builtin {
    Builtin::new(usage, Run::Pair(PairFunction::Family(family)), help, example)
}

pub(super) static TOPIC: Topic = Topic {
    title: "Special functions",
    builtins: &[
        function("gamma(x)", Gamma, "The gamma function.", ("gamma(1/2)^2", "pi")),
        function(
            "log_gamma(x)",
            LogGamma,
            "The logarithm of gamma that is cut along the negative axis only.",
            ("log_gamma(3)", "log(2)"),
        )
        .or(&["loggamma", "lgamma"]),
        function(
            "digamma(x)",
            Digamma,
            "The derivative of `log_gamma`.",
            ("digamma(2)", "1 - euler_gamma"),
        ),
        family(
            "polygamma(n, x)",
            Polygamma,
            "The `n`th derivative of `digamma`.",
            ("polygamma(1, 1)", "pi^2/6"),
        ),
        function(
            "harmonic(x)",
            Harmonic,
            "The harmonic number, `digamma(x + 1) + euler_gamma`.",
            ("harmonic(4)", "25/12"),
        ),
        Builtin::new(
            "beta(a, b)",
            Run::Eager(|this, all| this.beta(&all[0], &all[1])),
            "The beta function, `gamma(a)*gamma(b)/gamma(a + b)`.",
            ("beta(2, 3)", "1/12"),
        ),
        family(
            "gamma_upper(s, x)",
            GammaUpper,
            "The integral of `t^(s - 1)*exp(-t)` from `x` to infinity.",
            ("gamma_upper(2, 1)", "2*exp(-1)"),
        )
        .or(&["uppergamma"]),
        function("erf(x)", Erf, "The error function.", ("erf(1) + erf(-1)", "0")),
        function(
            "erfc(x)",
            Erfc,
            "The complementary error function, `1 - erf(x)`.",
            ("erfc(2) + erf(2)", "1"),
        ),
        function(
            "erfi(x)",
            Erfi,
            "The imaginary error function, `-i*erf(i*x)`.",
            ("erfi(i) == i*erf(1)", "true"),
        ),
        Builtin::new(
            "zeta(s, [a])",
            Run::Eager(Evaluator::zeta),
            "Riemann's zeta function; with `a`, Hurwitz's.",
            ("zeta(2)", "pi^2/6"),
        ),
        Builtin::new(
            "zeta_derivative(s, a, n)",
            Run::Eager(Evaluator::zeta_derivative),
            "The `n`th derivative of `zeta(s, a)` by `s`.",
            ("zeta_derivative(2, 1, 0)", "pi^2/6"),
        ),
        family(
            "polylog(s, x)",
            Polylog,
            "The polylogarithm, the sum of `x^k/k^s`. On its cut `x > 1` it is continuous from below.",
            ("polylog(2, -1)", "-pi^2/12"),
        ),
        function(
            "bernoulli(n)",
            Bernoulli,
            "The Bernoulli number; `bernoulli(1)` is `-1/2`.",
            ("bernoulli(12)", "-691/2730"),
        ),
        function("fibonacci(n)", Fibonacci, "The Fibonacci number.", ("fibonacci(10)", "55")),
        Builtin::new(
            "catalan()",
            Run::Eager(|_, _| Ok(Number::catalan().into())),
            "Catalan's constant.",
            ("im(polylog(2, i))", "catalan()"),
        ),
        function(
            "ei(x)",
            Ei,
            "The exponential integral, which is real on the negative axis.",
            ("ei(-inf)", "0"),
        ),
        function(
            "li(x)",
            Li,
            "The logarithmic integral, `ei(log(x))`.",
            ("li(e) == ei(1)", "true"),
        ),
        function("si(x)", Si, "The sine integral.", ("si(inf)", "pi/2")),
        function("ci(x)", Ci, "The cosine integral.", ("ci(inf)", "0")),
        function("shi(x)", Shi, "The hyperbolic sine integral.", ("shi(i) == i*si(1)", "true")),
        function(
            "chi(x)",
            Chi,
            "The hyperbolic cosine integral.",
            ("shi(1) + chi(1) == ei(1)", "true"),
        ),
        function(
            "fresnel_s(x)",
            FresnelS,
            "The integral of `sin(pi*t^2/2)` from 0 to `x`.",
            ("fresnel_s(inf)", "1/2"),
        )
        .or(&["fresnels"]),
        function(
            "fresnel_c(x)",
            FresnelC,
            "The integral of `cos(pi*t^2/2)` from 0 to `x`.",
            ("fresnel_c(-inf)", "-1/2"),
        )
        .or(&["fresnelc"]),
        family(
            "bessel_j(n, x)",
            BesselJ,
            "The Bessel function of the first kind and order `n`.",
            ("bessel_j(0, 0)", "1"),
        )
        .or(&["besselj"]),
        family(
            "bessel_y(n, x)",
            BesselY,
            "The Bessel function of the second kind.",
            ("bessel_y(0, 0)", "-inf"),
        )
        .or(&["bessely"]),
        family(
            "bessel_i(n, x)",
            BesselI,
            "The modified Bessel function of the first kind.",
            ("bessel_i(0, 1) == bessel_j(0, i)", "true"),
        )
        .or(&["besseli"]),
        family(
            "bessel_k(n, x)",
            BesselK,
            "The modified Bessel function of the second kind.",
            ("bessel_k(1/2, 1) == sqrt(pi/2)/e", "true"),
        )
        .or(&["besselk"]),
        Builtin::new(
            "lambert_w(x, [k])",
            Run::Eager(lambert_w),
            "The solution of `w*exp(w) = x` on the branch `k`, or 0.",
            ("lambert_w(2*log(2))", "log(2)"),
        )
        .or(&["lambertw"]),
        function(
            "elliptic_k(m)",
            EllipticK,
            "The complete elliptic integral of the first kind, of the parameter `m = k^2`.",
            ("elliptic_k(0)", "pi/2"),
        ),
        function(
            "elliptic_e(m)",
            EllipticE,
            "The complete elliptic integral of the second kind, of the parameter `m = k^2`.",
            ("elliptic_e(1)", "1"),
        ),
    ],
};

fn lambert_w(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    match arguments {
        [x, branch] => {
            this.apply_pair(PairFunction::Family(LambertBranch), branch.clone(), x.clone())
        }
        _ => this.apply(LambertW, arguments[0].clone()),
    }
}
