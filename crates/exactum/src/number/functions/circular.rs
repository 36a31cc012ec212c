//! The circular and hyperbolic functions. They stay atoms of their own, so that real numbers look
//! real; only the zero test writes them as exponentials.

use super::power::leans_left;
use crate::Result;
use crate::effort::EXPANDED_MULTIPLE;
use crate::function::Function;
use crate::number::Number;
use crate::number::atom::{Atom, Kind, Nature};
use crate::ring::{Cyclotomic, Rational};

impl Number {
    /// The sine.
    pub fn sin(&self) -> Result<Number> {
        self.shifted_cosine(Rational::new(-1, 2))
    }

    /// The cosine.
    pub fn cos(&self) -> Result<Number> {
        self.shifted_cosine(Rational::ZERO)
    }

    /// The tangent.
    pub fn tan(&self) -> Result<Number> {
        self.sin()? / self.cos()?
    }

    /// The cotangent.
    pub fn cot(&self) -> Result<Number> {
        self.cos()? / self.sin()?
    }

    /// The secant.
    pub fn sec(&self) -> Result<Number> {
        self.cos()?.recip()
    }

    /// The cosecant.
    pub fn csc(&self) -> Result<Number> {
        self.sin()?.recip()
    }

    /// The hyperbolic sine.
    pub fn sinh(&self) -> Result<Number> {
        self.hyperbolic_atom(Function::Sinh)
            .map_or_else(|| Ok(-Number::i() * (self * Number::i()).sin()?), Ok)
    }

    /// The hyperbolic cosine.
    pub fn cosh(&self) -> Result<Number> {
        self.hyperbolic_atom(Function::Cosh).map_or_else(|| (self * Number::i()).cos(), Ok)
    }

    /// Off both axes, and with no multiple of `pi*i` to take out, the function stays as it was written.
    fn hyperbolic_atom(&self, function: Function) -> Option<Number> {
        let (z, turned) = (self.tidied(), (self * Number::i()).tidied());
        if z.is_plainly_real()
            || turned.is_plainly_real()
            || !turned.split_multiple_of_pi().0.is_zero()
        {
            return None;
        }
        if let Ok(Some((odd, even))) = z.closed_forms(true) {
            return Some(if function == Function::Sinh { odd } else { even });
        }
        let negate = z.looks_negative();
        let value = Number::from(Atom::call(function, if negate { -z } else { z }));
        Some(if negate && function == Function::Sinh { -value } else { value })
    }

    /// The hyperbolic tangent.
    pub fn tanh(&self) -> Result<Number> {
        self.sinh()? / self.cosh()?
    }

    /// `cos(self + shift*pi)`.
    fn shifted_cosine(&self, shift: Rational) -> Result<Number> {
        if let Some(reduced) = self.without_huge_turns(Number::pi) {
            return reduced.shifted_cosine(shift);
        }
        let (multiple, rest) = self.tidied().split_multiple_of_pi();
        let angle = &multiple + &shift;
        if rest.is_plainly_zero() {
            return Ok(cosine_of_rational_angle(&angle));
        }
        // Whole quarter turns exchange the sine and the cosine; any other multiple stays inside.
        let quarters = &angle + &angle;
        let (quarters, rest) =
            if quarters.is_integer() { (quarters, rest) } else { (&shift + &shift, self.tidied()) };
        let quarter = quarters.numerator().mod_word(4);
        let value = rest.sine_or_cosine(quarter % 2 == 1)?;
        Ok(if quarter == 1 || quarter == 2 { -value } else { value })
    }

    /// The rational `q` and the rest, with `self = q*pi + rest`.
    fn split_multiple_of_pi(&self) -> (Rational, Number) {
        let is_pi = |factors: &[(Atom, Rational)]| matches!(factors, [(atom, e)] if e.is_one() && matches!(atom.kind(), Kind::Pi));
        let sum = self.sum();
        let term = sum.terms().iter().find(|(monomial, _)| is_pi(monomial.factors()));
        match term.and_then(|(_, coefficient)| coefficient.as_gaussian()) {
            Some((multiple, _)) => (multiple.clone(), self - Number::pi().scaled(&multiple)),
            None => (Rational::ZERO, self.clone()),
        }
    }

