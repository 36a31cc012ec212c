//! Finds `mod` in floors, and in statements that something is an integer.

use crate::function::Function::Floor;
use crate::number::Number;
use crate::symbolic::{Context, Expr, Kernel, Kind, Name, Operation, Signs, Symbol};

/// A kernel that prints as `mod(e, period)`. It has no rules, and serves printing alone.
fn remainder(e: Expr, period: Expr) -> Expr {
    Kind::Apply(Operation::Declared(Name::Written("mod".into()), Vec::new()), vec![e, period])
        .unevaluated()
}

/// The positive `p` for which `p*e` is in the standard scale but for its sign and its constant.
fn period_of(e: &Expr) -> Option<Number> {
    let (content, sign, _) = e.split_constant().0.split_content();
    if sign.is_lt() { -content } else { content }.recip().ok()
}

impl Expr {
    /// With `x - p*floor(x/p)` as `mod(x, p)`, if that saves a term. `x/p` must be real.
    pub(super) fn with_remainders(&self) -> Option<Expr> {
        let is_floor = |kernel: &&Kernel| kernel.argument_of(Floor).is_some();
        let size = |e: &Expr| e.terms().len() + e.bottom().len();
        self.each_kernel().find(is_floor)?;
        let mut best: Option<Expr> = None;
        for floor in self.kernels().iter().filter(is_floor) {
            let ratio = &floor.arguments()[0];
            let Some(scale) = period_of(ratio).filter(|_| ratio.is_plainly_real()) else {
                continue;
            };
            let period = ratio.denominator().scaled(&scale);
            let rest = remainder(ratio.numerator().scaled(&scale), period.clone());
            let e = best.as_ref().unwrap_or(self);
            let whole = ratio - (rest / period).ok()?;
            let other = e.replace_kernels(|kernel| Ok((kernel == floor).then(|| whole.clone())));
            best = other.ok().filter(|other| size(other) < size(e)).or(best);
        }
        best
    }
}

/// `offset` reduced by a period that is real and not zero.
fn reduced(offset: Expr, period: &Expr) -> Expr {
    let turns = (&offset / period).ok();
    let whole =
        turns.and_then(|turns| turns.as_constant().filter(|c| c.is_real().is_true())?.floor().ok());
    match whole {
        Some(whole) => offset - period.scaled(&whole),
        None => remainder(offset, period.clone()),
    }
}

/// The sides of `mod(u, p) == r`, which says that `e` is an integer, unless `e` is plain enough.
pub(super) fn class(e: &Expr) -> Option<[Expr; 2]> {
    let (varying, constant) = e.split_constant();
    let is_regular = e.is_polynomial() && e.is_plainly_real() && !varying.is_zero();
    let period = is_regular.then(|| period_of(e))??;
    let is_whole_multiple = period.as_rational().is_some_and(|period| period.recip().is_integer());
    if is_whole_multiple && constant.is_plainly_zero() {
        return None;
    }
    let (varying, offset) = (varying.scaled(&period), Expr::from(-constant * &period));
    let period = Expr::from(period);
    Some([remainder(varying, period.clone()), reduced(offset, &period)])
}

/// The same with the unknown for `u`, where `e` is of degree one in it.
pub(super) fn class_of(unknown: &Symbol, e: &Expr, context: &Context) -> Option<[Expr; 2]> {
    let [constant, slope] = &e.coefficients_in(unknown)?[..] else { return None };
    if !context.is_real(slope) || !context.proves(slope, Signs::NONZERO) {
        return None;
    }
    let period = if slope.looks_negative() { -slope } else { slope.clone() }.recip().ok()?;
    let offset = (-constant / slope).ok()?;
    Some([remainder(unknown.clone().into(), period.clone()), reduced(offset, &period)])
}
