//! Polynomials in a few variables and roots, held as one vector of words.
//!
//! A coefficient is spread over signed digits, each a term of its own. So arithmetic allocates once
//! for each result, which makes it several times as quick as FLINT's while all sizes are modest.
//! Every operation gives `None` where they are not.

use std::cell::{Cell, RefCell};
use std::collections::BinaryHeap;

use exactum_flint::Integer;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::{Rational, RootBasis, word_gcd};
use crate::limits;

/// Leaves room in a word for a constant of the basis, and in two for long sums of products.
const DIGIT_BITS: u32 = 48;
/// Longer integers are better multiplied by GMP.
const MOST_PLACES: usize = 96;
/// What the exponents of all variables share.
const MONOMIAL_BITS: u32 = 48;
/// A factor of so few digits is merged in, which is quicker than a table of sums.
const MOST_MERGED: usize = 4;
/// Bounds the memory of one product.
const MOST_CELLS: usize = 1 << 20;
/// The products of digits that a ring does in all, which bounds what is lost if it then gives up.
const MOST_WORK: usize = 1 << 26;

/// `value * 2^(DIGIT_BITS*place)`, times an element of the basis and a monomial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Digit {
    key: u64,
    value: i64,
}

impl Digit {
    fn new(monomial: u64, element: usize, place: usize, value: i64) -> Digit {
        Digit { key: monomial << 16 | (element << 8 | place) as u64, value }
    }

    fn monomial(self) -> u64 {
        self.key >> 16
    }

    fn element(self) -> usize {
        (self.key >> 8) as u8 as usize
    }

    fn place(self) -> usize {
        self.key as u8 as usize
    }
}

/// Digits by rising key. None is zero or over half the radix in size, so only zero is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Compact(Vec<Digit>);

impl Compact {
    /// From terms that differ in their monomial or their element. The coefficients are integers.
    pub fn new(terms: impl IntoIterator<Item = (u64, usize, Rational)>) -> Option<Compact> {
        let mut digits = Vec::new();
        for (monomial, element, coefficient) in terms {
            let first = Digit::new(monomial, element, 0, 0);
            match coefficient.to_i64() {
                Some(word) => carry(first, &[word.into()], &mut digits),
                None => carry(first, &cells_of(&coefficient.to_integer()?)?, &mut digits),
            }?;
        }
        digits.sort_unstable_by_key(|digit| digit.key);
        Some(Compact(digits))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_one(&self) -> bool {
        self.0 == [Digit::new(0, 0, 0, 1)]
    }

    /// The coefficient of each element, if there is no variable and each is one digit.
    pub fn coordinates(&self) -> Option<Vec<(usize, i64)>> {
        let coordinate = |digit: &Digit| {
            (digit.monomial() == 0 && digit.place() == 0).then(|| (digit.element(), digit.value))
        };
        self.0.iter().map(coordinate).collect()
    }

    /// Divides by what all digits share, with the sign of the last, and gives that; 0 for zero.
    pub fn remove_content(&mut self) -> i64 {
        let mut shared = 0;
        for digit in self.0.iter().rev() {
            shared = word_gcd(digit.value.unsigned_abs(), shared);
            if shared == 1 {
                break;
            }
        }
        let content = shared as i64 * self.0.last().map_or(0, |last| last.value.signum());
        match content {
            0 | 1 => {}
            -1 => self.0.iter_mut().for_each(|digit| digit.value = -digit.value),
            _ => self.0.iter_mut().for_each(|digit| digit.value /= content),
        }
        content
    }

    fn places(&self) -> usize {
        self.0.iter().map(|digit| digit.place() + 1).max().unwrap_or(1)
    }
}

fn cells_of(integer: &Integer) -> Option<Vec<i128>> {
    let places = integer.bits().div_ceil(DIGIT_BITS.into());
    let (size, sign) = (integer.abs(), i128::from(integer.signum()));
    let cell = |place| size.shifted_right(place * u64::from(DIGIT_BITS)).mod_word(1 << DIGIT_BITS);
    (places < MOST_PLACES as u64).then(|| (0..places).map(|k| sign * i128::from(cell(k))).collect())
}

/// The lowest digit; what is left is divided by the radix.
#[inline]
fn take_digit(integer: &mut i128) -> i64 {
    let digit = (*integer as i64) << (64 - DIGIT_BITS) >> (64 - DIGIT_BITS);
    *integer = (*integer >> DIGIT_BITS) + i128::from(digit < 0);
    digit
}

/// Writes the digits of the integer that has these multiples of the powers of the radix.
#[inline]
fn carry(first: Digit, cells: &[i128], digits: &mut Vec<Digit>) -> Option<()> {
    let (mut rest, mut place) = (0i128, 0);
    while place < cells.len() || rest != 0 {
        rest = rest.checked_add(cells.get(place).copied().unwrap_or(0))?;
        let value = take_digit(&mut rest);
        if value != 0 {
            (place < MOST_PLACES).then_some(())?;
            digits.push(Digit { key: first.key | place as u64, value });
        }
        place += 1;
    }
    Some(())
}

/// Sums under way: for each monomial a block, with a row of cells for each element.
#[derive(Default)]
struct Totals {
    starts: FxHashMap<u64, u32>,
    monomials: Vec<(u64, u32)>,
    cells: Vec<i128>,
    row: usize,
    block: usize,
}

impl Totals {
    fn reset(&mut self, row: usize, rank: usize) {
        self.starts.clear();
        self.monomials.clear();
        self.cells.clear();
        (self.row, self.block) = (row, row * rank);
    }

