//! Systems over the reals: the cheap reductions that come before a decomposition.

use std::collections::BTreeSet;

use exactum_flint::{Integer, MultiPoly};

use super::point::Coordinate;
use super::polynomial::{degree, leading, substituted};
use super::quantifier::substitute_away;
use super::stack::Stack;
use super::{Attempt, Budget, Constraint, GaveUp, Point, Signs, System, cones, covering, walk};
use crate::limits;

/// The most constraints that eliminating one linear variable may make.
const MOST_PAIRS: usize = 64;
/// From here on a covering is often out of reach, and other ways are worth their cost.
const MANY_VARIABLES: usize = 5;
/// Fewer steps are not worth dividing among several ways.
const LONG_SEARCH: u64 = 1_000_000;

/// The same as [`solve`], by turns with the ways that are quick where they work at all.
pub(super) fn search(system: &System, base: &Point, budget: &Budget) -> Attempt<Option<Point>> {
    let (variables, left) = (unknowns(system, base), budget.left());
    let guess = |part: &Budget| match variables.len() {
        ..MANY_VARIABLES => Err(GaveUp),
        _ => walk::find(system, &variables, base, part).map(Some),
    };
    let decide = |part: &Budget| solve(system, base, part);
    if variables.len() < 2 || (variables.len() < MANY_VARIABLES && left < LONG_SEARCH) {
        return decide(budget);
    }
    budget
        .share(left / 2048, guess)
        .or_else(|_| budget.share(left / 256, decide))
        .or_else(|_| budget.share(left / 8, |part| cones::solve(system, &variables, base, part)))
        .or_else(|_| budget.share(left / 16, guess))
        .or_else(|_| decide(budget))
}

/// Extends `base` to a point at which `system`, which has no congruences, holds.
pub(super) fn solve(system: &System, base: &Point, budget: &Budget) -> Attempt<Option<Point>> {
    limits::deeper(|| {
        let system = &base.restrict(system, budget)?;
        let variables = unknowns(system, base);
        budget.spend(2 + (system.atoms().len() * (1 + variables.len())) as u64)?;
        if variables.is_empty() {
            return Ok(system.is_true().then(|| base.clone()));
        }
        let found = solve_for(system, &variables, base, budget)?;
        Ok(found.map(|point| point.filled(variables)))
    })
}

pub(super) fn unknowns(system: &System, base: &Point) -> Vec<usize> {
    system.variables().into_iter().filter(|&variable| !base.has(variable)).collect()
}

fn solve_for(
    system: &System,
    variables: &[usize],
    base: &Point,
    budget: &Budget,
) -> Attempt<Option<Point>> {
    if let [variable] = variables {
        return on_line(system, *variable, base, budget);
    }
    if let System::Or(parts) = system {
        return budget.first_found(parts.iter(), |part| solve(part, base, budget));
    }
    let groups = independent_groups(system, base);
    if groups.len() > 1 {
        return solve_groups(&groups, base, budget);
    }
    if let Some((variable, shadow)) = eliminate_linear(system, variables, budget)? {
        let Some(point) = solve(&shadow, base, budget)? else { return Ok(None) };
        let point = point.filled(variables.iter().copied().filter(|&other| other != variable));
        // This fails only if an excluded value is the only one left.
        if let Some(point) = solve(system, &point, budget)? {
            return Ok(Some(point));
        }
    }
    let choices = system.conjuncts().iter().filter(|part| part.as_atom().is_none());
    if variables.len() > 2
        && let Some(choice) = choices.min_by_key(|part| part.disjuncts().len())
    {
        let plain = System::all(system.required().cloned().map(System::Atom));
        if let Ok(None) = budget.share(budget.left() / 8, |part| solve(&plain, base, part)) {
            return Ok(None);
        }
        return budget.first_found(choice.disjuncts(), |option| {
            solve(&choosing(system, choice, option), base, budget)
        });
    }
    if variables.len() > 2
        && let Some(variable) = scalable(system, variables)
    {
        return budget.first_found([1, -1, 0], |value: i64| {
            let point = base.with(variable, Coordinate::Rational(value.into()));
            solve(&section(system, &point, budget)?, &point, budget)
        });
    }
    if variables.len() < MANY_VARIABLES {
        return covering::solve(system, variables, base, budget);
    }
    // Neither way is known beforehand to be the cheaper, so each gets a part before one gets all.
    let cover = |part: &Budget| covering::solve(system, variables, base, part);
    let substitute = |part: &Budget| by_substitution(system, variables, base, part);
    budget
        .share(budget.left() / 64, cover)
        .or_else(|_| budget.share(budget.left() / 8, substitute))
        .or_else(|_| cover(budget))
}

