//! The methods for roots.

mod divisors;
mod joined_roots;
mod quadratic_root;

use super::integrator::{Found, Integrator};
use super::placeholders::plain_log;
use super::substitution::Substitution;
