//! Trager's algorithm for one root `y` of a polynomial, of index 2, 3 or 4.
//!
//! After Hermite's reduction the integrand is `r/y` with simple poles. Poles whose residues are
//! multiples of one number by cyclotomic integers make a divisor. If a multiple of that is the
//! divisor of a function, the logarithms of the conjugates of that function have those poles.
//! The orders that are tried are bounded, so a failure proves nothing.

use super::super::MOST_POLES;
use super::{Found, Integrator};
use crate::calculus::dense::Dense;
use crate::calculus::dependence::{functions_of, ratio};
use crate::calculus::roots::{any_root, roots};
use crate::calculus::span::{Span, Vector};
use crate::function::Function::{Atan, Conj, Im, Re};
use crate::ring::Rational;
use crate::symbolic::{Context, Expr, Symbol};
use crate::{Number, Result, limits};

/// The highest order of a divisor, and the most zeros of its function. They protect the time that an
/// integral with no elementary form takes to fail.
const HIGHEST_ORDER: usize = 12;
const LARGEST_DIVISOR: usize = 24;
/// Protects against comparing each residue with many multiples of another.
const LARGEST_MULTIPLE: i64 = 3;

/// `y^index` is the product of the factors, each to a power below the index.
struct Curve {
    index: usize,
    power: Dense,
    factors: Vec<(Dense, usize)>,
    /// A primitive root of unity of the index.
    turn: Expr,
}

/// Its residues are `weight/y`, where `y^index` is `height`.
struct Pole {
    /// `None` for infinity.
    point: Option<Expr>,
    weight: Expr,
    height: Expr,
}

/// The place of a pole, and its multiple `a + b*turn`.
type Member = (usize, [i64; 2]);

/// A point of the curve `Y^index = scale*y^index`, at which a function is to vanish.
struct Place {
    point: Option<Expr>,
    value: Expr,
    count: usize,
}

/// It stands for `weight` times the real part of the sum of `r*log(g(r*y))` over the roots `r` of `scale`.
struct Class {
    scale: Expr,
    /// The coefficients of `g`, which are polynomials in the variable.
    function: Vec<Dense>,
    weight: Expr,
}

/// The polynomial of this formal degree in the distance from a point, or in `1/x`.
fn local(p: &Dense, degree: usize, point: Option<&Expr>) -> Dense {
    match point {
        Some(point) => p.composed(&Dense::from_iter([point.clone(), Expr::one()])),
        None => Dense::from_iter((0..=degree).rev().map(|k| p.coefficient(k))),
    }
}

fn truncated(p: &Dense, length: usize) -> Dense {
    Dense::from_iter(p.coefficients().iter().take(length).cloned())
}

impl Curve {
    /// The series of the root at a place, by `index*p*y' = p'*y`.
    fn series(&self, place: &Place, length: usize) -> Result<Dense> {
        let p = local(&self.power, self.power.written_degree(), place.point.as_ref());
        let (index, mut terms) = (self.index as i64, vec![place.value.clone()]);
        for k in 1..length {
            let term = |j: usize| {
                p.coefficient(j)
                    * &terms[k - j]
                    * ratio(j as i64 - index * (k - j) as i64, index * k as i64)
            };
            terms.push(
                ((1..=k.min(p.written_degree())).map(term).sum::<Expr>() / p.coefficient(0))?,
            );
        }
        Ok(Dense::from_iter(terms))
    }

    /// The `b` for which the `b[i]*y^i` are an integral basis, times one polynomial.
    fn basis(&self) -> Vec<Dense> {
        let multiplier = |i: usize| {
            self.factors.iter().fold(Dense::one(), |product, (p, count)| {
                &product * &p.power((self.index - 1) * count / self.index - i * count / self.index)
            })
        };
        (0..self.index).map(multiplier).collect()
    }

