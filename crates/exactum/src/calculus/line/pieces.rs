//! Cuts a range into parts on which a function has one formula, with no corner or step.

use std::cmp::Ordering;

use super::breaks::{Range, parts_of_one_sign};
use crate::calculus::dependence::{all_functions_of, grouped, ratio, replaced, vanishing_factors};
use crate::function::Function::*;
use crate::number::Number;
use crate::symbolic::{
    Arm, Branch, Cases, Condition, Expr, Kernel, Kind, Operation, Predicate, Signs, Symbol,
};
use crate::{Error, Result, limits};

pub(crate) struct Piece {
    pub(crate) range: Range,
    /// `Singular` where the function has no value.
    pub(crate) value: Result<Expr>,
}

pub(crate) fn is_piecewise(kernel: &Kernel) -> bool {
    use Operation::{Atan2, Max, Min, RealRoot};
    matches!(
        kernel.kind(),
        Kind::Call(Abs | Sgn | Floor | Ceil | Trunc | Round, _)
            | Kind::Apply(Max | Min | RealRoot | Atan2, _)
    )
}

fn no_value() -> Error {
    Error::singular("the function has no value here")
}

/// The parts, rising. What happens at isolated points is ignored.
pub(crate) fn pieces(
    f: &Cases<Expr>,
    x: &Symbol,
    range: &Range,
    branch: &Branch,
) -> Result<Vec<Piece>> {
    let generic = |arm: &Arm<Expr>| {
        let guard = arm.guard.try_map(&mut |atom| off_isolated_points(atom, x, branch))?;
        Ok(Arm { guard, value: arm.value.clone() })
    };
    let f = &Cases::new(f.arms().iter().map(generic).collect::<Result<_>>()?);
    let mut parts = vec![range.clone()];
    for atom in
        f.arms().iter().flat_map(|arm| arm.guard.atoms()).filter(|atom| atom.expr().depends_on(x))
    {
        let switch = match atom {
            Predicate::Sign(e, _) => e.clone(),
            _ => at_integers(atom.expr(), branch)?,
        };
        let mut finer = Vec::new();
        for part in parts {
            for piece in unfolded(&switch, x, &part, branch)? {
                match piece.value {
                    Ok(switch) => {
                        finer.extend(parts_of_one_sign(&switch, x, &piece.range, branch)?)
                    }
                    Err(error) if error.kind() == crate::ErrorKind::Singular => {
                        finer.push(piece.range)
                    }
                    Err(error) => return Err(error),
                }
            }
        }
        parts = finer;
    }
    let mut merged: Vec<(Range, Option<&Expr>)> = Vec::new();
    for part in parts {
        let value = formula_on(f, x, &part, branch)?;
        match merged.last_mut() {
            Some((range, same)) if *same == value => range.high = part.high,
            _ => merged.push((part, value)),
        }
    }
    let mut found = Vec::new();
    for (range, formula) in merged {
        match formula {
            Some(formula) => found.extend(unfolded(formula, x, &range, branch)?),
            None => found.push(Piece { range, value: Err(no_value()) }),
        }
    }
    Ok(found)
}

/// An equation or its negation, as a condition on the parameters, if its sides are analytic in `x`.
fn off_isolated_points(atom: &Predicate, x: &Symbol, branch: &Branch) -> Result<Condition> {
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

/// The arm that holds on a range in which no guard changes.
fn formula_on<'a>(
    f: &'a Cases<Expr>,
    x: &Symbol,
    range: &Range,
    branch: &Branch,
) -> Result<Option<&'a Expr>> {
    let sample = [(x.clone(), range.sample())].into();
    for arm in f.arms() {
        if branch.holds(&arm.guard.substitute(&sample, &branch.context())?)? {
            return Ok(has_values(&arm.value, x, branch)?.then_some(&arm.value));
        }
    }
    Ok(None)
}

