//! Gamma, zeta, the error functions and Bessel's function of germs.

use std::cmp::Ordering;

use exactum_flint::Fraction;

use super::Germs;
use crate::Result;
use crate::calculus::gamma::LONGEST_SHIFT;
use crate::calculus::polygamma::polygamma;
use crate::calculus::{factorial, not_found, pi, private_call, ratio};
use crate::function::Family;
use crate::function::Function::{self, *};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::Name;
use crate::symbolic::{Condition, Expr, Operation, Signs};

/// The terms of the series of zeta that are written out at infinity.
const DIRICHLET_TERMS: i64 = 6;

/// A function that the language has no name for. Those for a large `z` are taken at `1/z` or `1/z^2`;
/// their series at zero diverge but are asymptotic, and so are those of their derivatives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Auxiliary {
    Digamma,
    ZetaSlope,
    /// `zeta(1 + t) - 1/t`.
    ZetaAtPole,
    /// Of an order too.
    Bessel,
    /// `bessel_j(n, z)*gamma(n + 1)/(z/2)^n`, at `z^2`.
    BesselAtZero,
    /// What Stirling's formula leaves of the logarithm of gamma.
    Stirling,
    /// `sqrt(pi)*z*exp(z^2)*erfc(z)`.
    ErfcTail,
    /// `sqrt(pi)*z*exp(-z^2)*erfi(z)`.
    ErfiTail,
    /// Hankel's amplitudes of the cosine and the sine in Bessel's function.
    HankelCosine,
    HankelSine,
}

const NAMES: [(Auxiliary, &str); 10] = [
    (Auxiliary::Digamma, "digamma"),
    (Auxiliary::ZetaSlope, "zeta_slope"),
    (Auxiliary::ZetaAtPole, "zeta_at_pole"),
    (Auxiliary::Bessel, "bessel"),
    (Auxiliary::BesselAtZero, "bessel_at_zero"),
    (Auxiliary::Stirling, "stirling"),
    (Auxiliary::ErfcTail, "erfc_tail"),
    (Auxiliary::ErfiTail, "erfi_tail"),
    (Auxiliary::HankelCosine, "hankel_cosine"),
    (Auxiliary::HankelSine, "hankel_sine"),
];

impl Auxiliary {
    pub(super) fn named(name: &Name) -> Option<Auxiliary> {
        NAMES
            .iter()
            .find(|(_, known)| name.is_fresh() && **known == **name)
            .map(|(function, _)| *function)
    }

    /// The coefficient of `t^k` at zero, if it is known.
    fn coefficient(self, k: usize, parameters: &[Expr]) -> Result<Option<Expr>> {
        let n = k as i64;
        let product =
            |factor: &dyn Fn(i64) -> Result<Expr>| (1..=n).map(factor).product::<Result<Expr>>();
        Ok(Some(match self {
            Auxiliary::ZetaAtPole if k == 0 => Number::euler_gamma().into(),
            Auxiliary::Stirling if n % 2 == 0 => Expr::zero(),
            Auxiliary::Stirling => {
                Expr::from(Rational::from(Fraction::bernoulli(k as u64 + 1)))
                    * ratio(1, n * (n + 1))
            }
            Auxiliary::ErfcTail => product(&|j| Ok(ratio(1 - 2 * j, 2)))?,
            Auxiliary::ErfiTail => product(&|j| Ok(ratio(2 * j - 1, 2)))?,
            Auxiliary::BesselAtZero => {
                product(&|j| ratio(-1, 4 * j) / (&parameters[0] + Expr::from(j)))?
            }
            Auxiliary::HankelCosine | Auxiliary::HankelSine
                if (n % 2 == 0) == (self == Auxiliary::HankelCosine) =>
            {
                let factor = |j: i64| {
                    Ok((parameters[0].square() - ratio(2 * j - 1, 2).square()) * ratio(1, 2 * j))
                };
                product(&factor)? * Expr::from(if n % 4 < 2 { 1 } else { -1 })
            }
            Auxiliary::HankelCosine | Auxiliary::HankelSine => Expr::zero(),
            _ => return Ok(None),
        }))
    }
}

