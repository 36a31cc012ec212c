//! The real solutions of a condition in several unknowns.
//!
//! Each step gives one unknown a value, or splits the problem, and solves what is left. Where the
//! solutions are infinitely many, the earlier unknowns are written in terms of the later ones.

use std::cmp::Ordering;

use super::shadow::shadow;
use super::{Solved, solve, unsolved};
use crate::calculus::undecided_as_none;
use crate::form::{Form, Relation};
use crate::symbolic::{
    Arm, Bindings, Branch, Condition, Expr, Predicate, Signs, Symbol, common_zeros,
};
use crate::{Result, limits};

pub(crate) enum Solutions {
    /// Sorted.
    Points(Vec<Vec<Expr>>),
    /// With its solved form.
    Where(Condition, Form),
}

/// Some of the solutions. It is one point if every unknown has a value, and else infinitely many.
#[derive(Clone, Default)]
struct Family {
    /// In terms of the unknowns that have none.
    values: Bindings,
    /// What is asked of those, and how that is written.
    bounds: Vec<(Condition, Form)>,
}

type Families = Vec<Family>;

/// The branch assumes nothing of the unknowns, which are distinct.
pub(crate) fn solutions(
    condition: &Condition,
    unknowns: &[Symbol],
    branch: &Branch,
) -> Result<Solutions> {
    let families = Solver { branch }.families(condition, unknowns)?;
    let value = |family: &Family, x: &Symbol| {
        family.values.get(x).map(|e| branch.refined(e).unwrap_or(e.clone()))
    };
    let point = |family| unknowns.iter().map(|x| value(family, x)).collect::<Option<Vec<_>>>();
    if let Some(points) = families.iter().map(point).collect() {
        return sorted(points, branch).map(Solutions::Points);
    }
    let (mut parts, mut forms) = (Vec::new(), Vec::new());
    for family in &families {
        let equation = |x: &Symbol| {
            let e = value(family, x)?.tidied(&branch.context());
            let form = Form::comparison(Form::name(x.name()), Relation::Equal, e.form());
            Some((Condition::compare(&x.clone().into(), Relation::Equal, &e), form))
        };
        let equations = unknowns.iter().filter_map(equation);
        let (all, written): (Vec<_>, Vec<_>) = equations.chain(family.bounds.clone()).unzip();
        let part = Condition::all(all);
        if !part.is_false() && !parts.contains(&part) {
            parts.push(part);
            forms.push(Form::And(written));
        }
    }
    Ok(Solutions::Where(Condition::any(parts), Form::Or(forms)))
}

/// Each once.
fn sorted(points: Vec<Vec<Expr>>, branch: &Branch) -> Result<Vec<Vec<Expr>>> {
    let compare = |these: &[Expr], those: &[Expr]| {
        let mut signs = these.iter().zip(those).map(|(a, b)| branch.sign(&(a - b)));
        signs.find(|sign| !matches!(sign, Ok(Ordering::Equal))).unwrap_or(Ok(Ordering::Equal))
    };
    let mut sorted: Vec<Vec<Expr>> = Vec::new();
    'points: for point in points {
        let mut place = sorted.len();
        while place > 0 {
            match compare(&point, &sorted[place - 1])? {
                Ordering::Less => place -= 1,
                Ordering::Equal => continue 'points,
                Ordering::Greater => break,
            }
        }
        sorted.insert(place, point);
    }
    Ok(sorted)
}

fn equation(part: &Condition) -> Option<&Expr> {
    if let Some(Predicate::Sign(e, Signs::ZERO)) = part.as_atom() { Some(e) } else { None }
}

/// With `new` in the place of the required equation `e == 0`.
fn replacing(condition: &Condition, e: &Expr, new: &Condition) -> Condition {
    let rest = condition.conjuncts().iter().filter(|part| equation(part) != Some(e));
    Condition::all(rest.chain([new, e.domain()]).cloned())
}

fn without(unknowns: &[Symbol], x: &Symbol) -> Vec<Symbol> {
    unknowns.iter().filter(|other| *other != x).cloned().collect()
}

struct Solver<'a> {
    branch: &'a Branch,
}

