//! Answers as a terminal shows them.

use exactum::Session;

#[test]
fn rows_fit_the_width_and_read_back() {
    for script in [
        "[k! for k in 1..18]",
        "exp(matrix([[1, 2], [3, 4]]))",
        "jordan_form(matrix([[a, 1], [0, b]]))",
        "inverse(matrix([[1/(j + k) for j in 1..7] for k in 1..7]))",
        "solve(a*x^2 + b*x + c == 0, x)",
    ] {
        let mut session = Session::new();
        let answer = session.value(script).unwrap();
        for width in [60, 80, 200] {
            let rows = answer.rows_within(width);
            assert!(rows.lines().all(|line| line.len() <= width), "at {width}:\n{rows}");
            let squeezed = |text: &str| text.split_whitespace().collect::<String>();
            assert_eq!(squeezed(&rows), squeezed(&answer.text()));
            assert_eq!(session.value(&rows).unwrap().kind(), answer.kind());
        }
    }
}
