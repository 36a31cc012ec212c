//! The methods for roots.

mod divisors;
mod joined_roots;
mod quadratic_root;

pub(super) use joined_roots::without_roots_below;

use super::integrator::{Found, Integrator};
use super::shorten::on_unit_circle;
use super::substitution::Substitution;