    #[inline]
    fn start(&mut self, monomial: u64) -> usize {
        *self.starts.entry(monomial).or_insert_with(|| {
            let start = self.cells.len();
            self.cells.resize(start + self.block, 0);
            self.monomials.push((monomial, start as u32));
            start as u32
        }) as usize
    }

    fn add_product(&mut self, factor: Digit, long: &[Digit], basis: &RootBasis) -> Option<()> {
        let products = basis.products_with(factor.element());
        let (mut monomial, mut start) = (u64::MAX, 0);
        for digit in long {
            if digit.monomial() != monomial {
                monomial = digit.monomial();
                start = self.start(monomial + factor.monomial()) + factor.place();
                (self.cells.len() <= MOST_CELLS).then_some(())?;
            }
            for &(element, constant) in &products[digit.element()] {
                let term =
                    i128::from(factor.value.checked_mul(constant)?) * i128::from(digit.value);
                let cell = &mut self.cells[start + element * self.row + digit.place()];
                *cell = cell.checked_add(term)?;
            }
        }
        Some(())
    }

    #[inline]
    fn write(&self, monomial: u64, start: usize, digits: &mut Vec<Digit>) -> Option<()> {
        let mut rows = self.cells[start..start + self.block].chunks(self.row).enumerate();
        rows.try_for_each(|(element, row)| carry(Digit::new(monomial, element, 0, 0), row, digits))
    }
}

/// A monomial has a field of bits for each variable, whose highest one shows an overflow.
pub(crate) struct CompactRing {
    pub basis: RootBasis,
    field: u32,
    overflows: u64,
    totals: RefCell<Totals>,
    work: Cell<usize>,
}

impl CompactRing {
    pub fn new(variables: usize) -> Option<CompactRing> {
        let field =
            Some(MONOMIAL_BITS / u32::try_from(variables.max(2)).ok()?).filter(|&f| f >= 3)?;
        let overflows = (1..=variables as u32).map(|k| 1 << (k * field - 1)).sum();
        let (basis, totals, work) = Default::default();
        Some(CompactRing { basis, field, overflows, totals, work })
    }

    /// A product of powers of distinct variables is the sum of these.
    pub fn monomial(&self, variable: usize, exponent: u64) -> Option<u64> {
        (exponent >> (self.field - 1) == 0).then(|| exponent << (variable as u32 * self.field))
    }

    fn spend(&self, products: usize) -> Option<()> {
        limits::tick(1 + products / 32);
        self.work.set(self.work.get().saturating_add(products));
        (self.work.get() <= MOST_WORK).then_some(())
    }

