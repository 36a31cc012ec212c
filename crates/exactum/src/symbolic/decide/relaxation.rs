//! Facts as a system of polynomial constraints, with a variable for each kernel.
//!
//! Every point of the facts gives a solution of the system. The converse holds if it is *exact*.

use std::collections::{BTreeMap, BTreeSet};

use exactum_flint::MultiPoly;

use super::Witness;
use super::lemmas::lemmas;
use crate::function::Function::Floor;
use crate::logic::{Attempt, Budget, Constraint, Line, Point, Problem, System};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::polynomial::to_flint::Frame;
use crate::symbolic::rewrite::lower::{Fact, Facts};
use crate::symbolic::{Condition, Expr, Kernel, Kind, Predicate, Signs, Symbol};

pub(super) struct Relaxation {
    pub(super) frame: Frame,
    pub(super) problem: Problem,
    pub(super) system: System,
    pub(in crate::symbolic) exact: bool,
}

pub(super) fn expr_of(fact: &Fact) -> &Expr {
    match fact {
        Fact::Sign(e, _) | Fact::Integer(e, _) => e,
        Fact::Opaque(atom) => atom.expr(),
    }
}

/// An opaque atom as a fact on a new symbol, which is 1 or more for the sign `OTHER`.
fn abstracted(atom: &Predicate, names: &mut BTreeMap<Predicate, Expr>) -> Facts {
    let truth = |holds| if holds { Signs::ZERO } else { Signs::NONZERO };
    let (key, signs) = match atom {
        Predicate::Sign(e, signs) => (Predicate::Sign(e.clone(), Signs::ALL), *signs),
        Predicate::Integer(e, holds) => (Predicate::Integer(e.clone(), true), truth(*holds)),
        Predicate::Congruence(e, modulus, holds) => {
            (Predicate::Congruence(e.clone(), modulus.clone(), true), truth(*holds))
        }
    };
    let fresh = Symbol::fresh(format!("{}", names.len()));
    let name = names.entry(key).or_insert_with(|| fresh.into());
    let other = |signs| Facts::real(&(&*name - Expr::one()), signs);
    let real = Facts::real(name, signs).and(&other(Signs::NEGATIVE));
    if signs.meets(Signs::OTHER) { real.or(&other(Signs::NONNEGATIVE)) } else { real }
}

impl Relaxation {
    /// `None` if it is too large.
    pub(in crate::symbolic) fn new(facts: &Facts, sharp: bool) -> Option<Relaxation> {
        let declared = facts.required().filter_map(|fact| match fact {
            Fact::Integer(e, true) => e.as_kernel(),
            _ => None,
        });
        let declared: BTreeSet<&Kernel> = declared.collect();
        // A kernel that is not real here may be given any value, an integer too.
        let is_whole = |kernel: &Kernel| kernel.is_whole(|_| true) || declared.contains(kernel);
        let is_congruence = |e: &Expr| {
            e.is_polynomial()
                && e.top().has_rational_coefficients()
                && e.each_kernel().all(|k| is_whole(k) && k.as_unit().is_none())
        };
        let mut names = BTreeMap::new();
        let facts = facts.map(|fact| match fact {
            Fact::Opaque(atom) => abstracted(atom, &mut names),
            Fact::Integer(e, holds) if !is_congruence(e) => Facts::real(
                &(e - Kind::Call(Floor, e.clone()).unevaluated()),
                if *holds { Signs::ZERO } else { Signs::POSITIVE },
            ),
            fact => Facts::Atom(fact.clone()),
        });
        let kernels = Expr::all_kernels_of(facts.atoms().into_iter().map(expr_of));
        let mut exact = names.is_empty() && kernels.iter().all(Kernel::is_defined_by_lemma);
        let mut known = |fact: &Fact| {
            let opaque = matches!(fact, Fact::Opaque(_));
            exact &= !opaque;
            if opaque { Facts::True } else { Facts::Atom(fact.clone()) }
        };
        let facts = facts.and(&lemmas(&kernels, sharp).map(&mut known));
        let exprs: Vec<_> = facts.atoms().into_iter().map(expr_of).collect();
        let frame = Frame::new(exprs.iter().flat_map(|e| [e.top(), e.bottom()]))?;
        if !frame.has_positive_bases()
            || !frame.constants.iter().all(|constant| constant.is_real().is_true())
        {
            return None;
        }
        let system = facts.try_map(&mut |fact| encoded(fact, &frame).ok_or(())).ok()?;
        let generator =
            |k| System::sign(&MultiPoly::variable(frame.variables(), k), Signs::POSITIVE);
        let system =
            system.and(&System::all((frame.constants.len()..frame.first_kernel()).map(generator)));
        let integers = std::iter::repeat_n(false, frame.first_kernel())
            .chain(frame.kernels.iter().map(is_whole));
        let problem = Problem { constants: frame.constants.clone(), integers: integers.collect() };
        Some(Relaxation { frame, problem, system, exact })
    }

