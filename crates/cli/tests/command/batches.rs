//! `--each-line`.

use crate::{exactum, piped};

#[test]
fn answers_keep_the_order_of_the_lines() {
    let lines: String = (0..40_000u64)
        .map(|n| format!("a = {n}; a; a^2 + sum(0, k, 1, {})\n", n % 7 * 5))
        .collect();
    let squares: String = (0..40_000u64).map(|n| format!("{}\n", n * n)).collect();
    assert!(piped(&["--each-line", "--jobs", "3"], lines).answers() == squares);
}

#[test]
fn a_line_shares_nothing_and_a_failure_costs_only_its_line() {
    let run =
        piped(&["--each-line", "--json"], "a = 1; model(affine); a/0\n(1 +\n\n# nothing\na\n1/0\n");
    let objects = run.objects();
    let seen: Vec<_> = objects
        .iter()
        .map(|object| (object["line"].as_u64().unwrap(), object["text"].as_str()))
        .collect();
    assert_eq!(seen, [(1, Some("inf")), (2, None), (5, Some("a")), (6, Some("uinf"))]);
    assert_eq!(run.status, Some(1));
}

/// Atoms and sets of roots are shared by all the threads of a process, so these lines meet.
#[test]
fn no_answer_depends_on_the_lines_before_it() {
    let lines = [
        "roots(x^3 - x + exp(2*pi*i/3) + exp(4*pi*i/3))",
        "roots(x^3 - x - 1)",
        "rewrite(root(x^3 - x - sin(1)^2 - cos(1)^2, 1), exponential)",
        "solve(x^3 - x - 1 == 0, x)",
        "approx(root(x^3 - x - 1, 1), 200)",
        "sqrt(5 + 2*sqrt(6)) - sqrt(2)",
        "log(sqrt(2) + sqrt(3))/log(5 + 2*sqrt(6))",
        "solve(cos(x) == x, x)",
        "root_between(2*x - 2*cos(x), x, 1/2, 3/4)",
        "bessel_j(2, 1/5) - bessel_j(-2, -1/5)",
        "[integrate(sin(sin(t)), t, 0, 1), approx(integrate(sin(sin(x)), x, 0, 1), 40)]",
        "eigenvalues(matrix([[0, 1, 0], [0, 0, 1], [1, 1, 0]]))",
    ];
    let alone = lines.map(|line| exactum(&[line]).answers());
    for stride in [1, 5, 7, 11] {
        let order: Vec<usize> = (0..120).map(|k| (k * stride + k / 12) % lines.len()).collect();
        let batch: String = order.iter().map(|k| format!("{}\n", lines[*k])).collect();
        let expected: String = order.iter().map(|k| alone[*k].as_str()).collect();
        assert_eq!(piped(&["--each-line", "--jobs", "4"], batch).answers(), expected);
    }
}
