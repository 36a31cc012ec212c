//! Expressions in unknowns, which is how a value remembers what it depends on.
//!
//! Building an expression does no mathematics. Its range is worked out when it is first asked for,
//! or when the expression grows too large to keep.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock, PoisonError, Weak};

use rustc_hash::{FxHashMap, FxHashSet};

use super::operation::{Binary, Call, Unary};
use super::piece::Piece;
use super::range::{Fit, Range};
use super::tape::Tape;
use super::{expansion, rational, rewriting, search};
use crate::extended::Index;
use crate::limits;
use crate::number::Number;

/// The most operations and operands that an expression keeps.
const MOST_NODES: usize = 500;

#[derive(Clone)]
pub(super) struct Node(Arc<Inner>);

struct Inner {
    /// Rises with time, so that an operand's is below its user's.
    id: u64,
    /// `None` for an unknown or a constant.
    call: Option<Call<Node>>,
    /// The ids of the unknowns below, rising.
    unknowns: Vec<u64>,
    /// At least the count of distinct nodes here and below.
    size: usize,
    range: OnceLock<Range>,
    /// What an unknown is called in other processes, once it has been stored.
    identity: OnceLock<Index>,
}

/// The living unknowns that have an identity.
static STORED: LazyLock<Mutex<FxHashMap<Index, Weak<Inner>>>> = LazyLock::new(Mutex::default);

fn stored() -> MutexGuard<'static, FxHashMap<Index, Weak<Inner>>> {
    STORED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Drop for Inner {
    fn drop(&mut self) {
        if let Some(identity) = self.identity.get() {
            let mut stored = stored();
            // The unknown may have been restored again in the meantime.
            if stored.get(identity).is_some_and(|entry| entry.strong_count() == 0) {
                stored.remove(identity);
            }
        }
    }
}

/// Which rewritings may still be tried on an expression. Each makes a new one for the next stage.
#[derive(Clone, Copy, PartialEq)]
enum Stage {
    AsWritten,
    Shared,
    Inverted,
    Expanded,
}

