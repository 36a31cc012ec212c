//! What each operator and function does to each kind of value.
//!
//! Each method picks by the kinds of its operands, and leaves the work to the module of that kind.
//! An error of the kind `Undecided` or `Singular` becomes `unknown` or `undefined` in the caller.

use std::cmp::Ordering;
use std::sync::Arc;

use exactum_flint::Integer;

use super::interval::{self, Pair};
use super::{Eager, Property};
use super::{Value, algebra};
use crate::extended::{Extended, Flag, PairFunction};
use crate::form::{Form, Operator, Relation};
use crate::function::Function;
use crate::number::{Number, Rounding};
use crate::syntax::{Connective, Name};
use crate::value::Arms;
use crate::value::Evaluator;
use crate::{Error, ErrorKind, Result, Truth, limits};

/// A call that stays as it is holds a copy of its arguments, so nesting could double it each time.
const MAX_CALL_BYTES: usize = 10_000;

impl Evaluator {
    /// `target = target operator operand`, in place for numbers.
    #[inline]
    pub(crate) fn assign_operator(
        &mut self,
        target: &mut Value,
        operator: Operator,
        operand: Value,
    ) -> Result<()> {
        limits::tick(1);
        // Only the affine model gives a sign to a zero product.
        let unsigned = !self.environment.is_affine();
        match (&mut *target, &operand, operator) {
            (Value::Number(a), Value::Number(b), Operator::Add) => *a += b,
            (Value::Number(a), Value::Number(b), Operator::Subtract) => *a -= b,
            (Value::Number(a), Value::Number(b), Operator::Multiply) if unsigned => *a *= b,
            _ => {
                let left = std::mem::replace(target, Value::Nothing);
                *target =
                    self.binary(operator, left, operand).or_else(|error| self.recover(error))?;
            }
        }
        Ok(())
    }

    pub(crate) fn binary(
        &mut self,
        operator: Operator,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        if let (Some(a), Some(b)) = (self.extended(&left), self.extended(&right)) {
            if let Some(set) = self.containment_of_pair(Pair::Operator(operator), &a, &b)? {
                return Ok(set);
            }
            return Ok(self.environment.binary(operator, &a, &b)?.into());
        }
        if interval::are_operands(&left, &right) {
            return self.interval_pair(Pair::Operator(operator), left, right);
        }
        if algebra::are_operands(&left, &right) {
            return self.matrix_operator(operator, left, right);
        }
        if left.is_symbolic() || right.is_symbolic() {
            return self.symbolic_binary(operator, left, right);
        }
        refuse(operator.symbol(), &[left, right])
    }

    pub(crate) fn negate(&mut self, operand: Value) -> Result<Value> {
        if let Some(a) = self.extended(&operand) {
            return Ok(self.environment.negate(&a)?.into());
        }
        if let Value::Interval(x) = &operand {
            return Ok((-x).into());
        }
        if let Value::Matrix(matrix) = &operand {
            return matrix.map(|entry| self.negate(entry.clone().plain()));
        }
        if operand.is_symbolic() {
            return self.symbolic_negate(operand);
        }
        refuse("-", &[operand])
    }

    pub(crate) fn apply(&mut self, function: Function, argument: Value) -> Result<Value> {
        if let Some(x) = self.extended(&argument) {
            if let Some(set) = self.containment_of_call(function, &x)? {
                return Ok(set);
            }
            return Ok(self.environment.apply(function, &x)?.into());
        }
        if let Value::Interval(x) = &argument {
            return x.image(function).map(Value::from);
        }
        if let Value::Matrix(_) = &argument {
            return self.apply_to_matrix(function, argument);
        }
        if argument.is_symbolic() {
            return self.symbolic_apply(function, argument);
        }
        refuse(function.name(), &[argument])
    }

