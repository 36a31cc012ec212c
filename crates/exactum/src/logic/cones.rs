//! Successive difference substitution (Yang): on a small enough cone, the coefficients of a form
//! show its sign.
//!
//! The system is made homogeneous, and the orthants are divided at their barycentres. A rational
//! point at which an inequality is tight soon becomes an edge of the cones around it. So this often
//! ends at degrees at which no projection would.

use std::collections::{BTreeSet, VecDeque};

use exactum_flint::{Integer, MultiPoly};

use super::polynomial::words;
use super::quantifier::substitute_away;
use super::{Attempt, Budget, Constraint, GaveUp, Point, Signs, System, real};
use crate::ring::word_gcd;

/// A cone in more dimensions has too many parts and faces.
const MOST_DIMENSIONS: usize = 6;

struct Cone {
    /// In the coordinates along its edges, none of which is negative.
    system: System,
    /// The first coordinates in terms of those.
    coordinates: Vec<MultiPoly>,
    /// So many of its edges, the first ones, are yet to be replaced in this round of divisions.
    old_edges: usize,
}

/// The same as [`real::solve`], for a system with no constants.
pub(super) fn solve(
    system: &System,
    variables: &[usize],
    base: &Point,
    budget: &Budget,
) -> Attempt<Option<Point>> {
    if variables.len() >= MOST_DIMENSIONS || system.variables().len() > variables.len() {
        return Err(GaveUp);
    }
    let (forms, dimensions) = homogeneous(system, variables, budget)?;
    let Some(direction) = search(&forms, dimensions, budget)? else { return Ok(None) };
    // There is a solution on the line of this direction.
    let count = system.atoms().first().ok_or(GaveUp)?.polynomial().variables();
    let term = |i: usize, j: usize| MultiPoly::variable(count, variables[i]).scaled(&direction[j]);
    let pivot = (0..variables.len()).find(|&k| !direction[k].is_zero());
    let on_line = (0..variables.len()).map(|k| match pivot {
        Some(pivot) => System::sign(&(&term(k, pivot) - &term(pivot, k)), Signs::ZERO),
        None => System::sign(&MultiPoly::variable(count, variables[k]), Signs::ZERO),
    });
    real::solve(&system.and(&System::all(on_line)), base, budget)?.map(Some).ok_or(GaveUp)
}

/// Forms that have a solution on each ray that the system has one on, and their number of variables.
fn homogeneous(system: &System, variables: &[usize], budget: &Budget) -> Attempt<(System, usize)> {
    let count = variables.len();
    let degrees = |p: &MultiPoly| p.terms().map(|(e, _)| e.iter().sum()).collect::<BTreeSet<u64>>();
    let gaps = system.atoms().into_iter().flat_map(|atom| {
        let all = degrees(atom.polynomial());
        all.iter().map(|degree| degree - all.first().unwrap_or(&0)).collect::<Vec<_>>()
    });
    let step = gaps.fold(0, word_gcd);
    // Each term gets a power of one more variable, which is positive.
    let with_scale = |exponent: &dyn Fn(u64, &BTreeSet<u64>) -> u64| {
        let scaled = system.map(|atom| {
            let all = degrees(atom.polynomial());
            let terms = atom.polynomial().terms().map(|(e, c)| {
                let own = variables.iter().map(|&k| e[k]);
                (own.chain([exponent(e.iter().sum(), &all)]).collect::<Vec<u64>>(), c.clone())
            });
            atom.on(&MultiPoly::from_terms(count + 1, terms))
        });
        scaled.and(&System::sign(&MultiPoly::variable(count + 1, count), Signs::POSITIVE))
    };
    let scaled = with_scale(&|degree, all| (degree - all.first().unwrap_or(&0)) / step.max(1));
    let (forms, dimensions) =
        match budget.share(budget.left() / 4, |part| substitute_away(&scaled, &[count], part)) {
            Ok(Some((_, forms))) => (forms, count),
            _ => (with_scale(&|degree, all| all.last().unwrap_or(&0) - degree), count + 1),
        };
    // No cone is ever clear of a surface.
    let is_thin = forms.required().any(|atom| matches!(atom, Constraint::Sign(_, Signs::ZERO)));
    if is_thin { Err(GaveUp) } else { Ok((forms, dimensions)) }
}

