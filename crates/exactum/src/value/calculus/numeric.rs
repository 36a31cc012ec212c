//! The numbers that calculus defines: `root_between`, and integrals with no closed form.

use super::Place;
use crate::calculus::numeric::{Integral, agrees_with_quadrature, printed_variable};
use crate::calculus::solve::{Solved, solve};
use crate::form::{Form, Relation};
use crate::number::Number;
use crate::symbolic::{Branch, Cases, Condition, Expr, Symbol};
use crate::value::dispatch::absorbing;
use crate::value::{Arms, Evaluator, Value};
use crate::{Error, ErrorKind, Result};

/// An integral with no parameters.
pub(super) struct Definite<'a> {
    integrand: &'a Value,
    f: &'a Cases<Expr>,
    x: &'a Symbol,
    /// Rising, and with whether they were given so.
    bounds: [&'a Value; 2],
    is_forward: bool,
}

impl<'a> Definite<'a> {
    pub(super) fn new(
        integrand: &'a Value,
        f: &'a Cases<Expr>,
        x: &'a Symbol,
        [from, to]: [&'a Value; 2],
    ) -> Option<Definite<'a>> {
        let is_forward = from.to_extended()?.order(&to.to_extended()?).ok()??.is_le();
        let bounds = if is_forward { [from, to] } else { [to, from] };
        integrand.symbols().iter().all(|symbol| symbol == x).then_some(Definite {
            integrand,
            f,
            x,
            bounds,
            is_forward,
        })
    }

    fn ends(&self) -> [Option<Expr>; 2] {
        self.bounds.map(Value::to_expr)
    }

    fn oriented(&self, value: &Number) -> Number {
        if self.is_forward { value.clone() } else { -value }
    }

    /// The second check of a closed form.
    pub(super) fn may_be(&self, value: &Number, branch: &Branch) -> bool {
        let is_plain = |e: Expr| e.is_polynomial() && e.is_rational_function();
        value.is_plainly_zero() && self.bounds[0].identical(self.bounds[1])
            || self.integrand.to_expr().is_some_and(is_plain)
            || agrees_with_quadrature(&self.oriented(value), self.f, self.x, self.ends(), branch)
    }

    pub(super) fn number(&self, this: &mut Evaluator, branch: &Branch) -> Result<Option<Number>> {
        // A constant factor is taken out, so that multiples of one integral share it.
        let (scale, integrand) = match self.integrand.to_expr().map(|e| e.split_content()) {
            Some((content, _, rest)) if rest.form().text().starts_with('-') => {
                (-content, (-rest).into())
            }
            Some((content, _, rest)) => (content, rest.into()),
            None => (Number::one(), self.integrand.clone()),
        };
        let x = printed_variable();
        let integrand = this.substitute(integrand, &[(self.x.clone(), x.clone().into())].into())?;
        let [low, high] = self.bounds.map(Value::form);
        let form = Form::call("integrate", [integrand.form(), Form::name(x.name()), low, high]);
        let own = this.substitute(integrand, &[(x, self.x.clone().into())].into())?;
        let integral =
            Integral::new(&own.expr_cases("the integrand")?, self.x, self.ends(), form, branch)?;
        let Some(value) = integral.and_then(Integral::into_number) else { return Ok(None) };
        // It converges, so it is zero if the integrand is odd about the middle.
        let sum = match self.ends() {
            [Some(low), Some(high)] => Some(low + high),
            [None, None] => Some(Expr::zero()),
            _ => None,
        };
        if let (Some(sum), Some(e), true) =
            (sum, own.to_expr(), value.enclosure(32).contains_zero())
        {
            let context = branch.context();
            let mirrored = e.at(self.x, &(sum - Expr::from(self.x.clone())), &context)?;
            if (e + mirrored).is_identically_zero(&context) {
                return Ok(Some(Number::zero()));
            }
        }
        Ok(Some(self.oriented(&(scale * value))))
    }
}

impl Evaluator {
    /// The bounds are free of `x`.
    pub(crate) fn root_between(
        &mut self,
        e: &Value,
        x: &Symbol,
        bounds: &[Value; 2],
    ) -> Result<Value> {
        if let Some(absorbed) = absorbing(&[e.clone(), bounds[0].clone(), bounds[1].clone()]) {
            return Ok(absorbed);
        }
        let equation = super::solve::as_condition(self, e)?;
        self.through_cases(bounds, |this, bounds| {
            this.explore(|_, branch| {
                let mut range = Vec::new();
                for (bound, relation) in
                    bounds.iter().zip([Relation::GreaterEqual, Relation::LessEqual])
                {
                    range.push(match bound.place("an end of the range", branch)? {
                        Place::Real(end) => Condition::compare(&x.clone().into(), relation, &end),
                        Place::Infinity => (relation == Relation::LessEqual).into(),
                        Place::NegativeInfinity => (relation == Relation::GreaterEqual).into(),
                    });
                }
                let condition = equation.and(&Condition::all(range));
                let how_many = match solve(&condition, x, branch)? {
                    Solved::Finite(points) => match &points[..] {
                        [only] => return Ok(only.clone().into()),
                        [] => "none".into(),
                        several => several.len().to_string(),
                    },
                    Solved::Where(..) => "infinitely many".into(),
                };
                // With parameters, the other values of those still have their answers.
                let is_general = condition.symbols().iter().any(|symbol| symbol != x);
                let kind = if is_general { ErrorKind::Singular } else { ErrorKind::Domain };
                Err(Error::new(
                    kind,
                    format!("the range must hold one zero, and it holds {how_many}"),
                ))
            })
        })
    }
}
