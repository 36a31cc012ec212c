//! The points of a range at which an expression can vanish.

use std::cmp::Ordering;

use crate::calculus::dependence;
use crate::calculus::dependence::{Generator, functions_of, has_bare, ratio, unknown};
use crate::calculus::roots::{coprime_factors, roots};
use crate::function::Function::*;
use crate::function::{Algebra, Inverse};
use crate::number::Number;
use crate::symbolic::{Branch, Condition, Context, Expr, Kernel, Kind, Operation, Signs, Symbol};
use crate::{Error, Result, limits};

/// The most periods over which zeros are listed.
const MOST_PERIODS: i64 = 1000;
const DEEPEST: usize = 12;

/// An open interval, in which a missing end is infinite.
#[derive(Clone, Debug, Default)]
pub(crate) struct Range {
    pub(crate) low: Option<Expr>,
    pub(crate) high: Option<Expr>,
}

impl Range {
    pub(crate) fn contains(&self, point: &Expr) -> Condition {
        let above = self.low.iter().map(|low| point - low);
        let gaps = above.chain(self.high.iter().map(|high| high - point));
        Condition::all(gaps.map(|gap| Condition::sign(&gap, Signs::POSITIVE)))
    }

    /// What is known of `x` in the range.
    pub(crate) fn context(&self, x: &Symbol, branch: &Branch) -> Context {
        branch.context().with(&self.contains(&x.clone().into()))
    }

    pub(crate) fn sample(&self) -> Expr {
        match (&self.low, &self.high) {
            (Some(low), Some(high)) => (low + high) * ratio(1, 2),
            (Some(low), None) => low + Expr::one(),
            (None, Some(high)) => high - Expr::one(),
            (None, None) => Expr::zero(),
        }
    }

    /// The parts between rising points of the range.
    pub(crate) fn cut(&self, points: Vec<Expr>) -> Vec<Range> {
        let inner = points.into_iter().map(Some);
        let lows = [self.low.clone()].into_iter().chain(inner.clone());
        lows.zip(inner.chain([self.high.clone()])).map(|(low, high)| Range { low, high }).collect()
    }
}

/// Rising points of the range, among which are the isolated real zeros in `x` of all the expressions.
pub(crate) fn zeros<'a>(
    all: impl IntoIterator<Item = &'a Expr>,
    x: &Symbol,
    range: &Range,
    branch: &Branch,
) -> Result<Vec<Expr>> {
    let search = Search { x, range, branch, context: range.context(x, branch) };
    let mut sorted: Vec<Expr> = Vec::new();
    for e in all {
        'points: for point in search.zeros(e, 0)? {
            if !branch.holds(&range.contains(&point))? {
                continue;
            }
            let (mut low, mut high) = (0, sorted.len());
            while low < high {
                let middle = usize::midpoint(low, high);
                match branch.sign(&(&point - &sorted[middle]))? {
                    Ordering::Less => high = middle,
                    Ordering::Equal => continue 'points,
                    Ordering::Greater => low = middle + 1,
                }
            }
            sorted.insert(low, point);
        }
    }
    Ok(sorted)
}

/// The range cut so that on each part `e` is smooth and has one sign, or is not real.
pub(crate) fn parts_of_one_sign(
    e: &Expr,
    x: &Symbol,
    range: &Range,
    branch: &Branch,
) -> Result<Vec<Range>> {
    let mut critical = dependence::hazards(e, x, &branch.context())?;
    critical.extend(dependence::edges(e, x).into_iter().chain([e.numerator()]));
    Ok(range.cut(zeros(&critical, x, range, branch)?))
}

struct Search<'a> {
    x: &'a Symbol,
    range: &'a Range,
    branch: &'a Branch,
    context: Context,
}

fn unlisted(e: &Expr) -> Error {
    unknown(format!("could not list the zeros of {e}"))
}

