//! Virtual substitution (Weispfenning): "exists" as a disjunction over the roots of low degree.
//!
//! A set of solutions that is not empty reaches down to minus infinity, or has a least point, or
//! starts just above a point. Those points are roots of its polynomials.

use exactum_flint::{Integer, MultiPoly};

use super::tidy::Known;
use crate::limits;
use crate::logic::polynomial::{degree, product};
use crate::logic::{Attempt, Budget, Constraint, Point, Signs, System, real};

/// A disjunct that is not refuted in so many steps is kept.
const PRUNING_STEPS: u64 = 1500;

/// `(plain + scale*sqrt(radicand))/denominator`, which is real where `guard` holds.
struct Zero {
    plain: MultiPoly,
    scale: i64,
    radicand: MultiPoly,
    denominator: MultiPoly,
    guard: System,
}

/// Under "exists", with as many of `bound` taken out as the degrees allow.
pub(super) fn eliminate(
    system: &System,
    bound: &[usize],
    origin: &Point,
    budget: &Budget,
) -> Attempt<System> {
    let mut done = Vec::new();
    for part in Known::default().tidied(system, budget)?.disjuncts() {
        let refuted = |part| budget.share(PRUNING_STEPS, |steps| real::solve(part, origin, steps));
        if system.disjuncts().len() > 1 && matches!(refuted(part), Ok(None)) {
            continue;
        }
        done.push(match substitute_away(part, bound, budget)? {
            Some((_, shadow)) => limits::deeper(|| eliminate(&shadow, bound, origin, budget))?,
            None => part.clone(),
        });
        if done.last().is_some_and(System::is_true) {
            break;
        }
    }
    Known::default().tidied(&System::any(done), budget)
}

/// The cheapest of `variables` to take out, and a system that holds where some value of it does.
pub(in crate::logic) fn substitute_away(
    system: &System,
    variables: &[usize],
    budget: &Budget,
) -> Attempt<Option<(usize, System)>> {
    budget.spend((system.atoms().len() * variables.len()) as u64)?;
    let costs = variables.iter().filter_map(|&variable| Some((cost(system, variable)?, variable)));
    let Some((_, variable)) = costs.min() else { return Ok(None) };
    let (inside, outside): (Vec<_>, Vec<_>) =
        system.conjuncts().iter().cloned().partition(|part| part.mentions(variable));
    let (inside, outside) = (System::all(inside), System::all(outside));
    let substitution = Substitution { variable, known: Known::of(&outside), budget };
    let options = substitution.options(&inside)?;
    let mut parts = Vec::new();
    for option in options.disjuncts() {
        parts.push(Known::default().tidied(&outside.and(option), budget)?);
    }
    Ok(Some((variable, System::any(parts))))
}

/// The required equation of least degree, if its roots can be written and are all that need a try.
fn equation(system: &System, variable: usize) -> Option<&MultiPoly> {
    let equations =
        system.required().filter(|atom| matches!(atom, Constraint::Sign(_, Signs::ZERO)));
    let low =
        equations.map(Constraint::polynomial).filter(|p| (1..=2).contains(&degree(p, variable)));
    low.min_by_key(|p| (degree(p, variable), !has_constant_coefficient(p, variable), p.len()))
}

fn has_constant_coefficient(p: &MultiPoly, variable: usize) -> bool {
    let is_unit = |k| p.coefficient(variable, k).to_constant().is_some_and(|c| !c.is_zero());
    (0..=degree(p, variable)).any(is_unit)
}

/// `None` if the variable does not occur, or its degree is too high.
fn cost(system: &System, variable: usize) -> Option<(u64, usize)> {
    let degrees = system.atoms().into_iter().map(|atom| degree(atom.polynomial(), variable));
    let degrees: Vec<u64> = degrees.filter(|&degree| degree > 0).collect();
    let highest = *degrees.iter().max()?;
    match equation(system, variable) {
        Some(p)
            if highest <= 2
                || has_constant_coefficient(p, variable)
                || degree(p, variable) == 1 =>
        {
            Some((2 * degree(p, variable) - 2, degrees.len()))
        }
        _ => (highest <= 2).then(|| (2 * highest - 1, degrees.len())),
    }
}

struct Substitution<'a> {
    variable: usize,
    /// From the conjuncts that are free of the variable.
    known: Known,
    budget: &'a Budget,
}

