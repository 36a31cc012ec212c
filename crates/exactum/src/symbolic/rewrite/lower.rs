//! Rewrites a condition as an equivalent one on real expressions, with fewer functions in them.
//!
//! The result is never negated: each fact stands beside the guards under which every kernel in it
//! is defined and real, and says nothing elsewhere.

use std::cell::Cell;

use crate::logic::{Formula, Literal, Meet};
use crate::ring::Rational;
use crate::symbolic::condition::power_residues::by_cycles;
use crate::symbolic::{Arm, Cases, Condition, Context, Effort, Expr, Kernel, Predicate, Signs};
use crate::{ErrorKind, limits};

/// The most steps in lowering one condition; past them, atoms stay as they are.
const THOROUGH_FUEL: usize = 3000;
/// The same for a question that is asked in passing.
const ROUTINE_FUEL: usize = 400;
/// With several symbols, more piecewise kernels than this are left to their lemmas.
const MOST_UNFOLDED: usize = 5;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::symbolic) enum Fact {
    /// Some but not all real signs.
    Sign(Expr, Signs),
    Integer(Expr, bool),
    /// An atom that could not be taken apart.
    Opaque(Predicate),
}

pub(in crate::symbolic) type Facts = Formula<Fact>;

impl Literal for Fact {
    fn negated(&self) -> Fact {
        match self {
            Fact::Sign(e, signs) => Fact::Sign(e.clone(), !*signs & Signs::REAL),
            Fact::Integer(e, holds) => Fact::Integer(e.clone(), !holds),
            Fact::Opaque(atom) => Fact::Opaque(atom.negated()),
        }
    }

    fn meet(&self, other: &Fact) -> Meet<Fact> {
        match (self, other) {
            (Fact::Sign(e, these), Fact::Sign(f, those)) if e == f => match *these & *those {
                Signs::NONE => Meet::Impossible,
                signs => Meet::Atom(Fact::Sign(e.clone(), signs)),
            },
            _ => Meet::Unrelated,
        }
    }
}

impl Facts {
    /// The sign of a real expression, which is not taken apart.
    pub(in crate::symbolic) fn real(e: &Expr, signs: Signs) -> Facts {
        let signs = signs & Signs::REAL;
        if signs == Signs::NONE || signs == Signs::REAL {
            return (signs == Signs::REAL).into();
        } else if e.as_constant().is_some() {
            return Facts::opaque(&Condition::sign(e, signs));
        }
        let (_, sign, standard) = e.split_content();
        Formula::Atom(Fact::Sign(standard, if sign.is_lt() { -signs } else { signs }))
    }

    fn opaque(condition: &Condition) -> Facts {
        condition.map(|atom| Formula::Atom(Fact::Opaque(atom.clone())))
    }

    pub(in crate::symbolic) fn to_condition(&self) -> Condition {
        self.map(|fact| match fact {
            Fact::Sign(e, signs) => Condition::sign(e, *signs),
            Fact::Integer(e, true) => Condition::integer(e),
            Fact::Integer(e, false) => !Condition::integer(e),
            Fact::Opaque(atom) => Formula::Atom(atom.clone()),
        })
    }
}

/// Undoing a function in one atom hides what that atom has in common with the others, so no one
/// way is always the best.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::symbolic) enum Style {
    /// Leaves roots as they are too, for their values to be enclosed.
    Enclosing,
    /// Leaves transcendental functions to their lemmas.
    Keeping,
    /// Undoes monotonic functions.
    Inverting,
    /// Undoes circular functions too, by counting their periods.
    Periodic,
}

pub(in crate::symbolic) struct Lowering {
    pub(in crate::symbolic) style: Style,
    fuel: Cell<usize>,
}

/// What is said of an expression.
#[derive(Clone, Copy)]
enum Test {
    Sign(Signs),
    Integer(bool),
}

