//! The five operators of arithmetic.

use super::Form;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Operator {
    pub(crate) fn form(self, a: Form, b: Form) -> Form {
        match self {
            Operator::Add => Form::Sum([a.into_terms(), vec![b]].concat()),
            Operator::Subtract => Form::Sum([a.into_terms(), vec![Form::negative(b)]].concat()),
            Operator::Multiply => Form::Product(vec![a, b]),
            Operator::Divide => Form::quotient(a, b),
            Operator::Power => Form::power(a, b),
        }
    }

    pub(crate) fn symbol(self) -> &'static str {
        match self {
            Operator::Add => "+",
            Operator::Subtract => "-",
            Operator::Multiply => "*",
            Operator::Divide => "/",
            Operator::Power => "^",
        }
    }
}
