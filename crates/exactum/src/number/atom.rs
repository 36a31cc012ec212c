//! Atoms: the generators that numbers are written in.
//!
//! Atoms are immutable and shared. A table of weak references gives equal descriptions one atom, so
//! that they compare by address, and forgets an atom when its last user does.
//!
//! `atom^q` means `exp(q*argument)` for an exponential, and the principal power for `pi`, a radicand
//! and a base. The other atoms take integer exponents only. An atom with a negative exponent was
//! proved not to be zero.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock, PoisonError, Weak};

use exactum_flint::Integer;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::black_box::BlackBox;
use super::enclosure::Enclosures;
use super::float_filter::Rough;
use super::root::RootSet;
use super::{Number, Sum};
use crate::function::{Family, Function, Reals, Stretch, Symmetry};
use crate::limits;
use crate::ring::{Cyclotomic, Rational, stable_hash};

pub(super) enum Kind {
    Pi,
    EulerGamma,
    /// A prime below 2^64, or a larger integer that was not factored.
    Radicand(Integer),
    /// A number that is neither zero nor negative real: a denominator, what stands under a root, or
    /// the base of a power that is too large to expand.
    Base(Number),
    Exp(Number),
    /// The argument is off the cuts, or else real, and then so is the value. Lambert's function
    /// alone may be on its cut.
    Call(Function, Number),
    /// The orders and the argument, which is on a cut only if the record has no formula for that.
    /// If the value is known to be real, they all are.
    Member(Family, Vec<Number>),
    /// The root in this slot of the set.
    Root(Arc<RootSet>, usize),
    BlackBox(Arc<BlackBox>),
    /// A factor of a product that is too large to expand.
    Held(Number),
    Catalan,
}

/// What is proved about a value. `Complex` claims nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Nature {
    Complex,
    Real,
    Positive,
}

#[derive(Clone)]
pub(crate) struct Atom(Arc<Stored>);

struct Stored {
    kind: Kind,
    nature: Nature,
    hash: u64,
    depth: u32,
    algebraic: bool,
    special: bool,
    enclosures: Mutex<Enclosures>,
    rough: OnceLock<Option<Rough>>,
}

type Shard = FxHashMap<u64, SmallVec<[Weak<Stored>; 1]>>;

fn shard(hash: u64) -> MutexGuard<'static, Shard> {
    #[repr(align(64))]
    #[derive(Default)]
    struct CacheLine(Mutex<Shard>);
    static TABLE: LazyLock<[CacheLine; 32]> = LazyLock::new(Default::default);
    TABLE[(hash >> 40) as usize % 32].0.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Kind {
    pub fn arguments(&self) -> &[Number] {
        match self {
            Kind::Base(argument)
            | Kind::Exp(argument)
            | Kind::Call(_, argument)
            | Kind::Held(argument) => std::slice::from_ref(argument),
            Kind::Member(_, arguments) => arguments,
            Kind::Root(set, _) => set.coefficients(),
            Kind::Pi | Kind::EulerGamma | Kind::Catalan | Kind::Radicand(_) | Kind::BlackBox(_) => {
                &[]
            }
        }
    }

    fn hash(&self) -> u64 {
        let own = match self {
            Kind::Radicand(value) => stable_hash(value),
            Kind::Call(function, _) => *function as u64,
            Kind::Member(family, _) => *family as u64,
            Kind::Root(_, slot) => *slot as u64,
            Kind::BlackBox(black_box) => black_box.hash(),
            _ => 0,
        };
        let start = stable_hash(&(std::mem::discriminant(self), own));
        self.arguments()
            .iter()
            .fold(start, |hash, argument| stable_hash(&(hash, argument.structure_hash())))
    }

    fn is_same(&self, other: &Kind) -> bool {
        let same_head = match (self, other) {
            (Kind::Radicand(a), Kind::Radicand(b)) => a == b,
            (Kind::Call(f, _), Kind::Call(g, _)) => f == g,
            (Kind::Member(f, _), Kind::Member(g, _)) => f == g,
            (Kind::Root(_, j), Kind::Root(_, k)) => j == k,
            (Kind::BlackBox(a), Kind::BlackBox(b)) => a.is_same(b),
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        };
        same_head && identical_lists(self.arguments(), other.arguments())
    }

    fn nature(&self) -> Nature {
        let if_real = |argument: &Number, nature| {
            if argument.is_plainly_real() { nature } else { Nature::Complex }
        };
        match self {
            Kind::Pi | Kind::EulerGamma | Kind::Catalan | Kind::Radicand(_) => Nature::Positive,
            Kind::Call(Function::Log, argument) => if_real(argument, Nature::Real),
            Kind::Base(argument) | Kind::Exp(argument) => if_real(argument, Nature::Positive),
            Kind::Held(argument) | Kind::Call(Function::Gamma, argument) => argument.nature(),
            Kind::Call(function, argument) => match function.record() {
                record if record.real_on == Reals::Plane => Nature::Real,
                record if record.real_on != Reals::On(Stretch::LINE) => Nature::Complex,
                record if record.values.is_positive() => if_real(argument, Nature::Positive),
                record if record.symmetry == Symmetry::Odd && record.is_rising() == Some(true) => {
                    argument.nature()
                }
                _ => if_real(argument, Nature::Real),
            },
            Kind::Member(..) => Nature::Complex,
            Kind::Root(set, slot) if set.is_real(*slot) => Nature::Real,
            Kind::BlackBox(black_box) if black_box.is_real() => Nature::Real,
            Kind::Root(..) | Kind::BlackBox(_) => Nature::Complex,
        }
    }
}

