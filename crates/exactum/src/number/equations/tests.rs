//! No rule may change a value: each is held against balls, on the cuts and beside them.

use crate::function::{Algebra, Family, Function, Head};
use crate::number::Number;
use crate::number::special::Plain;

fn numbers(formulas: &str) -> Vec<Number> {
    let read = |formula: &str| Plain.at(String::leak(formula.into()), &Number::zero()).unwrap();
    formulas.split(' ').map(read).collect()
}

/// Arguments that the equations relate to `z`.
fn relatives(z: &Number) -> Vec<Number> {
    let formulas = [
        "x",
        "-x",
        "1 - x",
        "x + 2",
        "2*x",
        "x + 1/2",
        "1/x",
        "x^2",
        "i*x",
        "x/(x - 1)",
        "3*x - 1",
        "4*sqrt(x)/(1 + sqrt(x))^2",
    ];
    formulas.into_iter().filter_map(|formula| Plain.at(formula, z).ok()).collect()
}

#[test]
fn the_equations_keep_values() {
    let arguments =
        numbers("1/3 -7/4 5/2 3 -1/5 2*i 1/2-i -2+i/3 sqrt(2)-1 -sqrt(3) (sqrt(5)-1)/2 i -1/6");
    let orders = numbers("0 1 2 3 -2 1/2 -3/2 1/3 5/3 -7/4 sqrt(2) -sqrt(2) 1+sqrt(2) i/2");
    let functions =
        Function::ALL.iter().filter(|f| f.record().is_special).map(|f| Head::Function(*f));
    let families =
        Family::ALL.iter().filter(|f| **f != Family::ZetaDerivative).map(|f| Head::Family(*f));
    let heads: Vec<Head> = functions.chain(families).collect();
    let (mut random, mut changed) = (fastrand::Rng::with_seed(15), 0);
    for round in 0..1500 {
        let related = relatives(&arguments[random.usize(..arguments.len())]);
        let (first, order) = (round % heads.len(), random.usize(..orders.len()));
        let mut call = || {
            let head = heads[(first + random.usize(..5) / 3) % heads.len()];
            let order = &orders[(order + random.usize(..5) / 3) % orders.len()];
            let z = related[random.usize(..related.len())].clone();
            let all = if let Head::Family(_) = head { vec![order.clone(), z] } else { vec![z] };
            Some(Plain.call_of(head, &all).ok()? * Number::from(random.i64(1..9)))
        };
        let sum: Number = (0..4).filter_map(|_| call()).sum();
        let (normal, ball) = (sum.by_functional_equations().unwrap(), sum.enclosure(128));
        let gap = normal.enclosure(256).sub(&ball, 128);
        assert!(gap.contains_zero(), "{sum:?} changed by {gap:?}");
        let is_sharp = gap.magnitude() < ball.magnitude().max(0) - 30;
        let mirrored = sum.conj().unwrap().enclosure(128);
        assert!(mirrored.overlaps(&ball.conj()), "the conjugate of {sum:?}");
        changed += usize::from(is_sharp && !normal.identical(&sum));
    }
    assert!(changed > 800, "only {changed} sums were rewritten");
}
