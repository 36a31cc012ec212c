//! The rules that pairs are marked under.

use std::time::Duration;

use super::judge::Judge;
use super::{Mark, extract, readings, vectors};
use crate::syntax::Expr;
use crate::syntax::latex::{self, Reading};
use crate::{Error, ErrorKind, Limits, Result};

/// The time for one pair, unless the caller sets another.
const SECONDS: u64 = 3;

/// Marks answers against references, both in LaTeX. It keeps nothing from one pair to the next,
/// and threads may share it.
///
/// ```
/// use exactum::{Marker, Verdict};
/// let strict = Marker::new();
/// assert_eq!(strict.mark(r"\frac13", "0.333").verdict(), Verdict::Different);
/// assert_eq!(strict.mark(r"\sqrt{x^2}", "x").counterexample(), [("x".into(), "-2".into())]);
///
/// let lenient = Marker::new().digits(3)?.assume("x > 0")?;
/// assert_eq!(lenient.mark(r"\frac13", "0.333").verdict(), Verdict::Equal);
/// assert_eq!(lenient.mark(r"\sqrt{x^2}", "x").verdict(), Verdict::Equal);
/// # Ok::<(), exactum::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Marker {
    pub(super) limits: Limits,
    pub(super) tolerance: Option<Expr>,
    pub(super) digits: Option<u32>,
    pub(super) assumptions: Vec<Expr>,
    pub(super) up_to_constant: bool,
    pub(super) same_domain: bool,
    pub(super) decimal_comma: bool,
    extract: bool,
}

/// Marks one pair under the rules of [`Marker::new`].
///
/// ```
/// let mark = exactum::mark(r"\frac{1}{\sqrt2}", r"\sin 45^\circ");
/// assert_eq!(bool::try_from(&mark), Ok(true));
/// ```
pub fn mark(reference: &str, answer: &str) -> Mark {
    Marker::new().mark(reference, answer)
}

impl Default for Marker {
    fn default() -> Marker {
        Marker::new()
    }
}

impl Marker {
    /// Exact comparison, with three seconds for a pair.
    pub fn new() -> Marker {
        let time = Some(Duration::from_secs(SECONDS));
        Marker {
            limits: Limits { time, punctual: true, ..Limits::default() },
            tolerance: None,
            digits: None,
            assumptions: Vec::new(),
            up_to_constant: false,
            same_domain: false,
            decimal_comma: false,
            extract: false,
        }
    }

    /// Where either number has a decimal point, accepts an answer within this share of the
    /// reference, or within this distance of a reference 0.
    ///
    /// # Errors
    /// If it is negative or not finite.
    pub fn tolerance(self, share: f64) -> Result<Marker> {
        if !(share.is_finite() && share >= 0.0) {
            return Err(Error::domain(format!("the tolerance must be at least 0, not {share}")));
        }
        // The decimal that was typed is meant, not the binary number next to it.
        Ok(Marker { tolerance: Some(latex::formula(&format!("{:E}", share.abs()))?), ..self })
    }

    /// Where either number has a decimal point, accepts an answer that agrees with the reference to
    /// so many significant digits.
    ///
    /// # Errors
    /// If that is 0.
    pub fn digits(self, digits: u32) -> Result<Marker> {
        if digits == 0 {
            return Err(Error::domain("the number of digits must be at least 1"));
        }
        Ok(Marker { digits: Some(digits), ..self })
    }

    /// Compares only where a condition in LaTeX holds, such as `x > 0` or `n \in \mathbb{Z}`.
    ///
    /// # Errors
    /// If the text is no condition, or the assumptions cannot hold together.
    pub fn assume(mut self, condition: &str) -> Result<Marker> {
        let reading = Reading { is_answer: true, ..Reading::default() };
        self.assumptions.push(latex::read(condition, reading).0?.condition()?);
        if self.limits.run(|| Judge::new(&self, &[]).is_possible(true.into()))? == Some(false) {
            return Err(Error::domain("the assumptions never hold"));
        }
        Ok(self)
    }

    /// Accepts expressions whose difference is constant, as that of two antiderivatives is.
    pub fn up_to_constant(self, up_to_constant: bool) -> Marker {
        Marker { up_to_constant, ..self }
    }

    /// Requires expressions to be real and finite at the same points.
    pub fn same_domain(self, same_domain: bool) -> Marker {
        Marker { same_domain, ..self }
    }

    /// Takes the last `\boxed`, or else what follows the last "final answer", out of each text.
    pub fn extract(self, extract: bool) -> Marker {
        Marker { extract, ..self }
    }

    /// Reads a comma between two digits as the decimal point.
    pub fn decimal_comma(self, decimal_comma: bool) -> Marker {
        Marker { decimal_comma, ..self }
    }

    /// The limits that each pair is marked under.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The limits, to be changed.
    pub fn limits_mut(&mut self) -> &mut Limits {
        &mut self.limits
    }

    /// The mark of `answer`. Past a limit its verdict is `Unknown`.
    pub fn mark(&self, reference: &str, answer: &str) -> Mark {
        let outcome = self.limits.run(|| {
            let texts = [reference, answer];
            let texts = if self.extract { texts.map(extract::final_answer) } else { texts };
            match vectors::may_not_commute(texts) {
                true => {
                    Mark::unknown("the letters may be vectors or matrices, whose order matters")
                }
                false => readings::mark(self, texts),
            }
        });
        outcome.unwrap_or_else(|stop| match stop.kind() {
            ErrorKind::TimedOut => Mark::unknown(format!("{stop}; a higher time limit may help")),
            _ => Mark::unknown(stop.message()),
        })
    }
}