impl Test {
    fn holds_off_the_reals(self) -> bool {
        match self {
            Test::Sign(signs) => signs.meets(Signs::OTHER),
            Test::Integer(holds) => !holds,
        }
    }

    fn on(self, e: &Expr) -> Condition {
        match self {
            Test::Sign(signs) => Condition::sign(e, signs),
            Test::Integer(holds) => Predicate::Integer(e.clone(), holds).on(e),
        }
    }
}

fn is_plain(e: &Expr) -> bool {
    e.is_polynomial() && e.is_rational_function() && e.has_real_coefficients()
}

impl Lowering {
    pub(in crate::symbolic) fn new(style: Style, effort: Effort) -> Lowering {
        let fuel = if effort == Effort::Thorough { THOROUGH_FUEL } else { ROUTINE_FUEL };
        Lowering { style, fuel: Cell::new(fuel) }
    }

    pub(super) fn has_fuel(&self) -> bool {
        limits::tick(1);
        self.fuel.replace(self.fuel.get().saturating_sub(1)) > 0
    }

    /// Lowers the parts with functions under the plain atoms beside them. The context has no search.
    pub(in crate::symbolic) fn conjunction(
        &self,
        condition: &Condition,
        context: &Context,
    ) -> Facts {
        let is_simple = |part: &&Condition| part.atoms().iter().all(|atom| is_plain(atom.expr()));
        let (simple, rest): (Vec<_>, Vec<_>) = condition.conjuncts().iter().partition(is_simple);
        let simple = Condition::all(simple.into_iter().cloned());
        let inner = if rest.is_empty() { context.clone() } else { context.with(&simple) };
        let rest = rest.into_iter().map(|part| self.condition(part, &inner));
        Facts::all([self.condition(&simple, context)].into_iter().chain(rest))
    }

    fn condition(&self, condition: &Condition, context: &Context) -> Facts {
        condition.map(|atom| limits::deeper(|| self.atom(atom, context)))
    }

    fn atom(&self, atom: &Predicate, context: &Context) -> Facts {
        let (e, test) = match atom {
            Predicate::Sign(e, signs) if is_plain(e) => return Facts::real(e, *signs),
            Predicate::Sign(e, signs) => (e.clone(), Test::Sign(*signs)),
            Predicate::Integer(e, holds) => (e.clone(), Test::Integer(*holds)),
            Predicate::Congruence(e, m, holds) => {
                (e.scaled(&Rational::from(m.clone()).recip().into()), Test::Integer(*holds))
            }
        };
        if !is_plain(&e)
            && let Some(truth) = context.evident_truth(atom)
        {
            return truth.into();
        } else if !is_plain(&e) && !self.has_fuel() {
            return Formula::Atom(Fact::Opaque(atom.clone()));
        }
        let domain = context.glance(e.domain());
        let inside = self.condition(&domain, context).and(&self.defined(&e, test, context));
        if atom.holds_off_the_reals() {
            inside.or(&self.condition(&!domain, context))
        } else {
            inside
        }
    }

    /// The test, given that `e` has a value.
    fn defined(&self, e: &Expr, test: Test, context: &Context) -> Facts {
        if !is_plain(e) {
            if !self.has_fuel() {
                return Facts::opaque(&test.on(e));
            }
            let mut kernels =
                e.all_kernels().into_iter().filter(|kernel| kernel.as_symbol().is_none());
            if let Some((pieces, kernel)) =
                kernels.find_map(|kernel| Some((kernel.real_pieces(context)?, kernel)))
            {
                return self.piece_by_piece(e, test, &kernel, &pieces, context);
            } else if let Some(facts) = self.by_real_stretch(e, test, context) {
                return facts;
            } else if !e.is_real_throughout(context) {
                return self.by_parts(e, test, context);
            }
            if matches!(test, Test::Integer(_))
                && let Some((symbol, cycles)) = by_cycles(e, context)
            {
                let negative = context.glance(&Condition::sign(&symbol.into(), Signs::NEGATIVE));
                let arm = |arm: &Arm<Expr>| {
                    self.condition(&arm.guard, context)
                        .and(&self.on_reals(&arm.value, test, context))
                };
                let fractions = self.condition(&negative, context).and(&Facts::opaque(&test.on(e)));
                return Facts::any(cycles.arms().iter().map(arm)).or(&fractions);
            }
            let count = e.all_kernels().iter().filter(|kernel| kernel.is_piecewise()).count();
            if (count <= MOST_UNFOLDED || e.symbols().len() == 1)
                && let Some((kernel, pieces)) = e.next_pieces(context, |_| true)
            {
                return self.piece_by_piece(e, test, &kernel, &pieces, context);
            }
        }
        self.on_reals(e, test, context)
    }

