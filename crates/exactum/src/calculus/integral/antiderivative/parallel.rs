//! The parallel method of Risch and Norman: a guess at the denominator and the logarithms, and a
//! linear system for the numerator.
//!
//! Sines and cosines are both generators, as are roots, so that nothing is substituted that has poles.

use std::collections::{BTreeMap, BTreeSet};

use super::integrator::{Found, Integrator};
use crate::calculus::dense::Dense;
use crate::calculus::dependence;
use crate::calculus::dependence::{Generator, all_functions_of, grouped};
use crate::calculus::roots::discriminant;
use crate::calculus::span::{Span, Vector, add_entry};
use crate::function::Function::{Atan, Cos, Exp, Sin};
use crate::symbolic::{Context, Expr, Kernel, Symbol};
use crate::{Result, limits};

/// Protects the size of the linear system, which grows exponentially with them.
const MOST_GENERATORS: usize = 8;
/// Protects the time of solving it. The integrals that the given one leads to get fewer.
const MOST_UNKNOWNS: usize = 3000;

/// The exponents of the generators.
type Exponents = Vec<u32>;

/// The variable and its functions, as the symbols of a ring with a derivation.
struct Tower {
    names: Vec<Kernel>,
    /// For each name but the first, which is the variable.
    generators: Vec<Generator>,
    /// For some names, a power and the polynomial that it equals.
    relations: Vec<(usize, u32, Vector<Exponents>)>,
    slopes: BTreeMap<Kernel, Expr>,
}

impl Tower {
    fn encode(&self, e: &Expr) -> Result<Expr> {
        let in_names = |kernel: &Kernel| {
            let named = self.generators.iter().zip(&self.names[1..]);
            named
                .filter_map(|(generator, name)| {
                    generator.express(kernel, &name.clone().into()).transpose()
                })
                .next()
                .transpose()
        };
        e.replace_kernels(|kernel| match (in_names(kernel)?, kernel.argument_of(Exp)) {
            (None, Some(u)) => {
                let factor =
                    |term: &Expr| term.call(Exp, &Context::blind())?.replace_kernels(in_names);
                u.summands().iter().map(factor).product::<Result<Expr>>().map(Some)
            }
            (known, _) => Ok(known),
        })
    }

    fn decode(&self, e: &Expr) -> Result<Expr> {
        e.replace_kernels(|kernel| {
            Ok(self.names[1..]
                .iter()
                .position(|name| name == kernel)
                .map(|k| self.generators[k].value.clone()))
        })
    }

    fn varies(&self, e: &Expr) -> bool {
        e.each_kernel().any(|kernel| self.names.contains(kernel))
    }

    fn factors(&self, e: &Expr) -> Vec<(Expr, i64)> {
        e.factors().powers.into_iter().filter(|(factor, _)| self.varies(factor)).collect()
    }

    fn degree(&self, e: &Expr, index: usize) -> u32 {
        e.terms()
            .iter()
            .map(|(monomial, _)| monomial.exponent(&self.names[index]))
            .max()
            .unwrap_or(0)
    }

    /// The terms of an expression whose denominator is constant.
    fn terms(&self, e: &Expr) -> Result<Vector<Exponents>> {
        let mut vector = Vector::new();
        for (monomial, coefficient) in grouped(e, |kernel| self.names.contains(kernel))? {
            let exponents =
                (0..self.names.len()).map(|index| self.degree(&monomial, index)).collect();
            self.add_term(&mut vector, exponents, (coefficient / e.denominator())?);
        }
        Ok(vector)
    }

    fn add_term(
        &self,
        vector: &mut Vector<Exponents>,
        mut exponents: Exponents,
        coefficient: Expr,
    ) {
        let Some((index, degree, lower)) =
            self.relations.iter().find(|(index, degree, _)| exponents[*index] >= *degree)
        else {
            return add_entry(vector, exponents, coefficient);
        };
        exponents[*index] -= degree;
        limits::deeper(|| self.add_product(vector, lower, &exponents, &coefficient));
    }