pub(super) fn identical_lists(a: &[Number], b: &[Number]) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.identical(b))
}

impl Atom {
    pub(super) fn new(kind: Kind) -> Atom {
        Atom::with_nature(kind, Nature::Complex)
    }

    /// An atom of which the caller has proved `known`.
    pub(super) fn with_nature(kind: Kind, known: Nature) -> Atom {
        let nature = if known == Nature::Positive { known } else { known.max(kind.nature()) };
        let hash = stable_hash(&(kind.hash(), nature));
        let (mut depth, mut special) = (0, false);
        let mut algebraic =
            matches!(kind, Kind::Radicand(_) | Kind::Base(_) | Kind::Root(..) | Kind::Held(_));
        for argument in kind.arguments() {
            depth = depth.max(1);
            argument.all_atoms(|inner| {
                depth = depth.max(inner.depth() + 1);
                algebraic &= inner.is_algebraic();
                special |= inner.is_special();
                true
            });
        }
        special |= match &kind {
            Kind::Call(function, _) => function.record().is_special,
            kind => matches!(kind, Kind::Member(..) | Kind::BlackBox(_) | Kind::Catalan),
        };
        // Dropping an atom takes a lock of the table, so these must outlive the guard.
        let mut candidates: SmallVec<[Arc<Stored>; 1]> = SmallVec::new();
        let mut table = shard(hash);
        let bucket = table.entry(hash).or_default();
        candidates.extend(bucket.iter().filter_map(Weak::upgrade));
        if let Some(at) =
            candidates.iter().position(|held| held.nature == nature && held.kind.is_same(&kind))
        {
            drop(table);
            return Atom(candidates.swap_remove(at));
        }
        let (enclosures, rough) = Default::default();
        let stored =
            Arc::new(Stored { kind, nature, hash, depth, algebraic, special, enclosures, rough });
        bucket.push(Arc::downgrade(&stored));
        drop(table);
        Atom(stored)
    }

    pub(super) fn call(function: Function, argument: Number) -> Atom {
        Atom::new(Kind::Call(function, argument))
    }

    #[inline]
    pub(super) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    /// The argument, if this is a value of `function`.
    pub(super) fn argument_of(&self, function: Function) -> Option<&Number> {
        match self.kind() {
            Kind::Call(own, argument) if *own == function => Some(argument),
            _ => None,
        }
    }

