//! Writes a function in real functions, on ranges where its roots and logarithms are not real.

use std::collections::BTreeSet;

use super::breaks::{Range, zeros};
use super::ends::value_at;
use super::pieces::Piece;
use crate::calculus::dependence::{
    all_functions_of, constants_are_real, functions_of, replaced, unknown,
};
use crate::calculus::undecided_as_none;
use crate::function::Function::*;
use crate::symbolic::{Branch, Condition, Effort, Expr, Kernel, Kind, Signs, Symbol};
use crate::{Number, Result};

/// `f` with a constant taken out of a power or a logarithm of something negative. `None` if every
/// function with a cut is real in the range, so that an antiderivative crosses no cut.
pub(in crate::calculus) fn in_real_functions(
    f: &Expr,
    x: &Symbol,
    range: &Range,
    branch: &Branch,
) -> Result<Option<Expr>> {
    let (context, inside) = (branch.context(), range.context(x, branch).at(Effort::Glance));
    let has_signs = |e: &Expr, signs| match value_at(e, x, &range.sample(), branch)? {
        Some(value) => branch.holds(&Condition::sign(&value, signs)),
        None => Ok(false),
    };
    for kernel in all_functions_of(f, x) {
        let (whole, u) = (Expr::from(kernel.clone()), &kernel.arguments()[0]);
        let has_cut = match kernel.kind() {
            Kind::Call(function, _) => !function.record().cuts().is_empty(),
            kind => matches!(kind, Kind::Power(_)),
        };
        if inside.is_real(&whole) {
            continue;
        }
        // A logarithm of something complex, in the integrand or in its integral, may cross its cut.
        let has_cut = has_cut && u.depends_on(x);
        let may_give_logarithm =
            !functions_of(&f.denominator(), x).is_empty() && u.has_real_coefficients();
        let inner = if may_give_logarithm { &whole } else { u };
        if (has_cut || may_give_logarithm) && !branch.holds(&constants_are_real(inner, x))? {
            return Err(unknown(format!("{whole} is not real in the range")));
        } else if !has_cut {
            continue;
        }
        let image = match kernel.kind() {
            Kind::Power(_) | Kind::Call(Log, _) if has_signs(u, Signs::POSITIVE)? => continue,
            Kind::Power([_, exponent]) if has_signs(u, Signs::NEGATIVE)? => {
                Expr::from(-1).pow(exponent, &context)? * (-u).pow(exponent, &context)?
            }
            Kind::Call(Log, _) if has_signs(u, Signs::NEGATIVE)? => {
                (-u).call(Log, &context)? + Expr::from(Number::pi() * Number::i())
            }
            Kind::Call(..) if has_signs(u, Signs::REAL)? && has_signs(&whole, Signs::REAL)? => {
                continue;
            }
            _ => whole.clone(),
        };
        if image.all_kernels().contains(&kernel) {
            return Err(unknown(format!("{whole} is not real in the range")));
        }
        return replaced(f, &kernel, &image, &context).map(Some);
    }
    Ok(None)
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
    let bases: BTreeSet<&Expr> = functions.iter().map(|kernel| &kernel.arguments()[0]).collect();
    if bases.len() < 2 {
        return Ok(vec![piece]);
    }
    let sides: Vec<Expr> =
        bases.iter().flat_map(|base| [base.numerator(), base.denominator()]).collect();
    let Some(points) = undecided_as_none(zeros(&sides, x, &piece.range, branch))? else {
        return Ok(vec![piece]);
    };
    let mut parts: Vec<Piece> = Vec::new();
    for range in piece.range.cut(points) {
        let mut rewritten = f.clone();
        for _ in &functions {
            rewritten = undecided_as_none(in_real_functions(&rewritten, x, &range, branch))?
                .flatten()
                .unwrap_or(rewritten);
        }
        let value = Ok(if rewritten.has_real_coefficients() { rewritten } else { f.clone() });
        match parts.last_mut() {
            Some(last) if last.value == value => last.range.high = range.high,
            _ => parts.push(Piece { range, value }),
        }
    }
    Ok(parts)
}
