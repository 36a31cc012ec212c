//! The search for the shortest way to write a number. Every form that it tries is proved equal.

use exactum_flint::{Ball, Integer};

use crate::effort::GUESSING_BITS;
use crate::function::Function;
use crate::number::atom::{Atom, Kind, Nature};
use crate::number::decide::integer_relations;
use crate::number::rewrite::{Memo, Rewriter};
use crate::number::{Number, Repr, factor_formally};
use crate::ring::{Cyclotomic, Rational};
use crate::{Result, limits};

/// Tidying is optional, so it gets little precision and leaves large numbers alone.
const MOST_BITS: u64 = 2048;
const MOST_ATOMS: usize = 40;
const MOST_TERMS: usize = 400;
/// The text of a chain of quotients can double with each level.
const DEEPEST_PRINTED: u32 = 12;

impl Number {
    /// An equal number in the simplest form that is found; a number proved rational is `p/q`.
    pub fn simplify(&self) -> Number {
        match self.repr() {
            Repr::Sparse(sparse) if !sparse.is_final => {
                let simplest = || limits::expanding(|| Simplifier::default().simplest(self));
                limits::with_precision_cap(MOST_BITS, simplest)
            }
            _ => self.clone(),
        }
    }

    /// The value, if it is proved to be rational.
    pub(crate) fn to_rational(&self) -> Option<Rational> {
        let number = self.tidied();
        if number.as_rational().is_some() || number.is_in_normal_form() || number.holds_integral() {
            return number.as_rational().cloned();
        }
        let start = 128 + 4 * number.height().min(4096);
        let size = number.enclosure(64).magnitude().clamp(0, 4096) as u64;
        let guess = number.precisions(start + 2 * size).take(2).find_map(|bits| {
            let ball = number.enclosure(bits);
            ball.im().contains_zero().then(|| simplest_rational(ball.re(), bits))?
        });
        let guess =
            guess.or_else(|| number.enclosure(start).contains_zero().then_some(Rational::ZERO))?;
        number.equals(&guess.clone().into()).is_true().then_some(guess)
    }

    /// Writes the roots of unity of order 3, 6, 8, 12 and 24 with square roots.
    pub(in crate::number) fn with_small_roots_of_unity_as_radicals(&self) -> Number {
        let is_small = |c: &Cyclotomic| c.order().is_some_and(|order| order > 2 && 12 % order == 0);
        let sum = self.sum();
        if !sum.terms().iter().any(|(_, coefficient)| is_small(coefficient)) {
            return self.clone();
        }
        let root = |n: i64| Number::rational_power(&n.into(), &Rational::half());
        let eighth = (Number::one() + Number::i()) * root(2).scaled(&Rational::half());
        let twelfth = (root(3) + Number::i()).scaled(&Rational::half());
        let in_radicals = |(angle, scale): &(crate::ring::Angle, Rational)| {
            // An angle of k/12 is k/4 - k/6.
            let k = (angle.value() * Rational::from(12)).to_i64().unwrap_or(0) as usize;
            let factors = std::iter::repeat_n(&eighth, k % 8)
                .chain(std::iter::repeat_n(&twelfth, (12 - k) % 12));
            factors.product::<Number>().scaled(scale)
        };
        let terms =
            sum.terms().iter().map(|term @ (monomial, coefficient)| match is_small(coefficient) {
                true => {
                    coefficient.entries().iter().map(in_radicals).sum::<Number>()
                        * Number::from(monomial.clone())
                }
                false => term.clone().into(),
            });
        terms.sum()
    }

    /// As `a + b*sqrt(c)` with rational `a`, `b` and `c`, if it is proved to be that.
    fn as_quadratic(&self) -> Option<Number> {
        let ball = self.enclosure(2 * GUESSING_BITS);
        if ball.magnitude().abs() > 32 || ball.accuracy() < 3 * GUESSING_BITS as i64 / 2 {
            return None;
        }
        let powers = [1.into(), ball.clone(), ball.mul(&ball, 2 * GUESSING_BITS)];
        let [c, b, a]: [Integer; 3] =
            integer_relations(&powers, GUESSING_BITS).pop()?.try_into().ok()?;
        let scale = (!a.is_zero()).then(|| Rational::from(a.shifted_left(1)).recip())?;
        let radical = Number::from(&b * &b - (a * c).shifted_left(2)).sqrt().ok()?;
        let mut roots = [&radical, &-&radical]
            .map(|radical| (radical - Number::from(b.clone())).scaled(&scale))
            .into_iter();
        roots.find(|root| {
            root.enclosure(GUESSING_BITS).overlaps(&ball) && root.equals(self).is_true()
        })
    }

