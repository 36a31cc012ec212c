//! Quantifiers, least values and common zeros, where the conditions are algebraic in the bound symbols.

use std::collections::BTreeMap;

use super::relaxation::{Relaxation, expr_of};
use super::too_hard;
use crate::logic::{Block, Budget, Eliminated, real_zeros};
use crate::number::Number;
use crate::symbolic::polynomial::to_flint::Frame;
use crate::symbolic::rewrite::lower::{Fact, Facts, Lowering, Style};
use crate::symbolic::{
    Arm, Bindings, Branch, Condition, Context, Effort, Expr, Kernel, Predicate, Signs, Symbol,
};
use crate::{ErrorKind, Result};

/// A shorter form is only a convenience, and every arm of an answer asks for one.
const SHORTENING_STEPS: u64 = 120_000;

/// Symbols under one quantifier.
#[derive(Clone)]
pub(crate) struct Quantifier {
    /// Or else "for all".
    pub(crate) exists: bool,
    pub(crate) symbols: Vec<Symbol>,
}

fn budget() -> Budget {
    Budget::new(Effort::Thorough.steps(true))
}

/// The system that says just what the facts do, if the kernels that are `bound` are all real.
fn exact(facts: &Facts, is_bound: impl Fn(&Kernel) -> bool) -> Option<Relaxation> {
    let relaxation = Relaxation::new(facts, false).filter(|relaxation| relaxation.exact)?;
    let integers = &relaxation.problem.integers[relaxation.frame.first_kernel()..];
    let mut kernels = relaxation.frame.kernels.iter().zip(integers);
    kernels.all(|(kernel, whole)| !whole || !is_bound(kernel)).then_some(relaxation)
}

/// Facts in which what is free of the bound symbols is polynomial: each function of the others has
/// become a symbol, whose meaning is in the bindings. `None` if a bound symbol is in a congruence.
fn with_plain_parameters(
    facts: &Facts,
    is_bound: &impl Fn(&Kernel) -> bool,
    branch: &Branch,
) -> Result<Option<(Facts, Bindings)>> {
    let is_free = |fact: &Fact| !expr_of(fact).each_kernel().any(is_bound);
    let (signs, others): (Vec<&Fact>, Vec<_>) =
        facts.atoms().into_iter().partition(|fact| matches!(fact, Fact::Sign(..)));
    if !others.into_iter().all(is_free) {
        return Ok(None);
    }
    let all = Expr::all_kernels_of(signs.iter().map(|fact| expr_of(fact)));
    let inner = all.iter().filter(|kernel| is_bound(kernel)).flat_map(Kernel::arguments);
    let outermost = signs.iter().map(|fact| expr_of(fact)).chain(inner).flat_map(Expr::each_kernel);
    let (mut values, mut meanings) = (BTreeMap::new(), Bindings::new());
    for kernel in outermost.filter(|kernel| !is_bound(kernel) && kernel.as_symbol().is_none()) {
        let meaning = Expr::from(kernel.clone());
        if values.contains_key(kernel) {
            continue;
        } else if branch.holds(&Condition::sign(&meaning, Signs::REAL))? {
            let symbol = Symbol::fresh(format!("parameter {}", values.len()));
            values.insert(kernel.clone(), Expr::from(symbol.clone()));
            meanings.insert(symbol, meaning);
        } else {
            // The guards beside its facts are false here, so any value serves.
            values.insert(kernel.clone(), Expr::one());
        }
    }
    let plain = facts.try_map(&mut |fact| match fact {
        Fact::Sign(..) if values.is_empty() => Ok(Facts::Atom(fact.clone())),
        Fact::Sign(e, signs) => {
            match e.transform(&Context::blind(), |kernel, _| Ok(values.get(kernel).cloned())) {
                Err(error) if error.kind() == ErrorKind::Singular => Ok(Facts::False),
                e => Ok(Facts::real(&e?, *signs)),
            }
        }
        _ => branch.holds(&Facts::Atom(fact.clone()).to_condition()).map(Facts::from),
    })?;
    Ok(Some((plain, meanings)))
}

impl Context {
    fn lowered(&self, condition: &Condition) -> Facts {
        Lowering::new(Style::Inverting, Effort::Thorough)
            .conjunction(condition, &self.at(Effort::Glance))
    }

