//! Random integrals of each class, against rigorous quadrature.

mod formula;
mod quadrature;

use exactum::{Answer, Session};
use exactum_flint::{Ball, ComplexBall};
use fastrand::Rng;
use formula::Formula;

/// Small values meet the boundaries between cases often.
const PARAMETERS: [f64; 7] = [0.0, 1.0, -1.0, 2.0, -2.0, 0.5, -4.0];
const INSTANCES: usize = 2;
const RANGES: usize = 3;

/// `K` becomes a small integer other than 0, and `N` one of 1, 2 and 3.
fn instance(template: &str, random: &mut Rng) -> String {
    let fill = |c: char| match c {
        'K' => format!("({})", [-3, -2, -1, 1, 2, 3, 4][random.usize(..7)]),
        'N' => random.u8(1..=3).to_string(),
        _ => c.to_string(),
    };
    template.chars().map(fill).collect()
}

/// A tight enclosure of a real answer; `None` for `unknown`.
fn real_value(answer: &Answer, script: &str) -> Option<Ball> {
    if answer.text().contains("unknown") {
        return None;
    }
    let (re, im) =
        answer.approx(15).unwrap().unwrap_or_else(|| panic!("{script} is {}", answer.text()));
    assert_eq!(im, "0", "{script} is not real");
    let value: f64 = re.parse().unwrap();
    Some(Ball::from_f64(value).widened(&Ball::from_f64(value * 1e-13)))
}

/// For one integrand, the counts of the answers that were checked and of those that were `unknown`.
fn check_integrand(text: &str, random: &mut Rng) -> [usize; 2] {
    let (formula, mut session) = (Formula::read(text), Session::new());
    session.evaluate(&format!("F = integrate({text}, x)")).unwrap();
    let (mut checked, mut unknown) = (0, 0);
    for _ in 0..10 * RANGES {
        let [a, b] = [(); 2].map(|()| PARAMETERS[random.usize(..PARAMETERS.len())]);
        let low = f64::from(random.i8(-16..16)) / 4.0;
        let high = low + f64::from(1_u8 << random.u8(..6)) / 4.0;
        let f = |x: ComplexBall| {
            formula.enclose(&|name| {
                if name == 'x' {
                    x.clone()
                } else {
                    Ball::from_f64(if name == 'a' { a } else { b }).into()
                }
            })
        };
        let Some(expected) = quadrature::integral(&f, &Ball::from_f64(low), &Ball::from_f64(high))
        else {
            continue;
        };
        let at = |x: f64| format!("subs(F, a = {a}, b = {b}, x = {x})");
        let scripts = [
            format!("{} - {}", at(high), at(low)),
            format!("integrate(subs({text}, a = {a}, b = {b}), x, {low}, {high})"),
            format!("subs(integrate({text}, x, {low}, {high}), a = {a}, b = {b})"),
        ];
        // A definite integral with parameters has many cases, so one range is enough for it.
        for script in &scripts[..if checked == 0 { 3 } else { 2 }] {
            checked += 1;
            match real_value(&session.value(script).unwrap(), &format!("for {text}, {script}")) {
                Some(actual) => assert!(
                    actual.overlaps(&expected),
                    "for {text}, {script} is {actual:?}, not {expected:?}"
                ),
                None => {
                    println!("for {text}, {script} is unknown");
                    unknown += 1;
                }
            }
        }
        if checked > 2 * RANGES {
            break;
        }
    }
    [checked, unknown]
}

fn check_class(seed: u64, templates: &[&str]) {
    let (mut random, mut checked, mut unknown) = (Rng::with_seed(seed), 0, 0);
    for template in templates.iter().flat_map(|template| [template; INSTANCES]) {
        let counts = check_integrand(&instance(template, &mut random), &mut random);
        (checked, unknown) = (checked + counts[0], unknown + counts[1]);
    }
    assert!(checked >= templates.len() * INSTANCES * RANGES, "only {checked} answers were checked");
    assert!(50 * unknown <= checked, "{unknown} of {checked} answers are unknown");
}

#[test]
fn quadrature_encloses_known_integrals_and_refuses_poles() {
    let integral = |text: &str| {
        let formula = Formula::read(text);
        quadrature::integral(&|x| formula.enclose(&|_| x.clone()), &Ball::from(0), &Ball::from(1))
    };
    let quarter = integral("1/(1 + x^2)").unwrap();
    assert!(quarter.contains(&Ball::pi(64).scaled(-2)) && quarter.radius().midpoint_f64() < 1e-5);
    assert!(integral("abs(3*x - 1)*6").unwrap().contains(&Ball::from(5)));
    assert!(integral("1/(3*x - 1)").is_none() && integral("sqrt(3*x - 1)").is_none());
}

#[test]
fn rational_functions() {
    check_class(
        1,
        &[
            "(x + K)/(x^2 + K*x + a)",
            "1/((x - a)*(x + K)^N)",
            "x^N/(a*x^2 + b)",
            "(x^N + K)/(x^2 + K*x + K)^2",
            "1/((x^2 + a)*(x + K))",
            "x^N/(x^4 + K)",
            "(K*x + K)/(x^3 + K*x + K)",
            "(x^2 + K)/(x^4 + K*x^2 + K)",
        ],
    );
}

