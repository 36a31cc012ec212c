//! Bounds on special functions where a ball says nothing: near a singular point and far out.
//!
//! Each is a formula that equals the function for some `t` from 0 to 1.

use super::Function::{self, *};
use super::{Family, Formula};

impl Function {
    /// For `x >= 4`.
    pub(crate) fn when_large(self) -> Option<Formula> {
        Some(match self {
            Gamma => "sqrt(2*pi/x)*exp(x*log(x) - x)*(1 + t/(11*x))",
            LogGamma => "(x - 1/2)*log(x) - x + log(2*pi)/2 + t/(12*x)",
            Digamma => "log(x) - (1 + t)/(2*x)",
            Harmonic => "log(x) + euler_gamma + t/(2*x)",
            Zeta => "1 + 2^(-x)*(1 + t)",
            Erfc => "exp(-x^2)/(sqrt(pi)*x)*(1 - t/(2*x^2))",
            Erfi => "exp(x^2)/(sqrt(pi)*x)*(1 + t/x)",
            Ei => "exp(x)/x*(1 + t)",
            Li => "x/log(x)*(1 + t)",
            Shi | Chi => "exp(x)/(2*x)*(1 + t)",
            Si => "pi/2 + (4*t - 2)/x",
            Ci => "(4*t - 2)/x",
            FresnelS | FresnelC => "1/2 + (2*t - 1)/x",
            LambertW => "log(x)*(1 + t)/2",
            _ => return None,
        })
    }

    /// For `x <= -4`.
    pub(crate) fn when_far_left(self) -> Option<Formula> {
        Some(match self {
            Ei => "exp(x)/x*(1 + t)/2",
            EllipticK => "log(-16*x)/(2*sqrt(-x))*(1 + t)/2",
            EllipticE => "sqrt(-x)*(1 + t)",
            _ => return None,
        })
    }

    /// Each with a point, and the side of that on which it holds up to a distance of 1/4.
    pub(crate) fn when_near(self) -> &'static [(i64, i64, Formula)] {
        match self {
            Gamma => &[(0, 1, "1/x - t")],
            LogGamma => &[(0, 1, "-log(x) - t*x")],
            Digamma => &[(0, 1, "-1/x - t")],
            Zeta => &[(1, 1, "1/(x - 1) + t"), (1, -1, "1/(x - 1) + t")],
            Ei => &[(0, 1, "log(x) + euler_gamma + 2*t*x"), (0, -1, "log(-x) + euler_gamma + t*x")],
            Ci | Chi => &[(0, 1, "log(x) + euler_gamma + (2*t - 1)*x")],
            Li => {
                &[(0, 1, "x/log(x)*(1 + t)/2"), (1, 1, "log(x - 1) + t"), (1, -1, "log(1 - x) + t")]
            }
            EllipticK => &[(1, -1, "log(16/(1 - x))/2 + t*sqrt(1 - x)")],
            EllipticE => &[(1, -1, "1 + t*sqrt(1 - x)")],
            _ => &[],
        }
    }
}

impl Family {
    /// For `x >= 4` and an order `n >= 0`.
    pub(crate) fn when_large(self) -> Option<Formula> {
        Some(match self {
            Family::BesselJ => "(2*t - 1)/x^(1/3)",
            Family::BesselI => "exp(x)/sqrt(x)*(3/10*exp(-n^2/2) + t/2)",
            Family::BesselK => "exp(-x)/sqrt(x)*(1 + 2*t*exp(n^2/8))",
            _ => return None,
        })
    }

    /// As [`Function::when_near`], for one order.
    pub(crate) fn when_near(self, order: i64) -> &'static [(i64, i64, Formula)] {
        match (self, order) {
            (Family::BesselK, 0) => &[(0, 1, "-log(x) + t")],
            (Family::BesselY, 0) => &[(0, 1, "2/pi*log(x) - t/4")],
            (Family::BesselK, 1) => &[(0, 1, "1/x - t")],
            (Family::BesselY, 1) => &[(0, 1, "-2/(pi*x) - t")],
            (Family::LambertBranch, -1) => &[(0, -1, "log(-x)*(1 + t)")],
            _ => &[],
        }
    }
}
