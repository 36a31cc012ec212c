//! Writing the circular and hyperbolic functions, and their inverses, in `exp` and `log`.

use super::gaussian;
use crate::Result;
use crate::function::Function;
use crate::number::Number;
use crate::number::atom::{Atom, Kind, identical_lists};
use crate::number::rewrite::{Memo, Rewriter};
use crate::ring::Rational;

impl Number {
    pub(in crate::number) fn in_exponentials(&self) -> Result<Number> {
        Lowering::default().rewrite(self)
    }

    /// In exponentials, and with the functional equations of the special functions applied.
    pub(super) fn lowered(&self) -> Result<Number> {
        if self.all_atoms(|atom| !atom.is_special()) {
            return self.in_exponentials()?.with_coprime_integers();
        }
        let number = Parts::default().rewrite(self)?.by_functional_equations()?;
        number.in_exponentials()?.with_coprime_integers()?.by_lambert_equation()
    }
}

/// Removes the atoms for real and imaginary parts, which hide a conjugate.
#[derive(Default)]
struct Parts(Memo);

impl Rewriter for Parts {
    fn memo(&mut self) -> &mut Memo {
        &mut self.0
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        let part = match atom.kind() {
            Kind::Call(Function::Re, z) => z.re()?,
            Kind::Call(Function::Im, z) => z.im()?,
            _ => return self.rebuilt(atom, exponent),
        };
        self.rewrite(&part)?.in_place_of_atom(exponent).map(Some)
    }
}

#[derive(Default)]
struct Lowering(Memo);

impl Rewriter for Lowering {
    fn memo(&mut self) -> &mut Memo {
        &mut self.0
    }

    fn rewrite(&mut self, number: &Number) -> Result<Number> {
        let flat = number.in_one_fraction();
        let number = flat.as_ref().unwrap_or(number);
        let opened = number.with_powers_of_waves_expanded();
        let number = opened.as_ref().unwrap_or(number);
        Ok(self.changed(number)?.unwrap_or_else(|| number.clone()))
    }

    fn changed_arguments(&mut self, atom: &Atom) -> Result<Option<Vec<Number>>> {
        let old = atom.kind().arguments();
        let new = old.iter().map(|argument| self.rewrite(argument)).collect::<Result<Vec<_>>>()?;
        Ok((!identical_lists(old, &new)).then_some(new))
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        if let Kind::Base(base) = atom.kind()
            && exponent.is_integer()
            && exponent.is_negative()
            && let Some(power) = self
                .rewrite(base)?
                .cheap_inverse()
                .and_then(|inverse| inverse.expanded_if_short(&-exponent))
        {
            return Ok(Some(power));
        }
        if !matches!(atom.kind(), Kind::Call(..) | Kind::Held(_)) {
            return self.rebuilt(atom, exponent);
        }
        if !exponent.is_one() {
            return self
                .image(atom, &Rational::ONE)?
                .map(|value| value.in_place_of_atom(exponent))
                .transpose();
        }
        let value = match atom.kind() {
            Kind::Call(
                f @ (Function::Sin | Function::Cos | Function::Sinh | Function::Cosh),
                z,
            ) => {
                return self.rewrite(z)?.by_definition(*f).map(Some);
            }
            Kind::Call(Function::Atan, z) if z.as_rational().is_some() => {
                return Ok(z.as_rational().map(gaussian::arctangent));
            }
            Kind::Call(function, z) if function.is_inverse() => z.by_definition(*function)?,
            Kind::Call(part @ (Function::Re | Function::Im), z) => part.of(z)?,
            Kind::Held(z) => z.clone(),
            // The logarithm of what turns out to be a Gaussian rational holds an arctangent.
            _ => match self.rebuilt(atom, exponent)? {
                Some(value) => value,
                None => return Ok(None),
            },
        };
        self.rewrite(&value).map(Some)
    }
}
