//! Splits the large integers under logarithms and roots by their gcds with the others, so that no
//! relation among them is left to guess.

use exactum_flint::Integer;

use crate::function::Function;
use crate::number::Number;
use crate::number::atom::{Atom, Kind};
use crate::number::functions::exponential::log_of_rational;
use crate::number::rewrite::{Memo, Rewriter};
use crate::ring::Rational;
use crate::{Result, limits};

fn integer_of(atom: &Atom) -> Option<Integer> {
    match atom.kind() {
        Kind::Radicand(value) => Some(value.clone()),
        Kind::Call(Function::Log, argument) => argument.as_rational()?.to_integer(),
        _ => None,
    }
}

impl Number {
    /// An equal number in which the integers under logarithms and roots are coprime.
    pub(super) fn with_coprime_integers(&self) -> Result<Number> {
        let mut number = self.clone();
        loop {
            let integers: Vec<_> = number.tower().iter().filter_map(integer_of).collect();
            // Those that fit a word are primes.
            if integers.iter().all(|integer| integer.bits() <= 64) {
                return Ok(number);
            }
            match (Splitting { memo: Memo::default(), integers }).changed(&number)? {
                Some(finer) => number = finer,
                None => return Ok(number),
            }
        }
    }
}

struct Splitting {
    memo: Memo,
    integers: Vec<Integer>,
}

impl Splitting {
    /// Two or more factors, if the gcds show any.
    fn parts(&self, mut rest: Integer) -> Option<Vec<Rational>> {
        let mut parts = Vec::new();
        for other in &self.integers {
            limits::tick(1 + rest.bits() as usize / 256);
            while let common = rest.gcd(other)
                && !common.is_one()
                && common != rest
            {
                rest = rest.div_floor(&common);
                parts.push(common.into());
            }
        }
        (!parts.is_empty()).then(|| parts.into_iter().chain([rest.into()]).collect())
    }
}

impl Rewriter for Splitting {
    fn memo(&mut self) -> &mut Memo {
        &mut self.memo
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        let large =
            integer_of(atom).filter(|integer| integer.bits() > 64 && !integer.is_negative());
        let Some(parts) = large.and_then(|integer| self.parts(integer)) else {
            return self.rebuilt(atom, exponent);
        };
        Ok(Some(match atom.kind() {
            Kind::Radicand(_) => {
                parts.iter().map(|part| Number::rational_power(part, exponent)).product()
            }
            _ => parts.iter().map(log_of_rational).sum::<Number>().in_place_of_atom(exponent)?,
        }))
    }
}
