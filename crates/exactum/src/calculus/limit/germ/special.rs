//! The special functions of germs, where they are analytic; and gamma, zeta and the error functions.

use std::cmp::Ordering;

use super::Germs;
use super::auxiliary::Auxiliary;
use crate::Result;
use crate::calculus::gamma::LONGEST_SHIFT;
use crate::calculus::{not_found, pi, ratio};
use crate::function::Function::{self, *};
use crate::function::{Algebra, Cut, Family, Head, Poles, Reals};
use crate::number::Number;
use crate::symbolic::{Condition, Expr, Signs};

/// The terms of the series of zeta that are written out at infinity.
const DIRICHLET_TERMS: i64 = 6;

pub(super) fn not_there(head: Head) -> crate::Error {
    not_found(&format!("the behaviour of `{}` at this point", head.name()))
}

impl Germs<'_> {
    /// The call, if its argument tends to a point where it is analytic, or moves along a cut.
    pub(super) fn regular(&mut self, head: Head, arguments: &[Expr]) -> Result<Option<Expr>> {
        let (record, (u, orders)) =
            (head.record(), arguments.split_last().ok_or_else(|| not_there(head))?);
        let Ok(limit) = self.destination(u)? else { return Ok(None) };
        if !record.cuts().is_empty() || record.poles() != Poles::Nowhere {
            if !self.is_constant(&limit) {
                return Err(not_there(head));
            }
            let is_end = record
                .branch_points()
                .into_iter()
                .map(|end| Condition::vanishes(&(&limit - Expr::from(end))));
            if self.branch.holds(&Condition::any(is_end).or(&record.poles().hold(&limit)))? {
                return Ok(None);
            }
        }
        for cut in record.cuts() {
            let Cut::Real(stretch) = cut else { return Err(not_there(head)) };
            if !self.branch.holds(&stretch.holds(&limit))? {
                continue;
            }
            let is_real = match (record.real_on, head) {
                (Reals::On(stretch), _) => self.branch.holds(&stretch.holds(&limit))?,
                (_, Head::Family(Family::LambertBranch)) => {
                    self.is_on_lower_branch(&orders[0], &limit)?
                }
                _ => false,
            };
            return match (self.real(u)?, is_real, record.on_cut) {
                (Some(u), true, _) => {
                    self.auxiliary(Auxiliary::Call(head), 0, &u, orders).map(Some)
                }
                (Some(_), false, Some(formula)) => self.in_call(formula, arguments).map(Some),
                _ => Ok(None),
            };
        }
        // Germs are taken to be real at real arguments, which Lambert's other branches are not.
        if record.real_on == Reals::Unknown {
            return Ok(None);
        }
        self.auxiliary(Auxiliary::Call(head), 0, u, orders).map(Some)
    }

    /// Whether `u` tends to the point.
    pub(super) fn tends_to(&mut self, u: &Expr, point: impl Into<Expr>) -> Result<bool> {
        match self.destination(u)? {
            Ok(limit) => self.is_zero(&(limit - point.into())),
            Err(_) => Ok(false),
        }
    }

    /// The sign of a real germ that has no finite limit.
    pub(super) fn real_infinity(&mut self, u: &Expr) -> Result<Option<Ordering>> {
        Ok(match self.destination(u)? {
            Err(sign) => self.real(u)?.map(|_| sign),
            Ok(_) => None,
        })
    }

    /// The logarithm of gamma, digamma and Hurwitz's function, at a pole or at infinity.
    pub(super) fn like_gamma(&mut self, head: Head, arguments: &[Expr]) -> Result<Expr> {
        let (u, orders) = arguments.split_last().ok_or_else(|| not_there(head))?;
        let formula = match (self.destination(u)?, head) {
            (Ok(limit), _)
                if limit.as_rational().is_some_and(|n| n.abs() <= LONGEST_SHIFT.into()) =>
            {
                match head {
                    Head::Function(LogGamma) => "log_gamma(x + 1) - log(x)",
                    Head::Function(_) => "digamma(x + 1) - 1/x",
                    Head::Family(_) => "zeta(n, x + 1) + x^(-n)",
                }
            }
            (Ok(_) | Err(Ordering::Less), Head::Function(Digamma)) => {
                "digamma(1 - x) - pi*cot(pi*x)"
            }
            (Err(Ordering::Greater), _) => {
                let (rest, times, formula) = match head {
                    Head::Function(LogGamma) => {
                        (Auxiliary::Stirling, 0, "(x - 1/2)*log(x) - x + log(2*pi)/2 + r")
                    }
                    Head::Function(_) => (Auxiliary::Stirling, 1, "log(x) - 1/(2*x) - r/x^2"),
                    Head::Family(_) => (Auxiliary::HurwitzTail, 0, "x^(-n)*(x/(n - 1) + r)"),
                };
                let rest = self.auxiliary(rest, times, &u.recip()?, orders)?;
                return self.evaluate(formula, "xrn", &[u, &rest, &arguments[0]]);
            }
            _ => return Err(not_there(head)),
        };
        crate::limits::deeper(|| self.in_call(formula, arguments))
    }

    /// Hurwitz's function, or a derivative of it, where only the order varies.
    pub(super) fn zeta_by_order(&mut self, times: &Expr, s: &Expr, a: &Expr) -> Result<Expr> {
        let head = Head::Family(Family::Hurwitz);
        let times =
            times.as_rational().and_then(|times| times.to_i64()).ok_or_else(|| not_there(head))?;
        let is_clear =
            self.is_constant(a) && !self.branch.holds(&Condition::sign(a, Signs::NONPOSITIVE))?;
        let gap = s - Expr::one();
        match self.destination(&gap)? {
            _ if !self.is_constant(a) || self.is_pole_of_gamma(a)? => Err(not_there(head)),
            _ if !is_clear && times == 0 && a.as_constant().is_some() => {
                crate::limits::deeper(|| {
                    self.in_call("zeta(n, x + 1) + x^(-n)", &[s.clone(), a.clone()])
                })
            }
            Ok(limit) if is_clear && self.is_zero(&limit)? => {
                let pole =
                    self.evaluate("(-1)^k*gamma(k + 1)/x^(k + 1)", "kx", &[&times.into(), &gap])?;
                Ok(pole
                    + self.auxiliary(
                        Auxiliary::ZetaAtPole,
                        times as usize,
                        &gap,
                        std::slice::from_ref(a),
                    )?)
            }
            Ok(limit) if is_clear => {
                self.steady_lead(&limit)?;
                self.auxiliary(Auxiliary::ZetaByOrder, times as usize, s, std::slice::from_ref(a))
            }
            _ => Err(not_there(head)),
        }
    }

    /// The finite limit, or else the sign of the real part of the direction.
    pub(super) fn destination(&mut self, u: &Expr) -> Result<Result<Expr, Ordering>> {
        if let Some(limit) = self.finite_part(u)? {
            return Ok(Ok(limit));
        }
        let direction = self.steady_lead(u)?.coefficient;
        let [real, _] = self.parts(&direction)?;
        Ok(Err(self.sign(&real)?))
    }

    pub(super) fn is_pole_of_gamma(&self, constant: &Expr) -> Result<bool> {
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
                + self.auxiliary(Auxiliary::ZetaAtPole, 0, &gap, &[Expr::one()])?),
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
}
