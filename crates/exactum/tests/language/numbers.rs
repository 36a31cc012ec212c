//! Random constants, against their direct evaluation in ball arithmetic.

use exactum::{Number, Session, Truth};
use exactum_flint::{Ball, ComplexBall};
use fastrand::Rng;

const BITS: u64 = 400;

#[derive(Clone)]
struct Constant {
    text: String,
    ball: ComplexBall,
}

type OnBalls = fn(&ComplexBall, u64) -> ComplexBall;

const FUNCTIONS: [(&str, OnBalls); 16] = [
    ("sqrt", ComplexBall::sqrt),
    ("exp", ComplexBall::exp),
    ("log", ComplexBall::log),
    ("sin", ComplexBall::sin),
    ("cos", ComplexBall::cos),
    ("tan", ComplexBall::tan),
    ("sinh", ComplexBall::sinh),
    ("tanh", ComplexBall::tanh),
    ("asin", ComplexBall::asin),
    ("acos", ComplexBall::acos),
    ("atan", ComplexBall::atan),
    ("acosh", ComplexBall::acosh),
    ("erf", ComplexBall::erf),
    ("gamma", ComplexBall::gamma),
    ("abs", |z, bits| z.abs(bits).into()),
    ("conj", |z, _| z.conj()),
];

/// Each holds for all complex `A` and `B` at which it is finite.
const IDENTITIES: [(&str, &str); 12] = [
    ("(A + B)^3", "A^3 + 3*A^2*B + 3*A*B^2 + B^3"),
    ("1/A + 1/B", "(A + B)/(A*B)"),
    ("(sqrt(A) + sqrt(B))^2", "A + B + 2*sqrt(A)*sqrt(B)"),
    ("sqrt(A*conj(A))", "abs(A)"),
    ("exp(log(A) - log(B))", "A/B"),
    ("log(A)", "log(abs(A)) + i*arg(A)"),
    ("A^log(B)", "B^log(A)"),
    ("sin(A + B)", "sin(A)*cos(B) + cos(A)*sin(B)"),
    ("cos(2*asin(A))", "1 - 2*A^2"),
    ("cosh(asinh(A))^2", "1 + A^2"),
    ("erf(A) + erfc(A)", "1"),
    ("gamma(A + 2)", "A*(A + 1)*gamma(A)"),
];

fn leaf(random: &mut Rng) -> Constant {
    let (n, d) = (random.i64(1..8), random.i64(1..5));
    let (text, ball) = match random.u8(..6) {
        0 => ("pi".into(), Ball::pi(BITS).into()),
        1 => (format!("(-{n})"), (-n).into()),
        2 => (format!("({d} + {n}*i)"), ComplexBall::new(d.into(), n.into())),
        3 => (format!("sqrt({n})"), Ball::from(n).sqrt(BITS).into()),
        _ => (format!("({n}/{d})"), Ball::from(n).div(&d.into(), BITS).into()),
    };
    Constant { text, ball }
}

/// Of moderate size, and sharp, which keeps it off zero and off the cuts that balls cannot see.
fn constant(random: &mut Rng, depth: u32) -> Constant {
    if depth == 0 {
        return leaf(random);
    }
    loop {
        let a = constant(random, depth - 1);
        let (text, ball) = if random.bool() {
            let (name, function) = FUNCTIONS[random.usize(..FUNCTIONS.len())];
            (format!("{name}({})", a.text), function(&a.ball, BITS))
        } else {
            let other_depth = random.u32(..depth);
            let b = constant(random, other_depth);
            let operators = [
                ComplexBall::add,
                ComplexBall::sub,
                ComplexBall::mul,
                ComplexBall::div,
                ComplexBall::pow,
            ];
            let choice = random.usize(..operators.len());
            (
                format!("({} {} {})", a.text, ["+", "-", "*", "/", "^"][choice], b.text),
                operators[choice](&a.ball, &b.ball, BITS),
            )
        };
        if !ball.contains_zero() && ball.accuracy() > 300 && (-8..6).contains(&ball.magnitude()) {
            return Constant { text, ball };
        }
    }
}

fn number(text: &str) -> Option<Number> {
    Session::new().value(text).unwrap_or_else(|error| panic!("{text}: {error}")).number()
}

fn decimal_ball(text: &str) -> Ball {
    let value = number(text).unwrap();
    let head = value.to_f64(exactum::Rounding::Nearest).unwrap();
    let tail =
        (value - Number::from_f64(head).unwrap()).to_f64(exactum::Rounding::Nearest).unwrap();
    Ball::from_f64(head).add(&Ball::from_f64(tail), BITS)
}

