//! The printed form of an expression. It reads back with the same domain.

pub(crate) mod condition;

use std::collections::BTreeMap;

use super::polynomial::factor::{Factors, exact_quotient};
use super::polynomial::{Monomial, Poly, Term};
use super::{Expr, Kernel, Kind, Operation};
use crate::form::{Form, Relation};
use crate::function::Function::{Atan, Exp, Log};
use crate::limits;
use crate::number::Number;
use crate::ring::Rational;

/// A larger expression is printed in its normal form, with no others tried.
const MOST_TERMS_TO_ARRANGE: usize = 60;

/// A product over a product.
#[derive(Default)]
struct Fraction {
    negative: bool,
    sides: [Vec<Form>; 2],
}

impl Fraction {
    fn include(&mut self, form: Form, side: usize) {
        match form {
            Form::Numeral(digits) if digits == "1" => {}
            Form::Negative(inner) => {
                self.negative ^= true;
                self.include(*inner, side);
            }
            Form::Product(factors) => {
                factors.into_iter().for_each(|factor| self.include(factor, side))
            }
            Form::Sum(mut terms) if terms.len() == 1 => self.include(terms.remove(0), side),
            Form::Quotient(top, bottom) => {
                self.include(*top, side);
                self.include(*bottom, 1 - side);
            }
            other => self.sides[side].push(other),
        }
    }

    fn include_power(&mut self, base: Form, exponent: &Rational) {
        let power = match exponent.abs() {
            size if size.is_one() => base,
            size if size == Rational::half() => Form::call("sqrt", [base]),
            size => Form::power(base, Number::from(size).form()),
        };
        self.include(power, usize::from(exponent.is_negative()));
    }

    /// Takes a power of `e` out of the factors so far, and gives its exponent.
    fn take_exponential(&mut self) -> Option<Form> {
        let exponent = |form: &Form| match form {
            Form::Name(name) if name == "e" => Some(Form::integer(1)),
            Form::Power(base, exponent) if **base == Form::name("e") => Some(Form::clone(exponent)),
            Form::Call(name, arguments) if name == "exp" => arguments.first().cloned(),
            _ => None,
        };
        (0..2).find_map(|side| {
            let (index, found) = self.sides[side]
                .iter()
                .enumerate()
                .find_map(|(k, form)| Some((k, exponent(form)?)))?;
            self.sides[side].remove(index);
            Some(if side == 0 { found } else { Form::negative(found) })
        })
    }

    fn include_monomial(&mut self, monomial: &Monomial) {
        for (kernel, exponent) in monomial.factors() {
            let form =
                match kernel.argument_of(Exp).and_then(|u| Some((u, self.take_exponential()?))) {
                    Some((u, constant)) => Form::call("exp", [sum([u.form(), constant])]),
                    None => kernel.form(),
                };
            self.include_power(form, &i64::from(*exponent).into());
        }
    }

    fn form(self) -> Form {
        let [top, bottom] = self.sides.map(|mut side| match side.len() {
            0 | 1 => side.pop(),
            _ => Some(Form::Product(side)),
        });
        let top = top.unwrap_or_else(|| Form::integer(1));
        let size = if let Some(bottom) = bottom { Form::quotient(top, bottom) } else { top };
        if self.negative { Form::negative(size) } else { size }
    }
}

fn sum(terms: impl IntoIterator<Item = Form>) -> Form {
    let mut flat: Vec<_> = terms
        .into_iter()
        .flat_map(|term| if let Form::Sum(inner) = term { inner } else { vec![term] })
        .collect();
    match flat.len() {
        0 => Form::integer(0),
        1 => flat.remove(0),
        _ => Form::Sum(flat),
    }
}

fn term_form((monomial, coefficient): &Term) -> Form {
    if monomial.is_one() {
        return coefficient.simplify().form();
    }
    let mut fraction = Fraction::default();
    fraction.include(coefficient.simplify().form(), 0);
    fraction.include_monomial(monomial);
    fraction.form()
}

fn polynomial_form(p: &Poly) -> Form {
    sum(p.terms().iter().map(term_form))
}

fn shortest(forms: impl IntoIterator<Item = Form>) -> Form {
    forms.into_iter().min_by_key(|form| form.text().len()).unwrap_or_else(|| Form::integer(0))
}

/// One quotient, with whole powers of the base of a radical that divides every term joined to it.
/// `None` if there are no such powers and no denominator.
fn quotient_form(top: &Poly, bottom: &Poly) -> Option<Form> {
    let (mut top, mut bottom, mut radicals) = (top.clone(), bottom.clone(), Vec::new());
    for (kernel, _) in top.common_monomial().factors() {
        let Some((base, exponent)) = kernel.as_radical().filter(|(base, _)| base.is_polynomial())
        else {
            continue;
        };
        let mut total = exponent.clone();
        for (side, step) in [(&mut top, 1), (&mut bottom, -1)] {
            while let Some(quotient) = exact_quotient(side, base.top()).filter(|_| side.len() > 0) {
                (*side, total) = (quotient, total + Rational::from(step));
            }
        }
        if total != *exponent {
            top = top.over(&Monomial::new([(kernel.clone(), 1)]));
            radicals.push((base.form(), total));
        }
    }
    if radicals.is_empty() && bottom.is_one() {
        return None;
    }
    let mut fraction = Fraction::default();
    let [(above, _, top), (below, _, bottom)] = [top, bottom].map(|p| {
        let sum = Expr::from(p);
        sum.as_constant().map_or_else(
            || sum.split_content(),
            |c| (c.clone(), std::cmp::Ordering::Equal, Expr::one()),
        )
    });
    fraction.include((above / below).ok()?.simplify().form(), 0);
    match top.terms() {
        [(monomial, coefficient)] => {
            fraction.include(coefficient.simplify().form(), 0);
            fraction.include_monomial(monomial);
        }
        _ if fraction.negative
            && fraction.sides[0].is_empty()
            && top.terms().iter().any(|(_, c)| Expr::from(c.clone()).looks_negative()) =>
        {
            fraction.negative = false;
            fraction.include(polynomial_form((-top).top()), 0);
        }
        _ => fraction.include(polynomial_form(top.top()), 0),
    }
    let factored = (bottom.terms().len() <= MOST_TERMS_TO_ARRANGE && bottom.is_rational_function())
        .then(|| bottom.factors().form());
    fraction.include(shortest([polynomial_form(bottom.top())].into_iter().chain(factored)), 1);
    radicals.into_iter().for_each(|(base, exponent)| fraction.include_power(base, &exponent));
    Some(fraction.form())
}

