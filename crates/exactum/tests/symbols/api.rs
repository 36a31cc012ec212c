//! The types for programs in Rust.

use exactum::{Assumptions, Condition, ErrorKind, Expression, Number, Result, Session, Truth};

#[test]
fn values_can_be_shared_between_threads() {
    fn is_shareable<T: Send + Sync + Clone>() {}
    is_shareable::<(Expression, Condition, Assumptions)>();
    let x = Expression::symbol("x").unwrap();
    let text = std::thread::spawn(move || x.abs().split().unwrap().to_string());
    assert_eq!(text.join().unwrap(), "cases(x >= 0: x, x < 0: -x)");
}

#[test]
fn only_a_free_name_makes_a_symbol() {
    for name in ["", "pi", "x y", "2x", "ans", "and", "x; y"] {
        assert_eq!(Expression::symbol(name).unwrap_err().kind(), ErrorKind::Name, "{name}");
    }
}

#[test]
fn cases_take_the_first_arm_that_holds() -> Result<()> {
    let (x, zero) = (Expression::symbol("x")?, Expression::from(0));
    let ramp = Expression::cases(&[(x.less(&zero), zero.clone()), (true.into(), &x * &x)]);
    let arms: Vec<_> =
        ramp.arms().iter().map(|(guard, value)| format!("{guard}: {value}")).collect();
    assert_eq!(arms, ["x < 0: 0", "x >= 0: x^2"]);
    let slope = (&x + &x).max(&zero);
    assert_eq!(Assumptions::new().equivalent(&ramp.derivative(&x)?, &slope), Truth::True);
    assert_eq!(ramp.derivative(&zero).unwrap_err().kind(), ErrorKind::Domain);
    Ok(())
}

#[test]
fn an_integer_symbol_takes_only_integers() -> Result<()> {
    let (n, mut known) = (Expression::integer_symbol("n")?, Assumptions::new());
    known.assume(&n.congruent(&1.into(), &2.into())?)?;
    let (residue, modulus) = known.deduce(&(&n * &n))?.unwrap();
    assert_eq!(format!("{residue} {modulus}"), "1 8");
    assert_eq!(known.residues(&n, &4.into())?.len(), 2);
    let between = n.greater(&1.into()) & n.less(&4.into());
    assert_eq!(known.witness(&between)?.unwrap()["n"].to_string(), "3");
    assert!(n.substitute(&[(&n, Number::fraction(1, 2)?.into())]).is_err());
    assert!(n.congruent(&n, &0.into()).is_err());
    Ok(())
}

#[test]
fn values_pass_to_and_from_a_session() -> Result<()> {
    let mut session = Session::new();
    session.assign("t", Expression::symbol("x")?.abs().into())?;
    let condition = session.value("t < 1")?.value().condition().unwrap();
    assert_eq!((!condition).to_string(), "x <= -1 or x >= 1");
    assert!(session.value("[t]")?.value().expression().is_none());
    Ok(())
}
