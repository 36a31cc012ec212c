//! Marking, and the LaTeX that it reads.

mod hostile;
mod random;
mod reading_back;

use exactum::{Marker, Verdict};

/// A busy machine must not change a verdict.
fn patient() -> Marker {
    let mut marker = Marker::new();
    marker.limits_mut().time = None;
    marker
}

fn with_option(marker: Marker, option: &str) -> Marker {
    match option.split_once('=').unwrap_or((option, "")) {
        ("assume", condition) => marker.assume(condition).unwrap(),
        ("digits", digits) => marker.digits(digits.parse().unwrap()).unwrap(),
        ("tolerance", share) => marker.tolerance(share.parse().unwrap()).unwrap(),
        ("decimal-comma", _) => marker.decimal_comma(true),
        ("extract", _) => marker.extract(true),
        ("same-domain", _) => marker.same_domain(true),
        ("up-to-constant", _) => marker.up_to_constant(true),
        _ => panic!("there is no option {option}"),
    }
}

#[test]
fn each_pair_gets_its_verdict_in_either_order() {
    let (mut count, mut faults) = (0, String::new());
    for line in include_str!("pairs.tsv").lines().filter(|line| !line.starts_with('#')) {
        let cells: Vec<&str> = line.split('\t').collect();
        let marker =
            cells[3..].iter().fold(patient(), |marker, option| with_option(marker, option));
        // Nearness is measured from the reference.
        let is_symmetric = !line.contains("tolerance=") && !line.contains("digits=");
        for (reference, answer) in [(0, 1), (1, 0)].into_iter().take(1 + usize::from(is_symmetric))
        {
            let mark = marker.mark(cells[reference], cells[answer]);
            count += 1;
            if mark.verdict().to_string() != cells[2] || mark.reason().is_empty() {
                faults += &format!("{} against {}: {mark}\n", cells[answer], cells[reference]);
            }
        }
    }
    assert!(faults.is_empty() && count > 400, "{faults}");
}

#[test]
fn reasons_name_the_reading_the_domain_and_the_place() {
    for (reference, answer, part) in [
        (r"15\%", "15", "`%` as a unit"),
        (r"30^\circ", r"\frac\pi6", "degrees in radians"),
        ("100,200", "200, 100", "commas between entries"),
        ("1 < x < 2", "(1, 2)", "as an interval"),
        (r"\frac{x^2-9}{x-3}", "x+3", "at x = 3 only the answer"),
        ("x > 2", r"x \ge 2", "only the answer includes x = 2"),
        ("1", r"√2 + \foo", "the answer cannot be read at column 6"),
    ] {
        let mark = patient().mark(reference, answer);
        assert!(mark.reason().contains(part), "{mark}");
    }
}

#[test]
fn only_a_proved_verdict_is_a_truth() {
    let truth = |answer| bool::try_from(&exactum::mark("2", answer)).map_err(|error| error.kind());
    assert_eq!([truth("1+1"), truth("3")], [Ok(true), Ok(false)]);
    assert_eq!(truth("1+"), Err(exactum::ErrorKind::Undecided));
    assert_eq!(exactum::mark("2", "1+").verdict(), Verdict::Unreadable);
}

#[test]
fn options_that_make_no_sense_are_refused() {
    assert!(Marker::new().tolerance(-1.0).is_err() && Marker::new().tolerance(f64::NAN).is_err());
    assert!(Marker::new().digits(0).is_err() && Marker::new().assume("x + 1").is_err());
    assert!(patient().assume("x > 1").unwrap().assume("x < 0").is_err());
}
