//! The factors of one printed term.

use std::collections::BTreeMap;

use exactum_flint::Integer;

use super::Extra;
use crate::form::Form;
use crate::function::Function;
use crate::number::atom::{Atom, Kind};
use crate::number::root::RootSet;
use crate::number::{Monomial, Number};
use crate::ring::Rational;

#[derive(Default)]
pub(super) struct Factors {
    above: Vec<Form>,
    below: Vec<Form>,
    pub degree: Rational,
    /// What came out of denominators.
    divisor: Option<Rational>,
}

impl Factors {
    pub fn of(monomial: &Monomial, extra: &Extra) -> Factors {
        let mut factors = Factors::default();
        let mut radicals = Vec::new();
        let mut exponentials = Exponentials::default();
        let mut extra = extra;
        for (atom, exponent) in monomial.factors() {
            if let Some((scale, angle)) = as_cosine(atom).filter(|_| *exponent == -Rational::ONE) {
                *factors.divisor.get_or_insert(Rational::ONE) *= &scale;
                if matches!(extra, Extra::Cosine(own) if own + &angle == Rational::half()) {
                    extra = &Extra::Nothing;
                    factors.push(circular("tan", "cot", &angle), &Rational::ONE);
                } else {
                    factors.push(circular("cos", "sin", &angle), exponent);
                }
                continue;
            }
            // A root of an atom goes with the powers of that atom.
            let is_root_of = |root: &Atom, inner: &Atom| matches!(root.kind(), Kind::Base(base) if base.identical(&inner.clone().into()));
            if matches!(atom.kind(), Kind::Call(..) | Kind::Held(_))
                && monomial.factors().iter().any(|(root, _)| is_root_of(root, atom))
            {
                continue;
            }
            match atom.kind() {
                Kind::Base(base) if base.as_multiple_of_atom().is_some() => {
                    let own = monomial.factors().iter().filter(|(inner, _)| {
                        matches!(inner.kind(), Kind::Call(..) | Kind::Held(_))
                            && is_root_of(atom, inner)
                    });
                    let is_first = monomial.factors().iter().find(|(root, _)| matches!(root.kind(), Kind::Base(other) if other.identical(base))).is_some_and(|(root, _)| root == atom);
                    factors.push(
                        base.form(),
                        &own.filter(|_| is_first).fold(exponent.clone(), |sum, (_, own)| sum + own),
                    );
                }
                Kind::Radicand(value) => radicals.push((value, exponent)),
                Kind::Exp(argument) => exponentials.add(argument, exponent),
                Kind::Call(function, argument) => {
                    factors.push_call(monomial, *function, argument, exponent)
                }
                _ => factors.push(atom_form(atom), exponent),
            }
        }
        match extra {
            Extra::Nothing => {}
            Extra::Turn(turn) => exponentials.of_e += Number::pi_i().scaled(turn),
            Extra::Logarithm(argument) => {
                factors.push(Form::call("log", [rational(argument)]), &Rational::ONE)
            }
            Extra::Circular(name, angle) => {
                factors.push(Form::call(*name, [Number::pi().scaled(angle).form()]), &Rational::ONE)
            }
            Extra::Cosine(angle) => factors.push(circular("cos", "sin", angle), &Rational::ONE),
            Extra::Root(fraction, degree) => {
                factors.push(rational(fraction), &Rational::new(1, *degree))
            }
        }
        exponentials.push_to(&mut factors);
        factors.above.sort_by_cached_key(rank);
        factors.below.sort_by_cached_key(rank);
        let named = std::mem::take(&mut factors.above);
        factors.push_radicals(&radicals);
        factors.above.extend(named);
        factors
    }

    /// Orders terms of one degree alphabetically, with numerals by value.
    pub fn sort_key(&self) -> Vec<String> {
        self.above.iter().chain(&self.below).map(padded_text).collect()
    }

    pub fn push_i(&mut self) {
        self.above.push(Form::name("i"));
    }

