//! Functions of polynomials. Symbols other than the variable are parameters, and give cases.

use super::{require_values, with_multiplicities};
use crate::algebra::{Dense, Exact, Oracle, Polynomial, Scalar};
use crate::calculus::partial_fractions::partial_fractions;
use crate::calculus::solve::complex_roots;
use crate::extended::Extended;
use crate::number::Number;
use crate::symbolic::{Expr, Kernel, Symbol};
use crate::value::Evaluator;
use crate::value::Value;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(crate) enum Task {
    Degree,
    Coefficients,
    Gcd,
    Quotient,
    Remainder,
    Squarefree,
}

/// The one that is named, or the only symbol, or `x` among several.
fn variable_of(polynomials: &[Value], named: Option<&Value>) -> Result<Symbol> {
    if let Some(named) = named {
        return named.symbol("the variable");
    }
    let symbols: std::collections::BTreeSet<_> =
        polynomials.iter().flat_map(Value::symbols).collect();
    match symbols.iter().find(|symbol| symbols.len() == 1 || symbol.name() == "x") {
        Some(symbol) => Ok(symbol.clone()),
        None if symbols.is_empty() => Ok(Symbol::new("x")),
        None => Err(Error::domain("there are several symbols, so the variable must be given last")),
    }
}

fn coefficients(polynomial: &Value, variable: &Symbol) -> Result<Dense<Expr>> {
    let expanded = polynomial.expr("a polynomial")?.expanded()?;
    let is_huge_power = |kernel: &Kernel| {
        kernel.as_radical().is_some_and(|(base, n)| {
            n.is_integer()
                && n.is_positive()
                && base.coefficients_in(variable).is_some_and(|all| all.len() > 1)
        })
    };
    if expanded.kernels().iter().any(is_huge_power) {
        return Err(Error::limit("the degree is past the limit of 2^20 for a polynomial"));
    }
    let wanted =
        || polynomial.mismatch("the argument", &format!("a polynomial in `{}`", variable.name()));
    expanded.coefficients_in(variable).map(Dense::new).ok_or_else(wanted)
}

fn constants(polynomial: &Dense<Expr>) -> Option<Vec<Number>> {
    polynomial.coefficients().iter().map(|c| c.as_constant().cloned()).collect()
}

/// A polynomial in one symbol.
pub(crate) fn numeric(value: &Value) -> Result<Polynomial> {
    let several =
        || Error::domain("the polynomial must have one symbol only; `roots` takes parameters");
    let variable = variable_of(std::slice::from_ref(value), None).map_err(|_| several())?;
    constants(&coefficients(value, &variable)?).map(Polynomial::new).ok_or_else(several)
}

pub(crate) fn roots(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let polynomial = coefficients(&arguments[0], &variable_of(&arguments[..1], arguments.get(1))?)?;
    if let Some(numbers) = constants(&polynomial) {
        return with_multiplicities(Polynomial::new(numbers).roots()?);
    }
    this.explore(|_, branch| {
        require_values(polynomial.coefficients(), branch)?;
        with_multiplicities(complex_roots(polynomial.clone(), branch)?)
    })
}

pub(crate) fn apart(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let variable = variable_of(&arguments[..1], arguments.get(1))?;
    let e = arguments[0].expr("the argument of `apart`")?.expanded()?;
    let parameters = e.kernels().into_iter().filter(|kernel| !kernel.depends_on(&variable));
    let parameters: Vec<Expr> = parameters.map(Expr::from).collect();
    this.explore(|_, branch| {
        require_values(&parameters, branch)?;
        let (value, form) = partial_fractions(&e, &variable, branch)?;
        Ok(Value::from(value).shown_as(form))
    })
}

/// Knows that a rational function of symbols with rational coefficients vanishes identically only
/// if it is written as zero.
struct Formally;

impl Oracle<Expr> for Formally {
    fn is_zero(&mut self, entry: &Expr) -> Result<bool> {
        let is_known = entry.is_zero() || self.is_evidently_nonzero(entry);
        is_known.then(|| entry.is_zero()).ok_or_else(|| Error::undecided("a remainder"))
    }

