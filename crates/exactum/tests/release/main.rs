//! A program, a script and printed answers as release 060f415 took and gave them. These files stand
//! for what users keep, so they are never adapted: if one fails, the library is at fault.

mod signatures;

use std::time::Duration;

use exactum::{
    Assumptions, Error, ErrorKind, Expression, ExtendedRational, Interval, Kind, Limits, Matrix,
    Model, Number, Part, Polynomial, Script, Session, Side, Solutions, SymbolicMatrix, Truth,
    Value,
};

#[test]
fn the_script_runs() -> Result<(), Error> {
    let answers = Session::new().evaluate(include_str!("script.ex"))?;
    assert_eq!(answers.len(), 24);
    assert!(answers.iter().all(|answer| answer.truth() == Some(Truth::True)));
    Ok(())
}

#[test]
fn printed_answers_read_as_the_values_that_they_were() -> Result<(), Error> {
    for line in include_str!("answers.tsv").lines() {
        let (script, printed) = line.split_once('\t').unwrap();
        let mut session = Session::new();
        let is_same = session.value(script)?.text() == printed
            || session.value(&format!("equivalent(ans, {printed})"))?.text() == "true";
        assert!(is_same, "{line}");
    }
    Ok(())
}

#[test]
fn numbers_and_algebra() -> Result<(), Error> {
    let root = Number::from(2).sqrt()?;
    assert_eq!((&root * &root - Number::from(2)).recip().unwrap_err().kind(), ErrorKind::Singular);
    assert_eq!(root.approx(10)?.to_string(), "1.414213562");
    let matrix = Matrix::from_rows(&[[0.into(), 2.into()], [1.into(), Number::zero()]])?;
    let square = Polynomial::new(vec![(-2).into(), 0.into(), 1.into()]);
    assert!(matrix.characteristic_polynomial()?.equals(&square).is_true());
    assert!(matrix.eigenvalues()?[1].0.equals(&root).is_true());
    assert!(ExtendedRational::new(1, 0).is_infinite());
    let unit = Interval::new(0, 1)?;
    let copy = Value::restore(&Value::from(unit.clone()).store())?.interval().unwrap();
    assert!((unit - copy).equivalent(&Interval::point(0)?).is_true());
    Ok(())
}

#[test]
fn symbols_and_calculus() -> Result<(), Error> {
    let (x, a, one) = (Expression::symbol("x")?, Expression::symbol("a")?, Expression::from(1));
    let mut known = Assumptions::new();
    known.assume(&a.greater(&one))?;
    let decay = (-(&a * &x)).exp();
    let area = decay.integral(&x, Some(&0.into()), None)?;
    assert!(known.equivalent(&area, &(&one / &a)).is_true());
    let limit = decay.limit(&x, &Expression::infinity(), Side::Both)?;
    assert!(known.equivalent(&limit, &0.into()).is_true());
    let cases = known.solve(&(&a * &x).equals(&a), &x)?;
    assert!(matches!(&cases[..], [(_, Solutions::Finite(points))] if points.len() == 1));
    let matrix = SymbolicMatrix::from_rows(&[[a.clone(), one.clone()], [one.clone(), a.clone()]])?;
    assert!(known.equivalent(&matrix.rank()?, &2.into()).is_true());
    // These two enums are exhaustive, so they may not grow.
    let side = |side| match side {
        Side::Left => -1,
        Side::Both => 0,
        Side::Right => 1,
    };
    let truth = |truth| match truth {
        Truth::False => -1,
        Truth::Unknown => 0,
        Truth::True => 1,
    };
    assert_eq!(side(Side::default()), truth(known.decide(&x.less(&a))));
    Ok(())
}

#[test]
fn sessions_and_limits() -> Result<(), Error> {
    let mut session = Session::new();
    session.set_model(Model::Affine);
    assert_eq!(session.value("-1/0")?.kind(), Kind::Special);
    assert!(session.flags().zero_division);
    assert_eq!(session.value("1 + sqr(2)").unwrap_err().span(), Some(4..10));
    let formula = Script::new("sqrt(a)").next().unwrap()?;
    let value = session.compute(&formula, &[("a", Number::from(8).into())])?.unwrap();
    let lisp = session.answer(&value)?.fold(|part: Part<String>| match part {
        Part::Call(head, operands) => format!("({head} {})", operands.join(" ")),
        Part::Numeral(text) | Part::Name(text) => text.into(),
    });
    assert_eq!(lisp, "(* 2 (sqrt 2))");
    let mut limits = Limits::default();
    (limits.time, limits.precision, limits.memory) = (Some(Duration::from_secs(60)), 256, None);
    limits.canceller.cancel();
    *session.limits_mut() = limits;
    assert_eq!(session.value("sum(k, k, 1, 10^6)").unwrap_err().kind(), ErrorKind::Cancelled);
    Ok(())
}
