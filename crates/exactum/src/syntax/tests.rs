use super::{Action, Expr, MAX_NESTING, Node, Script};
use crate::ErrorKind;

/// The tree with every operator in brackets.
pub(super) fn shape(expr: &Expr) -> String {
    let all = |parts: &[Expr]| parts.iter().map(shape).collect::<Vec<_>>().join(", ");
    match &expr.node {
        Node::Number(value) => value.to_string(),
        Node::Name(name) => name.to_string(),
        Node::Call(name, arguments) => format!("{name}({})", all(arguments)),
        Node::Negative(operand) => format!("(-{})", shape(operand)),
        Node::Not(operand) => format!("not({})", shape(operand)),
        Node::Congruence(parts) => format!("congruent({})", all(&parts[..])),
        Node::Range(ends) => format!("range({})", all(&ends[..])),
        Node::Chain(first, rest) => rest.iter().fold(shape(first), |left, (op, right)| {
            format!("({left} {} {})", op.symbol(), shape(right))
        }),
        other => panic!("no shape for {other:?}"),
    }
}

#[test]
fn text_is_read_with_the_usual_precedence() {
    for (text, expected) in [
        ("-2^2", "(-(2 ^ 2))"),
        ("2^3^-2", "(2 ^ (3 ^ (-2)))"),
        ("3sqrt(2)^2/4", "((3 * (sqrt(2) ^ 2)) / 4)"),
        ("2πr²", "((2 * pi) * (r ^ 2))"),
        ("πλάτος − x⁻¹", "(πλάτος - (x ^ -1))"),
        ("2√2√3", "((2 * sqrt(2)) * sqrt(3))"),
        ("1\u{200b}2\u{a0}×\u{a0}1e−2", "(12 * 1/100)"),
        ("2e - 0x1.8p3 + 0b11", "(((2 * e) - 12) + 3)"),
        ("0..n-1", "range(0, (n - 1))"),
        ("x ≡ y (mod (p + 1))", "congruent(x, y, (p + 1))"),
        ("x != 2(mod(7, 3)) (mod 5)", "not(congruent(x, (2 * mod(7, 3)), 5))"),
        ("(1 + # one\r\n 2)!", "factorial((1 + 2))"),
    ] {
        let statement = Script::new(text).next().unwrap().unwrap();
        let Action::Evaluate(expr) = &*statement.action else { panic!("{text} is no expression") };
        assert_eq!(shape(expr), expected);
    }
}

#[test]
fn nesting_is_limited_and_never_overflows_the_stack() {
    for (open, close) in
        [("(", ")"), ("[", "]"), ("f(", ")"), ("-", ""), ("not ", ""), ("2^", ""), ("", "[1]")]
    {
        let nest = |n: usize| Script::new(open.repeat(n) + "x" + &close.repeat(n)).next().unwrap();
        assert!(nest(MAX_NESTING - 2).is_ok());
        assert_eq!(nest(MAX_NESTING + 1).unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn every_kind_of_line_end_counts_once() {
    let lines = Script::new("1\r\n2\r3\n\n(4\r\n); 5").map(|statement| statement.unwrap().line());
    assert_eq!(lines.collect::<Vec<_>>(), [1, 2, 3, 5, 6]);
}