/// A point of the forms.
fn search(forms: &System, dimensions: usize, budget: &Budget) -> Attempt<Option<Vec<Integer>>> {
    let count = forms.atoms().first().map_or(dimensions, |atom| atom.polynomial().variables());
    let axes: Vec<_> = (0..count).map(|k| MultiPoly::variable(count, k)).collect();
    let whole = Cone { system: forms.clone(), coordinates: axes.clone(), old_edges: dimensions };
    let mut pending = VecDeque::new();
    for flipped in 0..1_usize << dimensions {
        let is_flipped = |k: usize| flipped >> k & 1 == 1;
        let inside = |k: usize| {
            System::sign(&axes[k], if is_flipped(k) { Signs::NEGATIVE } else { Signs::POSITIVE })
        };
        let is_needed = |k: usize| match is_flipped(k) {
            true => !forms.and(&inside(k)).is_false(),
            false => {
                !forms.and(&inside(k)).is_false()
                    || forms.and(&System::sign(&axes[k], Signs::NEGATIVE)).is_false()
            }
        };
        if (0..dimensions).all(is_needed) {
            let images: Vec<_> = (0..count)
                .map(|k| if is_flipped(k) { -&axes[k] } else { axes[k].clone() })
                .collect();
            pending.push_back(whole.part(&images, dimensions, budget)?);
        }
    }
    while let Some(cone) = pending.pop_front() {
        let mut is_open = false;
        for (face, left) in cone.on_faces(dimensions, budget)?.into_iter().enumerate() {
            is_open |= !left.is_false();
            if left.is_true() {
                let at: Vec<_> = (0..count)
                    .map(|k| MultiPoly::constant(count, &(face as i64 >> k & 1).into()))
                    .collect();
                let point = cone.coordinates.iter().map(|x| x.compose(&at)?.to_constant());
                return point.collect::<Option<_>>().map(Some).ok_or(GaveUp);
            }
        }
        let (old, mut seen) = (cone.old_edges, BTreeSet::new());
        for least in (0..old).filter(|_| is_open) {
            // The centre of the old edges replaces one of them. They are renumbered cyclically, so
            // that a cyclic system gives the same part each time.
            let scaled = |k: usize| axes[k].scaled(&(old as i64).into());
            let image = |k: usize| match k {
                _ if k == least => axes[old - 1].clone(),
                _ if k < old => &scaled((k + old - least - 1) % old) + &axes[old - 1],
                _ => scaled(k),
            };
            let images: Vec<_> = (0..count).map(image).collect();
            let part = cone.part(&images, if old > 2 { old - 1 } else { dimensions }, budget)?;
            if !part.system.is_false() && seen.insert(part.system.clone()) {
                pending.push_back(part);
            }
        }
    }
    Ok(None)
}

fn sign_of(coefficient: &Integer) -> Signs {
    coefficient.signum().cmp(&0).into()
}

/// The atom, or its truth if the signs that its polynomial may have settle it.
fn settled(atom: &Constraint, possible: Signs) -> System {
    match atom {
        Constraint::Sign(_, signs) if possible.within(*signs) || !possible.meets(*signs) => {
            possible.within(*signs).into()
        }
        _ => System::Atom(atom.clone()),
    }
}

impl Cone {
    fn part(&self, images: &[MultiPoly], old_edges: usize, budget: &Budget) -> Attempt<Cone> {
        let system = self.system.try_map(&mut |atom| {
            let p = atom.polynomial();
            let degree = p.total_degree();
            let dense = (1..images.len() as u64 - 1)
                .fold(1_u64, |terms, k| terms.saturating_mul(degree + k) / k);
            budget
                .spend(5 + dense.max(p.len() as u64).saturating_mul(degree * (3 + words(p))) / 8)?;
            let image = atom.on(&p.compose(images).ok_or(GaveUp)?);
            Ok::<_, GaveUp>(image.map(|atom| {
                let signs = atom.polynomial().coefficients().iter().map(sign_of);
                settled(atom, signs.fold(Signs::ZERO, |all, sign| all | sign))
            }))
        })?;
        let coordinates = self.coordinates.iter().map(|x| x.compose(images)).collect::<Option<_>>();
        Ok(Cone { system, coordinates: coordinates.ok_or(GaveUp)?, old_edges })
    }

    /// What is left of the system inside each face, whose edges are the bits of its number.
    fn on_faces(&self, dimensions: usize, budget: &Budget) -> Attempt<Vec<System>> {
        let mut terms = std::collections::BTreeMap::new();
        for p in self.system.atoms().into_iter().map(Constraint::polynomial) {
            budget.spend(p.len() as u64 / 4 + (1 << dimensions))?;
            let support =
                |e: Vec<u64>| e.iter().rev().fold(0, |bits, &e| bits << 1 | usize::from(e > 0));
            terms.insert(
                p,
                p.terms().map(|(e, c)| (support(e), sign_of(c))).collect::<BTreeSet<_>>(),
            );
        }
        let on_face = |face: usize| {
            self.system.map(|atom| {
                let alive =
                    terms[atom.polynomial()].iter().filter(|(support, _)| support & !face == 0);
                let signs = alive
                    .map(|(_, sign)| *sign)
                    .reduce(|a, b| if a == b { a } else { Signs::REAL });
                settled(atom, signs.unwrap_or(Signs::ZERO))
            })
        };
        Ok((0..1 << dimensions).map(on_face).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cones_agree_with_coverings() {
        let (mut refuted, mut found) = (0, 0);
        for mut rng in (0..300).map(fastrand::Rng::with_seed) {
            let relations =
                [Signs::POSITIVE, Signs::NONNEGATIVE, Signs::NONPOSITIVE, Signs::NEGATIVE];
            let mut parts = Vec::new();
            for k in 0..3 {
                let term =
                    |_| ([(); 3].map(|()| rng.u64(..2) * rng.u64(1..3)), rng.i64(-3..=3).into());
                let p = MultiPoly::from_terms(3, (0..3).map(term));
                parts.push(System::sign(
                    &p,
                    if k == 0 && rng.bool() { Signs::ZERO } else { relations[rng.usize(..4)] },
                ));
                parts.push(System::sign(&MultiPoly::variable(3, k), relations[rng.usize(..3)]));
            }
            let (system, origin) = (System::all(parts), Point::origin(3, &[]));
            let Ok(point) = solve(&system, &[0, 1, 2], &origin, &Budget::new(100_000)) else {
                continue;
            };
            let truth = real::solve(&system, &origin, &Budget::new(u64::MAX)).unwrap();
            assert_eq!(point.is_some(), truth.is_some(), "{system:?}");
            *(if point.is_some() { &mut found } else { &mut refuted }) +=
                usize::from(!system.is_false());
        }
        assert!(refuted > 60 && found > 30, "{refuted} refuted and {found} found");
    }
}