impl Substitution<'_> {
    /// Where some value of the variable satisfies `system`. Gives up if the degrees are too high.
    fn options(&self, system: &System) -> Attempt<System> {
        let mut options = Vec::new();
        if let Some(p) = equation(system, self.variable) {
            for zero in self.zeros(p)? {
                options.push(self.at(system, &zero, false)?);
            }
            let coefficients =
                (0..=2).map(|k| self.sign(&p.coefficient(self.variable, k), Signs::ZERO));
            let trivial = System::all(coefficients);
            if !trivial.is_false() {
                let equation = System::sign(p, Signs::ZERO);
                let rest = System::all(
                    system.conjuncts().iter().filter(|part| **part != equation).cloned(),
                );
                options.push(trivial.and(&limits::deeper(|| self.options(&rest))?));
            }
            return Ok(System::any(options));
        }
        options.push(system.map(|atom| match atom {
            Constraint::Sign(p, signs) => self.far_below(p, *signs),
            _ => System::Atom(atom.clone()),
        }));
        let mut atoms = system.atoms();
        atoms.sort();
        atoms.dedup();
        for atom in atoms {
            let Constraint::Sign(p, signs) = atom else { continue };
            let slope = self.known.signs(&p.coefficient(self.variable, 1));
            // An upper bound starts no stretch of solutions.
            let is_upper = |rising: Signs| {
                *signs & Signs::NONZERO == -rising && slope.within(rising | Signs::ZERO)
            };
            let is_linear = degree(p, self.variable) == 1;
            if !(is_linear && (is_upper(Signs::POSITIVE) || is_upper(Signs::NEGATIVE))) {
                for zero in self.zeros(p)? {
                    options.push(self.at(system, &zero, !signs.meets(Signs::ZERO))?);
                }
            }
        }
        Ok(System::any(options))
    }

    fn sign(&self, p: &MultiPoly, signs: Signs) -> System {
        let possible = self.known.signs(p);
        if possible.within(signs) || !possible.meets(signs) {
            return possible.within(signs).into();
        }
        System::sign(p, signs)
    }

    fn zeros(&self, p: &MultiPoly) -> Attempt<Vec<Zero>> {
        if degree(p, self.variable) > 2 {
            return Err(crate::logic::GaveUp);
        }
        let [c, b, a] = [0, 1, 2].map(|k| p.coefficient(self.variable, k));
        let guard = self.sign(&a, Signs::ZERO).and(&self.sign(&b, Signs::NONZERO));
        let radicand = MultiPoly::zero(p.variables());
        let mut zeros =
            vec![Zero { plain: -&c, scale: 0, radicand, denominator: b.clone(), guard }];
        if !a.is_empty() {
            let four = product(&a, &c, self.budget)?.scaled(&4.into());
            let radicand = &product(&b, &b, self.budget)? - &four;
            let guard =
                self.sign(&a, Signs::NONZERO).and(&self.sign(&radicand, Signs::NONNEGATIVE));
            zeros.extend([1, -1].map(|scale| Zero {
                plain: -&b,
                scale,
                radicand: radicand.clone(),
                denominator: &a + &a,
                guard: guard.clone(),
            }));
        }
        zeros.retain(|zero| !zero.guard.is_false());
        Ok(zeros)
    }

    fn far_below(&self, p: &MultiPoly, signs: Signs) -> System {
        let mut rest = self.sign(&p.coefficient(self.variable, 0), signs);
        for exponent in 1..=degree(p, self.variable) {
            let lead = p.coefficient(self.variable, exponent);
            let wanted = if exponent % 2 == 0 { signs } else { -signs } & Signs::NONZERO;
            rest = self.sign(&lead, wanted).or(&self.sign(&lead, Signs::ZERO).and(&rest));
        }
        rest
    }

    /// `system` at `zero`, or just above it.
    fn at(&self, system: &System, zero: &Zero, above: bool) -> Attempt<System> {
        let value = system.try_map(&mut |atom| match atom {
            Constraint::Sign(p, signs) => self.sign_at(p, *signs, zero, above),
            _ => Ok(System::Atom(atom.clone())),
        })?;
        Ok(zero.guard.and(&value))
    }

    fn sign_at(&self, p: &MultiPoly, signs: Signs, zero: &Zero, above: bool) -> Attempt<System> {
        let highest = degree(p, self.variable);
        if highest == 0 {
            return Ok(self.sign(p, signs));
        }
        self.budget.spend(10)?;
        let times = |a: &MultiPoly, b: &MultiPoly| product(a, b, self.budget);
        // By Horner's rule, `a + b*sqrt(radicand)` is the value times a power of the denominator.
        let (mut a, mut b) =
            (p.coefficient(self.variable, highest), MultiPoly::zero(p.variables()));
        let (mut power, scale) =
            (MultiPoly::constant(p.variables(), &Integer::one()), zero.scale.into());
        for exponent in (0..highest).rev() {
            power = times(&power, &zero.denominator)?;
            let mixed = &times(&a, &zero.plain)? + &times(&b, &zero.radicand)?.scaled(&scale);
            b = &times(&b, &zero.plain)? + &a.scaled(&scale);
            a = &mixed + &times(&p.coefficient(self.variable, exponent), &power)?;
        }
        if highest % 2 == 1 {
            (a, b) = (times(&a, &zero.denominator)?, times(&b, &zero.denominator)?);
        }
        let norm = if b.is_empty() {
            b.clone()
        } else {
            &times(&a, &a)? - &times(&times(&b, &b)?, &zero.radicand)?
        };
        let of = |signs| {
            if b.is_empty() { self.sign(&a, signs) } else { self.surd([&a, &b, &norm], signs) }
        };
        if !above {
            return Ok(of(signs));
        }
        let slope =
            limits::deeper(|| self.sign_at(&p.derivative(self.variable), signs, zero, true))?;
        Ok(of(signs & Signs::NONZERO).or(&of(Signs::ZERO).and(&slope)))
    }

    /// The sign of `a + b*sqrt(c)`, whose norm is `a^2 - b^2*c`.
    fn surd(&self, [a, b, norm]: [&MultiPoly; 3], signs: Signs) -> System {
        let signs = signs & Signs::REAL;
        if signs == Signs::ZERO {
            let opposed = [Signs::NONNEGATIVE, Signs::NONPOSITIVE];
            let opposed = opposed.map(|side| self.sign(a, side).and(&self.sign(b, -side)));
            self.sign(norm, signs).and(&System::any(opposed))
        } else if signs.meets(Signs::ZERO) {
            let (by_a, by_b) =
                (self.sign(norm, Signs::NONNEGATIVE), self.sign(norm, Signs::NONPOSITIVE));
            self.sign(a, signs).and(&by_a).or(&self.sign(b, signs).and(&by_b))
        } else if signs == Signs::NONE {
            System::False
        } else {
            !self.surd([a, b, norm], !signs)
        }
    }
}
