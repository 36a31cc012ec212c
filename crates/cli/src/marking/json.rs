//! Pairs from JSON: one object a line, or an array of objects in any layout.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::pair::Pair;
use crate::input::{Lines, Passage};

pub struct Objects {
    pub lines: Lines,
    /// The line at hand, and how much of it has been used.
    current: Option<(Passage, usize)>,
    /// If so, a broken line costs only itself.
    is_one_a_line: bool,
}

/// Whether a file that starts with this line is JSON.
pub fn starts(line: &str) -> bool {
    let line = line.trim();
    line.starts_with('{')
        || line
            .strip_prefix('[')
            .is_some_and(|rest| rest.trim_start().starts_with(['{', ']']) || rest.is_empty())
}

impl Objects {
    pub fn new(first: Passage, lines: Lines) -> Objects {
        let is_one_a_line =
            first.text.trim().strip_prefix('{').is_some_and(|rest| !rest.is_empty());
        Objects { lines, current: Some((first, 0)), is_one_a_line }
    }

    fn next_line(&mut self) -> Option<(Passage, usize)> {
        self.current.take().or_else(|| Some((self.lines.line()?, 0)))
    }

    /// The text up to the brace that closes the next object, and the line on which it starts.
    fn next_object(&mut self) -> Option<(usize, String)> {
        let (mut text, mut start, mut depth) = (String::new(), 0, 0_usize);
        while let Some((line, used)) = self.next_line() {
            let (mut in_string, mut is_escaped) = (false, false);
            for (offset, c) in line.text[used..].char_indices() {
                if text.is_empty() && (c.is_whitespace() || "[],".contains(c)) {
                    continue;
                } else if text.is_empty() {
                    start = line.first_line;
                }
                text.push(c);
                match c {
                    '"' if !is_escaped => in_string = !in_string,
                    '{' if !in_string => depth += 1,
                    '}' if !in_string && depth <= 1 => {
                        self.current = Some((line, used + offset + 1));
                        return Some((start, text));
                    }
                    '}' if !in_string => depth -= 1,
                    _ => {}
                }
                is_escaped = c == '\\' && !is_escaped;
            }
        }
        (!text.is_empty()).then_some((start, text))
    }
}

impl Iterator for Objects {
    type Item = (usize, Pair);

    fn next(&mut self) -> Option<(usize, Pair)> {
        if !self.is_one_a_line {
            return self.next_object().map(|(line, text)| (line, pair(&text)));
        }
        // Files that were joined keep their byte-order marks, and DOS ends a file with a mark.
        let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}');
        loop {
            let (line, _) = self.next_line()?;
            let text = line.text.trim_matches(is_blank);
            if !super::is_filler(text) {
                return Some((line.first_line, pair(text.trim_end_matches(','))));
            }
        }
    }
}

fn pair(text: &str) -> Pair {
    let object: BTreeMap<String, &RawValue> = match serde_json::from_str(text) {
        Ok(object) => object,
        Err(error) => {
            let cause = error.to_string().replace("at line 1 column", "at column");
            let advice = if cause.starts_with("invalid escape") {
                "; a backslash is written twice"
            } else {
                ""
            };
            return Pair {
                fault: Some(format!("this is not a JSON object: {cause}{advice}")),
                ..Pair::default()
            };
        }
    };
    let find = |key: &str| {
        let loosely = || object.iter().find(|(name, _)| name.trim().eq_ignore_ascii_case(key));
        object.get(key).or_else(|| Some(loosely()?.1)).map(|value| value.get())
    };
    let formula = |key| {
        find(key)
            .ok_or_else(|| format!("the key `{key}` is missing"))
            .and_then(|json| latex(key, json))
    };
    let id = find("id").map(String::from);
    match formula("reference").and_then(|reference| Ok((reference, formula("answer")?))) {
        Ok((reference, answer)) => Pair { reference, answer, id, ..Pair::default() },
        Err(fault) => Pair { id, fault: Some(fault), ..Pair::default() },
    }
}

/// A number keeps all its digits.
fn latex(key: &str, json: &str) -> Result<String, String> {
    const SWALLOWED: [&str; 9] = [
        "\u{c}rac",
        "\u{8}oxed",
        "\u{8}egin",
        "\u{8}inom",
        "\times",
        "\text{",
        "\theta",
        "\right",
        "\tfrac",
    ];
    match json.as_bytes().first() {
        Some(b'"') => {
            // Half of a surrogate pair is the fault of the answer, not of the file.
            let text: String = serde_json::from_str(json).unwrap_or_else(|_| '\u{fffd}'.into());
            let is_swallowed = |start: &&str| text.contains(start);
            match SWALLOWED.iter().any(is_swallowed) {
                true => Err(format!(
                    "a command in the {key} has lost its backslash, which JSON writes twice"
                )),
                false => Ok(text),
            }
        }
        Some(b'n') => Ok(String::new()),
        Some(b'-' | b'0'..=b'9') => Ok(json.to_uppercase()),
        Some(b't' | b'f') => Ok(json.into()),
        _ => Err(format!("the {key} is neither a string nor a number")),
    }
}
