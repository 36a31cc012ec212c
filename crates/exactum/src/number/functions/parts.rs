//! Conjugates, real and imaginary parts, moduli and arguments.

use std::cmp::Ordering;

use crate::number::Number;
use crate::number::atom::{Atom, Kind, Nature};
use crate::number::rewrite::{Memo, Rewriter};
use crate::ring::{Cyclotomic, Rational};
use crate::{Error, Result};

impl Number {
    /// The complex conjugate.
    pub fn conj(&self) -> Result<Number> {
        if self.is_evidently_real() {
            Ok(self.clone())
        } else {
            Conjugation::default().rewrite(self)
        }
    }

    /// The real part.
    pub fn re(&self) -> Result<Number> {
        if self.is_evidently_real() {
            return Ok(self.clone());
        }
        Ok((self + self.conj()?).scaled(&Rational::half()).tidied())
    }

    /// The imaginary part, which is real.
    pub fn im(&self) -> Result<Number> {
        if self.is_evidently_real() {
            return Ok(Number::zero());
        }
        Ok(((self.conj()? - self) * Number::i().scaled(&Rational::half())).tidied())
    }

    /// The absolute value.
    pub fn abs(&self) -> Result<Number> {
        if self.is_real().is_true() {
            return Ok(if self.real_sign()?.is_lt() { -self } else { self.clone() });
        }
        if self.decide_zero("whether a number is zero")? {
            return Ok(Number::zero());
        }
        let square = (self * self.conj()?).tidied();
        square
            .denested_power(&Rational::half())
            .map_or_else(|| square.power_off_cut(Nature::Positive, &Rational::half()), Ok)
    }

    /// The argument, in `(-pi, pi]`; 0 for zero.
    pub fn arg(&self) -> Result<Number> {
        if self.decide_zero("whether a number is zero")? {
            return Ok(Number::zero());
        }
        let (re, im) = (self.re()?, self.im()?);
        if re.is_plainly_real() && im.is_plainly_real() && self.size() > 1 {
            im.atan2(&re)
        } else {
            self.log()?.im()
        }
    }

    /// `self/abs(self)`; 0 for zero.
    pub fn sgn(&self) -> Result<Number> {
        if self.is_real().is_true() {
            return self.real_sign().map(|sign: Ordering| Number::from(sign as i64));
        }
        if self.decide_zero("whether a number is zero")? {
            return Ok(Number::zero());
        }
        self / self.abs()?
    }
}

#[derive(Default)]
struct Conjugation(Memo);

impl Rewriter for Conjugation {
    fn memo(&mut self) -> &mut Memo {
        &mut self.0
    }

    fn coefficient(&self, coefficient: &Cyclotomic) -> Option<Cyclotomic> {
        coefficient.as_rational().is_none().then(|| coefficient.conj())
    }

    /// Every function commutes with conjugation off its cut, but for the branches of Lambert's.
    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        if atom.nature() >= Nature::Real {
            return Ok(None);
        } else if atom.is_special() {
            let mirrored = atom.kind().arguments().iter().map(|z| self.rewrite(z));
            if let Some(value) = atom.conjugate_of_branch(&mirrored.collect::<Result<Vec<_>>>()?)? {
                return value.in_place_of_atom(exponent).map(Some);
            }
        }
        let kind = match atom.kind() {
            Kind::Exp(argument) => return self.rewrite(argument)?.scaled(exponent).exp().map(Some),
            Kind::Base(base) => Kind::Base(self.rewrite(base)?.tidied()),
            Kind::Call(function, argument) => {
                Kind::Call(*function, self.rewrite(argument)?.tidied())
            }
            Kind::Held(factor) => Kind::Held(self.rewrite(factor)?.tidied()),
            Kind::Member(family, all) => {
                Kind::Member(*family, all.iter().map(|z| self.rewrite(z)).collect::<Result<_>>()?)
            }
            Kind::Root(set, slot) => {
                let coefficients = set
                    .coefficients()
                    .iter()
                    .map(|c| self.rewrite(c))
                    .collect::<Result<Vec<_>>>()?;
                let root =
                    set.matching_root(coefficients, |bits| set.enclosure(*slot, bits).conj())?;
                return Ok(Some(root.power(exponent.clone())));
            }
            Kind::BlackBox(black_box) if let Some(mirrored) = black_box.conjugate() => {
                Kind::BlackBox(mirrored.into())
            }
            _ => return Err(Error::undecided("the conjugate of a number")),
        };
        Ok(Some(Atom::new(kind).power(exponent.clone())))
    }
}