impl Expr {
    pub(crate) fn form(&self) -> Form {
        let whole =
            quotient_form(self.top(), self.bottom()).unwrap_or_else(|| polynomial_form(self.top()));
        match self.by_functions() {
            Some(grouped) => shortest([grouped, whole]),
            None => whole,
        }
    }

    /// A sum of rational functions of the symbols, each times a product of other kernels.
    fn by_functions(&self) -> Option<Form> {
        let has_radicals = self.each_kernel().any(|kernel| kernel.as_radical().is_some());
        let is_small = self.terms().len() + self.bottom().len() <= MOST_TERMS_TO_ARRANGE;
        if !is_small || (self.is_polynomial() && !has_radicals) {
            return None;
        }
        // Over a denominator with functions, only logarithms and arctangents are set apart.
        let below = self.denominator();
        let stands_apart = |kernel: &Kernel| match below.is_rational_function() {
            true => kernel.as_symbol().is_none(),
            false => {
                matches!(kernel.kind(), Kind::Call(Log | Atan, _))
                    && below.each_kernel().all(|other| other != kernel)
            }
        };
        let mut groups: BTreeMap<Monomial, Vec<Term>> = BTreeMap::new();
        for term in self.terms() {
            groups.entry(term.0.keeping(stands_apart)).or_default().push(term.clone());
        }
        let group = |terms| {
            let part = Expr::fraction(Poly::new(terms), self.bottom().clone());
            quotient_form(part.top(), part.bottom()).unwrap_or_else(|| polynomial_form(part.top()))
        };
        (groups.len() > 1).then(|| sum(groups.into_values().rev().map(group)))
    }
}

impl Factors {
    pub(crate) fn form(&self) -> Form {
        let mut fraction = Fraction::default();
        fraction.include(self.constant.simplify().form(), 0);
        let mut powers: Vec<_> = self.powers.iter().collect();
        powers.sort_by_key(|(factor, _)| factor.terms().len() > 1);
        for (factor, count) in powers {
            fraction.include_power(polynomial_form(factor.top()), &(*count).into());
            if !factor.is_polynomial() {
                fraction.include_power(polynomial_form(factor.bottom()), &(-count).into());
            }
        }
        fraction.form()
    }
}

impl Kernel {
    pub(super) fn find_form(&self) -> Form {
        let mut arguments: Vec<_> =
            limits::deeper(|| self.arguments().iter().map(Expr::form).collect());
        match self.kind() {
            Kind::Symbol(symbol) => Form::name(symbol.name()),
            Kind::Power([_, exponent]) if exponent.as_rational() == Some(&Rational::half()) => {
                Form::call("sqrt", [arguments.remove(0)])
            }
            Kind::Power(_) => Form::power(arguments.remove(0), arguments.remove(0)),
            Kind::Call(function, _) => Form::call(function.name(), arguments),
            Kind::Apply(Operation::Held, _) => arguments.remove(0),
            Kind::Apply(Operation::Declared(name, taken), values) => {
                declared_form(name, taken, values)
            }
            Kind::Apply(operation, _) => Form::call(operation.name(), arguments),
        }
    }
}

/// A derivative is taken by the argument itself if that is a symbol of its own, and else by a stand-in.
fn declared_form(name: &str, taken: &[usize], values: &[Expr]) -> Form {
    let mut arguments: Vec<_> = values.iter().map(Expr::form).collect();
    let mut bindings = Vec::new();
    let is_used =
        |name: &str| values.iter().flat_map(Expr::symbols).any(|symbol| symbol.name() == name);
    let mut stand_ins = (1..).map(|count| format!("t{count}")).filter(|name| !is_used(name));
    for (index, value) in values.iter().enumerate().filter(|(index, _)| taken.contains(index)) {
        let alone = |symbol| values.iter().filter(|other| other.depends_on(symbol)).count() == 1;
        if !value.as_symbol().is_some_and(alone) {
            let stand_in = Form::name(stand_ins.next().unwrap_or_default());
            bindings.push(Form::comparison(
                stand_in.clone(),
                Relation::Equal,
                std::mem::replace(&mut arguments[index], stand_in),
            ));
        }
    }
    let call = Form::call(name, arguments.clone());
    let derivative = taken
        .iter()
        .fold(call, |inner, &index| Form::call("diff", [inner, arguments[index].clone()]));
    if bindings.is_empty() {
        derivative
    } else {
        Form::call("subs", [vec![derivative], bindings].concat())
    }
}
