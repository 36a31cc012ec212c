//! The roots of a polynomial: by formulas where those are short, and otherwise as atoms.

use std::cmp::Ordering;

use exactum_flint::{IntPoly, RatPoly};

use super::recognition::root_in_field;
use super::{Dense, Exact, Polynomial, Scalar};
use crate::number::Number;
use crate::ring::{Rational, word_gcd};
use crate::{Error, ErrorKind, Result, limits};

/// Distinct roots with their multiplicities.
type Roots = Vec<(Number, usize)>;

impl Polynomial {
    /// The distinct roots with their multiplicities: the real ones rising, then the others by real
    /// part and by imaginary part. The zero polynomial is an error of the kind
    /// [`Domain`](ErrorKind::Domain).
    pub fn roots(&self) -> Result<Vec<(Number, usize)>> {
        Number::sort_roots(self.unsorted_roots()?)
    }

    /// The real ones among the [roots](Polynomial::roots).
    pub fn real_roots(&self) -> Result<Vec<(Number, usize)>> {
        Number::sort_roots(split_real(self.unsorted_roots()?)?.0)
    }

    /// The one of the [roots](Polynomial::roots) that has this number, counted from 1.
    pub fn root(&self, number: usize) -> Result<Number> {
        let roots = self.unsorted_roots()?;
        if !(1..=roots.len()).contains(&number) {
            return Err(Error::domain(match roots.len() {
                0 => "the root number is out of range: a constant has no roots".into(),
                count => format!("the root number is out of range: it must be from 1 to {count}"),
            }));
        }
        let (real, others) = split_real(roots)?;
        let (index, roots) = match (number - 1).checked_sub(real.len()) {
            Some(index) => (index, others),
            None => (number - 1, real),
        };
        Ok(Number::sort_roots(roots)?.swap_remove(index).0)
    }

    /// The root that is nearest to `point`. A tie is an error of the kind
    /// [`Domain`](ErrorKind::Domain).
    pub fn root_near(&self, point: &Number) -> Result<Number> {
        let compare = |a: &Number, b: &Number| {
            let (a, b) = (a - point, b - point);
            let gap = a.enclosure(128).abs(128).sub(&b.enclosure(128).abs(128), 128);
            if gap.is_positive() || gap.is_negative() {
                return Ok(if gap.is_positive() { Ordering::Greater } else { Ordering::Less });
            }
            (&a * a.conj()?).compare(&(&b * b.conj()?))
        };
        let mut roots = self.unsorted_roots()?.into_iter().map(|(root, _)| root);
        let mut nearest = roots.next().ok_or_else(|| Error::domain("a constant has no roots"))?;
        let mut is_tied = false;
        for root in roots {
            match compare(&root, &nearest)? {
                Ordering::Less => (nearest, is_tied) = (root, false),
                Ordering::Equal => is_tied = true,
                Ordering::Greater => {}
            }
        }
        if is_tied {
            Err(Error::domain("two roots are equally near the point"))
        } else {
            Ok(nearest)
        }
    }

    pub(crate) fn unsorted_roots(&self) -> Result<Roots> {
        let whole = self.trimmed()?;
        let Some(zeros) = whole.coefficients().iter().position(|c| !c.is_zero().is_true()) else {
            return Err(Error::domain("every number is a root of the zero polynomial"));
        };
        whole.coefficients()[zeros].decide_zero("whether 0 is a root")?;
        let rest = Dense::new(whole.coefficients()[zeros..].to_vec());
        let is_low = rest.coefficients().len() as u64 <= limits::degree();
        let mut roots = Roots::from_iter((zeros > 0).then(|| (Number::zero(), zeros)));
        let parts = if is_low && rest.to_rational().is_some() {
            vec![(rest, 1)]
        } else {
            rest.squarefree(&mut Exact)?
        };
        for (part, multiplicity) in parts {
            check_degree(part.coefficients().len() - 1)?;
            for (factor, count) in factors(&part) {
                limits::checkpoint();
                roots.extend(
                    simple_roots(&factor)?.into_iter().map(|root| (root, multiplicity * count)),
                );
            }
        }
        Ok(roots)
    }
}

pub(super) fn check_degree(degree: usize) -> Result<()> {
    let most = limits::degree();
    if degree as u64 <= most {
        return Ok(());
    }
    let message =
        format!("the degree {degree} is past the degree limit of {most}; a higher one may help");
    Err(Error::new(ErrorKind::Undecided, message))
}

