//! Factors and roots of real polynomials with parameters.

mod complex;

pub(crate) use complex::{complex_roots, in_order, roots_of_product, unordered_roots};

use exactum_flint::IntPoly;

use super::dense::Dense;
use super::dependence::{ratio, unknown, varying_factors};
use crate::Result;
use crate::algebra::Polynomial;
use crate::function::Function::{Acos, Cos, Sin};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::{Branch, Expr, Operation, Symbol};

/// A squarefree polynomial, with its multiplicity in each of the polynomials that were factored.
pub(crate) type Factor<const N: usize> = (Dense, [usize; N]);

/// Trimmed coprime factors of polynomials in `x`, which leave only what is free of `x`.
pub(crate) fn coprime_factors<const N: usize>(
    polynomials: [&Expr; N],
    x: &Symbol,
    branch: &Branch,
) -> Result<Vec<Factor<N>>> {
    let mut pending: Vec<Factor<N>> = Vec::new();
    for (index, polynomial) in polynomials.into_iter().enumerate() {
        for (factor, count) in polynomial.factors().powers {
            let Some(factor) = Dense::of(&factor, x)?.filter(|p| p.written_degree() > 0) else {
                continue;
            };
            let known = pending.iter().position(|(other, _)| *other == factor);
            let place = known.unwrap_or(pending.len());
            pending.extend(known.is_none().then_some((factor, [0; N])));
            pending[place].1[index] += count.unsigned_abs() as usize;
        }
    }
    coprime_basis(pending, branch)
}

/// The same for polynomials that are given by their factors.
pub(crate) fn coprime_basis<const N: usize>(
    mut pending: Vec<Factor<N>>,
    branch: &Branch,
) -> Result<Vec<Factor<N>>> {
    let mut basis: Vec<Factor<N>> = Vec::new();
    'pending: while let Some((p, counts)) = pending.pop() {
        let p = p.trimmed(&mut &*branch)?;
        if p.written_degree() == 0 {
            continue;
        } else if let Some(repeated) = p.common_factor(&p.derivative(), branch)? {
            pending.extend([(p.quotient(&repeated)?, counts), (repeated, counts)]);
            continue;
        }
        for k in 0..basis.len() {
            let Some(common) = basis[k].0.common_factor(&p, branch)? else { continue };
            let (q, others) = basis.swap_remove(k);
            pending.extend([(p.quotient(&common)?, counts), (q.quotient(&common)?, others)]);
            pending.push((common, std::array::from_fn(|j| counts[j] + others[j])));
            continue 'pending;
        }
        basis.push((p, counts));
    }
    Ok(basis)
}

/// A real root, or one of a conjugate pair.
#[derive(Clone)]
pub(crate) struct Root {
    pub(crate) re: Expr,
    /// Of either sign, and not zero.
    pub(crate) im: Option<Expr>,
}

impl Root {
    fn real(re: Expr) -> Root {
        Root { re, im: None }
    }

    fn polar(radius: &Expr, angle: &Expr, branch: &Branch) -> Result<Root> {
        let context = branch.context();
        let im = radius * angle.call(Sin, &context)?;
        Ok(Root { re: radius * angle.call(Cos, &context)?, im: (!im.is_zero()).then_some(im) })
    }
}

/// A real number of either sign whose power of this degree is the positive `e`.
pub(crate) fn any_root(e: &Expr, degree: i64, branch: &Branch) -> Result<Expr> {
    let whole = |(factor, count): (Expr, i64)| {
        let count = if degree % 2 == 0 {
            count / degree
        } else {
            count / degree * i64::from(count % degree == 0)
        };
        factor.powi(count)
    };
    let outside: Expr = e.factors().powers.into_iter().map(whole).product::<Result<_>>()?;
    let inside = (e / outside.powi(degree)?)?;
    let sign = Expr::from(if degree % 2 == 1 && branch.sign(&inside)?.is_lt() { -1 } else { 1 });
    let root = (inside * &sign).pow(&ratio(1, degree), &branch.context())?;
    // A root that lies in the field of its power would make all later arithmetic dear.
    let root = root
        .as_constant()
        .filter(|_| degree > 2)
        .map_or(root.clone(), |root| root.simplify().into());
    Ok(sign * outside * root)
}

