//! What is done before the line is cut: rewriting, and the direct way for algebraic equations.

use super::Problem;
use crate::function::Function::{Cos, Cosh, Sin, Sinh, Tanh};
use crate::symbolic::{
    Bindings, Condition, Context, Expr, Kernel, Kind, Operation, Predicate, Signs,
};
use crate::{ErrorKind, Result};

impl Problem<'_> {
    /// The condition with the stand-in in its comparisons, written so that a root that is found
    /// can be seen to be one.
    pub(super) fn prepared(&self, condition: &Condition) -> Result<Condition> {
        let bindings = Bindings::from([(self.symbol.clone(), self.variable())]);
        let renamed = condition.try_map(&mut |atom| match atom {
            Predicate::Sign(..) => {
                Condition::Atom(atom.clone()).substitute(&bindings, &Context::default())
            }
            _ => Ok(Condition::Atom(atom.clone())),
        })?;
        renamed.try_map(&mut |atom| {
            let (e, varying) = (atom.expr(), self.varying(atom.expr()));
            let is_hyperbolic =
                |kernel: &Kernel| matches!(kernel.kind(), Kind::Call(Sinh | Cosh | Tanh, _));
            // With no parameters any root can be tested, and with a domain a rewriting could lose it.
            if varying.len() < 2
                || e.symbols().len() < 2
                || !e.domain().is_true()
                || !e.is_plainly_real()
            {
                return Ok(Condition::Atom(atom.clone()));
            } else if varying.iter().all(is_hyperbolic) {
                return Ok(atom.on(&self.without_hyperbolic(e)?));
            }
            Ok(self
                .as_one_wave(e, &varying)?
                .map_or_else(|| Condition::Atom(atom.clone()), |wave| atom.on(&wave)))
        })
    }

    /// `p*cos(w) + q*sin(w) = sqrt(p^2 + q^2)*cos(w - atan2(q, p))` for real `p` and `q`, not both 0.
    fn as_one_wave(&self, e: &Expr, varying: &[Kernel]) -> Result<Option<Expr>> {
        let [cosine, sine] = varying else { return Ok(None) };
        let angle = cosine.argument_of(Cos).filter(|w| sine.argument_of(Sin) == Some(w));
        let (Some(w), Some((factors, rest))) = (angle, self.linear_combination(e, varying)) else {
            return Ok(None);
        };
        let [p, q] = &factors[..] else { return Ok(None) };
        let size = p.square() + q.square();
        if self.branch.is_zero(&size)? {
            return Ok(Some(rest));
        }
        let context = self.context();
        let phase = Expr::apply(&Operation::Atan2, &[q.clone(), p.clone()], &context)?;
        Ok(Some(size.sqrt(&context)? * (w - phase).call(Cos, &context)? + rest))
    }

    /// The solutions, if the condition requires an equation in radicals whose norm is not zero.
    /// They are roots of that norm on every branch of the radicals, so the line need not be cut.
    pub(super) fn by_norm(&self, condition: &Condition) -> Result<Option<Vec<Expr>>> {
        let is_algebraic = |kernel: &Kernel| {
            kernel.as_symbol().is_some()
                || kernel.as_radical().is_some()
                || (!kernel.depends_on(&self.x) && kernel.domain().is_true())
        };
        let equations = condition.required().filter_map(|atom| match atom {
            Predicate::Sign(e, Signs::ZERO)
                if e.depends_on(&self.x) && e.all_kernels().iter().all(is_algebraic) =>
            {
                Some(e)
            }
            _ => None,
        });
        for equation in equations {
            let zeros = match self
                .norm(&equation.numerator())
                .and_then(|norm| self.roots_of_factors(&norm))
            {
                Err(error) if error.kind() == ErrorKind::Undecided => continue,
                zeros => zeros?,
            };
            if !zeros.may_vanish {
                let mut solutions = Vec::new();
                for point in zeros.points {
                    solutions.extend(self.holds_at(condition, &point)?.then_some(point));
                }
                return self.sorted(solutions).map(Some);
            }
        }
        Ok(None)
    }
}