impl Solver<'_> {
    fn families(&self, condition: &Condition, unknowns: &[Symbol]) -> Result<Families> {
        limits::tick(1);
        let (inside, outside): (Vec<_>, Vec<_>) = condition
            .conjuncts()
            .iter()
            .cloned()
            .partition(|p| unknowns.iter().any(|x| p.depends_on(x)));
        if !self.branch.holds(&Condition::all(outside))? {
            return Ok(Vec::new());
        }
        let condition = &Condition::all(inside);
        let unknowns: Vec<_> =
            unknowns.iter().filter(|x| condition.depends_on(x)).cloned().collect();
        limits::deeper(|| match (&unknowns[..], condition) {
            ([], _) => Ok(vec![Family::default()]),
            ([x], _) => self.extended(&Family::default(), x, &solve(condition, x, self.branch)?),
            (_, Condition::Or(parts)) => self.union(parts.iter().cloned(), &unknowns),
            _ => self.in_several(condition, &unknowns),
        })
    }

    fn union(
        &self,
        parts: impl Iterator<Item = Condition>,
        unknowns: &[Symbol],
    ) -> Result<Families> {
        Ok(parts.map(|part| self.families(&part, unknowns)).collect::<Result<Vec<_>>>()?.concat())
    }

    fn in_several(&self, condition: &Condition, unknowns: &[Symbol]) -> Result<Families> {
        let equations: Vec<&Expr> = condition.conjuncts().iter().filter_map(equation).collect();
        if let Some(points) = common_zeros(&equations, unknowns) {
            return self.among(points, condition, unknowns);
        } else if let Some(families) = self.by_linear_equation(condition, &equations, unknowns)? {
            return Ok(families);
        }
        for e in &equations {
            let factors = e.factors();
            if e.is_polynomial()
                && e.is_rational_function()
                && !matches!(factors.powers[..], [(_, 1)])
            {
                let zeros: Vec<_> =
                    factors.powers.iter().map(|(f, _)| Condition::vanishes(f)).collect();
                let part = |k: usize| replacing(condition, e, &zeros[k]);
                let parts =
                    (0..zeros.len()).map(|k| part(k).and(&!Condition::any(zeros[..k].to_vec())));
                return self.union(parts, unknowns);
            }
        }
        for x in unknowns {
            let others = without(unknowns, x);
            let is_own = |part: &&Condition| {
                part.depends_on(x) && !others.iter().any(|y| part.depends_on(y))
            };
            let own = Condition::all(condition.conjuncts().iter().filter(is_own).cloned());
            if own.conjuncts().iter().any(|part| equation(part).is_some())
                && let Some(Solved::Finite(values)) =
                    undecided_as_none(solve(&own, x, self.branch))?
            {
                return self.at_each(condition, unknowns, x, &values);
            }
        }
        self.by_projection(condition, unknowns)
    }

    /// Those of the common zeros of its plain equations that satisfy the rest of the condition.
    fn among(
        &self,
        points: Vec<Bindings>,
        condition: &Condition,
        unknowns: &[Symbol],
    ) -> Result<Families> {
        let is_solved = |e: &Expr| {
            e.is_polynomial()
                && e.is_rational_function()
                && e.terms().iter().all(|(_, c)| c.as_rational().is_some())
                && e.symbols().iter().all(|x| unknowns.contains(x))
        };
        let rest =
            condition.conjuncts().iter().filter(|part| !equation(part).is_some_and(is_solved));
        let (rest, mut families) = (Condition::all(rest.cloned()), Vec::new());
        for values in points {
            let allowed = Condition::all(values.iter().map(|(x, value)| admits(x, value)));
            if self.branch.holds(&allowed)?
                && self.branch.holds(&rest.substitute(&values, &self.branch.context())?)?
            {
                families.push(Family { values, bounds: Vec::new() });
            }
        }
        Ok(families)
    }

    /// Solves an equation for the first unknown whose slope in it is free of the others.
    fn by_linear_equation(
        &self,
        condition: &Condition,
        equations: &[&Expr],
        unknowns: &[Symbol],
    ) -> Result<Option<Families>> {
        let linear = |e: &Expr, x: &Symbol| {
            let [rest, slope] = <[Expr; 2]>::try_from(e.coefficients_in(x)?).ok()?;
            let is_fixed = !unknowns.iter().any(|y| slope.depends_on(y));
            (is_fixed && e.is_polynomial()).then_some((rest, slope))
        };
        let all = unknowns
            .iter()
            .flat_map(|x| equations.iter().filter_map(move |e| Some((x, *e, linear(e, x)?))));
        let is_curved = |e: &Expr| {
            let degree = |term: &Expr| {
                term.terms()[0].0.keeping(|k| unknowns.iter().any(|x| k.depends_on(x))).degree()
            };
            !e.is_rational_function() || e.summands().iter().any(|term| degree(term) > 1)
        };
        let Some((x, e, (rest, slope))) = all.min_by_key(|(_, e, _)| is_curved(e)) else {
            return Ok(None);
        };
        if !self.branch.holds(slope.domain())? {
            return Ok(Some(Vec::new()));
        } else if self.branch.is_zero(&slope)? {
            return self
                .families(&replacing(condition, e, &Condition::vanishes(&rest)), unknowns)
                .map(Some);
        }
        let value = (-rest / slope)?;
        self.at_each(&replacing(condition, e, &Condition::True), unknowns, x, &[value]).map(Some)
    }

    /// The solutions at which `x` has one of the values.
    fn at_each(
        &self,
        condition: &Condition,
        unknowns: &[Symbol],
        x: &Symbol,
        values: &[Expr],
    ) -> Result<Families> {
        let mut all = Vec::new();
        for value in values {
            let context = self.branch.context();
            let allowed = context.glance(&admits(x, value));
            if allowed.is_false() {
                continue;
            }
            let rest = condition.substitute(&[(x.clone(), value.clone())].into(), &context)?;
            for family in self.families(&allowed.and(&rest), &without(unknowns, x))? {
                all.extend(self.extended(&family, x, &Solved::Finite(vec![value.clone()]))?);
            }
        }
        Ok(all)
    }

    /// A family of the other unknowns, with the solutions for `x` above it.
    fn extended(&self, family: &Family, x: &Symbol, solved: &Solved) -> Result<Families> {
        let context = self.branch.context();
        let with_value = |value: &Expr| {
            let mut family = family.clone();
            family.values.insert(x.clone(), value.substitute(&family.values, &context)?);
            Ok(family)
        };
        let mut wider = family.clone();
        match solved {
            Solved::Finite(values) => return values.iter().map(with_value).collect(),
            Solved::Where(Condition::True, _) => {}
            Solved::Where(set, form) => wider.bounds.insert(0, (set.clone(), form.clone())),
        }
        Ok(vec![wider])
    }

    /// Finds the values that the last unknown can have, or else solves for one with the rest as parameters.
    fn by_projection(&self, condition: &Condition, unknowns: &[Symbol]) -> Result<Families> {
        let Some((last, others)) = unknowns.split_last() else { return Ok(Vec::new()) };
        let values = shadow(condition, others, &self.branch.context());
        let values =
            undecided_as_none(values.and_then(|values| solve(&values, last, self.branch)))?;
        if let Some(Solved::Finite(values)) = &values {
            return self.at_each(condition, unknowns, last, values);
        }
        for x in unknowns {
            if let Some(families) =
                undecided_as_none(self.in_terms_of_others(condition, unknowns, x))?
            {
                return Ok(families);
            }
        }
        // The solutions are infinitely many, and no unknown can be written in the others.
        let short = values.map(|_| self.branch.context().shortened(condition));
        let short = short.ok_or_else(|| unsolved("no unknown of the system could be taken out"))?;
        Ok(vec![Family { values: Bindings::new(), bounds: vec![(short.clone(), short.form())] }])
    }

    fn in_terms_of_others(
        &self,
        condition: &Condition,
        unknowns: &[Symbol],
        x: &Symbol,
    ) -> Result<Families> {
        let context = self.branch.context();
        let mut arms: Vec<Arm<Solved>> = Vec::new();
        for Arm { guard, value } in
            context.explore(|branch| solve(condition, x, branch))?.into_arms()
        {
            let value = value.map_err(|error| match error.kind() {
                crate::ErrorKind::Singular => unsolved(error.message()),
                _ => error,
            })?;
            let is_same = |arm: &&mut Arm<Solved>| match (&arm.value, &value) {
                (Solved::Finite(these), Solved::Finite(those)) => these == those,
                (Solved::Where(this, _), Solved::Where(that, _)) => this == that,
                _ => false,
            };
            match arms.iter_mut().find(is_same) {
                _ if matches!(&value, Solved::Finite(values) if values.is_empty()) => {}
                Some(arm) => arm.guard = arm.guard.or(&guard),
                None => arms.push(Arm { guard, value }),
            }
        }
        // Where two roots meet, their formulas still serve, and the border needs no family of its own.
        let set = |arm: &Arm<Solved>| match &arm.value {
            Solved::Finite(values) => {
                let equation =
                    |value| Condition::compare(&x.clone().into(), Relation::Equal, value);
                Some(Condition::any(values.iter().map(equation)))
            }
            Solved::Where(..) => None,
        };
        for giver in (0..arms.len()).rev() {
            let is_alike = |taker: &usize| {
                let differ = |(a, b): (Condition, Condition)| arms[giver].guard.and(&!a.iff(&b));
                *taker != giver
                    && set(&arms[giver])
                        .zip(set(&arms[*taker]))
                        .is_some_and(|both| context.is_impossible(&differ(both)))
            };
            let count = |arm: &Arm<Solved>| {
                if let Solved::Finite(values) = &arm.value { values.len() } else { 0 }
            };
            if let Some(taker) =
                (0..arms.len()).filter(|&k| count(&arms[k]) > count(&arms[giver])).find(is_alike)
            {
                arms[taker].guard = arms[taker].guard.or(&arms[giver].guard);
                arms.remove(giver);
            }
        }
        let mut all = Vec::new();
        for Arm { guard, value } in arms {
            for family in self.families(&context.shortened(&guard), &without(unknowns, x))? {
                all.extend(self.extended(&family, x, &value)?);
            }
        }
        Ok(all)
    }
}

/// Where `value` is one that the unknown can have.
fn admits(x: &Symbol, value: &Expr) -> Condition {
    if x.is_integer() { Condition::integer(value) } else { Condition::sign(value, Signs::REAL) }
}