    pub(crate) fn apply_pair(
        &mut self,
        function: PairFunction,
        left: Value,
        right: Value,
    ) -> Result<Value> {
        if let (Some(a), Some(b)) = (self.extended(&left), self.extended(&right)) {
            if let Some(set) = self.containment_of_pair(Pair::Function(function), &a, &b)? {
                return Ok(set);
            }
            return Ok(self.environment.apply_pair(function, &a, &b)?.into());
        }
        if interval::are_operands(&left, &right) {
            return self.interval_pair(Pair::Function(function), left, right);
        }
        if let (PairFunction::Family(family), Value::Matrix(_), Some(order)) =
            (function, &right, left.to_expr())
        {
            return self.family_at_matrix(family, order, &right);
        }
        if left.is_symbolic() || right.is_symbolic() {
            return self.symbolic_pair(function, left, right);
        }
        refuse(function.name(), &[left, right])
    }

    /// Every other built-in function whose arguments are evaluated first.
    pub(crate) fn apply_builtin(&mut self, run: Eager, arguments: &[Value]) -> Result<Value> {
        if arguments.iter().any(Value::is_cases) {
            return self.through_outer_cases(arguments, |this, all| this.apply_builtin(run, all));
        }
        match run(self, arguments) {
            Err(error) if error.kind() == ErrorKind::Domain => absorbing(arguments).ok_or(error),
            result => result,
        }
    }

    /// `is_real` and its like.
    pub(crate) fn test(&mut self, property: Property, argument: Value) -> Result<Value> {
        if let Some(x) = self.extended(&argument) {
            return property.of(&x).map(Value::Bool);
        }
        if let Value::Interval(x) = &argument {
            return property.of_interval(x);
        }
        if argument.is_symbolic() {
            return self.symbolic_test(property, argument);
        }
        refuse(property.name(), &[argument])
    }

    pub(crate) fn float(&mut self, argument: Value, rounding: Rounding) -> Result<Value> {
        if let Some(x) = self.extended(&argument) {
            return Ok(self.environment.float(&x, rounding)?.into());
        }
        match argument {
            Value::List(_) | Value::Matrix(_) => argument.map_parts(|entry| {
                self.float(entry.clone(), rounding).or_else(|e| self.recover(e))
            }),
            Value::Interval(x) => x.to_binary64().map(Value::from),
            Value::Cases(_) => self
                .through_outer_cases(&[argument], |this, one| this.float(one[0].clone(), rounding)),
            other => refuse("float", &[other]),
        }
    }

    pub(crate) fn approx(&mut self, argument: Value, digits: usize) -> Result<Value> {
        if let Some(number) =
            argument.to_number().filter(|_| !matches!(argument, Value::Special(_)))
        {
            return super::decimal::decimal(&number, digits);
        }
        match argument {
            Value::Special(_) => Ok(argument),
            Value::List(_) | Value::Matrix(_) => argument
                .map_parts(|entry| self.approx(entry.clone(), digits).or_else(|e| self.recover(e))),
            Value::Interval(x) => x.approx(digits).map(Value::from),
            other => refuse("approx", &[other]),
        }
    }

    pub(crate) fn compare(
        &mut self,
        relation: Relation,
        left: &Value,
        right: &Value,
    ) -> Result<Value> {
        if let (Some(a), Some(b)) = (self.extended(left), self.extended(right)) {
            return self.compare_extended(relation, &a, &b);
        }
        if interval::are_operands(left, right) {
            return self.compare_intervals(relation, left, right);
        }
        if [left, right].iter().any(|side| side.is_symbolic() || side.is_condition()) {
            return self.symbolic_compare(relation, left, right);
        }
        let equal = match (left, right) {
            _ if left.is_unknown() || right.is_unknown() => return Ok(Value::UNKNOWN),
            _ if relation.is_order() => {
                return Err(unfit(relation.symbol(), &[left.clone(), right.clone()]));
            }
            (Value::List(a), Value::List(b)) if a.len() == b.len() => self.equal_entries(a, b)?,
            (Value::List(_), Value::List(_)) => Value::Bool(false),
            (Value::Matrix(a), Value::Matrix(b)) if a.has_shape_of(b) => {
                self.equal_entries(a.entries(), b.entries())?
            }
            (Value::Bool(a), Value::Bool(b)) => Value::Bool(a == b),
            // So that `classify(0/0) == undefined` holds in every model.
            (Value::Word(word), other) | (other, Value::Word(word)) => {
                Value::Bool(matches!(other.form(), Form::Name(name) if *name == **word))
            }
            (Value::Unevaluated(a), Value::Unevaluated(b)) if a == b => Value::Bool(true),
            (Value::Unevaluated(_), _) | (_, Value::Unevaluated(_)) => {
                self.unknown("a call that matches no definition has no known value")
            }
            (Value::Bool(_) | Value::List(_) | Value::Matrix(_), _)
            | (_, Value::Bool(_) | Value::List(_) | Value::Matrix(_)) => Value::Bool(false),
            _ => return Err(unfit(relation.symbol(), &[left.clone(), right.clone()])),
        };
        if relation == Relation::Equal { Ok(equal) } else { self.not(equal) }
    }

