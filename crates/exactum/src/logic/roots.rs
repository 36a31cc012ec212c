//! The real roots of a polynomial whose coefficients are taken at a point.

use std::cell::RefCell;
use std::rc::Rc;

use exactum_flint::{Ball, ComplexBall, MultiPoly};

use super::point::{Coordinate, precisions};
use super::polynomial::{degree, pseudo_divide, words};
use super::{Attempt, Budget, GaveUp, Point};
use crate::algebra::Polynomial;
use crate::effort::GLANCE_BITS;
use crate::number::Number;
use crate::ring::Rational;

pub(super) struct Roots {
    /// At `base` it is squarefree in `variable`, and its leading coefficient is not zero.
    pub(super) polynomial: MultiPoly,
    pub(super) variable: usize,
    base: Point,
    /// The best enclosures so far, and their precision.
    known: RefCell<(u64, Rc<[Ball]>)>,
}

/// The distinct real roots of `p`, which is specialised and trimmed at `base`, in no order.
pub(super) fn real_roots(
    p: &MultiPoly,
    variable: usize,
    base: &Point,
    budget: &Budget,
) -> Attempt<Vec<Coordinate>> {
    let size = degree(p, variable);
    budget.spend(size.saturating_pow(2).saturating_mul(1 + size / 32) * words(p))?;
    let mut found = Vec::new();
    let mut add = |polynomial: MultiPoly| {
        if let Some([constant, slope]) =
            polynomial.to_univariate(variable).as_ref().map(|p| p.coefficients())
        {
            found.push(Coordinate::Rational(Rational::new(-constant, slope.clone())));
            return Ok(());
        }
        let known = RefCell::new((0, Rc::default()));
        let roots = Rc::new(Roots { polynomial, variable, base: base.clone(), known });
        let count = roots.enclosures(GLANCE_BITS, budget)?.len();
        found.extend((0..count).map(|index| Coordinate::Root(roots.clone(), index)));
        Ok::<_, GaveUp>(())
    };
    if size == 0 {
        return Ok(found);
    } else if size == 1 {
        add(p.clone())?;
    } else if let Some(plain) = p.to_univariate(variable) {
        for (factor, _) in plain.factor() {
            add(MultiPoly::from_univariate(p.variables(), variable, &factor))?;
        }
    } else {
        let repeated = base.gcd(p, &p.derivative(variable), variable, budget)?;
        add(match degree(&repeated, variable) {
            0 => p.clone(),
            _ => pseudo_divide(p, &repeated, variable, budget)?.0.primitive_part(),
        })?;
    }
    Ok(found)
}

impl Roots {
    fn coefficients(&self) -> impl Iterator<Item = MultiPoly> {
        let exponents = 0..=degree(&self.polynomial, self.variable);
        exponents.map(|exponent| self.polynomial.coefficient(self.variable, exponent))
    }

    /// Disjoint balls, one for each real root, rising. They shrink to points as `bits` grows.
    pub(super) fn enclosures(&self, bits: u64, budget: &Budget) -> Attempt<Rc<[Ball]>> {
        if self.known.borrow().0 < bits {
            let (bits, balls) = self.isolate(bits, budget)?;
            self.known.replace((bits, balls.into()));
        }
        Ok(self.known.borrow().1.clone())
    }

    fn isolate(&self, least_bits: u64, budget: &Budget) -> Attempt<(u64, Vec<Ball>)> {
        let size = degree(&self.polynomial, self.variable);
        if let Some(plain) = self.polynomial.to_univariate(self.variable) {
            budget.spend(10 + 2 * size * (least_bits / GLANCE_BITS))?;
            return Ok((least_bits, plain.real_roots(least_bits).ok_or(GaveUp)?));
        }
        let mut guesses = Vec::new();
        for bits in precisions().filter(|&bits| bits >= least_bits) {
            budget.spend(10 * size * size * (bits / GLANCE_BITS))?;
            let enclose = |c: MultiPoly| self.base.enclose(&c, bits, budget);
            let coefficients = self.coefficients().map(enclose).collect::<Attempt<Vec<_>>>()?;
            if let [constant, slope] = &coefficients[..] {
                let root = -constant.div(slope, bits);
                if root.is_finite() {
                    return Ok((bits, vec![root]));
                }
                continue;
            }
            let coefficients: Vec<_> = coefficients.into_iter().map(ComplexBall::from).collect();
            let (all, isolated) =
                ComplexBall::find_roots(&coefficients, &guesses, 2 * size + bits / 2, bits);
            if isolated && let Some(real) = real_among(&all, bits) {
                return Ok((bits, real));
            }
            // Guesses that failed twice may be stuck on a line of symmetry.
            guesses = if guesses.is_empty() { all } else { Vec::new() };
        }
        Err(GaveUp)
    }

    pub(super) fn number(&self, index: usize) -> Attempt<Number> {
        let coefficients = self.coefficients().map(|c| self.base.value(&c));
        let coefficients = coefficients.collect::<Attempt<Vec<Number>>>()?;
        Ok(match &coefficients[..] {
            [constant, slope] => (-constant / slope)?,
            [c, b, a] => {
                let centre = (-b / (a + a))?;
                let radius = (&centre * &centre - (c / a)?).sqrt()?;
                if index == 0 { centre - radius } else { centre + radius }
            }
            _ => {
                let roots = Polynomial::new(coefficients).real_roots()?;
                roots.into_iter().nth(index).ok_or(GaveUp)?.0
            }
        })
    }
}

/// The real ones, rising, among isolated roots of a real polynomial, if the balls tell.
fn real_among(roots: &[ComplexBall], bits: u64) -> Option<Vec<Ball>> {
    let mut real = Vec::new();
    for root in roots.iter().filter(|root| root.im().contains_zero()) {
        // The conjugate is a root too, and it can be in no other ball.
        let mirrored = root.conj();
        if roots.iter().filter(|other| other.overlaps(&mirrored)).count() > 1 {
            return None;
        }
        real.push(root.re().clone());
    }
    let mut sorted: Vec<Ball> = Vec::new();
    for root in real {
        sorted.insert(sorted.partition_point(|other| other.is_less_than(&root)), root);
    }
    let apart = sorted.windows(2).all(|pair| pair[1].sub(&pair[0], bits).is_positive());
    apart.then_some(sorted)
}
