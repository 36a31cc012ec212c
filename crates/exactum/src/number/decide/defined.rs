//! The zero test for numbers that hold the root of an equation.

use super::proves_zero;
use crate::effort::DENSE_DEGREE;
use crate::function::{Family, Function};
use crate::number::atom::{Atom, Kind};
use crate::number::rewrite::{Memo, Replacement, Rewriter};
use crate::number::{Equation, Monomial, Number};
use crate::ring::Rational;
use crate::{Result, limits};

/// An equation is solved for so many of its atoms in turn, and applied so often to nested calls.
const MOST_TRIES: usize = 4;

fn equation_of(atom: &Atom) -> Option<&dyn Equation> {
    if let Kind::BlackBox(black_box) = atom.kind() {
        black_box.definition()?.equation()
    } else {
        None
    }
}

/// By a ball alone, since the full test would come back here.
fn is_nonzero(atom: &Atom) -> bool {
    !Number::from(atom.clone()).enclosure(256).contains_zero()
}

/// Whether the equations of its roots show that the number is zero.
pub(super) fn vanishes(number: &Number, bits: u64) -> bool {
    let tower = number.tower();
    let roots: Vec<_> = tower.iter().filter_map(|atom| Some((atom, equation_of(atom)?))).collect();
    for (root, equation) in &roots {
        if let Some(value) = other_name(number, &tower, root, *equation) {
            let renamed =
                Replacement::apply(number, [((*root).clone(), value)].into_iter().collect());
            return renamed.is_ok_and(|renamed| renamed.is_zero().is_true());
        }
    }
    let zeros =
        roots.iter().filter_map(|(root, equation)| equation.at(&(*root).clone().into()).ok());
    let zeros: Vec<Number> = zeros.collect();
    let by_equations = |is_lowered: bool, choice: usize| {
        let lowered =
            |number: &Number| if is_lowered { number.lowered().ok() } else { Some(number.clone()) };
        let mut rest = lowered(number)?;
        for zero in &zeros {
            let zero = lowered(zero)?;
            let mut atoms = zero.sum().generators();
            atoms.sort_by(|a, b| b.tower_order(a));
            let atom = atoms.get(choice)?;
            if zero.sum().as_term().is_some_and(|term| !term.1.enclosure(64).contains_zero())
                && atoms.iter().all(|other| other == atom || is_nonzero(other))
            {
                rest = Replacement::apply(
                    &rest,
                    [(atom.clone(), Number::zero())].into_iter().collect(),
                )
                .ok()?;
                continue;
            }
            let mut reduction = Reduction::new(&zero, atom)?;
            for _ in 0..MOST_TRIES {
                let Some(reduced) = reduction.changed(&rest).ok()? else { break };
                rest = reduced;
            }
        }
        Some(rest.is_plainly_zero() || proves_zero(&rest, bits))
    };
    let mut ways = [false, true]
        .into_iter()
        .flat_map(|is_lowered| (0..MOST_TRIES).map(move |k| (is_lowered, k)));
    !zeros.is_empty()
        && ways.any(|(is_lowered, choice)| by_equations(is_lowered, choice) == Some(true))
}

/// A number without the root that is proved equal to it: an earlier root, a value of Lambert's
/// function, or what the root is if the number is zero.
fn other_name(
    number: &Number,
    tower: &[Atom],
    root: &Atom,
    equation: &dyn Equation,
) -> Option<Number> {
    let is_rival = |atom: &&Atom| match atom.kind() {
        Kind::Call(Function::LambertW, _) | Kind::Member(Family::LambertBranch, _) => true,
        _ => equation_of(atom).is_some() && *atom < root,
    };
    let rivals = tower.iter().filter(is_rival).map(|atom| Number::from(atom.clone()));
    let solved = coefficients(number, root, &Rational::ONE).and_then(|linear| match &linear[..] {
        [constant, slope] => (-constant / slope).ok(),
        _ => None,
    });
    let [low, high] = equation.range();
    rivals.chain(solved).find(|value| {
        let is_before = |atom: &Atom| equation_of(atom).is_none() || atom < root;
        value.tower().iter().all(is_before)
            && value.enclosure(64).overlaps(&root.enclosure(64))
            && value.compare(&low).is_ok_and(|order| order.is_ge())
            && value.compare(&high).is_ok_and(|order| order.is_le())
            && equation.at(value).is_ok_and(|zero| limits::deeper(|| zero.is_zero().is_true()))
    })
}

