//! Any script ends in answers or an error of the language, and what it prints reads back.
#![no_main]

mod grammar;

use std::time::{Duration, Instant};

use exactum::{Answer, ErrorKind, Kind, Script, Session, Truth};
use libfuzzer_sys::Corpus;

/// Most scripts need a tenth of this. A longer limit is spent on the few that would never finish.
const TIME: Duration = Duration::from_millis(4);

fn session() -> Session {
    let mut session = Session::new();
    let limits = session.limits_mut();
    limits.time = Some(TIME);
    limits.memory = Some(1 << 30);
    limits.precision = 512;
    limits.punctual = true;
    session
}

fn check_reading_back(answer: &Answer, writer: &Session) {
    let text = answer.text();
    if text.len() > 10_000 {
        return;
    }
    assert!(Script::new(&*text).all(|statement| statement.is_ok()), "{text} does not parse");
    let mut reader = session();
    reader.set_model(writer.model());
    if let (Some(number), Ok(copy)) = (answer.number(), reader.value(&text)) {
        assert!(matches!(copy.kind(), Kind::Number | Kind::Unknown), "{text} reads back as {copy}");
        let equal = copy.number().map(|copy| reader.limits().run(|| copy.equals(&number)));
        assert!(equal != Some(Ok(Truth::False)), "{text} reads back as {copy}");
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| -> Corpus {
    // Most changes to a text break its syntax, so other bytes are read as choices in a grammar.
    let text = std::str::from_utf8(bytes).map_or_else(|_| grammar::script(bytes), String::from);
    if std::env::var_os("SHOW_SCRIPT").is_some() {
        eprintln!("{text}");
    }
    let (mut session, start) = (session(), Instant::now());
    for statement in Script::new(text).flatten().take(8).take_while(|_| start.elapsed() < TIME) {
        match session.execute(&statement) {
            Ok(Some(answer)) => {
                drop((answer.latex(), answer.rows(), answer.approx(10)));
                check_reading_back(&answer, &session);
            }
            Ok(None) => {}
            Err(error) => {
                let kinds = [ErrorKind::Name, ErrorKind::Domain, ErrorKind::Trap, ErrorKind::Limit];
                assert!(kinds.contains(&error.kind()) && error.span().is_some(), "{error:?}");
            }
        }
    }
    // What a slow script covers depends on where it was stopped, so it would always look new.
    if start.elapsed() < TIME { Corpus::Keep } else { Corpus::Reject }
});