    /// The coefficients of the powers of `Y` in a function of the least degree that vanishes at the
    /// places to this multiple of their orders, and that degree.
    fn vanishing_at(&self, places: &[Place], multiple: usize) -> Result<(Vec<Dense>, usize)> {
        let (n, basis, growth) = (self.index, self.basis(), self.power.written_degree());
        let series = places.iter().map(|place| self.series(place, place.count * multiple));
        let series = series.collect::<Result<Vec<_>>>()?;
        let mut degree =
            places.iter().map(|place| place.count * multiple).sum::<usize>().div_ceil(n);
        loop {
            limits::checkpoint();
            let size = |&(i, j): &(usize, usize)| n * (j + basis[i].written_degree()) + i * growth;
            let mut columns: Vec<_> =
                (0..n).flat_map(|i| (0..=degree).map(move |j| (i, j))).collect();
            columns.retain(|column| size(column) <= n * degree);
            columns.sort_by_key(size);
            let mut span = Span::new();
            for (last, &(i, j)) in columns.iter().enumerate() {
                let (polynomial, mut vector) =
                    (&basis[i] * &Dense::term(Expr::one(), j), Vector::new());
                for (row, (place, root)) in places.iter().zip(&series).enumerate() {
                    let start =
                        local(&polynomial, degree - (i * growth).div_ceil(n), place.point.as_ref());
                    let length = place.count * multiple;
                    let terms = (0..i)
                        .fold(truncated(&start, length), |p, _| truncated(&(&p * root), length));
                    let entries = terms.into_coefficients().into_iter().enumerate();
                    vector
                        .extend(entries.filter(|(_, c)| !c.is_zero()).map(|(k, c)| ((k, row), c)));
                }
                let Some(mut relation) = span.cancelling(vector.clone())? else {
                    span.insert(vector)?;
                    continue;
                };
                relation.insert(last, Expr::one());
                let mut function = vec![Dense::zero(); n];
                for (column, coefficient) in relation {
                    let (i, j) = columns[column];
                    function[i] = &function[i] + &(&basis[i] * &Dense::term(coefficient, j));
                }
                return Ok((function, degree));
            }
            degree += 1;
        }
    }

    /// Whether the function has other zeros only at branch points, where its conjugates have them too.
    fn has_no_other_zeros(
        &self,
        (function, degree): &(Vec<Dense>, usize),
        scale: &Expr,
        places: &[Place],
        multiple: usize,
    ) -> Result<bool> {
        let (n, power) = (self.index, self.power.scaled(scale));
        let mut product = function.clone();
        for j in 1..n {
            let mut next = vec![Dense::zero(); n];
            for (i, own) in function.iter().enumerate() {
                let own = own.scaled(&self.turn.powi((i * j) as i64)?);
                for (k, other) in
                    product.iter().enumerate().filter(|(k, _)| j + 1 < n || (i + k) % n == 0)
                {
                    let term = if i + k < n { &own * other } else { &(&own * other) * &power };
                    next[(i + k) % n] = &next[(i + k) % n] + &term;
                }
            }
            product = next;
        }
        let mut norm = product.swap_remove(0);
        let mut at_infinity = (n * degree).saturating_sub(norm.written_degree());
        for place in places {
            let count = place.count * multiple;
            match &place.point {
                Some(point) => {
                    norm = norm.quotient(&Dense::from_iter([-point, Expr::one()]).power(count))?
                }
                None => at_infinity = at_infinity.saturating_sub(count),
            }
        }
        let rest = (0..norm.written_degree())
            .try_fold(Dense::one(), |p, _| (&p * &self.power).remainder(&norm))?;
        Ok((norm.written_degree() == 0 || rest.is_zero())
            && (at_infinity == 0 || !self.power.written_degree().is_multiple_of(n)))
    }

    /// `y` times the derivative of the logarithms of a class, at a point.
    fn slope_at(&self, class: &Class, point: &Expr) -> Result<Expr> {
        let (n, height) = (self.index as i64, self.power.at(point));
        let rate = (self.power.derivative().at(point) * ratio(1, n) / &height)?;
        let value = Dense::from_iter(class.function.iter().map(|p| p.at(point)));
        let slopes = class
            .function
            .iter()
            .zip(0..)
            .map(|(p, i)| p.derivative().at(point) + p.at(point) * &rate * Expr::from(i));
        let modulus =
            &Dense::term(Expr::one(), self.index) - &Dense::constant(height * &class.scale);
        let quotient = (&Dense::from_iter(slopes) * &Dense::term(Expr::one(), 1))
            .over_modulo(&value, &modulus)?;
        Ok(quotient.coefficient(0) * Expr::from(n) * &class.weight)
    }

