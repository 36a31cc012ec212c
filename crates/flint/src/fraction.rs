//! Fractions of any size.

use std::cmp::Ordering;

use flint3_sys::*;

use crate::Integer;
use crate::cost::{self, Call, Cost, Size};

owner! {
    /// A rational number in lowest terms, with a positive denominator.
    Fraction(fmpq): fmpq_init, fmpq_set, fmpq_clear
}
operator!(Fraction: Add add fmpq_add begin_add, Sub sub fmpq_sub begin_add, Mul mul fmpq_mul begin_mul);
negation!(Fraction: fmpq_neg);

impl Fraction {
    /// `None` if the denominator is zero.
    pub fn new(numerator: &Integer, denominator: &Integer) -> Option<Fraction> {
        let _call = numerator.begin_gcd(denominator);
        // SAFETY: owned and fresh; the denominator is not zero.
        let make = |out| unsafe { fmpq_set_fmpz_frac(out, &numerator.0, &denominator.0) };
        (!denominator.is_zero()).then(|| Fraction::made_by(make))
    }

    /// The caller's part is that the two are coprime and the denominator is positive; else
    /// results are not in lowest terms.
    ///
    /// # Panics
    /// If the denominator is not positive.
    #[inline]
    pub fn from_coprime(mut numerator: Integer, mut denominator: Integer) -> Fraction {
        assert!(denominator.signum() > 0, "the denominator must be positive");
        Fraction(fmpq {
            num: std::mem::take(&mut numerator.0),
            den: std::mem::take(&mut denominator.0),
        })
    }

    #[inline]
    pub fn numerator(&self) -> &Integer {
        Integer::view(&self.0.num)
    }

    #[inline]
    pub fn denominator(&self) -> &Integer {
        Integer::view(&self.0.den)
    }

    /// `None` for zero.
    pub fn recip(&self) -> Option<Fraction> {
        let _call = cost::begin(Cost::linear, self.words());
        // SAFETY: owned and fresh; the value is not zero.
        (!self.numerator().is_zero())
            .then(|| Fraction::made_by(|out| unsafe { fmpq_inv(out, &self.0) }))
    }

    methods!(binary:
        /// The largest non-negative fraction of which both are integer multiples.
        gcd fmpq_gcd,
        /// The least of the fractions with the smallest denominator in the closed interval between
        /// the two. Among integers, that is not the one nearest to zero.
        simplest_between fmpq_simplest_between);

    /// The Bernoulli number, with `B(1) = -1/2`.
    ///
    /// # Panics
    /// If the index is above a million.
    pub fn bernoulli(n: u64) -> Fraction {
        let _call = cost::begin(
            |words| Cost::gcd(words).repeated(n / 64),
            cost::words(n.saturating_mul(20)),
        );
        assert!(n <= 1_000_000, "Bernoulli number too large");
        // SAFETY: fresh; the size is bounded.
        Fraction::made_by(|out| unsafe { bernoulli_fmpq_ui(out, n) })
    }
}

impl Size for Fraction {
    #[inline]
    fn words(&self) -> u64 {
        self.numerator().words() + self.denominator().words()
    }

    #[inline]
    fn begin_add(&self, other: &Fraction) -> Call {
        self.begin_with_denominators(other, Cost::linear)
    }

    #[inline]
    fn begin_mul(&self, other: &Fraction) -> Call {
        self.begin_with_denominators(other, Cost::product)
    }
}

impl Fraction {
    /// Only long denominators make arithmetic as dear as a gcd.
    #[inline]
    fn begin_with_denominators(&self, other: &Fraction, plain: impl FnOnce(u64) -> Cost) -> Call {
        let is_long = || self.denominator().words_times(other.denominator()) > cost::FEW_WORDS;
        let cost = |words| if is_long() { Cost::gcd(words) } else { plain(words) };
        cost::begin(cost, self.words_times(other))
    }
}

macro_rules! in_place {
    ($($trait:ident $method:ident $function:ident $begin:ident $requirement:expr),+) => {$(
        impl std::ops::$trait<&Fraction> for Fraction {
            #[inline]
            fn $method(&mut self, other: &Fraction) {
                assert!($requirement(other), "division by zero");
                let _call = self.$begin(other);
                let this = &raw mut self.0;
                // SAFETY: owned; FLINT lets the output be an input, and a divisor is not zero.
                unsafe { $function(this, this, &other.0) }
            }
        }
    )+};
}
in_place!(AddAssign add_assign fmpq_add begin_add |_| true, SubAssign sub_assign fmpq_sub begin_add |_| true,
    MulAssign mul_assign fmpq_mul begin_mul |_| true,
    DivAssign div_assign fmpq_div begin_gcd |divisor: &Fraction| !divisor.numerator().is_zero());

impl From<Integer> for Fraction {
    fn from(integer: Integer) -> Fraction {
        Fraction::from_coprime(integer, Integer::one())
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Fraction) -> bool {
        self.numerator() == other.numerator() && self.denominator() == other.denominator()
    }
}

impl Eq for Fraction {}

impl Ord for Fraction {
    fn cmp(&self, other: &Fraction) -> Ordering {
        // SAFETY: owned.
        unsafe { fmpq_cmp(&self.0, &other.0) }.cmp(&0)
    }
}

impl PartialOrd for Fraction {
    fn partial_cmp(&self, other: &Fraction) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl std::hash::Hash for Fraction {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.numerator(), self.denominator()).hash(state);
    }
}

impl std::fmt::Debug for Fraction {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}/{}", self.numerator(), self.denominator())
    }
}
