//! Writes a symbol as a whole number of periods and a rest, so that the periods drop out of steps
//! and circular functions.

use std::collections::BTreeMap;

use crate::function::Function::{Ceil, Cos, Floor, Round, Sin, Tan, Trunc};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::decide::Witness;
use crate::symbolic::polynomial::rational_ratio;
use crate::symbolic::{Bindings, Condition, Context, Expr, Kind, Predicate, Signs, Symbol};

/// A common period that holds more of the shortest one is of no help.
const MOST_REPEATS: i64 = 64;

pub(in crate::symbolic) struct Reduction {
    /// Each is positive, and an integer for an integer symbol.
    periods: BTreeMap<Symbol, Number>,
    /// Whether a period is that of a step function.
    pub(in crate::symbolic) has_steps: bool,
}

fn counter(symbol: &Symbol) -> Symbol {
    Symbol::fresh_integer(format!("periods of {}", symbol.name()))
}

/// The least common multiple, if there is a small one.
fn common_period(periods: &[Number]) -> Option<Number> {
    let ratios = periods
        .iter()
        .map(|period| rational_ratio(&periods[0], period))
        .collect::<Option<Vec<_>>>()?;
    let unit = ratios.iter().fold(Rational::zero(), |unit, ratio| unit.gcd(ratio));
    ratios
        .iter()
        .all(|ratio| ratio / &unit <= MOST_REPEATS.into())
        .then(|| periods[0].scaled(&unit.recip()))
}

impl Reduction {
    /// For the symbols that `context` does not bound, and in which all periodic arguments are linear.
    pub(in crate::symbolic) fn new(condition: &Condition, context: &Context) -> Option<Reduction> {
        let atoms = condition.atoms();
        // Each argument that repeats, and whether it is that of a step, whose period is 1.
        let whole = atoms
            .iter()
            .filter(|atom| matches!(atom, Predicate::Integer(e, _) if e.as_symbol().is_none()));
        let mut arguments: Vec<(Expr, bool)> =
            whole.map(|atom| (atom.expr().clone(), true)).collect();
        for kernel in Expr::all_kernels_of(atoms.iter().map(|atom| atom.expr())) {
            match kernel.kind() {
                Kind::Call(Floor | Ceil | Trunc | Round, u) => arguments.push((u.clone(), true)),
                Kind::Call(Sin | Cos | Tan, u) => arguments.push((u.clone(), false)),
                _ => {}
            }
        }
        let mut reduction = Reduction { periods: BTreeMap::new(), has_steps: false };
        for symbol in condition.symbols().into_iter().filter(|_| !arguments.is_empty()) {
            let kernel = symbol.clone().into();
            let own =
                arguments.iter().filter(|(u, _)| u.each_kernel().any(|other| *other == kernel));
            let period = |(u, is_step): &(Expr, bool)| {
                let [_, slope] = &u.coefficients_of(&kernel)?[..] else { return None };
                let length = if *is_step { Number::one() } else { Number::pi() + Number::pi() };
                (length / slope.as_constant().filter(|slope| slope.is_real().is_true())?)
                    .ok()?
                    .abs()
                    .ok()
            };
            let Some(mut periods) =
                own.clone().map(period).collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())
            else {
                continue;
            };
            periods.extend(context.is_whole_kernel(&kernel).then(Number::one));
            let is_bounded =
                context.kernel_range(&kernel).is_some_and(|range| range.ball().is_some());
            if let Some(period) = common_period(&periods).filter(|_| !is_bounded) {
                reduction.has_steps |= own.clone().any(|(_, is_step)| *is_step);
                reduction.periods.insert(symbol, period);
            }
        }
        (!reduction.periods.is_empty()).then_some(reduction)
    }

    pub(in crate::symbolic) fn counters(&self) -> impl Iterator<Item = Symbol> {
        self.periods.keys().map(counter)
    }

    /// The condition on the counters and on the rests, which keep the names of the symbols.
    pub(in crate::symbolic) fn applied(&self, condition: &Condition) -> Option<Condition> {
        let (mut bindings, mut bounds) = (Bindings::new(), Vec::new());
        for (symbol, period) in &self.periods {
            let rest = Expr::from(symbol.clone());
            bounds.extend([
                Condition::sign(&rest, Signs::NONNEGATIVE),
                Condition::sign(&(&rest - Expr::from(period.clone())), Signs::NEGATIVE),
            ]);
            bindings.insert(symbol.clone(), rest + Expr::from(counter(symbol)).scaled(period));
        }
        let bounds = Condition::all(bounds);
        Some(condition.substitute(&bindings, &Context::blind().with(&bounds)).ok()?.and(&bounds))
    }

    /// A point of the condition from one of its reduced form.
    pub(in crate::symbolic) fn undone(&self, mut point: Witness) -> Witness {
        for (symbol, period) in &self.periods {
            let count = point.remove(&counter(symbol)).unwrap_or_default();
            *point.entry(symbol.clone()).or_default() += count * period;
        }
        point
    }
}
