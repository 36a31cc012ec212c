//! Identities between kernels: the zero test by exponentials, and the search for a short form.

use super::branches::angles_add;
use crate::Result;
use crate::function::Function::{self, *};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::expr::circular::pi_times;
use crate::symbolic::{Context, Expr, Kernel, Kind, Signs};

/// Larger expressions are printed as they are.
const MOST_TERMS_TO_TIDY: usize = 200;
/// Each pair of them is multiplied out for each call.
const MOST_COMPLEX_FACTORS: usize = 6;
/// The longest run of the recurrence of `gamma`.
const LARGEST_SHIFT: i64 = 32;

impl Expr {
    /// With circular and hyperbolic functions and powers of constants written by `exp`, `acos` by
    /// `asin`, `erfc` by `erf`, and `gamma` shifted to a standard argument.
    pub(crate) fn in_exponentials(&self, context: &Context) -> Result<Expr> {
        let mut lowering =
            context.lowering(|f| matches!(f, Sin | Cos | Tan | Erfc) || f.is_hyperbolic());
        self.transform(context, |kernel, arguments| {
            let [u, ..] = arguments else { return Ok(None) };
            Ok(Some(match kernel.kind() {
                Kind::Call(Acos, _) => pi_times(1, 2) - u.call(Asin, context)?,
                Kind::Call(Gamma, _) => return raised_gamma(u, context),
                Kind::Power(_)
                    if kernel.as_radical().is_none() && context.proves(u, Signs::NONZERO) =>
                {
                    (&arguments[1] * u.call(Log, context)?).call(Exp, context)?
                }
                _ => return lowering.kernel(kernel, arguments),
            }))
        })
    }

    /// Whether the identities of `exp` and the functional equations show that it is zero wherever it has a value.
    pub(crate) fn is_identically_zero(&self, context: &Context) -> bool {
        if self.is_rational_function() {
            return self.is_zero();
        }
        let vanishes = |e: &Expr| {
            let Ok(exponential) = e.numerator().in_exponentials(context) else { return false };
            let is_zero = |e: Result<Expr>| e.is_ok_and(|e| e.is_zero());
            exponential.is_zero()
                || is_zero(exponential.in_logarithms(context))
                || is_zero(exponential.with_complex_products_split(context))
        };
        let related = || {
            let e = self.numerator().by_functional_equations(self.domain(), context)?;
            e.numerator().in_exponentials(context)?.with_logarithms_undone(context)
        };
        vanishes(self)
            || self.vanishes_on_its_branch(context)
            || (!self.special_calls().is_empty() && related().is_ok_and(|e| vanishes(&e)))
    }

    /// With the inverse hyperbolic functions written as the logarithms that define them.
    pub(super) fn in_logarithms(&self, context: &Context) -> Result<Expr> {
        let mut lowering = context.lowering(|function| matches!(function, Asinh | Acosh | Atanh));
        self.transform(context, |kernel, arguments| lowering.kernel(kernel, arguments))
    }

    /// With `(u*v)^q = u^q*v^q` and `log(u*v) = log(u) + log(v)`, where `u` and `v` have such calls
    /// of their own. Both hold if the sum of the two angles is in `(-pi, pi]`.
    fn with_complex_products_split(&self, context: &Context) -> Result<Expr> {
        let has_cut =
            |kernel: &Kernel| kernel.as_radical().is_some() || kernel.argument_of(Log).is_some();
        let kernels = self.kernels();
        let bases =
            kernels.iter().filter(|kernel| has_cut(kernel)).map(|kernel| &kernel.arguments()[0]);
        let bases: Vec<_> =
            bases.filter(|u| !u.has_real_coefficients()).take(MOST_COMPLEX_FACTORS).collect();
        self.replace_kernels(|kernel| {
            let mut pairs = bases
                .iter()
                .enumerate()
                .flat_map(|(k, u)| bases[..k].iter().map(move |v| (*u, *v)));
            let is_it = |(u, v): &(&Expr, &Expr)| {
                has_cut(kernel) && *u * *v == kernel.arguments()[0] && angles_add(u, v, context)
            };
            let Some((u, v)) = pairs.find(is_it) else { return Ok(None) };
            Ok(Some(match kernel.kind() {
                Kind::Power([_, exponent]) => {
                    u.pow(exponent, context)? * v.pow(exponent, context)?
                }
                _ => u.call(Log, context)? + v.call(Log, context)?,
            }))
        })
    }

