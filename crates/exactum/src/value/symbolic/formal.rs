//! The formal quotients of `rat`, which forget excluded points and have one unsigned infinity.

use crate::extended::Extended;
use crate::form::Operator;
use crate::symbolic::{Arm, Condition, Expr, Predicate, Signs};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::value::Value;
use crate::value::dispatch::refuse;
use crate::{ErrorKind, Result};

#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Formal {
    Finite(Expr),
    Infinite,
}

impl Formal {
    /// The ordinary value.
    pub(crate) fn value(&self) -> Value {
        match self {
            Formal::Finite(e) => e.clone().into(),
            Formal::Infinite => Extended::UNSIGNED_INFINITY.into(),
        }
    }

    fn of(value: &Value) -> Option<Formal> {
        let infinite = matches!(
            value,
            Value::Special(Extended::Infinite(..)) | Value::Formal(Formal::Infinite)
        );
        if infinite { Some(Formal::Infinite) } else { value.to_expr().map(Formal::Finite) }
    }

    fn is_zero(&self) -> bool {
        matches!(self, Formal::Finite(e) if e.is_zero())
    }

    fn inverse(&self) -> Result<Formal> {
        Ok(match self {
            Formal::Infinite => Formal::Finite(Expr::zero()),
            _ if self.is_zero() => Formal::Infinite,
            Formal::Finite(e) => Formal::Finite(e.recip()?),
        })
    }

    fn times(&self, other: &Formal) -> Option<Formal> {
        match (self, other) {
            (Formal::Finite(a), Formal::Finite(b)) => Some(Formal::Finite(a * b)),
            _ => (!self.is_zero() && !other.is_zero()).then_some(Formal::Infinite),
        }
    }
}

impl Value {
    /// Without `rat`.
    pub(crate) fn informal(self) -> Value {
        if let Value::Formal(formal) = &self { formal.value() } else { self }
    }
}

/// Whether it says no more than that some expressions are not zero.
pub(crate) fn excludes_points(guard: &Condition) -> bool {
    guard.atoms().iter().all(|atom| matches!(atom, Predicate::Sign(_, signs) if (Signs::NONZERO & Signs::REAL).within(*signs)))
}

impl Evaluator {
    /// `rat(value)`.
    pub(crate) fn formal(&mut self, value: Value) -> Result<Value> {
        if let Value::Cases(cases) = &value {
            if let [Arm { guard, value }] = cases.arms()
                && excludes_points(guard)
            {
                return self.formal(value.clone());
            }
            return self.through_outer_cases(&[value], |this, one| this.formal(one[0].clone()));
        } else if value.parts().is_some() {
            return value.map_parts(|part| self.formal(part.clone().plain()));
        }
        Formal::of(&value).map_or_else(
            || refuse("rat", std::slice::from_ref(&value)),
            |formal| Ok(Value::Formal(formal)),
        )
    }

    pub(crate) fn formal_binary(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        let (Some(a), Some(b)) = (Formal::of(&left), Formal::of(&right)) else {
            return refuse(operator.symbol(), &[left, right]);
        };
        let result = match (operator, &a, &b) {
            (Operator::Multiply, ..) => a.times(&b),
            (Operator::Divide, ..) => a.times(&b.inverse()?),
            (Operator::Add, Formal::Finite(a), Formal::Finite(b)) => Some(Formal::Finite(a + b)),
            (Operator::Subtract, Formal::Finite(a), Formal::Finite(b)) => {
                Some(Formal::Finite(a - b))
            }
            (Operator::Add | Operator::Subtract, ..) => (a != b).then_some(Formal::Infinite),
            (Operator::Power, Formal::Finite(a), Formal::Finite(b)) => {
                match a.pow(b, &self.context) {
                    Err(error) if error.kind() == ErrorKind::Singular => Some(Formal::Infinite),
                    power => Some(Formal::Finite(power?)),
                }
            }
            (Operator::Power, ..) => {
                let power = self.binary(operator, a.value(), b.value())?;
                return self.formal(power);
            }
        };
        Ok(result.map_or(Value::UNDEFINED, Value::Formal))
    }
}
