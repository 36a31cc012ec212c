//! The Mellin transforms of powers times exponentials, binomials and special functions.

use super::products::{Binomial, Monomial, Product};
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{ratio, slope_of};
use crate::calculus::line::ends::limit_of_continuous;
use crate::calculus::{Approach, Limit, as_member, member, pi};
use crate::function::Algebra;
use crate::function::Family::{BesselI, BesselJ, BesselK, GammaUpper, Hurwitz, Polylog};
use crate::function::Function::*;
use crate::symbolic::{Condition, Expr, Kernel, Kind, Signs, Symbol};
use crate::{Number, Result};

/// Protects against many derivatives, and long sums of zeta functions.
const MOST_STEPS: i64 = 24;

pub(super) struct Transform {
    /// Of the term times `x^s`.
    pub(super) value: Expr,
    /// Where the integral of the term is known to converge at infinity, though perhaps not absolutely.
    pub(super) settles: Condition,
}

fn absolute(value: Expr) -> Transform {
    Transform { value, settles: Condition::False }
}

fn small(e: &Expr) -> Option<i64> {
    e.as_rational()?.to_i64().filter(|n| n.abs() <= MOST_STEPS)
}

impl Product<'_> {
    pub(super) fn transform(&self, s: &Symbol) -> Result<Option<Transform>> {
        let p = &self.power + Expr::one() + Expr::from(s.clone());
        let binomial = self.binomial.as_ref().filter(|own| own.logs > 0 || !own.exponent.is_zero());
        let found = match (binomial, &self.special[..]) {
            _ if self.logs > MOST_STEPS => None,
            (None, []) => self.of_exponential(&p)?,
            (None, special) if self.exponent.is_zero() => self.of_special(special, &p)?,
            (None, [bessel]) => self.of_damped_bessel(bessel)?.map(absolute),
            (Some(binomial), []) if binomial.z.is_exponential => {
                self.of_series(binomial, &p)?.map(absolute)
            }
            (Some(binomial), []) => self.of_binomial(binomial, &p)?.map(absolute),
            _ => None,
        };
        let Some(Transform { value, settles }) = found else { return Ok(None) };
        Ok(Some(Transform {
            value: self.differentiated(value, s, self.logs)? * &self.constant,
            settles,
        }))
    }

    fn differentiated(&self, e: Expr, by: &Symbol, times: i64) -> Result<Expr> {
        (0..times).try_fold(e, |e, _| e.derivative(by, &self.branch.context()))
    }

    fn gamma(&self, e: &Expr) -> Result<Expr> {
        e.call(Gamma, &self.branch.context())
    }

    /// The base is not zero.
    fn raised(&self, base: &Expr, exponent: &Expr) -> Result<Expr> {
        base.pow(exponent, &self.branch.context())
    }

    fn real_part_is(&self, e: &Expr, signs: Signs) -> Result<Condition> {
        Ok(Condition::sign(&e.call(Re, &self.branch.context())?, signs))
    }

    fn is_positive(&self, e: &Expr) -> Result<bool> {
        self.branch.holds(&Condition::sign(e, Signs::POSITIVE))
    }

    /// The terms of the exponent, negated.
    fn decays(&self) -> Result<Option<Vec<Monomial>>> {
        let groups = crate::calculus::dependence::grouped(&self.exponent, |kernel| {
            kernel.depends_on(self.x)
        })?;
        let each = groups
            .into_iter()
            .map(|(part, factor)| self.monomial(&(-part * factor / self.exponent.denominator())?));
        Ok(each
            .collect::<Result<Option<Vec<_>>>>()?
            .filter(|all| all.iter().all(|own| !own.is_exponential)))
    }

    /// `exp(-c*x^k)`, and `exp(-c*x^k - d/x^k)`.
    fn of_exponential(&self, p: &Expr) -> Result<Option<Transform>> {
        let (context, Some(decays)) = (self.branch.context(), self.decays()?) else {
            return Ok(None);
        };
        let nothing = || {
            Ok(Some(Transform {
                value: Expr::zero(),
                settles: self.real_part_is(&(&self.power + Expr::one()), Signs::NEGATIVE)?,
            }))
        };
        let Some(Monomial { scale: c, rate: k, .. }) = decays.first() else { return nothing() };
        let sign = Expr::from(self.branch.sign(k)? as i64);
        let (q, size) = ((p / k)?, k * &sign);
        match &decays[1..] {
            [] if self.branch.is_zero(c)? => nothing(),
            [] if self.branch.holds(&self.real_part_is(c, Signs::NONNEGATIVE)?)? => {
                let turns = self.real_part_is(&(k - &self.power - Expr::one()), Signs::POSITIVE)?;
                let settles = Condition::sign(k, Signs::POSITIVE)
                    .and(&self.real_part_is(c, Signs::POSITIVE)?.or(&turns));
                Ok(Some(Transform {
                    value: (self.gamma(&q)? * self.raised(c, &-q)? / size)?,
                    settles,
                }))
            }
            [Monomial { scale: d, rate, .. }]
                if (rate + k).is_zero() && self.is_positive(c)? && self.is_positive(d)? =>
            {
                let bessel =
                    member(BesselK, &q, &((c * d).sqrt(&context)? * Expr::from(2)), &context)?;
                Ok(Some(absolute(
                    (bessel * Expr::from(2) * self.raised(&(d / c)?, &(q * ratio(1, 2)))? / size)?,
                )))
            }
            _ => Ok(None),
        }
    }

    /// Euler's beta integral. Whole powers of a binomial that has a zero are taken around it from
    /// one side, which is right for a sum that has no pole there.
    fn of_binomial(
        &self,
        Binomial { z, exponent, logs }: &Binomial,
        p: &Expr,
    ) -> Result<Option<Expr>> {
        let (context, q) = (self.branch.context(), (p / &z.rate)?);
        if self.branch.is_zero(&z.scale)? {
            return Ok(None);
        }
        let scale = (self.raised(&z.scale, &-&q)? / &z.rate)?;
        if !self.exponent.is_zero() {
            let [decay] = &self.decays()?.unwrap_or_default()[..] else { return Ok(None) };
            let c = (&decay.scale / &z.scale)?;
            if *logs > 0
                || self.logs > 0
                || small(exponent) != Some(-1)
                || decay.rate != z.rate
                || !self.is_positive(&decay.scale)?
                || !self.is_positive(&z.scale)?
            {
                return Ok(None);
            }
            return Ok(Some(
                scale
                    * self.gamma(&q)?
                    * c.call(Exp, &context)?
                    * member(GammaUpper, &(Expr::one() - q), &c, &context)?,
            ));
        }
        let is_negative = Condition::sign(&z.scale, Signs::NEGATIVE);
        let name = Symbol::fresh("exponent");
        let m = Expr::from(name.clone());
        let beta = match small(exponent) {
            Some(..0) if *logs == 0 => {
                // By the reflection formula, which leaves no gamma function.
                let steps = -small(exponent).unwrap_or(-1) - 1;
                let falling = (1..=steps).map(|j| Expr::one() - &q * ratio(1, j)).product::<Expr>();
                return (scale * falling * pi() / (pi() * q).call(Sin, &context)?).map(Some);
            }
            _ if *logs > MOST_STEPS || self.branch.holds(&is_negative)? => return Ok(None),
            Some(0..) => {
                (-self.gamma(&(&m + Expr::one()))? * (pi() * &m).call(Sin, &context)? / pi())?
            }
            _ if self.branch.holds(self.gamma(&-exponent)?.domain())? => {
                self.gamma(&-&m)?.recip()?
            }
            _ => return Ok(None),
        } * self.gamma(&(-m - &q))?;
        Ok(Some(
            self.differentiated(beta, &name, *logs)?.at(&name, exponent, &context)?
                * self.gamma(&q)?
                * scale,
        ))
    }

    /// `exp(-a*x)` times a binomial in `w*exp(-rate*x)`: the integrals of Bose and Fermi, and Euler's.
    fn of_series(&self, binomial: &Binomial, p: &Expr) -> Result<Option<Expr>> {
        let (context, Binomial { z, exponent, logs }) = (self.branch.context(), binomial);
        let slope = if self.exponent.is_zero() {
            Some(Expr::zero())
        } else {
            slope_of(&self.exponent, self.x)
        };
        let Some(slope) = slope else { return Ok(None) };
        let (a, w) = ((-slope / &z.rate)?, -&z.scale);
        let scale = self.gamma(p)? * self.raised(&z.rate, &-p)?;
        if !self.branch.holds(&Condition::sign(&(Expr::one() - &w), Signs::NONNEGATIVE))? {
            return Ok(None);
        }
        let order = match (small(exponent), logs) {
            (Some(0), 1) if a.is_zero() => {
                return Ok(self
                    .lerch(&w, &(p + Expr::one()), &Expr::one())?
                    .map(|series| -scale * series * w));
            }
            (Some(order @ ..0), 0) => -order,
            _ => return self.of_beta(binomial, &a),
        };
        // A constant term has the transform zero, and the series starts after it.
        let skipped = Expr::from(i64::from(a.is_zero()));
        if !self.branch.holds(&self.real_part_is(&(&a + &skipped), Signs::POSITIVE)?)? {
            return Ok(None);
        }
        // The coefficient of `w^j`, as a polynomial in `j + a`.
        let factor = |k: i64| Dense::from_iter([Expr::one() - &a * ratio(1, k), ratio(1, k)]);
        let (polynomial, mut sum) =
            ((1..order).fold(Dense::one(), |product, k| &product * &factor(k)), Expr::zero());
        for (coefficient, k) in polynomial.coefficients().iter().zip(0..) {
            let Some(series) = self.lerch(&w, &(p - Expr::from(k)), &(&a + &skipped))? else {
                return Ok(None);
            };
            sum = sum + coefficient * series;
        }
        Ok(Some(scale * sum * w.pow(&skipped, &context)?))
    }

    /// The sum of `w^j/(j + a)^s` over `j >= 0`, continued in `s` and in `w`.
    fn lerch(&self, w: &Expr, s: &Expr, a: &Expr) -> Result<Option<Expr>> {
        let context = self.branch.context();
        let hurwitz = |a: &Expr| member(Hurwitz, s, a, &context);
        if self.branch.is_zero(&(w - Expr::one()))? {
            return hurwitz(a).map(Some);
        } else if (w + Expr::one()).is_zero() {
            let sum = match a.is_one() {
                true => {
                    return Ok(Some(
                        (Expr::one() - self.raised(&2.into(), &(Expr::one() - s))?) * hurwitz(a)?,
                    ));
                }
                false => {
                    hurwitz(&(a * ratio(1, 2)))? - hurwitz(&((a + Expr::one()) * ratio(1, 2)))?
                }
            };
            return Ok(Some(sum * self.raised(&2.into(), &-s)?));
        }
        let Some(first @ 1..) = small(a) else { return Ok(None) };
        let earlier = (1..first)
            .map(|j| Ok(w.powi(j)? * self.raised(&j.into(), &-s)?))
            .sum::<Result<Expr>>()?;
        ((member(Polylog, s, w, &context)? - earlier) / w.powi(first)?).map(Some)
    }

    /// Derivatives of the beta function, for a term that converges by itself.
    fn of_beta(&self, Binomial { z, exponent, logs }: &Binomial, a: &Expr) -> Result<Option<Expr>> {
        let Some(n @ 0..) = small(&self.power).filter(|_| {
            self.logs == 0 && *logs <= MOST_STEPS && (&z.scale + Expr::one()).is_zero()
        }) else {
            return Ok(None);
        };
        let ends = [a + Expr::from(*logs), exponent + Expr::from(n + 1)];
        let converges = ends
            .iter()
            .map(|end| self.real_part_is(end, Signs::POSITIVE))
            .collect::<Result<Vec<_>>>()?;
        if !self.branch.holds(&Condition::all(converges))? {
            return Ok(None);
        }
        let names = ["rate", "exponent"].map(Symbol::fresh);
        let [u, v] = names.clone().map(Expr::from);
        let beta = (self.gamma(&u)? * self.gamma(&v)? / self.gamma(&(u + v))?)?;
        let slopes =
            self.differentiated(self.differentiated(beta, &names[0], n)?, &names[1], *logs)?;
        // Both go to their values along a line, since the limit exists.
        let step = Symbol::fresh("step");
        let near =
            [a.clone(), exponent + Expr::one()].map(|value| value + Expr::from(step.clone()));
        let along =
            slopes.substitute(&names.into_iter().zip(near).collect(), &self.branch.context())?;
        match limit_of_continuous(&along, &step, &Approach::Right(Expr::zero()), self.branch)? {
            Limit::Finite(value) => (-value / (-&z.rate).powi(n + 1)?).map(Some),
            _ => Ok(None),
        }
    }

    /// One special function of `b*x^k`, or two Bessel functions of one such argument.
    fn of_special(&self, special: &[Kernel], p: &Expr) -> Result<Option<Transform>> {
        let orders = |family| {
            special
                .iter()
                .map(|kernel| Some(as_member(kernel, family)?.0.clone()))
                .collect::<Option<Vec<_>>>()
        };
        let Some(argument) = special[0].arguments().last() else { return Ok(None) };
        // In a formula `x` is the power and `n` and `k` are the orders. Some have a bound on the power
        // below which they converge by their oscillation.
        let (formula, mut arguments, bound) = match (
            special,
            special[0].kind(),
            orders(BesselJ),
            orders(BesselK),
        ) {
            ([_], _, Some(n), _) => {
                ("2^(x - 1)*gamma((n + x)/2)/gamma((n - x)/2 + 1)", n, Some(ratio(3, 2)))
            }
            ([_], _, _, Some(n)) => ("2^(x - 2)*gamma((x + n)/2)*gamma((x - n)/2)", n, None),
            ([_, _], _, Some(both), _) => (
                "2^(x - 1)*gamma(1 - x)*gamma((n + k + x)/2)/(gamma((n + k - x)/2 + 1)*gamma((n - k - x)/2 + 1)*gamma((k - n - x)/2 + 1))",
                both,
                Some(Expr::one()),
            ),
            ([_, _], _, _, Some(both)) => (
                "2^(x - 3)*gamma((x + n + k)/2)*gamma((x + n - k)/2)*gamma((x - n + k)/2)*gamma((x - n - k)/2)/gamma(x)",
                both,
                None,
            ),
            ([_], Kind::Call(function, _), ..) => match function {
                Erfc => ("gamma((x + 1)/2)/(x*sqrt(pi))", Vec::new(), None),
                Erf => ("-gamma((x + 1)/2)/(x*sqrt(pi))", Vec::new(), None),
                Atan => ("-pi/(2*x*cos(pi*x/2))", Vec::new(), None),
                Ei => ("-gamma(x)/x", Vec::new(), None),
                Si => ("-gamma(x)*sin(pi*x/2)/x", Vec::new(), Some(Expr::zero())),
                Ci => ("-gamma(x)*cos(pi*x/2)/x", Vec::new(), Some(Expr::from(2))),
                _ => return Ok(None),
            },
            ([_], ..) if let Some(n) = orders(GammaUpper) => ("gamma(n + x)/x", n, None),
            _ => return Ok(None),
        };
        let is_shared = special.iter().all(|kernel| kernel.arguments().last() == Some(argument));
        let signed =
            if special[0].argument_of(Ei).is_some() { -argument } else { argument.clone() };
        let Some(z) = self.monomial(&signed)?.filter(|z| is_shared && !z.is_exponential) else {
            return Ok(None);
        };
        if arguments.iter().any(|order| order.depends_on(self.x)) || !self.is_positive(&z.scale)? {
            return Ok(None);
        }
        let (q, size) = ((p / &z.rate)?, &z.rate * Expr::from(self.branch.sign(&z.rate)? as i64));
        arguments.push(q.clone());
        let value = (self.branch.context().algebra().in_call(formula, &arguments)?
            * self.raised(&z.scale, &-q)?
            / size)?;
        let settles = match bound {
            Some(bound) => {
                self.real_part_is(&(bound * &z.rate - &self.power - Expr::one()), Signs::POSITIVE)?
            }
            None => Condition::False,
        };
        Ok(Some(Transform {
            value,
            settles: settles.and(&Condition::sign(&z.rate, Signs::POSITIVE)),
        }))
    }

    /// The Laplace transform of a power times a Bessel function, and Weber's Gaussian integral.
    fn of_damped_bessel(&self, bessel: &Kernel) -> Result<Option<Expr>> {
        let (context, is_modified) = (self.branch.context(), as_member(bessel, BesselI).is_some());
        let Some((order, argument)) =
            as_member(bessel, if is_modified { BesselI } else { BesselJ })
        else {
            return Ok(None);
        };
        let (Some(z), [decay]) =
            (self.monomial(argument)?, &self.decays()?.unwrap_or_default()[..])
        else {
            return Ok(None);
        };
        let (a, b) = (&decay.scale, &z.scale);
        let starts = self.real_part_is(&(order + &self.power + Expr::one()), Signs::POSITIVE)?;
        let is_fit = self.logs == 0
            && !z.is_exponential
            && z.rate.is_one()
            && !order.depends_on(self.x)
            && context.is_real(b);
        if !is_fit || !self.branch.holds(&starts)? || !self.is_positive(a)? {
            return Ok(None);
        }
        let square = if is_modified { b.scaled(&Number::i()).square() } else { b.square() };
        if small(&decay.rate) == Some(2) && self.power == order + Expr::one() {
            let height = (-square * ratio(1, 4) / a)?.call(Exp, &context)?;
            return Ok(Some(
                height * self.raised(b, order)? * self.raised(&(a + a), &-&self.power)?,
            ));
        }
        let Some(n @ -1..) = small(&self.power).filter(|_| decay.rate.is_one()) else {
            return Ok(None);
        };
        if !self.is_positive(&(a.square() + &square))? {
            return Ok(None);
        }
        let name = Symbol::fresh("rate");
        let rate = Expr::from(name.clone());
        let root = (rate.square() + square).sqrt(&context)?;
        let top = self.raised(b, order)? * self.raised(&(&root + rate), &-order)?;
        let value = if n < 0 {
            (top / order)?
        } else {
            self.differentiated((top / root)?, &name, n)? * Expr::from(-1).powi(n)?
        };
        value.at(&name, a, &context).map(Some)
    }
}
