//! The images of sets under `mod` and `remainder`: exact, if the divisor is a single number.

use std::cmp::Ordering;

use super::end::End;
use super::piece::Piece;
use super::set::Set;
use crate::Result;
use crate::number::Number;
use crate::ring::Rational;

/// Of `x - m*floor(x/m)`.
pub(super) fn modulo(x: &Set, divisors: &Set) -> Result<Set> {
    x.pairs(divisors, |x, m| {
        let mirrored = by_positive(&x.negated(), &m.negated())?;
        Ok(by_positive(x, m)?.into_iter().chain(mirrored.into_iter().map(|p| p.negated())))
    })
}

/// Of `x - m*round(x/m)`, which does not depend on the sign of `m`.
pub(super) fn remainder(x: &Set, divisors: &Set) -> Result<Set> {
    x.pairs(&divisors.abs()?, |x, divisor| {
        if divisor.upper.sign()?.is_eq() {
            return Ok(Vec::new());
        }
        let half = Number::from(Rational::half());
        let halves = divisor.times(&Piece::point(half.clone()))?;
        let around_zero = |radius: &End| Piece::new(radius.negated(), radius.clone());
        let (Some(a), Some(b), Some(m)) = (x.lower.finite(), x.upper.finite(), divisor.as_point())
        else {
            let is_small = around_zero(&halves.lower).includes(x)?;
            return Ok(vec![if is_small {
                x.clone()
            } else {
                around_zero(&halves.upper.min(&x.abs()?.upper)?)
            }]);
        };
        // An end on a tie may go the other way than its neighbours do.
        let at = |end: &Number| Ok(Piece::point(end - m * (end / m)?.round()?));
        let mut pieces = [a, b].into_iter().map(at).collect::<Result<Vec<_>>>()?;
        if !x.is_point()? {
            let (first, last) = (((a / m)? + &half).floor()?, ((b / m)? - &half).ceil()?);
            let (start, stop, all) = (a - m * &first, b - m * &last, around_zero(&halves.upper));
            pieces.extend(match (last - first).compare(&Number::one())? {
                Ordering::Less => vec![Piece::new(start, stop)],
                Ordering::Equal => vec![Piece::new(start, all.upper), Piece::new(all.lower, stop)],
                Ordering::Greater => vec![all],
            });
        }
        Ok(pieces)
    })
}

/// The remainders by the positive members of `modulus`.
fn by_positive(x: &Piece, modulus: &Piece) -> Result<Vec<Piece>> {
    if modulus.upper.sign()?.is_le() {
        return Ok(Vec::new());
    }
    let all = Piece::new(0, modulus.upper.clone());
    let (Some(a), Some(b), Some(m)) = (x.lower.finite(), x.upper.finite(), modulus.as_point())
    else {
        let is_small = x.lower.sign()?.is_ge() && x.upper.compare(&modulus.lower)?.is_lt();
        return Ok(vec![if is_small { x.clone() } else { all }]);
    };
    if (b - a).compare(m)?.is_ge() {
        return Ok(vec![all]);
    }
    let start = a - m * (a / m)?.floor()?;
    let stop = &start + (b - a);
    Ok(if stop.compare(m)?.is_lt() {
        vec![Piece::new(start, stop)]
    } else {
        vec![Piece::new(0, stop - m), Piece::new(start, End::from(m.clone()))]
    })
}