    /// Whether `i` shows in the printed form.
    fn shows_i(&self) -> bool {
        let has_i = |number: &Number| {
            number.sum().terms().iter().any(|(_, coefficient)| !coefficient.is_real())
        };
        has_i(self) || self.tower().iter().any(|atom| atom.kind().arguments().iter().any(has_i))
    }
}

/// The fraction with the least denominator in a ball, if it is too simple to be there by chance.
pub(in crate::number) fn simplest_rational(ball: &Ball, bits: u64) -> Option<Rational> {
    /// A guess that fits with fewer bits to spare is likely chance, and not worth a proof.
    const SPARE_BITS: i64 = 24;
    if ball.is_exact() {
        return ball.midpoint_fraction(4 * bits).map(Rational::from);
    }
    let room = ball.radius().magnitude().saturating_neg().clamp(0, 2 * bits as i64) - SPARE_BITS;
    if room < 0 || ball.contains_zero() {
        return (room >= 0).then_some(Rational::ZERO);
    }
    let middle = ball.midpoint_fraction(4 * bits)?;
    let (mut top, mut bottom) = (middle.numerator().clone(), middle.denominator().clone());
    let (mut previous, mut current) =
        ((Integer::zero(), Integer::one()), (Integer::one(), Integer::zero()));
    while !bottom.is_zero() {
        limits::tick(1);
        let quotient = top.div_floor(&bottom);
        let next = (&quotient * &current.0 + &previous.0, &quotient * &current.1 + &previous.1);
        if 2 * next.1.bits() as i64 > room {
            break;
        }
        (previous, current) = (current, next);
        (top, bottom) = (bottom.clone(), top - quotient * bottom);
    }
    let candidate = (!current.1.is_zero()).then(|| Rational::new(current.0, current.1))?;
    ball.overlaps(&candidate.enclosure(2 * bits)).then_some(candidate)
}

/// Simplifies the arguments of each atom, and applies its function to them anew.
#[derive(Default)]
struct Simplifier(Memo);

impl Simplifier {
    fn simplest(&mut self, number: &Number) -> Number {
        let number = number.tidied();
        let is_shorter =
            |flat: &Number| flat.size() <= MOST_TERMS || number.depth() > DEEPEST_PRINTED;
        let number = number.in_one_fraction().filter(is_shorter).unwrap_or(number);
        if number.is_in_normal_form() || number.holds_integral() {
            return number;
        }
        if let Some(value) = number.to_rational() {
            return value.into();
        }
        if number.size() > MOST_TERMS || number.tower().len() > MOST_ATOMS {
            return number;
        }
        let is_real = number.shows_i() && number.is_real().is_true();
        let was_real = is_real || !number.shows_i();
        let cost = |form: &Number| {
            let length =
                form.form().into_text().len() + 16 * usize::from(form.has_small_root_of_unity());
            if was_real && form.shows_i() { 4 * length + 60 } else { length }
        };
        let start = self.rewrite(&number).unwrap_or_else(|_| number.clone());
        let mut best = (cost(&number), number);
        let mut consider = |form: Option<Number>| {
            for form in form
                .into_iter()
                .flat_map(|form| [form.with_small_roots_of_unity_as_radicals(), form])
            {
                let form_cost = cost(&form);
                if form.size() <= MOST_TERMS && form_cost < best.0 {
                    best = (form_cost, form);
                }
            }
            best.1.clone()
        };
        let mut current = consider(Some(start));
        if is_real {
            consider(current.briefly_rectangular().and_then(|form| form.re()).ok());
            current = consider(current.rectangular().and_then(|form| form.re()).ok());
        }
        if current.is_in_normal_form() {
            return current;
        }
        current = consider(current.cancelled().ok().flatten());
        for (square, other, sign) in PYTHAGOREAN {
            let form = Pythagorean { memo: Memo::default(), square, other, sign }
                .changed(&current)
                .ok()
                .flatten();
            current = consider(form.map(|form| form.cancelled().ok().flatten().unwrap_or(form)));
        }
        if current.tower().len() > 1 {
            let reduced = current.with_relations_applied();
            consider(reduced.cancelled().ok().flatten());
            current = consider(Some(reduced));
        }
        if current.is_in_normal_form()
            || (current.as_multiple_of_atom().is_some() && current.tower().len() == 1)
        {
            return current;
        }
        consider(current.as_quadratic())
    }
}

