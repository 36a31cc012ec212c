//! What ranges and the assumed atoms show at a glance, with no search.

use exactum_flint::Ball;

use super::range::Range;
use crate::effort::GLANCE_BITS;
use crate::function::Function::{self, *};
use crate::function::{Family, Monotony};
use crate::number::Number;
use crate::ring::Rational;
use crate::symbolic::polynomial::Poly;
use crate::symbolic::{
    Condition, Context, Effort, Expr, Kernel, Kind, Operation, Predicate, Signs,
};
use crate::{ErrorKind, limits};

pub(super) fn signs_of_number(number: &Number) -> Signs {
    match number.sign() {
        Ok(sign) => sign.into(),
        Err(error) if error.kind() == ErrorKind::Domain => Signs::OTHER,
        Err(_) => {
            let real = if number.is_real().is_true() { Signs::REAL } else { Signs::ALL };
            if number.is_zero().is_false() { real & Signs::NONZERO } else { real }
        }
    }
}

impl Context {
    /// The signs that `e` may have where it has a value.
    pub(in crate::symbolic) fn evident_signs(&self, e: &Expr) -> Signs {
        if let Some(constant) = e.as_constant() {
            return signs_of_number(constant);
        }
        let mut signs =
            self.range(e).map_or(Signs::ALL, |range| range.signs()) & self.assumed_signs(e);
        if signs.single().is_some() {
            return signs;
        } else if !e.is_polynomial() {
            let (top, bottom) = (e.numerator(), e.denominator());
            signs =
                signs & (self.evident_signs(&top) * (self.evident_signs(&bottom) & Signs::NONZERO));
            if self.assumes_something()
                && !signs.meets(Signs::OTHER)
                && self.range(&bottom).is_some()
            {
                signs = signs & self.assumed_signs(&(top * bottom));
            }
        } else if let [(monomial, coefficient)] = e.terms() {
            let of_factor = |(kernel, _): &(Kernel, u32)| self.is_evidently_nonzero(kernel);
            if monomial.factors().iter().all(of_factor) && coefficient.is_zero().is_false() {
                signs = signs & Signs::NONZERO;
            }
        }
        signs
    }

    fn is_evidently_nonzero(&self, kernel: &Kernel) -> bool {
        let nonzero = |u: &Expr| limits::deeper(|| self.evident_signs(u)).within(Signs::NONZERO);
        self.assumed_signs(&kernel.clone().into()).within(Signs::NONZERO)
            || self.kernel_range(kernel).is_some_and(|range| range.signs().within(Signs::NONZERO))
            || match kernel.kind() {
                Kind::Call(Exp | Gamma, _) => true,
                Kind::Power([u, _]) | Kind::Call(Abs | Sgn, u) => nonzero(u),
                Kind::Apply(Operation::Held | Operation::RealRoot, arguments) => {
                    nonzero(&arguments[0])
                }
                _ => false,
            }
    }

    /// `condition` with each atom replaced whose truth is evident.
    pub(crate) fn glance(&self, condition: &Condition) -> Condition {
        if !self.assumes_something() {
            return condition.clone();
        }
        condition.map(|atom| {
            self.evident_truth(atom).map_or_else(|| Condition::Atom(atom.clone()), Condition::from)
        })
    }

    pub(in crate::symbolic) fn evident_truth(&self, atom: &Predicate) -> Option<bool> {
        let e = atom.expr();
        let is_defined = || limits::deeper(|| self.glance(e.domain())).is_true();
        let inside = match atom {
            Predicate::Sign(_, signs) => {
                let assumed = self.assumed_signs(e);
                if assumed.within(*signs) || !assumed.meets(*signs) {
                    return Some(assumed.within(*signs));
                }
                let possible = self.evident_signs(e);
                (possible.within(*signs) || !possible.meets(*signs))
                    .then(|| possible.within(*signs))?
            }
            _ if self.assumed().required().any(|assumed| assumed == atom) => return Some(true),
            Predicate::Integer(_, holds) if self.is_plainly_integer(e) => *holds,
            _ => return None,
        };
        (inside == atom.holds_off_the_reals() || is_defined()).then_some(inside)
    }

    /// A range of the values of `e`, if they are evidently real.
    pub(in crate::symbolic) fn range(&self, e: &Expr) -> Option<Range> {
        let computed = || {
            let top = self.polynomial_range(e.top())?;
            if e.is_polynomial() {
                Some(top)
            } else {
                Some(top.times(&self.polynomial_range(e.bottom())?.recip()))
            }
        };
        match (computed(), self.assumed_range(e)) {
            (Some(computed), Some(assumed)) => Some(computed.meet(assumed)),
            (computed, assumed) => computed.or(assumed),
        }
    }

    fn polynomial_range(&self, p: &Poly) -> Option<Range> {
        let mut sum = Range::point(Rational::zero());
        for (monomial, coefficient) in p.terms() {
            limits::tick(1);
            let real = coefficient.is_plainly_real() || coefficient.is_real().is_true();
            let mut term = real.then(|| Range::of_number(coefficient))?;
            for (kernel, exponent) in monomial.factors() {
                term = term.times(&self.kernel_range(kernel)?.power(*exponent));
            }
            sum = sum.plus(&term);
        }
        Some(self.by_completed_square(p).into_iter().fold(sum, Range::meet))
    }

