//! Any text parses or is refused, and every place that is reported lies in it.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    for statement in exactum::Script::new(&*text) {
        let span = statement
            .map_or_else(|error| error.span().expect("a place"), |statement| statement.span());
        assert!(text.get(span).is_some());
    }
});
