//! Cuts a range of integers into runs on which a term has one formula.

use std::collections::BTreeSet;

use super::Summation;
use crate::calculus::dependence::{all_functions_of, replaced, varying_factors};
use crate::calculus::line::{Line, Range};
use crate::calculus::{not_found, ratio};
use crate::function::Function::{Ceil, Floor, Gamma, Log};
use crate::logic::Formula;
use crate::number::Number;
use crate::symbolic::{Arm, Cases, Condition, Context, Expr, Kind, Predicate, Signs};
use crate::{Error, Result, Truth, limits};

/// Protects against a range split into many classes of a modulus, each a sum of its own.
const LONGEST_PERIOD: i64 = 60;

/// The integers between two ends, which belong to it. A missing end is infinite.
#[derive(Clone)]
pub(crate) struct Span {
    pub(super) low: Option<Expr>,
    pub(super) high: Option<Expr>,
}

/// A range that is not empty, with a formula that has a value throughout.
#[derive(Clone)]
pub(super) struct Run {
    pub(super) term: Expr,
    pub(super) low: Expr,
    pub(super) high: Option<Expr>,
}

impl Span {
    pub(crate) fn new([low, high]: &[Option<Expr>; 2]) -> Span {
        Span { low: low.clone(), high: high.clone() }
    }

    pub(crate) fn is_empty(&self) -> Condition {
        let ends = self.low.as_ref().zip(self.high.as_ref());
        ends.map_or(Condition::False, |(low, high)| Condition::sign(&(high - low), Signs::NEGATIVE))
    }

    pub(crate) fn contains(&self, point: &Expr) -> Condition {
        let gaps =
            self.low.iter().map(|low| point - low).chain(self.high.iter().map(|high| high - point));
        Condition::all(gaps.map(|gap| Condition::sign(&gap, Signs::NONNEGATIVE)))
    }
}

impl Run {
    pub(super) fn span(&self) -> Span {
        Span { low: Some(self.low.clone()), high: self.high.clone() }
    }
}

