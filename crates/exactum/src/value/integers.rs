//! Functions of integers and rationals.

use exactum_flint::Integer;

use super::Value;
use super::fold::Fold;
use crate::extended::{Extended, Model};
use crate::form::{Form, Operator};
use crate::function::Function;
use crate::ring::Rational;
use crate::symbolic::{Condition, Expr, Signs};
use crate::value::Evaluator;
use crate::{Error, ExtendedRational, Result, limits};

/// The most bits that a binomial coefficient or a least common multiple may be estimated to have.
const MAX_RESULT_BITS: u64 = 1 << 26;

/// The value of a function that has no limit at infinity, if an argument is not finite.
fn at_special(this: &mut Evaluator, name: &str, arguments: &[Value]) -> Option<Result<Value>> {
    if let Some(absorbing) = arguments.iter().find(|x| x.is_undefined() || x.is_unknown()) {
        return Some(Ok(absorbing.clone()));
    }
    let infinite = arguments.iter().any(|x| matches!(x, Value::Special(Extended::Infinite(..))));
    infinite.then(|| {
        this.invalid(|| Form::Call(name.into(), arguments.iter().map(Value::form).collect()))
    })
}

fn fold_rationals(
    this: &mut Evaluator,
    name: &str,
    arguments: &[Value],
    join: impl Fn(&Rational, &Rational) -> Rational,
) -> Result<Value> {
    let values = if let [Value::List(list)] = arguments { list } else { arguments };
    if let Some(special) = at_special(this, name, values) {
        return special;
    }
    let role = format!("an argument of `{name}`");
    let mut round: Vec<Rational> =
        values.iter().map(|value| Ok(value.rational(&role)?.abs())).collect::<Result<_>>()?;
    // In pairs, so that the operands are of one size.
    while round.len() > 1 {
        let joined = |pair: &[Rational]| {
            let bits: u64 = pair.iter().map(Rational::bits).sum();
            limits::tick(bits as usize / 64 + 1);
            match pair {
                _ if bits > MAX_RESULT_BITS => Err(too_large(name)),
                [a, b] => Ok(join(a, b)),
                _ => Ok(pair[0].clone()),
            }
        };
        round = round.chunks(2).map(joined).collect::<Result<_>>()?;
    }
    Ok(round.pop().unwrap_or_else(|| i64::from(name == "lcm").into()).into())
}

fn too_large(name: &str) -> Error {
    Error::limit(format!("the result of `{name}` is past the limit of {MAX_RESULT_BITS} bits"))
}

pub(crate) fn gcd(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    // An integer that is too large to write out can stand as its remainder by another.
    let written =
        |value: &Value| value.to_number()?.as_rational()?.to_integer().filter(|n| !n.is_zero());
    let modulus = arguments.iter().find_map(written);
    let reduced = |value: &Value| {
        let held = value.to_number().filter(|number| number.as_rational().is_none());
        held.and_then(|number| number.residue(modulus.as_ref()?))
            .map_or_else(|| value.clone(), Value::from)
    };
    fold_rationals(this, "gcd", &arguments.iter().map(reduced).collect::<Vec<_>>(), Rational::gcd)
}

pub(crate) fn lcm(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    fold_rationals(this, "lcm", arguments, |a, b| {
        if a.is_zero() { a.clone() } else { a * &(b / &a.gcd(b)) }
    })
}

pub(crate) fn bezout(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    if let Some(special) = at_special(this, "bezout", arguments) {
        return special;
    }
    let role = "an argument of `bezout`";
    let (g, u, v) = arguments[0].integer(role)?.xgcd(&arguments[1].integer(role)?);
    Value::list([g, u, v].map(Value::from))
}

pub(crate) fn factorial(this: &mut Evaluator, n: Value) -> Result<Value> {
    let shifted = this.binary(Operator::Add, n, 1i64.into())?;
    this.apply(Function::Gamma, shifted)
}

pub(crate) fn binomial(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let (n, k) = (&arguments[0], &arguments[1]);
    let integer = |value: &Value| value.to_number()?.to_rational()?.to_integer();
    match (integer(n), integer(k)) {
        (Some(n), Some(k)) => integer_binomial(n, k).map(Value::from),
        (None, Some(k)) if n.is_undefined() || n.is_unknown() || k.is_zero() => {
            this.binary(Operator::Power, n.clone(), 0i64.into())
        }
        (None, Some(k)) if k.is_negative() => {
            this.binary(Operator::Multiply, 0i64.into(), n.clone())
        }
        (None, Some(k)) => {
            let count = Value::from(k).count("the second argument of `binomial`", 1_000_000)?;
            let mut falling = Fold::new(n.clone());
            for step in 1..count {
                let factor = this.binary(Operator::Subtract, n.clone(), step.into())?;
                falling.push(this, Operator::Multiply, factor)?;
            }
            falling.push(this, Operator::Divide, Integer::factorial(count as u64).into())?;
            falling.finish(this)
        }
        (_, None) => {
            match n.to_expr().zip(k.to_expr()).filter(|_| n.is_symbolic() || k.is_symbolic()) {
                Some((top, bottom)) => symbolic_binomial(this, &top, &bottom),
                None => binomial_by_factorials(this, n, k),
            }
        }
    }
}