#[test]
fn digits_agree_with_balls_and_answers_read_back() {
    let mut random = Rng::with_seed(1);
    for _ in 0..400 {
        let Constant { text, ball } = constant(&mut random, 3);
        let value = number(&text).unwrap_or_else(|| panic!("{text} is not a number"));
        let (re, im) = value.approx_parts(30).unwrap();
        let error = ComplexBall::new(decimal_ball(&re), decimal_ball(&im)).sub(&ball, BITS);
        assert!(error.magnitude() < -85, "{text} is {ball:?}, not {re} + {im}*i");
        let printed = value.to_string();
        assert_eq!(
            number(&printed).unwrap().equals(&value),
            Truth::True,
            "{text} prints as {printed}"
        );
    }
}

#[test]
fn identities_are_proved_and_near_misses_refuted() {
    let mut random = Rng::with_seed(2);
    let (mut tried, mut open) = (0, Vec::new());
    for (left, right) in IDENTITIES.iter().cycle().take(480) {
        let (a, b) = (constant(&mut random, 2), constant(&mut random, 2));
        let [left, right] =
            [left, right].map(|side| side.replace('A', &a.text).replace('B', &b.text));
        let (Some(x), Some(y)) = (number(&left), number(&right)) else { continue };
        tried += 1;
        let miss = Number::from(10).powi(-random.i64(1..400)).unwrap();
        let (exact, near) = (x.equals(&y), x.equals(&(y + miss)));
        assert!(!exact.is_false() && !near.is_true(), "{left} == {right}");
        if !exact.is_true() || !near.is_false() {
            open.push(format!("{left} == {right}"));
        }
    }
    assert!(tried > 450 && open.len() <= 2, "of {tried}: {open:#?}");
}

/// Both sides of each step of a Taylor series, at quantities that no precision reaches.
#[test]
fn tiny_differences_have_the_sign_of_the_next_term() {
    let series = [
        ("exp(t)", ["1", "t", "t^2/2", "t^3/6"]),
        ("log(1 + t)", ["t", "-t^2/2", "t^3/3", "-t^4/4"]),
        ("sin(t)", ["t", "-t^3/6", "t^5/120", "-t^7/5040"]),
        ("sqrt(4 + t)", ["2", "t/4", "-t^2/64", "t^3/512"]),
        ("atan(t)", ["t", "-t^3/3", "t^5/5", "-t^7/7"]),
    ];
    for tiny in ["exp(-10^30)", "pi*exp(-exp(exp(20)))", "7^(-10^18)"] {
        for (function, terms) in series {
            for taken in 1..terms.len() {
                let script =
                    format!("t = {tiny}; sgn({function} - ({}))", terms[..taken].join(" + "));
                let expected = if terms[taken].starts_with('-') { "-1" } else { "1" };
                assert_eq!(crate::answer(&script), expected, "{script}");
            }
        }
    }
}

#[test]
fn products_of_radicals_agree_with_balls_on_every_path() {
    let mut random = Rng::with_seed(3);
    let shapes: [(&[i64], i64); 4] = [(&[2, 3, 5, 7], 2), (&[2], 12), (&[2, 3], 3), (&[-1], 21)];
    for (bases, degree) in shapes.iter().cycle().take(120) {
        let largest = [9, 1 << 31, i64::MAX][random.usize(..3)];
        let mut element = || {
            let denominator = random.i64(1..3);
            let terms = (0..random.usize(2..14)).map(|_| {
                let scale = random.i64(-largest..largest);
                let start = (
                    Number::fraction(scale, denominator).unwrap(),
                    ComplexBall::from(scale).div(&denominator.into(), BITS),
                );
                bases.iter().fold(start, |(number, ball), &base| {
                    let k = random.i64(0..*degree);
                    let power = ComplexBall::from(base)
                        .pow(&ComplexBall::from(k).div(&(*degree).into(), BITS), BITS);
                    (
                        number
                            * Number::from(base)
                                .pow(&Number::fraction(k, *degree).unwrap())
                                .unwrap(),
                        ball.mul(&power, BITS),
                    )
                })
            });
            terms.reduce(|(a, x), (b, y)| (a + b, x.add(&y, BITS))).unwrap()
        };
        let ((a, x), (b, y)) = (element(), element());
        let mut fused = a.clone();
        fused.add_product(&b, &Number::i());
        fused.add_product(&a, &b);
        // Whole turns of a root of unity add up to nothing, whichever part of the table they go to.
        for order in [6, 14, 39] {
            let root = Number::from(-1).pow(&Number::fraction(2, order).unwrap()).unwrap();
            (0..order).for_each(|k| fused.add_product(&b, &root.powi(k).unwrap()));
        }
        let expected = x.mul(&y, BITS).add(&x, BITS).add(&y.times_i(), BITS);
        let (re, im) = fused.approx_parts(30).unwrap();
        let error = ComplexBall::new(decimal_ball(&re), decimal_ball(&im)).sub(&expected, BITS);
        assert!(error.magnitude() < expected.magnitude() - 90, "({a:?})*({b:?})");
    }
}
