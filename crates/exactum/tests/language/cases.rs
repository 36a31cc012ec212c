//! Tables of scripts and answers.
//!
//! Every file in tests/cases is run. A line is a script, a tab, and its last answer or `error KIND`;
//! ` | ` separates answers that are equally right.

use exactum::{Builtin, Kind, Session};

use crate::{answer, outcome};

/// What is wrong with the answer to a script, or with reading that answer back.
fn fault(script: &str, expected: &str) -> Option<String> {
    let mut session = Session::new();
    let actual = outcome(&mut session, script);
    if !expected.split(" | ").any(|choice| choice == actual) {
        return Some(format!("{script}\n  expected {expected}\n  got      {actual}\n"));
    }
    let last = session.value("ans").ok().filter(|_| !actual.starts_with("error"))?;
    // Assumptions and declared functions are part of what a text with symbols means.
    let has_symbols = matches!(last.kind(), Kind::Expression | Kind::Condition | Kind::Cases);
    let mut reader = if has_symbols { session.clone() } else { Session::new() };
    reader.set_model(session.model());
    reader.assign("original", last.value()).unwrap();
    let reads_back = match last.kind() {
        Kind::Number => outcome(&mut reader, &format!("original == {actual}")) == "true",
        Kind::Special | Kind::Truth => outcome(&mut reader, &actual) == actual,
        _ if has_symbols && !actual.contains("unknown") => {
            outcome(&mut reader, &format!("equivalent(original, {actual})")) == "true"
        }
        _ => true,
    };
    (!reads_back).then(|| format!("{script}\n  {actual} does not read back\n"))
}

#[test]
fn every_case_gives_its_answer_and_reads_back() {
    let (mut count, mut faults) = (0, String::new());
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap() {
        let table = std::fs::read_to_string(entry.unwrap().path()).unwrap();
        for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let (script, expected) = line.split_once('\t').unwrap();
            faults.extend(fault(script, expected));
            count += 1;
        }
    }
    assert!(faults.is_empty() && count > 100, "of {count} cases:\n{faults}");
}

#[test]
fn the_example_of_every_builtin_holds() {
    let faults: String = Builtin::all()
        .filter_map(|builtin| fault(builtin.example().0, builtin.example().1))
        .collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn no_two_builtins_share_a_spelling() {
    for builtin in Builtin::all() {
        for spelling in builtin.spellings() {
            assert!(std::ptr::eq(Builtin::find(spelling).unwrap(), builtin), "{spelling}");
        }
    }
}

#[test]
fn every_builtin_takes_every_kind_of_argument_without_a_panic() {
    let values = "0;-1;1/2;1 + i;inf;uinf;undefined;unknown;true;less;[];[1, 2];x;x > 0;interval(-1, 2);matrix([[1, 2], [2, 4]])";
    let values: Vec<&str> = values.split(';').collect();
    let mut random = fastrand::Rng::with_seed(8);
    for builtin in Builtin::all() {
        for _ in 0..150 {
            let most = builtin.usage().split(',').count();
            let count = if random.u8(..4) == 0 { random.usize(..=most + 1) } else { most };
            let arguments: Vec<&str> =
                (0..count).map(|_| values[random.usize(..values.len())]).collect();
            let call = format!("{}({})", builtin.name(), arguments.join(", "));
            let result = std::panic::catch_unwind(|| answer(&call))
                .unwrap_or_else(|_| panic!("{call} panics"));
            assert!(
                !["error singular", "error undecided", "error syntax"].contains(&&*result),
                "{call}: {result}"
            );
        }
    }
}
