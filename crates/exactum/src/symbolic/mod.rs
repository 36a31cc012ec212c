//! Expressions with symbols, assumptions and cases.
