//! Random equations, inequalities and matrices with parameters. Each answer is checked at values
//! that are small enough to hit the degenerate cases often.

use exactum::{Kind, Session};
use fastrand::Rng;

use crate::outcome;

const VALUES: [&str; 8] = ["0", "0", "1", "-1", "2", "-2", "1/2", "3"];
const POINTS: &str = "[-7, -3, -2, -3/2, -1, -1/2, -1/5, 0, 1/3, 1/2, 1, 3/2, 2, 3, 4, 9]";

/// In a shape, `k` is a small number, `p` one or a parameter, and `?` a comparison.
fn instance(shape: &str, rng: &mut Rng) -> String {
    let word = |word: &str| match word {
        "k" => format!("({})", rng.i32(-3..=3)),
        "p" => rng.choice(["a", "a", "b", "(a - 1)", "1", "(-2)", "3"]).unwrap().into(),
        "?" => rng.choice(["==", "==", "==", "<", "<=", ">", ">=", "!="]).unwrap().into(),
        other => other.into(),
    };
    shape.split(' ').map(word).collect::<Vec<String>>().join(" ")
}

fn values(rng: &mut Rng) -> String {
    format!("a = {}, b = {}", rng.choice(VALUES).unwrap(), rng.choice(VALUES).unwrap())
}

/// The answer at given parameters must be that to the problem with them put in, and must agree
/// with the condition itself at every test point and at every listed solution.
fn check_shapes(seed: u64, shapes: &[&str]) {
    let mut rng = Rng::with_seed(seed);
    let (mut checks, mut unknown) = (0, Vec::new());
    for shape in shapes.iter().flat_map(|shape| [shape; 3]) {
        let condition = instance(shape, &mut rng);
        let mut session = Session::new();
        session.value(&format!("c = ({condition}); r = solve(c, x); 0")).unwrap();
        for _ in 0..4 {
            let values = values(&mut rng);
            let case = format!("{condition} at {values}");
            let found =
                session.value(&format!("d = subs(c, {values}); s = subs(r, {values}); s")).unwrap();
            checks += 1;
            let tests = match found.kind() {
                Kind::Unknown => {
                    unknown.push(case);
                    continue;
                }
                Kind::List => format!(
                    "s == solve(d, x) and s == sort(s) and all([subs(d, x = t) for t in s]) \
                     and all([subs(d, x = t) == any([t == u for u in s]) for t in {POINTS}])"
                ),
                _ => format!("all([subs(d, x = t) == subs(s, x = t) for t in {POINTS}])"),
            };
            assert_eq!(outcome(&mut session, &tests), "true", "{case} gives {}", found.text());
        }
    }
    assert!(50 * unknown.len() <= checks, "unknown: {unknown:#?}");
}

#[test]
fn polynomial_and_rational_conditions() {
    check_shapes(
        1,
        &[
            "p * x + p ? k",
            "p * x^2 + k * x + p ? 0",
            "(x - p ) * (x^2 - p ) ? 0",
            "x^4 + k * x^2 + p ? 0",
            "(x - p ) / (x - k ) ? p",
            "p / x + k / (x - 1) ? k",
            "x^3 + k * x + k ? 0 and x ? p",
        ],
    );
}

#[test]
fn radicals_and_absolute_values() {
    check_shapes(
        2,
        &[
            "sqrt(x + p ) ? x + k",
            "sqrt( p * x + k ) ? k",
            "sqrt(x + k ) + sqrt(x + k ) ? p",
            "sqrt(x^2 + k ) ? k * x + k",
            "real_root(x + k , 3) ? p",
            "abs(x - p ) ? p",
            "abs(x - k ) + k * abs(x - k ) ? p",
            "abs(x^2 + k ) ? k * x + k",
            "max(x, p * x + k ) ? k",
            "floor(x) ? k * x + k",
        ],
    );
}

#[test]
fn exponentials_logarithms_and_angles() {
    check_shapes(
        3,
        &[
            "exp(2*x) + k * exp(x) + p ? 0",
            "p * 2^x + k ? 2^(-x)",
            "exp( p * x) ? k",
            "log(x)^2 + k * log(x) + k ? 0",
            "log(x + p ) ? k",
            "log(x + k ) + log(x + k ) ? log(2)",
            "2*sin(x)^2 + k * cos(x) ? k",
            "k * sin(x) + cos(x) ? k and -4 < x < 4",
        ],
    );
}

#[test]
fn matrices_with_parameters_agree_with_their_instances() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..25 {
        let (rows, columns) = rng.choice([(2, 2), (2, 3), (3, 2), (3, 3), (3, 3)]).unwrap();
        let mut list = |length: usize| {
            let entry = |_| instance(rng.choice(["p", "k", "0", "1"]).unwrap(), &mut rng);
            format!("[{}]", (0..length).map(entry).collect::<Vec<_>>().join(", "))
        };
        let matrix = format!(
            "matrix([{}])",
            (0..rows).map(|_| list(columns)).collect::<Vec<_>>().join(", ")
        );
        let mut calls = ["rank(M)", "rref(M)", "nullspace(M)"].map(String::from).to_vec();
        calls.push(format!("linsolve(M, {})", list(rows)));
        calls.extend(
            ["det(M)", "inverse(M)"].into_iter().filter(|_| rows == columns).map(String::from),
        );
        for call in calls {
            let mut session = Session::new();
            session.value(&format!("M = {matrix}; r = {call}; 0")).unwrap();
            for _ in 0..5 {
                let values = values(&mut rng);
                let instance = format!("{}; M = {matrix}; {call}", values.replace(',', ";"));
                assert_eq!(
                    outcome(&mut session, &format!("subs(r, {values})")),
                    crate::answer(&instance),
                    "{instance}"
                );
            }
        }
    }
}
