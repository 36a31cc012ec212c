//! A bound on the work of one search. It counts steps, not time, so that answers are reproducible.

use std::cell::Cell;

use crate::{Error, limits};

/// A search ended with no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GaveUp;

pub(crate) type Attempt<T> = Result<T, GaveUp>;

impl From<Error> for GaveUp {
    fn from(_: Error) -> GaveUp {
        GaveUp
    }
}

/// What is left to spend, in steps of very roughly a microsecond.
pub(crate) struct Budget(Cell<u64>);

impl Budget {
    pub(crate) fn new(steps: u64) -> Budget {
        Budget(Cell::new(steps))
    }

    /// Pays for work before it is done. A refusal costs nothing, so cheaper ways stay open.
    pub(crate) fn spend(&self, steps: u64) -> Attempt<()> {
        limits::tick(steps as usize);
        self.0.set(self.0.get().checked_sub(steps).ok_or(GaveUp)?);
        Ok(())
    }

    /// Does `work` with at most `steps` of what is left.
    pub(crate) fn share<T>(&self, steps: u64, work: impl FnOnce(&Budget) -> T) -> T {
        let granted = steps.min(self.0.get());
        let part = Budget::new(granted);
        let result = work(&part);
        self.0.set(self.0.get() - (granted - part.0.get()));
        result
    }

    pub(crate) fn left(&self) -> u64 {
        self.0.get()
    }

    /// The first thing that a search among `alternatives` finds. `None` only if all are refuted.
    pub(crate) fn first_found<A, T>(
        &self,
        alternatives: impl IntoIterator<Item = A>,
        mut search: impl FnMut(A) -> Attempt<Option<T>>,
    ) -> Attempt<Option<T>> {
        let mut outcome = Ok(None);
        for alternative in alternatives {
            self.spend(5)?;
            match search(alternative) {
                Ok(None) => {}
                Err(GaveUp) => outcome = Err(GaveUp),
                found => return found,
            }
        }
        outcome
    }
}
