//! Sparse polynomials over abstract generators.
