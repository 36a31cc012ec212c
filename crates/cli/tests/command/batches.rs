//! `--each-line`.

use crate::piped;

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
