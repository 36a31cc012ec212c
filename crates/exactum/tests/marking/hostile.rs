//! Answers that are huge, broken or random.

use std::time::Duration;

use exactum::{Marker, Script, Verdict};
use fastrand::Rng;

fn hasty() -> Marker {
    let mut marker = Marker::new();
    marker.limits_mut().time = Some(Duration::from_millis(200));
    marker
}

#[test]
fn huge_answers_end_and_are_not_equal() {
    let mut answers: Vec<String> =
        ["9^{9^{9^9}}", "(10^{10})!", "1e999999999999", r"\sum_{k=1}^{10^{12}} \sin(k^2)"]
            .map(String::from)
            .into();
    for piece in [
        "{", "(", r"\sqrt", r"\frac1", "2^", "|", r"\{", r"\sin", r"\lnot ", r"\int", "f(x)=",
        r"\$", r"\pm1", "√", "word ",
    ] {
        answers.push(piece.repeat(10_000) + "7");
    }
    for piece in ["!", "^2", r"\bmod 9", r"\cup \{7\}", ",7", "+x", "=7", r"\text{ m }"] {
        answers.push(format!("7{}", piece.repeat(10_000)));
    }
    answers.push(r"\{\pm 1, \pm{".repeat(60) + "7" + &r"}\}".repeat(60));
    answers.push("{".repeat(10_000) + "7" + &"}".repeat(10_000));
    answers.push("9".repeat(1 << 20));
    for answer in answers {
        assert_ne!(hasty().mark("1", &answer).verdict(), Verdict::Equal, "{:.40}", answer);
    }
}

#[test]
fn random_text_never_panics_and_errors_lie_in_it() {
    let table = include_str!("pairs.tsv").lines().filter(|line| !line.starts_with('#'));
    let texts: Vec<Vec<char>> =
        table.flat_map(|line| line.split('\t').take(2)).map(|x| x.chars().collect()).collect();
    let mut rng = Rng::with_seed(19);
    let mut spliced = || -> String {
        let [a, b] = [(); 2].map(|()| &texts[rng.usize(..texts.len())]);
        let (cut, from) = (rng.usize(..=a.len()), rng.usize(..=b.len()));
        let (to, resumed) = (rng.usize(from..=b.len()), rng.usize(cut..=a.len()));
        [&a[..cut], &b[from..to], &a[resumed..]].concat().into_iter().collect()
    };
    let mut read = 0;
    for _ in 0..5_000 {
        let (reference, answer) = (spliced(), spliced());
        if let Some(Err(error)) = Script::from_latex(&*answer).next() {
            assert!(answer.get(error.span().unwrap()).is_some(), "{answer}");
        }
        read += usize::from(hasty().mark(&reference, &answer).verdict() != Verdict::Unreadable);
    }
    assert!(read > 300, "only {read} pairs were read");
}