/// The number as a polynomial in `atom^unit`, once its lowest power is divided out.
fn coefficients(number: &Number, atom: &Atom, unit: &Rational) -> Option<Vec<Number>> {
    let sum = number.sum();
    let degree = |monomial: &Monomial| {
        let own = monomial.factors().iter().find(|(held, _)| held == atom);
        own.map_or(Some(0), |(_, exponent)| (exponent / unit).to_i64())
            .filter(|degree| degree.unsigned_abs() <= DENSE_DEGREE)
    };
    let degrees =
        sum.terms().iter().map(|(monomial, _)| degree(monomial)).collect::<Option<Vec<_>>>()?;
    let (lowest, highest) = (*degrees.iter().min()?, *degrees.iter().max()?);
    let mut all = vec![Number::zero(); (highest - lowest + 1) as usize];
    for ((monomial, coefficient), degree) in sum.terms().iter().zip(degrees) {
        let others: Vec<_> =
            monomial.factors().iter().filter(|(held, _)| held != atom).cloned().collect();
        all[(degree - lowest) as usize] +=
            Number::from((Monomial::from_reduced(others), coefficient.clone()));
    }
    Some(all)
}

/// Lowers the powers of one atom by an equation that is a polynomial in it.
struct Reduction {
    atom: Atom,
    unit: Rational,
    /// The powers below the degree that make up the degree's own, and the inverse.
    top: Vec<Number>,
    inverse: Vec<Number>,
    memo: Memo,
}

impl Reduction {
    fn new(zero: &Number, atom: &Atom) -> Option<Reduction> {
        let sum = zero.sum();
        let unit = sum
            .powers()
            .filter(|(held, _)| held == atom)
            .fold(Rational::ZERO, |unit, (_, exponent)| unit.gcd(exponent));
        let all = coefficients(zero, atom, &unit).filter(|all| all.len() > 1)?;
        // The equation was divided by a power of the atom.
        is_nonzero(atom).then_some(())?;
        let over = |part: &[Number], divisor: &Number| {
            part.iter().map(|c| (-c / divisor).ok()).collect::<Option<Vec<_>>>()
        };
        let degree = all.len() - 1;
        [0, degree].iter().all(|end| !all[*end].enclosure(256).contains_zero()).then_some(())?;
        let (top, inverse) = (over(&all[..degree], &all[degree])?, over(&all[1..], &all[0])?);
        Some(Reduction { atom: atom.clone(), unit, top, inverse, memo: Memo::default() })
    }
}

impl Rewriter for Reduction {
    fn memo(&mut self) -> &mut Memo {
        &mut self.memo
    }

    fn power(&mut self, atom: &Atom, exponent: &Rational) -> Result<Option<Number>> {
        if *atom != self.atom {
            // The root itself is not replaced inside a call, where that would never end.
            let enters = equation_of(&self.atom).is_none()
                || matches!(atom.kind(), Kind::Base(_) | Kind::Held(_));
            return if enters { self.rebuilt(atom, exponent) } else { Ok(None) };
        }
        let (degree, steps) = (self.top.len(), (exponent / &self.unit).floor().to_i64());
        let Some(steps) =
            steps.filter(|n| n.unsigned_abs() <= DENSE_DEGREE && !(0..degree as i64).contains(n))
        else {
            return Ok(None);
        };
        let mut power = vec![Number::zero(); degree];
        power[0] = Number::one();
        for _ in 0..steps.abs() {
            limits::checkpoint();
            let (place, rule) =
                if steps > 0 { (0, &self.top) } else { (degree - 1, &self.inverse) };
            if steps > 0 {
                power.rotate_right(1)
            } else {
                power.rotate_left(1)
            }
            let carried = std::mem::take(&mut power[place]);
            power.iter_mut().zip(rule).for_each(|(entry, weight)| *entry += &carried * weight);
        }
        let rest = exponent - &self.unit * Rational::from(steps);
        Ok(Some(
            power
                .into_iter()
                .zip(0..)
                .map(|(c, k)| c * atom.power(&rest + &self.unit * Rational::from(k)))
                .sum(),
        ))
    }
}