/// The real roots, and the others.
fn split_real(roots: Roots) -> Result<(Roots, Roots)> {
    let (mut real, mut others) = (Vec::new(), Vec::new());
    for root in roots {
        let is_real =
            root.0.is_real().known().ok_or_else(|| Error::undecided("whether a root is real"))?;
        if is_real { real.push(root) } else { others.push(root) }
    }
    Ok((real, others))
}

/// Coprime factors of a polynomial that is rational or square-free. Each rational one is irreducible.
fn factors(polynomial: &Dense<Number>) -> Vec<(Dense<Number>, usize)> {
    let irreducible = |rational: RatPoly| {
        let factors = rational.numerator().factor().into_iter();
        factors
            .map(|(factor, count)| (Dense::from(&RatPoly::from(&factor)), count))
            .collect::<Vec<_>>()
    };
    if let Some(rational) = polynomial.to_rational() {
        return irreducible(rational);
    }
    let formal =
        Number::evident_factors(polynomial).unwrap_or_else(|| vec![(polynomial.clone(), 1)]);
    let formal = formal.into_iter().map(|(factor, _)| factor);
    let refined =
        |factor: Dense<Number>| factor.to_rational().map_or_else(|| vec![(factor, 1)], irreducible);
    formal.filter(|factor| factor.degree() > Some(0)).flat_map(refined).collect()
}

/// For a polynomial of positive degree whose roots are simple and not zero. If it is rational, it
/// must be irreducible.
pub(super) fn simple_roots(polynomial: &Dense<Number>) -> Result<Vec<Number>> {
    let integers = polynomial.to_rational().map(|rational| rational.numerator());
    if let Some(order) = integers.as_ref().and_then(IntPoly::cyclotomic_order) {
        let turns = (0..order).filter(|&k| word_gcd(k, order) == 1);
        return Ok(turns.map(|k| Number::root_of_unity(&Rational::new(2 * k, order))).collect());
    }
    let formulas = by_radicals(polynomial.coefficients())?;
    if let Some(roots) = formulas.clone().filter(|roots| integers.is_some() || roots.len() != 2) {
        return Ok(roots);
    }
    if let Some(irreducible) = integers {
        return Number::roots_of_irreducible(&irreducible);
    }
    let monic = polynomial.monic()?;
    let lower = monic.coefficients().split_last().map_or(Vec::new(), |(_, lower)| lower.to_vec());
    let all = formulas.map_or_else(|| Number::roots_of_squarefree(lower), Ok)?;
    let Some(root) = root_in_field(&monic, &all) else { return Ok(all) };
    let rest = monic.div_rem(&Dense::new(vec![-&root, Number::one()]))?.0;
    let mut roots = vec![root];
    for (factor, _) in factors(&rest.map(Number::simplify)) {
        roots.extend(simple_roots(&factor)?);
    }
    Ok(roots)
}

/// For a polynomial that is linear or quadratic in a power of the variable.
fn by_radicals(coefficients: &[Number]) -> Result<Option<Vec<Number>>> {
    let exponents = coefficients.iter().zip(0..).filter(|(c, _)| !c.is_plainly_zero());
    let step = exponents.fold(0, |step, (_, exponent)| word_gcd(step, exponent));
    let powers = match coefficients.iter().step_by(step as usize).collect::<Vec<_>>()[..] {
        [constant, leading] => vec![(-constant / leading)?],
        [c, b, a] => {
            let discriminant = (b * b - Number::from(4) * a * c).tidied();
            // Higher roots of numbers that are not real would hide which of them are.
            if step > 2 && !discriminant.sign().is_ok_and(Ordering::is_gt) {
                return Ok(None);
            }
            let radical = any_root(&discriminant, 2)?;
            vec![((-b - &radical) / (a + a))?, ((-b + radical) / (a + a))?]
        }
        _ => return Ok(None),
    };
    let mut roots = Vec::new();
    for power in powers {
        let root = any_root(&power, step)?;
        roots.extend((0..step).map(|k| &root * Number::root_of_unity(&Rational::new(2 * k, step))));
    }
    Ok(Some(roots))
}

/// Some `n`th root of a number that is not zero. None needs to know the side of the cut.
fn any_root(number: &Number, n: u64) -> Result<Number> {
    let exponent = Rational::new(1u64, n);
    if n > 1 && number.enclosure(64).re().is_negative() {
        return Ok((-number).pow_rational(&exponent)? * Number::root_of_unity(&exponent));
    }
    number.pow_rational(&exponent)
}
