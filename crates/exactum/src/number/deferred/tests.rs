//! Random programs, with their steps put off, against the same done at once.

use fastrand::Rng;

use super::Expecting;
use crate::number::flatten::tests::families;
use crate::{ErrorKind, Number, Rounding, Truth, limits};

/// Each value is made of two earlier ones.
fn program(family: &[Number], seed: u64) -> Vec<Number> {
    let mut rng = Rng::with_seed(seed);
    let mut values: Vec<_> = family.iter().map(|x| x + Number::from(rng.i64(-3..=3))).collect();
    values.push(Number::fraction(rng.i64(1..9), 7).unwrap());
    for _ in 0..10 {
        let (a, b) = (&values[values.len() - rng.usize(1..3)], &values[rng.usize(..values.len())]);
        values.push(match rng.u8(..5) {
            0 => a + b,
            1 => a - b,
            2 => a * b,
            3 => -a,
            _ => (a / b).unwrap_or_else(|_| a.clone()),
        });
    }
    values
}

#[test]
fn putting_steps_off_changes_no_answer_and_no_form() {
    let mut settled_early = 0;
    for (family, seed) in families().iter().cycle().zip(0..140) {
        let at_once = limits::at_once(|| program(family, seed));
        for (place, expected) in at_once.iter().enumerate() {
            let number = program(family, seed).swap_remove(place);
            let (is_zero, sign) = (number.is_zero(), number.sign().map_err(|error| error.kind()));
            let floor = |x: &Number| x.floor().map(|floor| floor.to_string());
            assert_eq!(floor(&program(family, seed)[place]), floor(expected), "{expected:?}");
            settled_early += usize::from(number.pending().is_some());
            assert_eq!(is_zero, expected.is_zero(), "{expected:?}");
            assert_eq!(sign, expected.sign().map_err(|error| error.kind()), "{expected:?}");
            assert!(number.identical(expected), "{number:?} is not {expected:?}");
        }
    }
    assert!(settled_early > 400, "{settled_early}");
}

#[test]
fn an_identity_is_proved_from_the_steps_and_a_near_one_is_not() {
    let (tiny, mut proved) = (Number::from(2).powi(-300).unwrap(), 0);
    for (family, seed) in families().iter().cycle().zip(0..70) {
        let values = program(family, seed);
        let (a, b) = (&values[values.len() - 1], &values[values.len() - 2]);
        let c = &family[0] + Number::from(9);
        let difference = || ((a + b) * (a - b) / &c).unwrap() - ((a * a - b * b) / &c).unwrap();
        proved += usize::from(difference().side(Expecting::Anything).is_some());
        assert_eq!(difference().is_zero(), Truth::True);
        assert_eq!((difference() + &tiny).is_zero(), Truth::False);
        assert_eq!((&c / difference()).unwrap_err().kind(), ErrorKind::Singular);
    }
    assert!(proved >= 30, "{proved}");
}

#[test]
fn a_sum_of_many_fractions_is_put_over_one_denominator() {
    let (mut whole, mut parts) = (Number::zero(), Number::zero());
    for k in 1..=50 {
        let (a, b) = (Number::pi() + Number::from(k), Number::e() - Number::from(k % 7));
        whole += ((&a + &b) / (&a * &b)).unwrap();
        parts += a.recip().unwrap() + b.recip().unwrap();
    }
    assert_eq!(limits::within_budget(20_000, || whole.equals(&parts)), Some(Truth::True));
}

#[test]
fn a_long_sum_of_fractions_telescopes() {
    let shifted = |k: i64| Number::pi() + Number::from(k);
    let term = |k| (shifted(k) * shifted(k + 1)).recip().unwrap();
    let total = (1..600).fold(Number::zero(), |total, k| total + term(k));
    let ends = shifted(1).recip().unwrap() - shifted(600).recip().unwrap();
    assert_eq!(limits::within_budget(20_000, || total.equals(&ends)), Some(Truth::True));
    let floor = limits::within_budget(20_000, || (&total - &ends).floor().unwrap());
    assert!(floor.is_some_and(|floor| floor.is_plainly_zero()));
}

#[test]
fn an_iteration_that_is_too_long_to_write_out_has_digits() {
    let start = Number::from(2).sqrt().unwrap() + Number::one();
    let step = |t: Number, _| ((&t * &t + Number::from(3)) / (&t + &t)).unwrap();
    let (end, root) = ((0..40).fold(start, step), Number::from(3).sqrt().unwrap());
    assert_eq!(end.approx(50), root.approx(50));
    assert_eq!(end.to_f64(Rounding::Nearest), Ok(3f64.sqrt()));
    assert!(end.pending().is_some());
    // The logistic map doubles the angle of a squared sine.
    let square = |angle: i64| Number::from(angle).sin().unwrap().powi(2).unwrap();
    let end = (0..40).fold(square(1), |x, _| Number::from(4) * &x * (Number::one() - &x));
    assert_eq!(end.approx(20), square(1 << 40).approx(20));
}
