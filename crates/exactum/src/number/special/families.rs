//! The functions with an order, at numbers.

use super::{Plain, lambert, pole_of};
use crate::function::Family::{self, *};
use crate::function::{Algebra, Function, Head};
use crate::number::Number;
use crate::number::atom::{Atom, Kind, Nature};
use crate::number::equations::{LONGEST_RECURRENCE, elementary};
use crate::ring::Rational;
use crate::{Error, Result, limits};

/// FLINT's time grows with the square of the count.
const MOST_DERIVATIVES_OF_ZETA: i64 = 200;

fn has_positive_real_part(z: &Number) -> Result<bool> {
    Ok(z.re()?.real_sign()?.is_gt())
}

impl Family {
    /// The first order, as an integer if it must be one.
    pub(crate) fn check_index(self, order: &Number) -> Result<Number> {
        if !matches!(self, Polygamma | LambertBranch | ZetaDerivative) {
            return Ok(order.clone());
        }
        match order.index(self.name())? {
            index if index.is_negative() && self != LambertBranch => {
                Err(Error::domain(format!("the index of `{}` must not be negative", self.name())))
            }
            index => Ok(index.into()),
        }
    }
}

impl Plain {
    pub(super) fn member(&mut self, family: Family, mut all: Vec<Number>) -> Result<Number> {
        let last = all.len() - 1;
        all[0] = family.check_index(&all[0])?;
        all[last - 1] =
            all[last - 1].clone().into_integer_if_so("whether an order is an integer", |_| true)?;
        let is_at_pole = all[last].is_one_of(family.record().poles())?;
        if is_at_pole {
            all[last] = all[last].nearest_integer()?.into();
        }
        let (order, z) = (&all[last - 1], &all[last]);
        if matches!(family, Hurwitz | ZetaDerivative) && order.identical(&Number::one()) {
            return Err(pole_of("zeta"));
        } else if is_at_pole && family != Hurwitz {
            return self.at_pole(family, &all)?.ok_or_else(|| pole_of(family.name()));
        } else if let Some(value) = elementary(self, family, &all)? {
            return Ok(value);
        }
        match family {
            BesselJ | BesselI => self.bessel(family, all),
            BesselY | BesselK | Polygamma | GammaUpper => self.off_cut(Head::Family(family), all),
            Hurwitz if is_at_pole && !has_positive_real_part(&-order)? => Err(pole_of("zeta")),
            Hurwitz | ZetaDerivative => self.zeta(family, all),
            Polylog if z.is_zero().is_true() => Ok(Number::zero()),
            Polylog if z.equals(&(-1).into()).is_true() => {
                self.at("(2^(1 - x) - 1)*zeta(x)", order)
            }
            Polylog => self.off_cut(Head::Family(family), all),
            LambertBranch => lambert::value(order, z.clone()),
        }
    }

    /// The value that some orders have where the others have none.
    fn at_pole(&mut self, family: Family, all: &[Number]) -> Result<Option<Number>> {
        let order = &all[0];
        let is_whole = order.as_rational().is_some_and(Rational::is_integer);
        Ok(match family {
            BesselJ | BesselI if is_whole => Some(i64::from(order.is_plainly_zero()).into()),
            BesselJ | BesselI => has_positive_real_part(order)?.then(Number::zero),
            // There it is a multiple of the first kind.
            BesselY => {
                (order + Number::from(Rational::half())).integer_up_to(0)?.map(|_| Number::zero())
            }
            GammaUpper if has_positive_real_part(order)? => Some(order.gamma()?),
            Polylog if has_positive_real_part(&(order - Number::one()))? => Some(order.zeta()?),
            LambertBranch => order.is_plainly_zero().then(Number::zero),
            BesselK | Polygamma | GammaUpper | Hurwitz | ZetaDerivative | Polylog => None,
        })
    }