    fn on_reals(&self, e: &Expr, test: Test, context: &Context) -> Facts {
        match test {
            Test::Sign(signs) => self.sign(e, signs, context),
            Test::Integer(_) if e.as_constant().is_some() => Facts::opaque(&test.on(e)),
            Test::Integer(holds) => Formula::Atom(Fact::Integer(e.clone(), holds)),
        }
    }

    /// Splits on whether a special function is real. Where it is not, neither is a real multiple.
    fn by_real_stretch(&self, e: &Expr, test: Test, context: &Context) -> Option<Facts> {
        let (kernel, stretch) = e.special_calls().into_iter().find_map(|kernel| {
            let stretch =
                kernel.kind().real_stretch().filter(|_| !context.is_real_kernel(&kernel))?;
            kernel
                .arguments()
                .iter()
                .all(|u| u.is_real_throughout(context))
                .then_some((kernel, stretch))
        })?;
        let inside = stretch.holds(kernel.arguments().last()?);
        let inner = context.with(&inside);
        if !inner.is_real_kernel(&kernel) {
            return None;
        }
        let is_multiple = matches!(e.coefficients_of(&kernel).as_deref(), Some([rest, factor])
            if rest.is_real_throughout(context) && factor.is_real_throughout(context) && context.proves(factor, Signs::NONZERO));
        let outside = if is_multiple {
            test.holds_off_the_reals().into()
        } else {
            Facts::opaque(&test.on(e))
        };
        let real =
            self.condition(&inside, context).and(&limits::deeper(|| self.defined(e, test, &inner)));
        Some(real.or(&self.condition(&!inside, context).and(&outside)))
    }

    fn by_parts(&self, e: &Expr, test: Test, context: &Context) -> Facts {
        let parts = e
            .plain_parts(context)
            .filter(|parts| parts.iter().all(|part| part.is_real_throughout(context)));
        let Some([re, im]) = parts else { return Facts::opaque(&test.on(e)) };
        let of = |part: &Expr, test| limits::deeper(|| self.defined(part, test, context));
        match test.holds_off_the_reals() {
            true => of(&im, Test::Sign(Signs::NONZERO)).or(&of(&re, test)),
            false => of(&im, Test::Sign(Signs::ZERO)).and(&of(&re, test)),
        }
    }

    fn piece_by_piece(
        &self,
        e: &Expr,
        test: Test,
        kernel: &Kernel,
        pieces: &Cases<Expr>,
        context: &Context,
    ) -> Facts {
        Facts::any(pieces.arms().iter().map(|piece| {
            let guard = context.glance(&piece.guard);
            if guard.is_false() {
                return Facts::False;
            }
            let inner = context.with(&piece.guard);
            let rest = match e.on_piece(kernel, &piece.value, &inner) {
                Ok(value) => limits::deeper(|| self.defined(&value, test, &inner)),
                Err(error) if error.kind() == ErrorKind::Singular => Facts::False,
                Err(_) => Facts::opaque(&test.on(e)),
            };
            if rest.is_false() { rest } else { self.condition(&guard, context).and(&rest) }
        }))
    }
}
