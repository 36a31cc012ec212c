//! Random chains of quotients, against balls and against the steps that undo them.

use fastrand::Rng;

use crate::algebra::Polynomial;
use crate::{Number, Truth, limits};

/// Between them they have every kind of variable and of rule.
pub(in crate::number) fn families() -> Vec<Vec<Number>> {
    let n = |value: i64| Number::from(value);
    let (pi, root) = (Number::pi(), n(2).sqrt().unwrap());
    let cubic = Polynomial::new(vec![n(-1), n(-1), n(0), n(3)]).root(2).unwrap();
    let under_quotient = (n(1) + (&pi + n(1)).recip().unwrap()).sqrt().unwrap();
    // These two lie in one field, so their rules are not all that holds.
    let [plus, minus] = [n(2) + &root, n(2) - &root].map(|square| square.sqrt().unwrap());
    let unity = (&pi * Number::i() * Number::fraction(2, 5).unwrap()).exp().unwrap();
    vec![
        vec![pi.clone(), Number::e().sqrt().unwrap().recip().unwrap()],
        vec![root.clone(), n(3).cbrt().unwrap(), n(5).sqrt().unwrap()],
        vec![plus, minus, Number::i()],
        vec![cubic, root],
        vec![under_quotient, pi.clone()],
        vec![unity, pi],
        vec![n(1).sin().unwrap(), n(1).cos().unwrap()],
    ]
}

#[test]
fn a_chain_is_flattened_to_its_value_and_undone_exactly() {
    let mut rng = Rng::with_seed(14);
    for family in families().iter().cycle().take(21) {
        let mut constant = || &family[rng.usize(..family.len())] + Number::from(rng.i64(1..=5));
        let (start, steps) = (constant(), [(); 6].map(|()| [constant(), constant()]));
        let forward =
            |t: Number, [a, b]: &[Number; 2]| ((&t * a - Number::one()) / (t + b)).unwrap();
        let back = |t: Number, [a, b]: &[Number; 2]| ((&t * b + Number::one()) / (a - t)).unwrap();
        let far = limits::at_once(|| steps.iter().fold(start.clone(), forward));
        let flat = far.flattened(20_000).unwrap().into_number().unwrap();
        let (deep, shallow) = (far.enclosure(2000), flat.enclosure(2000));
        assert!(deep.overlaps(&shallow) && deep.accuracy().min(shallow.accuracy()) > 1000);
        let end = limits::at_once(|| steps.iter().rev().fold(far, back));
        assert_eq!(end.equals(&start), Truth::True, "{start}");
        assert_eq!(end.equals(&(&start + Number::from(2).powi(-900).unwrap())), Truth::False);
    }
}

#[test]
fn a_periodic_chain_stays_shallow() {
    let start = Number::pi() + Number::e();
    let step = |t: Number, _| ((&t * Number::e() + Number::pi()) / (t - Number::e())).unwrap();
    let end = (0..2000).fold(start.clone(), step);
    assert!(end.depth() < 600 && end.equals(&start).is_true());
    assert_eq!(end.to_string(), start.to_string());
}
