//! Lists, within a limit on size.

use std::ops::Deref;
use std::sync::Arc;

use exactum_flint::Integer;

use super::Value;
use crate::ring::Rational;
use crate::value::Evaluator;
use crate::{Error, Result, limits};
use std::cmp::Ordering;

/// The most entries in a list and the lists inside it. A long number counts as several.
pub(crate) const MAX_LIST_WEIGHT: usize = 5_000_000;

#[derive(Clone)]
pub(crate) struct List(Arc<Entries>);

#[derive(Default)]
pub(crate) struct Entries {
    values: Vec<Value>,
    weight: usize,
    may_have_symbols: bool,
}

impl Entries {
    pub(crate) fn push(&mut self, value: Value) -> Result<()> {
        limits::tick(1);
        if matches!(value, Value::Nothing) {
            return Err(Error::domain("a call that gives no value cannot be an entry of a list"));
        }
        self.weight += value.weight();
        if self.weight > MAX_LIST_WEIGHT {
            return Err(too_long());
        }
        self.may_have_symbols |= value.may_have_symbols();
        self.values.push(value);
        Ok(())
    }
}

impl Drop for Entries {
    fn drop(&mut self) {
        limits::deeper(|| self.values.clear());
    }
}

pub(crate) fn too_long() -> Error {
    Error::limit(format!("the list is past the limit of {MAX_LIST_WEIGHT} entries"))
}

impl List {
    pub(crate) fn collect(values: impl IntoIterator<Item = Result<Value>>) -> Result<List> {
        let mut entries = Entries::default();
        values.into_iter().try_for_each(|value| entries.push(value?))?;
        Ok(entries.into())
    }

    pub(crate) fn weight(&self) -> usize {
        self.0.weight
    }

    pub(crate) fn may_have_symbols(&self) -> bool {
        self.0.may_have_symbols
    }
}

impl Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.0.values
    }
}

/// The integers from `first` to `last`, or `None` if they are more than `most`.
pub(crate) fn integers(
    first: Integer,
    last: &Integer,
    most: u64,
) -> Option<impl Iterator<Item = Value> + use<>> {
    let count = (last - &first + Integer::one())
        .max(Integer::zero())
        .to_u64()
        .filter(|&count| count <= most)?;
    let first = Rational::from(first);
    Some((0..count as i64).map(move |step| (&first + &Rational::from(step)).into()))
}

impl From<Entries> for List {
    fn from(entries: Entries) -> List {
        List(Arc::new(entries))
    }
}

pub(crate) fn sort(this: &mut Evaluator, arguments: &[Value]) -> Result<Value> {
    let entries = arguments[0].entries("the argument of `sort`")?;
    let mut order = |a: &Value, b: &Value| {
        this.order(a, b)?
            .ok_or_else(|| Error::domain("`sort` takes real numbers and real infinities"))
    };
    Value::list(merge_sort(entries, &mut order)?)
}

/// A stable sort whose comparison may fail, which the standard one does not allow.
fn merge_sort(
    entries: &[Value],
    order: &mut impl FnMut(&Value, &Value) -> Result<Ordering>,
) -> Result<Vec<Value>> {
    if entries.len() < 2 {
        return Ok(entries.to_vec());
    }
    let (left, right) = entries.split_at(entries.len() / 2);
    let mut left = merge_sort(left, order)?.into_iter().peekable();
    let mut right = merge_sort(right, order)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(entries.len());
    while let (Some(a), Some(b)) = (left.peek(), right.peek()) {
        limits::tick(1);
        merged.extend(if order(a, b)?.is_le() { left.next() } else { right.next() });
    }
    merged.extend(left.chain(right));
    Ok(merged)
}
