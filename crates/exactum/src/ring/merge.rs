//! Adding sparse vectors that are sorted by key.

use smallvec::SmallVec;

/// What a sparse vector holds at a key.
pub(super) trait Summand: Clone {
    fn is_zero(&self) -> bool;
    fn add_signed(&mut self, other: &Self, negate: bool);
    fn negated(&self) -> Self;
}

pub(super) type Sparse<K, V> = SmallVec<[(K, V); 1]>;

/// `target += source`, or `-=`. Keys that are there already are updated in place.
#[inline]
pub(super) fn add_into<K: Ord + Clone, V: Summand>(
    target: &mut Sparse<K, V>,
    source: &[(K, V)],
    negate: bool,
) {
    let fresh = |value: &V| if negate { value.negated() } else { value.clone() };
    merge_into(target, source, |sum, value| sum.add_signed(value, negate), fresh);
}

/// Calls `add` for the keys that `target` has, and `fresh` for the others.
#[inline]
pub(super) fn merge_into<K: Ord + Clone, V: Summand>(
    target: &mut Sparse<K, V>,
    source: &[(K, V)],
    add: impl Fn(&mut V, &V),
    fresh: impl Fn(&V) -> V,
) {
    let mut missing: SmallVec<[(usize, usize); 8]> = SmallVec::new();
    let (mut at, mut cancelled) = (0, false);
    let entries = target.as_mut_slice();
    let bisect = entries.len() > 4 * source.len() + 2;
    for (index, (key, value)) in source.iter().enumerate() {
        if bisect {
            at += entries[at..].partition_point(|(held, _)| held < key);
        }
        loop {
            match entries.get_mut(at).map(|(held, sum)| ((*held).cmp(key), sum)) {
                Some((std::cmp::Ordering::Less, _)) => at += 1,
                Some((std::cmp::Ordering::Equal, sum)) => {
                    add(sum, value);
                    cancelled |= sum.is_zero();
                    at += 1;
                    break;
                }
                _ => break missing.push((at, index)),
            }
        }
    }
    if !missing.is_empty() {
        insert_all(target, source, &missing, fresh);
    }
    if cancelled {
        target.retain(|(_, value)| !value.is_zero());
    }
}

/// `left + right`, or `-`.
pub(super) fn merged<K: Ord + Clone, V: Summand>(
    left: &[(K, V)],
    right: &[(K, V)],
    negate: bool,
) -> Sparse<K, V> {
    let mut result = Vec::with_capacity(left.len() + right.len());
    let mut left = left.iter().peekable();
    for (key, value) in right {
        while let Some(entry) = left.next_if(|(held, _)| held < key) {
            result.push(entry.clone());
        }
        let sum = match left.next_if(|(held, _)| held == key) {
            Some((_, own)) => {
                let mut sum = own.clone();
                sum.add_signed(value, negate);
                sum
            }
            None if negate => value.negated(),
            None => value.clone(),
        };
        if !sum.is_zero() {
            result.push((key.clone(), sum));
        }
    }
    result.extend(left.cloned());
    SmallVec::from_vec(result)
}

/// Puts `source[index]` before what is now `target[at]`, for each `(at, index)`.
fn insert_all<K: Clone, V: Summand>(
    target: &mut Sparse<K, V>,
    source: &[(K, V)],
    places: &[(usize, usize)],
    fresh: impl Fn(&V) -> V,
) {
    let entry = |index: usize| {
        let (key, value) = &source[index];
        (key.clone(), fresh(value))
    };
    if places.len() <= 3 || places[0].0 == target.len() {
        target.reserve(places.len().max(3));
        for (inserted, &(at, index)) in places.iter().enumerate() {
            target.insert(at + inserted, entry(index));
        }
        return;
    }
    let merged = SmallVec::with_capacity(target.len() + places.len());
    let mut old = std::mem::replace(target, merged).into_iter();
    let mut taken = 0;
    for &(at, index) in places {
        target.extend(old.by_ref().take(at - taken));
        target.push(entry(index));
        taken = at;
    }
    target.extend(old);
}

/// Sorts by key, adds the values of equal keys and drops zeros.
pub(super) fn collect<K: Ord, V: Summand>(mut entries: Sparse<K, V>) -> Sparse<K, V> {
    if entries.len() > 1 {
        entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        entries.dedup_by(|later, kept| {
            let same = later.0 == kept.0;
            if same {
                kept.1.add_signed(&later.1, false);
            }
            same
        });
    }
    entries.retain(|(_, value)| !value.is_zero());
    entries
}