    /// The function for the class of the first pole and for its conjugate. It removes those poles.
    fn first_class(&self, poles: &mut Vec<Pole>, context: &Context) -> Result<Option<Class>> {
        let (scale, members) = self.class(poles)?;
        let (mut places, mut points, mut images) = (Vec::new(), Vec::new(), Vec::new());
        for (k, [a, b]) in members {
            let Pole { point, weight, .. } = &poles[k];
            let value = (weight / (Expr::from(a) + &self.turn * Expr::from(b)))?;
            for (value, count) in [(value.clone(), a), (value * &self.turn, b)] {
                places.extend((count > 0).then(|| Place {
                    point: point.clone(),
                    value,
                    count: count as usize,
                }));
            }
            points.push(point.clone());
            images.push(point.as_ref().map(|point| point.call(Conj, context)).transpose()?);
        }
        let before = poles.len();
        let are_same = |a: &Option<Expr>, b: &Option<Expr>| {
            a.as_ref().zip(b.as_ref()).map_or(a == b, |(a, b)| (a - b).is_zero())
        };
        poles
            .retain(|pole| !points.iter().chain(&images).any(|point| are_same(point, &pole.point)));
        let copies = ((before - poles.len()) / points.len().max(1)) as i64;
        let size: usize = places.iter().map(|place| place.count).sum();
        if copies == 0 {
            return Ok(None);
        }
        let is_rational = places.iter().all(|place| place.value.as_rational().is_some());
        let most = if is_rational { 2 * HIGHEST_ORDER } else { HIGHEST_ORDER };
        for multiple in 1..=most.min(LARGEST_DIVISOR / size) {
            let found = self.vanishing_at(&places, multiple)?;
            if self.has_no_other_zeros(&found, &scale, &places, multiple)? {
                let weight = ratio(copies, multiple as i64);
                return Ok(Some(Class { scale, function: found.0, weight }));
            }
        }
        Ok(None)
    }

    /// A number `scale`, and the poles whose residues are small multiples of its root. The first is one.
    fn class(&self, poles: &[Pole]) -> Result<(Expr, Vec<Member>)> {
        let n = self.index as i64;
        let mut multiples = Vec::new();
        for a in 1..=LARGEST_MULTIPLE {
            for b in 0..[1, a, LARGEST_MULTIPLE + 1][self.index - 2] {
                multiples.push(([a, b], (Expr::from(a) + &self.turn * Expr::from(b)).powi(n)?));
            }
        }
        let powers = poles.iter().map(|pole| pole.weight.powi(n)? / &pole.height);
        let powers = powers.collect::<Result<Vec<_>>>()?;
        let mut best = (Expr::one(), Vec::new());
        for (_, first) in &multiples {
            let scale = (&powers[0] / first)?;
            let member = |(k, power): (usize, &Expr)| {
                Some((k, multiples.iter().find(|(_, own)| (power - own * &scale).is_zero())?.0))
            };
            let members: Vec<_> = powers.iter().enumerate().filter_map(member).collect();
            if members.len() > best.1.len() {
                best = (scale, members);
            }
        }
        Ok(best)
    }
}

fn parts(e: &Expr, context: &Context) -> Result<[Expr; 2]> {
    Ok([e.call(Re, context)?, e.call(Im, context)?])
}

