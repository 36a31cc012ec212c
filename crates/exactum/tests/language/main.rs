//! Tests of the language through the public API.

mod cases;
mod equations;
mod errors;
mod layout;
mod models;
mod numbers;
mod rows;
mod sizes;
mod threads;

use exactum::Session;

/// The last answer of a script, or `error` and the kind of its error.
fn outcome(session: &mut Session, script: &str) -> String {
    match session.value(script) {
        Ok(answer) => answer.text(),
        Err(error) => format!("error {:?}", error.kind()).to_lowercase(),
    }
}

fn answer(script: &str) -> String {
    outcome(&mut Session::new(), script)
}
