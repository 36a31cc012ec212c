//! The numbers that calculus defines: `root_between`, and integrals with no closed form.

use exactum_flint::ComplexBall;

use super::Place;
use crate::calculus::integral::definite::is_hard_to_cut;
use crate::calculus::numeric::{Integral, printed_variable, rounding_like_integral, simple_root};
use crate::calculus::solve::{Solved, solve};
use crate::calculus::{BITS_OF_CHECK, Limit};
use crate::form::{Form, Relation};
use crate::number::Number;
use crate::symbolic::{Branch, Cases, Condition, Expr, Symbol};
use crate::value::dispatch::absorbing;
use crate::value::{Arms, Evaluator, Value};
use crate::{Error, ErrorKind, Result, limits};

/// The checkpoints that the search for a closed form gets where quadrature gives a number anyway, and
/// that quadrature gets before the search.
const FIRST_TRY: u64 = 20_000;
/// An estimate is made for a value near 1. A value of a lower binary exponent is checked anew.
const LEAST_ESTIMATED: i64 = -4;

/// An integral with no parameters.
pub(super) struct Definite<'a> {
    /// Without its constant factor, so that multiples of one integral share it.
    integrand: Value,
    f: Cases<Expr>,
    /// That factor, with the sign of the order in which the bounds were given.
    scale: Number,
    x: &'a Symbol,
    /// Rising.
    bounds: [&'a Value; 2],
}

impl<'a> Definite<'a> {
    /// `None` too where no quadrature is of use: for a polynomial, and for an empty range.
    pub(super) fn new(
        integrand: &Value,
        x: &'a Symbol,
        [from, to]: [&'a Value; 2],
    ) -> Option<Definite<'a>> {
        let order = from.to_extended()?.order(&to.to_extended()?).ok()??;
        let is_plain = |e: Expr| e.is_polynomial() && e.is_rational_function();
        if order.is_eq()
            || integrand.symbols().iter().any(|symbol| symbol != x)
            || integrand.to_expr().is_some_and(is_plain)
        {
            return None;
        }
        let (scale, integrand) = match integrand.to_expr().map(|e| e.split_content()) {
            Some((content, _, rest)) => (content, rest.into()),
            None => (Number::one(), integrand.clone()),
        };
        let (scale, bounds) =
            if order.is_lt() { (scale, [from, to]) } else { (-scale, [to, from]) };
        let f = integrand.expr_cases("the integrand").ok()?;
        Some(Definite { integrand, f, scale, x, bounds })
    }

    fn ends(&self) -> [Option<Expr>; 2] {
        self.bounds.map(Value::to_expr)
    }

    /// The closed form that `search` finds, checked by quadrature, or else the number that quadrature
    /// defines. The search is cut short only once quadrature has proved convergence.
    pub(super) fn value(
        &self,
        this: &mut Evaluator,
        search: impl Fn() -> Result<Limit>,
        branch: &Branch,
    ) -> Result<Value> {
        let mut estimated = limits::within_budget(FIRST_TRY, || self.estimated(branch)).flatten();
        let found = match estimated {
            // A closed form that takes too long to simplify is no better than the number.
            Some(_) => limits::within_budget(FIRST_TRY, || search().map(simplified)),
            None => Some(search()),
        };
        let is_open = |found: &Result<Limit>| {
            found.as_ref().is_err_and(|error| error.kind() == ErrorKind::Undecided)
        };
        if found.as_ref().is_none_or(is_open)
            && let Some(number) =
                self.number(this, estimated.as_ref().map(|known| &known.0), branch)?
        {
            return Ok(number.into());
        }
        let found = found.unwrap_or_else(search)?;
        if let (Limit::Finite(value), Some((integral, estimate))) = (&found, &mut estimated)
            && let Some(value) = value.as_constant()
            && !self.may_be(value, integral, estimate)
        {
            return Ok(
                this.unknown("the closed form that was found failed its check by quadrature")
            );
        }
        this.limit_value(found)
    }

