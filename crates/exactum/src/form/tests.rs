use super::{Form, Relation};

fn x() -> Form {
    Form::name("x")
}

fn x_minus(n: i64) -> Form {
    Form::Sum(vec![x(), Form::integer(-n)])
}

#[test]
fn brackets_stand_where_the_tree_needs_them() {
    let half = || Form::quotient(Form::integer(-1), Form::integer(2));
    let twice = |sign: i64| Form::Product(vec![Form::integer(2 * sign), x()]);
    for (form, text, latex) in [
        (Form::power(half(), half()), "(-1/2)^(-1/2)", r"\left(-\frac{1}{2}\right)^{-\frac{1}{2}}"),
        (Form::quotient(x_minus(1), twice(1)), "(x - 1)/(2*x)", r"\frac{x - 1}{2 x}"),
        (Form::Sum(vec![x(), twice(-1), half()]), "x - 2*x - 1/2", r"x - 2 x - \frac{1}{2}"),
        (Form::negative(x_minus(1)), "-(x - 1)", r"-\left(x - 1\right)"),
        (Form::negative(twice(-1)), "-(-2*x)", r"-\left(-2 x\right)"),
        (Form::Product(vec![x(), Form::integer(3)]), "x*3", r"x \cdot 3"),
        (Form::power(Form::call("exp", [x()]), x()), "exp(x)^x", r"\left(e^{x}\right)^{x}"),
        (Form::name("my_name"), "my_name", r"\mathrm{my\_name}"),
    ] {
        assert_eq!((&*form.text(), &*form.latex()), (text, latex));
    }
}

#[test]
fn cases_and_matrices_are_laid_out_in_rows() {
    let positive = Form::comparison(x(), Relation::Greater, Form::integer(0));
    let cases = Form::Cases(vec![(positive, x()), (Form::name("else"), x_minus(1))]);
    assert_eq!(cases.text(), "cases(x > 0: x, else: x - 1)");
    assert_eq!(cases.rows(80), "cases(\n  x > 0: x,\n  else:  x - 1\n)");
    let matrix = Form::Matrix(vec![vec![x(), x()], vec![x_minus(1), x()]]);
    assert_eq!(matrix.text(), "matrix([[x, x], [x - 1, x]])");
    assert_eq!(matrix.rows(80), "matrix([[    x, x],\n        [x - 1, x]])");
    assert_eq!(matrix.rows(16), "matrix([\n  [    x, x],\n  [x - 1, x]\n])");
    assert_eq!(cases.rows(12), "cases(\n  x > 0:\n      x,\n  else:\n      x - 1\n)");
}

#[test]
fn a_deep_tree_is_printed_and_dropped() {
    let form = (0..100_000).fold(x(), |inner, _| Form::call("f", [inner]));
    assert_eq!(form.text().len(), 300_001);
    assert!(form.latex().ends_with(r"\right)"));
    form.discard();
}