    fn add_product(
        &self,
        vector: &mut Vector<Exponents>,
        polynomial: &Vector<Exponents>,
        monomial: &[u32],
        factor: &Expr,
    ) {
        limits::tick(polynomial.len());
        for (exponents, coefficient) in polynomial {
            self.add_term(
                vector,
                exponents.iter().zip(monomial).map(|(a, b)| a + b).collect(),
                coefficient * factor,
            );
        }
    }

    /// The monomials that the numerator of the integral of `f` may have, over `denominator`.
    fn monomials(&self, f: &Expr, denominator: &Expr, most: usize) -> Option<Vec<Exponents>> {
        let mut bounds: Vec<u32> = (0..self.names.len())
            .map(|k| {
                let is_exponential = k > 0
                    && self.slopes[&self.names[k]]
                        .coefficients_of(&self.names[k])
                        .is_some_and(|c| c.len() == 2 && c[0].is_zero());
                let growth = self.degree(f, k).saturating_sub(self.degree(&f.denominator(), k));
                growth + self.degree(denominator, k) + u32::from(!is_exponential)
            })
            .collect();
        for (index, degree, lower) in &self.relations {
            let excess = bounds[*index].div_ceil(*degree).max(1);
            for (k, bound) in bounds.iter_mut().enumerate() {
                *bound += excess * lower.keys().map(|exponents| exponents[k]).max().unwrap_or(0);
            }
            bounds[*index] = degree - 1;
        }
        bounds
            .iter()
            .try_fold(1_usize, |count, bound| count.checked_mul(*bound as usize + 1))
            .filter(|count| *count <= most)?;
        let mut all = vec![Exponents::new()];
        for bound in bounds {
            all = all
                .iter()
                .flat_map(|start| (0..=bound).map(move |k| [&start[..], &[k]].concat()))
                .collect();
        }
        all.sort_by_key(|exponents| exponents.iter().sum::<u32>());
        Some(all)
    }
}

fn common_denominator<'a>(all: impl IntoIterator<Item = &'a Expr>) -> Expr {
    all.into_iter().fold(Expr::one(), |common, e| (e * &common).denominator() * common)
}

