//! Arguments, formats, messages and exit statuses.

use serde_json::json;

use crate::{exactum, piped};

#[test]
fn arguments_are_statements_even_with_a_leading_minus() {
    assert_eq!(
        exactum(&["a = sqrt(2); a^2 == 2", "-1/0", "-a"]).answers(),
        "true\nuinf\n-sqrt(2)\n"
    );
    assert_eq!(exactum(&["-1/0", "--model", "affine"]).answers(), "-inf\n");
    assert_eq!(exactum(&["--latex", "sqrt(2)/3"]).answers(), "\\frac{\\sqrt{2}}{3}\n");
}

#[test]
fn json_has_one_object_for_each_answer_and_error() {
    let run =
        piped(&["--json", "--digits", "5"], "a = 2\n\nsqrt(-a)\n[1 < 2]; i < 1\n  1 + sqr(a)\n5");
    let objects = run.objects();
    assert_eq!((run.status, objects.len(), run.err.as_str()), (Some(1), 4, ""));
    assert_eq!((&objects[0]["line"], &objects[0]["kind"]), (&json!(3), &json!("number")));
    assert_eq!(objects[0]["approx"], json!({"re": "0", "im": "1.4142"}));
    assert_eq!((&objects[1]["kind"], &objects[1]["text"]), (&json!("list"), &json!("[true]")));
    assert_eq!(objects[2]["notes"].as_array().map(Vec::len), Some(1));
    let message = "there is no function `sqr`; did you mean `sqrt`?";
    let error = json!({"kind": "name", "message": message, "column": 7});
    assert_eq!(objects[3], json!({"line": 5, "kind": "error", "error": error}));
}

#[test]
fn a_script_stops_at_its_first_error_and_shows_the_place() {
    let run = piped(&[], "1\nπ + * 2\n3\n");
    assert_eq!((run.status, run.out.as_str()), (Some(1), "1\n"));
    assert_eq!(
        run.err,
        "line 2: syntax error: expected an expression, found `*`\n  π + * 2\n      ^\n"
    );
}

#[test]
fn a_trap_names_the_operation_and_its_operands() {
    let run = exactum(&["--trap", "zero-division,invalid", "2 + 3/(1 - 1)"]);
    assert!(
        run.status == Some(1) && run.err.starts_with("trap error: division by zero in 3/0\n"),
        "{run:?}"
    );
    assert!(
        exactum(&["--trap", "invalid", "1/0; sin(inf)"]).err.contains("invalid operation sin(inf)")
    );
    assert_eq!(exactum(&["--trap", "invalid", "on_invalid(0/0, 5)"]).answers(), "5\n");
}

#[test]
fn a_wrong_call_has_status_2_and_names_its_fault() {
    for (arguments, named) in [
        (&["--model", "flat", "1"][..], "flat"),
        (&["--digits", "0", "1"], "--digits"),
        (&["--time-limit", "-1", "1"], "-1"),
        (&["--trap", "overflow", "1"], "overflow"),
        (&["--jsno", "1"], "--json"),
        (&["-f", "no/such/file"], "no/such/file"),
        (&["-f", "."], "cannot read ."),
        (&["--reference", "logarithm"], "log2"),
    ] {
        let run = exactum(arguments);
        assert!(run.status == Some(2) && run.err.contains(named), "{run:?}");
    }
}

#[test]
fn help_the_man_page_and_completions_know_the_options() {
    assert!(exactum(&["--help"]).answers().starts_with("Examples:"));
    assert!(exactum(&["--man"]).answers().contains(r"\-\-each\-line"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(exactum(&["--completions", shell]).answers().contains("time-limit"));
    }
}

#[test]
fn names_that_users_chose_stay_text() {
    assert_eq!(exactum(&["--latex", "pi*a*speed^2"]).answers(), "\\pi a \\, \\mathrm{speed}^{2}\n");
    let objects = exactum(&["--json", "rate_of_change", "ρυθμός_2"]).objects();
    assert_eq!(objects[0]["latex"], r"\mathrm{rate\_of\_change}");
    assert_eq!(
        (&objects[1]["text"], &objects[1]["latex"]),
        (&json!("ρυθμός_2"), &json!(r"\text{ρυθμός\_2}"))
    );
}
