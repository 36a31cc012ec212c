//! Limits of sequences, and sums that are shown to diverge by comparison.

use super::Summation;
use super::infinite::converges_to_what;
use crate::Result;
use crate::calculus::dependence::{all_functions_of, slope_of};
use crate::calculus::limit::{Approach, Limit, Tail, common, growth, one_sided, tail};
use crate::calculus::{not_found, pi};
use crate::function::Function::{Gamma, Sin};
use crate::symbolic::{Expr, Kernel, Kind};

impl Summation<'_> {
    /// The sequence at even and at odd indices if it has a power of a negative number, or else itself.
    fn by_parity(self, e: &Expr) -> Result<Vec<Expr>> {
        let mut is_alternating = false;
        let e = e.transform(&self.context(), |kernel: &Kernel, arguments| {
            match (kernel.kind(), arguments) {
                (Kind::Power(_), [base, exponent])
                    if !base.depends_on(self.k) && exponent.depends_on(self.k) =>
                {
                    if !self.context().is_real(base) || !self.branch.sign(base)?.is_lt() {
                        return Ok(None);
                    }
                    is_alternating = true;
                    Ok(Some(
                        Expr::from(-1).pow(exponent, &self.context())?
                            * (-base).pow(exponent, &self.context())?,
                    ))
                }
                // By reflection, the sign of gamma at falling arguments is a power of -1.
                (Kind::Call(Gamma, _), [u])
                    if slope_of(u, self.k).is_some_and(|slope| {
                        slope.as_rational().is_some_and(|s| s.is_integer() && s.is_negative())
                    }) =>
                {
                    is_alternating = true;
                    let sine = (u * pi()).call(Sin, &self.context())?;
                    (pi() / (sine * (Expr::one() - u).call(Gamma, &self.context())?)).map(Some)
                }
                _ => Ok(None),
            }
        })?;
        if !is_alternating || all_functions_of(&e, self.k).is_empty() {
            return Ok(vec![e]);
        }
        (0..2)
            .map(|residue| {
                e.at(self.k, &(self.index() * Expr::from(2) + Expr::from(residue)), &self.context())
            })
            .collect()
    }

    /// That a function of a real variable has no limit says nothing of its values at the integers.
    pub(super) fn limit_of_sequence(self, e: &Expr) -> Result<Limit> {
        let limits = self.by_parity(e)?.into_iter().map(|e| {
            match one_sided(&e, self.k, &Approach::Infinity, self.branch)? {
                Limit::Undefined => Err(not_found("the limit of a sequence that oscillates")),
                limit => Ok(limit),
            }
        });
        common(limits, self.branch)
    }

    /// How the sum diverges whose terms are taken from these sequences in turn.
    pub(super) fn divergence(self, sequences: &[Expr]) -> Result<Limit> {
        let mut turns = match sequences {
            [only] => self.by_parity(only)?,
            _ => sequences.to_vec(),
        };
        // The partial sums that end at each turn are sums of whole rounds.
        let mut outcomes = Vec::new();
        for _ in 0..turns.len() {
            outcomes.push(tail(
                &turns.iter().cloned().sum(),
                self.k,
                &Approach::Infinity,
                self.branch,
            )?);
            let first = turns.remove(0);
            turns.push(self.shifted(&first, 1)?);
        }
        let directions: Vec<_> = outcomes
            .iter()
            .filter_map(|outcome| match outcome {
                Tail::Diverges(direction) => Some(Ok(Limit::Infinite(direction.clone()))),
                Tail::Converges => None,
            })
            .collect();
        if directions.len() == outcomes.len() {
            return common(directions, self.branch);
        }
        let mut shrinks = directions.is_empty();
        for term in &turns {
            shrinks = shrinks && growth(term, self.k, self.branch)?.is_lt();
        }
        if shrinks { Err(converges_to_what()) } else { Ok(Limit::Undefined) }
    }
}
