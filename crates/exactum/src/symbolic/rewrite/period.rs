//! Writes a symbol as a whole number of periods and a rest, so that the periods drop out of steps
//! and circular functions.

use std::collections::BTreeMap;

use crate::number::Number;
use crate::symbolic::decide::Witness;
use crate::symbolic::{
    Bindings, Condition, Context, Cycle, Expr, Kernel, Predicate, Signs, Symbol,
};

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

impl Reduction {
    /// For the symbols that `context` does not bound, and in which all periodic arguments are linear.
    pub(in crate::symbolic) fn new(condition: &Condition, context: &Context) -> Option<Reduction> {
        let atoms = condition.atoms();
        let whole = atoms
            .iter()
            .filter(|atom| matches!(atom, Predicate::Integer(e, _) if e.as_symbol().is_none()));
        let mut cycles: Vec<Cycle> = whole.map(|atom| Cycle::step(atom.expr())).collect();
        let kernels = Expr::all_kernels_of(atoms.iter().map(|atom| atom.expr()));
        cycles.extend(kernels.iter().filter_map(Kernel::cycle));
        let mut reduction = Reduction { periods: BTreeMap::new(), has_steps: false };
        for symbol in condition.symbols().into_iter().filter(|_| !cycles.is_empty()) {
            let kernel = symbol.clone().into();
            let own = cycles
                .iter()
                .filter(|cycle| cycle.argument.each_kernel().any(|other| *other == kernel));
            if own.clone().next().is_none()
                || context.kernel_range(&kernel).is_some_and(|range| range.ball().is_some())
            {
                continue;
            }
            let itself =
                context.is_whole_kernel(&kernel).then(|| Cycle::step(&kernel.clone().into()));
            let period = || {
                let (frequency, multiples) = Cycle::common(own.clone().chain(&itself), &symbol)?;
                let frequency =
                    frequency.as_constant().filter(|frequency| frequency.is_real().is_true())?;
                multiples
                    .iter()
                    .all(|count| count.abs() <= MOST_REPEATS)
                    .then(|| frequency.recip().ok()?.abs().ok())?
            };
            if let Some(period) = period() {
                reduction.has_steps |= own.clone().any(|cycle| cycle.is_step);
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