impl Integrator<'_> {
    pub(in super::super) fn by_divisors(&mut self, f: &Expr, x: &Symbol) -> Found {
        let [kernel] = &functions_of(f, x)[..] else { return Ok(None) };
        let Some((base, exponent)) = kernel.as_radical() else { return Ok(None) };
        let (root, variable) = (Expr::from(kernel.clone()), Expr::from(x.clone()));
        let Some(index @ 2..=4) = exponent.denominator().to_i64() else { return Ok(None) };
        if !functions_of(base, x).is_empty()
            || !functions_of(&(f / &root)?, x).is_empty()
            || !f.has_real_coefficients()
            || !base.has_real_coefficients()
        {
            return Ok(None);
        }
        let mut poles = f.denominator().symbols();
        poles.extend(base.symbols());
        if f.factors().powers.iter().any(|(p, _)| p.depends_on(x) && !p.symbols().is_subset(&poles))
        {
            // The residues would be independent for want of an equation.
            return Ok(None);
        }
        let (mut y, mut factors) = (root.recip()?, Vec::new());
        for (factor, count) in root.powi(-index)?.factors().powers {
            y = y * factor.powi(if factor.depends_on(x) { -count.div_euclid(index) } else { 0 })?;
            factors.extend(
                Dense::of(&factor, x)?
                    .filter(|_| factor.depends_on(x))
                    .map(|p| (p, count.rem_euclid(index) as usize)),
            );
        }
        let Some(power) = Dense::of(&y.powi(index)?, x)? else { return Ok(None) };
        let growth = (power.derivative().at(&variable) * ratio(-1, index) / power.at(&variable))?;
        let Some(reduction) = self.reduce(&(f * &y), &growth, x)? else { return Ok(None) };
        let turn = Number::root_of_unity(&Rational::new(2, index)).into();
        let curve = Curve { index: index as usize, power, factors, turn };
        let (degree, mut poles) = (curve.power.written_degree(), Vec::new());
        let excess = curve.index * (reduction.polynomial.written_degree() + 1);
        if !reduction.polynomial.is_zero() && excess == degree {
            let (weight, height) = (-reduction.polynomial.lead(), curve.power.lead());
            poles.push(Pole { point: None, weight, height });
        }
        if !reduction.polynomial.is_zero()
            && (excess > degree || (poles.is_empty() && reduction.fractions.is_empty()))
        {
            if self.depth == 1
                && f.symbols().len() == 1
                && curve.factors.iter().all(|(_, count)| *count == 1)
            {
                self.obstruction =
                    Some("Hermite's reduction leaves a part that no logarithm accounts for");
            }
            return Ok(None);
        } else if reduction.fractions.iter().map(|(_, p)| p.written_degree()).sum::<usize>()
            > MOST_POLES
        {
            return Ok(None);
        }
        for (top, bottom) in &reduction.fractions {
            for root in roots(bottom, self.branch)? {
                let offsets = root.im.map_or(vec![Expr::zero()], |im| {
                    vec![im.scaled(&Number::i()), im.scaled(&-Number::i())]
                });
                for point in offsets.into_iter().map(|offset| &root.re + offset) {
                    let weight = (top.at(&point) / bottom.derivative().at(&point))?;
                    poles.push(Pole { height: curve.power.at(&point), point: Some(point), weight });
                }
            }
        }
        let mut rest = reduction.polynomial.at(&variable);
        for (top, bottom) in &reduction.fractions {
            rest = rest + (top.at(&variable) / bottom.at(&variable))?;
        }
        let mut classes = Vec::new();
        while !poles.is_empty() {
            let Some(class) = curve.first_class(&mut poles, &self.context())? else {
                return Ok(None);
            };
            classes.push(class);
        }
        if !self.accounts_for(&curve, &classes, &rest, x)? {
            return Ok(None);
        }
        let logarithms = classes.iter().map(|class| self.real_logarithms(&curve, class, &y, x));
        let logarithms = logarithms.sum::<Result<Expr>>()?;
        let hidden =
            if classes.is_empty() { logarithms } else { self.hide(logarithms, (rest / &y)?, x)? };
        self.doubtful = true;
        Ok(Some((reduction.integrated / y)? + hidden))
    }

    /// The logarithms have the residues of `rest/y`, so their derivative differs from that by `p/y` for
    /// a polynomial `p` of less than the degree of `y`. This asks whether `p` is zero at enough points.
    fn accounts_for(
        &self,
        curve: &Curve,
        classes: &[Class],
        rest: &Expr,
        x: &Symbol,
    ) -> Result<bool> {
        let (context, degree) = (self.context(), curve.power.written_degree());
        let mut needed = degree.div_ceil(curve.index).saturating_sub(1);
        for point in (2..).map(Expr::from) {
            if needed == 0 {
                break;
            }
            let Ok(mut gap) = rest.at(x, &point, &context) else { continue };
            if curve.power.at(&point).is_zero() {
                continue;
            }
            for class in classes {
                let Ok(slope) = curve.slope_at(class, &point) else { return Ok(false) };
                gap = gap - slope.call(Re, &context)?;
            }
            if !gap.is_zero() {
                return Ok(false);
            }
            needed -= 1;
        }
        Ok(true)
    }

    fn real_logarithms(&self, curve: &Curve, class: &Class, y: &Expr, x: &Symbol) -> Result<Expr> {
        let Class { scale, function: g, weight } = class;
        let (n, name) = (curve.index as i64, Symbol::fresh("root"));
        let first = match self.context().is_real(scale) {
            false => scale.pow(&ratio(1, n), &self.context())?,
            true if self.branch.sign(scale)?.is_gt() => any_root(scale, n, self.branch)?,
            true if n == 3 => -any_root(&-scale, n, self.branch)?,
            true => any_root(&-scale, n, self.branch)?
                .scaled(&Number::root_of_unity(&Rational::new(1, n))),
        };
        let context = self.context();
        let g = Dense::from_iter(g.iter().map(|p| p.at(&x.clone().into())));
        let mut total = Expr::zero();
        for j in 0..n {
            let root = &first * curve.turn.powi(j)?;
            let [re, im] = parts(&root, &context)?;
            let [u, v] = parts(&g.at(&(root * Expr::from(name.clone()))), &context)?
                .map(|part| part.at(&name, y, &context));
            let (u, v) = (u?, v?);
            total = total
                + match u.is_zero() || v.is_zero() {
                    true => re * self.log(&(u + v), x)?,
                    false if re.is_zero() => -im * (v / u)?.call(Atan, &context)?,
                    false => {
                        re * ratio(1, 2) * self.positive_log(&(u.square() + v.square()), x)?
                            - im * (v / u)?.call(Atan, &context)?
                    }
                };
        }
        Ok(total * weight)
    }
}