    /// A condition with no quantifier that says the same under the assumptions, which are silent on
    /// the bound symbols. These are distinct, and the outermost come first. `None` unless the matrix
    /// is algebraic in them.
    pub(crate) fn eliminated(
        &self,
        prefix: &[Quantifier],
        matrix: &Condition,
    ) -> Result<Option<Condition>> {
        // A root or an `abs` is one more variable that exists, so the innermost quantifier must be that.
        if prefix.last().is_some_and(|last| !last.exists) {
            let dual = |q: &Quantifier| Quantifier { exists: !q.exists, ..q.clone() };
            let dual: Vec<_> = prefix.iter().map(dual).collect();
            return Ok(self.eliminated(&dual, &!matrix)?.map(|denial| !denial));
        }
        let bound = || prefix.iter().flat_map(|quantifier| &quantifier.symbols);
        let is_bound = |kernel: &Kernel| bound().any(|symbol| kernel.depends_on(symbol));
        let facts = self.lowered(matrix);
        let arms = self.explore(|branch| {
            let plain = with_plain_parameters(&facts, &is_bound, branch)?;
            let Some((facts, meanings)) = plain else { return Ok(None) };
            let Some(relaxation) = exact(&facts, is_bound) else { return Ok(None) };
            let free = relaxation.eliminated(prefix, self.assumed()).ok_or_else(too_hard)?;
            free.substitute(&meanings, &branch.context()).map(Some)
        })?;
        let part = |Arm { guard, value }: Arm<Result<Option<Condition>>>| {
            Ok(value?.map(|value| guard.and(&value)))
        };
        let parts = arms.into_arms().into_iter().map(part).collect::<Result<Option<Vec<_>>>>()?;
        Ok(parts.map(Condition::any))
    }

    /// The lower end of the values of `level` at which the condition is possible, given that they
    /// are an open ray; or else whether it is possible. `None` unless the condition is algebraic.
    pub(crate) fn least(
        &self,
        condition: &Condition,
        level: &Symbol,
    ) -> Result<Option<std::result::Result<Number, bool>>> {
        let Some(relaxation) = exact(&self.lowered(condition), |_| true) else { return Ok(None) };
        let Relaxation { problem, system, .. } = &relaxation;
        let end = match relaxation.variable(level) {
            Some(level) => problem.least(system, level, &budget()),
            None => problem.solve(system, &budget()).map(|point| Err(point.is_some())),
        };
        end.map(Some).map_err(|_| too_hard())
    }
}

impl Context {
    /// A formula for a polynomial condition that is made anew from the cells on which it holds.
    pub(in crate::symbolic) fn described(&self, condition: &Condition) -> Option<Condition> {
        let is_plain =
            |e: &Expr| e.is_polynomial() && e.is_rational_function() && e.has_real_coefficients();
        let facts = condition.try_map(&mut |atom| match atom {
            Predicate::Sign(e, signs) if is_plain(e) => Ok(Facts::real(e, *signs)),
            _ => Err(()),
        });
        let relaxation = exact(&facts.ok()?, |_| false)?;
        let (care, budget) = (relaxation.part_of(self.assumed()), Budget::new(SHORTENING_STEPS));
        relaxation.decoded(&relaxation.problem.shorten(&relaxation.system, &care, &budget).ok()?)
    }
}

impl Relaxation {
    fn eliminated(&self, prefix: &[Quantifier], assumed: &Condition) -> Option<Condition> {
        let block = |Quantifier { exists, symbols }: &Quantifier| Block {
            exists: *exists,
            variables: symbols.iter().filter_map(|symbol| self.variable(symbol)).collect(),
        };
        let (first, kernels) = (self.frame.first_kernel(), &self.frame.kernels);
        let defined = (0..kernels.len()).filter(|&k| kernels[k].as_symbol().is_none());
        let defined = Block { exists: true, variables: defined.map(|k| first + k).collect() };
        let blocks: Vec<_> = prefix.iter().map(block).chain([defined]).collect();
        match self
            .problem
            .eliminate(&blocks, &self.system, &self.part_of(assumed), &budget())
            .ok()?
        {
            Eliminated::Formula(system) => self.decoded(&system),
            Eliminated::Line(free, line) => {
                Some(Condition::of_line(&kernels[free - first].clone().into(), &line))
            }
        }
    }
}

/// The real zeros of polynomials over the rationals in `symbols`, if the complex ones are found to
/// be finitely many.
pub(crate) fn common_zeros(equations: &[&Expr], symbols: &[Symbol]) -> Option<Vec<Bindings>> {
    let is_plain = |e: &&Expr| {
        let is_unknown = |k: &Kernel| k.as_symbol().is_some_and(|symbol| symbols.contains(symbol));
        e.is_polynomial() && e.top().has_rational_coefficients() && e.each_kernel().all(is_unknown)
    };
    let equations: Vec<_> = equations.iter().copied().filter(is_plain).map(Expr::top).collect();
    let frame = Frame::new(equations.iter().copied())?;
    if frame.kernels.len() < symbols.len() || equations.len() < symbols.len() {
        return None;
    }
    let encoded = equations.iter().map(|p| Some(frame.encode(p)?.polynomial));
    let points =
        real_zeros(&encoded.collect::<Option<Vec<_>>>()?, symbols.len(), &budget()).ok()?;
    let names = || frame.kernels.iter().filter_map(Kernel::as_symbol).cloned();
    Some(points.into_iter().map(|p| names().zip(p.into_iter().map(Expr::from)).collect()).collect())
}
