//! The derivative of cases, which is right where the pieces meet too.
//!
//! At a joint, the piece that holds just to one side follows from the first derivative of each
//! boundary that is not zero there. A derivative exists if both pieces reach the value at the joint
//! with one slope. Where a piece or its slope is not continuous, the limit that defines it is taken.

use std::cmp::Ordering;

use super::derivative::may_turn_complex;
use crate::function::Function::*;
use crate::ring::Rational;
use crate::symbolic::{
    Arm, Bindings, Branch, Cases, Condition, Context, Expr, Kernel, Kind, Operation, Predicate,
    Signs, Symbol,
};
use crate::{Error, ErrorKind, Result};

/// The most derivatives of a boundary that are looked at, unless it is a polynomial.
const HIGHEST_ORDER: usize = 6;

fn unsettled() -> Error {
    Error::new(
        ErrorKind::Undecided,
        "it was not found whether there is a derivative where the pieces meet",
    )
}

/// One side of a point.
struct Side<'a> {
    branch: &'a Branch,
    symbol: &'a Symbol,
    /// `Greater` for the right.
    direction: Ordering,
}

impl Side<'_> {
    fn thaw(&self) -> Bindings {
        Bindings::from([(frozen_copy(self.symbol), self.symbol.clone().into())])
    }

    fn thawed(&self, e: &Expr) -> Result<Expr> {
        e.substitute(&self.thaw(), &Context::blind())
    }

    /// Whether `condition` holds at the point itself.
    fn here(&self, condition: &Condition) -> Result<bool> {
        self.branch.holds(&condition.substitute(&self.thaw(), &Context::blind())?)
    }

    /// The sign that `e` has near the point.
    fn sign(&self, e: &Expr) -> Result<Ordering> {
        let e = self.piece(e)?;
        if self.holds(&may_turn_complex(&e))? {
            return Err(unsettled());
        } else if !e.is_polynomial() {
            let (top, bottom) = (self.sign(&e.numerator())?, self.sign(&e.denominator())?);
            return Ok(if bottom.is_lt() { top.reverse() } else { top });
        } else if !self.here(e.domain())? {
            return Err(unsettled());
        }
        let most =
            if e.coefficients_in(self.symbol).is_some() { usize::MAX } else { HIGHEST_ORDER };
        let mut derivative = e;
        for order in 0..most {
            let sign = self.branch.sign(&self.thawed(&derivative)?)?;
            if sign.is_ne() || !derivative.depends_on(self.symbol) {
                return Ok(if order % 2 == 1 && self.direction.is_lt() {
                    sign.reverse()
                } else {
                    sign
                });
            } else if self.here(&derivative.joints(self.symbol))? {
                break;
            }
            derivative = derivative.derivative(self.symbol, &self.branch.context())?;
        }
        Err(unsettled())
    }

    /// Whether `condition` holds near the point.
    fn holds(&self, condition: &Condition) -> Result<bool> {
        let near = condition.try_map(&mut |atom: &Predicate| -> Result<Condition> {
            let e = atom.expr();
            Ok(match atom {
                _ if !e.depends_on(self.symbol) => Condition::Atom(atom.clone()),
                _ if !self.holds(e.domain())? => atom.holds_off_the_reals().into(),
                Predicate::Sign(_, signs) => signs.meets(self.sign(e)?.into()).into(),
                Predicate::Integer(_, holds) => {
                    let whole = self.here(&Condition::integer(e))? && self.is_constant(e)?;
                    (whole == *holds).into()
                }
                Predicate::Congruence(..) => return Err(unsettled()),
            })
        })?;
        self.here(&near)
    }

    fn slope_sign(&self, e: &Expr) -> Result<Ordering> {
        let sign = self.sign(&self.piece(e)?.derivative(self.symbol, &self.branch.context())?)?;
        Ok(if self.direction.is_lt() { sign.reverse() } else { sign })
    }

    fn is_constant(&self, e: &Expr) -> Result<bool> {
        Ok(self.slope_sign(e)?.is_eq())
    }

    /// `e` near the point, with no corner or step in it. A step becomes a constant that is
    /// written with a frozen copy of the symbol.
    fn piece(&self, e: &Expr) -> Result<Expr> {
        let blind = Context::blind();
        e.transform(&blind, |kernel, arguments| {
            let [u, others @ ..] = arguments else { return Ok(None) };
            let signed = |sign: Ordering| Expr::from(sign as i64);
            Ok(Some(match kernel.kind() {
                _ if !kernel.depends_on(self.symbol) => return Ok(None),
                Kind::Call(Abs, _) => u * signed(self.sign(u)?),
                Kind::Call(Sgn, _) => signed(self.sign(u)?),
                Kind::Call(Arg, _) => signed(self.sign(u)?).call(Arg, &blind)?,
                Kind::Apply(operation @ (Operation::Min | Operation::Max), _) => {
                    let better = if *operation == Operation::Max {
                        Ordering::Greater
                    } else {
                        Ordering::Less
                    };
                    let pick = |best: &Expr, other: &Expr| {
                        Ok::<_, Error>(
                            if self.sign(&(other - best))? == better { other } else { best }
                                .clone(),
                        )
                    };
                    others.iter().try_fold(u.clone(), |best, other| pick(&best, other))?
                }
                Kind::Call(function @ (Floor | Ceil | Trunc | Round), _) => {
                    self.step(*function, u)?
                }
                Kind::Power(_) if self.vanishes_identically(kernel)? => {
                    Expr::zero().pow(&others[0], &blind)?
                }
                Kind::Power(_) if !others[0].depends_on(self.symbol) => {
                    // At a zero of the base, these two exponents have rules of their own.
                    let is = |value: i64| {
                        self.here(
                            &Condition::vanishes(u)
                                .and(&Condition::vanishes(&(&others[0] - Expr::from(value)))),
                        )
                    };
                    if is(0)? {
                        Expr::one()
                    } else if is(1)? {
                        u.clone()
                    } else {
                        return Ok(None);
                    }
                }
                _ => return Ok(None),
            }))
        })
    }

    fn vanishes_identically(&self, kernel: &Kernel) -> Result<bool> {
        let Some(coefficients) = kernel.arguments()[0].numerator().coefficients_in(self.symbol)
        else {
            return Ok(false);
        };
        self.here(&Condition::all(coefficients.iter().map(Condition::vanishes)))
    }

    fn step(&self, function: crate::function::Function, u: &Expr) -> Result<Expr> {
        let blind = Context::blind();
        let half = Expr::from(Rational::half());
        let edge = if function == Round { u + &half } else { u.clone() };
        let frozen = |e: &Expr| e.at(self.symbol, &frozen_copy(self.symbol).into(), &blind);
        if !self.here(u.domain())? || self.holds(&may_turn_complex(u))? {
            return Err(unsettled());
        } else if !self.here(&Condition::integer(&edge))? || self.is_constant(u)? {
            return frozen(&u.call(function, &blind)?);
        }
        let below = frozen(&edge)? - Expr::from(i64::from(self.slope_sign(u)?.is_lt()));
        let upward = function == Ceil || (function == Trunc && self.sign(u)?.is_lt());
        Ok(below + Expr::from(i64::from(upward)))
    }

    /// The slope on this side, if the piece there reaches `value`.
    fn slope(&self, e: &Cases<Expr>, value: &Expr) -> Result<Option<Expr>> {
        for arm in e.arms() {
            if !self.holds(&arm.guard)? || !self.holds(arm.value.domain())? {
                continue;
            }
            let piece = self.piece(&arm.value)?;
            let slope = piece.derivative(self.symbol, &Context::blind())?;
            let is_continuous =
                |e: &Expr| self.here(&e.domain().and(&!e.discontinuities(self.symbol)));
            if !is_continuous(&piece)? {
                return Err(unsettled());
            } else if !self.branch.is_zero(&(self.thawed(&piece)? - value))? {
                return Ok(None);
            } else if is_continuous(&slope)? {
                return self.thawed(&slope).map(Some);
            }
            let is_vertical = |run: Expr| {
                Ok::<_, Error>(is_continuous(&run)? && self.here(&Condition::vanishes(&run))?)
            };
            return if is_vertical(slope.recip()?)? { Ok(None) } else { Err(unsettled()) };
        }
        Ok(None)
    }
}

