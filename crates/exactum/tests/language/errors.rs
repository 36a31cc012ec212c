//! What bad programs are told.

use exactum::Session;

const BAD_PROGRAMS: &[&str] = &[
    "1 +",
    "(1 + 2",
    "1 + 2)",
    "[1, 2",
    "1/2x",
    "2^3x",
    "√x^2",
    "1,5 + 1",
    "1 000",
    "sin 2",
    "1.2.3",
    "1__0",
    "0b12",
    "5 % 2",
    "7 mod 2",
    "1 =< 2",
    "3!!",
    "|x|",
    "90°",
    "x := 1",
    "1 if true",
    "1 < 2 (mod 3)",
    "f(x, x) = 1",
    "sqr(2)",
    "sin^2(1)",
    "-cos²(1)",
    "Sqrt[2]",
    "simplify(2)",
    "N(pi)",
    "pow(2, 3)",
    "round(pi, 2)",
    "a = 2; a(3)",
    "pi = 3",
    "sin(t) = 1/2",
    "ans",
    "sqrt(1, 2)",
    "log()",
    "[1, 2][3]",
    "[1, 2] + true",
    "gcd(pi, 2)",
    "1..1/2",
    "not 3",
    "float(1, sideways)",
    "model(flat)",
    "sum(k, 2, 1, 3)",
    "f(x) = x[2]; f([1])",
    "f(x) = x; f(1, 2)",
    "require(pi == 22/7)",
    "f(n) = f(n + 1); f(0)",
    "1..10^12",
    "approx(pi, 10^12)",
];

#[test]
fn each_error_names_its_cause_and_place() {
    let describe = |program: &&str| {
        let error = Session::new().evaluate(program).expect_err(program);
        let span = error.span().unwrap();
        let (indent, width) =
            (program[..span.start].chars().count(), program[span].chars().count());
        format!(
            "{program}\n{}{} {:?}: {error}\n",
            " ".repeat(indent),
            "^".repeat(width.max(1)),
            error.kind()
        )
    };
    insta::assert_snapshot!("bad_programs", BAD_PROGRAMS.iter().map(describe).collect::<String>());
}

#[test]
fn a_statement_that_fails_changes_nothing() {
    let mut session = Session::new();
    session.evaluate("a = 1; a = [1/0, model(affine)]").unwrap_err();
    assert_eq!(crate::outcome(&mut session, "[a, flags(), -1/0]"), "[1, [], uinf]");
}