    /// Of the first kind.
    fn bessel(&mut self, family: Family, all: Vec<Number>) -> Result<Number> {
        let (order, z) = (&all[0], &all[1]);
        // For an integer order it is entire, and even or odd.
        if let Some(n) = order.as_rational().filter(|n| n.is_integer() && z.looks_negative()) {
            return Ok(Number::root_of_unity(n) * self.bessel(family, vec![order.clone(), -z])?);
        }
        // The first positive zero lies beyond the order.
        let (n, x) = (order.enclosure(64), z.enclosure(64));
        if all.iter().all(Number::is_plainly_real)
            && x.re().is_positive()
            && x.re().is_less_than(n.re())
        {
            return Ok(Atom::with_nature(Kind::Member(family, all), Nature::Positive).into());
        }
        self.off_cut(Head::Family(family), all)
    }

    /// The first terms of the series are taken out until `a` is off the cut.
    fn zeta(&mut self, family: Family, mut all: Vec<Number>) -> Result<Number> {
        let last = all.len() - 1;
        let times = if family == Hurwitz {
            Some(0)
        } else {
            all[0].as_rational().and_then(Rational::to_i64)
        };
        let times = times.filter(|times| *times <= MOST_DERIVATIVES_OF_ZETA).ok_or_else(|| {
            Error::limit(format!(
                "`zeta` is differentiated at most {MOST_DERIVATIVES_OF_ZETA} times"
            ))
        })?;
        let (s, a) = (all[last - 1].clone(), all[last].clone());
        let whole = s.as_rational().and_then(Rational::to_i64);
        let is_real = a.place_in(family.record())?.is_some();
        match whole {
            Some(0) if times == 1 => {
                return self.at("log_gamma(x) - log(2*pi)/2", &a).map(Number::closed_form);
            }
            // At the trivial zeros, by the functional equation.
            Some(n @ ..0) if times == 1 && n % 2 == 0 && a.identical(&Number::one()) => {
                return self.at("gamma(1 - x)*zeta(1 - x)*(2*pi*i)^x/2", &s);
            }
            // It has no cut then.
            Some(2..) if times == 0 && !a.is_one_of(family.record().poles())? => {
                return Ok(Plain::atom(Head::Family(family), all, is_real).into());
            }
            _ => {}
        }
        let mut first = Number::zero();
        if is_real && a.real_sign()?.is_le() {
            let count = (-&a).floor_and_exactness()?.0.to_i64().filter(|n| *n < LONGEST_RECURRENCE);
            let count = count.ok_or_else(|| {
                Error::limit("the second argument of `zeta` is too far below zero")
            })?;
            for k in 0..=count {
                limits::tick(16);
                let base = &a + Number::from(k);
                let weight = if times == 0 {
                    Number::one()
                } else {
                    (-Function::Log.of(&base)?).powi(times)?
                };
                first += base.pow(&-&s)? * weight;
            }
            all[last] = a + Number::from(count + 1);
            return Ok(first + self.member(family, all)?);
        }
        self.off_cut(Head::Family(family), all)
    }
}

impl Atom {
    /// The conjugate of a call that may lie on its cut, or whose branch changes. `mirrored` are
    /// the conjugates of its arguments. `None` for any other atom.
    pub(in crate::number) fn conjugate_of_branch(
        &self,
        mirrored: &[Number],
    ) -> Result<Option<Number>> {
        let (family, z) = match self.kind() {
            Kind::Call(Function::LambertW, z) => (LambertBranch, z),
            Kind::Member(family @ (LambertBranch | GammaUpper | Polylog), all) => {
                (*family, &all[1])
            }
            _ => return Ok(None),
        };
        let record = if family == LambertBranch { Function::Log.record() } else { family.record() };
        let is_on_cut = z.place_in(record)? == Some(false);
        let arguments =
            if mirrored.len() == 1 { &[Number::zero(), mirrored[0].clone()] } else { mirrored };
        // On a cut, the conjugate is the value on the other side.
        let formula = match family {
            LambertBranch if is_on_cut => "lambert_w(-n - 1, x)",
            LambertBranch => "lambert_w(-n, x)",
            _ if !is_on_cut => return Ok(None),
            Polylog => "polylog(n, x) + 2*pi*i*log(x)^(n - 1)/gamma(n)",
            _ => "exp(-2*pi*i*n)*gamma_upper(n, x) + 2*pi*i*exp(-pi*i*n)/gamma(1 - n)",
        };
        Plain.in_call(formula, arguments).map(Some)
    }
}
