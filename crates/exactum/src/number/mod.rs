//! Exact real and complex numbers.
