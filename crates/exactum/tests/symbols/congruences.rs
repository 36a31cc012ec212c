//! Congruences against brute force.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::{Tally, ask, rounds, session};

/// Every modulus divides it.
const PERIOD: i64 = 72;
const MODULI: [i64; 9] = [2, 3, 4, 6, 8, 9, 12, 24, 36];

type Function<T> = Box<dyn Fn(i64, i64) -> T>;

fn polynomial(rng: &mut Rng, has_y: bool) -> (String, Function<i64>) {
    let degree = if rng.bool() { 1 } else { 3 };
    let mut term = |_| {
        let power = rng.u32(..=degree);
        (rng.i64(-6..7), power, if has_y { rng.u32(..=degree - power) } else { 0 })
    };
    let terms: Vec<_> = (0..3).map(&mut term).collect();
    let text: Vec<_> = terms.iter().map(|(c, i, j)| format!("({c})*x^{i}*y^{j}")).collect();
    (
        text.join(" + "),
        Box::new(move |x, y| terms.iter().map(|&(c, i, j)| c * x.pow(i) * y.pow(j)).sum()),
    )
}

fn condition(rng: &mut Rng, has_y: bool, depth: u32) -> (String, Function<bool>) {
    if depth == 0 || rng.u8(..4) == 0 {
        let ((text, value), modulus) = (polynomial(rng, has_y), MODULI[rng.usize(..MODULI.len())]);
        return (
            format!("{text} == 0 (mod {modulus})"),
            Box::new(move |x, y| value(x, y) % modulus == 0),
        );
    }
    let ((a, this), (b, that)) =
        (condition(rng, has_y, depth - 1), condition(rng, has_y, depth - 1));
    match rng.u8(..4) {
        0 => (format!("({a}) or ({b})"), Box::new(move |x, y| this(x, y) || that(x, y))),
        1 => (format!("({a}) and not ({b})"), Box::new(move |x, y| this(x, y) && !that(x, y))),
        _ => (format!("({a}) and ({b})"), Box::new(move |x, y| this(x, y) && that(x, y))),
    }
}

fn listed(values: impl IntoIterator<Item = i64>) -> String {
    format!("{:?}", Vec::from_iter(BTreeSet::from_iter(values)))
}

#[test]
fn one_symbol_agrees_with_brute_force() {
    let mut tally = Tally::default();
    for mut rng in rounds(100) {
        let mut session = session();
        let (text, holds) = condition(&mut rng, false, 2);
        let solutions = listed((0..PERIOD).filter(|&x| holds(x, 0)));
        let printed = ask(&mut session, &text);
        let script = format!("holds(x) = {printed}; [k for k in 0..{} if holds(k)]", PERIOD - 1);
        tally.check(&mut session, &script, &solutions, &text);
        tally.check(&mut session, &format!("residues(cases({text}: x), {PERIOD})"), &solutions, "");
        let (low, width) = (rng.i64(-40..40), rng.i64(1..12));
        let bounded = format!("({text}) and {low} < x <= {}", low + width);
        let inside =
            listed((low + 1..=low + width).filter(|&x| holds(x, 0)).map(|x| x.rem_euclid(101)));
        tally.check(&mut session, &format!("residues(cases({bounded}: x), 101)"), &inside, "");
    }
    tally.conclude(0);
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

#[test]
fn two_symbols_agree_with_brute_force() {
    let mut tally = Tally::default();
    for mut rng in rounds(80) {
        let mut session = session();
        let ((text, holds), (e, value)) =
            (condition(&mut rng, true, 2), polynomial(&mut rng, true));
        let square = |side| (0..side).flat_map(move |x| (0..side).map(move |y| (x, y)));
        let values: Vec<_> =
            square(4 * PERIOD).filter(|&(x, y)| holds(x, y)).map(|(x, y)| value(x, y)).collect();
        let residues = listed(values.iter().map(|value| value.rem_euclid(12)));
        tally.check(&mut session, &format!("residues(cases({text}: {e}), 12)"), &residues, "");
        let class = values.first().map_or("undefined".into(), |&first| {
            let modulus = values.iter().fold(0, |common, value| gcd(common, value - first));
            format!("[{}, {modulus}]", if modulus == 0 { first } else { first.rem_euclid(modulus) })
        });
        tally.check(&mut session, &format!("deduce(cases({text}: {e}))"), &class, "");
        let printed = ask(&mut session, &text);
        let (x, y) = square(PERIOD).find(|&(x, y)| holds(x, y) != holds(0, 0)).unwrap_or((5, 7));
        let script = format!("holds(x, y) = {printed}; [holds(0, 0), holds({x}, {y})]");
        tally.check(&mut session, &script, &format!("{:?}", [holds(0, 0), holds(x, y)]), &text);
    }
    tally.conclude(0);
}
