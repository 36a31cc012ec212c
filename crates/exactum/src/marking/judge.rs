//! The questions that marking puts to the interpreter.

use std::collections::BTreeSet;

use super::shape::symbols;
use super::{Mark, Marker};
use crate::form::shortened;
use crate::interpreter::{Interpreter, Local};
use crate::number::Number;
use crate::ring::Rational;
use crate::syntax::{Expr, Name};
use crate::value::Value;
use crate::{Error, Result};

pub(super) type Point = Vec<(Name, Number)>;

/// Values for the symbols, in twelfths. A point can only refute: none of them proves anything.
const SAMPLES: [[i64; 5]; 14] = [
    [24, 36, 60, 84, 48],
    [-24, 60, -36, 24, -48],
    [60, 24, 12, 48, 36],
    [12, 48, 24, 36, 72],
    [-36, -24, -60, -12, -84],
    [36, -24, 48, -60, 12],
    [6, 4, 8, 3, 9],
    [48, 72, 36, 12, 24],
    [0, 12, 24, -12, 36],
    [-4, -6, 3, -9, 8],
    [156, 84, 36, 132, 60],
    [18, 30, 16, 42, 20],
    [-132, 36, -84, 24, 60],
    [1, 11, 5, 7, 2],
];

/// What a search for a point found.
pub(super) enum Search {
    Found(Point),
    Impossible,
    Undecided,
}

pub(super) struct Judge<'a> {
    pub(super) marker: &'a Marker,
    pub(super) fresh: Interpreter,
}

impl From<Error> for Mark {
    fn from(error: Error) -> Mark {
        Mark::unknown(format!("the two could not be compared: {error}"))
    }
}

/// A name as it was written, without what keeps it apart from the language's own.
pub(super) fn shown(name: &str) -> String {
    shortened(name.trim_end_matches('_'), 40)
}

pub(super) fn text(number: &Number) -> String {
    number.simplify().form().text()
}

/// Where exactly one of two conditions holds.
pub(super) fn either(a: &Expr, b: &Expr) -> Expr {
    Expr::any([(a, b), (b, a)].map(|(this, that)| Expr::all([this.clone(), that.clone().denied()])))
}

impl Mark {
    /// `different`, with `{}` in the reason standing for the point.
    pub(super) fn refuted(reason: &str, point: &Point) -> Mark {
        let values: Vec<_> = point.iter().map(|(name, value)| (shown(name), text(value))).collect();
        let place: Vec<_> =
            values.iter().map(|(name, value)| format!("{name} = {value}")).collect();
        let reason = reason.replace("{}", &shortened(&place.join(", "), 200));
        Mark { counterexample: values, ..Mark::different(reason) }
    }
}

impl<'a> Judge<'a> {
    /// Nothing is known of the `functions`.
    pub(super) fn new(marker: &'a Marker, functions: &[Name]) -> Judge<'a> {
        let mut fresh = Interpreter::default();
        for name in functions {
            fresh.functions.insert_mut(name.clone(), Vec::new());
        }
        Judge { marker, fresh }
    }

    pub(super) fn value(&self, expr: &Expr) -> Result<Value> {
        self.value_at(expr, &Point::new())
    }

    pub(super) fn value_at(&self, expr: &Expr, point: &Point) -> Result<Value> {
        let mut interpreter = self.fresh.clone();
        let local = |(name, value): &(Name, Number)| Local {
            name: name.clone(),
            value: value.clone().into(),
            captures: false,
        };
        interpreter.locals.extend(point.iter().map(local));
        interpreter.eval_statement(expr).map(Value::plain)
    }

    pub(super) fn holds(&self, claim: &Expr) -> Option<bool> {
        self.holds_at(claim, &Point::new())
    }

    pub(super) fn holds_at(&self, claim: &Expr, point: &Point) -> Option<bool> {
        self.value_at(claim, point).ok()?.to_truth()?.known()
    }

    /// Whether two values with no symbols are equal.
    pub(super) fn are_equal(&self, a: &Value, b: &Value) -> Result<Option<bool>> {
        let truth = self.fresh.clone().compare(crate::form::Relation::Equal, a, b)?;
        Ok(truth.to_truth().and_then(|truth| truth.known()))
    }

    /// The condition together with the assumptions.
    pub(super) fn assumed_and(&self, condition: Expr) -> Expr {
        Expr::all(self.marker.assumptions.iter().cloned().chain([condition]))
    }

    /// Whether it is proved that two values are the same wherever `region` holds.
    pub(super) fn agree(&self, a: &Expr, b: &Expr, region: Expr) -> bool {
        let claim = Expr::call("equivalent", [a.clone(), b.clone()]);
        self.holds(&Expr::call("assuming", [self.assumed_and(region), claim])) == Some(true)
    }

    /// A few points at which `region` and the assumptions hold.
    pub(super) fn samples(
        &self,
        names: &BTreeSet<Name>,
        region: Expr,
    ) -> impl Iterator<Item = Point> {
        let region = self.assumed_and(region);
        let names: Vec<Name> = names.union(&symbols(&region)).cloned().collect();
        let point = move |row: [i64; 5]| -> Point {
            let value = |k: usize| Rational::new(row[k % 5] + 96 * (k / 5) as i64, 12);
            names.iter().enumerate().map(|(k, name)| (name.clone(), value(k).into())).collect()
        };
        SAMPLES
            .into_iter()
            .map(point)
            .filter(move |point| self.holds_at(&region, point) == Some(true))
    }

    /// A point with a value for each of the names, at which `condition` and the assumptions hold.
    pub(super) fn search(&self, names: &BTreeSet<Name>, condition: Expr) -> Search {
        let condition = self.assumed_and(condition);
        let found = self.value(&condition).ok().and_then(|value| value.to_condition());
        let values = match found.map(|found| self.fresh.context.witness(&found)) {
            Some(Ok(Some(values))) => values,
            Some(Ok(None)) => return Search::Impossible,
            _ => return Search::Undecided,
        };
        // A symbol that has cancelled may be anything.
        let value = |name: &Name| {
            let found = values.iter().find(|(symbol, _)| symbol.name() == &**name);
            (name.clone(), found.map_or_else(Number::one, |(_, value)| value.clone()))
        };
        let point: Point = names.union(&symbols(&condition)).map(value).collect();
        // An evaluation step by step confirms the search.
        match self.holds_at(&condition, &point) {
            Some(true) => Search::Found(point),
            _ => Search::Undecided,
        }
    }

    /// As [`Judge::search`], with the samples as a last resort.
    pub(super) fn find(&self, names: &BTreeSet<Name>, condition: Expr) -> Search {
        match self.search(names, condition.clone()) {
            Search::Undecided => {
                self.samples(names, condition).next().map_or(Search::Undecided, Search::Found)
            }
            found => found,
        }
    }

    pub(super) fn is_possible(&self, condition: Expr) -> Option<bool> {
        if self.samples(&BTreeSet::new(), condition.clone()).next().is_some() {
            return Some(true);
        }
        match self.search(&BTreeSet::new(), condition) {
            Search::Found(_) => Some(true),
            Search::Impossible => Some(false),
            Search::Undecided => None,
        }
    }
}
