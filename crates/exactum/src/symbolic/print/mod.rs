//! The printed form of an expression. It reads back with the same domain.

mod comparison;
mod condition;
mod fraction;
mod remainder;

use std::collections::BTreeMap;

use super::polynomial::factor::{Factors, exact_quotient};
use super::polynomial::{Monomial, Poly, Term};
use super::{Expr, Kernel, Kind, Operation};
use crate::form::{Form, Relation};
use crate::function::Function::{Abs, Cos, Exp, Gamma, Sin};
use crate::limits;
use crate::ring::Rational;
use fraction::Fraction;

/// A larger expression is printed in its normal form, with no others tried.
const MOST_TERMS_TO_ARRANGE: usize = 60;
/// Up to this size it is still printed as a sum over its functions, which takes a gcd for each.
const MOST_TERMS_TO_GROUP: usize = 600;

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
    match p.terms() {
        [only] => term_form(only),
        terms => Form::sum(terms.iter().map(term_form)),
    }
}

/// The first of those with the fewest operations.
fn simplest(first: Form, others: impl IntoIterator<Item = Form>) -> Form {
    let fewer =
        |best: Form, other: Form| if other.operations() < best.operations() { other } else { best };
    others.into_iter().fold(first, fewer)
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
        if let Some(constant) = self.as_constant() {
            return constant.simplify().form();
        } else if !self.is_small() {
            let is_mixed = !self.is_polynomial() && self.terms().len() <= MOST_TERMS_TO_GROUP;
            let grouped = is_mixed.then(|| self.by_functions(Expr::as_one_quotient)).flatten();
            return shortest(
                grouped.into_iter().chain([self.as_one_quotient().with_minus_absorbed()]),
            );
        }
        let e = self.with_remainders().unwrap_or_else(|| self.clone());
        let whole = e.as_one_quotient().with_minus_absorbed();
        let has_radicals = e.each_kernel().any(|kernel| kernel.as_radical().is_some());
        let grouped =
            (has_radicals || !e.is_polynomial()).then(|| e.by_functions(Expr::as_one_quotient));
        let plain = match grouped.flatten() {
            Some(grouped) => shortest([grouped, whole]),
            None => whole,
        };
        if !self.is_closed_form() {
            return plain;
        }
        let factored = |part: &Expr| simplest(part.as_one_quotient(), part.in_factors());
        let whole = e.in_factors().map(Form::with_minus_absorbed);
        simplest(plain, whole.into_iter().chain(e.by_functions(factored)))
    }

    /// Its product with a power that is not expanded, on one fraction bar.
    pub(crate) fn form_times_power(&self, base: &Expr, exponent: &Expr) -> Form {
        let mut fraction = Fraction::default();
        fraction.include(self.as_closed_form(true).form(), 0);
        match exponent.as_rational() {
            Some(exponent) => fraction.include_power(base.form(), exponent),
            None => fraction.include(Form::power(base.form(), exponent.form()), 0),
        }
        fraction.form()
    }

    /// Its quotient by a power that is written as given, on one fraction bar.
    pub(crate) fn form_over_power(&self, base: &Form, exponent: i64) -> Form {
        let mut fraction = Fraction::default();
        fraction.include(simplest(self.as_one_quotient(), [self.factors().form()]), 0);
        fraction.include_power(base.clone(), &(-exponent).into());
        fraction.form()
    }

    fn is_small(&self) -> bool {
        self.terms().len() + self.bottom().len() <= MOST_TERMS_TO_ARRANGE
    }

    fn as_one_quotient(&self) -> Form {
        quotient_form(self.top(), self.bottom()).unwrap_or_else(|| polynomial_form(self.top()))
    }

    fn in_factors(&self) -> Option<Form> {
        (self.terms().len() > 1).then(|| self.factors().form())
    }

    /// As the argument of a function, where `(x + 1)/2` reads better than `x/2 + 1/2`.
    fn argument_form(&self) -> Form {
        let has_content = || self.top().content().0.as_rational().is_none_or(|c| !c.is_integer());
        if !(self.is_polynomial() && self.terms().len() > 1 && self.is_small() && has_content()) {
            return self.form();
        }
        let (constant, _, rest) = self.split_content();
        let scaled = Factors { constant, powers: vec![(rest, 1)] };
        simplest(self.form(), [scaled.form().with_minus_absorbed()])
    }

    /// A sum of rational functions of the symbols, each times a product of other kernels.
    fn by_functions(&self, term_form: impl Fn(&Expr) -> Form) -> Option<Form> {
        // Over a denominator with functions, those that are akin to it stay together.
        let below = self.denominator();
        let stands_apart = |kernel: &Kernel| match below.is_rational_function() {
            true => kernel.as_symbol().is_none(),
            false => {
                !matches!(kernel.kind(), Kind::Power(_) | Kind::Call(Exp | Sin | Cos | Abs, _))
                    && (kernel.as_symbol().is_none()
                        || kernel.symbols().iter().any(|s| below.depends_on(s)))
                    && below.each_kernel().all(|other| other != kernel)
            }
        };
        let mut groups: BTreeMap<Monomial, Vec<Term>> = BTreeMap::new();
        for term in self.terms() {
            groups.entry(term.0.keeping(stands_apart)).or_default().push(term.clone());
        }
        let group = |terms| term_form(&Expr::fraction(Poly::new(terms), self.bottom().clone()));
        (groups.len() > 1).then(|| Form::sum(groups.into_values().rev().map(group)))
    }
}

impl Factors {
    pub(crate) fn form(&self) -> Form {
        let mut fraction = Fraction::default();
        fraction.include(self.constant.simplify().form(), 0);
        let mut powers: Vec<_> = self.powers.iter().collect();
        powers.sort_by_key(|(factor, _)| match factor.terms() {
            [_] if factor.is_rational_function() => 0,
            [_] => 2,
            _ if factor.is_rational_function() => 1,
            _ => 3,
        });
        for (factor, count) in powers {
            if let Some(kernel) = factor.as_kernel().filter(|_| *count == 1) {
                fraction.include_monomial(&Monomial::new([(kernel.clone(), 1)]));
                continue;
            }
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
        if let Some(n) = self.argument_of(Gamma).filter(|u| is_factorial(u)) {
            return Form::call("factorial", [(n - Expr::one()).form()]);
        }
        // The base of a radical is printed alike in a kernel and beside one.
        let form = if self.as_radical().is_some() { Expr::form } else { Expr::argument_form };
        let mut arguments: Vec<_> = limits::deeper(|| self.arguments().iter().map(form).collect());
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
            Kind::Apply(Operation::Family(family), _) => family.form(arguments),
            Kind::Apply(operation, _) => Form::call(operation.name(), arguments),
        }
    }
}

/// Whether `gamma(u)` is printed as `(u - 1)!`, which is the same function: if `u` is a polynomial over
/// the integers whose symbols are integers, or are named as such and have a positive constant added.
fn is_factorial(u: &Expr) -> bool {
    let is_shifted = u.split_constant().1.as_rational().is_some_and(Rational::is_positive);
    let is_whole = |kernel: &Kernel| {
        let is_count = |name| is_shifted && ["j", "k", "m", "n", "N"].contains(&name);
        kernel.as_symbol().is_some_and(|symbol| symbol.is_integer() || is_count(symbol.name()))
    };
    u.is_polynomial()
        && u.each_kernel().all(is_whole)
        && u.terms().iter().all(|(_, c)| c.as_rational().is_some_and(Rational::is_integer))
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
