//! Simplifications of a system that need no search.

use std::collections::BTreeMap;
use std::sync::Arc;

use exactum_flint::{Integer, MultiPoly};

use crate::limits;
use crate::logic::polynomial::factors;
use crate::logic::{Attempt, Budget, Constraint, Signs, System};

/// The signs that polynomials are known to have.
#[derive(Clone, Default)]
pub(super) struct Known(BTreeMap<Arc<MultiPoly>, Signs>);

impl Known {
    /// What the required atoms of `system` say.
    pub(super) fn of(system: &System) -> Known {
        let mut known = Known::default();
        known.learn(system.conjuncts(), true);
        known
    }

    /// Takes the atoms among `parts` to have the given truth.
    fn learn(&mut self, parts: &[System], truth: bool) {
        for part in parts {
            if let System::Atom(Constraint::Sign(p, signs)) = part {
                let known = self.0.entry(p.clone()).or_insert(Signs::REAL);
                *known = *known & if truth { *signs } else { !*signs };
            }
        }
    }

    /// The signs that `p` may have.
    pub(super) fn signs(&self, p: &MultiPoly) -> Signs {
        if let Some(constant) = p.to_constant() {
            return constant.signum().cmp(&0).into();
        }
        let own = self.0.get(&p.primitive_part()).copied().unwrap_or(Signs::REAL);
        let own = if p.coefficients()[0].is_negative() { -own } else { own };
        own & self.by_terms(p)
    }

    /// The signs that the signs of its terms leave to `p`.
    fn by_terms(&self, p: &MultiPoly) -> Signs {
        let mut sum = Signs::ZERO;
        for (exponents, coefficient) in p.terms() {
            let mut term = Signs::from(coefficient.signum().cmp(&0));
            for (k, exponent) in exponents.into_iter().enumerate().filter(|(_, e)| *e > 0) {
                let own = self.0.get(&MultiPoly::variable(p.variables(), k)).copied();
                let own = own.unwrap_or(Signs::REAL);
                term =
                    term * if exponent % 2 == 0 { (own * own) & Signs::NONNEGATIVE } else { own };
            }
            if (sum | term).meets(Signs::POSITIVE) && (sum | term).meets(Signs::NEGATIVE) {
                return Signs::REAL;
            }
            sum = (sum | term) & Signs::NONZERO | (sum & term & Signs::ZERO);
        }
        sum
    }

    /// The atom without its repeated factors and those of known sign, and an equation factor by factor.
    fn atom(&self, p: &MultiPoly, mut signs: Signs, budget: &Budget) -> Attempt<System> {
        let possible = self.signs(p);
        if possible.within(signs) || !possible.meets(signs) {
            return Ok(possible.within(signs).into());
        }
        let (mut odd, mut zeros) =
            (MultiPoly::constant(p.variables(), &Integer::one()), Vec::new());
        for (factor, count) in factors(p, budget)? {
            let own = self.signs(&factor);
            if count % 2 == 1 && signs != -signs && (Signs::NONZERO & Signs::REAL).within(own) {
                odd = &odd * &factor;
                continue;
            } else if count % 2 == 1 && !own.meets(Signs::POSITIVE) {
                signs = -signs;
            }
            zeros.push(match own {
                Signs::ZERO => System::True,
                _ if own.meets(Signs::ZERO) => System::sign(&factor, Signs::ZERO),
                _ => System::False,
            });
        }
        let (rest, zero) = (System::sign(&odd, signs), System::any(zeros));
        Ok(if signs.meets(Signs::ZERO) { rest.or(&zero) } else { rest.and(&!zero) })
    }

    /// `system` where the known signs hold, with each part rewritten under the atoms beside it.
    pub(super) fn tidied(&self, system: &System, budget: &Budget) -> Attempt<System> {
        budget.spend(3 + self.0.len() as u64 / 4)?;
        let (parts, conjunction) = match system {
            System::Atom(Constraint::Sign(p, signs)) => return self.atom(p, *signs, budget),
            System::And(parts) => (parts, true),
            System::Or(parts) => (parts, false),
            _ => return Ok(system.clone()),
        };
        // Each atom is rewritten under those that are done, so that no two excuse each other.
        let mut parts: Vec<&System> = parts.iter().collect();
        parts
            .sort_by_key(|part| part.as_atom().map_or(u64::MAX, |a| a.polynomial().total_degree()));
        let (mut inner, mut done) = (self.clone(), Vec::new());
        for part in parts {
            let part = limits::deeper(|| inner.tidied(part, budget))?;
            if part == System::from(!conjunction) {
                return Ok(part);
            }
            inner.learn(if conjunction { part.conjuncts() } else { part.disjuncts() }, conjunction);
            if inner.0.values().any(|signs| *signs == Signs::NONE) {
                return Ok((!conjunction).into());
            }
            done.push(part);
        }
        Ok(System::joined(done, conjunction))
    }
}