    pub fn scaled(mut self, scale: &Rational) -> Form {
        let scale = &self.divisor.take().map_or_else(|| scale.clone(), |divisor| scale / divisor);
        let magnitude = scale.numerator().abs();
        if !magnitude.is_one() || self.above.is_empty() {
            self.above.insert(0, Form::integer(magnitude));
        }
        if !scale.is_integer() {
            self.below.insert(0, Form::integer(scale.denominator()));
        }
        let product = |mut parts: Vec<Form>| {
            if parts.len() == 1 { parts.swap_remove(0) } else { Form::Product(parts) }
        };
        let top = product(self.above);
        let form =
            if self.below.is_empty() { top } else { Form::quotient(top, product(self.below)) };
        if scale.is_negative() { Form::negative(form) } else { form }
    }

    pub fn push(&mut self, base: Form, exponent: &Rational) {
        self.degree += exponent;
        let power = match exponent.abs().as_words() {
            Some((1, 1)) => base,
            Some((1, 2)) => Form::call("sqrt", [base]),
            Some((1, 3)) => Form::call("cbrt", [base]),
            _ => Form::power(base, rational(&exponent.abs())),
        };
        if exponent.is_negative() { self.below.push(power) } else { self.above.push(power) }
    }

    /// A sine over the same power of its cosine is a tangent.
    fn push_call(
        &mut self,
        monomial: &Monomial,
        function: Function,
        argument: &Number,
        exponent: &Rational,
    ) {
        let is_over = |partner| {
            let is_partner =
                |atom: &Atom| atom.argument_of(partner).is_some_and(|own| own.identical(argument));
            let has_no_root = monomial.factors().iter().all(|(atom, _)| !matches!(atom.kind(), Kind::Base(base) if base.as_multiple_of_atom().is_some()));
            has_no_root
                && monomial
                    .factors()
                    .iter()
                    .any(|(atom, own)| is_partner(atom) && *own == -exponent)
        };
        let name = match function {
            Function::Sin if is_over(Function::Cos) => "tan",
            Function::Sinh if is_over(Function::Cosh) => "tanh",
            Function::Cos if is_over(Function::Sin) => return,
            Function::Cosh if is_over(Function::Sinh) => return,
            _ => function.name(),
        };
        self.push(Form::call(name, [argument.form()]), exponent);
    }

    /// Positive integers under one exponent go together, and so do all cube roots.
    fn push_radicals(&mut self, radicals: &[(&Integer, &Rational)]) {
        let mut groups = BTreeMap::<Rational, Integer>::new();
        for &(value, exponent) in radicals {
            let (value, exponent) = match exponent.as_words() {
                Some((2, 3)) => (value * value, Rational::new(1, 3)),
                _ => (value.clone(), exponent.clone()),
            };
            let product = groups.entry(exponent).or_insert_with(Integer::one);
            *product = &*product * value;
        }
        for (exponent, value) in groups.into_iter().rev() {
            self.push(Form::integer(value), &exponent);
        }
    }
}

/// `exp(w*log(u))` is the definition of `u^w`; the other exponentials go into one.
#[derive(Default)]
struct Exponentials {
    of_e: Number,
    of_bases: Vec<(Number, Number)>,
}

impl Exponentials {
    fn add(&mut self, argument: &Number, scale: &Rational) {
        let sum = argument.sum();
        let logarithms = sum.as_term().into_iter().flat_map(|(monomial, _)| monomial.factors());
        let logarithm = logarithms
            .filter(|(atom, own)| own.is_one() && atom.argument_of(Function::Log).is_some())
            .min_by(|a, b| a.0.tower_order(&b.0));
        let Some((logarithm, base)) =
            logarithm.and_then(|power| Some((power, power.0.argument_of(Function::Log)?)))
        else {
            return self.of_e += argument.scaled(scale);
        };
        let exponent =
            Number::from(sum.divided_by_powers(std::slice::from_ref(logarithm))).scaled(scale);
        match self.of_bases.iter_mut().find(|(held, _)| held.identical(base)) {
            Some((_, total)) => *total += exponent,
            None => self.of_bases.push((base.clone(), exponent)),
        }
    }