    pub(crate) fn equal_entries(&mut self, left: &[Value], right: &[Value]) -> Result<Value> {
        limits::deeper(|| {
            self.connect_lazily(Connective::And, left.iter().zip(right), |this, (a, b)| {
                let (a, b) = (a.clone().plain(), b.clone().plain());
                this.compare(Relation::Equal, &a, &b).or_else(|error| this.recover(error))
            })
        })
    }

    fn compare_extended(
        &mut self,
        relation: Relation,
        a: &Extended,
        b: &Extended,
    ) -> Result<Value> {
        let unknown = matches!(a, Extended::Unknown) || matches!(b, Extended::Unknown);
        if !relation.is_order() {
            return match self.environment.equals(a, b).known() {
                Some(equal) => Ok(Value::Bool(equal == (relation == Relation::Equal))),
                None if unknown => Ok(Value::UNKNOWN),
                None => Err(Error::undecided("whether the two sides are equal")),
            };
        }
        match a.order(b) {
            Ok(Some(ordering)) => Ok(Value::Bool(relation.holds(ordering))),
            Ok(None) => self.unordered(|| Form::comparison(a.form(), relation, b.form())),
            Err(_) if unknown => Ok(Value::UNKNOWN),
            Err(error) => Err(error),
        }
    }

    /// The `false` of an order comparison with a side that is not real.
    pub(crate) fn unordered(&mut self, comparison: impl FnOnce() -> Form) -> Result<Value> {
        self.environment.raise(Flag::Invalid, comparison)?;
        self.note(
            "an order comparison is false where a side is not a real number or a real infinity",
        );
        Ok(Value::Bool(false))
    }

    /// The order for `compare` and `sort`, which raise no flag: `None` if there is none.
    pub(crate) fn order(&mut self, left: &Value, right: &Value) -> Result<Option<Ordering>> {
        if let (Some(a), Some(b)) = (self.extended(left), self.extended(right)) {
            return a.order(&b);
        }
        if let (Value::List(a), Value::List(b)) = (left, right) {
            for (a, b) in a.iter().zip(b.iter()) {
                limits::tick(1);
                match limits::deeper(|| self.order(a, b))? {
                    Some(Ordering::Equal) => {}
                    order => return Ok(order),
                }
            }
            return Ok(Some(a.len().cmp(&b.len())));
        }
        if interval::are_operands(left, right) {
            return self.order_intervals(left, right);
        }
        if left.is_symbolic() || right.is_symbolic() {
            return self.symbolic_order(left, right);
        }
        Err(unfit("compare", &[left.clone(), right.clone()]))
    }

