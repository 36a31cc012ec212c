//! Cuts a function into smooth pieces, or only at its corners and steps.

use super::cell::{Cell, OnCell};
use super::ends::value_at;
use super::{Line, Range};
use crate::calculus::dependence::{
    all_functions_of, functions_of, grouped, replaced, vanishing_factors,
};
use crate::calculus::{Limit, limit, undecided_as_none};
use crate::function::Function::*;
use crate::symbolic::{
    Arm, Branch, Cases, Condition, Effort, Expr, Kernel, Kind, Operation, Predicate, Signs, Symbol,
};
use crate::{Error, ErrorKind, Result};

/// A formula that is analytic on an open range, with no argument on a branch cut. Only the cutter
/// makes one.
#[derive(Clone)]
pub(crate) struct Smooth {
    x: Symbol,
    range: Range,
    formula: Expr,
    is_real: bool,
}

impl Smooth {
    /// The pieces, rising. `None` stands for one on which `f` has no value.
    pub(crate) fn pieces(
        f: &Cases<Expr>,
        x: &Symbol,
        range: &Range,
        branch: &Branch,
    ) -> Result<Vec<Option<Smooth>>> {
        let f = off_isolated_points(f, x, branch)?;
        let parts = Line::new(x, branch).cut(range, |cell| {
            let Some(arm) = cell.arm(&f)? else { return Ok(None) };
            let Some(formula) = cell.smooth(arm)? else { return Ok(None) };
            Ok(Some((cell.is_written_real(&formula)?, formula)))
        })?;
        let piece = |(range, found): (Range, Option<(bool, Expr)>)| {
            found.map(|(is_real, formula)| Smooth { x: x.clone(), range, formula, is_real })
        };
        Ok(parts.into_iter().map(piece).collect())
    }

    /// `f` on the whole range, if it is proved to be one piece.
    pub(crate) fn on(
        f: &Expr,
        x: &Symbol,
        range: &Range,
        branch: &Branch,
    ) -> Result<Option<Smooth>> {
        let pieces = undecided_as_none(Smooth::pieces(&Cases::total(f.clone()), x, range, branch))?;
        Ok(pieces.filter(|pieces| pieces.len() == 1).and_then(|mut pieces| pieces.pop()?))
    }

    pub(crate) fn range(&self) -> &Range {
        &self.range
    }

    /// It equals the function on the range, and need not elsewhere.
    pub(crate) fn formula(&self) -> &Expr {
        &self.formula
    }

    /// Whether all its parts are real.
    pub(crate) fn is_real(&self) -> bool {
        self.is_real
    }

    /// The limit at the low end, for 0, or at the high end, for 1.
    pub(crate) fn end(&self, side: usize, branch: &Branch) -> Result<Limit> {
        let Smooth { x, range, formula, .. } = self;
        if let Some(point) = [&range.low, &range.high][side]
            && let Some(value) = value_at(formula, x, point, branch)?
            // What is not real may reach a cut from the side that its value is not on.
            && (self.is_real
                || !branch.holds(&Line::new(x, branch).at(&formula.discontinuities(x), point)?)?)
        {
            return Ok(Limit::Finite(value));
        }
        limit::one_sided(formula, x, &range.approaches()[side], branch)
    }
}

/// Rising points of the range, off which each expression is smooth, and zero nowhere or throughout.
pub(crate) fn zeros<'a>(
    all: impl IntoIterator<Item = &'a Expr>,
    x: &Symbol,
    range: &Range,
    branch: &Branch,
) -> Result<Vec<Expr>> {
    let all = Vec::from_iter(all);
    let parts = Line::new(x, branch)
        .cut(range, |cell| all.iter().try_for_each(|e| cell.has_sign(e, Signs::ZERO).map(drop)))?;
    Ok(parts.into_iter().skip(1).filter_map(|(part, ())| part.low).collect())
}

/// A range with one formula, which may have poles and need not be real. An antiderivative is cut
/// no further than this, since one formula often serves on both sides of a pole.
pub(crate) struct Piece {
    pub(crate) range: Range,
    /// `Singular` where the function has no value.
    pub(crate) value: Result<Expr>,
}

pub(crate) fn is_piecewise(kernel: &Kernel) -> bool {
    use Operation::{Atan2, Max, Min, RealRoot};
    matches!(
        kernel.kind(),
        Kind::Call(Abs | Sgn | Arg | Re | Im | Conj | Floor | Ceil | Trunc | Round, _)
            | Kind::Apply(Max | Min | RealRoot | Atan2, _)
    ) || matches!(kernel.kind(), Kind::Power([base, _]) if base.is_zero())
}

/// The parts, rising, with no corner or step. What happens at isolated points is ignored.
pub(crate) fn pieces(
    f: &Cases<Expr>,
    x: &Symbol,
    range: &Range,
    branch: &Branch,
) -> Result<Vec<Piece>> {
    let f = off_isolated_points(f, x, branch)?;
    let parts = Line::new(x, branch).cut(range, |cell| {
        let Some(mut e) = cell.arm(&f)?.cloned() else { return Ok(None) };
        while let Some(kernel) = all_functions_of(&e, x).into_iter().rfind(is_piecewise) {
            let Some(simpler) = cell.with_smooth(&e, &kernel)? else { return Ok(None) };
            e = simpler;
        }
        Ok(has_values(&e, x, branch)?.then_some(e))
    })?;
    Ok(merged(parts))
}