    fn push_to(self, factors: &mut Factors) {
        let mut joined: Vec<(Number, Number)> = Vec::new();
        for (base, exponent) in self.of_bases {
            let is_positive = |base: &Number| base.as_rational().is_some_and(Rational::is_positive);
            match joined.iter_mut().find(|held| {
                is_positive(&base) && is_positive(&held.0) && held.1.identical(&exponent)
            }) {
                Some((product, _)) => *product *= base,
                None => joined.push((base, exponent)),
            }
        }
        for (base, exponent) in joined {
            factors.push(Form::power(base.form(), exponent.form()), &Rational::ONE);
        }
        match self.of_e.as_rational() {
            Some(exponent) if exponent.is_zero() => {}
            Some(exponent) if exponent.is_integer() && exponent.is_positive() => {
                factors.push(Form::name("e"), exponent)
            }
            _ => factors.push(Form::call("exp", [self.of_e.form()]), &Rational::ONE),
        }
    }
}

/// A function at a multiple of `pi`, or its cofunction at the complement if that is simpler.
fn circular(function: &str, cofunction: &str, angle: &Rational) -> Form {
    let other = Rational::half() - angle;
    let key =
        |angle: &Rational| (!angle.numerator().is_one(), angle.denominator(), angle.numerator());
    let (name, angle) =
        if key(&other) < key(angle) { (cofunction, &other) } else { (function, angle) };
    Form::call(name, [Number::pi().scaled(angle).form()])
}

/// The scale and the multiple of `pi`, if this is a base that is one cosine.
fn as_cosine(atom: &Atom) -> Option<(Rational, Rational)> {
    let Kind::Base(base) = atom.kind() else { return None };
    let mut cosines =
        super::cosines(base.sum().as_constant().filter(|constant| constant.is_real())?);
    let (angle, scale) = cosines.pop_first().filter(|_| cosines.is_empty())?;
    Some((scale, angle))
}

fn rational(value: &Rational) -> Form {
    Factors::default().scaled(value)
}

/// Constants stand before calls, and those before sums.
fn rank(form: &Form) -> (u8, String) {
    let base = if let Form::Power(base, _) = form { base } else { form };
    let class = match base {
        Form::Numeral(_) => 0,
        Form::Name(_) => 1,
        Form::Call(..) => 2,
        _ => 3,
    };
    (class, padded_text(form))
}

/// The text with each numeral behind its length, so that 9 sorts before 10.
fn padded_text(form: &Form) -> String {
    let text = form.text();
    let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let mut padded = String::new();
    for run in runs {
        if run[0].is_ascii_digit() {
            padded.push(char::from(b'0' + run.len().min(40) as u8));
        }
        padded.push_str(&String::from_utf8_lossy(run));
    }
    padded
}

fn atom_form(atom: &Atom) -> Form {
    match atom.kind() {
        Kind::Pi => Form::name("pi"),
        Kind::EulerGamma => Form::name("euler_gamma"),
        Kind::Catalan => Form::call("catalan", []),
        Kind::Base(base) | Kind::Held(base) => base.form(),
        Kind::Member(family, all) => family.form(all.iter().map(Number::form).collect()),
        Kind::BlackBox(black_box) => black_box.form(),
        Kind::Root(set, slot) => match set.number_of(*slot) {
            Some(number) => Form::call("root", [polynomial_form(set), Form::integer(number)]),
            None => Form::call("root_near", [polynomial_form(set), set.point_near(*slot).form()]),
        },
        Kind::Radicand(_) | Kind::Exp(_) | Kind::Call(..) => Number::from(atom.clone()).form(),
    }
}

fn polynomial_form(set: &RootSet) -> Form {
    let content =
        set.coefficients().iter().fold(Rational::ONE, |content, c| content.gcd(&c.sum().content()));
    let one = Number::one();
    let mut terms = Vec::new();
    for (k, coefficient) in
        set.coefficients().iter().chain([&one]).enumerate().filter(|(_, c)| !c.is_plainly_zero())
    {
        let coefficient = coefficient.scaled(&content.recip());
        let mut factors = Factors::default();
        let scale = match coefficient.as_rational() {
            Some(value) => value.clone(),
            None => {
                let scale = Rational::from(if coefficient.looks_negative() { -1 } else { 1 });
                factors.above.push(coefficient.scaled(&scale).form());
                scale
            }
        };
        if k > 0 {
            factors.push(Form::name("x"), &(k as i64).into());
        }
        terms.push(factors.scaled(&scale));
    }
    terms.reverse();
    Form::Sum(terms)
}
