//! What the operators and functions do to expressions, conditions and cases.
//!
//! On the way to an answer only what is evident or cheap is settled. The long searches, and the
//! search for a short form, are left to [`Evaluator::finished`].

mod arms;
mod assumptions;
mod borders;
mod comparison;
mod derivative;
mod equivalence;
mod finish;
mod flags;
mod formal;
pub(crate) mod forms;
mod infinite;
mod operators;
mod substitution;

pub(crate) use arms::{Arms, Choice};
pub(crate) use assumptions::Symbols;
pub(crate) use formal::Formal;
pub(crate) use substitution::Occurrence;

use std::collections::BTreeSet;

use super::Value;
use crate::Result;
use crate::form::Form;
use crate::symbolic::{Arm, Cases, Condition, Expr, Symbol};

impl From<Expr> for Value {
    fn from(e: Expr) -> Value {
        e.as_constant().cloned().map_or(Value::Expr(e), Value::Number)
    }
}

impl From<Condition> for Value {
    fn from(condition: Condition) -> Value {
        match condition {
            Condition::True | Condition::False => Value::Bool(condition.is_true()),
            open => Value::Condition(open),
        }
    }
}

impl Value {
    /// The value, to be printed as `form`.
    pub(crate) fn shown_as(self, form: Form) -> Value {
        Value::Shown(std::sync::Arc::new((self, form)))
    }

    /// The value, with each expression in it to be printed in factors where that is simpler.
    pub(crate) fn closed_form(self) -> Result<Value> {
        self.map_exprs(&|e| e.as_closed_form(true).into())
    }

    /// With an equal value in the place of each expression that is an arm, an entry or the whole.
    pub(crate) fn map_exprs(self, equal: &impl Fn(Expr) -> Value) -> Result<Value> {
        match self {
            Value::Expr(e) => Ok(equal(e)),
            Value::Cases(cases) => {
                let arm = |Arm { guard, value }: Arm<Value>| {
                    Ok(Arm { guard, value: value.map_exprs(equal)? })
                };
                let arms = cases.arms().iter().cloned().map(arm).collect::<Result<_>>()?;
                Ok(Value::Cases(std::sync::Arc::new(Cases::new(arms))))
            }
            _ if self.may_have_symbols() && self.parts().is_some() => {
                self.map_parts(|part| part.clone().map_exprs(equal))
            }
            _ => Ok(self),
        }
    }

    /// Whether it is an expression, cases or a formal quotient.
    pub(crate) fn is_symbolic(&self) -> bool {
        matches!(self, Value::Expr(_) | Value::Cases(_) | Value::Formal(_))
    }

    pub(crate) fn is_cases(&self) -> bool {
        matches!(self, Value::Cases(_))
    }

    pub(crate) fn is_condition(&self) -> bool {
        matches!(self, Value::Condition(_))
    }

    /// Whether a symbol may occur in it. This takes constant time.
    pub(crate) fn may_have_symbols(&self) -> bool {
        match self {
            Value::List(list) => list.may_have_symbols(),
            Value::Matrix(matrix) => matrix.may_have_symbols(),
            Value::Condition(_) | Value::Shown(_) => true,
            _ => self.is_symbolic(),
        }
    }

    /// The entries of a container.
    pub(crate) fn parts(&self) -> Option<&[Value]> {
        match self {
            Value::List(list) => Some(list),
            Value::Matrix(matrix) => Some(matrix.entries()),
            _ => None,
        }
    }

    /// A container of the same shape with other entries.
    pub(crate) fn with_parts(&self, parts: Vec<Value>) -> Result<Value> {
        match self {
            Value::Matrix(matrix) => Value::matrix(matrix.with_entries(&parts)?),
            _ => Value::list(parts),
        }
    }

    /// Whether two containers are of one kind and size.
    fn has_shape_of(&self, other: &Value) -> bool {
        if let (Value::Matrix(a), Value::Matrix(b)) = (self, other) {
            return a.has_shape_of(b);
        }
        self.kind() == other.kind() && self.parts().map(<[_]>::len) == other.parts().map(<[_]>::len)
    }

    /// A container with the image of each entry.
    pub(crate) fn map_parts(&self, image: impl FnMut(&Value) -> Result<Value>) -> Result<Value> {
        let parts = self.parts().unwrap_or_default().iter().map(image);
        self.with_parts(crate::limits::deeper(|| parts.collect::<Result<_>>())?)
    }

