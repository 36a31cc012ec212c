//! Takes the values of exponentials, sines and cosines for new symbols, where nothing else of the
//! old ones occurs.

use std::collections::BTreeMap;

use crate::function::Function::{Cos, Exp, Sin, Tan};
use crate::limits;
use crate::symbolic::expr::circular::Angles;
use crate::symbolic::{Condition, Context, Expr, Kernel, Predicate, Signs, Symbol, common_measure};

/// New symbols for an old one, what binds them, and the values of the kernels of the old one.
type Change = (Vec<Symbol>, Condition, BTreeMap<Kernel, Expr>);

impl Condition {
    /// A condition and symbols such that it is possible for those just where this is for `symbols`.
    /// `None` if none of them can be replaced.
    pub(crate) fn in_function_values(
        &self,
        symbols: &[Symbol],
    ) -> Option<(Condition, Vec<Symbol>)> {
        let (mut condition, mut all) = (self.clone(), Vec::new());
        for x in symbols {
            let exprs = condition.atoms().into_iter().map(Predicate::expr);
            let kernels = exprs.flat_map(Expr::each_kernel).filter(|kernel| kernel.depends_on(x));
            let kernels =
                Vec::from_iter(kernels.cloned().collect::<std::collections::BTreeSet<_>>());
            let change = || by_exponential(&kernels, x).or_else(|| on_circle(&kernels, x));
            let changed =
                (!x.is_integer()).then(change).flatten().and_then(|(new, bounds, values)| {
                    let changed = condition.with_kernels(&values, x)?.and(&bounds);
                    (!changed.depends_on(x)).then_some((changed, new))
                });
            match changed {
                Some((changed, new)) => (condition, _) = (changed, all.extend(new)),
                None => all.push(x.clone()),
            }
        }
        (all != symbols).then_some((condition, all))
    }

    /// The values have a value wherever their kernels have.
    fn with_kernels(&self, values: &BTreeMap<Kernel, Expr>, x: &Symbol) -> Option<Condition> {
        let mut replaced = |atom: &Predicate| {
            let e = atom.expr();
            if !e.depends_on(x) {
                return Ok(Condition::Atom(atom.clone()));
            }
            let domain = limits::deeper(|| e.domain().with_kernels(values, x)).ok_or(())?;
            let value =
                e.replace_kernels(|kernel| Ok(values.get(kernel).cloned())).map_err(drop)?;
            Ok::<_, ()>(match atom.holds_off_the_reals() {
                true => domain.implies(&atom.on(&value)),
                false => domain.and(&atom.on(&value)),
            })
        };
        self.try_map(&mut replaced).ok()
    }
}

/// The real slopes of the arguments as whole multiples of one, and the parts that are free of `x`.
fn multiples(arguments: &[&Expr], x: &Symbol) -> Option<(Expr, Vec<(i64, Expr)>)> {
    let parts = arguments.iter().map(|u| <[Expr; 2]>::try_from(u.coefficients_in(x)?).ok());
    let (rests, slopes): (Vec<_>, Vec<_>) =
        parts.map(|p| p.map(|[a, b]| (a, b))).collect::<Option<_>>()?;
    let (unit, counts) = common_measure(&slopes)?;
    let is_real = unit
        .as_constant()
        .is_some_and(|unit| unit.is_real().is_true() && unit.is_zero().is_false());
    (is_real && rests.iter().all(|rest| rest.domain().is_true()))
        .then(|| (unit, counts.into_iter().zip(rests).collect()))
}

fn by_exponential(kernels: &[Kernel], x: &Symbol) -> Option<Change> {
    let exponents =
        kernels.iter().map(|kernel| kernel.argument_of(Exp)).collect::<Option<Vec<_>>>()?;
    let symbol = Symbol::fresh(format!("exponential of {}", x.name()));
    let power = Expr::from(symbol.clone());
    let value = |(kernel, (count, rest)): (&Kernel, (i64, Expr))| {
        Some((kernel.clone(), power.powi(count).ok()? * rest.call(Exp, &Context::blind()).ok()?))
    };
    let values =
        kernels.iter().zip(multiples(&exponents, x)?.1).map(value).collect::<Option<_>>()?;
    Some((vec![symbol], Condition::sign(&power, Signs::POSITIVE), values))
}

fn on_circle(kernels: &[Kernel], x: &Symbol) -> Option<Change> {
    let angle = |kernel| [Sin, Cos, Tan].into_iter().find_map(|f| Kernel::argument_of(kernel, f));
    let (_, parts) = multiples(&kernels.iter().map(angle).collect::<Option<Vec<_>>>()?, x)?;
    let symbols = ["sine", "cosine"].map(|role| Symbol::fresh(format!("{role} of {}", x.name())));
    let ([s, c], blind) = (symbols.clone().map(Expr::from), Context::blind());
    let (turn, mut values) = (Expr::from(x.clone()), BTreeMap::new());
    let angles = Angles::new([&turn]);
    for (kernel, (count, rest)) in kernels.iter().zip(parts) {
        let [sine, cosine] =
            angles.expand(&turn.scaled(&count.into()), |_| Some([s.clone(), c.clone()]))?;
        let (p, q) = (rest.call(Sin, &blind).ok()?, rest.call(Cos, &blind).ok()?);
        let (sine, cosine) = (&sine * &q + &cosine * &p, cosine * q - sine * p);
        // The domain of a tangent asks for its cosine.
        let own = angle(kernel)?.call(Cos, &blind).ok()?;
        values.extend(own.as_kernel().map(|own| (own.clone(), cosine.clone())));
        values.insert(
            kernel.clone(),
            match (kernel.argument_of(Sin), kernel.argument_of(Cos)) {
                (Some(_), _) => sine,
                (_, Some(_)) => cosine,
                _ => (sine / cosine).ok()?,
            },
        );
    }
    Some((symbols.into(), Condition::vanishes(&(s.square() + c.square() - Expr::one())), values))
}
