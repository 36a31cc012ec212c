//! Sums whose summands cancel against shifts of each other.

use super::Summation;
use super::runs::Run;
use crate::Result;
use crate::calculus::dependence::{functions_of, slope_of};
use crate::calculus::fractions::{Pole, partial_fractions};
use crate::calculus::{ratio, undecided_as_none};
use crate::function::Function::{Atan, Gamma, Log, LogGamma};
use crate::symbolic::{Condition, Expr, Kernel, Signs};

/// Protects the search for summands that cancel, which tries each shift up to this.
const FARTHEST: i64 = 12;

/// 0, 1, -1, 2 and so on.
pub(super) fn shifts() -> impl Iterator<Item = i64> {
    (0..=2 * FARTHEST).map(|step| if step % 2 == 1 { (step + 1) / 2 } else { -step / 2 })
}

impl Summation<'_> {
    /// Pieces of an antidifference of the total of the summands. Each must have a value at both ends.
    pub(super) fn telescoped(self, summands: &[Expr], run: &Run) -> Result<Option<Vec<Expr>>> {
        let inside = self.inside(&run.span());
        let term =
            self.rationalised(summands.iter().cloned().sum::<Expr>().refined(&inside)?, run)?;
        let mut groups = self.groups(&term)?;
        groups.sort_by_cached_key(|group| functions_of(group, self.k));
        let (mut pieces, mut remainders) = (Vec::new(), Vec::<(Expr, Expr)>::new());
        'groups: for group in groups {
            for shift in shifts() {
                let Ok(moved) = self.shifted(&group, -shift) else { continue };
                let is_alike = |model: &Expr| {
                    (&moved / model).is_ok_and(|q| functions_of(&q, self.k).is_empty())
                };
                if let Some((_, remainder)) =
                    remainders.iter_mut().find(|(model, _)| is_alike(model))
                {
                    *remainder = &*remainder + &moved;
                    for step in (-shift).min(0)..(-shift).max(0) {
                        pieces.push(self.shifted(&group, step)? * Expr::from(shift.signum()));
                    }
                    continue 'groups;
                }
            }
            remainders.push((group.clone(), group));
        }
        for (_, remainder) in remainders.into_iter().filter(|(_, remainder)| !remainder.is_zero()) {
            match self.antidifference_of_remainder(&remainder, run)? {
                Some(piece) => pieces.push(piece),
                None => return Ok(None),
            }
        }
        Ok(Some(pieces))
    }

    /// A multiple of an arctangent, or of the logarithm of a positive function as that of a product. With no high end it
    /// differs from the sum up to the index by what tends to zero.
    pub(super) fn sum_of_logarithms(self, term: &Expr, run: &Run) -> Result<Option<Expr>> {
        let [kernel] = &functions_of(term, self.k)[..] else { return Ok(None) };
        let multiple = (term / Expr::from(kernel.clone()))?;
        if kernel.argument_of(Atan).is_some() && !multiple.depends_on(self.k) {
            return Ok(self.sum_of_angles(kernel, run)?.map(|sum| sum * multiple));
        }
        let Some(u) = kernel.argument_of(Log).filter(|_| !multiple.depends_on(self.k)) else {
            return Ok(None);
        };
        if !self.inside(&run.span()).proves(u, Signs::POSITIVE) {
            return Ok(None);
        }
        let product =
            undecided_as_none(self.product_of_run(&Run { term: u.clone(), ..run.clone() }))?;
        product.map(|product| Ok(product.call(Log, &self.context())? * multiple)).transpose()
    }

    /// Beyond the poles of its rational argument, an arctangent is a constant plus logarithms of the
    /// distances to points off the real line.
    fn sum_of_angles(self, angle: &Kernel, run: &Run) -> Result<Option<Expr>> {
        let (context, x, u) = (self.context(), self.k.stand_in(), &angle.arguments()[0]);
        let real = u.at(self.k, &x.clone().into(), &context)?;
        let later =
            context.with(&Condition::sign(&(Expr::from(x.clone()) - &run.low), Signs::NONNEGATIVE));
        if !u.is_rational_function()
            || !u.is_plainly_real()
            || u.symbols().len() > 1
            || !later.decide(real.domain()).is_true()
        {
            return Ok(None);
        }
        let slope = (real.derivative(&x, &context)? / (Expr::one() + real.square()))?;
        let poles = partial_fractions(&slope, &x, self.branch)?.1;
        let of = |function, index: &Expr| {
            let term = |pole: &Pole| {
                Ok((index - &pole.point).call(function, &context)? * &pole.coefficients[0])
            };
            poles.iter().map(term).sum::<Result<Expr>>()
        };
        let constant = self.needed(&angle.clone().into(), &run.low)? - of(Log, &run.low)?;
        let moment: Expr = poles.iter().map(|pole| &pole.point * &pole.coefficients[0]).sum();
        let last = match &run.high {
            Some(high) => {
                of(LogGamma, &(high + Expr::one()))? + constant * (high + Expr::one() - &run.low)
            }
            None if self.branch.is_zero(&constant)? && moment.is_zero() => Expr::zero(),
            None => return Ok(None),
        };
        Ok(Some(last - of(LogGamma, &run.low)?))
    }

    /// With a square root taken out of the denominator, if the conjugate is nowhere zero.
    fn rationalised(self, term: Expr, run: &Run) -> Result<Expr> {
        let bottom = term.denominator();
        let is_square_root = |kernel: &Kernel| {
            kernel.as_radical().is_some_and(|(_, q)| Expr::from(q.clone()) == ratio(1, 2))
        };
        let Some(root) = functions_of(&bottom, self.k).into_iter().find(is_square_root) else {
            return Ok(term);
        };
        let conjugate = bottom
            .replace_kernels(|kernel| Ok((*kernel == root).then(|| -Expr::from(root.clone()))))?;
        let norm = &bottom * &conjugate;
        if norm.is_zero() || !self.inside(&run.span()).proves(&norm, Signs::NONZERO) {
            return Ok(term);
        }
        term.numerator() * conjugate / norm
    }

    /// Of a constant, or of a multiple of the logarithm of a linear function that is positive.
    fn antidifference_of_remainder(self, remainder: &Expr, run: &Run) -> Result<Option<Expr>> {
        let (context, index) = (self.context(), self.index());
        let [kernel] = &functions_of(remainder, self.k)[..] else {
            return Ok((!remainder.depends_on(self.k)).then(|| remainder * index));
        };
        let multiple = (remainder / Expr::from(kernel.clone()))?;
        let Some((u, slope)) =
            kernel.argument_of(Log).and_then(|u| Some((u, slope_of(u, self.k)?)))
        else {
            return Ok(None);
        };
        let is_positive = self.inside(&run.span()).proves(u, Signs::POSITIVE)
            && context.proves(&slope, Signs::POSITIVE);
        if multiple.depends_on(self.k) || !is_positive {
            return Ok(None);
        }
        let log_gamma = (u / &slope)?.call(Gamma, &context)?.call(Log, &context)?;
        Ok(Some((log_gamma + slope.call(Log, &context)? * index) * multiple))
    }
}
