//! Bessel's functions. For each argument and each class of orders, three calls are left: the first
//! kind at two neighbouring orders, and the second kind at the lower.
//!
//! The rules divide by the argument and by the first kind. With a symbol in the argument they hold
//! at the zeros of those by continuity, provided that the order does not move with it.

use super::{Call, Fact, Rules, Term, Terms};
use crate::effort::RECURRENCE_STEPS;
use crate::function::Family::{self, *};
use crate::function::{Formula, Head};
use crate::ring::Rational;
use crate::{Result, limits};

struct Equations {
    /// The value at `x = -w`, where `log(x) = log(w) + m*pi*i`.
    turned: Formula,
    /// The value at the order `n`, by those at `-n`.
    negated: Formula,
    /// The value at the order `n + 1`, from `a` at `n - 1` and `b` at `n`; and the other way.
    up: Formula,
    down: Formula,
    /// At the orders -1/2 and 1/2, times `sqrt(pi*x/2)`.
    halves: [Formula; 2],
    /// The second kind at the order `n + 1`.
    wronskian: Option<Formula>,
}

fn equations(family: Family) -> Equations {
    let (up, down) = ("2*n/x*b - a", "2*n/x*b - a");
    match family {
        BesselJ => Equations {
            turned: "exp(m*pi*i*n)*bessel_j(n, w)",
            negated: "cos(pi*n)*bessel_j(-n, x) + sin(pi*n)*bessel_y(-n, x)",
            up,
            down,
            halves: ["cos(x)", "sin(x)"],
            wronskian: None,
        },
        BesselY => Equations {
            turned: "exp(-m*pi*i*n)*bessel_y(n, w) + 2*m*i*cos(pi*n)*bessel_j(n, w)",
            negated: "cos(pi*n)*bessel_y(-n, x) - sin(pi*n)*bessel_j(-n, x)",
            up,
            down,
            halves: ["sin(x)", "-cos(x)"],
            wronskian: Some("(bessel_j(n + 1, x)*bessel_y(n, x) - 2/(pi*x))/bessel_j(n, x)"),
        },
        BesselI => Equations {
            turned: "exp(m*pi*i*n)*bessel_i(n, w)",
            negated: "bessel_i(-n, x) - 2/pi*sin(pi*n)*bessel_k(-n, x)",
            up: "a - 2*n/x*b",
            down: "a + 2*n/x*b",
            halves: ["cosh(x)", "sinh(x)"],
            wronskian: None,
        },
        _ => Equations {
            turned: "exp(-m*pi*i*n)*bessel_k(n, w) - m*pi*i*bessel_i(n, w)",
            negated: "bessel_k(-n, x)",
            up: "a + 2*n/x*b",
            down: "a - 2*n/x*b",
            halves: ["pi/2*exp(-x)", "pi/2*exp(-x)"],
            wronskian: Some("(1/x - bessel_i(n + 1, x)*bessel_k(n, x))/bessel_i(n, x)"),
        },
    }
}

impl<T: Terms> Rules<'_, T> {
    pub(super) fn bessel(
        &mut self,
        family: Family,
        call: &Call<T::Value>,
        all: &[Call<T::Value>],
    ) -> Result<Option<T::Value>> {
        let (n, x, equations) = (&call.arguments[0], call.argument(), equations(family));
        if !self.terms.are_independent(n, x) && !self.terms.proves(x, Fact::Nonzero) {
            return Ok(None);
        }
        let (start, steps) = self.class_of_order(n);
        let is_half = start.written_rational() == Some(&-Rational::half());
        if !is_half
            && all.iter().any(|other| matches!(other.head, Head::Family(BesselJ | BesselY)))
            && let Some(formula) = self.unmodified(family, x)?
        {
            return self.by(formula, call);
        } else if !is_half && self.terms.leans_left(x) {
            let m = self.terms.at("(log(x) - log(-x))/(pi*i)", x)?;
            let m = self.terms.integer(m)?;
            return self.terms.evaluate(equations.turned, "mnw", &[&m, n, &-x.clone()]).map(Some);
        }
        let Some(steps) = steps else { return self.by(equations.negated, call) };
        if steps.abs() > RECURRENCE_STEPS
            || !is_half && (steps == 0 || steps == 1 && equations.wronskian.is_none())
        {
            return Ok(None);
        }
        let order = |k: i64| start.clone() + k.into();
        let (mut low, mut high) = if is_half {
            let scale = self.terms.at("sqrt(2/pi)*x^(-1/2)", x)?;
            let [low, high] = equations.halves.map(|formula| self.terms.at(formula, x));
            (low? * scale.clone(), high? * scale)
        } else {
            let high = match equations.wronskian {
                Some(formula) => self.terms.in_call(formula, &[order(0), x.clone()])?,
                None => self.terms.apply(family, &[order(1), x.clone()])?,
            };
            (self.terms.apply(family, &[order(0), x.clone()])?, high)
        };
        for k in 1..=steps {
            limits::checkpoint();
            let next = self.terms.evaluate(equations.up, "nxab", &[&order(k), x, &low, &high])?;
            (low, high) = (high, next);
        }
        for k in (steps + 1..=0).rev() {
            limits::checkpoint();
            let next = self.terms.evaluate(equations.down, "nxab", &[&order(k), x, &high, &low])?;
            (low, high) = (next, low);
        }
        Ok(Some(low))
    }

    /// The standard order of its class, and the steps from there, or none if they lead to `-n`.
    fn class_of_order(&mut self, n: &T::Value) -> (T::Value, Option<i64>) {
        if let Some((whole, rest)) = n.written_rational().map(Rational::split) {
            let steps =
                whole.to_i64().map_or(i64::MAX, |steps| steps.clamp(-i64::MAX + 1, i64::MAX - 1));
            return match rest.cmp(&Rational::half()) {
                std::cmp::Ordering::Less => (rest.into(), Some(steps)),
                std::cmp::Ordering::Equal => ((-rest).into(), Some(steps.saturating_add(1))),
                std::cmp::Ordering::Greater => ((Rational::ONE - rest).into(), None),
            };
        }
        for start in &self.bessel_orders {
            let steps = self.gap(n, start);
            if steps.is_some() || self.gap(&-n.clone(), start).is_some() {
                return (start.clone(), steps);
            }
        }
        self.bessel_orders.push(n.clone());
        (n.clone(), Some(0))
    }

    /// A modified function in the others. For the second kind, the half-plane picks the formula.
    fn unmodified(&mut self, family: Family, x: &T::Value) -> Result<Option<Formula>> {
        Ok(match family {
            BesselI => Some("x^n*(i*x)^(-n)*bessel_j(n, i*x)"),
            BesselK => {
                let height = self.terms.at("im(x)", x)?;
                if self.terms.proves(&height, Fact::Nonnegative) {
                    Some("pi/2*exp(-pi*i*(n + 1)/2)*(bessel_j(n, -i*x) - i*bessel_y(n, -i*x))")
                } else {
                    let below = "pi/2*exp(pi*i*(n + 1)/2)*(bessel_j(n, i*x) + i*bessel_y(n, i*x))";
                    self.terms.proves(&-height, Fact::Positive).then_some(below)
                }
            }
            _ => None,
        })
    }
}