impl Integrator<'_> {
    /// The tower of the functions in `f` and in their derivatives.
    fn tower(&self, f: &Expr, x: &Symbol, context: &Context) -> Result<Option<Tower>> {
        let mut functions: BTreeSet<Kernel> = all_functions_of(f, x).into_iter().collect();
        for _ in 0..2 {
            for kernel in functions.clone() {
                functions.extend(all_functions_of(&self.derivative(&kernel.into(), x)?, x));
            }
        }
        // A product of exponentials is one kernel, so several are taken term by term.
        let exponents: Vec<Expr> =
            functions.iter().filter_map(|k| k.argument_of(Exp)).cloned().collect();
        if exponents.len() > 1 && exponents.iter().all(Expr::is_polynomial) {
            functions.retain(|kernel| kernel.argument_of(Exp).is_none());
            for term in exponents.iter().flat_map(Expr::summands) {
                functions.extend(dependence::functions_of(&term.call(Exp, context)?, x));
            }
        }
        let generators = dependence::generators(&Vec::from_iter(functions), x, context)?;
        if generators.len() > MOST_GENERATORS {
            return Ok(None);
        }
        let names = (0..generators.len()).map(|k| Symbol::fresh(format!("g{k}")));
        let names = [x.clone()].into_iter().chain(names).map(Kernel::from).collect();
        let mut tower = Tower {
            names,
            generators,
            relations: Vec::new(),
            slopes: [(x.clone().into(), Expr::one())].into(),
        };
        for index in 1..tower.names.len() {
            let generator = &tower.generators[index - 1];
            let slope = tower.encode(&self.derivative(&generator.value, x)?)?;
            let relation = match (generator.as_root(), generator.value.argument_of(Cos)) {
                (Some((base, degree)), _) => Some((degree, tower.encode(base)?)),
                (_, Some(angle)) => {
                    Some((2, Expr::one() - tower.encode(&angle.call(Sin, context)?)?.square()))
                }
                _ => None,
            };
            if !dependence::functions_of(&slope, x).is_empty() {
                return Ok(None);
            } else if let Some((degree, power)) =
                relation.filter(|(_, power)| !tower.varies(&power.denominator()))
            {
                tower.relations.push((index, degree as u32, tower.terms(&power)?));
            }
            tower.slopes.insert(tower.names[index].clone(), slope);
        }
        Ok(Some(tower))
    }

    pub(super) fn parallel_risch(&mut self, f: &Expr, x: &Symbol) -> Found {
        let context = self.context();
        let f = dependence::with_common_angles(f, x, &context)?.1;
        let Some(tower) = self.tower(&f, x, &context)? else { return Ok(None) };
        let f = tower.encode(&f)?;
        let scale = common_denominator(tower.slopes.values());
        let mut denominator = Expr::one();
        let mut poles: BTreeSet<Expr> =
            tower.factors(&scale).into_iter().map(|(factor, _)| factor).collect();
        for (factor, count) in tower.factors(&f.denominator()) {
            // Differentiation raises the order of a pole, but for these.
            let divides_slope =
                !tower.varies(&(factor.derived(&tower.slopes)? * &scale / &factor)?.denominator());
            let is_bound = tower.relations.iter().any(|(index, _, lower)| {
                (1..tower.names.len()).any(|k| {
                    tower.degree(&factor, k) > 0
                        && (k == *index || lower.keys().any(|exponents| exponents[k] > 0))
                })
            });
            denominator = denominator
                * factor.powi(if divides_slope || is_bound { count } else { count - 1 })?;
            poles.insert(factor);
        }
        // Where the sine or the cosine under a root turns, the integral may jump over a pole of its own.
        for (base, _) in tower.generators.iter().filter_map(Generator::as_root) {
            if dependence::functions_of(base, x)
                .iter()
                .any(|kernel| dependence::angle_of(kernel).is_some())
            {
                denominator =
                    (tower.encode(base)?.numerator() / &denominator)?.numerator() * denominator;
            }
        }
        let Some(monomials) = tower.monomials(&f, &denominator, MOST_UNKNOWNS / self.depth.pow(2))
        else {
            return Ok(None);
        };
        let extras = self.transcendental_parts(&tower, &poles, x)?;
        let reciprocal = denominator.recip()?;
        let mut multipliers = vec![reciprocal.derived(&tower.slopes)?];
        multipliers.extend(tower.names.iter().map(|name| &tower.slopes[name] * &reciprocal));
        let common = common_denominator(
            multipliers.iter().chain(extras.iter().map(|extra| &extra.slope)).chain([&f]),
        );
        let multipliers =
            multipliers.iter().map(|e| tower.terms(&(e * &common))).collect::<Result<Vec<_>>>()?;
        let mut span = Span::new();
        for exponents in &monomials {
            let mut column = Vector::new();
            tower.add_product(&mut column, &multipliers[0], exponents, &Expr::one());
            for (k, exponent) in exponents.iter().enumerate().filter(|(_, exponent)| **exponent > 0)
            {
                let mut lower = exponents.clone();
                lower[k] -= 1;
                tower.add_product(
                    &mut column,
                    &multipliers[k + 1],
                    &lower,
                    &i64::from(*exponent).into(),
                );
            }
            span.insert(column)?;
        }
        extras.iter().try_for_each(|extra| span.insert(tower.terms(&(&extra.slope * &common))?))?;
        let Some(solution) = span.cancelling(tower.terms(&(-f * common))?)? else {
            return Ok(None);
        };
        let (mut numerator, mut known, mut postponed) = (Vec::new(), Vec::new(), Vec::new());
        for (index, coefficient) in solution {
            if let Some(exponents) = monomials.get(index) {
                let powers = tower
                    .names
                    .iter()
                    .zip(exponents)
                    .map(|(name, k)| Expr::from(name.clone()).powi(i64::from(*k)));
                numerator.push(powers.product::<Result<Expr>>()? * coefficient);
                continue;
            }
            match &extras[index - monomials.len()] {
                Extra { integral: Some(integral), .. } => known.push(integral * coefficient),
                Extra { slope, .. } => postponed.push(tower.decode(slope)? * coefficient),
            }
        }
        let Some(rest) = self.integrate(&postponed.into_iter().sum(), x)? else { return Ok(None) };
        self.doubtful = true;
        Ok(Some(
            tower.decode(&(numerator.into_iter().sum::<Expr>() * reciprocal))?
                + known.into_iter().sum::<Expr>()
                + rest,
        ))
    }

    /// What the integral may hold besides a rational function of the generators.
    fn transcendental_parts(
        &self,
        tower: &Tower,
        poles: &BTreeSet<Expr>,
        x: &Symbol,
    ) -> Result<Vec<Extra>> {
        let (context, variable) = (self.context(), Expr::from(x.clone()));
        let mut extras = Vec::new();
        let postponed = |slope| Extra { slope, integral: None };
        for pole in poles {
            if (1..tower.names.len()).all(|k| tower.degree(pole, k) == 0) {
                for degree in 0..tower.degree(pole, 0) {
                    extras.push(postponed((variable.powi(i64::from(degree))? / pole)?));
                }
                continue;
            }
            extras.push(Extra {
                slope: (pole.derived(&tower.slopes)? / pole)?,
                integral: Some(self.log(&tower.decode(pole)?, x)?),
            });
            for name in &tower.names {
                let Some(tangent) = tangent_of_sum_of_squares(pole, name, tower, &context)? else {
                    continue;
                };
                let slope = (tangent.derived(&tower.slopes)? / (Expr::one() + tangent.square()))?;
                extras.push(Extra {
                    slope,
                    integral: Some(tower.decode(&tangent)?.call(Atan, &context)?),
                });
            }
        }
        for (generator, name) in tower.generators.iter().zip(&tower.names[1..]) {
            let slope = &tower.slopes[name];
            if let Some(integral) = self.exponential_integral_of(&generator.value)? {
                let slope = match generator.value.argument_of(Exp) {
                    Some(exponent) => (slope / tower.encode(exponent)?)?,
                    None => {
                        (slope * tower.encode(&generator.value.call(Exp, &context)?)?
                            / Expr::from(name.clone()))?
                    }
                };
                if tower
                    .factors(&slope.denominator())
                    .iter()
                    .all(|(factor, _)| poles.contains(factor))
                {
                    extras.push(Extra { slope, integral: Some(integral) });
                }
            }
            let is_quadratic = |e: &Expr| e.coefficients_in(x).is_some_and(|c| c.len() == 3);
            match generator.as_root() {
                Some((base, 2)) if is_quadratic(base) => {
                    extras.push(postponed((Expr::from(name.clone()) / base)?))
                }
                _ if generator.value.argument_of(Exp).is_some_and(is_quadratic) => {
                    extras.push(postponed(name.clone().into()))
                }
                _ => {}
            }
        }
        Ok(extras)
    }
}

struct Extra {
    /// In the names of the tower.
    slope: Expr,
    /// `None` if it is left to the other methods.
    integral: Option<Expr>,
}

/// `a/b`, if `p` is quadratic in `name` and a multiple of `a^2 + b^2`.
fn tangent_of_sum_of_squares(
    p: &Expr,
    name: &Kernel,
    tower: &Tower,
    context: &Context,
) -> Result<Option<Expr>> {
    let Some(quadratic) = Dense::in_kernel(p, name)?.filter(|p| p.written_degree() == 2) else {
        return Ok(None);
    };
    let square = -discriminant(&quadratic);
    let root: Expr = tower
        .factors(&square)
        .iter()
        .map(|(factor, count)| factor.powi(count / 2))
        .product::<Result<_>>()?;
    let constant = (square / root.square())?;
    if tower.varies(&constant) || !context.proves(&constant, crate::symbolic::Signs::POSITIVE) {
        return Ok(None);
    }
    (quadratic.derivative().at(&name.clone().into()) / (root * constant.sqrt(context)?)).map(Some)
}