impl Search<'_> {
    /// Real points, in no order and not only of the range.
    fn zeros(&self, e: &Expr, depth: usize) -> Result<Vec<Expr>> {
        limits::checkpoint();
        if depth > DEEPEST {
            return Err(unlisted(e));
        }
        let e = dependence::with_fewer_functions(e, self.x, &self.branch.context())?;
        let factors = dependence::varying_factors(&e.numerator(), self.x);
        let each = factors.iter().map(|factor| self.zeros_of_factor(factor, depth + 1));
        Ok(each.collect::<Result<Vec<_>>>()?.concat())
    }

    fn zeros_of_factor(&self, e: &Expr, depth: usize) -> Result<Vec<Expr>> {
        let (x, context) = (self.x, self.branch.context());
        if dependence::slope_of(e, x).is_none()
            && self.context.is_impossible(&Condition::vanishes(e))
        {
            return Ok(Vec::new());
        }
        let functions = functions_of(e, x);
        let is_real = if functions.is_empty() {
            e.has_real_coefficients()
        } else {
            self.branch.holds(&dependence::constants_are_real(e, x))?
        };
        if !is_real {
            let parts = [e.call(Re, &context)?, e.call(Im, &context)?];
            let part = parts.iter().find(|part| !part.is_zero()).ok_or_else(|| unlisted(e))?;
            if functions_of(part, x)
                .iter()
                .any(|kernel| matches!(kernel.kind(), Kind::Call(Re | Im, _)))
            {
                return Err(unlisted(e));
            }
            return self.zeros(part, depth);
        }
        if functions.is_empty() {
            return self.real_roots(e, x);
        }
        if !has_bare(e, x) {
            if let [generator] = &dependence::generators(&functions, x, &context)?[..] {
                return self.zeros_in_generator(e, generator, depth);
            } else if functions.iter().all(|kernel| dependence::angle_of(kernel).is_some()) {
                return self.zeros_in_angle(e, depth);
            }
        }
        let is_square_root =
            |kernel: &&Kernel| kernel.as_radical().is_some_and(|(_, q)| q.recip() == 2.into());
        if let Some(root) =
            functions.iter().filter(is_square_root).max_by_key(|kernel| kernel.height())
        {
            let conjugate =
                e.replace_kernels(
                    |kernel| Ok((kernel == root).then(|| -Expr::from(root.clone()))),
                )?;
            let norm = e * conjugate;
            if !norm.is_zero() {
                return self.zeros(&norm, depth);
            }
        }
        self.zeros_by_slope(e, depth)
    }

    fn real_roots(&self, polynomial: &Expr, unknown: &Symbol) -> Result<Vec<Expr>> {
        let mut found = Vec::new();
        for (factor, _) in coprime_factors([polynomial], unknown, self.branch)? {
            for root in roots(&factor, self.branch)?.into_iter().filter(|root| root.im.is_none()) {
                if self.branch.holds(&Condition::sign(&root.re, Signs::REAL))? {
                    found.push(root.re);
                }
            }
        }
        Ok(found)
    }

    fn zeros_in_generator(
        &self,
        e: &Expr,
        generator: &Generator,
        depth: usize,
    ) -> Result<Vec<Expr>> {
        let name = Symbol::fresh("level");
        let polynomial =
            e.replace_kernels(|kernel| generator.express(kernel, &name.clone().into()))?;
        let kernel = generator.value.as_kernel().ok_or_else(|| unlisted(e))?;
        let levels = self.real_roots(&polynomial.numerator(), &name)?;
        let each = levels.iter().map(|level| self.where_kernel_is(kernel, level, depth));
        Ok(each.collect::<Result<Vec<_>>>()?.concat())
    }

    fn where_kernel_is(&self, kernel: &Kernel, level: &Expr, depth: usize) -> Result<Vec<Expr>> {
        let (branch, context, pi) = (self.branch, self.branch.context(), Expr::from(Number::pi()));
        let within = |bound: Expr, signs| {
            branch.holds(&Condition::sign(&(bound.square() - level.square()), signs))
        };
        let is_positive = || branch.holds(&Condition::sign(level, Signs::POSITIVE));
        let of = |function| level.call(function, &context);
        let (u, value) = match kernel.kind() {
            Kind::Call(Sin | Cos, _) if !within(Expr::one(), Signs::NONNEGATIVE)? => {
                return Ok(Vec::new());
            }
            Kind::Call(Sin, u) => {
                return self.where_angle_is(u, &[of(Asin)?, &pi - of(Asin)?], depth);
            }
            Kind::Call(Cos, u) => return self.where_angle_is(u, &[of(Acos)?, -of(Acos)?], depth),
            Kind::Call(Atan, _) if !within(&pi * ratio(1, 2), Signs::POSITIVE)? => {
                return Ok(Vec::new());
            }
            Kind::Call(Exp, _) if !is_positive()? => return Ok(Vec::new()),
            Kind::Call(function, u)
                if let Inverse::Everywhere(inverse) = function.record().inverse =>
            {
                (u.clone(), context.algebra().at(inverse, level)?)
            }
            Kind::Call(Exp, u) => (u.clone(), of(Log)?),
            Kind::Call(Erf | Erfi | Abs | Sgn, u) if level.is_zero() => (u.clone(), Expr::zero()),
            Kind::Apply(Operation::Held, held) => (held[0].clone(), level.clone()),
            Kind::Power([base, exponent]) if !base.depends_on(self.x) => {
                if !branch.sign(base)?.is_gt() {
                    return Err(unlisted(&(Expr::from(kernel.clone()) - level)));
                } else if !is_positive()? {
                    return Ok(Vec::new());
                }
                (exponent * base.call(Log, &context)?, of(Log)?)
            }
            Kind::Power([base, _]) if branch.is_zero(level)? => (base.clone(), Expr::zero()),
            Kind::Power([base, exponent]) if !exponent.depends_on(self.x) => {
                if branch.is_zero(exponent)? {
                    return Ok(Vec::new());
                }
                let size = of(Abs)?.pow(&exponent.recip()?, &context)?;
                let mut found = self.zeros(&(base - &size), depth)?;
                if kernel.as_radical().is_none() {
                    found.extend(self.zeros(&(base + size), depth)?);
                }
                return Ok(found);
            }
            _ => return self.zeros_by_slope(&(Expr::from(kernel.clone()) - level), depth),
        };
        self.zeros(&(u - value), depth)
    }

    /// By the tangent of the half angle, for a polynomial in sines and cosines.
    fn zeros_in_angle(&self, e: &Expr, depth: usize) -> Result<Vec<Expr>> {
        let context = self.branch.context();
        let (angles, rewritten) = dependence::with_common_angles(e, self.x, &context)?;
        let [angle] = &angles[..] else { return Err(unlisted(e)) };
        let at = |sine: &Expr, cosine: &Expr| {
            rewritten.replace_kernels(|kernel| {
                let value = if kernel.argument_of(Sin).is_some() { sine } else { cosine };
                Ok(kernel.depends_on(self.x).then(|| value.clone()))
            })
        };
        let name = Symbol::fresh("tangent");
        let [sine, cosine] = half_angle(&name.clone().into())?;
        let tangents = self.real_roots(&at(&sine, &cosine)?.numerator(), &name)?;
        let doubled = |tangent: &Expr| Ok(tangent.call(Atan, &context)? * Expr::from(2));
        let mut values = tangents.iter().map(doubled).collect::<Result<Vec<_>>>()?;
        if self.branch.is_zero(&at(&Expr::zero(), &Expr::from(-1))?)? {
            values.push(Number::pi().into());
        }
        self.where_angle_is(angle, &values, depth)
    }

    /// Where `angle` is one of the values, but for whole turns.
    fn where_angle_is(&self, angle: &Expr, values: &[Expr], depth: usize) -> Result<Vec<Expr>> {
        let turn = Expr::from(Number::pi()) * Expr::from(2);
        let mut found = Vec::new();
        for value in values {
            let turns = ((angle - value) / &turn)?;
            for count in self.integers_reached(&turns, depth)? {
                found.extend(self.zeros(&(&turns - Expr::from(count)), depth)?);
            }
        }
        Ok(found)
    }

    /// A run of integers that holds all those that `e` takes in the range.
    fn integers_reached(&self, e: &Expr, depth: usize) -> Result<std::ops::RangeInclusive<i64>> {
        let (x, context) = (self.x, self.branch.context());
        let endless = || unknown("the range holds too many points at which the integrand changes");
        let (Some(low), Some(high)) = (&self.range.low, &self.range.high) else {
            return Err(endless());
        };
        let mut points = vec![low.clone(), high.clone()];
        if dependence::slope_of(e, x).is_none() {
            if !zeros(&dependence::hazards(e, x, &context)?, x, self.range, self.branch)?.is_empty()
            {
                return Err(endless());
            }
            for critical in dependence::edges(e, x).into_iter().chain([e.derivative(x, &context)?])
            {
                for point in self.zeros(&critical, depth)? {
                    points
                        .extend(self.branch.holds(&self.range.contains(&point))?.then_some(point));
                }
            }
        }
        let (mut least, mut most) = (i64::MAX, i64::MIN);
        for point in points {
            let value = e.at(x, &point, &context).map_err(|_| endless())?;
            let [below, above] = [-&value, value]
                .map(|value| integer_above(&value, self.branch)?.ok_or_else(endless));
            (least, most) = (least.min(-below?), most.max(above?));
        }
        if most - least > MOST_PERIODS { Err(endless()) } else { Ok(least + 1..=most - 1) }
    }

    /// Where `e` is strictly monotonic it has one zero at most, so a zero that is guessed is the only one.
    fn zeros_by_slope(&self, e: &Expr, depth: usize) -> Result<Vec<Expr>> {
        let (x, context) = (self.x, self.branch.context());
        if depth > DEEPEST / 3 {
            return Err(unlisted(e));
        }
        let mut points = vec![Expr::zero(), Expr::one(), Expr::from(-1)];
        for critical in dependence::hazards(e, x, &context)?
            .into_iter()
            .chain(dependence::edges(e, x))
            .chain([e.derivative(x, &context)?])
        {
            points.extend(self.zeros(&critical, depth).map_err(|_| unlisted(e))?);
        }
        let lines: Vec<Expr> = points.iter().map(|point| Expr::from(x.clone()) - point).collect();
        let points = zeros(&lines, x, self.range, self.branch)?;
        for part in self.range.cut(points.clone()) {
            let [low, high] = super::ends::signs_at_ends(e, x, &part, self.branch)?;
            if low.is_ne() && low == high.reverse() {
                return Err(unlisted(e));
            }
        }
        Ok(points)
    }
}

/// An integer above `e`. With parameters, only a small one is looked for.
fn integer_above(e: &Expr, branch: &Branch) -> Result<Option<i64>> {
    const LARGEST: i64 = 1 << 40;
    if let Some(constant) = e.as_constant() {
        let floor = constant.floor()?.to_rational().and_then(|floor| floor.to_i64());
        return Ok(floor.filter(|k| (-LARGEST..LARGEST).contains(k)).map(|k| k + 1));
    }
    let is_above = |k: i64| Condition::sign(&(Expr::from(k) - e), Signs::POSITIVE);
    let proved =
        [0, 1, 2, 4, 16].into_iter().find(|&k| branch.context().decide(&is_above(k)).is_true());
    Ok(if proved.is_some() { proved } else { branch.holds(&is_above(1))?.then_some(1) })
}

/// The sine and the cosine of an angle, from the tangent of its half.
pub(crate) fn half_angle(tangent: &Expr) -> Result<[Expr; 2]> {
    let square = Expr::one() + tangent.square();
    Ok([(tangent * Expr::from(2) / &square)?, ((Expr::from(2) - &square) / square)?])
}