fn frozen_copy(symbol: &Symbol) -> Symbol {
    symbol.stand_in()
}

/// The limit of cases as their symbol tends to zero, if it is finite.
pub(crate) type LimitAtZero<'a> =
    &'a dyn Fn(&Cases<Expr>, &Symbol, &Branch) -> Result<Option<Expr>>;

fn at_joint(
    e: &Cases<Expr>,
    symbol: &Symbol,
    branch: &Branch,
    limit: LimitAtZero,
) -> Result<Option<Expr>> {
    let Some(value) = branch.choose(e)? else { return Ok(None) };
    if !branch.holds(value.domain())? {
        return Ok(None);
    }
    let slope = |direction| Side { branch, symbol, direction }.slope(e, value);
    match [Ordering::Greater, Ordering::Less].map(slope) {
        [Ok(None), _] | [_, Ok(None)] => Ok(None),
        [Ok(Some(right)), Ok(Some(left))] => Ok(branch.is_zero(&(&right - left))?.then_some(right)),
        [Err(error), _] | [_, Err(error)] if error.kind() != ErrorKind::Undecided => Err(error),
        _ => {
            let step = Symbol::fresh("step");
            limit(&difference_quotient(e, symbol, value, &step, &branch.context())?, &step, branch)
        }
    }
}