    /// For an exponential, `Positive` means that the argument is real.
    #[inline]
    pub(super) fn nature(&self) -> Nature {
        self.0.nature
    }

    /// More than that of every atom in its arguments.
    pub(super) fn depth(&self) -> u32 {
        self.0.depth
    }

    /// The order in which atoms can be built, each after those in its arguments.
    pub(super) fn tower_order(&self, other: &Atom) -> Ordering {
        self.depth().cmp(&other.depth()).then_with(|| self.cmp(other))
    }

    pub(super) fn is_algebraic(&self) -> bool {
        self.0.algebraic
    }

    /// Whether it is algebraic over its arguments: a root or a denominator.
    pub(super) fn is_root(&self) -> bool {
        matches!(self.kind(), Kind::Base(_) | Kind::Root(..))
    }

    /// Whether it rests on a function that is slow at high precision.
    pub(super) fn is_special(&self) -> bool {
        self.0.special
    }

    /// The prime, if this is a radicand that is one.
    pub(super) fn as_prime(&self) -> Option<u64> {
        match self.kind() {
            Kind::Radicand(value) => value.to_u64(),
            _ => None,
        }
    }

    pub(super) fn is_plainly_nonzero(&self) -> bool {
        self.nature() == Nature::Positive
            || matches!(
                self.kind(),
                Kind::Base(_) | Kind::Exp(_) | Kind::Root(..) | Kind::Call(Function::Gamma, _)
            )
    }

    /// The caller sees to it that the atom takes this exponent.
    pub(super) fn power(&self, exponent: Rational) -> Number {
        Sum::from_powers(Cyclotomic::one(), [(self.clone(), exponent)]).into()
    }

    pub(super) fn cached_enclosures(&self) -> MutexGuard<'_, Enclosures> {
        self.0.enclosures.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn cached_rough(&self) -> &OnceLock<Option<Rough>> {
        &self.0.rough
    }
}

impl Drop for Stored {
    fn drop(&mut self) {
        let mut table = shard(self.hash);
        if let Some(bucket) = table.get_mut(&self.hash) {
            bucket.retain(|held| held.strong_count() > 0);
            if bucket.is_empty() {
                table.remove(&self.hash);
            }
        }
        drop(table);
        if self.depth > 8 {
            let kind = std::mem::replace(&mut self.kind, Kind::Pi);
            limits::deeper(|| drop(kind));
        }
    }
}

impl PartialEq for Atom {
    #[inline]
    fn eq(&self, other: &Atom) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Atom {}

impl Ord for Atom {
    #[inline]
    fn cmp(&self, other: &Atom) -> Ordering {
        (self.0.hash, Arc::as_ptr(&self.0)).cmp(&(other.0.hash, Arc::as_ptr(&other.0)))
    }
}

impl PartialOrd for Atom {
    #[inline]
    fn partial_cmp(&self, other: &Atom) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for Atom {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

impl Number {
    /// That of its deepest atom.
    pub(super) fn depth(&self) -> u32 {
        self.sum().powers().map(|(atom, _)| atom.depth()).max().unwrap_or(0)
    }

    /// Every atom of the number and of their arguments, in the order of the tower.
    pub(super) fn tower(&self) -> Vec<Atom> {
        let mut seen = rustc_hash::FxHashSet::default();
        let mut atoms = self.sum().generators();
        seen.extend(atoms.iter().cloned());
        let mut next = 0;
        while let Some(atom) = atoms.get(next).cloned() {
            limits::tick(1);
            for argument in atom.kind().arguments() {
                atoms.extend(
                    argument
                        .sum()
                        .powers()
                        .map(|(inner, _)| inner)
                        .filter(|&inner| seen.insert(inner.clone()))
                        .cloned(),
                );
            }
            next += 1;
        }
        atoms.sort_unstable_by(Atom::tower_order);
        atoms
    }
}
