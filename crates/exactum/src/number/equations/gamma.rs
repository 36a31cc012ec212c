//! Gamma and the functions that share its shift, reflection and multiplication formulas.

use super::elementary::{derivatives, factorial, polynomial};
use super::{Call, Fact, LONGEST_RECURRENCE, Rules, Term, Terms, Values};
use crate::function::Family::*;
use crate::function::Function::*;
use crate::function::Head;
use crate::number::Number;
use crate::ring::Rational;
use crate::{Result, limits};

/// The most factors of a multiplication formula, and terms of Gauss's formula.
pub(super) const LARGEST_MULTIPLIER: i64 = 120;

/// Calls whose arguments are `slope*first + offset`: the place of each, with its slope.
struct Class<V> {
    first: Call<V>,
    members: Vec<(usize, Rational)>,
}

impl<T: Terms> Rules<'_, T> {
    /// For a number, the logarithm of gamma with its branch. The relations of logarithms do the rest.
    pub(super) fn log_gamma(&mut self, z: &T::Value) -> Result<Option<T::Value>> {
        let Some(z) = z.as_number() else { return Ok(None) };
        let call = crate::number::atom::Atom::call(LogGamma, z.clone()).into();
        Ok(Some(Number::logarithm_equal_to(&call, &z.gamma()?)?.into()))
    }

    /// Gauss's theorem, at a fraction.
    pub(super) fn digamma(&mut self, call: &Call<T::Value>) -> Result<Option<T::Value>> {
        let Some(z) = call.argument().written_rational() else { return Ok(None) };
        if let Some(shifted) = self.shifted_to_unit(call, z)? {
            return Ok(Some(shifted));
        }
        let q = z
            .denominator()
            .to_i64()
            .filter(|q| *q <= LARGEST_MULTIPLIER && z.abs() <= Rational::ONE);
        let Some(q) = q else { return Ok(None) };
        let (x, mut sum) = (call.argument(), T::Value::from(-Number::euler_gamma()));
        if q > 1 {
            sum = sum - self.terms.evaluate("log(2*q) + pi/2*cot(pi*x)", "qx", &[&q.into(), x])?;
        }
        for k in 1..=(q - 1) / 2 {
            let term = "2*cos(2*pi*k*x)*log(sin(pi*k/q))";
            sum = sum + self.terms.evaluate(term, "kqx", &[&k.into(), &q.into(), x])?;
        }
        Ok(Some(sum))
    }

    /// The call in the one whose argument is in `(0, 1]`, if that is another and not too far.
    pub(super) fn shifted_to_unit(
        &mut self,
        call: &Call<T::Value>,
        z: &Rational,
    ) -> Result<Option<T::Value>> {
        let steps = z.ceil().to_i64().map(|ceiling| ceiling.saturating_sub(1));
        let steps =
            steps.filter(|steps| (1..=LONGEST_RECURRENCE as u64).contains(&steps.unsigned_abs()));
        steps.map(|steps| self.shifted(call, (z - Rational::from(steps)).into(), steps)).transpose()
    }

    /// The function at `start + steps`, by its value at `start`.
    fn shifted(&mut self, call: &Call<T::Value>, start: T::Value, steps: i64) -> Result<T::Value> {
        let rise = match call.head {
            Head::Function(Gamma) => "x",
            Head::Function(LogGamma) => "log(x)",
            Head::Function(_) => "1/x",
            Head::Family(ZetaDerivative) => "-(-log(x))^k*x^(-n)",
            Head::Family(_) => "-x^(-n)",
        };
        let value = self.at(call, start.clone())?;
        let rises = (steps.min(0)..steps.max(0)).map(|k| {
            limits::tick(8);
            self.terms.in_call(rise, &[call.orders(), &[start.clone() + k.into()]].concat())
        });
        let rises = rises.collect::<Result<Vec<_>>>()?.into_iter();
        match call.head {
            Head::Function(Gamma) if steps < 0 => value / rises.product(),
            Head::Function(Gamma) => Ok(value * rises.product()),
            _ => Ok(value + rises.sum::<T::Value>() * steps.signum().into()),
        }
    }

    /// Each call by the lowest that differs from it by an integer, which has a value too.
    pub(super) fn by_shifts(&mut self, calls: &[Call<T::Value>]) -> Result<Values<T>> {
        let mut values = Vec::new();
        for call in calls {
            let shifts = is_like_gamma(call.head) || call.head == Head::Family(ZetaDerivative);
            let others = calls.iter().filter(|other| shifts && self.are_alike(call, other));
            let gaps = others
                .filter_map(|other| Some((self.gap(call.argument(), other.argument())?, other)));
            values.push(match gaps.max_by_key(|(gap, _)| *gap) {
                Some((gap @ 1.., lowest)) => {
                    Some(self.shifted(call, lowest.argument().clone(), gap)?)
                }
                _ => None,
            });
        }
        Ok(values)
    }

    /// Arguments that are rational multiples of each other, up to a rational, get one slope.
    pub(super) fn by_multiples(&mut self, calls: &[Call<T::Value>]) -> Result<Values<T>> {
        let mut classes: Vec<Class<T::Value>> = Vec::new();
        for (place, call) in calls.iter().enumerate() {
            if !is_like_gamma(call.head) || call.argument().written_rational().is_some() {
                continue;
            }
            let slope_in = |first: &Call<T::Value>| {
                self.are_alike(call, first)
                    .then(|| self.terms.slope(call.argument(), first.argument()))?
            };
            match classes.iter_mut().find_map(|class| Some((slope_in(&class.first)?, class))) {
                Some((slope, class)) => class.members.push((place, slope)),
                None => classes
                    .push(Class { first: call.clone(), members: vec![(place, Rational::ONE)] }),
            }
        }
        let mut values = vec![None; calls.len()];
        for Class { members, .. } in classes {
            let unit = members.iter().fold(Rational::ZERO, |unit, (_, slope)| unit.gcd(slope));
            // Those that lean left are turned, so that rounds agree on the way.
            let turns = |slope: &Rational| {
                slope.is_negative() != self.terms.leans_left(calls[members[0].0].argument())
            };
            let both_ways = members.iter().any(|(_, slope)| slope.is_negative());
            let turned: Vec<bool> =
                members.iter().map(|(_, slope)| both_ways && turns(slope)).collect();
            for ((place, slope), is_turned) in members.iter().zip(turned) {
                let reflected = if is_turned { self.reflected(&calls[*place])? } else { None };
                values[*place] = match (reflected, (slope / &unit).abs().to_i64()) {
                    (None, Some(n @ 2..=LARGEST_MULTIPLIER)) => {
                        Some(self.multiplied(&calls[*place], n)?)
                    }
                    (reflected, _) => reflected,
                };
            }
        }
        Ok(values)
    }

    /// By the value at `1 - z`, which needs `z` not to be an integer.
    fn reflected(&mut self, call: &Call<T::Value>) -> Result<Option<T::Value>> {
        let z = call.argument();
        match (call.head, call.arguments[0].written_integer()) {
            _ if !self.terms.proves(z, Fact::NotInteger) => Ok(None),
            (Head::Function(Gamma), _) => self.by("pi/(sin(pi*x)*gamma(1 - x))", call),
            (Head::Function(Digamma), _) => self.by("digamma(1 - x) - pi*cot(pi*x)", call),
            (Head::Family(Hurwitz), Some(s @ 2..=LARGEST_MULTIPLIER)) => {
                let mirrored = self.terms.in_call("(-1)^n*zeta(n, 1 - x)", &call.arguments)?;
                Ok(Some(self.sum_over_integers(s, z)? - mirrored))
            }
            _ => Ok(None),
        }
    }

    /// The sum of `(z + k)^-s` over all integers `k`, which is a derivative of the cotangent.
    pub(super) fn sum_over_integers(&mut self, s: i64, z: &T::Value) -> Result<T::Value> {
        let coefficients = derivatives(vec![Rational::ZERO, Rational::ONE], [1, 0, 1], s - 1);
        let scale = Number::pi().powi(s)?.scaled(&factorial(s - 1).recip());
        Ok(polynomial(coefficients, &self.terms.at("cot(pi*x)", z)?) * scale.into())
    }

    /// By the values at `(z + k)/n`, one of which is a pole just if `z` is.
    fn multiplied(&mut self, call: &Call<T::Value>, n: i64) -> Result<T::Value> {
        let z = call.argument();
        let parts =
            (0..n).map(|k| self.at(call, (z.clone() + k.into()) * Rational::new(1, n).into()));
        let parts = parts.collect::<Result<Vec<_>>>()?.into_iter();
        let (formula, parts): (_, T::Value) = match call.head {
            Head::Function(Gamma) => ("p*m^(x - 1/2)*(2*pi)^((1 - m)/2)", parts.product()),
            Head::Function(LogGamma) => ("p + (x - 1/2)*log(m) + (1 - m)/2*log(2*pi)", parts.sum()),
            Head::Function(_) => ("p/m + log(m)", parts.sum()),
            Head::Family(_) => ("p*m^(-s)", parts.sum()),
        };
        self.terms.evaluate(formula, "pmxs", &[&parts, &n.into(), z, &call.arguments[0]])
    }

    /// By `gamma_upper(s + 1, x) = s*gamma_upper(s, x) + x^s*exp(-x)`, from the lowest order, or
    /// for a rational one from the order in `[0, 1)`.
    pub(super) fn gamma_upper(
        &mut self,
        call: &Call<T::Value>,
        all: &[Call<T::Value>],
    ) -> Result<Option<T::Value>> {
        let (s, x) = (&call.arguments[0], call.argument());
        let steps = match s.written_rational() {
            Some(s) if s.is_zero() => return self.by("shi(x) - chi(x)", call),
            Some(s) if *s == Rational::half() => return self.by("sqrt(pi)*erfc(sqrt(x))", call),
            Some(s) => {
                s.floor().to_i64().filter(|steps| steps.unsigned_abs() <= LONGEST_RECURRENCE as u64)
            }
            None => all
                .iter()
                .filter(|other| {
                    other.head == call.head && self.terms.are_identical(other.argument(), x)
                })
                .filter_map(|other| self.gap(s, &other.arguments[0]))
                .max(),
        };
        let Some(steps) = steps.filter(|steps| *steps != 0) else { return Ok(None) };
        let order = |k: i64| s.clone() + (k - steps).into();
        let mut value = self.terms.apply(GammaUpper, &[order(0), x.clone()])?;
        for k in 0..steps {
            value = self.terms.evaluate("s*g + x^s*exp(-x)", "sgx", &[&order(k), &value, x])?;
        }
        for k in (steps..0).rev() {
            value = self.terms.evaluate("(g - x^s*exp(-x))/s", "sgx", &[&order(k), &value, x])?;
        }
        Ok(Some(value))
    }
}

fn is_like_gamma(head: Head) -> bool {
    matches!(head, Head::Function(Gamma | LogGamma | Digamma) | Head::Family(Hurwitz))
}