    pub fn sum_of_products(&self, pairs: &[[&Compact; 2]]) -> Option<Compact> {
        self.spend(pairs.iter().map(|[a, b]| a.len() * b.len()).sum())?;
        if self.basis.rank() == 1 && pairs.iter().all(|[a, b]| a.len().min(b.len()) <= MOST_MERGED)
        {
            return self.merged_products(pairs);
        }
        let totals = &mut *self.totals.borrow_mut();
        let row = pairs.iter().map(|[a, b]| a.places() + b.places() - 1).max()?;
        totals.reset(row, self.basis.rank());
        for &[a, b] in pairs {
            let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            short
                .0
                .iter()
                .try_for_each(|&digit| totals.add_product(digit, &long.0, &self.basis))?;
        }
        // They come in a few rising runs, which this sort merges.
        totals.monomials.sort_by_key(|(monomial, _)| *monomial);
        let mut digits = Vec::with_capacity(totals.cells.len().min(1 << 12));
        for &(monomial, start) in &totals.monomials {
            (monomial & self.overflows == 0).then_some(())?;
            totals.write(monomial, start as usize, &mut digits)?;
        }
        Some(Compact(digits))
    }

    /// With no roots, a digit times a polynomial has its keys in order. A few such are merged.
    fn merged_products(&self, pairs: &[[&Compact; 2]]) -> Option<Compact> {
        let mut streams: SmallVec<[(Digit, &[Digit]); 8]> = SmallVec::new();
        for &[a, b] in pairs {
            let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            streams.extend(short.0.iter().map(|&factor| (factor, &long.0[..])));
        }
        let head = |(factor, rest): &(Digit, &[Digit])| {
            rest.first().map_or(u64::MAX, |d| d.key + factor.key)
        };
        let streams = &mut streams[..];
        let longest = streams.iter().map(|(_, rest)| rest.len()).max().unwrap_or(0);
        let mut digits = Vec::with_capacity(2 * longest);
        let (mut key, mut total) = (streams.iter().map(head).min().unwrap_or(u64::MAX), 0i128);
        while key != u64::MAX {
            let mut next = u64::MAX;
            for stream in streams.iter_mut() {
                if head(stream) == key {
                    total += i128::from(stream.0.value) * i128::from(stream.1[0].value);
                    stream.1 = &stream.1[1..];
                }
                next = next.min(head(stream));
            }
            let digit = Digit { key, value: take_digit(&mut total) };
            (digit.place() < MOST_PLACES && digit.monomial() & self.overflows == 0).then_some(())?;
            if digit.value != 0 {
                digits.push(digit);
            }
            key = if total == 0 { next } else { key + 1 };
        }
        Some(Compact(digits))
    }

    fn monomial_quotient(&self, whole: u64, divisor: u64) -> Option<u64> {
        let difference = (whole | self.overflows) - divisor;
        (difference & self.overflows == self.overflows).then_some(difference ^ self.overflows)
    }

    /// The exact quotient, if it is not much longer than the whole. The leading coefficient of the
    /// divisor must be one digit, with no root.
    pub fn quotient(&self, whole: &Compact, divisor: &Compact) -> Option<Compact> {
        let (&lead, tail) = divisor.0.split_last()?;
        let (top, bottom) = (whole.0.last()?, whole.0[0]);
        if lead.element() + lead.place() > 0 {
            return None;
        }
        self.monomial_quotient(top.monomial(), lead.monomial())?;
        self.monomial_quotient(bottom.monomial(), divisor.0[0].monomial())?;
        if tail.is_empty() && lead.value == 1 {
            let lowered = |digit: &Digit| {
                self.monomial_quotient(digit.monomial(), lead.monomial())?;
                Some(Digit { key: digit.key - lead.key, ..*digit })
            };
            return whole.0.iter().map(lowered).collect::<Option<_>>().map(Compact);
        }
        let totals = &mut *self.totals.borrow_mut();
        let places = whole.places() + 1;
        totals.reset(places + divisor.places(), self.basis.rank());
        totals.add_product(Digit::new(0, 0, 0, 1), &whole.0, &self.basis)?;
        let (mut open, mut seen) = (BinaryHeap::new(), 0);
        let (mut leading, mut quotient) = (Vec::new(), Vec::new());
        loop {
            open.extend(&totals.monomials[seen..]);
            seen = totals.monomials.len();
            let Some((monomial, start)): Option<(u64, u32)> = open.pop() else { break };
            leading.clear();
            totals.write(0, start as usize, &mut leading)?;
            let known = quotient.len();
            for integer in leading.chunk_by(|a, b| a.element() == b.element()) {
                (monomial & self.overflows == 0).then_some(())?;
                let shift = self.monomial_quotient(monomial, lead.monomial())?;
                let first = Digit::new(shift, integer[0].element(), 0, 0);
                carry(first, &integer_quotient(integer, lead.value)?, &mut quotient)?;
            }
            for &digit in &quotient[known..] {
                (digit.place() < places && known <= 2 * whole.len() + 8).then_some(())?;
                self.spend(tail.len())?;
                totals.add_product(Digit { value: -digit.value, ..digit }, tail, &self.basis)?;
            }
        }
        quotient.sort_unstable_by_key(|digit| digit.key);
        Some(Compact(quotient))
    }
}

/// The cells of the quotient of one integer, if it is exact.
fn integer_quotient(digits: &[Digit], divisor: i64) -> Option<SmallVec<[i128; 4]>> {
    if let [digit] = digits
        && digit.place() == 0
    {
        return (digit.value % divisor == 0).then(|| smallvec![(digit.value / divisor).into()]);
    }
    let mut cells = smallvec![0; digits.last()?.place() + 1];
    digits.iter().for_each(|digit| cells[digit.place()] = i128::from(digit.value));
    let mut rest = 0;
    for cell in cells.iter_mut().rev() {
        let value: i128 = (rest << DIGIT_BITS) + *cell;
        (*cell, rest) = (value / i128::from(divisor), value % i128::from(divisor));
    }
    (rest == 0).then_some(cells)
}

#[cfg(test)]
mod tests {
    use exactum_flint::MultiPoly;