/// Functions that are not real can make a real one, as in `sqrt(x)*sqrt(x + 1)` below -1. Such a
/// part of the piece becomes a piece of its own, in real functions.
pub(in crate::calculus) fn real_pieces(
    piece: Piece,
    x: &Symbol,
    branch: &Branch,
) -> Result<Vec<Piece>> {
    let Ok(f) = &piece.value else { return Ok(vec![piece]) };
    let inside = piece.range.context(x, branch).at(Effort::Glance);
    let has_cut =
        |kernel: &Kernel| kernel.as_radical().is_some() || kernel.argument_of(Log).is_some();
    let mut functions = functions_of(f, x);
    functions.retain(|kernel| has_cut(kernel) && !inside.is_real(&kernel.clone().into()));
    if functions.iter().all(|kernel| kernel.arguments()[0] == functions[0].arguments()[0]) {
        return Ok(vec![piece]);
    }
    let parts = Line::new(x, branch).cut(&piece.range, |cell| {
        let mut e = f.clone();
        for kernel in &functions {
            e = cell.with_smooth(&e, kernel)?.unwrap_or(e);
        }
        Ok(Some(if e.has_real_coefficients() { e } else { f.clone() }))
    });
    Ok(undecided_as_none(parts)?.map_or_else(|| vec![piece], merged))
}

fn merged(parts: Vec<(Range, Option<Expr>)>) -> Vec<Piece> {
    let mut pieces: Vec<Piece> = Vec::new();
    for (range, formula) in parts {
        let value = formula.ok_or_else(|| Error::singular("the function has no value here"));
        match pieces.last_mut() {
            Some(last) if last.value == value => last.range.high = range.high,
            _ => pieces.push(Piece { range, value }),
        }
    }
    pieces
}

impl Cell<'_> {
    /// The arm that holds.
    fn arm<'a>(&self, f: &'a Cases<Expr>) -> OnCell<Option<&'a Expr>> {
        for arm in f.arms() {
            if self.holds(&arm.guard)? {
                return Ok(
                    has_values(&arm.value, &self.line.x, self.line.branch)?.then_some(&arm.value)
                );
            }
        }
        Ok(None)
    }

    /// `e` with the smooth form of one of its kernels. `None` if that leaves it no value.
    fn with_smooth(&self, e: &Expr, kernel: &Kernel) -> OnCell<Option<Expr>> {
        let Some(form) = self.smooth(&kernel.clone().into())? else { return Ok(None) };
        match replaced(e, kernel, &form, &self.line.context()) {
            Err(error) if error.kind() == ErrorKind::Singular => Ok(None),
            rewritten => Ok(Some(rewritten?)),
        }
    }
}

/// Whether the parameters leave `e` a value for some `x`, as far as its form shows.
pub(crate) fn has_values(e: &Expr, x: &Symbol, branch: &Branch) -> Result<bool> {
    let fixed = e.domain().conjuncts().iter().filter(|part| !part.depends_on(x));
    branch.holds(&Condition::all(fixed.cloned()))
}

/// The same function but at isolated points, of which there may be too many to list.
fn off_isolated_points(f: &Cases<Expr>, x: &Symbol, branch: &Branch) -> Result<Cases<Expr>> {
    let generic = |arm: &Arm<Expr>| {
        let guard = arm.guard.try_map(&mut |atom| generic_truth(atom, x, branch))?;
        Ok(Arm { guard, value: arm.value.clone() })
    };
    f.arms().iter().map(generic).collect::<Result<_>>().map(Cases::new)
}

/// An equation or its negation, as a condition on the parameters, if its sides are analytic in `x`.
fn generic_truth(atom: &Predicate, x: &Symbol, branch: &Branch) -> Result<Condition> {
    let unchanged = Ok(Condition::Atom(atom.clone()));
    let Predicate::Sign(e, signs) = atom else { return unchanged };
    let is_equation = *signs == Signs::ZERO;
    if !(is_equation || *signs == Signs::NONZERO)
        || !e.depends_on(x)
        || all_functions_of(e, x).iter().any(is_piecewise)
    {
        return unchanged;
    }
    let mut ways = Vec::new();
    for (factor, _) in e.numerator().factors().powers {
        for factor in
            if factor.depends_on(x) { vanishing_factors(&factor, x) } else { vec![factor] }
        {
            // Products of powers of `x` and of exponentials of polynomials are linearly independent.
            let is_entire = |kernel: &Kernel| {
                kernel
                    .argument_of(Exp)
                    .is_some_and(|u| u.coefficients_in(x).is_some() && u.symbols().len() == 1)
            };
            let exponentials = factor.in_exponentials(&branch.context())?.numerator();
            if !all_functions_of(&exponentials, x).iter().all(is_entire) {
                return unchanged;
            }
            let coefficients = grouped(&exponentials, |kernel| kernel.depends_on(x))?;
            ways.push(Condition::all(coefficients.values().map(Condition::vanishes)));
        }
    }
    let vanishes = Condition::any(ways);
    Ok(if is_equation { vanishes } else { !vanishes })
}
