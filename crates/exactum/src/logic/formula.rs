//! Boolean combinations of atoms, with negation pushed into the atoms.

use std::convert::Infallible;
use std::ops::Not;
use std::sync::Arc;

use crate::limits;

/// What two atoms say together.
pub(crate) enum Meet<A> {
    Atom(A),
    Impossible,
    /// No single atom says it.
    Both,
    /// They are about different things, and so is every atom that sorts further away.
    Unrelated,
}

pub(crate) trait Literal: Clone + Ord {
    fn negated(&self) -> Self;
    fn meet(&self, other: &Self) -> Meet<Self>;
}

/// The parts of `And` and `Or` are sorted, at least two, and not of the same kind as the whole.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Formula<A> {
    Atom(A),
    And(Arc<[Formula<A>]>),
    Or(Arc<[Formula<A>]>),
    True,
    False,
}

impl<A> From<bool> for Formula<A> {
    fn from(holds: bool) -> Formula<A> {
        if holds { Formula::True } else { Formula::False }
    }
}

impl<A: Literal> Formula<A> {
    pub(crate) fn is_true(&self) -> bool {
        matches!(self, Formula::True)
    }

    pub(crate) fn is_false(&self) -> bool {
        matches!(self, Formula::False)
    }

    /// The conjunction, which reads no further than the first `False`.
    pub(crate) fn all(parts: impl IntoIterator<Item = Formula<A>>) -> Formula<A> {
        Formula::joined(parts, true)
    }

    /// The disjunction, which reads no further than the first `True`.
    pub(crate) fn any(parts: impl IntoIterator<Item = Formula<A>>) -> Formula<A> {
        Formula::joined(parts, false)
    }

    pub(crate) fn and(&self, other: &Formula<A>) -> Formula<A> {
        Formula::all([self.clone(), other.clone()])
    }

    pub(crate) fn or(&self, other: &Formula<A>) -> Formula<A> {
        Formula::any([self.clone(), other.clone()])
    }

    pub(crate) fn implies(&self, other: &Formula<A>) -> Formula<A> {
        (!self).or(other)
    }

    pub(crate) fn iff(&self, other: &Formula<A>) -> Formula<A> {
        self.and(other).or(&(!self).and(&!other))
    }

    /// The conjunction, or else the disjunction.
    pub(crate) fn joined(
        parts: impl IntoIterator<Item = Formula<A>>,
        conjunction: bool,
    ) -> Formula<A> {
        let mut flat = Vec::new();
        for part in parts {
            limits::tick(1);
            match (part, conjunction) {
                (Formula::True, true) | (Formula::False, false) => {}
                (decisive @ (Formula::True | Formula::False), _) => return decisive,
                (Formula::And(inner), true) | (Formula::Or(inner), false) => {
                    flat.extend(inner.iter().cloned());
                }
                (part, _) => flat.push(part),
            }
        }
        flat.sort();
        flat.dedup();
        let mut kept: Vec<Formula<A>> = Vec::with_capacity(flat.len());
        for part in flat {
            match part {
                Formula::Atom(atom) => {
                    if !absorb(&mut kept, atom, conjunction) {
                        return (!conjunction).into();
                    }
                }
                compound => kept.push(compound),
            }
        }
        kept.sort();
        match kept.len() {
            0 => conjunction.into(),
            1 => kept.remove(0),
            _ if conjunction => Formula::And(kept.into()),
            _ => Formula::Or(kept.into()),
        }
    }

    /// The parts that must all hold.
    pub(crate) fn conjuncts(&self) -> &[Formula<A>] {
        match self {
            Formula::And(parts) => parts,
            Formula::True => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The parts of which one must hold.
    pub(crate) fn disjuncts(&self) -> &[Formula<A>] {
        match self {
            Formula::Or(parts) => parts,
            Formula::False => &[],
            _ => std::slice::from_ref(self),
        }
    }

    pub(crate) fn as_atom(&self) -> Option<&A> {
        if let Formula::Atom(atom) = self { Some(atom) } else { None }
    }

    /// The atoms that must all hold.
    pub(crate) fn required(&self) -> impl Iterator<Item = &A> {
        self.conjuncts().iter().filter_map(Formula::as_atom)
    }

    /// Every occurrence of an atom.
    pub(crate) fn atoms(&self) -> Vec<&A> {
        let (mut atoms, mut pending) = (Vec::new(), vec![self]);
        while let Some(formula) = pending.pop() {
            limits::tick(1);
            match formula {
                Formula::Atom(atom) => atoms.push(atom),
                Formula::And(parts) | Formula::Or(parts) => pending.extend(parts.iter().rev()),
                Formula::True | Formula::False => {}
            }
        }
        atoms
    }

    /// Replaces each atom, but for those that can no longer matter.
    pub(crate) fn try_map<B: Literal, E>(
        &self,
        replace: &mut impl FnMut(&A) -> Result<Formula<B>, E>,
    ) -> Result<Formula<B>, E> {
        let (parts, conjunction) = match self {
            Formula::Atom(atom) => return replace(atom),
            Formula::True | Formula::False => return Ok(self.is_true().into()),
            Formula::And(parts) => (parts, true),
            Formula::Or(parts) => (parts, false),
        };
        let mut failure = None;
        let mapped = parts.iter().filter_map(|part| {
            limits::deeper(|| part.try_map(replace)).map_err(|error| failure = Some(error)).ok()
        });
        let result = Formula::joined(mapped, conjunction);
        let decided = if conjunction { result.is_false() } else { result.is_true() };
        failure.filter(|_| !decided).map_or(Ok(result), Err)
    }

    pub(crate) fn map<B: Literal>(&self, mut replace: impl FnMut(&A) -> Formula<B>) -> Formula<B> {
        let Ok(result) = self.try_map(&mut |atom| Ok::<_, Infallible>(replace(atom)));
        result
    }
}

/// Adds an atom to the sorted atoms before it. `false` if that decides the whole.
fn absorb<A: Literal>(kept: &mut Vec<Formula<A>>, mut atom: A, conjunction: bool) -> bool {
    let mut index = kept.len();
    while index > 0
        && let Formula::Atom(earlier) = &kept[index - 1]
    {
        index -= 1;
        let met =
            if conjunction { earlier.meet(&atom) } else { earlier.negated().meet(&atom.negated()) };
        match met {
            Meet::Atom(merged) => {
                atom = if conjunction { merged } else { merged.negated() };
                kept.remove(index);
                index = kept.len();
            }
            Meet::Impossible => return false,
            Meet::Both => {}
            Meet::Unrelated => break,
        }
    }
    kept.push(Formula::Atom(atom));
    true
}

impl<A: Literal> Not for &Formula<A> {
    type Output = Formula<A>;

    fn not(self) -> Formula<A> {
        match self {
            Formula::Atom(atom) => Formula::Atom(atom.negated()),
            Formula::And(parts) => limits::deeper(|| Formula::any(parts.iter().map(Not::not))),
            Formula::Or(parts) => limits::deeper(|| Formula::all(parts.iter().map(Not::not))),
            Formula::True => Formula::False,
            Formula::False => Formula::True,
        }
    }
}

impl<A: Literal> Not for Formula<A> {
    type Output = Formula<A>;

    fn not(self) -> Formula<A> {
        !&self
    }
}
