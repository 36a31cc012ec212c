//! Reads and evaluates constant formulas in either system, so that both get the same operations.
//!
//! The syntax is a small part of exactum's: integers, `pi`, `e`, `i`, `+ - * / ^`, functions of
//! one argument, and one `==` or `<` between two sides.

use exactum_flint::Integer;

use crate::system::{Arithmetic, Exact, Function};

/// The truth of a comparison, if the system decides it.
///
/// # Panics
/// If the text is outside the syntax; it is always the benchmark's own.
pub fn decide<T: Exact>(comparison: &str) -> Option<bool> {
    if let Some((left, right)) = comparison.split_once("==") {
        return evaluate::<T>(left)?.equals(&evaluate(right)?);
    }
    let (left, right) = comparison.split_once('<').expect("a comparison");
    evaluate::<T>(left)?.is_less_than(&evaluate(right)?)
}

/// The value of a formula, if it is finite. Panics as [`decide`] does.
pub fn evaluate<T: Arithmetic>(formula: &str) -> Option<T> {
    evaluate_with(formula, &[])
}

/// The value of a formula in `z`.
pub fn evaluate_at<T: Arithmetic>(formula: &str, z: &T) -> Option<T> {
    evaluate_with(formula, &[("z", z.clone())])
}

/// The value of a formula in named values.
pub fn evaluate_with<T: Arithmetic>(formula: &str, values: &[(&str, T)]) -> Option<T> {
    let mut reader = Reader(formula, values);
    let value = reader.sum()?;
    assert!(reader.0.trim().is_empty(), "unread text {:?}", reader.0);
    Some(value)
}

/// The text that is left, and the named values.
struct Reader<'a, T>(&'a str, &'a [(&'a str, T)]);

impl<'a, T: Arithmetic> Reader<'a, T> {
    fn take(&mut self, symbol: char) -> bool {
        self.0.trim_start().strip_prefix(symbol).map(|rest| self.0 = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let text = self.0.trim_start();
        let length = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
        self.0 = &text[length..];
        &text[..length]
    }

    fn sum(&mut self) -> Option<T> {
        let mut sum: T = self.product()?;
        loop {
            if self.take('+') {
                sum.add_in_place(&self.product()?);
            } else if self.take('-') {
                sum.subtract_in_place(&self.product()?);
            } else {
                return Some(sum);
            }
        }
    }

    fn product(&mut self) -> Option<T> {
        let mut product: T = self.power()?;
        loop {
            if self.take('*') {
                product.multiply_in_place(&self.power()?);
            } else if self.take('/') {
                product = product.over(&self.power()?)?;
            } else {
                return Some(product);
            }
        }
    }

    fn power(&mut self) -> Option<T> {
        if self.take('-') {
            return Some(self.power()?.negated());
        }
        let base: T = self.atom()?;
        if self.take('^') { base.pow(&self.power()?) } else { Some(base) }
    }

    fn atom(&mut self) -> Option<T> {
        let word = self.word();
        if let Some((_, value)) = self.1.iter().find(|(name, _)| *name == word) {
            return Some(value.clone());
        }
        match word {
            "" => self.bracketed(),
            "pi" => Some(T::pi()),
            "i" | "I" => Some(T::i()),
            "e" => T::from(1).apply(Function::Exp),
            word => match (word.parse::<i64>(), Function::named(word)) {
                (Ok(small), _) => Some(small.into()),
                (_, Some(function)) => self.bracketed()?.apply(function),
                _ => Some(Integer::parse(word, 10).expect("a known name or an integer").into()),
            },
        }
    }

    fn bracketed(&mut self) -> Option<T> {
        assert!(self.take('('), "expected an opening bracket at {:?}", self.0);
        let value = self.sum()?;
        assert!(self.take(')'), "expected a closing bracket at {:?}", self.0);
        Some(value)
    }
}

#[cfg(test)]
mod tests {
    use exactum::Number;
    use exactum_flint::peer::Ca;

    use super::decide;

    #[test]
    fn both_systems_read_formulas_alike() {
        for (text, truth) in [
            ("-2^2 + 2^3^2 - 6/2*3 == 499", true),
            ("2^-1 == 1/2", true),
            ("100000000000000000000 == 10^20 + 1", false),
            ("sqrt(2)*sqrt(3) == sqrt(6)", true),
            ("e^(i*pi) == -1", true),
            ("22/7 < pi", false),
        ] {
            assert_eq!(decide::<Number>(text), Some(truth), "{text}");
            assert_eq!(decide::<Ca>(text), Some(truth), "{text}");
        }
    }
}