    pub(super) fn solve(&self, budget: &Budget) -> Attempt<Option<Point>> {
        self.problem.solve(&self.system, budget)
    }

    /// Whether a step function of a real variable occurs, which can keep a search going for ever.
    pub(in crate::symbolic) fn has_steps(&self) -> bool {
        let is_step = |kernel: &Kernel| {
            kernel.as_symbol().is_none() && !kernel.is_piecewise() && kernel.is_whole(|_| true)
        };
        self.frame.kernels.iter().any(is_step)
    }

    pub(super) fn has_integers(&self) -> bool {
        self.problem.integers.contains(&true)
    }

    pub(super) fn variable(&self, symbol: &Symbol) -> Option<usize> {
        Some(
            self.frame.first_kernel()
                + self.frame.kernels.binary_search(&symbol.clone().into()).ok()?,
        )
    }

    /// The values of `symbols` at a solution, with 0 for those that it leaves free.
    pub(in crate::symbolic) fn witness(
        &self,
        point: &Point,
        symbols: &[Symbol],
    ) -> Option<Witness> {
        let value =
            |symbol| self.variable(symbol).map_or(Some(Number::zero()), |k| point.number(k).ok());
        symbols.iter().map(|symbol| Some((symbol.clone(), value(symbol)?))).collect()
    }

    /// The parts of `condition` that are signs of polynomials in the symbols and constants here.
    pub(super) fn part_of(&self, condition: &Condition) -> System {
        let mut atom = |atom: &Predicate| match atom {
            Predicate::Sign(e, signs) if e.is_polynomial() && e.is_rational_function() => {
                Ok(System::sign(&self.frame.encode(e.top()).ok_or(())?.polynomial, *signs))
            }
            _ => Err(()),
        };
        System::all(condition.conjuncts().iter().filter_map(|part| part.try_map(&mut atom).ok()))
    }

    /// For a system in whose variables only symbols and constants are left.
    pub(super) fn decoded(&self, system: &System) -> Option<Condition> {
        let decode = |p| self.frame.decode(p, &Rational::one(), &[]).map(Expr::from).ok_or(());
        let atoms = system.atoms().into_iter().map(|atom| match atom {
            Constraint::Sign(p, signs) => Ok((atom, Condition::sign(&decode(p)?, *signs))),
            Constraint::Congruence { .. } => Err(()),
        });
        let atoms = atoms.collect::<Result<BTreeMap<_, _>, ()>>().ok()?;
        Some(system.map(|atom| atoms[atom].clone()))
    }

    /// Solves signs of polynomials in `symbol` alone.
    pub(in crate::symbolic) fn line(
        facts: &Facts,
        symbol: &Symbol,
        budget: &Budget,
    ) -> Option<Line> {
        let fits = |fact: &&Fact| matches!(fact, Fact::Sign(e, _) if e.each_kernel().all(|k| k.as_symbol() == Some(symbol)));
        let relaxation =
            facts.atoms().iter().all(fits).then(|| Relaxation::new(facts, false))??;
        match relaxation.variable(symbol) {
            Some(variable) => relaxation.problem.line(&relaxation.system, variable, budget).ok(),
            None => Some(Line { ends: Vec::new(), truths: vec![facts.is_true()] }),
        }
    }
}

fn encoded(fact: &Fact, frame: &Frame) -> Option<System> {
    let e = expr_of(fact);
    let top = frame.encode(e.top())?;
    Some(match fact {
        Fact::Sign(_, signs) if e.is_polynomial() => System::sign(&top.polynomial, *signs),
        Fact::Sign(_, signs) => {
            System::sign(&(&top.polynomial * &frame.encode(e.bottom())?.polynomial), *signs)
        }
        Fact::Integer(_, holds) => {
            System::congruence(&top.polynomial, &top.scale.denominator(), *holds)
        }
        Fact::Opaque(_) => return None,
    })
}
