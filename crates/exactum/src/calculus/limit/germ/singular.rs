//! The special functions of germs at their singular points, and at infinity.

use std::cmp::Ordering::{Greater, Less};

use super::Germs;
use super::auxiliary::{Auxiliary, EVEN, EVERY, ODD};
use super::special::not_there;
use crate::calculus::gamma::LONGEST_SHIFT;
use crate::calculus::{pi, ratio};
use crate::function::Family::{self, *};
use crate::function::Function::{self, *};
use crate::function::{Algebra, Constant, Formula, Head};
use crate::number::equations::{Term, bernoulli_polynomial, elementary};
use crate::symbolic::{Condition, Expr, Signs};
use crate::{Result, limits};

impl Germs<'_> {
    /// A special function of one argument, but for gamma, zeta and the error functions.
    pub(super) fn special(&mut self, function: Function, u: &Expr) -> Result<Expr> {
        let (head, arguments) = (Head::Function(function), std::slice::from_ref(u));
        // The formulas for the derivatives of these have no value at zero.
        if matches!(function, Si | Shi | EllipticK | EllipticE) && self.tends_to(u, 0)? {
            return match function {
                Si => self.patterned(Auxiliary::Integral, ODD, u, &[]),
                Shi => self.patterned(Auxiliary::Integral, [0, 1, 1], u, &[]),
                _ => self.auxiliary(
                    Auxiliary::EllipticAtZero,
                    0,
                    u,
                    &[i64::from(function == EllipticE).into()],
                ),
            };
        } else if let Some(germ) = self.regular(head, arguments)? {
            return Ok(germ);
        }
        let found = match function {
            Li | Harmonic => Some(self.by_definition(function, u)?),
            LogGamma | Digamma => Some(self.like_gamma(head, arguments)?),
            Ei | Ci | Chi if self.tends_to(u, 0)? => {
                let pattern = if function == Ei {
                    EVERY
                } else {
                    [1, 0, if function == Ci { -1 } else { 1 }]
                };
                let log = if function == Ei { "(log(x) - log(1/x))/2" } else { "log(x)" };
                let series = self.patterned(Auxiliary::Integral, pattern, u, &[])?;
                Some(self.at(log, u)? + Expr::from(Constant::EulerGamma) + series)
            }
            Ei | Si | Ci | Shi | Chi | FresnelS | FresnelC => {
                self.integral_at_infinity(function, u)?
            }
            LambertW => self.lambert(1, u)?,
            EllipticK | EllipticE => self.elliptic(function, u)?,
            _ => None,
        };
        found.ok_or_else(|| not_there(head))
    }

    pub(super) fn member(&mut self, family: Family, arguments: &[Expr]) -> Result<Expr> {
        let (head, [.., n, u]) = (Head::Family(family), arguments) else {
            return Err(not_there(Head::Family(family)));
        };
        if !self.is_constant(n) || !self.is_constant(&arguments[0]) {
            return match family {
                Hurwitz => self.zeta_by_order(&Expr::zero(), n, u),
                ZetaDerivative => self.zeta_by_order(&arguments[0], n, u),
                _ => Err(crate::calculus::not_found(&format!(
                    "the size of `{}` where its order varies",
                    family.name()
                ))),
            };
        } else if let Some(germ) = elementary(self, family, arguments)? {
            return Ok(germ);
        }
        let is_whole = |this: &Self| this.branch.holds(&Condition::integer(n));
        let found = match family {
            Polygamma | LambertBranch if !is_whole(self)? => Some(Expr::zero().recip()?),
            Polygamma | LambertBranch if self.constant_is_zero(n)? => {
                Some(self.member(family, &[Expr::zero(), u.clone()])?)
            }
            Polygamma => Some(self.in_call("(-1)^(n + 1)*gamma(n + 1)*zeta(n + 1, x)", arguments)?),
            Hurwitz | ZetaDerivative if self.constant_is_zero(&(n - Expr::one()))? => {
                Some(Expr::zero().recip()?)
            }
            Polylog if self.tends_to(u, 0)? => {
                Some(self.auxiliary(Auxiliary::PolylogAtZero, 0, u, &arguments[..1])?)
            }
            _ => self.regular(head, arguments)?,
        };
        let found = match family {
            _ if found.is_some() => found,
            BesselJ | BesselY | BesselI | BesselK => self.bessel(family, n, u)?,
            Hurwitz => Some(self.like_gamma(head, arguments)?),
            GammaUpper => self.gamma_upper(n, u)?,
            Polylog => self.polylog(n, u)?,
            LambertBranch if n.written_integer() == Some(-1) => self.lambert(-1, u)?,
            Polygamma | ZetaDerivative | LambertBranch => None,
        };
        found.ok_or_else(|| not_there(head))
    }

    fn by(&mut self, formula: Formula, arguments: &[&Expr]) -> Result<Option<Expr>> {
        limits::deeper(|| self.evaluate(formula, "xnab", arguments)).map(Some)
    }

    fn integral_at_infinity(&mut self, function: Function, u: &Expr) -> Result<Option<Expr>> {
        let Some(sign) = self.real_infinity(u)? else { return Ok(None) };
        let is_fresnel = matches!(function, FresnelS | FresnelC);
        let formula = match function {
            Ei => {
                let series =
                    self.patterned(Auxiliary::Rising, EVERY, &u.recip()?, &[Expr::one()])?;
                return Ok(Some(self.at("exp(x)/x", u)? * series));
            }
            Ci | Chi if sign == Less => function.record().on_cut.unwrap_or_default(),
            _ if sign == Less => return Ok(Some(-self.special(function, &-u)?)),
            Shi => "(ei(x) - ei(-x))/2",
            Chi => "(ei(x) + ei(-x))/2",
            Si => "pi/2 - (a*cos(n) + b*sin(n))/x",
            Ci => "(a*sin(n) - b*cos(n))/x",
            FresnelS => "1/2 - (a*cos(n) + b*sin(n))/(pi*x)",
            _ => "1/2 + (a*sin(n) - b*cos(n))/(pi*x)",
        };
        let (angle, start) = if is_fresnel {
            (u.square() * pi() * ratio(1, 2), ratio(1, 2))
        } else {
            (u.clone(), Expr::one())
        };
        let [even, odd] = [EVEN, ODD].map(|pattern| {
            self.patterned(
                Auxiliary::Rising,
                pattern,
                &angle.recip()?,
                std::slice::from_ref(&start),
            )
        });
        self.by(formula, &[u, &angle, &even?, &odd?])
    }

    fn gamma_upper(&mut self, s: &Expr, u: &Expr) -> Result<Option<Expr>> {
        if self.real_infinity(u)? == Some(Greater) {
            let series =
                self.patterned(Auxiliary::Rising, EVERY, &-u.recip()?, &[Expr::one() - s])?;
            return self.by("x^(n - 1)*exp(-x)*a", &[u, s, &series]);
        } else if !self.tends_to(u, 0)? {
            return Ok(None);
        }
        match s.written_integer() {
            Some(0) => self.by("shi(x) - chi(x)", &[u]),
            Some(n @ ..0) if n >= -LONGEST_SHIFT => {
                self.by("(gamma_upper(n + 1, x) - x^n*exp(-x))/n", &[u, s])
            }
            _ if self.is_pole_of_gamma(s)? => Ok(None),
            _ => {
                let series =
                    self.auxiliary(Auxiliary::LowerGamma, 0, u, std::slice::from_ref(s))?;
                self.by("gamma(n) - x^n*a", &[u, s, &series])
            }
        }
    }

    fn polylog(&mut self, s: &Expr, u: &Expr) -> Result<Option<Expr>> {
        let whole = s.written_integer().filter(|n| (2..=LONGEST_SHIFT).contains(n));
        if self.tends_to(u, 1)? {
            let log = self.log(u)?;
            let series =
                self.auxiliary(Auxiliary::PolylogAtOne, 0, &log, std::slice::from_ref(s))?;
            return match whole {
                Some(_) if self.is_zero(&log)? => Ok(Some(series)),
                Some(_) => self
                    .by("a + x^(n - 1)/gamma(n)*(harmonic(n - 1) - log(-x))", &[&log, s, &series]),
                None if self.branch.holds(&Condition::integer(s))? => Ok(None),
                None => self.by("a + gamma(1 - n)*(-x)^(n - 1)", &[&log, s, &series]),
            };
        }
        // What is left is on the cut or at infinity, where the inversion formula holds.
        let Some(n) = whole else { return Ok(None) };
        let polynomial = bernoulli_polynomial(n, &self.at("1/2 + log(-x)/(2*pi*i)", u)?);
        self.by("-(-1)^n*polylog(n, 1/x) - (2*pi*i)^n/gamma(n + 1)*a", &[u, s, &polynomial])
    }

    fn elliptic(&mut self, function: Function, u: &Expr) -> Result<Option<Expr>> {
        let kind = usize::from(function == EllipticE);
        let formula = match self.real_infinity(u)? {
            Some(Less) => {
                ["elliptic_k(x/(x - 1))/sqrt(1 - x)", "elliptic_e(x/(x - 1))*sqrt(1 - x)"][kind]
            }
            Some(_) => function.record().on_cut.unwrap_or_default(),
            None if !self.tends_to(u, 1)? => return Ok(None),
            None if kind == 1 && self.is_zero(&(u - Expr::one()))? => "1",
            None if kind == 1 => {
                "(pi/2 + elliptic_k(x)*(elliptic_k(1 - x) - elliptic_e(1 - x)))/elliptic_k(1 - x)"
            }
            None => {
                let gap = Expr::one() - u;
                let series = self.auxiliary(Auxiliary::EllipticAtOne, 0, &gap, &[])?;
                return self.by("n - log(x)*elliptic_k(x)/pi", &[&gap, &series]);
            }
        };
        self.by(formula, &[u])
    }

    /// Whether the branch is -1 and is real at the point, which is inside its cut.
    pub(super) fn is_on_lower_branch(&self, branch: &Expr, point: &Expr) -> Result<bool> {
        let is_above =
            Condition::sign(&(point - Expr::from(Constant::MinusInverseE)), Signs::POSITIVE);
        Ok(branch.written_integer() == Some(-1) && self.branch.holds(&is_above)?)
    }

    /// One of the two real branches, by the sign of its value plus one.
    fn lambert(&mut self, side: i64, u: &Expr) -> Result<Option<Expr>> {
        let Some(u) = &self.real(u)? else { return Ok(None) };
        if self.tends_to(u, Constant::MinusInverseE)? {
            let root = self.at("sqrt(2*(exp(1)*x + 1))", u)? * Expr::from(side);
            return self.auxiliary(Auxiliary::LambertAtBranchPoint, 0, &root, &[]).map(Some);
        }
        let is_large = match side {
            1 => self.real_infinity(u)? == Some(Greater),
            _ => self.tends_to(u, 0)? && self.sign(u)?.is_lt(),
        };
        if !is_large {
            return Ok(None);
        }
        // The next term is about `(b/n)^3/3`, so in the end the rest is within `(b/n)^3`.
        let log = self.log(&(u * Expr::from(side)))?;
        let double_log = self.log(&(&log * Expr::from(side)))?;
        let rest = self.bounded(LambertW, u, [0, 1].map(Expr::from));
        self.by("n - b + b/n + b*(b - 2)/(2*n^2) + a*(b/n)^3", &[u, &log, &rest, &double_log])
    }

    fn bessel(&mut self, family: Family, n: &Expr, u: &Expr) -> Result<Option<Expr>> {
        if self.tends_to(u, 0)? {
            return self.bessel_at_zero(family, n, u);
        }
        let (orders, hankel) = (std::slice::from_ref(n), Auxiliary::Hankel);
        match (self.real_infinity(u)?, family) {
            (None, _) => Ok(None),
            (Some(Less), _) => self.by(family.record().on_cut.unwrap_or_default(), &[u, n]),
            (_, BesselI | BesselK) => {
                let is_first = family == BesselI;
                let series = self.patterned(
                    hankel,
                    EVERY,
                    &(if is_first { -u } else { u.clone() }).recip()?,
                    orders,
                )?;
                self.by(
                    if is_first { "a*exp(x)/sqrt(2*pi*x)" } else { "a*exp(-x)*sqrt(pi/(2*x))" },
                    &[u, n, &series],
                )
            }
            _ => {
                let angle =
                    u - pi() * (n * ratio(1, 2) + ratio(if family == BesselJ { 1 } else { 3 }, 4));
                let [even, odd] =
                    [EVEN, ODD].map(|pattern| self.patterned(hankel, pattern, &u.recip()?, orders));
                self.by("(a*cos(n) - b*sin(n))*sqrt(2/(pi*x))", &[u, &angle, &even?, &odd?])
            }
        }
    }

    fn bessel_at_zero(&mut self, family: Family, n: &Expr, u: &Expr) -> Result<Option<Expr>> {
        let square = if matches!(family, BesselJ | BesselY) { u.square() } else { -u.square() };
        let formula = match (family, n.written_integer()) {
            (BesselJ, _) if self.is_pole_of_gamma(&(n + Expr::one()))? => "(-1)^n*bessel_j(-n, x)",
            (BesselI, _) if self.is_pole_of_gamma(&(n + Expr::one()))? => "bessel_i(-n, x)",
            (BesselJ | BesselI, _) => {
                let series =
                    self.auxiliary(Auxiliary::BesselAtZero, 0, &square, std::slice::from_ref(n))?;
                return self.by("a*(x/2)^n/gamma(n + 1)", &[u, n, &series]);
            }
            (_, Some(0)) => {
                let series =
                    self.auxiliary(Auxiliary::BesselLogarithm, 0, &(square * ratio(-1, 4)), &[])?;
                let formula = match family {
                    BesselY => "2/pi*((log(x/2) + euler_gamma)*bessel_j(0, x) - a)",
                    _ => "a - (log(x/2) + euler_gamma)*bessel_i(0, x)",
                };
                return self.by(formula, &[u, n, &series]);
            }
            // By the Wronskian, from the order below.
            (BesselY, Some(1..=16)) => {
                "(bessel_j(n, x)*bessel_y(n - 1, x) - 2/(pi*x))/bessel_j(n - 1, x)"
            }
            (_, Some(1..=16)) => "(1/x - bessel_i(n, x)*bessel_k(n - 1, x))/bessel_i(n - 1, x)",
            _ if self.branch.holds(&Condition::integer(n))? => return Ok(None),
            (BesselY, _)
                if n.as_constant().is_none()
                    && self.branch.holds(&Condition::integer(&(n + n)))? =>
            {
                return Ok(None);
            }
            (BesselY, _) => "(cos(pi*n)*bessel_j(n, x) - bessel_j(-n, x))/sin(pi*n)",
            _ => "pi/2*(bessel_i(-n, x) - bessel_i(n, x))/sin(pi*n)",
        };
        self.by(formula, &[u, n])
    }
}