#[test]
fn exponentials_and_logarithms() {
    check_class(
        2,
        &[
            "x^N*exp(a*x + K)",
            "1/(exp(N*x) + a)",
            "x^N*log(x^2 + K)",
            "log(a*x + K)^N",
            "(1 + exp(x))/(x + K + exp(x))^N",
            "log(x)^N/(x*(log(x) + K))",
            "exp(x)*(x^N + (x - 1)^2/(x^2 + 1)^2)",
            "sinh(x)^N/cosh(x)^N",
        ],
    );
}

#[test]
fn hyperbolic_functions() {
    check_class(
        20,
        &[
            "sinh(x)^N/(cosh(x) + K)",
            "cosh(N*x)/(sinh(x)^2 + N)",
            "1/(N*sinh(x)^2 + cosh(x)^2)",
            "sinh(x)*sqrt(cosh(2*x) + N)",
        ],
    );
}

#[test]
fn symbolic_powers() {
    check_class(3, &["x^(a + K)", "x^a*log(x)^N", "x*(K*x + N)^a", "x*(x^2 + N)^a", "x^N*2^(a*x)"]);
}

#[test]
fn damped_waves() {
    check_class(
        4,
        &[
            "x^N*sin(a*x + K)",
            "exp(a*x)*cos(b*x)*x",
            "sin(a*x)*cos(K*x)^N",
            "sin(x)^N*cos(x)^N*exp(K*x)",
        ],
    );
}

#[test]
fn rational_functions_of_sine_and_cosine() {
    check_class(
        5,
        &[
            "1/(a + K*cos(x))",
            "sin(x)^N/(K + cos(x))",
            "1/(5 + K*sin(x) + cos(x))",
            "cos(x)^N/(N + 1 + sin(x))",
            "1/(N + sin(N*x)^2)",
            "tan(x)^N/(K + tan(x))",
        ],
    );
}

#[test]
fn roots_of_linear_and_quadratic_polynomials() {
    check_class(
        6,
        &[
            "x^N*sqrt(a*x + N)",
            "sqrt(x + a)/(x + K)",
            "x^N/sqrt(K*x^2 + K*x + a)",
            "sqrt(K*x^2 + K*x + N)/(x + K)",
            "1/((x^2 + N)*sqrt(K*x^2 + N))",
            "1/(K + sqrt(x^2 + K))",
            "(x + N)^(1/3)/(x + K)",
        ],
    );
}

#[test]
fn inverse_functions_and_gaussians() {
    check_class(
        7,
        &[
            "x^N*atan(a*x)",
            "x^N*asin(x/4)",
            "atan(x + K)/x^2",
            "x^N*exp(a*x^2/4 + K*x)",
            "x^N*erf(K*x)",
        ],
    );
}

#[test]
fn corners() {
    check_class(
        8,
        &[
            "x^N*abs(x - a)",
            "abs(x^2 + K*x + a)",
            "abs(x - a) + abs(x - b)*K",
            "exp(K*abs(x + K))",
            "1/(N + abs(x - a))",
            "abs(sin(N*x))*(x + K)",
            "abs(abs(x + K) - N)*cos(x)",
        ],
    );
}

#[test]
fn several_and_nested_roots() {
    check_class(
        9,
        &[
            "1/(sqrt(x^2 + N) + sqrt(x^2 + x + 4))",
            "sqrt(x + sqrt(x^2 + N))",
            "x^N/sqrt((x + K)^3*(x - 5))",
            "sqrt(x^2*(x + N) + x^2)",
            "asin(x/4)/(4 - x)^(3/2)",
        ],
    );
}

#[test]
fn roots_of_circular_functions() {
    check_class(
        10,
        &[
            "sqrt(1 + sin(N*x))",
            "sin(x)^N*sqrt(1 - cos(x))",
            "tan(x)*(N + tan(x)^2)^(1/3)",
            "sqrt(sin(2*x))/cos(x)^3",
            "cos(x)/(4 - sin(x - N)^2)^(3/2)",
        ],
    );
}

#[test]
fn pseudo_elliptic_integrals() {
    check_class(
        11,
        &[
            "(x^2 - 1)/((x^2 + 1)*sqrt(x^4 + N*x^2 + 1))",
            "(x + 1)/((x - 2)*sqrt(x^3 + 1))",
            "x/sqrt(x^4 + 10*x^2 - 96*x - 71)",
        ],
    );
}

#[test]
fn special_antiderivatives() {
    check_class(
        12,
        &[
            "exp(K*x)/(x + K)^N",
            "sin(K*x + N)/(x + K)^N",
            "x^N/log(x)",
            "log(x)^N/(x + N)",
            "x^N/(exp(x) + N)",
            "x^N*cos(K*x^2 + x)",
        ],
    );
}
