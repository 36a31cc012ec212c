use super::formula;
use crate::ErrorKind;
use crate::syntax::tests::shape;

#[test]
fn formulas_are_read_as_people_mean_them() {
    for (text, expected) in [
        (r"-\frac12x^2y", "(-(((1 / 2) * (x ^ 2)) * y))"),
        (r"\sin 2x\cos^2 x", "(sin((2 * x)) * (cos(x) ^ 2))"),
        (r"\sin^{-1} x + \log_2(y)^3", "(asin(x) + (log(y, 2) ^ 3))"),
        (r"2\frac34 + 15\%", "((2 + (3 / 4)) + (15 * 1/100))"),
        (r"0.1\overline{6} \cdot 1{,}000", "(1/6 * 1000)"),
        (r"\sqrt[3]{x}\sqrt2", "(real_root(x, 3) * sqrt(2))"),
        (r"E_{k} I \mathrm{rate}\,\alpha_1", "(((E_k * I_) * rate) * alpha_1)"),
        (r"\gcd(12,345)", "gcd(12, 345)"),
        (r"\sum_{i=1}^n 2i + 1", "(sum((2 * i), i, 1, n) + 1)"),
        (r"2*sqrt(3)e^x", "((2 * sqrt(3)) * exp(x))"),
    ] {
        assert_eq!(shape(&formula(text).unwrap()), expected);
    }
}

#[test]
fn what_is_not_read_is_an_error_at_its_place() {
    for (text, place) in [
        (r"1 + \foo x", r"\foo"),
        (r"\frac{1}{2", "{"),
        ("1/2x", "x"),
        ("1 2", "2"),
        (r"1, 2, \dots", r"\dots"),
        (r"x \approx 3", r"\approx"),
        ("(1, 2) + 3", "+"),
        ("2(1, 2)", "(1, 2)"),
        (r"\begin{pmatrix} 1 & 2 \\ 3 \end{pmatrix}", "3"),
    ] {
        let error = formula(text).unwrap_err();
        assert_eq!(
            (error.kind(), &text[error.span().unwrap()]),
            (ErrorKind::Syntax, place),
            "{text}"
        );
    }
}