    /// The integral with a few bits of its value, if they prove that it converges.
    fn estimated(&self, branch: &Branch) -> Option<(Integral, ComplexBall)> {
        if let [Some(low), Some(high)] = self.ends()
            && is_hard_to_cut(&self.f, self.x, &(high - low))
        {
            return None;
        }
        let mut integral = Integral::new(&self.f, self.x, self.ends(), branch).ok()??;
        let estimate = integral.estimate(0);
        estimate.is_finite().then_some((integral, estimate))
    }

    /// The second check of a closed form, which proves nothing.
    fn may_be(&self, value: &Number, integral: &mut Integral, estimate: &ComplexBall) -> bool {
        let ball =
            value.enclosure(BITS_OF_CHECK).div(&self.scale.enclosure(BITS_OF_CHECK), BITS_OF_CHECK);
        let is_small = !ball.contains_zero() && ball.magnitude() < LEAST_ESTIMATED;
        estimate.overlaps(&ball)
            && (!is_small || integral.estimate(ball.magnitude().max(-256)).overlaps(&ball))
    }

    fn number(
        &self,
        this: &mut Evaluator,
        known: Option<&Integral>,
        branch: &Branch,
    ) -> Result<Option<Number>> {
        // The printed integrand starts with no minus sign.
        if let Some(e) = self
            .integrand
            .to_expr()
            .filter(|e| e.form().text().starts_with('-') && !(-e).form().text().starts_with('-'))
        {
            let (f, scale) = (Cases::total(-&e), -&self.scale);
            return Definite { integrand: (-e).into(), f, scale, ..*self }
                .number(this, None, branch);
        }
        let x = printed_variable();
        let bindings = [(self.x.clone(), x.clone().into())].into();
        let printed = this.substitute(self.integrand.clone(), &bindings)?;
        let [low, high] = self.bounds.map(Value::form);
        let form = Form::call("integrate", [printed.form(), Form::name(x.name()), low, high]);
        let integral = match known {
            Some(known) => Some(known.clone()),
            None => Integral::new(&self.f, self.x, self.ends(), branch)?,
        };
        let Some(value) = integral.and_then(|it| it.into_number(form)) else { return Ok(None) };
        // It converges, so it is zero if the integrand is odd about the middle.
        let sum = match self.ends() {
            [Some(low), Some(high)] => Some(low + high),
            [None, None] => Some(Expr::zero()),
            _ => None,
        };
        if let (Some(sum), Some(e), true) =
            (sum, self.integrand.to_expr(), value.enclosure(32).contains_zero())
        {
            let context = branch.context();
            let mirrored = e.at(self.x, &(sum - Expr::from(self.x.clone())), &context)?;
            if (e + mirrored).is_identically_zero(&context) {
                return Ok(Some(Number::zero()));
            }
        }
        Ok(Some(&self.scale * value))
    }
}

fn simplified(found: Limit) -> Limit {
    match &found {
        Limit::Finite(value) if let Some(value) = value.as_constant() => {
            Limit::Finite(value.simplify().into())
        }
        _ => found,
    }
}

/// An expression, and two numbers for the ends of its range.
fn as_plain<'a>(e: &'a Value, bounds: &'a [Value; 2]) -> Option<(&'a Expr, [&'a Number; 2])> {
    let (Value::Expr(e), [Value::Number(low), Value::Number(high)]) = (e, bounds) else {
        return None;
    };
    Some((e, [low, high]))
}

impl Evaluator {
    /// A value that rounds to so many digits as the integral does. A smooth integral needs no closed
    /// form for that.
    pub(crate) fn integral_to_digits(
        &mut self,
        f: &Value,
        x: &Symbol,
        bounds: &[Value; 2],
        digits: usize,
    ) -> Result<Value> {
        match as_plain(f, bounds).and_then(|(f, ends)| rounding_like_integral(f, x, ends, digits)) {
            Some(number) => Ok(number.into()),
            None => self.integral(f, x, bounds),
        }
    }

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
        if let Some((e, ends)) = as_plain(e, bounds)
            && let [only] = self.context.explore(|branch| simple_root(e, x, ends, branch))?.arms()
            && let Some(root) = &only.value
        {
            return Ok(root.clone().into());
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