impl Number {
    /// Only where that leaves fewer terms.
    pub(in crate::number) fn without_squares_of_cosines(self) -> Number {
        let (square, other, sign) = PYTHAGOREAN[0];
        let form = Pythagorean { memo: Memo::default(), square, other, sign }.changed(&self);
        form.ok().flatten().filter(|form| form.size() < self.size()).unwrap_or(self)
    }

    fn has_small_root_of_unity(&self) -> bool {
        self.sum().terms().iter().any(|(_, coefficient)| {
            coefficient.order().is_some_and(|order| matches!(order, 3 | 4 | 6))
        })
    }
}

impl Rewriter for Simplifier {
    fn memo(&mut self) -> &mut Memo {
        &mut self.0
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        let (Kind::Base(argument)
        | Kind::Exp(argument)
        | Kind::Call(_, argument)
        | Kind::Held(argument)) = atom.kind()
        else {
            return Ok(None);
        };
        let simplest = self.simplest(argument);
        let is_same = simplest.identical(argument);
        let value = match atom.kind() {
            Kind::Base(_) if !exponent.is_integer() => {
                let own = atom.power(exponent.clone());
                let nicer = without_repeated_factors(&simplest, atom.nature(), exponent)
                    .or_else(|| own.is_plainly_algebraic().then(|| own.as_quadratic())?);
                return if nicer.is_some() || is_same {
                    Ok(nicer)
                } else {
                    simplest.pow_rational(exponent).map(Some)
                };
            }
            Kind::Call(Function::Log, _) if atom.nature() >= Nature::Real => {
                match repeated_factors(&simplest) {
                    Some((factors, rest)) => {
                        factors.iter().try_fold(rest.log()?, |sum, (factor, times)| {
                            Ok::<_, crate::Error>(sum + factor.log()?.scaled(times))
                        })?
                    }
                    None if is_same => return Ok(None),
                    None => simplest.log()?,
                }
            }
            _ if is_same => return Ok(None),
            Kind::Call(function, _) => function.of(&simplest)?,
            _ => return atom.with_arguments(vec![simplest], exponent).map(Some),
        };
        value.in_place_of_atom(exponent).map(Some)
    }
}

/// A positive number as powers of positive factors that are repeated, and the rest.
fn repeated_factors(number: &Number) -> Option<(Vec<(Number, Rational)>, Number)> {
    if !number.is_plainly_real() || number.size() < 3 {
        return None;
    }
    let (mut factors, mut rest) = (Vec::new(), number.clone());
    for (factor, times) in factor_formally(std::slice::from_ref(number))? {
        let factor = factor.first()?;
        if times > 1 && factor.is_plainly_real() && factor.size() > 1 {
            let (factor, times) = (factor.abs().ok()?, Rational::from(times as i64));
            rest = (rest / factor.pow_rational(&times).ok()?).ok()?;
            factors.push((factor, times));
        }
    }
    (!factors.is_empty()).then_some((factors, rest))
}

fn without_repeated_factors(base: &Number, nature: Nature, exponent: &Rational) -> Option<Number> {
    let (factors, rest) = (nature == Nature::Positive).then(|| repeated_factors(base))??;
    let roots = factors.iter().map(|(factor, times)| factor.pow_rational(&(times * exponent)));
    roots.chain([rest.pow_rational(exponent)]).product::<Result<Number>>().ok()
}

/// `square^2 = sign.0 + sign.1*other^2`, for every argument.
const PYTHAGOREAN: [(Function, Function, (i64, i64)); 4] = [
    (Function::Cos, Function::Sin, (1, -1)),
    (Function::Sin, Function::Cos, (1, -1)),
    (Function::Cosh, Function::Sinh, (1, 1)),
    (Function::Sinh, Function::Cosh, (-1, 1)),
];

struct Pythagorean {
    memo: Memo,
    square: Function,
    other: Function,
    sign: (i64, i64),
}

impl Rewriter for Pythagorean {
    fn memo(&mut self) -> &mut Memo {
        &mut self.memo
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        let (Some(argument), Some(times @ 2..=32)) =
            (atom.argument_of(self.square), exponent.to_i64())
        else {
            return Ok(None);
        };
        let other = Atom::call(self.other, argument.clone()).power(2.into());
        let square = Number::from(self.sign.0) + other.scaled(&self.sign.1.into());
        Ok(Some(square.powi(times / 2)? * atom.power((times % 2).into())))
    }
}
