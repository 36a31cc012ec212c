//! Formulas that are written once and evaluated in any [`Algebra`]: numbers, balls, expressions,
//! intervals or germs.

use super::{Family, Function, Head};
use crate::Result;
use crate::form::Operator::{self, *};

/// Text in the language's syntax, in which a variable is one letter and orders always come first.
pub(crate) type Formula = &'static str;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Constant {
    Whole(i64),
    /// So many times `pi/2`.
    Quarters(i64),
    MinusInverseE,
    I,
    EulerGamma,
}

pub(crate) trait Algebra: Sized {
    type Value: Clone;

    fn constant(&mut self, constant: Constant) -> Result<Self::Value>;

    fn operate(
        &mut self,
        operator: Operator,
        a: &Self::Value,
        b: &Self::Value,
    ) -> Result<Self::Value>;

    fn call(&mut self, function: Function, x: &Self::Value) -> Result<Self::Value>;

    fn apply(&mut self, family: Family, arguments: &[Self::Value]) -> Result<Self::Value>;

    /// The formula with a value for each of the letters.
    fn evaluate(
        &mut self,
        formula: Formula,
        letters: &str,
        values: &[&Self::Value],
    ) -> Result<Self::Value> {
        Reader { algebra: self, rest: formula, letters, values }.sum()
    }

    fn call_of(&mut self, head: Head, arguments: &[Self::Value]) -> Result<Self::Value> {
        match head {
            Head::Function(function) => self.call(function, &arguments[0]),
            Head::Family(family) => self.apply(family, arguments),
        }
    }

    /// A formula in the letters of a record, given the orders and the argument.
    fn in_call(&mut self, formula: Formula, arguments: &[Self::Value]) -> Result<Self::Value> {
        self.evaluate(formula, "xnk", &arguments.iter().rev().collect::<Vec<_>>())
    }

    /// A formula in `x`.
    fn at(&mut self, formula: Formula, x: &Self::Value) -> Result<Self::Value> {
        self.evaluate(formula, "x", &[x])
    }
}

/// Evaluates as it reads, which takes less time than one step of the arithmetic.
struct Reader<'a, A: Algebra> {
    algebra: &'a mut A,
    rest: Formula,
    letters: &'a str,
    values: &'a [&'a A::Value],
}

impl<A: Algebra> Reader<'_, A> {
    fn takes(&mut self, sign: &str) -> bool {
        self.rest.trim_start().strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn chain(
        &mut self,
        operators: [Operator; 2],
        operand: fn(&mut Self) -> Result<A::Value>,
    ) -> Result<A::Value> {
        let mut value = operand(self)?;
        while let Some(operator) = operators.into_iter().find(|o| self.takes(o.symbol())) {
            let next = operand(self)?;
            value = self.algebra.operate(operator, &value, &next)?;
        }
        Ok(value)
    }

    fn sum(&mut self) -> Result<A::Value> {
        self.chain([Add, Subtract], |this| this.chain([Multiply, Divide], Self::factor))
    }

    fn factor(&mut self) -> Result<A::Value> {
        let (operator, first) = match self.takes("-") {
            true => (Multiply, self.algebra.constant(Constant::Whole(-1))?),
            false => (Power, self.primary()?),
        };
        if operator == Power && !self.takes("^") {
            return Ok(first);
        }
        let second = self.factor()?;
        self.algebra.operate(operator, &first, &second)
    }

    fn primary(&mut self) -> Result<A::Value> {
        let text = self.rest.trim_start();
        let length = text.bytes().take_while(|c| c.is_ascii_alphanumeric() || *c == b'_').count();
        let word;
        (word, self.rest) = text.split_at(length);
        if self.takes("(") {
            let mut arguments = vec![self.sum()?];
            while self.takes(",") {
                arguments.push(self.sum()?);
            }
            assert!(self.takes(")"), "a bracket is open in a formula");
            return match &arguments[..] {
                [x] if word.is_empty() => Ok(x.clone()),
                [x] => self.algebra.call(Function::named(word).expect("a function"), x),
                all => self.algebra.apply(Family::named(word).expect("a family"), all),
            };
        }
        self.algebra.constant(match (word, self.letters.find(word)) {
            ("pi", _) => Constant::Quarters(2),
            ("i", _) => Constant::I,
            ("euler_gamma", _) => Constant::EulerGamma,
            (_, Some(place)) => return Ok(self.values[place].clone()),
            (digits, None) => Constant::Whole(digits.parse().expect("a letter with a value")),
        })
    }
}
