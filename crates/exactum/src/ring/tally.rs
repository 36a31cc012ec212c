//! A sum that is being added to, with its small integer coefficients in a dense table: a row for each
//! monomial, and a column for each power of one root of unity.

use super::{Angle, Cyclotomic, Generator, Monomial, Rational, Sum, Term, word_lcm};

const HIGHEST_ORDER: u32 = 512;
const MOST_CELLS: usize = 1 << 16;

#[derive(Clone)]
pub(crate) struct Tally<G> {
    /// The root of unity is `exp(pi*i/order)`.
    order: u32,
    /// Sorted, each with the first cell of its row.
    rows: Vec<(Monomial<G>, usize)>,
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
        Tally { order: 1, rows: Vec::new(), cells: Vec::new(), rest: start }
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
            let row = &mut self.cells[self.rows[at].1..][..order];
            at += 1;
            let mut left_over = Vec::new();
            for entry in coefficient.entries() {
                if add_entry(row, entry, turn, factor).is_none() {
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

    /// Widens the table if it has to.
    #[inline]
    fn column_for(&mut self, angle: &Angle) -> Option<usize> {
        column(angle, self.order).or_else(|| {
            let Angle::Small(_, own) = *angle else { return None };
            let order = word_lcm(own.into(), self.order.into())?;
            let stretch = (order / u64::from(self.order)) as usize;
            if order > HIGHEST_ORDER.into() || self.cells.len() * stretch > MOST_CELLS {
                return None;
            }
            let mut cells = vec![0; self.cells.len() * stretch];
            cells.iter_mut().step_by(stretch).zip(&self.cells).for_each(|(new, old)| *new = *old);
            self.rows.iter_mut().for_each(|(_, first)| *first *= stretch);
            (self.order, self.cells) = (order as u32, cells);
            column(angle, self.order)
        })
    }

    pub fn into_sum(self) -> Sum<G> {
        let Tally { order, rows, cells, rest } = self;
        let mut sum = Sum::from_sorted(rows.into_iter().map(|(monomial, first)| {
            let row =
                cells[first..][..order as usize].iter().zip(0..).filter(|(cell, _)| **cell != 0);
            (
                monomial,
                Cyclotomic::from_sorted(
                    row.map(|(&cell, k)| (Angle::Small(k, order), cell.into())),
                ),
            )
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

/// `None` if the entry does not fit, and the row is then as it was.
#[inline(always)]
fn add_entry(
    row: &mut [i64],
    (angle, value): &(Angle, Rational),
    turn: usize,
    factor: i64,
) -> Option<()> {
    let at = column(angle, row.len() as u32)? + turn;
    let (at, factor) = if at >= row.len() { (at - row.len(), -factor) } else { (at, factor) };
    row[at] = row[at].checked_add(value.to_i64()?.checked_mul(factor)?)?;
    Some(())
}