/// Whether the parameters leave `e` a value for some `x`, as far as its form shows.
pub(crate) fn has_values(e: &Expr, x: &Symbol, branch: &Branch) -> Result<bool> {
    let fixed = e.domain().conjuncts().iter().filter(|part| !part.depends_on(x));
    branch.holds(&Condition::all(fixed.cloned()))
}

/// What vanishes just where `e` is an integer.
fn at_integers(e: &Expr, branch: &Branch) -> Result<Expr> {
    e.scaled(&Number::pi()).call(Sin, &branch.context())
}

/// The pieces of one expression.
pub(crate) fn unfolded(e: &Expr, x: &Symbol, range: &Range, branch: &Branch) -> Result<Vec<Piece>> {
    let Some(kernel) = all_functions_of(e, x).into_iter().find(is_piecewise) else {
        return Ok(vec![Piece { range: range.clone(), value: Ok(e.clone()) }]);
    };
    let switch = match (kernel.kind(), kernel.arguments()) {
        (Kind::Call(Floor | Ceil | Trunc, u), _) => at_integers(u, branch)?,
        (Kind::Call(Round, u), _) => at_integers(&(u + ratio(1, 2)), branch)?,
        (Kind::Apply(Operation::Max | Operation::Min, _), [a, b, ..]) => a - b,
        (Kind::Apply(Operation::Atan2, _), [a, b]) if !a.is_zero() && !b.is_zero() => a * b,
        (Kind::Apply(Operation::Atan2, _), [a, b]) => a + b,
        (_, arguments) => arguments[0].clone(),
    };
    let mut found = Vec::new();
    for part in parts_of_one_sign(&switch, x, range, branch)? {
        limits::checkpoint();
        let value = formula_near(&kernel, x, &part.sample(), branch);
        match value.and_then(|value| replaced(e, &kernel, &value, &branch.context())) {
            Ok(simpler) => found.extend(limits::deeper(|| unfolded(&simpler, x, &part, branch))?),
            value => found.push(Piece { range: part, value }),
        }
    }
    Ok(found)
}

/// A simpler formula for the kernel, near a point at which it does not switch.
fn formula_near(kernel: &Kernel, x: &Symbol, point: &Expr, branch: &Branch) -> Result<Expr> {
    let (context, arguments) = (branch.context(), kernel.arguments());
    let sign = |e: &Expr| branch.sign(&e.at(x, point, &context)?);
    let unit = |e: &Expr| Ok::<_, Error>(Expr::from(sign(e)? as i64));
    let u = &arguments[0];
    match kernel.kind() {
        Kind::Call(Abs, _) => Ok(unit(u)? * u),
        Kind::Call(Sgn, _) => unit(u),
        Kind::Apply(Operation::RealRoot, _) => {
            let is_even =
                arguments[1].as_rational().is_some_and(|degree| degree.numerator().is_even());
            if is_even && sign(u)?.is_lt() {
                return Err(no_value());
            }
            Ok(unit(u)? * (unit(u)? * u).pow(&arguments[1].recip()?, &context)?)
        }
        Kind::Apply(Operation::Atan2, _) => {
            let (pi, v) = (Expr::from(Number::pi()), &arguments[1]);
            Ok(match (sign(u)?, sign(v)?) {
                (Ordering::Equal, Ordering::Equal) => return Err(no_value()),
                (Ordering::Equal, Ordering::Less) => pi,
                (Ordering::Equal, Ordering::Greater) => Expr::zero(),
                _ => unit(u)? * pi * ratio(1, 2) - (v / u)?.call(Atan, &context)?,
            })
        }
        Kind::Apply(operation, _) => {
            let first_wins = sign(&(u - &arguments[1]))?.is_gt() == (*operation == Operation::Max);
            let mut rest = arguments.to_vec();
            rest.remove(usize::from(first_wins));
            Expr::apply(operation, &rest, &context)
        }
        _ => Expr::from(kernel.clone()).at(x, point, &context),
    }
}