fn next_id() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl Node {
    /// A new unknown in the range, or a constant if that is a single number.
    pub(super) fn leaf(range: Range) -> Node {
        let id = next_id();
        let is_constant = range.fit == Fit::Exact && range.set.as_point().is_some();
        let unknowns = if is_constant { Vec::new() } else { vec![id] };
        Node(Arc::new(Inner {
            id,
            call: None,
            unknowns,
            size: 1,
            range: range.into(),
            identity: OnceLock::new(),
        }))
    }

    /// The unknown with this identity: the one that this process has, or else a new one in the range.
    pub(super) fn restored(identity: Index, range: Range) -> Node {
        let new = Node::leaf(range);
        let mut stored = stored();
        if let Some(known) = stored.get(&identity).and_then(Weak::upgrade) {
            return Node(known);
        }
        stored.insert(*new.0.identity.get_or_init(|| identity), Arc::downgrade(&new.0));
        new
    }

    pub(super) fn identity(&self) -> Index {
        *self.0.identity.get_or_init(|| {
            let identity = Index::fresh();
            stored().insert(identity, Arc::downgrade(&self.0));
            identity
        })
    }

    /// `value` must be real.
    pub(super) fn constant(value: Number) -> Node {
        Node::leaf(Range::point(&value))
    }

    pub(super) fn unary(&self, operation: Unary) -> Node {
        Node::call(Call::Unary(operation, self.clone()))
    }

    pub(super) fn binary(&self, operation: Binary, other: &Node) -> Node {
        Node::call(Call::Binary(operation, self.clone(), other.clone()))
    }

    /// The call, however large it is.
    pub(super) fn call(call: Call<Node>) -> Node {
        limits::tick(1);
        let mut unknowns: Vec<u64> = call.operands().flat_map(Node::unknowns).copied().collect();
        if unknowns.is_empty() {
            return Node::leaf(Range::of_call(&call.map(Node::range)));
        }
        unknowns.sort();
        unknowns.dedup();
        let mut size = 1 + call.operands().map(|operand| operand.0.size).sum::<usize>();
        if size > MOST_NODES {
            size = 1 + count_nodes(call.operands().collect());
        }
        let (id, call, range) = (next_id(), Some(call), OnceLock::new());
        Node(Arc::new(Inner { id, call, unknowns, size, range, identity: OnceLock::new() }))
    }

    /// This expression, or a new unknown in its range if it is too large to keep.
    pub(super) fn limited(self) -> Node {
        if self.0.size <= MOST_NODES {
            return self;
        }
        Node::leaf(Range { set: self.range().set.clone(), fit: Fit::Outgrown })
    }

    pub(super) fn id(&self) -> u64 {
        self.0.id
    }

    pub(super) fn as_call(&self) -> Option<&Call<Node>> {
        self.0.call.as_ref()
    }

    pub(super) fn unknowns(&self) -> &[u64] {
        &self.0.unknowns
    }

    pub(super) fn shares_unknowns_with(&self, other: &Node) -> bool {
        self.unknowns().iter().any(|id| other.unknowns().binary_search(id).is_ok())
    }

    pub(super) fn range(&self) -> &Range {
        self.range_at(Stage::AsWritten)
    }

    fn range_at(&self, stage: Stage) -> &Range {
        if let Some(range) = self.0.range.get() {
            return range;
        }
        // Worked out before the cell is locked, since running out of time unwinds.
        let range = limits::deeper(|| match self.as_call().expect("a leaf has its range") {
            Call::Binary(_, a, b) if a.shares_unknowns_with(b) => self.dependent_range(stage),
            call => Range::of_call(&call.map(|operand| operand.range_at(stage))),
        });
        self.0.range.get_or_init(|| range)
    }

    /// The range where some unknown occurs on both sides.
    fn dependent_range(&self, stage: Stage) -> Range {
        let tape = Tape::new(self, |input| input.range_at(stage).clone());
        if tape.has_repeats() && stage == Stage::AsWritten {
            return tape.to_node().range_at(Stage::Shared).clone();
        }
        if let Some(range) = rational::range(&tape) {
            return range;
        }
        let (mut range, is_total) = tape.independent_range();
        if stage != Stage::Expanded
            && range.fit != Fit::Exact
            && let Some(expanded) = expansion::simplified(&tape)
        {
            // The two agree wherever this one is defined, but the other may be so at more points.
            let mut other = expanded.range_at(Stage::Expanded).clone();
            other.fit = if is_total { other.fit } else { other.fit.max(Fit::Enclosure) };
            range = range.narrowed_by(other);
        }
        if stage != Stage::Expanded
            && range.fit != Fit::Exact
            && let Some(rewritten) = rewriting::without_roundings(&tape)
        {
            range = range.narrowed_by(rewritten.range_at(stage).clone());
        }
        if range.fit == Fit::Exact || range.set.as_point().is_some() {
            return range;
        }
        if let Ok(searched) = search::range(&tape, &range.set) {
            range = range.narrowed_by(searched);
        }
        let may_invert = matches!(stage, Stage::AsWritten | Stage::Shared);
        if may_invert
            && range.fit != Fit::Exact
            && !range.set.is_bounded()
            && let Some(other) = range_upside_down(&tape)
        {
            range = range.narrowed_by(other);
        }
        range
    }
}

/// An enclosure of `a/b`, which is 0 where `a` is, and elsewhere the reciprocal of `b/a`. That
/// settles quotients such as `x/(x + y)`, near whose `0/0` no subdivision helps.
fn range_upside_down(tape: &Tape) -> Option<Range> {
    let (top, inverse) = rewriting::upside_down(tape)?;
    let inverse = inverse.range_at(Stage::Inverted);
    let zero = top.range_at(Stage::Inverted).set.within(Piece::point(0)).ok()?;
    Some(Range::limited(
        inverse.set.recip().ok()?.union(zero).ok()?,
        inverse.fit.max(Fit::Enclosure),
    ))
}

fn count_nodes(mut pending: Vec<&Node>) -> usize {
    let mut seen = FxHashSet::default();
    while let Some(node) = pending.pop() {
        if seen.insert(node.id()) {
            pending.extend(node.as_call().into_iter().flat_map(Call::operands));
        }
    }
    seen.len()
}