impl Germs<'_> {
    /// The derivative of order `k`. A flat argument of a function that is taken near zero is zero.
    pub(super) fn auxiliary(
        &self,
        function: Auxiliary,
        k: usize,
        u: &Expr,
        parameters: &[Expr],
    ) -> Result<Expr> {
        let context = self.context();
        if self.is_flat(u) {
            match function {
                Auxiliary::Digamma if u.as_constant().is_some() => {
                    return polygamma(k, u, &context);
                }
                Auxiliary::ZetaSlope if k == 0 && u.is_zero() => {
                    return Ok(self.of_flat(Log, &(pi() * Expr::from(2)))? * ratio(-1, 2));
                }
                // At the trivial zeros, by the functional equation.
                Auxiliary::ZetaSlope if k == 0 => {
                    if let Some(n @ 1..=LONGEST_SHIFT) =
                        (u * ratio(-1, 2)).as_rational().and_then(Rational::to_i64)
                    {
                        let size = factorial(2 * n as usize)
                            * self.of_flat(Zeta, &(2 * n + 1).into())?
                            * ratio(1, 2);
                        return size / (pi().square() * Expr::from(-4)).powi(n)?;
                    }
                }
                Auxiliary::Bessel => return self.bessel_derivative(k, &parameters[0], u),
                _ => {}
            }
            if let Some(coefficient) = function.coefficient(k, parameters)? {
                return Ok(coefficient * factorial(k));
            }
        }
        let name = NAMES.iter().find(|(known, _)| *known == function).map_or("", |(_, name)| name);
        Ok(private_call(name, k, [std::slice::from_ref(u), parameters].concat()))
    }

    /// By `2*J'(n) = J(n - 1) - J(n + 1)`.
    fn bessel_derivative(&self, k: usize, order: &Expr, at: &Expr) -> Result<Expr> {
        let mut weight = ratio(1, 2).powi(k as i64)?;
        let mut sum = Expr::zero();
        for j in 0..=k as i64 {
            let shifted = order + Expr::from(2 * j - k as i64);
            sum = sum
                + &weight
                    * Expr::apply(
                        &Operation::Family(Family::BesselJ),
                        &[shifted, at.clone()],
                        &self.context(),
                    )?;
            weight = weight * ratio(j - k as i64, j + 1);
        }
        Ok(sum)
    }

    /// The finite limit, or else the sign of the real part of the direction.
    fn destination(&mut self, u: &Expr) -> Result<Result<Expr, Ordering>> {
        if let Some(limit) = self.finite_part(u)? {
            return Ok(Ok(limit));
        }
        let direction = self.steady_lead(u)?.coefficient;
        let [real, _] = self.parts(&direction)?;
        Ok(Err(self.sign(&real)?))
    }

    fn is_pole_of_gamma(&self, constant: &Expr) -> Result<bool> {
        self.branch.holds(
            &Condition::integer(constant).and(&Condition::sign(constant, Signs::NONPOSITIVE)),
        )
    }

    pub(super) fn gamma(&mut self, u: &Expr) -> Result<Expr> {
        let reflects = match self.destination(u)? {
            Ok(limit) if self.is_constant(&limit) => self.is_pole_of_gamma(&limit)?,
            Ok(limit) if self.real(&limit)?.is_some() && self.sign(&limit)?.is_gt() => false,
            Err(Ordering::Less) => true,
            Err(Ordering::Greater) => {
                let correction = self.auxiliary(Auxiliary::Stirling, 0, &u.recip()?, &[])?;
                let log = (u - ratio(1, 2)) * self.log(u)? - u + correction;
                return Ok(self.exp(&log)? * (pi() * Expr::from(2)).sqrt(&self.context())?);
            }
            _ => return Err(not_found("the size of gamma in this direction")),
        };
        if !reflects {
            return self.analytic(Gamma, u);
        }
        let bottom = self.sine(Sin, &(u * pi()))? * self.gamma(&(Expr::one() - u))?;
        self.quotient(&pi(), &bottom)
    }

    pub(super) fn zeta(&mut self, u: &Expr) -> Result<Expr> {
        let gap = u - Expr::one();
        match self.destination(&gap)? {
            Ok(limit) if self.is_zero(&limit)? => Ok(self.quotient(&Expr::one(), &gap)?
                + self.auxiliary(Auxiliary::ZetaAtPole, 0, &gap, &[])?),
            Ok(limit) => self.steady_lead(&limit).and_then(|_| self.analytic(Zeta, u)),
            Err(Ordering::Greater) if self.real(u)?.is_some() => {
                let mut sum = Expr::one();
                for n in 2..=DIRICHLET_TERMS {
                    let term = self.power(&Expr::from(n), &-u)?;
                    // The last term with all later ones is between once and twice itself.
                    sum = sum
                        + if n < DIRICHLET_TERMS {
                            term
                        } else {
                            term * self.bounded(Zeta, u, [1, 2].map(Expr::from))
                        };
                }
                Ok(sum)
            }
            Err(_) => Err(not_found("the size of zeta in this direction")),
        }
    }

    /// `Erf` or `Erfi`.
    pub(super) fn error_function(&mut self, function: Function, u: &Expr) -> Result<Expr> {
        let i = Number::i();
        let sign = match self.destination(u)? {
            Ok(_) => return self.analytic(function, u),
            Err(sign) => sign,
        };
        let is_real = self.real(u)?.is_some();
        if sign.is_eq() && self.real(&u.scaled(&i))?.is_none() {
            return Err(not_found("the size of an error function in this direction"));
        } else if sign.is_eq() || (function == Erfi && !is_real) {
            let other = if function == Erf { Erfi } else { Erf };
            return Ok(self.error_function(other, &u.scaled(&i))?.scaled(&-i));
        }
        let tail = if function == Erf { Auxiliary::ErfcTail } else { Auxiliary::ErfiTail };
        let tail = (self.auxiliary(tail, 0, &u.square().recip()?, &[])?
            / u.scaled(&Number::pi().sqrt()?))?;
        Ok(match function {
            Erf => Expr::from(sign as i64) - tail * self.exp(&-u.square())?,
            _ => tail * self.exp(&u.square())?,
        })
    }

    pub(super) fn bessel(&mut self, order: &Expr, u: &Expr) -> Result<Expr> {
        if !self.is_constant(order) {
            return Err(not_found("the size of a Bessel function whose order varies"));
        }
        let parameters = [order.clone()];
        let is_whole = |this: &Self| this.branch.holds(&Condition::integer(order));
        match self.destination(u)? {
            Ok(limit) if self.is_zero(&limit)? => {
                if self.is_pole_of_gamma(&(order + Expr::one()))? {
                    return Ok(
                        self.bessel(&-order, u)? * Expr::from(-1).pow(order, &self.context())?
                    );
                }
                let series =
                    self.auxiliary(Auxiliary::BesselAtZero, 0, &u.square(), &parameters)?;
                series * self.power(&(u * ratio(1, 2)), order)?
                    / self.of_flat(Gamma, &(order + Expr::one()))?
            }
            _ if self.real(u)?.is_none() => {
                Err(not_found("the size of a Bessel function off the real axis"))
            }
            Ok(limit) if is_whole(self)? || self.sign(&limit)?.is_gt() => {
                self.auxiliary(Auxiliary::Bessel, 0, u, &parameters)
            }
            Err(Ordering::Greater) => {
                let angle = u - pi() * (order * ratio(1, 2) + ratio(1, 4));
                let [cosine, sine] = [Auxiliary::HankelCosine, Auxiliary::HankelSine]
                    .map(|amplitude| self.auxiliary(amplitude, 0, &u.recip()?, &parameters));
                let wave = cosine? * self.sine(Cos, &angle)? - sine? * self.sine(Sin, &angle)?;
                Ok(wave * self.sqrt(&(Expr::from(2) / (u * pi()))?)?)
            }
            _ => Ok(self.bessel(order, &-u)? * Expr::from(-1).pow(order, &self.context())?),
        }
    }
}
