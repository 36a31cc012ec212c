//! Closed forms of sums and products against the terms taken one by one.

use fastrand::Rng;

use crate::formulas::pick;
use crate::{Tally, ask, rounds, session};

const PARAMETERS: [&str; 6] = ["-2", "-1", "0", "1/2", "1", "3"];

fn polynomial(rng: &mut Rng) -> String {
    let factors =
        ["1", "k", "(k - 2)", "(2*k + 1)", "(k + a)", "(k^2 - a)", "abs(k - 3)", "mod(k, 2)"];
    format!("{}*{}", pick(rng, &factors), pick(rng, &factors[..6]))
}

/// Compares the closed form with the terms one by one, at the special values too.
fn check_finite(tally: &mut Tally, rng: &mut Rng, operation: &str, term: &str) {
    let mut session = session();
    let low = rng.i32(0..=2);
    let printed =
        ask(&mut session, &format!("t(k, a) = {term}; r = {operation}(t(k, a), k, {low}, n); r"));
    for a in PARAMETERS {
        let n = rng.i32(-1..=6);
        let script = format!(
            "u = subs(r, a = {a}, n = {n}); v = {operation}(t(k, {a}), k, {low}, {n}); \
             u == v or (is_undefined(u) and not is_finite(v))"
        );
        tally.check(
            &mut session,
            &script,
            "true",
            &format!("{operation} of {term} from {low} is {printed}"),
        );
    }
}

#[test]
fn a_polynomial_times_a_power_sums_as_its_terms_do() {
    let mut tally = Tally::default();
    for mut rng in rounds(25) {
        let power = pick(&mut rng, &["1", "a^k", "(-1)^k", "2^-k", "exp(a*k)", "cos(pi*k/2)"]);
        let term = format!("{}*{power}", polynomial(&mut rng));
        check_finite(&mut tally, &mut rng, "sum", &term);
    }
    tally.conclude(2);
}

#[test]
fn a_difference_of_a_hypergeometric_term_is_summed() {
    let mut tally = Tally::default();
    for mut rng in rounds(25) {
        let rational = pick(
            &mut rng,
            &["1", "@", "1/(@ + 1)", "(@ + a)/(2*@ + 1)", "1/(@^2 + 1)", "1/(@ - 4)"],
        );
        let special = pick(&mut rng, &["1", "3^@", "@!", "1/(@ + 1)!", "(2*@)!/@!^2", "(-2)^@/@!"]);
        let whole = format!("{rational}*{special}");
        let term = format!("{} - {}", whole.replace('@', "(k + 1)"), whole.replace('@', "k"));
        check_finite(&mut tally, &mut rng, "sum", &term);
    }
    tally.conclude(2);
}

#[test]
fn a_rational_product_is_that_of_its_terms() {
    let mut tally = Tally::default();
    for mut rng in rounds(15) {
        let factors = ["1", "k", "(k - 3)", "(k + 2)", "(2*k + 1)", "(k + a)", "a", "2^k"];
        let [first, second, third] = [(); 3].map(|()| pick(&mut rng, &factors));
        check_finite(&mut tally, &mut rng, "product", &format!("{first}*{second}/{third}"));
    }
    tally.conclude(2);
}

#[test]
fn a_power_series_is_near_its_partial_sum() {
    let mut tally = Tally::default();
    for mut rng in rounds(30) {
        let mut session = session();
        let coefficients = [
            "1",
            "1/(k + 1)",
            "1/(2*k + 1)",
            "1/((k + 1)*(k + 3))",
            "1/k!",
            "1/(k + 2)!",
            "1/(2*k)!",
            "(-1)^k/(2*k + 1)!",
            "1/(3*k)!",
            "binomial(2*k, k)/4^k",
            "1/(k!*(2*k + 1))",
            "1/k!^2",
        ];
        let factor = pick(&mut rng, &["1", "k", "(k^2 - 2)"]);
        let term = format!("{factor}*{}*x^k", pick(&mut rng, &coefficients));
        let low = rng.i32(0..=2);
        let printed =
            ask(&mut session, &format!("t(k, x) = {term}; r = sum(t(k, x), k, {low}, inf); r"));
        for x in ["-1/3", "0", "1/4"] {
            let script = format!("abs(subs(r, x = {x}) - sum(t(k, {x}), k, {low}, 60)) < 10^-20");
            tally.check(
                &mut session,
                &script,
                "true",
                &format!("sum of {term} from {low} is {printed}"),
            );
        }
    }
    tally.conclude(2);
}

#[test]
fn a_rational_series_lies_between_two_partial_sums() {
    let mut tally = Tally::default();
    for mut rng in rounds(20) {
        let factors = ["k", "(k + 1)", "(k + 3)", "(2*k + 1)", "(3*k + 1)", "(4*k - 1)"];
        let term = format!("1/({}*{})", pick(&mut rng, &factors), pick(&mut rng, &factors[..4]));
        // The terms are positive and at most 1/k^2, so those after the 500th add up to under 1/500.
        let script = format!("0 < sum({term}, k, 1, inf) - sum({term}, k, 1, 500) < 1/500");
        tally.check(&mut session(), &script, "true", "");
    }
    tally.conclude(0);
}

#[test]
fn sums_in_special_functions_are_those_of_their_terms() {
    let mut tally = Tally::default();
    for mut rng in rounds(16) {
        let factor = pick(&mut rng, &["1", "k", "(2*k^2 - 1)"]);
        let special = [
            "1/(2*k + 1)^2",
            "(-1)^k/(k + 3)",
            "harmonic(k)",
            "harmonic(k + 1)^2",
            "fibonacci(2*k + 1)",
            "1/(k + a)",
        ];
        let term = format!("{factor}*{}", pick(&mut rng, &special));
        check_finite(&mut tally, &mut rng, "sum", &term);
    }
    tally.conclude(2);
}

#[test]
fn a_sum_that_is_found_by_its_recurrence_is_that_of_its_terms() {
    let mut tally = Tally::default();
    let terms = [
        "(-1)^k*binomial(n, k)^3",
        "(-1)^k*binomial(n, k)^2",
        "binomial(n - k, k)",
        "binomial(2*n, k)",
        "binomial(n + k, k)/2^k",
        "(-1)^k*binomial(n, k)/(k + 1)^2",
    ];
    for term in terms {
        let mut session = session();
        let printed = ask(&mut session, &format!("t(n, k) = {term}; r = sum(t(n, k), k, 0, n); r"));
        for n in [0, 1, 2, 5, 8, 13] {
            let script = format!("subs(r, n = {n}) == sum(t({n}, k), k, 0, {n})");
            tally.check(&mut session, &script, "true", &format!("sum of {term} is {printed}"));
        }
    }
    tally.conclude(0);
}
