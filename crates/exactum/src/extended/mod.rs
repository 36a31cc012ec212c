//! Infinities, the three models and flags.
