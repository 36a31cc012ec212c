//! Values under conditions.

use crate::symbolic::{Condition, Context};

#[derive(Clone, Debug)]
pub(crate) struct Arm<T> {
    pub(crate) guard: Condition,
    pub(crate) value: T,
}

/// Arms that exclude each other. Where none holds there is no value.
#[derive(Clone, Debug)]
pub(crate) struct Cases<T>(Vec<Arm<T>>);

impl<T> Cases<T> {
    pub(crate) fn new(arms: Vec<Arm<T>>) -> Cases<T> {
        Cases(arms)
    }

    /// One value everywhere.
    pub(crate) fn total(value: T) -> Cases<T> {
        Cases(vec![Arm { guard: Condition::True, value }])
    }

    pub(crate) fn arms(&self) -> &[Arm<T>] {
        &self.0
    }

    pub(crate) fn into_arms(self) -> Vec<Arm<T>> {
        self.0
    }

    /// Where some arm holds.
    pub(crate) fn cover(&self) -> Condition {
        Condition::any(self.0.iter().map(|arm| arm.guard.clone()))
    }

    /// The arms that the assumptions do not rule out.
    pub(crate) fn possible<'a>(&'a self, context: &'a Context) -> impl Iterator<Item = &'a Arm<T>> {
        self.0.iter().filter(|arm| !context.is_impossible(&arm.guard))
    }
}
