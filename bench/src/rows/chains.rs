//! Deep chains of quotients, as Newton's method, continued fractions and geometric constructions
//! make them, and the huge radical of the Calcium paper.

use std::path::PathBuf;
use std::process::Command;

use exactum::Number;
use exactum_flint::peer::Ca;

use crate::formula::{evaluate, evaluate_with};
use crate::row::{Goal, Row, Side, beside_ca};
use crate::system::Exact;

/// Assignments `name = formula`, each done so many times, and then an equation that holds.
type Chain = (&'static [(&'static str, usize)], &'static str);

const CHAINS: &[(&str, Chain)] = &[
    (
        "Newton from a nested radical",
        (
            &[("a = sqrt(5+sqrt(7))", 1), ("t = a", 1), ("t = (t+3/t)/2", 9)],
            "(t-sqrt(3))/(t+sqrt(3)) == ((a-sqrt(3))/(a+sqrt(3)))^512",
        ),
    ),
    (
        "Moebius map in pi and e",
        (&[("t = pi", 1), ("t = (t*e+1)/(t+e)", 50), ("t = (1-t*e)/(t-e)", 50)], "t == pi"),
    ),
    (
        "Moebius map in pi and e, twice as deep",
        (&[("t = pi", 1), ("t = (t*e+1)/(t+e)", 100), ("t = (1-t*e)/(t-e)", 100)], "t == pi"),
    ),
    (
        "Moebius map in degree 12",
        (
            &[
                ("a = sqrt(2+sqrt(3))", 1),
                ("b = 2^(1/3)", 1),
                ("t = a", 1),
                ("t = (t*a+b)/(t+b*a)", 60),
                ("t = (b-t*b*a)/(t-a)", 60),
            ],
            "t == a",
        ),
    ),
    (
        "Moebius map in pi and a radical",
        (
            &[
                ("a = sqrt(1+sqrt(2))", 1),
                ("t = a", 1),
                ("t = (t*pi+a)/(t+1)", 20),
                ("t = (a-t)/(t-pi)", 20),
            ],
            "t == a",
        ),
    ),
    (
        "translations of the disc",
        (
            &[
                ("a = sqrt(1+sqrt(2))", 1),
                ("z = (a+i)/(3-i*a)", 1),
                ("t = z", 1),
                ("t = (t+z)/(1+conj(z)*t)", 40),
                ("t = (t-z)/(1-conj(z)*t)", 40),
            ],
            "t == z",
        ),
    ),
    (
        "sums of tangents",
        (&[("t = tan(1)", 1), ("u = t", 1), ("u = (u+t)/(1-u*t)", 79)], "u == tan(80)"),
    ),
    (
        "continued fraction of radicals",
        (
            &[
                ("s = sqrt(3+sqrt(2))", 1),
                ("t = sqrt(5)", 1),
                ("t = s+1/t", 100),
                ("t = 1/(t-s)", 100),
            ],
            "t == sqrt(5)",
        ),
    ),
];

fn holds<T: Exact>(&(steps, equation): &Chain) -> Option<bool> {
    let mut values: Vec<(&str, T)> = Vec::new();
    for (step, times) in steps {
        let (name, formula) = step.split_once(" = ")?;
        for _ in 0..*times {
            let value = evaluate_with(formula, &values)?;
            values.retain(|(known, _)| *known != name);
            values.push((name, value));
        }
    }
    let (left, right) = equation.split_once("==")?;
    evaluate_with(left, &values)?.equals(&evaluate_with(right, &values)?)
}

pub fn rows() -> Vec<Row> {
    let row = |&(name, chain): &(&str, Chain)| {
        beside_ca!(name, holds, chain)
            .expecting(true)
            .within([Goal::Mebibytes(200.0)])
            .long_if(true)
    };
    CHAINS.iter().map(row).collect()
}

/// The two formulas of FLINT's `examples/huge_expr.c`, from the source that `flint3-sys` ships.
fn huge_formulas() -> Option<[String; 2]> {
    let metadata = Command::new(env!("CARGO"))
        .args(["metadata", "--format-version=1", "--offline", "--filter-platform=host-tuple"])
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .output()
        .ok()?;
    let metadata: serde_json::Value = serde_json::from_slice(&metadata.stdout).ok()?;
    let package = metadata["packages"].as_array()?.iter().find(|p| p["name"] == "flint3-sys")?;
    let manifest = PathBuf::from(package["manifest_path"].as_str()?);
    let source =
        std::fs::read_to_string(manifest.with_file_name("flint/examples/huge_expr.c")).ok()?;
    let formula = |name: &str| {
        let (literals, _) = source.split_once(name)?.1.split_once(';')?;
        Some(literals.split('"').skip(1).step_by(2).collect())
    };
    Some([formula("EXPR_N =")?, formula("EXPR_M =")?])
}

fn huge_equation<T: Exact>(formulas: &Option<[String; 2]>) -> Option<bool> {
    let [n, m] = formulas.as_ref()?;
    let (n, m): (T, T) = (evaluate(n)?, evaluate(m)?);
    evaluate_with("-(1 - abs(m)^2)^2", &[("m", m)])?.equals(&n)
}

/// Calcium gets the degree limit that the example gives it.
pub fn huge_rows() -> Vec<Row> {
    let peer = Side::new("ca", huge_formulas, |formulas| {
        exactum_flint::peer::set_degree_limit(10_000);
        huge_equation::<Ca>(formulas)
    });
    let ours = Side::new("exactum", huge_formulas, |formulas| huge_equation::<Number>(formulas));
    let row = Row::new("the radical of 7,000 operations", ours).beside(peer);
    vec![row.expecting(true).within([Goal::TimeRatio(1.0 / 3.0)]).long_if(true)]
}