fn binomial_by_factorials(this: &mut Evaluator, n: &Value, k: &Value) -> Result<Value> {
    let rest = this.binary(Operator::Subtract, n.clone(), k.clone())?;
    let (top, left, right) =
        (factorial(this, n.clone())?, factorial(this, k.clone())?, factorial(this, rest)?);
    let bottom = this.binary(Operator::Multiply, left, right)?;
    this.binary(Operator::Divide, top, bottom)
}

/// At integers the coefficient has values where the factorials have poles.
fn symbolic_binomial(this: &mut Evaluator, n: &Expr, k: &Expr) -> Result<Value> {
    let is_natural = |e: &Expr| Condition::integer(e).and(&Condition::sign(e, Signs::NONNEGATIVE));
    let is_negative = |e: &Expr| is_natural(&(-e - Expr::one()));
    let vanishes = is_negative(k).or(&is_natural(n).and(&is_negative(&(n - k))));
    let reflects = is_negative(n).and(&is_natural(k));
    let (plain, bottom) = (Value::from(n.clone()), Value::from(k.clone()));
    let reflected = Value::from(k - n - Expr::one());
    this.explore(|this, branch| {
        if branch.holds(&vanishes)? {
            return Ok(0_i64.into());
        } else if !branch.holds(&reflects)? {
            return binomial_by_factorials(this, &plain, &bottom);
        }
        let sign = this.binary(Operator::Power, (-1_i64).into(), bottom.clone())?;
        let size = binomial_by_factorials(this, &reflected, &bottom)?;
        this.binary(Operator::Multiply, sign, size)
    })
}

fn integer_binomial(n: Integer, k: Integer) -> Result<Integer> {
    if n.is_negative() && !k.is_negative() {
        let magnitude = integer_binomial(&k - &n - Integer::one(), k.clone())?;
        return Ok(if k.is_even() { magnitude } else { -magnitude });
    }
    let k = (&n - &k).min(k);
    if k.is_negative() || n.is_negative() {
        return Ok(Integer::zero());
    }
    // It is at most `(e*n/k)^k`.
    let bits_per_factor = n.bits() - k.bits() + 3;
    let k = k.to_u64().filter(|&k| k.saturating_mul(bits_per_factor) <= MAX_RESULT_BITS);
    let k = k.ok_or_else(|| too_large("binomial"))?;
    Ok(match n.to_u64() {
        Some(n) => Integer::binomial(n, k),
        None => falling_factorial(&n, 0..k).div_floor(&Integer::factorial(k)),
    })
}

/// The product of `n - step`, split in halves so that the factors are of one size.
fn falling_factorial(n: &Integer, steps: std::ops::Range<u64>) -> Integer {
    limits::tick(1);
    match steps.end - steps.start {
        0 => Integer::one(),
        1 => n - &Integer::from(steps.start),
        length => {
            let middle = steps.start + length / 2;
            falling_factorial(n, steps.start..middle) * falling_factorial(n, middle..steps.end)
        }
    }
}

pub(crate) fn ratio(this: &mut Evaluator, x: &Value) -> Result<(Value, Value)> {
    if let Some(e) = x.to_expr().filter(|_| x.is_symbolic()) {
        let (top, bottom) = e.as_quotient();
        return Ok((top.into(), bottom.into()));
    }
    let special = this.extended(x).filter(|_| matches!(x, Value::Special(_)));
    let rational = match special {
        Some(Extended::Undefined) if this.environment.model == Model::Complex => {
            return Ok((x.clone(), x.clone()));
        }
        Some(Extended::Infinite(direction, _)) => {
            return Ok((direction.unit().map_or(1i64.into(), Value::from), 0i64.into()));
        }
        _ => special.as_ref().and_then(ExtendedRational::narrowed),
    };
    let rational = match rational {
        Some(special) => special,
        None => ExtendedRational::exactly(x.rational("the argument")?),
    };
    let (numerator, denominator) = rational.to_ratio();
    Ok((numerator.into(), denominator.into()))
}

pub(crate) fn rationalize(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let x = this
        .extended(&arguments[0])
        .ok_or_else(|| arguments[0].mismatch("the argument of `rationalize`", "a number"))?;
    Ok(this.environment.rationalize(&x)?.into())
}
