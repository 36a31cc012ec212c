//! Rearrangements of a form that hold whatever its parts stand for.

use super::Form;
use crate::limits;

impl Form {
    /// The sum of the terms, and of the terms of those that are sums, from the first positive one.
    pub(crate) fn sum(terms: impl IntoIterator<Item = Form>) -> Form {
        let mut flat: Vec<_> = terms.into_iter().flat_map(Form::into_terms).collect();
        Form::lead_with_positive(&mut flat);
        match flat.len() {
            0 => Form::integer(0),
            1 => flat.remove(0),
            _ => Form::Sum(flat),
        }
    }

    pub(crate) fn into_terms(self) -> Vec<Form> {
        if let Form::Sum(terms) = self { terms } else { vec![self] }
    }

    /// Moves the first term that has no minus sign to the front.
    pub(crate) fn lead_with_positive(terms: &mut [Form]) {
        if let Some(first) = terms.iter().position(|term| !term.starts_with_minus()) {
            terms[..=first].rotate_right(1);
        }
    }

    fn opposite(self) -> Form {
        if let Form::Negative(size) = self { *size } else { Form::negative(self) }
    }

    /// With the sign of a product or a quotient taken into a difference: `1/(1 - x)` for `-1/(x - 1)`.
    pub(crate) fn with_minus_absorbed(self) -> Form {
        let Form::Negative(mut size) = self else { return self };
        if size.reverse_a_difference() { *size } else { Form::Negative(size) }
    }

    /// Changes the sign, if a factor is a difference or an odd power of one.
    fn reverse_a_difference(&mut self) -> bool {
        match self {
            Form::Sum(terms) if terms.iter().any(|term| matches!(term, Form::Negative(_))) => {
                *self = Form::sum(std::mem::take(terms).into_iter().map(Form::opposite));
                true
            }
            Form::Product(factors) => factors.iter_mut().any(Form::reverse_a_difference),
            Form::Quotient(top, bottom) => {
                top.reverse_a_difference()
                    || (bottom.has_constant() && bottom.reverse_a_difference())
            }
            Form::Power(base, exponent) => {
                let is_odd = |digits: &str| {
                    digits.bytes().all(|digit| digit.is_ascii_digit())
                        && digits.ends_with(['1', '3', '5', '7', '9'])
                };
                matches!(&**exponent, Form::Numeral(digits) if is_odd(digits))
                    && base.reverse_a_difference()
            }
            _ => false,
        }
    }

    /// Whether a factor is a sum from which a numeral is taken. A denominator such as `a*d - b*c`,
    /// which is often shared, keeps its sign.
    fn has_constant(&self) -> bool {
        match self {
            Form::Sum(terms) => {
                matches!(terms.last(), Some(Form::Negative(last)) if matches!(**last, Form::Numeral(_)))
            }
            Form::Product(factors) => factors.iter().any(Form::has_constant),
            Form::Power(base, _) => base.has_constant(),
            _ => false,
        }
    }

    /// How many operators and calls an expression is written with.
    pub(crate) fn operations(&self) -> usize {
        let within = |parts: &[Form]| parts.iter().map(Form::operations).sum::<usize>();
        limits::deeper(|| match self {
            Form::Call(_, arguments) => 1 + within(arguments),
            Form::Power(a, b) | Form::Quotient(a, b) => 1 + a.operations() + b.operations(),
            Form::Product(factors) => factors.len().saturating_sub(1) + within(factors),
            Form::Negative(size) => 1 + size.operations(),
            Form::Sum(terms) => {
                let additions = terms.iter().skip(1).filter(|term| !term.starts_with_minus());
                additions.count() + within(terms)
            }
            _ => 0,
        })
    }
}