    /// The shortest equal form that is found. Its domain is at least as large.
    pub(crate) fn tidied(&self, context: &Context) -> Expr {
        if self.terms().len() + self.bottom().len() > MOST_TERMS_TO_TIDY {
            return self.clone();
        }
        let inside = self.transform(context, |kernel, arguments| {
            let shorter: Vec<_> =
                arguments.iter().map(|argument| argument.shortest(context)).collect();
            (shorter != arguments).then(|| kernel.with_arguments(&shorter, context)).transpose()
        });
        let shortest = inside.as_ref().unwrap_or(self).shortest(context);
        context.only_value(&shortest).unwrap_or(shortest)
    }

    fn shortest(&self, context: &Context) -> Expr {
        if self.is_rational_function()
            || (self.terms().len() == 1 && self.is_polynomial() && self.kernels().len() == 1)
        {
            return self.clone();
        }
        let mut quotients = context.lowering(|function| matches!(function, Tan | Tanh));
        let by_sines = self.replace_kernels(|kernel| quotients.kernel(kernel, kernel.arguments()));
        let by_sines = by_sines.unwrap_or_else(|_| self.clone());
        let mut candidates = vec![self.clone(), by_sines.clone()];
        candidates.extend(self.with_powers_joined());
        candidates.extend(self.rationalised());
        match self.special_calls().len() {
            0 => {}
            1 => candidates.extend(self.with_logarithms_undone(context)),
            _ => candidates.extend(self.by_functional_equations(self.domain(), context)),
        }
        candidates.extend(
            [[4, -1], [2, -2]]
                .iter()
                .filter_map(|quarter| self.with_gammas_doubled(*quarter, context)),
        );
        for start in [self, &by_sines] {
            candidates.extend(
                [[Cos, Cosh], [Sin, Sinh]]
                    .iter()
                    .filter_map(|from| start.without_squares(from, context).ok()),
            );
        }
        let degree =
            |e: &Expr| e.terms().iter().chain(e.bottom().terms()).map(|t| t.0.degree()).max();
        if degree(self) <= Some(16) {
            let exponential = self.in_exponentials(context).ok();
            candidates
                .extend(exponential.filter(|e| e.is_rational_function() || e.is_plainly_real()));
        }
        candidates.dedup();
        // A rewriting may divide by something new, as `cos(x)` in the place of a cancelled `tan(x)`.
        let keeps_domain = |e: &Expr| context.decide(&self.domain().implies(e.domain())).is_true();
        candidates.sort_by_cached_key(|candidate| candidate.form().text().len());
        candidates
            .into_iter()
            .find(|e| e == self || keeps_domain(e))
            .unwrap_or_else(|| self.clone())
    }

    /// With `gamma(n + 1/2)` in factorials, by Legendre's duplication formula. That makes new poles
    /// at the negative integers. Its `4^-n` is written as `base^(times*n)`.
    fn with_gammas_doubled(&self, [base, times]: [i64; 2], context: &Context) -> Option<Expr> {
        let doubled = self.replace_kernels(|kernel| {
            let n = kernel.argument_of(Gamma).map(|u| u - Expr::from(Rational::half()));
            let Some(n) = n.filter(|n| context.is_integer(n)) else { return Ok(None) };
            let factorial = |n: &Expr| (n + Expr::one()).call(Gamma, context);
            let top =
                factorial(&(&n + &n))? * Expr::from(base).pow(&n.scaled(&times.into()), context)?;
            (top.scaled(&Number::pi().sqrt()?) / factorial(&n)?).map(Some)
        });
        doubled.ok().filter(|doubled| doubled != self)
    }

