//! Two numbers, or two expressions.

use std::collections::BTreeSet;

use super::Mark;
use super::judge::{Judge, Point, Search, either};
use super::shape::symbols;
use super::signs::open_exponents;
use super::steps::Steps;
use crate::form::Operator::{Add, Divide, Multiply, Power, Subtract};
use crate::form::Relation::{Equal, LessEqual, NotEqual};
use crate::syntax::{Expr, Name, Node};
use crate::value::Value;
use crate::{Limits, Result, limits};

/// Two values at a sample that agree to so many bits are left to the proof.
const SAMPLE_BITS: u64 = 256;

/// The samples that are tried before a proof is.
const EARLY_SAMPLES: usize = 2;

/// The letters that often stand for integers, though the text does not say so.
fn may_count(name: &str) -> bool {
    matches!(name, "n" | "m" | "k" | "N")
}

fn has_decimal(expr: &Expr) -> bool {
    expr.walk().any(|part| matches!(&part.node, Node::Number(value) if !value.is_integer()))
}

fn size(expr: Expr) -> Expr {
    Expr::call("abs", [expr])
}

impl Judge<'_> {
    pub(super) fn values(&self, reference: &Expr, answer: &Expr) -> Mark {
        let names = &symbols(reference) | &symbols(answer);
        match names.is_empty() {
            true => self.numbers(reference, answer).unwrap_or_else(Mark::from),
            false if self.marker.up_to_constant => self.up_to_constant(reference, answer, &names),
            false => self.expressions(reference, answer, &names),
        }
    }

    fn numbers(&self, reference: &Expr, answer: &Expr) -> Result<Mark> {
        let (a, b) = (self.value(reference)?, self.value(answer)?);
        let is_void = |value: &Value| value.is_undefined() || value.form().text() == "uinf";
        if a.is_never_finite() || b.is_never_finite() {
            // The limit of a sequence may exist where that of a function does not.
            let is_doubtful =
                |value, expr: &Expr| Value::is_undefined(value) && expr.calls("limit");
            let both = a.is_never_finite() && b.is_never_finite();
            if (both && (is_void(&a) || is_void(&b)))
                || is_doubtful(&a, reference)
                || is_doubtful(&b, answer)
            {
                return Ok(Mark::unknown("one of the two has no value"));
            }
        }
        Ok(match self.are_equal(&a, &b)? {
            Some(true) => Mark::equal("the two values are exactly equal"),
            _ if (has_decimal(reference) || has_decimal(answer))
                && self.is_lenient()
                && !a.is_never_finite() =>
            {
                self.nearness(reference, answer)
            }
            Some(false) => Mark::different("the two values are not equal"),
            None => Mark::unknown(
                "it was not settled whether the two values are equal; a higher precision limit may help",
            ),
        })
    }

    fn is_lenient(&self) -> bool {
        self.marker.tolerance.is_some() || self.marker.digits.is_some()
    }

    fn nearness(&self, reference: &Expr, answer: &Expr) -> Mark {
        let distance = || size(answer.clone().then(Subtract, reference.clone()));
        let is_zero = self.holds(&reference.clone().is(Equal, 0)) == Some(true);
        let mut ways = Vec::new();
        if let Some(share) = self.marker.tolerance.clone() {
            let allowed =
                if is_zero { share } else { share.then(Multiply, size(reference.clone())) };
            ways.push(distance().is(LessEqual, allowed));
        }
        if let Some(digits) = self.marker.digits.filter(|_| !is_zero).map(i64::from) {
            let rounded = |x: &Expr| Expr::call("approx", [x.clone(), digits.into()]);
            ways.push(rounded(reference).is(Equal, rounded(answer)));
            // A tie may be rounded either way.
            let order = Expr::call("floor", [Expr::call("log10", [size(reference.clone())])]);
            let unit = Expr::from(10).then(Power, order.then(Add, 1 - digits));
            ways.push(distance().is(LessEqual, unit.then(Divide, 2)));
        }
        match self.holds(&Expr::any(ways)) {
            Some(true) => Mark::equal("the two values are as near as the options ask"),
            Some(false) => Mark::different("the two values are not as near as the options ask"),
            None => Mark::unknown("it was not settled whether the two values are near enough"),
        }
    }

    fn up_to_constant(&self, reference: &Expr, answer: &Expr, names: &BTreeSet<Name>) -> Mark {
        let is_constant = |name: &str| matches!(super::shape::stem(name), "C" | "c" | "K");
        let main = ["x", "t"].into_iter().find(|name| names.contains(*name));
        let varies = |name: &Name| main.map_or(!is_constant(name), |main| **name == *main);
        let steps = Steps::of([reference, answer]);
        let Some(point) = self.samples(names, steps.real()).next() else {
            return Mark::unknown("no point was found at which both are real, to fix the constant");
        };
        let fixed = point.iter().filter(|(name, _)| varies(name));
        let fixed: Vec<_> =
            fixed.filter_map(|(name, x)| Some((name.clone(), x.to_rational()?.into()))).collect();
        let mut gap = reference.clone().then(Subtract, answer.clone());
        gap.replace(&fixed);
        let mark = self.on_steps(
            reference,
            &answer.clone().then(Add, gap),
            names,
            &steps,
            [reference, answer],
        );
        match mark.is_different() {
            true => mark.noting("even with the constant that makes them meet elsewhere"),
            false => mark.noting("up to an added constant"),
        }
    }

    pub(super) fn expressions(&self, a: &Expr, b: &Expr, names: &BTreeSet<Name>) -> Mark {
        self.on_steps(a, b, names, &Steps::of([a, b]), [a, b])
    }

    fn differ_at(&self, a: &Expr, b: &Expr, point: &Point) -> bool {
        let differ = || {
            let (a, b) = (self.value_at(a, point).ok()?, self.value_at(b, point).ok()?);
            let is_value =
                |x: &Value| x.to_number().is_some() || matches!(&*x.form().text(), "inf" | "-inf");
            let is_finite = a.to_number().is_some() || b.to_number().is_some();
            Some(is_finite && is_value(&a) && is_value(&b) && !self.are_equal(&a, &b).ok()??)
        };
        differ() == Some(true)
    }

    /// `written` are the two as they were given, whose domains may be compared.
    fn on_steps(
        &self,
        a: &Expr,
        b: &Expr,
        names: &BTreeSet<Name>,
        steps: &Steps,
        written: [&Expr; 2],
    ) -> Mark {
        match self.value(&Expr::list([a.clone(), b.clone()])).as_ref().map(Value::parts) {
            Ok(Some([this, that])) if this.identical(that) && this.to_expr().is_some() => {
                return self.domains(written, names, "the two expressions are equal");
            }
            Err(error) => return error.clone().into(),
            Ok(_) => {}
        }
        let has_room = if steps.is_empty() { Some(true) } else { self.is_possible(steps.inner()) };
        // With no more than a boundary on which both are real, all their values count.
        let region = || if has_room == Some(false) { true.into() } else { steps.real() };
        let is_whole = |point: &Point| {
            point.iter().all(|(name, x)| !may_count(name) || x.is_integer().is_true())
        };
        let refutes =
            |point: &Point| limits::with_precision_cap(SAMPLE_BITS, || self.differ_at(a, b, point));
        let mut samples = self.samples(names, region());
        let refuted = |point: Point| Mark::refuted("the two expressions differ at {}", &point);
        if let Some(point) =
            samples.by_ref().take(EARLY_SAMPLES).find(|x| is_whole(x) && refutes(x))
        {
            return refuted(point);
        }
        let finite = || Expr::all([a, b].map(|side| Expr::call("is_finite", [side.clone()])));
        // Such powers make a region that is hard to take whole.
        let splits_early = open_exponents(a).chain(open_exponents(b)).next().is_some();
        let is_proved = match has_room {
            Some(true) if splits_early && self.agree_by_signs(a, b, &steps.real()) => true,
            Some(true) if self.agree(a, b, steps.real()) => true,
            Some(false) if [a, b].iter().any(|side| side.free_names().contains("i")) => {
                self.samples(names, finite()).nth(1).is_some() && self.agree(a, b, finite())
            }
            _ => self.agree(a, b, true.into()) && self.is_possible(finite()) == Some(true),
        };
        if is_proved {
            return self.domains(written, names, "the two expressions are equal");
        }
        let (whole, other): (Vec<_>, Vec<_>) = samples.partition(is_whole);
        if let Some(point) = whole.into_iter().find(refutes) {
            return refuted(point);
        }
        if has_room == Some(true) && !splits_early && self.agree_by_signs(a, b, &steps.real()) {
            return self.domains(written, names, "the two expressions are equal");
        }
        let apart = || Expr::all([region(), finite(), a.clone().is(NotEqual, b.clone())]);
        let point = match other
            .into_iter()
            .find(refutes)
            .map_or_else(|| self.search(names, apart()), Search::Found)
        {
            Search::Found(point) if is_whole(&point) => return refuted(point),
            Search::Found(point) => point,
            Search::Impossible if has_room == Some(true) => {
                return self.domains(written, names, "the two expressions are equal");
            }
            _ => {
                return Mark::unknown(
                    "no proof was found that the two expressions are equal, and no point at which they differ",
                );
            }
        };
        let counts = names.iter().filter(|name| may_count(name));
        let integers = counts.map(|name| Expr::call("is_integer", [Expr::name(name.clone())]));
        match self.search(names, Expr::all(integers.chain([apart()]))) {
            Search::Found(point) => refuted(point),
            _ => Mark::unknown(format!(
                r"{}, but an integer may be meant; an assumption such as `n \in \mathbb{{Z}}` says so",
                refuted(point).reason
            )),
        }
    }

    /// The mark of two that are equal wherever both are real.
    fn domains(&self, written: [&Expr; 2], names: &BTreeSet<Name>, reason: &str) -> Mark {
        let steps = written.map(|side| Steps::of([side]));
        if steps.iter().all(Steps::is_empty) {
            return Mark::equal(reason);
        }
        let [this, that] = steps.map(|steps| steps.real());
        let search = || self.search(names, either(&this, &that));
        // A remark must not cost the verdict.
        let brief = Limits {
            time: self.marker.limits.time.map(|time| time / 8),
            ..self.marker.limits.clone()
        };
        let found = if self.marker.same_domain {
            search()
        } else {
            brief.run(search).unwrap_or(Search::Undecided)
        };
        match found {
            Search::Impossible => Mark::equal(reason),
            Search::Undecided if self.marker.same_domain => {
                Mark::unknown("it was not settled whether the two have the same domain")
            }
            Search::Undecided => Mark::equal(format!("{reason} wherever both are real and finite")),
            Search::Found(point) => {
                let side =
                    if self.holds_at(&this, &point) == Some(true) { "reference" } else { "answer" };
                let apart = format!(
                    "their domains differ: at {{}} only the {side} is real and finite in every step"
                );
                let mark =
                    Mark::refuted(&format!("{reason} where both are defined, but {apart}"), &point);
                if self.marker.same_domain { mark } else { Mark::equal(mark.reason) }
            }
        }
    }
}
