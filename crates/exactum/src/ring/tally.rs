//! A sum that is being added to, with its small integer coefficients in a dense table: a row for each
//! monomial, and a column for each power of one root of unity.

use rustc_hash::FxHashMap;

use super::{Angle, Cyclotomic, Generator, Monomial, Rational, Sum, Term, word_lcm};

/// These two keep the table within the cache.
const HIGHEST_ORDER: u32 = 512;
const MOST_CELLS: usize = 1 << 16;

#[derive(Clone)]
pub(crate) struct Tally<G> {
    /// The root of unity is `exp(pi*i/order)`.
    order: u32,
    /// Sorted, each with the first cell of its row.
    rows: Vec<(Monomial<G>, usize)>,
    /// The first cells of the rows for roots that lie between the columns, by the first cell of their
    /// monomial and the two words of their offset from a column.
    between: FxHashMap<(usize, u32, u32), usize>,
    cells: Vec<i64>,
    /// What does not fit the table.
    rest: Sum<G>,
}

impl<G: Generator> Tally<G> {
    /// Whether a table pays for sums that are turned by this angle.
    #[inline]
    pub fn suits(by: &Angle) -> bool {
        matches!(by, Angle::Small(1.., 3..=HIGHEST_ORDER))
    }

    pub fn new(start: Sum<G>) -> Tally<G> {
        Tally {
            order: 1,
            rows: Vec::new(),
            between: FxHashMap::default(),
            cells: Vec::new(),
            rest: start,
        }
    }

    /// The terms that were too many for the table.
    pub fn overflow(&self) -> usize {
        self.rest.terms().len()
    }

    /// Adds `terms * scale * exp(pi*i*by)`, for a scale that is not zero.
    pub fn add_rotated(&mut self, terms: &[Term<G>], by: &Angle, scale: &Rational) {
        let Some((turn, factor)) = self.column_for(by).zip(scale.to_i64()) else {
            return self.rest.add_rotated(terms, by, scale);
        };
        let order = self.order as usize;
        let (mut at, bisect) = (0, self.rows.len() > 4 * terms.len() + 2);
        for term @ (monomial, coefficient) in terms {
            if bisect {
                at += self.rows[at..].partition_point(|(held, _)| held < monomial);
            }
            let mut place = self.rows.get(at).map(|(held, _)| held.cmp(monomial));
            while place.is_some_and(|place| place.is_lt()) {
                at += 1;
                place = self.rows.get(at).map(|(held, _)| held.cmp(monomial));
            }
            if !place.is_some_and(|place| place.is_eq()) {
                if self.cells.len() >= MOST_CELLS {
                    self.rest.add_rotated(std::slice::from_ref(term), by, scale);
                    continue;
                }
                self.rows.insert(at, (monomial.clone(), self.cells.len()));
                self.cells.resize(self.cells.len() + order, 0);
            }
            let first = self.rows[at].1;
            at += 1;
            let mut left_over = Vec::new();
            for entry @ (angle, value) in coefficient.entries() {
                let place = column(angle, self.order)
                    .map(|column| (first, column))
                    .or_else(|| self.place_between(first, angle));
                let added = place.and_then(|(first, column)| {
                    let (column, factor) = if column + turn >= order {
                        (column + turn - order, -factor)
                    } else {
                        (column + turn, factor)
                    };
                    let cell = &mut self.cells[first + column];
                    *cell = cell.checked_add(value.to_i64()?.checked_mul(factor)?)?;
                    Some(())
                });
                if added.is_none() {
                    left_over.push(entry.clone());
                }
            }
            if !left_over.is_empty() {
                self.rest.add_rotated(
                    &[(monomial.clone(), Cyclotomic::from_sorted(left_over))],
                    by,
                    scale,
                );
            }
        }
    }

    /// The first cell of the row, and the column, for a root that is no power of the table's.
    #[inline(never)]
    fn place_between(&mut self, first: usize, angle: &Angle) -> Option<(usize, usize)> {
        let Angle::Small(mut k, mut own) = *angle else { return None };
        if !own.is_multiple_of(self.order) {
            let common = u32::try_from(word_lcm(own.into(), self.order.into())?).ok()?;
            (k, own) = (k * (common / own), common);
        }
        let (step, next) = (own / self.order, self.cells.len());
        let key = (first, k % step, own);
        let first = match self.between.get(&key) {
            Some(&first) => first,
            None if next >= MOST_CELLS => return None,
            None => {
                self.cells.resize(next + self.order as usize, 0);
                *self.between.entry(key).or_insert(next)
            }
        };
        Some((first, (k / step) as usize))
    }

    /// Widens the table if it has to.
    #[inline]
    fn column_for(&mut self, angle: &Angle) -> Option<usize> {
        column(angle, self.order).or_else(|| {
            let Angle::Small(_, own) = *angle else { return None };
            let order = word_lcm(own.into(), self.order.into())?;
            let stretch = (order / u64::from(self.order)) as usize;
            if order > HIGHEST_ORDER.into() {
                return None;
            }
            if !self.between.is_empty() || self.cells.len() * stretch > MOST_CELLS {
                *self = Tally::new(std::mem::replace(self, Tally::new(Sum::zero())).into_sum());
                self.order = own;
                return column(angle, own);
            }
            let mut cells = vec![0; self.cells.len() * stretch];
            cells.iter_mut().step_by(stretch).zip(&self.cells).for_each(|(new, old)| *new = *old);
            self.rows.iter_mut().for_each(|(_, first)| *first *= stretch);
            (self.order, self.cells) = (order as u32, cells);
            column(angle, self.order)
        })
    }

    pub fn into_sum(self) -> Sum<G> {
        let Tally { order, rows, between, cells, rest } = self;
        let entries = |first: usize, offset: u32, own: u32| {
            let row =
                cells[first..][..order as usize].iter().zip(0..).filter(|(cell, _)| **cell != 0);
            row.map(move |(&cell, k)| (Angle::Small(offset + k * (own / order), own), cell.into()))
        };
        let mut between: Vec<_> = between.into_iter().collect();
        between.sort_unstable();
        let mut sum = Sum::from_sorted(rows.into_iter().map(|(monomial, first)| {
            let others = &between[between.partition_point(|((of, ..), _)| *of < first)..];
            let mut others = others.iter().take_while(|((of, ..), _)| *of == first).peekable();
            if others.peek().is_none() {
                return (monomial, Cyclotomic::from_sorted(entries(first, 0, order)));
            }
            let others = others.flat_map(|&((_, offset, own), first)| entries(first, offset, own));
            (monomial, Cyclotomic::from_entries(entries(first, 0, order).chain(others)))
        }));
        sum.add_signed(rest.terms(), false);
        sum
    }
}

#[inline(always)]
fn column(angle: &Angle, order: u32) -> Option<usize> {
    match *angle {
        Angle::Small(k, own) if own == order || k == 0 => Some(k as usize),
        Angle::Small(k, own) if own < order && order.is_multiple_of(own) => {
            Some((k * (order / own)) as usize)
        }
        _ => None,
    }
}
