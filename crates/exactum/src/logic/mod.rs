//! Conditions: Boolean structure, real cells and congruences.
