//! Lists the solutions in a bounded interval where they lie in arithmetic progressions.

use super::Problem;
use super::set::Run;
use crate::effort::RESIDUE_CLASSES;
use crate::form::Form;
use crate::number::Number;
use crate::symbolic::{Bindings, Condition, Context, Expr, Predicate};
use crate::{Result, limits};

/// The most points that are tried.
const MOST_MEMBERS: i64 = 200_000;

/// The numbers `start + k*step`, for a positive step.
struct Progression {
    start: Number,
    step: Number,
}

impl Problem<'_> {
    /// The points of a run, if they are known to be few enough to list.
    pub(super) fn members(&self, run: &Run) -> Result<Option<Vec<Expr>>> {
        if run.rest.is_false() {
            return Ok(Some(Vec::new()));
        }
        let [low, high] = [&run.low, &run.high].map(|end| end.as_ref()?.0.as_constant());
        let integers = || {
            self.symbol
                .is_integer()
                .then(|| vec![Progression { start: Number::zero(), step: Number::one() }])
        };
        let (Some(low), Some(high), Some(cover)) =
            (low, high, self.cover(&run.rest).or_else(integers))
        else {
            return Ok(None);
        };
        let wanted = run.condition(&self.symbol.clone().into()).and(&run.rest);
        let (mut members, mut room) = (Vec::new(), MOST_MEMBERS);
        for Progression { start, step } in cover {
            let first = ((low - &start) / &step)?.ceil()?;
            let count = (((high - &start) / &step)?.floor()? - &first)
                .to_rational()
                .and_then(|count| count.to_i64());
            let Some(count) = count.filter(|&count| count < room) else { return Ok(None) };
            room -= count;
            for k in 0..=count {
                limits::tick(16);
                let point = Expr::from(&start + (&first + Number::from(k)) * &step);
                if self.holds_at(&wanted, &point)? {
                    members.push(point);
                }
            }
        }
        self.sorted(members).map(Some)
    }

    /// Whether the unknown stands only to the first power in what is said of integers.
    pub(super) fn is_linear(&self, condition: &Condition) -> bool {
        let is_linear = |atom: &&Predicate| {
            matches!(atom, Predicate::Sign(..))
                || atom.expr().coefficients_in(&self.symbol).is_some_and(|all| all.len() <= 2)
        };
        condition.atoms().iter().all(is_linear)
    }

    /// A congruence whose unknown cannot stand alone, with the residues of its parameters put in.
    pub(super) fn by_residues(&self, condition: &Condition) -> Result<Condition> {
        condition.try_map(&mut |atom| {
            let mut result = Condition::Atom(atom.clone());
            let Predicate::Congruence(e, modulus, _) = atom else { return Ok(result) };
            let parameters: Vec<_> =
                e.symbols().into_iter().filter(|symbol| *symbol != self.symbol).collect();
            let count = modulus.to_i64().filter(|m| {
                m.checked_pow(parameters.len() as u32).is_some_and(|n| n <= RESIDUE_CLASSES as i64)
            });
            let Some(count) =
                count.filter(|_| e.is_rational_function() && self.class(atom).is_none())
            else {
                return Ok(result);
            };
            for parameter in parameters {
                for residue in (0..count).map(Expr::from) {
                    if self.branch.holds(&Condition::congruence(
                        &(Expr::from(parameter.clone()) - &residue),
                        modulus,
                    ))? {
                        result = result.substitute(
                            &Bindings::from([(parameter.clone(), residue)]),
                            &Context::default(),
                        )?;
                        break;
                    }
                }
            }
            Ok(result)
        })
    }

    /// The residue of the unknown, for a linear congruence whose slope has an inverse.
    fn class(&self, atom: &Predicate) -> Option<Expr> {
        let Predicate::Congruence(e, modulus, _) = atom else { return None };
        let [constant, slope] = &e.coefficients_in(&self.symbol)?[..] else { return None };
        let factor = -slope.as_rational()?.to_integer()?.inverse_mod(modulus)?;
        let terms = constant.terms().iter().map(|(monomial, c)| {
            let c = (c.as_rational()?.to_integer()? * &factor).mod_floor(modulus);
            Some(Expr::from(monomial.clone()).scaled(&Number::from(c)))
        });
        terms.sum()
    }

    /// The form of a condition, with the unknown first in its congruences and progressions.
    pub(super) fn lattice_form(&self, condition: &Condition) -> Form {
        let atom = match condition {
            _ if condition.symbols().len() == 1 && self.symbol.is_integer() => {
                return condition.form();
            }
            _ if !condition.atoms().iter().any(|atom| atom.is_congruence()) => {
                return condition.form_solved_for(&self.symbol, &self.context());
            }
            Condition::And(parts) => {
                return Form::And(parts.iter().map(|part| self.lattice_form(part)).collect());
            }
            Condition::Or(parts) => {
                return Form::Or(parts.iter().map(|part| self.lattice_form(part)).collect());
            }
            Condition::Atom(atom) => atom,
            _ => return condition.form(),
        };
        let unknown = Expr::from(self.symbol.clone());
        let affirmed = || match atom {
            Predicate::Congruence(_, modulus, _) => Some(Form::Congruence(Box::new([
                unknown.form(),
                self.class(atom)?.form(),
                Form::integer(modulus),
            ]))),
            Predicate::Integer(..) | Predicate::Sign(..) => None,
        };
        match affirmed() {
            Some(form) if atom.holds_off_the_reals() => Form::Not(Box::new(form)),
            form => form.unwrap_or_else(|| condition.form()),
        }
    }

    /// Progressions that hold every solution.
    fn cover(&self, condition: &Condition) -> Option<Vec<Progression>> {
        let (e, modulus) = match condition {
            Condition::Atom(Predicate::Integer(e, true)) => (e, Number::one()),
            Condition::Atom(Predicate::Congruence(e, modulus, true)) => (e, modulus.clone().into()),
            Condition::Or(parts) => {
                return Some(
                    parts
                        .iter()
                        .map(|part| self.cover(part))
                        .collect::<Option<Vec<_>>>()?
                        .into_iter()
                        .flatten()
                        .collect(),
                );
            }
            Condition::And(parts) => {
                let sparseness = |cover: &Vec<Progression>| {
                    cover.iter().map(|one| one.step.enclosure(32).magnitude()).min()
                };
                return parts.iter().filter_map(|part| self.cover(part)).max_by_key(sparseness);
            }
            _ => return None,
        };
        let [constant, slope] = &e.coefficients_in(&self.symbol)?[..] else { return None };
        let (constant, slope) = (constant.as_constant()?, slope.as_constant()?);
        let progression = Progression {
            start: (-constant / slope).ok()?,
            step: (modulus / slope.abs().ok()?).ok()?,
        };
        (constant.is_real() & slope.is_real()).is_true().then(|| vec![progression])
    }
}