    /// With a square root taken out of the denominator, which may make new poles.
    fn rationalised(&self) -> Option<Expr> {
        let bottom = self.denominator();
        let root = bottom
            .kernels()
            .into_iter()
            .find(|k| k.as_radical().is_some_and(|(_, exponent)| *exponent == Rational::half()))?;
        let [rest, cofactor] = &bottom.coefficients_of(&root)?[..] else { return None };
        let conjugate = rest - cofactor * Expr::from(root);
        ((self.numerator() * &conjugate) / (bottom * conjugate)).ok()
    }

    /// With `b^k * b^v` as `b^(k + v)` for an integer `k`, which holds wherever the left side has a value.
    fn with_powers_joined(&self) -> Option<Expr> {
        let is_general = |kernel: &&Kernel| {
            matches!(kernel.kind(), Kind::Power(_))
                && kernel.as_radical().is_none()
                && kernel.as_unit().is_none()
        };
        self.each_kernel().filter(is_general).find_map(|power| self.with_power_joined(power))
    }

    fn with_power_joined(&self, power: &Kernel) -> Option<Expr> {
        let Kind::Power([base, exponent]) = power.kind() else { return None };
        let [rest, cofactor] = &self.coefficients_of(power)?[..] else { return None };
        let count = cofactor.factors().powers.into_iter().find(|(factor, _)| factor == base)?.1;
        let joined = (cofactor / base.powi(count).ok()?).ok()?
            * Expr::raw_power(Some(base), &(exponent + Expr::from(count)));
        Some(rest.with_powers_joined().unwrap_or_else(|| rest.clone()) + joined)
    }

    /// With the squares of the given functions replaced by `sin^2 + cos^2 = 1` and its like.
    fn without_squares(&self, functions: &[Function; 2], context: &Context) -> Result<Expr> {
        let reduce = |mut p: Expr| -> Result<Expr> {
            for kernel in p.kernels() {
                let Some(square) = square_by_partner(&kernel, functions, context)? else {
                    continue;
                };
                let coefficients = p.coefficients_of(&kernel).unwrap_or_default();
                let part = |start| {
                    Expr::from_coefficients(
                        coefficients.iter().skip(start).step_by(2).cloned(),
                        &square,
                    )
                };
                p = part(0) + part(1) * Expr::from(kernel);
            }
            Ok(p)
        };
        reduce(self.numerator())? / reduce(self.denominator())?
    }
}

fn square_by_partner(
    kernel: &Kernel,
    functions: &[Function; 2],
    context: &Context,
) -> Result<Option<Expr>> {
    let Kind::Call(function, u) = kernel.kind() else { return Ok(None) };
    let square = |partner| u.call(partner, context).map(|value| value.square());
    Ok(Some(match function {
        _ if !functions.contains(function) => return Ok(None),
        Sin => Expr::one() - square(Cos)?,
        Cos => Expr::one() - square(Sin)?,
        Sinh => square(Cosh)? - Expr::one(),
        _ => square(Sinh)? + Expr::one(),
    }))
}

/// `gamma(u) = gamma(u + 1)/u` wherever the left side has a value, so shifts go upward, to an
/// argument whose constant term lies just above `LARGEST_SHIFT/4`.
fn raised_gamma(u: &Expr, context: &Context) -> Result<Option<Expr>> {
    let constant = u.split_constant().1;
    let whole = constant.as_rational().and_then(|constant| constant.floor().to_i64());
    let steps = whole.map(|whole| (LARGEST_SHIFT / 4).saturating_sub(whole));
    let Some(steps) =
        steps.filter(|steps| (1..=LARGEST_SHIFT).contains(steps) && u.as_constant().is_none())
    else {
        return Ok(None);
    };
    let rising: Expr = (0..steps).map(|step| u + Expr::from(step)).product();
    ((u + Expr::from(steps)).call(Gamma, context)? / rising).map(Some)
}
