//! Holds every fact of every record against balls.

use exactum_flint::{Ball, ComplexBall};

use super::record::Enclosure;
use super::*;

const BITS: u64 = 160;
/// In eighths.
const COORDINATES: [i64; 13] = [-27, -16, -12, -8, -5, -1, 0, 2, 4, 8, 13, 16, 35];

fn point(re: i64, im: i64) -> ComplexBall {
    ComplexBall::new(Ball::from(re).scaled(-3), Ball::from(im).scaled(-3))
}

fn is_near(a: &ComplexBall, b: &ComplexBall) -> bool {
    let gap = a.sub(b, BITS);
    gap.is_finite() && gap.magnitude() < a.magnitude().max(0) - 20
}

/// A function, or one member of a family.
struct Subject {
    name: String,
    record: &'static Record,
    orders: Vec<ComplexBall>,
}

impl Subject {
    fn at(&self, x: &ComplexBall) -> ComplexBall {
        let value = match (&self.record.ball, &self.orders[..]) {
            (Enclosure::Of(ball), []) => ball(x, BITS),
            (Enclosure::WithOrder(ball), [order]) => ball(order, x, BITS),
            (Enclosure::WithOrders(ball), [first, order]) => ball(first, order, x, BITS),
            _ => panic!("{} has the wrong count of arguments", self.name),
        };
        // A ball at a pole that is not exact may be finite, but it is then very wide.
        if value.accuracy() < 30 && value.abs(64).radius().magnitude() > -30 {
            ComplexBall::everything()
        } else {
            value
        }
    }

    fn formula(&self, formula: Formula, x: &ComplexBall) -> ComplexBall {
        let value = self.at(x);
        let all: Vec<_> = [&value, x].into_iter().chain(self.orders.iter().rev()).collect();
        Balls(BITS).evaluate(formula, "fxnk", &all).unwrap()
    }

    fn is_pole(&self, re: i64, im: i64) -> bool {
        match self.record.poles() {
            Poles::Nowhere => false,
            Poles::At(poles) => im == 0 && poles.iter().any(|pole| 8 * pole == re),
            Poles::PlusMinusI => re == 0 && im.abs() == 8,
            Poles::ZerosOf(function) => function.enclose(&point(re, im), BITS).contains_zero(),
            Poles::IntegersUpTo(last) => im == 0 && re % 8 == 0 && re <= 8 * last,
        }
    }

    /// Whether the point is on a cut, and whether it is at the end of one.
    fn place(&self, z: &ComplexBall) -> (bool, bool) {
        self.record.cuts().iter().fold((false, false), |(is_on, is_end), cut| {
            let (stretch, along, across) = match cut {
                Cut::Real(stretch) => (stretch, z.re(), z.im()),
                Cut::Imaginary(stretch) => (stretch, z.im(), z.re()),
            };
            let is_here = across.is_zero() && stretch.includes(along, BITS);
            let ends = stretch.ends().any(|(end, ..)| end.ball(BITS).re().overlaps(along));
            (is_on || is_here, is_end || (is_here && ends))
        })
    }

