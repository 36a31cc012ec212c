//! Writes a sparse vector in terms of others, over the field of the parameters.

use std::collections::BTreeMap;

use super::dense::Dense;
use crate::symbolic::Expr;
use crate::{Result, limits};

/// With no entry that is written as zero.
pub(super) type Vector<K> = BTreeMap<K, Expr>;

/// The coefficients, by their degrees.
pub(super) fn vector(p: &Dense) -> Vector<usize> {
    p.coefficients().iter().cloned().enumerate().filter(|(_, c)| !c.is_zero()).collect()
}

pub(super) fn add_entry<K: Ord>(vector: &mut Vector<K>, key: K, value: Expr) {
    let sum = match vector.remove(&key) {
        Some(old) => old + value,
        None => value,
    };
    if !sum.is_zero() {
        vector.insert(key, sum);
    }
}

fn add_multiple<K: Ord + Clone>(vector: &mut Vector<K>, other: &Vector<K>, factor: &Expr) {
    limits::tick(other.len());
    other.iter().for_each(|(key, value)| add_entry(vector, key.clone(), value * factor));
}

/// Vectors in echelon form, each under its last key and with how it was made of those inserted.
pub(super) struct Span<K> {
    rows: BTreeMap<K, (Vector<K>, Vector<usize>)>,
    inserted: usize,
}

impl<K: Ord + Clone> Span<K> {
    pub(super) fn new() -> Span<K> {
        Span { rows: BTreeMap::new(), inserted: 0 }
    }

    /// What is left of `vector`, and the multiples of the inserted vectors that were added to it.
    fn reduced(&self, mut vector: Vector<K>) -> Result<(Vector<K>, Vector<usize>)> {
        let mut added = Vector::new();
        while let Some((key, value)) = vector.last_key_value()
            && let Some((row, recipe)) = self.rows.get(key)
        {
            let (key, factor) = (key.clone(), (-value / &row[key])?);
            add_multiple(&mut vector, row, &factor);
            add_multiple(&mut added, recipe, &factor);
            vector.remove(&key);
        }
        Ok((vector, added))
    }

    /// The vectors are numbered from 0 in the order of insertion.
    pub(super) fn insert(&mut self, vector: Vector<K>) -> Result<()> {
        let (rest, mut recipe) = self.reduced(vector)?;
        recipe.insert(self.inserted, Expr::one());
        self.inserted += 1;
        if let Some(key) = rest.keys().next_back() {
            self.rows.insert(key.clone(), (rest, recipe));
        }
        Ok(())
    }

    /// The multiples of the inserted vectors whose sum with `vector` is zero.
    pub(super) fn cancelling(&self, vector: Vector<K>) -> Result<Option<Vector<usize>>> {
        let (rest, added) = self.reduced(vector)?;
        Ok(rest.is_empty().then_some(added))
    }
}
