//! Changes of symbols after which a search may succeed.

use std::collections::BTreeSet;

use super::search::{Finding, Search};
use crate::symbolic::rewrite::inversion::as_root;
use crate::symbolic::{
    Bindings, Condition, Context, Expr, Kernel, Operation, Predicate, Signs, Symbol,
};

impl Search {
    /// Solves an equation `a*y^n + b == 0` for a symbol, since enclosures cannot stay on a surface.
    /// `None` if there is no such equation.
    pub(super) fn by_equation(&self) -> Option<Option<Finding>> {
        let kernels = Expr::all_kernels_of(self.whole.atoms().into_iter().map(Predicate::expr));
        let mut choices = Vec::new();
        for atom in self.whole.required() {
            let Predicate::Sign(e, Signs::ZERO) = atom else { continue };
            for y in e
                .symbols()
                .into_iter()
                .filter(|_| e.is_rational_function() && e.has_real_coefficients())
            {
                if let Some([b, between @ .., a]) = e.coefficients_in(&y).as_deref()
                    && between.iter().all(Expr::is_zero)
                {
                    let inside = kernels.iter().filter(|kernel| kernel.depends_on(&y)).count();
                    choices.push((inside, between.len() as i64 + 1, y, atom, a.clone(), b.clone()));
                }
            }
        }
        let (_, degree, y, equation, a, b) = choices.into_iter().min()?;
        let rest = self.whole.conjuncts().iter().filter(|part| part.as_atom() != Some(equation));
        let (rest, power) = (Condition::all(rest.cloned()), (-&b / &a).ok()?);
        let (mut roots, mut guard) = (vec![power.clone()], !Condition::vanishes(&a));
        if degree > 1 {
            roots[0] = Expr::apply(
                &Operation::RealRoot,
                &[power.clone(), degree.into()],
                &Context::blind(),
            )
            .ok()?;
        }
        if degree % 2 == 0 {
            roots.push(-&roots[0]);
            guard = guard.and(&Condition::sign(&power, Signs::NONNEGATIVE));
        }
        let search =
            |more: &Condition| self.of(&rest.and(more), self.symbols.iter().cloned().collect());
        let solved =
            roots.into_iter().map(|root| search(&guard).at_values(&[(y.clone(), root)].into()));
        let idle = std::iter::once_with(|| {
            search(&Condition::vanishes(&a).and(&Condition::vanishes(&b))).run()
        });
        let mut findings = solved.chain(idle);
        Some(
            findings
                .find(|found| !matches!(found, Some(Finding::Impossible)))
                .unwrap_or(Some(Finding::Impossible)),
        )
    }

    /// Writes symbols that are not negative as powers, if that removes roots of their products.
    pub(super) fn by_powers(&self, kernels: &[Kernel], narrowed: &Context) -> Option<Finding> {
        let is_product = |base: &Expr| {
            let is_positive = |x: Symbol| narrowed.proves(&x.into(), Signs::NONNEGATIVE);
            base.is_polynomial()
                && base.is_rational_function()
                && base.terms().len() == 1
                && base.symbols().into_iter().all(is_positive)
        };
        let roots: Vec<_> =
            kernels.iter().filter_map(as_root).filter(|(base, _)| is_product(base)).collect();
        let degree = roots.iter().map(|(_, [_, q])| *q).max()?;
        let symbols: BTreeSet<Symbol> = roots.iter().flat_map(|(base, _)| base.symbols()).collect();
        let power = |x: &Symbol| Some((x.clone(), Expr::from(x.clone()).powi(degree).ok()?));
        let powers: Bindings = symbols.iter().map(power).collect::<Option<_>>()?;
        let signs = Condition::all(
            symbols.iter().map(|x| Condition::sign(&x.clone().into(), Signs::NONNEGATIVE)),
        );
        let plainer =
            self.whole.substitute(&powers, &Context::blind().with(&signs)).ok()?.and(&signs);
        let left = Expr::all_kernels_of(plainer.atoms().into_iter().map(Predicate::expr));
        if left
            .iter()
            .filter_map(as_root)
            .any(|(base, _)| base.terms().len() == 1 && base.is_polynomial())
        {
            return None;
        }
        let mut found = self.of(&plainer, self.symbols.iter().cloned().collect()).run()?;
        if let Finding::Possible(Some(point)) = &mut found {
            for (_, value) in point.iter_mut().filter(|(x, _)| symbols.contains(x)) {
                *value = value.powi(degree).ok()?;
            }
        }
        Some(found)
    }
}
