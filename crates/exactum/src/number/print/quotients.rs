//! Recognising a long sum of roots of unity as a tangent or a secant.

use exactum_flint::Ball;

use super::simplify::simplest_rational;
use crate::number::Number;
use crate::ring::{Cyclotomic, Rational};

/// Keeps printing quick: the work grows with the order of the roots of unity.
const HIGHEST_ORDER: u64 = 1 << 13;

/// The scale, the name of the function and the multiple of `pi` that it is taken at.
pub(super) fn as_quotient(real: &Cyclotomic) -> Option<(Rational, &'static str, Rational)> {
    let order = real.order().filter(|&order| order <= HIGHEST_ORDER && real.entries().len() > 2)?;
    let value = real.enclosure(96).into_real();
    let rough = value.midpoint_f64();
    let looks_rational =
        |x: f64| (1..=12).any(|d| ((x * f64::from(d)).round() - x * f64::from(d)).abs() < 1e-9);
    let number = Number::from(real.clone());
    for k in 1..order {
        let (sine, cosine) = (std::f64::consts::FRAC_PI_2 * k as f64 / order as f64).sin_cos();
        for is_tangent in [true, false] {
            if !looks_rational(rough * cosine / if is_tangent { sine } else { 1.0 }) {
                continue;
            }
            let angle = Rational::new(k, 2 * order);
            let x = Number::pi().scaled(&angle);
            let (top, bottom) =
                (if is_tangent { x.sin().ok()? } else { Number::one() }, x.cos().ok()?);
            let scale: Ball =
                value.mul(bottom.enclosure(96).re(), 96).div(top.enclosure(96).re(), 96);
            let Some(scale) = simplest_rational(&scale, 96)
                .filter(|scale| (&number * &bottom).equals(&top.scaled(scale)).is_true())
            else {
                continue;
            };
            let other = Rational::half() - &angle;
            let mirror = other.denominator() < angle.denominator();
            let name =
                [["sec", "csc"], ["tan", "cot"]][usize::from(is_tangent)][usize::from(mirror)];
            return Some((scale, name, if mirror { other } else { angle }));
        }
    }
    None
}
