//! Any text is read as LaTeX or refused at a place in it, and any two lines get a verdict.
#![no_main]

use std::time::Duration;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    if let Some(Err(error)) = exactum::Script::from_latex(&*text).next() {
        assert!(text.get(error.span().expect("a place")).is_some());
    }
    let (reference, answer) = text.split_once('\t').unwrap_or(("1", &text));
    let mut marker = exactum::Marker::new().extract(bytes.len() % 4 == 0);
    marker.limits_mut().time = Some(Duration::from_millis(100));
    assert!(!marker.mark(reference, answer).reason().is_empty());
});
