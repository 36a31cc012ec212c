//! Antiderivatives and definite integrals.

pub(crate) mod antiderivative;
pub(crate) mod definite;
