//! What a call into FLINT will cost, worked out before it starts.
//!
//! A call cannot be interrupted, and aborts the process if memory runs out. So each wrapper whose
//! work can be large states its cost first, and the thread's [`Guard`] may refuse it by unwinding.

use std::cell::Cell;

/// An estimate. It is meant to err upward, by a small factor in memory and a larger one in time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cost {
    /// For the result and the scratch space.
    pub bytes: u64,
    /// On a processor of today.
    pub nanoseconds: u64,
}

/// Hears of each large call, and of small ones whenever they add up to a large one.
pub struct Guard {
    /// It may unwind, and then the call is not made.
    pub before: fn(Cost),
    pub after: fn(),
}

/// Below this, in bytes or in nanoseconds, a call is small.
const LARGE: u64 = 1 << 20;

/// Operands of up to so many words are not even counted.
pub(crate) const FEW_WORDS: u64 = 32;

thread_local! {
    static GUARD: Cell<Option<&'static Guard>> = const { Cell::new(None) };
    static UNREPORTED: Cell<u64> = const { Cell::new(0) };
}

/// Puts the calls of this thread under a guard.
#[inline]
pub fn set_guard(guard: &'static Guard) {
    GUARD.set(Some(guard));
}

/// Lasts as long as a call does.
#[must_use]
pub(crate) struct Call(Option<&'static Guard>);

impl Call {
    pub(crate) const FREE: Call = Call(None);
}

impl Drop for Call {
    #[inline]
    fn drop(&mut self) {
        if let Some(guard) = self.0 {
            (guard.after)();
        }
    }
}

/// The words that hold so many bits.
#[inline]
pub(crate) fn words(bits: u64) -> u64 {
    bits.div_ceil(64)
}

impl Cost {
    /// So many bytes and nanoseconds for each word.
    #[inline]
    fn each(words: u64, bytes: u64, nanoseconds: u64) -> Cost {
        Cost { bytes: words.saturating_mul(bytes), nanoseconds: words.saturating_mul(nanoseconds) }
    }

    /// A copy or a sum, by the words of its result.
    #[inline]
    pub(crate) fn linear(words: u64) -> Cost {
        Cost::each(words, 8, 2)
    }

    /// A product or a quotient. Fast multiplication needs several times the room of its result.
    #[inline]
    pub(crate) fn product(words: u64) -> Cost {
        Cost::each(words, 64, 200)
    }

    /// A gcd, a change of radix or an elementary function: some dozens of products.
    #[inline]
    pub(crate) fn gcd(words: u64) -> Cost {
        Cost::each(words, 128, 8_000)
    }

    /// The same room, and this many times the time.
    #[inline]
    pub(crate) fn repeated(self, times: u64) -> Cost {
        Cost { nanoseconds: self.nanoseconds.saturating_mul(times.max(1)), ..self }
    }

    /// A special function. Its series grow with the precision, and with arguments below
    /// `2^magnitude` that are too small for an asymptotic formula.
    pub(crate) fn special(bits: u64, magnitude: i64) -> Cost {
        let terms = (1u64 << magnitude.clamp(0, 62)) / 8;
        Cost::gcd(words(bits)).repeated(terms.saturating_add(2 * words(bits)))
    }

    /// Tells the guard. The result must be kept until the call has returned.
    #[inline]
    pub(crate) fn begin(self) -> Call {
        let unreported = UNREPORTED.get().saturating_add(self.bytes.max(self.nanoseconds));
        if unreported < LARGE {
            UNREPORTED.set(unreported);
            return Call::FREE;
        }
        self.report()
    }

    #[cold]
    fn report(self) -> Call {
        UNREPORTED.set(0);
        let guard = GUARD.get().filter(|_| !std::thread::panicking());
        guard.inspect(|guard| (guard.before)(self));
        Call(guard)
    }
}

/// Begins a call whose cost is a function of so many words, unless they are few.
#[inline]
pub(crate) fn begin(cost: impl FnOnce(u64) -> Cost, words: u64) -> Call {
    if words <= FEW_WORDS { Call::FREE } else { cost(words).begin() }
}

/// Begins arithmetic or an elementary function on balls.
#[inline]
pub(crate) fn elementary(bits: u64) -> Call {
    begin(Cost::gcd, words(bits))
}

/// What the cost of arithmetic on a value depends on.
pub(crate) trait Size {
    /// With every coefficient counted at the size of the largest.
    fn words(&self) -> u64;

    /// The words of a product.
    #[inline]
    fn words_times(&self, other: &Self) -> u64 {
        self.words() + other.words()
    }

    #[inline]
    fn begin_add(&self, other: &Self) -> Call {
        begin(Cost::linear, self.words() + other.words())
    }

    #[inline]
    fn begin_mul(&self, other: &Self) -> Call {
        begin(Cost::product, self.words_times(other))
    }

    #[inline]
    fn begin_gcd(&self, other: &Self) -> Call {
        begin(Cost::gcd, self.words_times(other))
    }
}

/// The words of a product of two dense polynomials, each by its length and the bits of a coefficient.
pub(crate) fn dense_product_words(a: (u64, u64), b: (u64, u64)) -> u64 {
    (a.0 + b.0).saturating_mul(words(a.1 + b.1))
}
