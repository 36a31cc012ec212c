//! Writing a number as `a + b*i` in atoms that are all real.

use crate::Result;
use crate::function::Function;
use crate::number::Number;
use crate::number::atom::{Atom, Kind, Nature};
use crate::number::rewrite::{Memo, Rewriter};
use crate::ring::Rational;

impl Number {
    pub(in crate::number) fn rectangular(&self) -> Result<Number> {
        Rectangular(Memo::default(), true).rewrite(self)
    }

    /// The same, with the parts of inverse functions left as `re(..)` and `im(..)`.
    pub(in crate::number) fn briefly_rectangular(&self) -> Result<Number> {
        Rectangular(Memo::default(), false).rewrite(self)
    }

    /// With `i` as the only root of unity.
    pub(in crate::number) fn with_roots_of_unity_as_cosines(&self) -> Number {
        let plain = self.with_small_roots_of_unity_as_radicals();
        let sum = plain.sum();
        let terms = sum.terms().iter().map(|term @ (monomial, coefficient)| {
            if coefficient.as_gaussian().is_some() || coefficient.is_real() {
                return term.clone().into();
            }
            let roots = coefficient.entries().iter().map(|(angle, scale)| {
                let part = |function| {
                    Number::from(Atom::call(function, Number::pi().scaled(&angle.value())))
                };
                match angle.is_zero() || angle.is_right() {
                    true => Number::root_of_unity(&angle.value()).scaled(scale),
                    false => {
                        (part(Function::Cos) + part(Function::Sin) * Number::i()).scaled(scale)
                    }
                }
            });
            roots.sum::<Number>() * Number::from(monomial.clone())
        });
        terms.sum()
    }
}

/// With whether inverse functions are written out.
struct Rectangular(Memo, bool);

impl Rectangular {
    fn parts(&mut self, number: &Number) -> Result<(Number, Number)> {
        let number = self.rewrite(number)?.with_small_roots_of_unity_as_radicals();
        Ok((number.re()?, number.im()?))
    }
}

impl Rewriter for Rectangular {
    fn memo(&mut self) -> &mut Memo {
        &mut self.0
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        let is_written_real = atom.kind().arguments().iter().all(Number::is_plainly_real);
        if atom.nature() >= Nature::Real
            && (is_written_real
                || !matches!(atom.kind(), Kind::Base(_) | Kind::Call(Function::Log, _)))
        {
            return Ok(None);
        }
        let complex = |re: Number, im: Number| re + im * Number::i();
        let turn = |angle: Number| Ok::<_, crate::Error>(complex(angle.cos()?, angle.sin()?));
        let norm = |x: &Number, y: &Number| (x * x + y * y).tidied().without_squares_of_cosines();
        let value = match atom.kind() {
            Kind::Exp(argument) => {
                let (x, y) = self.parts(&argument.scaled(exponent))?;
                return Ok(Some(x.exp()? * turn(y)?));
            }
            Kind::Base(base) => {
                let (x, y) = self.parts(base)?;
                return Ok(Some(match exponent.is_integer() && exponent.is_negative() {
                    _ if y.is_zero().is_true() => x.pow_rational(exponent)?,
                    true => {
                        norm(&x, &y).nonzero_power(exponent)?
                            * complex(x, -y).pow_rational(&-exponent)?
                    }
                    false => {
                        norm(&x, &y).pow_rational(&(exponent * Rational::half()))?
                            * turn(y.atan2(&x)?.scaled(exponent))?
                    }
                }));
            }
            _ if exponent.is_negative() => {
                let (x, y) = self.parts(&atom.clone().into())?;
                return Ok(Some(
                    norm(&x, &y).nonzero_power(exponent)?
                        * complex(x, -y).pow_rational(&-exponent)?,
                ));
            }
            Kind::Call(Function::Log, argument) => match self.parts(argument)? {
                (x, y) if y.is_zero().is_true() => x.log()?,
                (x, y) => complex(norm(&x, &y).log()?.scaled(&Rational::half()), y.atan2(&x)?),
            },
            Kind::Call(Function::Sin, argument) => {
                let (x, y) = self.parts(argument)?;
                complex(x.sin()? * y.cosh()?, x.cos()? * y.sinh()?)
            }
            Kind::Call(Function::Cos, argument) => {
                let (x, y) = self.parts(argument)?;
                complex(x.cos()? * y.cosh()?, -x.sin()? * y.sinh()?)
            }
            Kind::Call(function @ (Function::Sinh | Function::Cosh), argument) => {
                let (x, y) = self.parts(argument)?;
                let (own, other) = if *function == Function::Sinh {
                    (x.sinh()?, x.cosh()?)
                } else {
                    (x.cosh()?, x.sinh()?)
                };
                complex(own * y.cos()?, other * y.sin()?)
            }
            Kind::Call(function, z) if function.is_inverse() && self.1 => {
                self.rewrite(&z.by_definition(*function)?)?
            }
            Kind::Held(argument) => self.rewrite(argument)?,
            _ => {
                // Of two conjugates, the one above the real line names the parts of both.
                let (own, is_below) = (
                    Number::from(atom.clone()),
                    match atom.kind() {
                        Kind::Call(_, z) => z.enclosure(64),
                        _ => atom.enclosure(64),
                    }
                    .im()
                    .is_negative(),
                );
                let upper = if is_below { own.conj()? } else { own };
                let part = |function| Number::from(Atom::call(function, upper.clone()));
                complex(
                    part(Function::Re),
                    if is_below { -part(Function::Im) } else { part(Function::Im) },
                )
            }
        };
        value.pow_rational(exponent).map(Some)
    }
}