    /// The modulus is positive.
    pub(crate) fn congruent(
        &mut self,
        left: Value,
        right: Value,
        modulus: &Integer,
    ) -> Result<Value> {
        if let (Some(a), Some(b)) = (left.to_number(), right.to_number()) {
            let difference = a - b;
            if let Some(residue) = difference.residue(modulus) {
                return Ok(Value::Bool(residue.is_zero()));
            }
            let multiple = (&difference / &Number::from(modulus.clone()))?;
            return self.test(Property::Integer, multiple.into());
        }
        match (&left, &right) {
            _ if left.is_symbolic() || right.is_symbolic() => {
                self.symbolic_congruence(left, right, modulus)
            }
            _ if left.is_unknown() || right.is_unknown() => Ok(Value::UNKNOWN),
            (Value::Special(_), _) | (_, Value::Special(_)) => Ok(Value::Bool(false)),
            _ => refuse("congruent", &[left, right]),
        }
    }

    pub(crate) fn not(&mut self, operand: Value) -> Result<Value> {
        match operand.to_truth() {
            Some(truth) => Ok((!truth).into()),
            None if operand.is_condition() || operand.is_cases() => self.symbolic_not(operand),
            None => Err(operand.mismatch("the operand of `not`", "true, false or a condition")),
        }
    }

    pub(crate) fn connect(
        &mut self,
        connective: Connective,
        operands: Vec<Value>,
    ) -> Result<Value> {
        if operands.iter().any(|operand| operand.is_condition() || operand.is_cases()) {
            return self.symbolic_connect(connective, &operands);
        }
        let mut result = Truth::from(connective == Connective::And);
        for operand in operands {
            let Some(truth) = operand.to_truth() else {
                return Err(operand.mismatch("a logical operand", "true, false or a condition"));
            };
            result = if connective == Connective::And { result & truth } else { result | truth };
        }
        Ok(result.into())
    }

    pub(crate) fn index(&mut self, target: &Value, indices: &[Value]) -> Result<Value> {
        match (target, indices) {
            _ if target.is_cases() || indices.iter().any(Value::is_cases) => {
                let all = [std::slice::from_ref(target), indices].concat();
                self.through_outer_cases(&all, |this, all| this.index(&all[0], &all[1..]))
            }
            (Value::List(list), [index]) => Ok(list[index.position(list.len())?].clone()),
            (Value::List(list), [index, rest @ ..]) => {
                limits::deeper(|| self.index(&list[index.position(list.len())?], rest))
            }
            (Value::Matrix(matrix), _) => matrix.at(indices),
            _ if target.is_undefined() => Ok(Value::UNDEFINED),
            _ => Err(target.mismatch("what is indexed", "a list or a matrix")),
        }
    }

    /// The value of a call that matches no clause.
    pub(crate) fn unmatched_call(&mut self, name: &Name, arguments: &[Value]) -> Result<Value> {
        if let Some(call) = self.unknown_call(name, arguments) {
            return call;
        }
        let arguments: Vec<Form> = arguments.iter().map(Value::form).collect();
        let call = Form::call(&**name, arguments);
        if call.text().len() > MAX_CALL_BYTES {
            call.discard();
            return Err(Error::limit(format!(
                "a call that matches no definition is past the limit of {MAX_CALL_BYTES} characters"
            )));
        }
        Ok(Value::Unevaluated(Arc::new(call)))
    }
}

/// `undefined` or `unknown`, if an operand is: evaluation goes on through them.
pub(crate) fn absorbing(operands: &[Value]) -> Option<Value> {
    let find = |test: fn(&Value) -> bool| operands.iter().find(|operand| test(operand)).cloned();
    find(Value::is_undefined).or_else(|| find(Value::is_unknown))
}

/// The result of an operation that has no rule for these kinds of operand.
pub(crate) fn refuse(operation: &str, operands: &[Value]) -> Result<Value> {
    absorbing(operands).ok_or_else(|| unfit(operation, operands))
}

fn unfit(operation: &str, operands: &[Value]) -> Error {
    let is_mixed =
        operands.iter().any(Value::is_interval) && operands.iter().any(Value::is_symbolic);
    let reason = if is_mixed { ": intervals do not mix with symbols" } else { "" };
    let operands: Vec<String> = operands.iter().map(Value::description).collect();
    Error::domain(format!("`{operation}` does not apply to {}{reason}", operands.join(" and ")))
}
