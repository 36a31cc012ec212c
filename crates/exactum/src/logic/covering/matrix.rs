//! A system, laid out to be evaluated at points that grow by one coordinate at a time.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::Arc;

use exactum_flint::MultiPoly;

use super::basis::Basis;
use super::cover::{Keep, Reason};
use crate::limits;
use crate::logic::{Attempt, Budget, Constraint, GaveUp, Point, Signs, System};

enum Node {
    Atom(usize, Signs),
    /// The truth of a part that decides the whole, and the parts, the best reasons first.
    Joined(bool, Vec<Node>),
}

struct Entry {
    polynomial: Arc<MultiPoly>,
    /// How many variables of the order it needs.
    depth: usize,
    sign: Option<Ordering>,
}

pub(super) struct Matrix {
    root: Node,
    entries: Vec<Entry>,
}

/// Some atoms that decide a formula, each with the signs that it must keep.
type Implicant = Vec<(usize, Signs)>;

impl Matrix {
    pub(super) fn new(system: &System, basis: &Basis) -> Attempt<Matrix> {
        let mut entries = Vec::new();
        let root = laid_out(system, basis, &mut entries, &mut BTreeMap::new())?;
        Ok(Matrix { root, entries })
    }

    /// Forgets the signs that hang on the variable at `level`, which is about to change.
    pub(super) fn forget(&mut self, level: usize) {
        self.entries.iter_mut().filter(|entry| entry.depth > level).for_each(|e| e.sign = None);
    }

    /// The truth and its reason, if the first `depth` variables decide it.
    pub(super) fn evaluate(
        &mut self,
        point: &Point,
        depth: usize,
        basis: &mut Basis,
        budget: &Budget,
    ) -> Attempt<Option<(bool, Reason)>> {
        budget.spend(1 + self.entries.len() as u64 / 8)?;
        let mut sign = |index: usize| {
            let entry = &mut self.entries[index];
            if entry.depth > depth {
                return Ok(None);
            } else if entry.sign.is_none() {
                entry.sign = Some(point.sign(&entry.polynomial, budget)?);
            }
            Ok(entry.sign)
        };
        let mut implicant = Implicant::new();
        let Some(truth) = self.root.truth(&mut sign, &mut implicant)? else { return Ok(None) };
        let mut reason = Reason { closed: true, ..Reason::default() };
        for (index, signs) in implicant {
            let entry = &self.entries[index];
            let mut factors = basis.factors(&entry.polynomial, budget)?.to_vec();
            if entry.sign == Some(Ordering::Equal) && factors.len() > 1 {
                factors.sort_by_key(|&id| basis.level(id));
                for id in factors.clone() {
                    if point.sign(&basis.member(id).polynomial, budget)?.is_eq() {
                        factors = vec![id];
                        break;
                    }
                }
            }
            factors.into_iter().for_each(|id| reason.add(id, Keep::Sign));
            reason.closed &= signs.meets(Signs::ZERO);
        }
        Ok(Some((truth, reason)))
    }
}

impl Node {
    /// Adds to `implicant` only if there is a truth.
    fn truth(
        &self,
        sign: &mut impl FnMut(usize) -> Attempt<Option<Ordering>>,
        implicant: &mut Implicant,
    ) -> Attempt<Option<bool>> {
        match self {
            Node::Atom(index, signs) => Ok(sign(*index)?.map(|sign| {
                let holds = signs.meets(sign.into());
                implicant.push((*index, if holds { *signs } else { !*signs }));
                holds
            })),
            Node::Joined(decisive, parts) => {
                let (start, mut is_open) = (implicant.len(), false);
                for part in parts {
                    let before = implicant.len();
                    match limits::deeper(|| part.truth(sign, implicant))? {
                        Some(truth) if truth == *decisive => {
                            implicant.drain(start..before);
                            return Ok(Some(truth));
                        }
                        truth => is_open |= truth.is_none(),
                    }
                }
                if is_open {
                    implicant.truncate(start);
                }
                Ok((!is_open).then_some(!decisive))
            }
        }
    }
}

fn laid_out(
    system: &System,
    basis: &Basis,
    entries: &mut Vec<Entry>,
    places: &mut BTreeMap<Arc<MultiPoly>, usize>,
) -> Attempt<Node> {
    let (decisive, parts) = match system {
        System::Atom(Constraint::Sign(p, signs)) => {
            let place = *places.entry(p.clone()).or_insert_with(|| {
                let depth = basis.level_of(p).map_or(0, |level| level + 1);
                entries.push(Entry { polynomial: p.clone(), depth, sign: None });
                entries.len() - 1
            });
            return Ok(Node::Atom(place, *signs));
        }
        System::Atom(_) => return Err(GaveUp),
        System::And(_) | System::True => (false, system.conjuncts()),
        System::Or(_) | System::False => (true, system.disjuncts()),
    };
    // An equation decides almost everywhere, and leaves only its own roots to be visited.
    let telling = if decisive { Signs::NONZERO & Signs::REAL } else { Signs::ZERO };
    let mut parts: Vec<&System> = parts.iter().collect();
    parts.sort_by_cached_key(|part| {
        let size = |atom: &&Constraint| {
            atom.polynomial().total_degree() * 64 + atom.polynomial().len() as u64
        };
        let is_equation =
            matches!(part.as_atom(), Some(Constraint::Sign(_, signs)) if *signs == telling);
        (!is_equation, part.atoms().iter().map(size).sum::<u64>())
    });
    let parts =
        parts.into_iter().map(|part| limits::deeper(|| laid_out(part, basis, entries, places)));
    Ok(Node::Joined(decisive, parts.collect::<Attempt<_>>()?))
}
