//! One printed term: a product over a product.

use crate::form::Form;
use crate::function::Function::Exp;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::polynomial::Monomial;
use crate::symbolic::{Kernel, Kind};

#[derive(Default)]
pub(super) struct Fraction {
    negative: bool,
    sides: [Vec<Form>; 2],
}

impl Fraction {
    pub(super) fn include(&mut self, form: Form, side: usize) {
        match form {
            Form::Numeral(digits) if digits == "1" => {}
            Form::Negative(inner) => {
                self.negative ^= true;
                self.include(*inner, side);
            }
            Form::Product(factors) => {
                factors.into_iter().for_each(|factor| self.include(factor, side))
            }
            Form::Sum(mut terms) if terms.len() == 1 => self.include(terms.remove(0), side),
            Form::Quotient(top, bottom) => {
                self.include(*top, side);
                self.include(*bottom, 1 - side);
            }
            other => self.sides[side].push(other),
        }
    }

    pub(super) fn include_power(&mut self, base: Form, exponent: &Rational) {
        let power = match exponent.abs() {
            size if size.is_one() => base,
            size if size == Rational::half() => Form::call("sqrt", [base]),
            size => Form::power(base, Number::from(size).form()),
        };
        self.include(power, usize::from(exponent.is_negative()));
    }

    /// Takes a power of `e` out of the factors so far, and gives its exponent.
    fn take_exponential(&mut self) -> Option<Form> {
        let exponent = |form: &Form| match form {
            Form::Name(name) if name == "e" => Some(Form::integer(1)),
            Form::Power(base, exponent) if **base == Form::name("e") => Some(Form::clone(exponent)),
            Form::Call(name, arguments) if name == "exp" => arguments.first().cloned(),
            _ => None,
        };
        (0..2).find_map(|side| {
            let (index, found) = self.sides[side]
                .iter()
                .enumerate()
                .find_map(|(k, form)| Some((k, exponent(form)?)))?;
            self.sides[side].remove(index);
            Some(if side == 0 { found } else { Form::negative(found) })
        })
    }

    /// Takes a numeral that is a power of `base` out of the factors so far, and gives its exponent.
    fn take_power_of(&mut self, base: &Rational) -> Option<Form> {
        let base = base.to_i64().filter(|base| *base > 1)?;
        (0..2).find_map(|side| {
            let Form::Numeral(digits) = self.sides[side].first()? else { return None };
            let value: i64 = digits.parse().ok()?;
            let count = value.checked_ilog(base).filter(|count| base.pow(*count) == value)?;
            self.sides[side].remove(0);
            Some(Form::integer(if side == 0 { 1 } else { -1 } * i64::from(count)))
        })
    }

    /// `2^(n + 1)` for `2*2^n`, and `exp(x + 1)` for `e*exp(x)`.
    fn take_into_power(&mut self, kernel: &Kernel) -> Option<Form> {
        if let Kind::Power([base, exponent]) = kernel.kind() {
            let constant = self.take_power_of(base.as_rational()?)?;
            return Some(Form::power(base.form(), Form::sum([exponent.form(), constant])));
        }
        let (exponent, constant) = (kernel.argument_of(Exp)?, self.take_exponential()?);
        Some(Form::call("exp", [Form::sum([exponent.form(), constant])]))
    }

    pub(super) fn include_monomial(&mut self, monomial: &Monomial) {
        for (kernel, exponent) in monomial.factors() {
            let joined = (*exponent == 1).then(|| self.take_into_power(kernel)).flatten();
            let form = joined.unwrap_or_else(|| kernel.form());
            self.include_power(form, &i64::from(*exponent).into());
        }
    }

    pub(super) fn form(self) -> Form {
        let [top, bottom] = self.sides.map(|mut side| match side.len() {
            0 | 1 => side.pop(),
            _ => Some(Form::Product(side)),
        });
        let top = top.unwrap_or_else(|| Form::integer(1));
        let size = if let Some(bottom) = bottom { Form::quotient(top, bottom) } else { top };
        if self.negative { Form::negative(size) } else { size }
    }
}
