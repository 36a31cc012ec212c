//! The built-in functions of integers and rationals.

use super::{Builtin, Run, Topic};
use crate::extended::PairFunction;
use crate::value::{integers, primes};

pub(super) static TOPIC: Topic = Topic {
    title: "Integers and rationals",
    builtins: &[
        Builtin::new(
            "gcd(a, ...)",
            Run::Eager(integers::gcd),
            "The greatest common divisor of rationals, or of a list of them.",
            ("gcd(12, 18)", "6"),
        ),
        Builtin::new(
            "lcm(a, ...)",
            Run::Eager(integers::lcm),
            "The least common multiple of rationals, or of a list of them.",
            ("lcm(1..10)", "2520"),
        ),
        Builtin::new(
            "bezout(a, b)",
            Run::Eager(integers::bezout),
            "`[g, u, v]` with `g == u*a + v*b`, the gcd, and the smallest cofactors.",
            ("bezout(1292, 798)", "[38, -8, 13]"),
        ),
        Builtin::new(
            "mod(a, m)",
            Run::Pair(PairFunction::Mod),
            "`a - m*floor(a/m)`, which has the sign of `m`.",
            ("mod(-7, 3)", "2"),
        ),
        Builtin::new(
            "factorial(n)",
            Run::Eager(|this, n| integers::factorial(this, n[0].clone())),
            "`n!`, which is `gamma(n + 1)`.",
            ("factorial(5)", "120"),
        ),
        Builtin::new(
            "binomial(n, k)",
            Run::Eager(integers::binomial),
            "The binomial coefficient, for any `n`; it is 0 for a negative integer `k`.",
            ("binomial(10, 3)", "120"),
        ),
        Builtin::new(
            "numerator(x)",
            Run::Eager(|this, x| Ok(integers::ratio(this, &x[0])?.0)),
            "The numerator of a rational in lowest terms.",
            ("numerator(-6/4)", "-3"),
        ),
        Builtin::new(
            "denominator(x)",
            Run::Eager(|this, x| Ok(integers::ratio(this, &x[0])?.1)),
            "The denominator of a rational in lowest terms.",
            ("denominator(-6/4)", "2"),
        ),
        Builtin::new(
            "rationalize(x)",
            Run::Eager(integers::rationalize),
            "The simplest rational that rounds to the same binary64 number.",
            ("rationalize(float(1/3))", "1/3"),
        ),
        Builtin::new(
            "is_prime(n)",
            Run::Eager(primes::is_prime),
            "Whether it is a prime, with proof.",
            ("is_prime(2^89 - 1)", "true"),
        ),
        Builtin::new(
            "continued_fraction(x, n)",
            Run::Eager(primes::continued_fraction),
            "The first `n` terms of the simple continued fraction, or all of them if they are fewer.",
            ("continued_fraction(e, 6)", "[2, 1, 2, 1, 1, 4]"),
        ),
    ],
};