/// `(e(symbol + step) - value)/step`, with the values that `context` forces put in.
fn difference_quotient(
    e: &Cases<Expr>,
    symbol: &Symbol,
    value: &Expr,
    step: &Symbol,
    context: &Context,
) -> Result<Cases<Expr>> {
    let (step, blind, mut moved) =
        (Expr::from(step.clone()), Context::blind(), context.forced_values().clone());
    let point = moved.remove(symbol).unwrap_or_else(|| symbol.clone().into());
    moved.insert(symbol.clone(), point + &step);
    let (value, mut arms) = (value.refined(context)?, Vec::new());
    for arm in e.arms() {
        let guard = arm.guard.and(arm.value.domain()).substitute(&moved, &blind)?;
        if !guard.is_false() {
            arms.push(Arm {
                guard,
                value: ((arm.value.substitute(&moved, &blind)? - &value) / &step)?,
            });
        }
    }
    Ok(Cases::new(arms))
}

impl Condition {
    /// Where its truth may change as `symbol` moves.
    pub(crate) fn boundary(&self, symbol: &Symbol) -> Condition {
        let moving = self.atoms().into_iter().filter(|atom| atom.expr().depends_on(symbol));
        Condition::any(moving.map(|atom| {
            let e = atom.expr();
            let own = match atom {
                Predicate::Sign(..) => Condition::vanishes(e),
                _ => Condition::integer(e),
            };
            let turns_complex = may_turn_complex(e).and(&Condition::sign(e, Signs::REAL));
            Condition::any([own, turns_complex, e.joints(symbol), !e.domain()])
        }))
    }
}

impl Cases<Expr> {
    /// An arm is an error where its derivative was not found.
    pub(crate) fn derivative(
        &self,
        symbol: &Symbol,
        context: &Context,
        limit: LimitAtZero,
    ) -> Result<Cases<Result<Expr>>> {
        let (mut arms, mut joints) = (Vec::new(), Vec::new());
        for Arm { guard, value } in self.arms() {
            let joint = guard.boundary(symbol).or(&value.joints(symbol));
            let here = guard.and(value.domain());
            arms.push(Arm { guard: here.and(&!&joint), value: value.derivative(symbol, context) });
            joints.extend(joint.disjuncts().iter().scan(here, |rest, part| {
                let only_this = rest.and(part);
                *rest = rest.and(&!part);
                Some(only_this)
            }));
        }
        arms.retain(|arm| !context.is_impossible(&arm.guard));
        for joint in joints.into_iter().filter(|joint| !context.is_impossible(joint)) {
            for Arm { guard, value } in context
                .with(&joint)
                .explore(|branch| at_joint(self, symbol, branch, limit))?
                .into_arms()
            {
                arms.extend(value.transpose().map(|value| Arm { guard: guard.and(&joint), value }));
            }
        }
        Ok(Cases::new(arms))
    }
}
