//! The special functions at numbers.
//!
//! A call is first made *plain*: it is checked against the poles, moved off the cuts, and becomes
//! an atom. What a user gets is the closed form of that, where the functional equations give one.

mod classical;
mod families;
mod lambert;

use super::atom::{Atom, Kind, Nature};
use super::{Number, Numbers};
use crate::form::Operator;
use crate::function::Function::{self, *};
use crate::function::{Algebra, Constant, Family, Head, Poles, Reals, Record, Symmetry};
use crate::{Error, Result};

/// Gauss's formula and its like are written out for these denominators, where they are short.
const SHORT_DENOMINATORS: [u64; 5] = [1, 2, 3, 4, 6];

macro_rules! functions {
    ($($(#[$doc:meta])* $method:ident $function:ident),+) => {$(
        $(#[$doc])*
        pub fn $method(&self) -> Result<Number> {
            Ok(Plain.call($function, self)?.closed_form())
        }
    )+};
}

macro_rules! families {
    ($($(#[$doc:meta])* $method:ident $family:ident $order:ident),+) => {$(
        $(#[$doc])*
        pub fn $method($order: &Number, argument: &Number) -> Result<Number> {
            Family::$family.of(&[$order.clone(), argument.clone()])
        }
    )+};
}

impl Number {
    functions! {
        /// The logarithm of gamma that is cut along the negative axis only.
        log_gamma LogGamma,
        /// The derivative of the logarithm of gamma.
        digamma Digamma,
        /// `1 + 1/2 + ... + 1/self`, continued to the plane.
        harmonic Harmonic,
        /// The exponential integral, which is real on the negative axis.
        ei Ei,
        /// The logarithmic integral.
        li Li,
        /// The sine integral.
        si Si,
        /// The cosine integral.
        ci Ci,
        /// The hyperbolic sine integral.
        shi Shi,
        /// The hyperbolic cosine integral.
        chi Chi,
        /// The integral of `sin(pi*t^2/2)` from zero.
        fresnel_s FresnelS,
        /// The integral of `cos(pi*t^2/2)` from zero.
        fresnel_c FresnelC,
        /// The principal solution of `w*exp(w) = self`.
        lambert_w LambertW,
        /// The complete elliptic integral of the first kind, of the parameter `m = k^2`.
        elliptic_k EllipticK,
        /// The complete elliptic integral of the second kind, of the parameter `m = k^2`.
        elliptic_e EllipticE
    }

    families! {
        /// Bessel's function of the first kind, of any order.
        bessel_j BesselJ order,
        /// Bessel's function of the second kind.
        bessel_y BesselY order,
        /// The modified Bessel function of the first kind.
        bessel_i BesselI order,
        /// The modified Bessel function of the second kind.
        bessel_k BesselK order,
        /// The derivative of digamma of this order.
        polygamma Polygamma order,
        /// The upper incomplete gamma function.
        gamma_upper GammaUpper s,
        /// Hurwitz's zeta function.
        hurwitz_zeta Hurwitz s,
        /// The polylogarithm, which on its cut is continuous from below.
        polylog Polylog s,
        /// Lambert's function on the branch with this number.
        lambert_w_branch LambertBranch branch
    }

    /// Catalan's constant.
    pub fn catalan() -> Number {
        Atom::new(Kind::Catalan).into()
    }

    /// Without the calls that have one, if the functional equations remove them all.
    pub(super) fn closed_form(self) -> Number {
        let is_short = |z: &Number| {
            let words = z.as_rational().and_then(|z| z.as_words());
            words.is_some_and(|(_, denominator)| SHORT_DENOMINATORS.contains(&denominator))
        };
        let may_have_one = |atom: &Atom| match atom.kind() {
            Kind::Call(Digamma | Harmonic, z) => is_short(z),
            Kind::Call(LogGamma, z) => is_short(z) && z.height() < 8,
            Kind::Call(EllipticK | EllipticE, m) => m.is_plainly_algebraic(),
            Kind::Member(Family::Polylog, all) => {
                is_short(&all[0]) && all[1].is_plainly_algebraic()
            }
            Kind::Member(Family::Polygamma | Family::Hurwitz, all) => all.iter().all(is_short),
            _ => false,
        };
        let is_classical = |atom: &Atom| match atom.kind() {
            Kind::Call(function, _) => {
                !function.record().is_special || matches!(function, Gamma | Zeta)
            }
            kind => !matches!(kind, Kind::Member(..)),
        };
        if self.all_atoms(|atom| !may_have_one(atom)) {
            return self;
        }
        self.by_functional_equations()
            .ok()
            .filter(|value| value.all_atoms(is_classical))
            .unwrap_or(self)
    }

    /// The integer that this is, if it is one and at most `last`.
    fn integer_up_to(&self, last: i64) -> Result<Option<Number>> {
        let gap = (self - Number::from(last))
            .into_integer_if_so("whether an argument is a pole", |re| !re.is_positive())?;
        let is_it = gap.as_rational().is_some_and(|gap| gap.is_integer() && !gap.is_positive());
        Ok(is_it.then(|| gap + Number::from(last)))
    }

    fn is_one_of(&self, poles: Poles) -> Result<bool> {
        let vanishes = |z: Number| z.decide_zero("whether an argument is a pole");
        match poles {
            Poles::Nowhere => Ok(false),
            Poles::At(poles) => poles
                .iter()
                .try_fold(false, |found, pole| Ok(found || vanishes(self - Number::from(*pole))?)),
            Poles::PlusMinusI => vanishes(self * self + Number::one()),
            Poles::ZerosOf(function) => vanishes(function.of(self)?),
            Poles::IntegersUpTo(last) => Ok(self.integer_up_to(last)?.is_some()),
        }
    }

    /// For a real argument, whether it is among those at which the record is real.
    fn place_in(&self, record: &Record) -> Result<Option<bool>> {
        let is_real = match self.is_real().known() {
            None if record.may_meet_cut(&self.enclosure(128), 128) => {
                return Err(Error::undecided("whether an argument lies on a branch cut"));
            }
            is_real => is_real == Some(true),
        };
        let (true, Reals::On(stretch)) = (is_real, record.real_on) else { return Ok(None) };
        stretch.ends().try_fold(Some(true), |inside, (end, side, _)| {
            let sign = (self - end.number()).real_sign()?;
            Ok(inside.map(|inside| inside && sign != side.reverse()))
        })
    }
}

fn pole_of(name: &str) -> Error {
    Error::singular(format!("`{name}` has no finite value here"))
}

/// The arithmetic of numbers, with no search for closed forms of special functions.
pub(super) struct Plain;

impl Plain {
    fn special(&mut self, function: Function, z: Number) -> Result<Number> {
        let record = function.record();
        if z.is_one_of(record.poles())? {
            return Err(pole_of(function.name()));
        }
        let is = |value: i64| z.equals(&value.into()).is_true();
        match function {
            Si | Shi | FresnelS | FresnelC | Li | LambertW | Harmonic if is(0) => {
                return Ok(Number::zero());
            }
            EllipticK | EllipticE if is(0) => return Ok(Constant::Quarters(1).number()),
            EllipticE if is(1) => return Ok(Number::one()),
            LambertW => return lambert::value(&0.into(), z),
            _ if record.symmetry == Symmetry::Odd && z.looks_negative() => {
                return Ok(-Number::from(Plain::atom(
                    Head::Function(function),
                    vec![-&z],
                    z.is_real().is_true(),
                )));
            }
            _ => {}
        }
        self.off_cut(Head::Function(function), vec![z])
    }

    /// The call, whose arguments are none of its poles.
    fn off_cut(&mut self, head: Head, arguments: Vec<Number>) -> Result<Number> {
        let (z, orders) = arguments.split_last().expect("a call has an argument");
        match (z.place_in(head.record())?, head.record().on_cut) {
            (Some(false), Some(formula)) => self.in_call(formula, &arguments),
            (place, _) => {
                let is_real = place == Some(true) && orders.iter().all(|n| n.is_real().is_true());
                Ok(Plain::atom(head, arguments, is_real).into())
            }
        }
    }

    /// `is_real` says that the arguments and the value are.
    fn atom(head: Head, mut arguments: Vec<Number>, is_real: bool) -> Atom {
        let kind = match head {
            Head::Function(function) => Kind::Call(function, arguments.swap_remove(0)),
            Head::Family(family) => Kind::Member(family, arguments),
        };
        Atom::with_nature(kind, if is_real { Nature::Real } else { Nature::Complex })
    }
}

impl Algebra for Plain {
    type Value = Number;

    fn constant(&mut self, constant: Constant) -> Result<Number> {
        Ok(constant.number())
    }

    fn operate(&mut self, operator: Operator, a: &Number, b: &Number) -> Result<Number> {
        Numbers.operate(operator, a, b)
    }

    fn call(&mut self, function: Function, z: &Number) -> Result<Number> {
        match function {
            // Their own rules, by symmetry, would undo those of the equations.
            Erf | Erfc if !z.is_plainly_zero() => Ok(Atom::call(function, z.tidied()).into()),
            LogGamma | Digamma | Harmonic | Ei | Li | Si | Ci | Shi | Chi | FresnelS | FresnelC
            | LambertW | EllipticK | EllipticE => self.special(function, z.tidied()),
            _ => function.of(z),
        }
    }

    fn apply(&mut self, family: Family, arguments: &[Number]) -> Result<Number> {
        self.member(family, arguments.iter().map(Number::tidied).collect())
    }
}