/// For a system with one unknown.
fn on_line(
    system: &System,
    variable: usize,
    base: &Point,
    budget: &Budget,
) -> Attempt<Option<Point>> {
    let mut atoms: Vec<_> = system.atoms().iter().map(|a| (a.polynomial(), a.is_weak())).collect();
    atoms.sort_unstable();
    atoms.dedup();
    let stack = Stack::new(base, variable, atoms, budget)?;
    let sectors = (0..stack.gaps()).rev().map(|gap| stack.sector(gap));
    budget.first_found(sectors.chain(stack.marked_sections().map(Ok)), |point| {
        let point = point?;
        Ok(point.restrict(system, budget)?.is_true().then_some(point))
    })
}

/// Removes one unknown by virtual substitution, and finds its value after those of the others.
fn by_substitution(
    system: &System,
    variables: &[usize],
    base: &Point,
    budget: &Budget,
) -> Attempt<Option<Point>> {
    let (variable, shadow) = substitute_away(system, variables, budget)?.ok_or(GaveUp)?;
    let Some(point) = solve(&shadow, base, budget)? else { return Ok(None) };
    let point = point.filled(variables.iter().copied().filter(|&other| other != variable));
    solve(system, &point, budget)?.map(Some).ok_or(GaveUp)
}

/// `system` with the rational coordinates of `point` put in.
pub(super) fn section(system: &System, point: &Point, budget: &Budget) -> Attempt<System> {
    system.try_map(&mut |atom| point.specialised(atom.polynomial(), budget).map(|p| atom.on(&p)))
}

/// The dearest of `variables`, if solutions can be scaled so that it is 1, -1 or 0.
pub(super) fn scalable(system: &System, variables: &[usize]) -> Option<usize> {
    let highest = |&variable: &usize| {
        system.atoms().iter().map(|atom| degree(atom.polynomial(), variable)).max()
    };
    is_a_cone(system, variables).then(|| variables.iter().copied().max_by_key(highest))?
}

/// Whether each polynomial is homogeneous in `variables`, so that solutions can be scaled.
fn is_a_cone(system: &System, variables: &[usize]) -> bool {
    system.atoms().iter().all(|atom| {
        let degrees = atom
            .polynomial()
            .terms()
            .map(|(exponents, _)| variables.iter().map(|&k| exponents[k]).sum());
        degrees.collect::<BTreeSet<u64>>().len() == 1
    })
}

/// `system` with its conjunct `choice` narrowed to `option`, and what that decides at sight.
pub(super) fn choosing(system: &System, choice: &System, option: &System) -> System {
    let rest = system.conjuncts().iter().filter(|part| *part != choice);
    let narrowed = System::all(rest.chain([option]).cloned());
    let decided = |atom: &Constraint| {
        let atom = System::Atom(atom.clone());
        for known in narrowed.required().cloned().map(System::Atom) {
            if known.and(&atom).is_false() || known.and(&!&atom).is_false() {
                return known.and(&!&atom).is_false().into();
            }
        }
        atom
    };
    let simplified =
        |part: &System| if part.as_atom().is_some() { part.clone() } else { part.map(decided) };
    System::all(narrowed.conjuncts().iter().map(simplified))
}