pub(crate) fn discriminant(quadratic: &Dense) -> Expr {
    quadratic.coefficient(1).square()
        - Expr::from(4) * quadratic.coefficient(0) * quadratic.coefficient(2)
}

/// The roots of a trimmed squarefree polynomial of positive degree with real coefficients.
pub(crate) fn roots(p: &Dense, branch: &Branch) -> Result<Vec<Root>> {
    let degree = p.written_degree();
    let centre = centre(p)?;
    let found = match degree {
        1 => Some(vec![Root::real(Expr::zero())]),
        2 => {
            let square = discriminant(p);
            let is_real = branch.sign(&square)?.is_gt();
            let size = any_root(&if is_real { square } else { -square }, 2, branch)?;
            let reach = (size / (Expr::from(2) * p.lead()))?;
            Some(match is_real {
                true => vec![Root::real(-&reach), Root::real(reach)],
                false => vec![Root { re: Expr::zero(), im: Some(reach) }],
            })
        }
        _ if p.coefficient(0).is_zero() => {
            let others = roots(&Dense::from_iter(p.coefficients()[1..].iter().cloned()), branch)?;
            return Ok(others.into_iter().chain([Root::real(Expr::zero())]).collect());
        }
        _ => match roots_on_circle(&p.monic()?, branch)? {
            Some(roots) => return Ok(roots),
            None => roots_by_radicals(&centred(p)?.1, branch)?,
        },
    };
    match found {
        Some(roots) => {
            Ok(roots.into_iter().map(|root| Root { re: root.re + &centre, ..root }).collect())
        }
        None => numbered_roots(&p.monic()?, branch),
    }
}

/// The mean of the roots.
fn centre(p: &Dense) -> Result<Expr> {
    let degree = p.written_degree();
    -p.coefficient(degree.saturating_sub(1)) / p.lead().scaled(&(degree as i64).into())
}

/// The mean of the roots, and the monic polynomial of their distances from it.
pub(super) fn centred(p: &Dense) -> Result<(Expr, Dense)> {
    let centre = centre(p)?;
    let centred = p.composed(&Dense::from_iter([centre.clone(), Expr::one()])).monic()?;
    Ok((centre, centred))
}

pub(super) fn numeric(coefficients: &[Expr]) -> Option<Polynomial> {
    coefficients
        .iter()
        .map(|c| c.as_constant().cloned())
        .collect::<Option<_>>()
        .map(Polynomial::new)
}

/// For a monic polynomial whose roots add up to zero.
fn roots_by_radicals(p: &Dense, branch: &Branch) -> Result<Option<Vec<Root>>> {
    let has_parameters = numeric(p.coefficients()).is_none();
    let is_step = |step: &usize| {
        p.coefficients().iter().enumerate().all(|(k, c)| k % step == 0 || c.is_zero())
    };
    let step = (2..=p.written_degree()).rev().find(is_step);
    if let Some(step) = step.filter(|step| p.written_degree() <= 2 * step || has_parameters) {
        let inner = Dense::from_iter(p.coefficients().iter().step_by(step).cloned());
        let each = roots(&inner, branch)?
            .into_iter()
            .map(|power| roots_of_power(&power, step as i64, branch));
        return Ok(Some(each.collect::<Result<Vec<_>>>()?.concat()));
    }
    match p.written_degree() {
        3 if has_parameters => roots_of_cubic(p, branch).map(Some),
        4 if has_parameters && branch.is_zero(&p.coefficient(1))? => {
            roots_by_radicals(&(p - &Dense::term(p.coefficient(1), 1)), branch)
        }
        4 if has_parameters => roots_of_quartic(p, branch).map(Some),
        _ => Ok(None),
    }
}