    fn is_evidently_nonzero(&mut self, entry: &Expr) -> bool {
        !entry.is_zero() && is_formal(entry)
    }
}

fn is_formal(e: &Expr) -> bool {
    e.is_rational_function() && e.terms().iter().all(|(_, c)| c.as_rational().is_some())
}

/// `resultant` for two polynomials and `discriminant` for one. Only the degrees make cases.
pub(crate) fn eliminant(this: &mut Evaluator, count: usize, arguments: &[Value]) -> Result<Value> {
    let (inputs, named) = arguments.split_at(count);
    let variable = variable_of(inputs, named.first())?;
    let inputs: Vec<_> =
        inputs.iter().map(|p| coefficients(p, &variable)).collect::<Result<_>>()?;
    let numbers = inputs.iter().map(|input| constants(input).map(Polynomial::new));
    match numbers.collect::<Option<Vec<_>>>().as_deref() {
        Some([p]) => return p.discriminant().map(Value::from),
        Some([p, q]) => return p.resultant(q).map(Value::from),
        _ => {}
    }
    this.explore(|_, mut branch| {
        require_values(inputs.iter().flat_map(Dense::coefficients), branch)?;
        let first = inputs[0].clone().trimmed(&mut branch)?;
        let value = match inputs.get(1) {
            Some(second) => {
                first.sylvester_resultant(&second.clone().trimmed(&mut branch)?, &mut Formally)?
            }
            None => first.discriminant(&mut Formally)?,
        };
        branch.refined(&value).map(Value::from)
    })
}

pub(crate) fn run(this: &mut Evaluator, task: Task, arguments: &[Value]) -> Result<Value> {
    let count = if matches!(task, Task::Gcd | Task::Quotient | Task::Remainder) { 2 } else { 1 };
    let (inputs, named) = arguments.split_at(count);
    let variable = variable_of(inputs, named.first())?;
    let inputs =
        inputs.iter().map(|input| coefficients(input, &variable)).collect::<Result<Vec<_>>>()?;
    let variable = Expr::from(variable);
    if let Some(numbers) =
        inputs.iter().map(|input| constants(input).map(Dense::new)).collect::<Option<Vec<_>>>()
    {
        return task.perform(&numbers, &mut Exact, &variable, |c| Ok(c.clone().into()));
    }
    this.explore(|_, mut branch| {
        require_values(inputs.iter().flat_map(Dense::coefficients), branch)?;
        let known = branch;
        task.perform(&inputs, &mut branch, &variable, |c| known.refined(c))
    })
}

impl Task {
    fn perform<T: Scalar>(
        self,
        inputs: &[Dense<T>],
        oracle: &mut impl Oracle<T>,
        variable: &Expr,
        finished: impl Fn(&T) -> Result<Expr>,
    ) -> Result<Value> {
        let terms =
            |p: &Dense<T>| p.coefficients().iter().map(&finished).collect::<Result<Vec<_>>>();
        let whole = |p: &Dense<T>| {
            terms(p).map(|terms| Value::from(Expr::from_coefficients(terms, variable)))
        };
        match self {
            Task::Degree => Ok(match inputs[0].clone().trimmed(oracle)?.degree() {
                Some(degree) => degree.into(),
                None => Extended::NEGATIVE_INFINITY.into(),
            }),
            Task::Coefficients => Value::list(
                terms(&inputs[0].clone().trimmed(oracle)?)?.into_iter().map(Value::from),
            ),
            Task::Gcd => whole(&inputs[0].gcd(&inputs[1], oracle)?),
            Task::Quotient => whole(&inputs[0].div_rem(&inputs[1].clone().trimmed(oracle)?)?.0),
            Task::Remainder => whole(&inputs[0].div_rem(&inputs[1].clone().trimmed(oracle)?)?.1),
            Task::Squarefree => {
                let factors = inputs[0].squarefree(oracle)?.into_iter();
                with_multiplicities(
                    factors
                        .map(|(factor, count)| Ok((whole(&factor)?, count)))
                        .collect::<Result<_>>()?,
                )
            }
        }
    }
}
