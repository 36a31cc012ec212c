//! A number as it is written: terms by falling degree and then by name, the real ones first.

pub(crate) mod decimal;
mod factors;
pub(crate) mod length;
mod quotients;
mod radicals;
pub(crate) mod simplify;

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::atom::{Atom, Kind};
use super::{Monomial, Number};
use crate::form::Form;
use crate::function::Function;
use crate::limits;
use crate::ring::{Cyclotomic, Rational};
use factors::Factors;

/// One printed term: `scale * monomial * extra`, and times `i` if it is imaginary.
struct Piece {
    scale: Rational,
    monomial: Monomial,
    extra: Extra,
    is_imaginary: bool,
}

enum Extra {
    Nothing,
    /// The cosine of this multiple of `pi`.
    Cosine(Rational),
    /// The function of this name, at this multiple of `pi`.
    Circular(&'static str, Rational),
    /// `exp(pi*i*t)`.
    Turn(Rational),
    Logarithm(Rational),
    Root(Rational, u64),
}

impl Number {
    /// The number as it is held; [`Number::simplify`] comes first where an answer is printed.
    pub(crate) fn form(&self) -> Form {
        if let Some(value) = self.as_rational() {
            return Factors::default().scaled(value);
        }
        let is_denominator = |atom: &Atom, exponent: &Rational| {
            exponent.is_negative() && matches!(atom.kind(), Kind::Base(_))
        };
        let (mut pieces, mut fractions) = (Vec::new(), Vec::new());
        for (denominator, numerator) in self.sum().collect_by(is_denominator) {
            if denominator.is_one() || numerator.terms().len() == 1 {
                for (monomial, coefficient) in numerator.terms() {
                    limits::tick(4);
                    let mut powers: Vec<_> =
                        monomial.factors().iter().chain(denominator.factors()).cloned().collect();
                    powers.sort_unstable();
                    push_pieces(&Monomial::from_reduced(powers), coefficient, &mut pieces);
                }
                continue;
            }
            let content = numerator.content();
            let scale = Rational::new(1, content.denominator());
            let mut factors = limits::deeper(|| Factors::of(&denominator, &Extra::Nothing));
            factors.push(Number::from(numerator).scaled(&scale.recip()).form(), &Rational::ONE);
            fractions.push((
                (false, Reverse(factors.degree.clone()), factors.sort_key()),
                factors.scaled(&scale),
            ));
        }
        let mut terms: Vec<_> = with_logarithms_joined(pieces)
            .into_iter()
            .map(|mut piece| {
                if let Extra::Nothing = piece.extra
                    && let Some((outside, fraction, degree)) =
                        radicals::as_root_of_fraction(&piece.scale, &piece.monomial)
                {
                    (piece.scale, piece.monomial, piece.extra) =
                        (outside, Monomial::ONE, Extra::Root(fraction, degree));
                }
                let mut factors = limits::deeper(|| Factors::of(&piece.monomial, &piece.extra));
                let key = (piece.is_imaginary, Reverse(factors.degree.clone()), factors.sort_key());
                if piece.is_imaginary {
                    factors.push_i();
                }
                (key, factors.scaled(&piece.scale))
            })
            .collect();
        terms.extend(fractions);
        terms.sort_by(|a, b| a.0.cmp(&b.0));
        let reals = terms.partition_point(|((is_imaginary, ..), _)| !is_imaginary);
        let mut terms: Vec<_> = terms.into_iter().map(|(_, form)| form).collect();
        // A complex number stays `a + b*i`, whatever the sign of `a`.
        let leading = if reals == 0 { terms.len() } else { reals };
        Form::lead_with_positive(&mut terms[..leading]);
        match terms.len() {
            0 => Form::integer(0),
            1 => terms.swap_remove(0),
            _ => Form::Sum(terms),
        }
    }
}

fn push_pieces(monomial: &Monomial, coefficient: &Cyclotomic, pieces: &mut Vec<Piece>) {
    let mut push = |scale: Rational, extra, is_imaginary| {
        if !scale.is_zero() {
            pieces.push(Piece { scale, monomial: monomial.clone(), extra, is_imaginary });
        }
    };
    let turned = || coefficient.mul(&Cyclotomic::root_of_unity(&-Rational::half()));
    if let Some((re, im)) = coefficient.as_gaussian() {
        push(re, Extra::Nothing, false);
        push(im, Extra::Nothing, true);
    } else if let Some((real, is_imaginary)) =
        [(coefficient.clone(), false), (turned(), true)].into_iter().find(|(c, _)| c.is_real())
    {
        let cosines = cosines(&real);
        if cosines.len() > 1
            && let Some((scale, name, angle)) = quotients::as_quotient(&real)
        {
            return push(scale, Extra::Circular(name, angle), is_imaginary);
        }
        for (angle, scale) in cosines {
            push(
                scale,
                if angle.is_zero() { Extra::Nothing } else { Extra::Cosine(angle) },
                is_imaginary,
            );
        }
    } else {
        for (angle, scale) in coefficient.entries() {
            match angle.value() {
                _ if angle.is_zero() || angle.is_right() => {
                    push(scale.clone(), Extra::Nothing, angle.is_right())
                }
                turn if scale.is_negative() => {
                    push(-scale, Extra::Turn(turn - Rational::ONE), false)
                }
                turn => push(scale.clone(), Extra::Turn(turn), false),
            }
        }
    }
}

/// The real part, as the coefficients of `cos(t*pi)` for `t` in `[0, 1/2)`.
fn cosines(coefficient: &Cyclotomic) -> BTreeMap<Rational, Rational> {
    let mut cosines = BTreeMap::<Rational, Rational>::new();
    for (angle, scale) in coefficient.entries().iter().filter(|(angle, _)| !angle.is_right()) {
        let angle = angle.value();
        let (angle, scale) = if angle > Rational::half() {
            (Rational::ONE - angle, -scale)
        } else {
            (angle, scale.clone())
        };
        let (angle, scale) = if angle == Rational::new(1, 3) {
            (Rational::ZERO, scale * Rational::half())
        } else {
            (angle, scale)
        };
        *cosines.entry(angle).or_default() += &scale;
    }
    cosines
}

/// Writes `log(2) + log(3)` as `log(6)`, while the argument stays short.
fn with_logarithms_joined(pieces: Vec<Piece>) -> Vec<Piece> {
    /// A longer product is easier to read as its factors.
    const MOST_BITS: u64 = 64;
    let integer_of =
        |atom: &Atom| atom.argument_of(Function::Log).and_then(Number::as_rational).cloned();
    let mut groups = BTreeMap::<(Monomial, bool), Vec<(Rational, Piece)>>::new();
    let mut joined = Vec::new();
    for piece in pieces {
        let mut logarithms = piece
            .monomial
            .factors()
            .iter()
            .filter_map(|(atom, exponent)| integer_of(atom).filter(|_| exponent.is_one()));
        match (logarithms.next(), logarithms.next(), &piece.extra) {
            (Some(integer), None, Extra::Nothing) => {
                let rest = piece
                    .monomial
                    .filtered(|atom, exponent| integer_of(atom).is_none() || !exponent.is_one());
                groups.entry((rest, piece.is_imaginary)).or_default().push((integer, piece));
            }
            _ => joined.push(piece),
        }
    }
    for ((monomial, is_imaginary), group) in groups {
        let scale = group.iter().fold(Rational::ZERO, |scale, (_, piece)| scale.gcd(&piece.scale));
        let argument = group.iter().try_fold(Rational::ONE, |product, (integer, piece)| {
            let times = (&piece.scale / &scale)
                .to_i64()
                .filter(|times| times.unsigned_abs().saturating_mul(integer.bits()) <= MOST_BITS)?;
            Some(product * integer.pow(times)).filter(|product| product.bits() <= MOST_BITS)
        });
        match argument.filter(|_| group.len() > 1) {
            Some(argument) => {
                let (scale, argument) = if argument.numerator().is_one() {
                    (-scale, argument.recip())
                } else {
                    (scale, argument)
                };
                joined.push(Piece {
                    scale,
                    monomial,
                    extra: Extra::Logarithm(argument),
                    is_imaginary,
                });
            }
            None => joined.extend(group.into_iter().map(|(_, piece)| piece)),
        }
    }
    joined
}
