//! Short forms that are guessed from a few points, and then proved.

use crate::effort::DOUBLINGS;
use crate::logic::Line;
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::decide::Witness;
use crate::symbolic::decide::search::{Finding, Search, bindings_of};
use crate::symbolic::decide::{monotony, sample};
use crate::symbolic::{Condition, Context, Effort, Expr, Predicate, Signs, Symbol};

impl Context {
    /// A point of `condition`, if a short search finds one.
    pub(in crate::symbolic) fn easy_point(
        &self,
        condition: &Condition,
        e: &Expr,
    ) -> Option<Witness> {
        match Search::new(&self.at(Effort::Routine), condition, Some(&e.symbols())).run()? {
            Finding::Possible(point) => point,
            Finding::Impossible => None,
        }
    }

    /// The one value of `e`, if it is proved to have only one, and that is simple.
    pub(super) fn only_value(&self, e: &Expr) -> Option<Expr> {
        let is_equation = |atom: &Predicate| matches!(atom, Predicate::Sign(_, Signs::ZERO));
        if e.as_constant().is_some()
            || (e.is_rational_function() && !self.assumed().required().any(is_equation))
        {
            return None;
        }
        let guess = match self.easy_point(e.domain(), e) {
            Some(point) => {
                let guess = sample::simple_value(e, &point)?;
                // A second point refutes most guesses at no cost.
                let step = Number::from(Rational::new(3, 64));
                let near: Witness =
                    point.iter().map(|(x, value)| (x.clone(), value + &step)).collect();
                let gap = (e - &guess).enclosure_at(&near);
                let is_allowed = || {
                    near.keys().all(|x| !x.is_integer())
                        && self
                            .assumed()
                            .substitute(&bindings_of(&near), &Context::blind())
                            .is_ok_and(|c| c.is_true())
                };
                (!gap.is_finite() || gap.contains_zero() || !is_allowed()).then_some(guess)?
            }
            None => Expr::zero(),
        };
        self.is_impossible(&e.domain().and(&!Condition::vanishes(&(e - &guess)))).then_some(guess)
    }

    /// `condition` as a rational value for each symbol, if it holds at just one such point.
    pub(super) fn only_point(&self, condition: &Condition) -> Option<Condition> {
        let is_closed = |atom: &Predicate| matches!(atom, Predicate::Sign(_, signs) if signs.meets(Signs::ZERO));
        let symbols = condition.symbols();
        if symbols.len() < 2 || !condition.required().any(is_closed) {
            return None;
        }
        let point = bindings_of(&self.easy_point(condition, &Expr::zero())?);
        let equation = |symbol: &Symbol| {
            let value = point.get(symbol).filter(|value| value.as_rational().is_some())?;
            Some(Condition::vanishes(&(Expr::from(symbol.clone()) - value)))
        };
        let only = Condition::all(symbols.iter().map(equation).collect::<Option<Vec<_>>>()?);
        self.holds_alike(condition, &only).then_some(only)
    }

    fn holds_alike(&self, this: &Condition, that: &Condition) -> bool {
        self.is_impossible(&this.and(&!that)) && self.is_impossible(&that.and(&!this))
    }

    /// A condition on functions of one symbol as bounds on it, if it changes only at evident points.
    pub(super) fn guessed_bounds(&self, condition: &Condition) -> Option<Condition> {
        let mut symbols = condition.symbols();
        let symbol = symbols.pop_first().filter(|_| symbols.is_empty())?;
        let cuts = monotony::cuts(condition, &symbol)
            .filter(|cuts| (1..=DOUBLINGS).contains(&cuts.len()))?;
        let holds = |point: &Number| {
            let truth = condition
                .substitute(&[(symbol.clone(), point.clone().into())].into(), &Context::blind())
                .ok()?;
            (truth.is_true() || truth.is_false()).then(|| truth.is_true())
        };
        let mut line = Line {
            ends: Vec::new(),
            truths: vec![holds(&monotony::between([None, cuts.first()]))?],
        };
        for (index, cut) in cuts.iter().enumerate() {
            let next = [holds(cut)?, holds(&monotony::between([Some(cut), cuts.get(index + 1)]))?];
            if next.iter().any(|truth| Some(truth) != line.truths.last()) {
                line.ends.push(cut.clone());
                line.truths.extend(next);
            }
        }
        let bounds = (!line.ends.is_empty()).then(|| Condition::of_line(&symbol.into(), &line))?;
        self.holds_alike(condition, &bounds).then_some(bounds)
    }
}