/// The numbers whose power of this degree is `power` or its conjugate.
fn roots_of_power(power: &Root, degree: i64, branch: &Branch) -> Result<Vec<Root>> {
    let (context, pi) = (branch.context(), Expr::from(Number::pi()));
    let Some(im) = &power.im else {
        let negative = branch.sign(&power.re)?.is_lt();
        let radius =
            any_root(&if negative { -&power.re } else { power.re.clone() }, degree, branch)?;
        let turns = (i64::from(negative)..=degree).step_by(2);
        return turns.map(|k| Root::polar(&radius, &(&pi * ratio(k, degree)), branch)).collect();
    };
    let modulus = (power.re.square() + im.square()).sqrt(&context)?;
    if degree == 2 {
        let [re, im] =
            [&modulus + &power.re, &modulus - &power.re].map(|e| (e * ratio(1, 2)).sqrt(&context));
        let (re, im) = (re?, Some(im?));
        return Ok(vec![Root { re: -&re, im: im.clone() }, Root { re, im }]);
    }
    let (radius, angle) =
        (modulus.pow(&ratio(1, degree), &context)?, (&power.re / &modulus)?.call(Acos, &context)?);
    let root =
        |k| Root::polar(&radius, &((&angle + &pi * Expr::from(2 * k)) * ratio(1, degree)), branch);
    (0..degree).map(root).collect()
}

/// Cardano's formula for one real root of `x^3 + p*x + q`, and Viète's for three, rising.
pub(super) fn roots_of_cubic(cubic: &Dense, branch: &Branch) -> Result<Vec<Root>> {
    let context = branch.context();
    let (third, half) = (cubic.coefficient(1) * ratio(-1, 3), cubic.coefficient(0) * ratio(-1, 2));
    let square = half.square() - third.powi(3)?;
    if branch.sign(&square)?.is_lt() {
        let radius = third.sqrt(&context)?;
        let angle = (half / radius.powi(3)?)?.call(Acos, &context)?;
        let cosine = |k: i64| {
            ((&angle + Expr::from(Number::pi()) * Expr::from(2 * k)) * ratio(1, 3))
                .call(Cos, &context)
        };
        return [1, -1, 0]
            .into_iter()
            .map(|k| Ok(Root::real(Expr::from(2) * &radius * cosine(k)?)))
            .collect();
    }
    let root = square.sqrt(&context)?;
    let [u, v] = [&half + &root, &half - &root]
        .map(|e| Expr::apply(&Operation::RealRoot, &[e, Expr::from(3)], &context));
    let (u, v) = (u?, v?);
    let im = (&u - &v) * ratio(3, 4).sqrt(&context)?;
    Ok(vec![Root { re: (&u + &v) * ratio(-1, 2), im: Some(im) }, Root::real(u + v)])
}

/// For a monic polynomial that is a cyclotomic one but for a scale.
fn roots_on_circle(p: &Dense, branch: &Branch) -> Result<Option<Vec<Root>>> {
    let degree = p.written_degree();
    let radius = match p.coefficient(0).as_rational() {
        Some(constant) if constant.is_positive() && degree > 4 => {
            p.coefficient(0).pow(&ratio(1, degree as i64), &branch.context())?
        }
        _ => p.coefficient(degree - 1),
    };
    if radius.is_zero() || radius.powi(degree as i64)? != p.coefficient(0) {
        return Ok(None);
    }
    let scaled = p.composed(&Dense::term(radius.clone(), 1)).monic()?;
    let integer = |c: &Expr| c.as_rational()?.to_integer();
    let Some(integers) = scaled.coefficients().iter().map(integer).collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    let is_order = |&n: &u32| IntPoly::cyclotomic(n).coefficients() == integers;
    let Some(order) = (degree as u32..=6 * degree as u32).find(is_order).map(i64::from) else {
        return Ok(None);
    };
    let primitive = (1..=order / 2).filter(|&k| Rational::from(k).gcd(&order.into()).is_one());
    let root = |k| Root::polar(&radius, &(Expr::from(Number::pi()) * ratio(2 * k, order)), branch);
    primitive.map(root).collect::<Result<_>>().map(Some)
}