    fn check_in_the_plane(&self, re: i64, im: i64) {
        let (record, z) = (self.record, point(re, im));
        let (value, is_exact) = (self.at(&z), self.orders.is_empty());
        let check = |holds: bool, what: &str| assert!(holds, "{what} of {} at {z:?}", self.name);
        if self.is_pole(re, im) {
            return check(
                record.at_poles != Infinity::Never && !(is_exact && value.is_finite()),
                "a pole",
            );
        }
        check(value.is_finite(), "the value");
        let mirrored = self.at(&-&z);
        check(record.symmetry != Symmetry::Odd || is_near(&value, &-&mirrored), "the symmetry");
        check(record.symmetry != Symmetry::Even || is_near(&value, &mirrored), "the symmetry");
        check(record.real_on != Reals::Plane || value.is_real(), "the realness");
        if let Some(definition) = record.definition {
            let defined = self.formula(definition, &z);
            check(!defined.is_finite() && im == 0 || is_near(&value, &defined), "the definition");
        }
        let undoes = |inverse| is_near(&z, &Balls(BITS).at(inverse, &value).unwrap());
        match record.inverse {
            Inverse::Everywhere(inverse) => check(undoes(inverse), "the inverse"),
            Inverse::OnReals(inverse) => check(im != 0 || undoes(inverse), "the inverse"),
            Inverse::Unnamed => {}
        }
        let step = ComplexBall::from(Ball::from(1).scaled(-50));
        let quotient = |step: &ComplexBall| {
            let rise = self.at(&z.add(step, BITS)).sub(&self.at(&z.sub(step, BITS)), BITS);
            rise.div(&step.add(step, BITS), BITS)
        };
        let (along, across) = (quotient(&step), quotient(&step.times_i()));
        match (record.regularity, self.place(&z)) {
            (Regularity::Analytic(..), (_, true)) => {}
            (Regularity::Analytic(..), (is_on_cut, false)) => {
                check(is_near(&along, &across) != is_on_cut || is_on_cut && !is_exact, "a cut");
                let slope = record.derivative.map(|derivative| self.formula(derivative, &z));
                let slope = slope.filter(|slope| slope.is_finite() || (re, im) != (0, 0));
                let is_right = |slope| is_near(&along, &slope) || is_near(&across, &slope);
                check(slope.is_none_or(is_right), "the derivative");
                let commutes = is_near(&value.conj(), &self.at(&z.conj()));
                check(is_on_cut || record.real_on == Reals::Unknown || commutes, "the conjugate");
            }
            (Regularity::Piecewise(joints), _) if im == 0 => {
                let is_joint = match joints {
                    Joints::Nowhere => false,
                    Joints::Zero => re == 0,
                    Joints::Integers => re % 8 == 0,
                    Joints::NonzeroIntegers => re % 8 == 0 && re != 0,
                    Joints::HalfIntegers => re.rem_euclid(8) == 4,
                };
                let right = self.at(&z.add(&step, BITS)).sub(&value, BITS).div(&step, BITS);
                check(
                    is_near(&along, &right) != is_joint || is_joint && along.magnitude() > 20,
                    "a joint",
                );
            }
            (Regularity::Piecewise(_) | Regularity::Sequence(_), _) => {}
        }
    }

    fn check_on_the_line(&self) {
        let (record, mut last) = (self.record, None::<Ball>);
        for re in (-80..=80).filter(|re| !self.is_pole(*re, 0)) {
            let (x, value) = (point(re, 0), self.at(&point(re, 0)));
            let check =
                |holds: bool, what: &str| assert!(holds, "{what} of {} at {x:?}", self.name);
            if let Regularity::Sequence(stretch) = record.regularity {
                let is_term = re % 8 == 0 && stretch.includes(x.re(), BITS);
                check(value.is_finite() == is_term, "the domain");
            }
            let is_real = value.im().contains_zero();
            if let Reals::On(stretch) = record.real_on {
                let is_inside = stretch.includes(x.re(), BITS);
                check(is_real == is_inside || is_real && !self.orders.is_empty(), "the realness");
            }
            if let Some(formula) = record.on_cut.filter(|_| !is_real) {
                check(is_near(&value, &self.formula(formula, &x)), "the value on the cut");
            }
            if !is_real || !value.is_finite() || re.abs() > 48 {
                continue;
            }
            let value = value.into_real();
            let reaches = |(end, _, is_member): (Constant, _, bool)| {
                is_member && end.ball(BITS).re().overlaps(&value)
            };
            check(
                record.values.includes(&value, BITS) || record.values.ends().any(reaches),
                "the range",
            );
            let rises = match record.monotony {
                Monotony::RisingFromZero => Some(re > 0),
                _ => record.is_rising(),
            };
            if let (Some(rises), Some(last)) = (rises, last.replace(value.clone())) {
                check(
                    if rises { last.is_less_than(&value) } else { value.is_less_than(&last) },
                    "the monotony",
                );
            }
        }
    }
}