    fn sine_or_cosine(&self, sine: bool) -> Result<Number> {
        let turned = if self.is_plainly_real() {
            None
        } else {
            Some(-Number::i() * self).filter(Number::is_plainly_real)
        };
        let hyperbolic = turned.is_some();
        let argument = turned.unwrap_or_else(|| self.clone());
        let negate = argument.looks_negative();
        let argument = if negate { -argument } else { argument };
        let value = match argument.closed_forms(hyperbolic)? {
            Some((odd, _)) if sine => odd,
            Some((_, even)) => even,
            None => {
                let functions = if hyperbolic {
                    [Function::Cosh, Function::Sinh]
                } else {
                    [Function::Cos, Function::Sin]
                };
                Atom::call(functions[usize::from(sine)], argument).into()
            }
        };
        let value = if sine && negate { -value } else { value };
        Ok(if sine && hyperbolic { value * Number::i() } else { value })
    }

    /// The sine and cosine, or their hyperbolic kin, of a real number that an inverse function gave.
    fn closed_forms(&self, hyperbolic: bool) -> Result<Option<(Number, Number)>> {
        let is_log = |factors: &[(Atom, Rational)]| matches!(factors, [(atom, e)] if e.is_one() && atom.argument_of(Function::Log).is_some());
        if hyperbolic
            && self
                .sum()
                .terms()
                .iter()
                .all(|(monomial, c)| is_log(monomial.factors()) && c.as_rational().is_some())
        {
            let (up, down) = (self.exp()?, (-self).exp()?);
            return Ok(Some((
                (&up - &down).scaled(&Rational::half()),
                (up + down).scaled(&Rational::half()),
            )));
        }
        let Some((atom, multiple)) = self.as_multiple_of_atom() else { return Ok(None) };
        let (Kind::Call(function, x), Some(multiple)) = (atom.kind(), multiple.to_i64()) else {
            return Ok(None);
        };
        if multiple.abs() > EXPANDED_MULTIPLE {
            return Ok(None);
        }
        // Each holds off the cuts of the inverse function, which is where its atom exists.
        let one = Number::one();
        let over_root = |square: Number| {
            square.pow_rational(&Rational::new(-1, 2)).map(|even| (x * &even, even))
        };
        let (odd, even) = match (function, hyperbolic) {
            (Function::Asin, false) => (x.clone(), (one - x * x).sqrt()?),
            (Function::Acos, false) => ((one - x * x).sqrt()?, x.clone()),
            (Function::Atan, false) => over_root(one + x * x)?,
            (Function::Asinh, true) => (x.clone(), (one + x * x).sqrt()?),
            (Function::Acosh, true) if atom.nature() == Nature::Complex => {
                ((x + &one).sqrt()? * (x - one).sqrt()?, x.clone())
            }
            (Function::Acosh, true) => ((x * x - one).sqrt()?, x.clone()),
            (Function::Atanh, true) => over_root(one - x * x)?,
            _ => return Ok(None),
        };
        let odd = if multiple < 0 { -odd } else { odd };
        let cross = if hyperbolic { odd.clone() } else { -&odd };
        let add_once =
            |(s, c): (Number, Number), _| (&s * &even + &c * &odd, c * &even + s * &cross);
        Ok(Some((1..multiple.abs()).fold((odd.clone(), even.clone()), add_once)))
    }

    /// Picks one of `x` and `-x` by a quick look, for functions that are odd or even.
    pub(in crate::number) fn looks_negative(&self) -> bool {
        if let Some(value) = self.as_rational() {
            return value.is_negative();
        }
        if let Some(sign) = self.rough().and_then(|rough| rough.sign()) {
            return sign.is_lt();
        }
        leans_left(&self.enclosure(64))
    }
}

/// `cos(angle*pi)`.
fn cosine_of_rational_angle(angle: &Rational) -> Number {
    let root = Cyclotomic::root_of_unity(angle);
    let cosine =
        (Number::from(root.conj()) + Number::from(root)).scaled(&Rational::half()).tidied();
    cosine.with_small_roots_of_unity_as_radicals()
}