fn numbered_roots(monic: &Dense, branch: &Branch) -> Result<Vec<Root>> {
    let numbers: Option<Vec<Number>> =
        monic.coefficients().iter().map(|c| c.as_constant().cloned()).collect();
    let Some(mut numbers) = numbers else {
        let degree = monic.written_degree();
        return Err(unknown(format!(
            "the language cannot name the roots of this polynomial of degree {degree} with parameters"
        )));
    };
    let rationals: Option<Vec<_>> =
        numbers.iter().map(|c| Some(c.as_rational()?.to_fraction().into_owned())).collect();
    let integral = rationals.map(|rationals| exactum_flint::RatPoly::new(&rationals).numerator());
    let all = match integral.filter(|p| p.factor().len() == 1) {
        Some(irreducible) => Number::roots_of_irreducible(&irreducible)?,
        None => {
            numbers.pop();
            Number::roots_of_squarefree(numbers)?
        }
    };
    let (real, others): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|root| root.is_real().is_true());
    let mut found: Vec<Root> = real.into_iter().map(|root| Root::real(root.into())).collect();
    // Real roots and square roots make a much shorter answer than the parts of complex roots.
    if let ([real], [_, _]) = (&found[..], &others[..]) {
        let quadratic = monic.quotient(&Dense::from_iter([-&real.re, Expr::one()]))?;
        found.extend(roots(&quadratic, branch)?);
        return Ok(found);
    } else if monic.written_degree() == 4 && !others.is_empty() {
        return roots_of_quartic(monic, branch);
    }
    for root in others {
        if root.im()?.sign()?.is_gt() {
            found.push(Root { re: root.re()?.into(), im: Some(root.im()?.into()) });
        }
    }
    Ok(found)
}

/// By Descartes' two quadratic factors, for a monic quartic that is not even about its centre.
fn roots_of_quartic(monic: &Dense, branch: &Branch) -> Result<Vec<Root>> {
    let (centre, centred) = centred(monic)?;
    let [r, q, p] = [0, 1, 2].map(|k| centred.coefficient(k));
    let resolvent = Dense::from_iter([
        -q.square(),
        p.square() - r * Expr::from(4),
        &p * Expr::from(2),
        Expr::one(),
    ]);
    let name = Symbol::fresh("resolvent");
    let resolvent = resolvent.at(&name.clone().into()).numerator();
    // Cardano's formula would make answers of many pages, under conditions that are not decided.
    if resolvent.symbols().len() > 1 && varying_factors(&resolvent, &name).len() == 1 {
        return Err(unknown("the roots of this quartic with parameters need cube roots"));
    }
    for (factor, _) in coprime_factors([&resolvent], &name, branch)? {
        for Root { re: square, .. } in
            roots(&factor, branch)?.into_iter().filter(|root| root.im.is_none())
        {
            if branch.sign(&square)?.is_le() {
                continue;
            }
            let (slope, mut found) = (square.sqrt(&branch.context())?, Vec::new());
            for slope in [-&slope, slope] {
                let constant = (&p + &square - (&q * &slope / &square)?) * ratio(1, 2);
                found.extend(roots(&Dense::from_iter([constant, slope, Expr::one()]), branch)?);
            }
            return Ok(found
                .into_iter()
                .map(|root| Root { re: root.re + &centre, ..root })
                .collect());
        }
    }
    Err(unknown("the resolvent of a quartic has no positive root"))
}