/// The conjuncts, gathered so that no two groups share an unknown.
fn independent_groups(system: &System, base: &Point) -> Vec<System> {
    let mut groups: Vec<(BTreeSet<usize>, Vec<System>)> = Vec::new();
    for part in system.conjuncts() {
        let mut joined = (BTreeSet::from_iter(unknowns(part, base)), vec![part.clone()]);
        let own = joined.0.clone();
        for (variables, parts) in groups.extract_if(.., |group| !group.0.is_disjoint(&own)) {
            joined.0.extend(variables);
            joined.1.extend(parts);
        }
        groups.push(joined);
    }
    groups.sort_by_key(|(variables, _)| variables.len());
    groups.into_iter().map(|(_, parts)| System::all(parts)).collect()
}

fn solve_groups(groups: &[System], base: &Point, budget: &Budget) -> Attempt<Option<Point>> {
    let (mut point, mut outcome) = (base.clone(), Ok(()));
    for group in groups {
        match solve(group, &point, budget) {
            Ok(Some(further)) => point = further,
            Ok(None) => return Ok(None),
            Err(gave_up) => outcome = Err(gave_up),
        }
    }
    outcome.map(|()| Some(point))
}

/// `slope*variable + rest` has one of `signs`, with a positive slope.
struct Linear {
    slope: Integer,
    rest: MultiPoly,
    signs: Signs,
}

impl Linear {
    fn of(atom: &Constraint, variable: usize) -> Option<Linear> {
        let Constraint::Sign(p, signs) = atom else { return None };
        let slope = (degree(p, variable) == 1).then(|| leading(p, variable).to_constant())??;
        let rest = p.coefficient(variable, 0);
        Some(if slope.is_negative() {
            Linear { slope: -slope, rest: -&rest, signs: -*signs }
        } else {
            Linear { slope, rest, signs: *signs }
        })
    }
}

/// Solves an equation for one of `variables` that has a constant slope, and puts the value in.
pub(super) fn by_linear_equation(
    system: &System,
    variables: &[usize],
    budget: &Budget,
) -> Attempt<Option<(usize, System)>> {
    let equations = system.required().flat_map(|atom| {
        let linear = move |&variable: &usize| Some((variable, Linear::of(atom, variable)?));
        variables.iter().filter_map(linear).filter(|(_, linear)| linear.signs == Signs::ZERO)
    });
    let simplest = equations.min_by_key(|(_, linear)| linear.rest.total_degree());
    let Some((variable, Linear { slope, rest, .. })) = simplest else { return Ok(None) };
    let shadow = system.try_map(&mut |atom| {
        substituted(atom.polynomial(), variable, &-&rest, &slope, budget).map(|p| atom.on(&p))
    })?;
    Ok(Some((variable, shadow)))
}

/// A variable, and a system without it that holds wherever some value of it satisfies `system`.
fn eliminate_linear(
    system: &System,
    variables: &[usize],
    budget: &Budget,
) -> Attempt<Option<(usize, System)>> {
    if let Some(solved) = by_linear_equation(system, variables, budget)? {
        return Ok(Some(solved));
    }
    let shadows = variables.iter().filter_map(|&k| Some((k, fourier_motzkin(system, k)?)));
    Ok(shadows.min_by_key(|(_, shadow)| shadow.conjuncts().len()))
}

/// Pairs each lower bound on `variable` with each upper one, if that is all that is said of it.
fn fourier_motzkin(system: &System, variable: usize) -> Option<System> {
    let (mut parts, mut lower, mut upper) = (Vec::new(), Vec::new(), Vec::new());
    for part in system.conjuncts() {
        if !part.mentions(variable) {
            parts.push(part.clone());
            continue;
        }
        let bound = Linear::of(part.as_atom()?, variable)?;
        if !bound.signs.meets(Signs::NEGATIVE) {
            lower.push(bound);
        } else if !bound.signs.meets(Signs::POSITIVE) {
            upper.push(bound);
        }
    }
    if lower.len() * upper.len() > MOST_PAIRS {
        return None;
    }
    for (low, high) in lower.iter().flat_map(|low| upper.iter().map(move |high| (low, high))) {
        let room = &low.rest.scaled(&high.slope) - &high.rest.scaled(&low.slope);
        parts.push(System::sign(&room, Signs::POSITIVE | (low.signs & high.signs)));
    }
    Some(System::all(parts))
}
