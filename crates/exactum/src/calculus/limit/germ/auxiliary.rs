//! The functions in which the germs of special functions are written.
//!
//! Each has one argument and constant parameters, and is real where they all are. Those for a large
//! `z` are taken at a power of `1/z`; their series at zero diverge but are asymptotic, and so are
//! those of their derivatives.

use exactum_flint::Fraction;

use super::Germs;
use crate::calculus::{factorial, pi, private_call, ratio};
use crate::function::Function::{self, *};
use crate::function::{Algebra, Family, Head};
use crate::ring::Rational;
use crate::symbolic::{Context, Expr, Name, Symbol};
use crate::{Result, limits};

macro_rules! auxiliaries {
    ($($(#[$doc:meta])* $name:ident,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Auxiliary {
            /// A function of the language near a point where it is analytic, with its orders.
            Call(Head),
            $($(#[$doc])* $name,)+
        }

        const OWN: &[Auxiliary] = &[$($name),+];
    };
}

auxiliaries! {
    /// `zeta(t, a)`.
    ZetaByOrder,
    /// `zeta(1 + t, a) - 1/t`.
    ZetaAtPole,
    /// What Stirling's formula leaves of the logarithm of gamma.
    Stirling,
    /// `z^s*zeta(s, z) - z/(s - 1)`.
    HurwitzTail,
    /// `sqrt(pi)*z*exp(z^2)*erfc(z)`.
    ErfcTail,
    /// `sqrt(pi)*z*exp(-z^2)*erfi(z)`.
    ErfiTail,
    /// The sum of `t^k/(k*k!)`. This and the next two have a *pattern* as their first parameters: the
    /// weights of the even and of the odd terms, and a sign that each second term takes.
    Integral,
    /// The sum of `a*(a + 1)*...*(a + k - 1)*t^k`.
    Rising,
    /// Hankel's series, of the order.
    Hankel,
    /// `bessel_j(n, z)*gamma(n + 1)/(z/2)^n`, at `z^2`.
    BesselAtZero,
    /// The sum of `harmonic(k)*t^k/k!^2`.
    BesselLogarithm,
    /// Lambert's function at `t = sqrt(2*(e*z + 1))`.
    LambertAtBranchPoint,
    /// `elliptic_k(t)`, or for the parameter 1 `elliptic_e(t)`.
    EllipticAtZero,
    /// `elliptic_k(1 - t) + log(t)*elliptic_k(t)/pi`.
    EllipticAtOne,
    /// `(gamma(s) - gamma_upper(s, t))/t^s`.
    LowerGamma,
    PolylogAtZero,
    /// `polylog(s, exp(t))` without its singular term.
    PolylogAtOne,
}

use Auxiliary::*;

/// The parameters of a series that takes every term, or only the even or the odd ones with turning signs.
pub(super) const EVERY: [i64; 3] = [1, 1, 1];
pub(super) const EVEN: [i64; 3] = [1, 0, -1];
pub(super) const ODD: [i64; 3] = [0, 1, -1];

fn bernoulli(n: i64) -> Expr {
    Rational::from(Fraction::bernoulli(n as u64)).into()
}

impl Auxiliary {
    fn name(self) -> String {
        format!("{self:?}")
    }

    pub(super) fn named(name: &Name) -> Option<Auxiliary> {
        let functions = Function::ALL.iter().map(|function| Head::Function(*function));
        let heads = functions.chain(Family::ALL.iter().map(|family| Head::Family(*family)));
        OWN.iter()
            .copied()
            .chain(heads.map(Call))
            .find(|known| name.is_fresh() && known.name() == **name)
    }

    /// The coefficient of `t^k` at zero, if it is known.
    fn coefficient(self, k: usize, parameters: &[Expr], context: &Context) -> Result<Option<Expr>> {
        let n = k as i64;
        let product =
            |factor: &dyn Fn(i64) -> Result<Expr>| (1..=n).map(factor).product::<Result<Expr>>();
        let rising = |a: &Expr| product(&|j| Ok(a + Expr::from(j - 1)));
        let pattern = || Ok::<_, crate::Error>(&parameters[k % 2] * parameters[2].powi(n / 2)?);
        let of = |formula| {
            context.algebra().evaluate(
                formula,
                "kp",
                &[&n.into(), parameters.last().unwrap_or(&n.into())],
            )
        };
        let elliptic = || Ok::<_, crate::Error>((rising(&ratio(1, 2))? / factorial(k))?.square());
        Ok(Some(match self {
            Call(_) | ZetaByOrder => return Ok(None),
            ZetaAtPole if k == 0 => of("-digamma(p)")?,
            ZetaAtPole => return Ok(None),
            HurwitzTail if k == 0 => ratio(1, 2),
            Stirling | HurwitzTail if n % 2 == 0 => Expr::zero(),
            Stirling => bernoulli(n + 1) * ratio(1, n * (n + 1)),
            HurwitzTail => (bernoulli(n + 1) * rising(&parameters[0])? / factorial(k + 1))?,
            ErfcTail => product(&|j| Ok(ratio(1 - 2 * j, 2)))?,
            ErfiTail => rising(&ratio(1, 2))?,
            Integral | PolylogAtZero if k == 0 => Expr::zero(),
            Integral => (pattern()? * ratio(1, n) / factorial(k))?,
            Rising => pattern()? * rising(&parameters[3])?,
            Hankel => {
                pattern()?
                    * product(&|j| {
                        Ok((parameters[3].square() - ratio(2 * j - 1, 2).square())
                            * ratio(1, 2 * j))
                    })?
            }
            BesselAtZero => product(&|j| ratio(-1, 4 * j) / (&parameters[0] + Expr::from(j)))?,
            BesselLogarithm => of("harmonic(k)/gamma(k + 1)^2")?,
            LambertAtBranchPoint => branch_point_coefficient(k).into(),
            EllipticAtZero => elliptic()? * pi() * of("1/(2*(1 - 2*k*p))")?,
            EllipticAtOne => elliptic()? * of("digamma(k + 1) - digamma(k + 1/2)")?,
            LowerGamma => of("(-1)^k/(gamma(k + 1)*(p + k))")?,
            PolylogAtZero => of("k^(-p)")?,
            PolylogAtOne if (&parameters[0] - Expr::from(n)).is_one() => Expr::zero(),
            PolylogAtOne => of("zeta(p - k)/gamma(k + 1)")?,
        }))
    }
}

/// By the recurrence that the differential equation of Lambert's function gives.
fn branch_point_coefficient(k: usize) -> Rational {
    let (mut series, mut squares) =
        (vec![-Rational::ONE, Rational::ONE], vec![Rational::from(2), -Rational::ONE]);
    for n in 2..=k {
        limits::tick(n);
        squares.push((2..n).fold(Rational::ZERO, |sum, j| sum + &series[j] * &series[n + 1 - j]));
        let earlier = &series[n - 2] * Rational::half() + &squares[n - 2] * Rational::new(1, 4);
        let scaled = (earlier * Rational::from(n as i64 - 1) - &series[n - 1])
            / Rational::from(n as i64 + 1);
        series.push(scaled - &squares[n] * Rational::half());
    }
    series.swap_remove(k)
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
        let order = Expr::from(k as i64);
        Ok(match function {
            _ if !self.is_flat(u) => None,
            Call(Head::Function(Digamma)) => {
                Some(context.algebra().apply(Family::Polygamma, &[order, u.clone()])?)
            }
            ZetaByOrder => Some(
                context
                    .algebra()
                    .apply(Family::ZetaDerivative, &[order, u.clone(), parameters[0].clone()])?,
            ),
            Call(head) => {
                let t = Symbol::fresh("argument");
                let call =
                    context.algebra().call_of(head, &[parameters, &[t.clone().into()]].concat())?;
                Some(
                    (0..k)
                        .try_fold(call, |e, _| e.derivative(&t, &context))?
                        .at(&t, u, &context)?,
                )
            }
            _ => function
                .coefficient(k, parameters, &context)?
                .map(|coefficient| coefficient * factorial(k)),
        }
        .unwrap_or_else(|| {
            private_call(&function.name(), k, [std::slice::from_ref(u), parameters].concat())
        }))
    }

    /// One of the series that have a pattern.
    pub(super) fn patterned(
        &self,
        function: Auxiliary,
        pattern: [i64; 3],
        u: &Expr,
        parameters: &[Expr],
    ) -> Result<Expr> {
        self.auxiliary(function, 0, u, &[&pattern.map(Expr::from), parameters].concat())
    }
}
