//! Numbers that many threads use, refine and drop at once.

use std::sync::Barrier;
use std::time::Duration;

use exactum::{Number, Session};

use crate::{answer, outcome};

const THREADS: usize = 6;

/// What is learnt about a generator is kept with it, so these race to write the same caches.
fn shared_numbers(n: usize) -> String {
    format!(
        "a = sqrt({n} + sqrt(2)); b = log(a + 3^80); c = sqrt({n}^2 + 2 + 2*{n}*sqrt(2)); d = exp(1/a)"
    )
}

const QUESTIONS: [&str; 6] = [
    "exp(b) - 3^80 == a",
    "c - sqrt(2)",
    "approx(b*d, 300)",
    "1/(a + c)*(c + a) == 1",
    "floor(d*10^40)",
    "a^3 + b",
];

#[test]
fn threads_that_share_numbers_get_the_answers_of_one_alone() {
    for n in 3..23 {
        let expected =
            QUESTIONS.map(|question| answer(&format!("{}; {question}", shared_numbers(n))));
        assert_eq!(expected[..2], ["true".into(), n.to_string()]);
        let mut session = Session::new();
        session.evaluate(&shared_numbers(n)).unwrap();
        let start = Barrier::new(THREADS);
        std::thread::scope(|scope| {
            for (thread, mut session) in vec![session; THREADS].into_iter().enumerate() {
                let (start, expected) = (&start, &expected);
                scope.spawn(move || {
                    start.wait();
                    for step in (0..QUESTIONS.len()).map(|step| (step + thread) % QUESTIONS.len()) {
                        // Work that is stopped half-way must leave the shared numbers sound.
                        let mut hasty = session.clone();
                        hasty.limits_mut().time = Some(Duration::from_micros(30));
                        assert!(
                            [&expected[step], "unknown"]
                                .contains(&&*outcome(&mut hasty, QUESTIONS[step]))
                        );
                        assert_eq!(outcome(&mut session, QUESTIONS[step]), expected[step]);
                    }
                });
            }
        });
    }
}

#[test]
fn large_integers_outlive_the_thread_that_made_them() {
    let power = |exponent| Number::from(7).powi(exponent).unwrap();
    let mut numbers: Vec<Number> = (0..200).map(power).collect();
    for _ in 0..50 {
        let step = move || numbers.into_iter().map(|number| number * Number::from(7)).collect();
        numbers = std::thread::spawn(step).join().unwrap();
    }
    assert!(numbers.iter().zip(50..).all(|(number, exponent)| number.identical(&power(exponent))));
}
