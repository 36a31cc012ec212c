//! Sets of reals and ranges of expressions.