    use super::*;

    /// The root, of `y^3 = 5*y - 2`, is the first variable.
    fn in_flint(polynomial: &Compact) -> MultiPoly {
        let term = |digit: &Digit| {
            let exponents =
                [digit.element() as u64, digit.monomial() >> 24, digit.monomial() % 256];
            (exponents, Integer::from(digit.value).shifted_left(48 * digit.place() as u64))
        };
        MultiPoly::from_terms(3, polynomial.0.iter().map(term))
    }

    #[test]
    fn products_and_quotients_agree_with_flint() {
        let mut ring = CompactRing::new(2).unwrap();
        ring.basis.adjoin(3, &[(0, -2), (1, 5)]).unwrap();
        let rule = [([3, 0, 0], 1), ([1, 0, 0], -5), ([0, 0, 0], 2)];
        let rule = MultiPoly::from_terms(3, rule.map(|(powers, c)| (powers, Integer::from(c))));
        let mut rng = fastrand::Rng::with_seed(48);
        for _ in 0..300 {
            let mut random = || {
                let mut terms = vec![(ring.monomial(1, 3).unwrap(), 0, rng.i64(1..9).into())];
                for k in 0..rng.u64(1..18) {
                    let word = [rng.i64(..), rng.i64(-9..9), 1 << 47, -1 << 47][rng.usize(..4)];
                    let monomial =
                        ring.monomial(0, k / 9).unwrap() + ring.monomial(1, k % 3).unwrap();
                    terms.push((
                        monomial,
                        k as usize / 3 % 3,
                        Rational::from(word).pow(rng.i64(1..4)),
                    ));
                }
                Compact::new(terms).unwrap()
            };
            let [a, b, c] = [(); 3].map(|()| random());
            let sum = ring.sum_of_products(&[[&a, &b], [&c, &a]]).unwrap();
            let cofactor = &in_flint(&b) + &in_flint(&c);
            assert_eq!(in_flint(&sum), (&in_flint(&a) * &cofactor).remainder(&rule));
            assert_eq!(in_flint(&ring.quotient(&sum, &a).unwrap()), cofactor);
            let one = Compact::new([(0, 0, Rational::ONE)]).unwrap();
            let beside = ring.sum_of_products(&[[&sum, &one], [&one, &one]]).unwrap();
            assert_eq!(ring.quotient(&beside, &a), None);
        }
    }

    #[test]
    fn an_exponent_or_a_coefficient_that_does_not_fit_is_refused() {
        let ring = CompactRing::new(12).unwrap();
        let power = Compact::new([(ring.monomial(3, 4).unwrap(), 0, Rational::ONE)]).unwrap();
        assert_eq!((ring.monomial(3, 8), ring.sum_of_products(&[[&power, &power]])), (None, None));
        let tall = Compact::new([(0, 0, Rational::from(3).pow(2000))]).unwrap();
        assert_eq!(ring.sum_of_products(&[[&tall, &tall]]), None);
    }
}
