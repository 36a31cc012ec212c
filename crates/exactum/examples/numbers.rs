//! Exact numbers from Rust: `cargo run --release -p exactum --example numbers`.

use std::time::Duration;

use exactum::{Limits, Number, Session, Truth};

fn main() -> exactum::Result<()> {
    let sqrt = |n: i64| Number::from(n).sqrt();

    let ratio = ((sqrt(2)? + sqrt(3)?).log()? / (Number::from(5) + sqrt(24)?).log()?)?;
    assert_eq!(ratio.equals(&Number::fraction(1, 2)?), Truth::True);
    println!("the ratio is {ratio}");

    let almost = (Number::pi() * sqrt(163)?).exp()?;
    assert_eq!(almost.is_integer(), Truth::False);
    println!("{almost} is about {}", almost.approx(32)?);

    // What no theorem settles is a value too.
    let mut limits = Limits::default();
    limits.time = Some(Duration::from_secs(5));
    let verdict = limits.run(|| (Number::e() + Number::pi()).is_rational())?;
    println!("is e + pi rational? {verdict}");

    println!("{}", Session::new().value("sqrt(5 + 2*sqrt(6))")?);
    Ok(())
}