impl Summation<'_> {
    /// What is known of the index in the span.
    pub(super) fn inside(self, span: &Span) -> Context {
        self.context().with(&span.contains(&self.index()))
    }

    /// The least step by which the congruences and the roundings of the term repeat.
    pub(super) fn period(self, f: &Cases<Expr>, span: &Span, is_sum: bool) -> Result<i64> {
        let (context, mut stepped) = (self.context(), Vec::new());
        for arm in f.arms() {
            for atom in self.open_part(&arm.guard.and(arm.value.domain()), span).atoms() {
                match atom {
                    Predicate::Integer(e, _) => stepped.push(e.clone()),
                    Predicate::Congruence(e, modulus, _) => {
                        stepped.push((e / Expr::from(Number::from(modulus.clone())))?)
                    }
                    Predicate::Sign(..) => {}
                }
            }
            let guards = arm.guard.atoms();
            for kernel in
                Expr::all_kernels_of(guards.iter().map(|atom| atom.expr()).chain([&arm.value]))
            {
                if let Kind::Call(Floor | Ceil | Gamma, u) = kernel.kind() {
                    stepped.push(u.clone());
                }
            }
            // A sign that alternates is a geometric factor, unless it is inside a divisor or a factor.
            for factor in varying_factors(&arm.value, self.k)
                .into_iter()
                .filter(|factor| factor.as_kernel().is_none())
            {
                let is_enclosed = !is_sum
                    || arm
                        .value
                        .denominator()
                        .each_kernel()
                        .any(|k| factor.kernels().contains(k) && k.as_symbol().is_none());
                for kernel in factor.kernels().into_iter().filter(|_| is_enclosed) {
                    if let Kind::Power([base, exponent]) = kernel.kind()
                        && (base + Expr::one()).is_zero()
                    {
                        stepped.push(exponent * ratio(1, 2));
                    }
                }
            }
        }
        let mut period = 1;
        for e in stepped.iter().filter(|e| e.depends_on(self.k)) {
            let repeats = |step: &i64| {
                self.shifted(e, *step).is_ok_and(|next| context.is_plainly_integer(&(next - e)))
            };
            period = (1..=LONGEST_PERIOD / period)
                .map(|multiple| multiple * period)
                .find(repeats)
                .unwrap_or(period);
        }
        Ok(period)
    }

    /// The condition without those of its parts that are settled throughout the span.
    fn open_part(self, condition: &Condition, span: &Span) -> Condition {
        if condition.is_true() {
            return Condition::True;
        }
        let inside = self.inside(span);
        let settled = |part: &Condition| {
            inside.decide(part).known().map_or_else(|| part.clone(), Condition::from)
        };
        Condition::all(condition.conjuncts().iter().map(settled))
    }

    /// The runs, rising, of a span with a low end. `Singular` if a term has no value. With
    /// `isolates_zeros`, each index at which the term vanishes is a run of its own.
    pub(super) fn runs(
        self,
        f: &Cases<Expr>,
        span: &Span,
        isolates_zeros: bool,
    ) -> Result<Vec<Run>> {
        let mut arms = Vec::new();
        for arm in self.without_corners(f, span)? {
            let guard = self
                .open_part(&arm.guard, span)
                .try_map(&mut |atom| self.settled_if_steady(atom))?;
            arms.extend((!guard.is_false()).then_some(Arm { guard, value: arm.value }));
        }
        let mut atoms: BTreeSet<Predicate> =
            arms.iter().flat_map(|arm| arm.guard.atoms()).cloned().collect();
        for arm in arms.iter().filter(|_| isolates_zeros) {
            for factor in varying_factors(&arm.value.numerator(), self.k) {
                if let Some(Kind::Power([base, _])) = factor.as_kernel().map(|kernel| kernel.kind())
                    && !base.depends_on(self.k)
                {
                    if self.branch.is_zero(base)? {
                        return Err(super::degenerate());
                    }
                    continue;
                }
                atoms.extend(
                    self.open_part(&!Condition::vanishes(&factor), span)
                        .atoms()
                        .into_iter()
                        .cloned(),
                );
            }
        }
        let mut spans = self.if_not_empty(span.clone())?;
        for atom in atoms {
            let Predicate::Sign(e, signs) = &atom else {
                return Err(not_found("the indices at which a term is an integer"));
            };
            if e.depends_on(self.k)
                && !spans.is_empty()
                && self.inside(span).decide(&Formula::Atom(atom.clone())) == Truth::Unknown
            {
                for (point, changes) in self.critical_points(e, *signs, span)? {
                    let finer = spans.into_iter().map(|span| self.cut(span, &point, changes));
                    spans = finer.collect::<Result<Vec<_>>>()?.concat();
                }
            }
        }
        spans.into_iter().map(|span| self.run_on(&arms, span, f)).collect()
    }

    /// Arms whose guards hold their domains, with no `abs`, `sgn`, `min`, `max`, power of zero or
    /// logarithm of a negative rational function.
    fn without_corners(self, f: &Cases<Expr>, span: &Span) -> Result<Vec<Arm<Expr>>> {
        let mut arms = Vec::new();
        for arm in f.arms() {
            let pieces = self.inside(span).explore(|branch| {
                let mut e = branch.unfolded(&arm.value, |kernel| kernel.depends_on(self.k))?;
                for kernel in all_functions_of(&e, self.k) {
                    if let Kind::Power([base, exponent]) = kernel.kind()
                        && base.is_zero()
                    {
                        let value = Expr::from(i64::from(branch.is_zero(exponent)?));
                        e = replaced(&e, &kernel, &value, &branch.context())?;
                    } else if let Some(u) = kernel.argument_of(Log)
                        && u.is_rational_function()
                        && u.is_plainly_real()
                        && branch.holds(&Condition::sign(u, Signs::NEGATIVE))?
                    {
                        let value = Kind::Call(Log, -u).unevaluated()
                            + Expr::from(Number::pi() * Number::i());
                        e = replaced(&e, &kernel, &value, &branch.context())?;
                    }
                }
                Ok::<_, Error>(e)
            })?;
            for piece in pieces.into_arms() {
                match piece.value {
                    Err(error) if error.kind() == crate::ErrorKind::Singular => {}
                    value => {
                        let guard = Condition::all([
                            arm.guard.clone(),
                            arm.value.domain().clone(),
                            piece.guard,
                        ]);
                        arms.push(Arm { guard, value: value? });
                    }
                }
            }
        }
        Ok(arms)
    }

    /// The truth of an atom that is the same for every index.
    fn settled_if_steady(self, atom: &Predicate) -> Result<Condition> {
        let (e, whole) = (atom.expr(), Formula::Atom(atom.clone()));
        let is_steady = match atom {
            _ if !e.depends_on(self.k) => true,
            Predicate::Integer(..) => self.context().is_plainly_integer(&(self.shifted(e, 1)? - e)),
            _ => false,
        };
        if is_steady {
            self.holds_at(&whole, &Expr::zero()).map(Condition::from)
        } else {
            Ok(whole)
        }
    }

    fn holds_at(self, condition: &Condition, index: &Expr) -> Result<bool> {
        self.branch.holds(
            &condition.substitute(&[(self.k.clone(), index.clone())].into(), &self.context())?,
        )
    }

    /// The real points near the span between which a comparison has one truth, each with whether
    /// that differs on its two sides.
    fn critical_points(self, e: &Expr, signs: Signs, span: &Span) -> Result<Vec<(Expr, bool)>> {
        let (context, x) = (self.context(), self.k.stand_in());
        let mut e = e.clone();
        if signs == Signs::ZERO || signs == Signs::NONZERO {
            // Gamma is not zero, at its poles or elsewhere.
            for (factor, count) in e.factors().powers {
                if factor.argument_of(Gamma).is_some() {
                    e = e * factor.powi(-count)?;
                }
            }
        }
        let e = e.at(self.k, &x.clone().into(), &context)?;
        let widened =
            |end: &Option<Expr>, side: i64| end.as_ref().map(|end| end + Expr::from(side));
        // Over the whole line no question about the range is asked twice.
        let range = match all_functions_of(&e, &x).is_empty() {
            true => Range::default(),
            false => Range { low: widened(&span.low, -1), high: widened(&span.high, 1) },
        };
        let comparison = Condition::sign(&e, signs);
        let parts = Line::new(&x, self.branch).cut(&range, |cell| cell.holds(&comparison))?;
        let between =
            |pair: &[(Range, bool)]| Some((pair[0].0.high.clone()?, pair[0].1 != pair[1].1));
        Ok(parts.windows(2).filter_map(between).collect())
    }

    /// A point between two integers matters only if the truth `changes` there.
    fn cut(self, span: Span, point: &Expr, changes: bool) -> Result<Vec<Span>> {
        limits::tick(1);
        let (inside, whole) = (span.contains(point), Condition::integer(point));
        if (!changes && !self.branch.holds(&whole)?) || !self.branch.holds(&inside)? {
            return Ok(vec![span]);
        }
        let (below, middle, above) = match self.branch.holds(&whole)? {
            true => (point - Expr::one(), Some(point.clone()), point + Expr::one()),
            false => {
                let floor = point.call(Floor, &self.context())?;
                (floor.clone(), None, floor + Expr::one())
            }
        };
        let mut parts = self.if_not_empty(Span { low: span.low, high: Some(below) })?;
        parts.extend(middle.map(|point| Span { low: Some(point.clone()), high: Some(point) }));
        parts.extend(self.if_not_empty(Span { low: Some(above), high: span.high })?);
        Ok(parts)
    }

    fn if_not_empty(self, span: Span) -> Result<Vec<Span>> {
        Ok(if self.branch.holds(&!span.is_empty())? { vec![span] } else { Vec::new() })
    }

    fn run_on(self, arms: &[Arm<Expr>], span: Span, f: &Cases<Expr>) -> Result<Run> {
        let low = span.low.ok_or_else(|| not_found("the first term"))?;
        for arm in arms {
            if self.holds_at(&arm.guard, &low)? {
                return Ok(Run { term: arm.value.clone(), low, high: span.high });
            }
        }
        // Term by term, one over a pole of gamma is zero.
        let divisors = f.arms().iter().flat_map(|arm| arm.value.denominator().kernels());
        for gamma in divisors.filter(|kernel| kernel.argument_of(Gamma).is_some()) {
            if !self.holds_at(gamma.domain(), &low)? {
                return Err(not_found("a closed form where the range meets a pole of a factorial"));
            }
        }
        Err(Error::singular("a term has no value"))
    }
}
