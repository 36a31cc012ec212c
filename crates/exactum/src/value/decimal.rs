//! Decimals, which are exact rationals themselves.

use std::sync::Arc;

use super::Value;
use crate::Result;
use crate::form::Form;
use crate::number::Number;

/// Rounds each part of a number.
pub(crate) fn decimal(number: &Number, digits: usize) -> Result<Value> {
    if number.is_real().is_true() {
        let rounded = number.approx(digits)?;
        return Ok(Value::Decimal(Arc::new((rounded.to_number(), rounded.form()))));
    }
    let (re, im) = (number.re()?.approx(digits)?, number.im()?.approx(digits)?);
    let mut terms = vec![Form::Product(vec![im.form(), Form::name("i")])];
    if !re.to_number().is_zero().is_true() {
        terms.insert(0, re.form());
    }
    Ok(Value::Decimal(Arc::new((re.to_number() + im.to_number() * Number::i(), Form::Sum(terms)))))
}