fn subjects() -> Vec<Subject> {
    let alone =
        |f: &Function| Subject { name: f.name().into(), record: f.record(), orders: vec![] };
    let members = Family::ALL.iter().flat_map(|family| {
        let eighths: &[&[i64]] = match family {
            Family::Polygamma => &[&[0], &[8], &[32]],
            Family::LambertBranch => &[&[-16], &[-8], &[8]],
            Family::ZetaDerivative => &[&[8, 20], &[16, -3]],
            Family::Hurwitz => &[&[-8], &[5], &[16], &[28]],
            _ => &[&[-8], &[0], &[5], &[16], &[28]],
        };
        eighths.iter().map(|orders| Subject {
            name: format!("{} of {orders:?} eighths", family.name()),
            record: family.record(),
            orders: orders.iter().map(|order| point(*order, 0)).collect(),
        })
    });
    Function::ALL.iter().map(alone).chain(members).collect()
}

#[test]
fn records_agree_with_balls() {
    for subject in subjects() {
        subject.check_on_the_line();
        if !matches!(subject.record.regularity, Regularity::Sequence(_)) {
            for (re, im) in COORDINATES.iter().flat_map(|re| COORDINATES.map(|im| (*re, im))) {
                subject.check_in_the_plane(re, im);
            }
        }
    }
}

#[test]
fn estimates_hold() {
    let check = |record: &Record,
                 orders: &[ComplexBall],
                 far: [Option<Formula>; 2],
                 near: &[(i64, i64, Formula)]| {
        let mut samples = Vec::new();
        for (formula, side) in far.into_iter().zip([1, -1]) {
            let far = [32, 45, 100, 400, 1500].map(|eighths| point(side * eighths, 0));
            samples.extend(far.into_iter().filter_map(|x| Some((formula?, x))));
        }
        for &(centre, side, formula) in near {
            let near =
                [2048, 1000, 30, 1].map(|n| Ball::from((centre << 13) + side * n).scaled(-13));
            samples.extend(near.map(|x| (formula, x.into())));
        }
        for (formula, x) in samples {
            let at = |t: i64| {
                Balls(1000)
                    .evaluate(formula, "xtn", &[&x, &t.into(), orders.first().unwrap_or(&x)])
                    .unwrap()
            };
            let value = record.enclose(&[orders, std::slice::from_ref(&x)].concat(), 1000);
            let share = value.sub(&at(0), 1000).div(&at(1).sub(&at(0), 1000), 1000);
            assert!(Stretch::closed(0, 1).includes(share.re(), 1000), "{formula} at {x:?}");
        }
    };
    for function in Function::ALL {
        check(
            function.record(),
            &[],
            [function.when_large(), function.when_far_left()],
            function.when_near(),
        );
    }
    for (family, eighths) in
        Family::ALL.iter().flat_map(|family| [-8, 0, 3, 8, 20, 96].map(|n| (family, n)))
    {
        let near = if eighths % 8 == 0 { family.when_near(eighths / 8) } else { &[] };
        check(
            family.record(),
            &[point(eighths, 0)],
            [family.when_large().filter(|_| eighths >= 0), None],
            near,
        );
    }
}

#[test]
fn wide_balls_hold_their_points() {
    for subject in subjects() {
        for (re, im) in [(40, 0), (90, 7), (-50, 30), (20, -60)] {
            let wide = point(re, im).widened(&Ball::from(1).scaled(-3));
            let all = subject.record.enclose(&[&subject.orders[..], &[wide]].concat(), 64);
            for (right, up) in [(1, 1), (-1, 1), (1, -1), (-1, 0)] {
                assert!(
                    all.overlaps(&subject.at(&point(re + right, im + up))),
                    "{} near {re}, {im}",
                    subject.name
                );
            }
        }
    }
}
