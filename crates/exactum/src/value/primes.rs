//! Primes, factors and continued fractions.

use exactum_flint::Integer;

use super::{Evaluator, Value};
use crate::form::Form;
use crate::number::Number;
use crate::ring::Rational;
use crate::{Error, Result};

/// Protects memory.
const MOST_TERMS: usize = 1_000_000;

pub(crate) fn is_prime(_: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    arguments[0].number("the argument of `is_prime`")?.is_prime().map(Value::Bool)
}

pub(crate) fn continued_fraction(_: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let number = arguments[0].number("the argument of `continued_fraction`")?;
    let terms = number.continued_fraction(arguments[1].count("the count of terms", MOST_TERMS)?)?;
    Value::list(terms.into_iter().map(Value::from))
}

/// A rational as powers of primes over powers of primes.
pub(crate) fn factored_form(rational: &Rational) -> Result<Form> {
    let side = |integer: Integer| {
        let power = |(prime, count): (Number, u64)| match count {
            1 => prime.form(),
            _ => Form::power(prime.form(), Form::integer(count)),
        };
        let mut powers: Vec<_> =
            Number::from(integer).prime_factors()?.into_iter().map(power).collect();
        Ok::<_, Error>(if powers.len() == 1 { powers.remove(0) } else { Form::Product(powers) })
    };
    if rational.is_zero() || rational.abs().is_one() {
        return Ok(Number::from(rational.clone()).form());
    }
    let top = side(rational.numerator())?;
    let size = if rational.is_integer() {
        top
    } else {
        Form::quotient(top, side(rational.denominator())?)
    };
    Ok(if rational.is_negative() { Form::negative(size) } else { size })
}