    pub(crate) fn to_expr(&self) -> Option<Expr> {
        match self {
            Value::Expr(e) | Value::Formal(Formal::Finite(e)) => Some(e.clone()),
            Value::Shown(shown) => shown.0.to_expr(),
            _ => self.to_number().map(Expr::from),
        }
    }

    pub(crate) fn expr(&self, role: &str) -> Result<Expr> {
        self.to_expr().ok_or_else(|| self.mismatch(role, "a finite number or an expression"))
    }

    /// The finite values. Where the value is infinite or undefined there is no arm.
    pub(crate) fn expr_cases(&self, role: &str) -> Result<Cases<Expr>> {
        let finite = self.arms().into_iter().filter(|arm| !arm.value.is_never_finite());
        let arm = |Arm { guard, value }: Arm<Value>| Ok(Arm { guard, value: value.expr(role)? });
        finite.map(arm).collect::<Result<_>>().map(Cases::new)
    }

    pub(crate) fn is_never_finite(&self) -> bool {
        let special =
            matches!(self, Value::Special(_)) && self.to_number().is_none() && !self.is_unknown();
        special || matches!(self, Value::Formal(Formal::Infinite))
    }

    /// The arms of cases, none for `undefined`, and one for any other value.
    pub(crate) fn arms(&self) -> Vec<Arm<Value>> {
        match self {
            Value::Cases(cases) => cases.arms().to_vec(),
            _ if self.is_undefined() => Vec::new(),
            _ => vec![Arm { guard: Condition::True, value: self.clone() }],
        }
    }

    pub(crate) fn to_condition(&self) -> Option<Condition> {
        match self {
            Value::Bool(truth) => Some((*truth).into()),
            Value::Condition(condition) => Some(condition.clone()),
            Value::Shown(shown) => shown.0.to_condition(),
            _ => None,
        }
    }

    pub(crate) fn condition(&self, role: &str) -> Result<Condition> {
        self.to_condition().ok_or_else(|| self.mismatch(role, "true, false or a condition"))
    }

    pub(crate) fn to_symbol(&self) -> Option<Symbol> {
        self.to_expr()?.as_symbol().cloned()
    }

    pub(crate) fn symbol(&self, role: &str) -> Result<Symbol> {
        self.to_symbol().ok_or_else(|| self.mismatch(role, "a symbol"))
    }

    /// Calls `visit` on each expression in it, and says whether that is in a congruence.
    pub(crate) fn each_expr(&self, visit: &mut impl FnMut(&Expr, bool)) {
        let mut pending = vec![self];
        while let Some(value) = pending.pop() {
            let mut conditions = Vec::new();
            match value {
                Value::Expr(e) | Value::Formal(Formal::Finite(e)) => visit(e, false),
                Value::Condition(condition) => conditions.push(condition),
                Value::Shown(shown) => pending.push(&shown.0),
                Value::Cases(cases) => {
                    conditions.extend(cases.arms().iter().map(|arm| &arm.guard));
                    pending.extend(cases.arms().iter().map(|arm| &arm.value));
                }
                _ if value.may_have_symbols() => pending.extend(value.parts().unwrap_or_default()),
                _ => {}
            }
            for atom in conditions.into_iter().flat_map(Condition::atoms) {
                visit(atom.expr(), atom.is_congruence());
            }
        }
    }

    pub(crate) fn symbols(&self) -> BTreeSet<Symbol> {
        let mut symbols = BTreeSet::new();
        self.each_expr(&mut |e, _| symbols.extend(e.symbols()));
        symbols
    }
}

/// For [`Value::form`].
pub(crate) fn cases_form(cases: &Cases<Value>) -> Form {
    Form::Cases(cases.arms().iter().map(|arm| (arm.guard.form(), arm.value.form())).collect())
}

/// For [`Value::identical`].
pub(crate) fn identical_cases(these: &Cases<Value>, those: &Cases<Value>) -> bool {
    let alike =
        |(a, b): (&Arm<Value>, &Arm<Value>)| a.guard == b.guard && a.value.identical(&b.value);
    these.arms().len() == those.arms().len() && these.arms().iter().zip(those.arms()).all(alike)
}
