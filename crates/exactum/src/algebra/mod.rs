//! Polynomials, roots and matrices.