    /// For a quadratic in one kernel with rational coefficients.
    fn by_completed_square(&self, p: &Poly) -> Option<Range> {
        let [(square, a), (linear, b), rest @ ..] = p.terms() else { return None };
        let ([(kernel, 2)], [(same, 1)]) = (square.factors(), linear.factors()) else {
            return None;
        };
        let c = match rest {
            _ if kernel != same => return None,
            [] => Rational::zero(),
            [(one, c)] if one.is_one() => c.as_rational()?.clone(),
            _ => return None,
        };
        let a = a.as_rational()?;
        let shift = b.as_rational()? / (a + a);
        let least = Range::point(c - a * &shift * &shift);
        Some(
            self.kernel_range(kernel)?
                .plus(&Range::point(shift))
                .power(2)
                .times(&Range::point(a.clone()))
                .plus(&least),
        )
    }

    pub(in crate::symbolic) fn find_kernel_range(&self, kernel: &Kernel) -> Option<Range> {
        let this = Expr::from(kernel.clone());
        let assumed = self.assumed_range(&this);
        let real = kernel.kind().is_real(&self.at(Effort::Glance));
        let range = match (real.then(|| self.kind_range(kernel.kind())), assumed) {
            (Some(computed), Some(assumed)) => computed.meet(assumed),
            (computed, assumed) => computed.or(assumed)?,
        };
        Some(if self.is_whole_kernel(kernel) { range.whole() } else { range })
    }

    /// For a kernel that is real.
    fn kind_range(&self, kind: &Kind) -> Range {
        let signed = |u: &Expr| Some(self.range(u)?.meet(Range::of_signs(self.evident_signs(u))));
        let Some(ranges) = kind.arguments().iter().map(signed).collect::<Option<Vec<_>>>() else {
            return match kind {
                Kind::Call(Abs, _) => Range::of_signs(Signs::NONNEGATIVE),
                Kind::Call(Arg, _) | Kind::Apply(Operation::Atan2, _) => half_turn(),
                _ => Range::everything(),
            };
        };
        let largest = |ranges: &mut dyn Iterator<Item = Range>| {
            ranges.reduce(Range::max).unwrap_or_else(Range::everything)
        };
        match kind {
            Kind::Call(function, _) => call_range(*function, &ranges[0]),
            Kind::Power([base, _]) if (-base).is_one() => Range::closed(-1, 1),
            Kind::Power(_) => power_range(&ranges[0], &ranges[1]),
            Kind::Apply(Operation::Max, _) => largest(&mut ranges.into_iter()),
            Kind::Apply(Operation::Min, _) => {
                largest(&mut ranges.iter().map(Range::negated)).negated()
            }
            Kind::Apply(Operation::Atan2, _) => half_turn(),
            Kind::Apply(Operation::Held, _) => ranges[0].clone(),
            Kind::Apply(Operation::RealRoot, arguments) => match arguments[1].as_rational() {
                Some(degree) if degree.numerator().is_even() => {
                    Range::of_signs(ranges[0].signs() & Signs::NONNEGATIVE)
                }
                _ => Range::of_signs(ranges[0].signs()),
            },
            Kind::Apply(Operation::Family(Family::BesselJ), arguments)
                if self.is_plainly_integer(&arguments[0]) =>
            {
                Range::closed(-1, 1)
            }
            _ => Range::everything(),
        }
    }
}

/// From `-pi` to `pi`.
fn half_turn() -> Range {
    Range::of_ball(&Ball::pi(GLANCE_BITS)).times(&Range::closed(-1, 1))
}

fn power_range(base: &Range, exponent: &Range) -> Range {
    if base.signs().meets(Signs::NEGATIVE) {
        return Range::everything();
    }
    let positive = call_range(Exp, &call_range(Log, base).times(exponent));
    match (base.signs().meets(Signs::ZERO), exponent.signs().meets(Signs::ZERO)) {
        (false, _) => positive,
        (true, at_zero) => positive.hull(Range::closed(0, at_zero.into())),
    }
}

/// The values at those points of `u` where they are real.
fn call_range(function: Function, u: &Range) -> Range {
    let (record, unit) = (function.record(), || Range::closed(-1, 1));
    let positive = || Range::of_signs(Signs::POSITIVE);
    let of = |x: &Ball, bits| function.enclose_real(x, bits);
    let values = Range::of_stretch(record.values);
    let on_ball =
        || u.ball().map_or_else(Range::everything, |x| Range::of_ball(&of(&x, GLANCE_BITS)));
    let shifted = |low, high| u.plus(&Range::closed(low, high).opened()).hull(u.clone());
    match function {
        Sin if u.abs().high.finite().is_some_and(|size| *size <= 3.into()) => {
            on_ball().meet(values).meet(Range::of_signs(u.signs()))
        }
        Sin | Cos | Tan => on_ball().meet(values),
        Abs => u.abs(),
        Sgn => Range::of_signs(u.signs()).meet(values),
        Floor => shifted(-1, 0),
        Ceil => shifted(0, 1),
        Trunc => shifted(-1, 1).meet(u.clone().hull(Range::closed(0, 0))),
        Round => u.plus(&unit().times(&Range::point(Rational::half()))),
        Gamma if u.signs().within(Signs::NONNEGATIVE) => positive(),
        Zeta if u.plus(&Range::closed(-1, -1)).signs().within(Signs::NONNEGATIVE) => {
            positive().plus(&Range::closed(1, 1))
        }
        Re | Conj => u.clone(),
        _ => match record.monotony {
            Monotony::Rising => u.rising(of, values),
            Monotony::Falling => u.negated().rising(|x, bits| of(&-x, bits), values),
            Monotony::RisingFromZero => u.abs().rising(of, values),
            Monotony::Neither => values,
        },
    }
}
