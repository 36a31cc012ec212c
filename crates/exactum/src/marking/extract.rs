//! The answer in a long text.

/// In falling order of trust.
const PHRASES: [&str; 4] = ["final answer", "####", "answer is", "answer:"];

/// The inside of the last box, or else the sentence after the last phrase that announces an answer,
/// or else the whole text.
pub(super) fn final_answer(text: &str) -> &str {
    let boxes =
        [r"\boxed", r"\fbox"].into_iter().filter_map(|name| Some(text.rfind(name)? + name.len()));
    if let Some(start) = boxes.max() {
        return boxed(text[start..].trim_start());
    }
    let lower = text.to_ascii_lowercase();
    let announced = |phrase: &&str| Some(lower.rfind(phrase)? + phrase.len());
    PHRASES.iter().find_map(announced).map_or(text, |start| sentence(&text[start..]))
}

/// A box that is not closed runs to the end, and so is unreadable.
fn boxed(rest: &str) -> &str {
    if !rest.starts_with('{') {
        return rest.split(['$', '\n']).next().unwrap_or_default();
    }
    let (mut depth, mut is_escaped) = (0, false);
    for (offset, c) in rest.char_indices() {
        match c {
            '{' if !is_escaped => depth += 1,
            '}' if !is_escaped && depth == 1 => return &rest[1..offset],
            '}' if !is_escaped => depth -= 1,
            _ => {}
        }
        is_escaped = c == '\\' && !is_escaped;
    }
    rest
}

fn sentence(rest: &str) -> &str {
    let is_filler = |c: char| c.is_whitespace() || c == ':' || c == '*';
    let rest = rest.trim_start_matches(is_filler);
    let rest = rest.strip_prefix("is").filter(|rest| rest.starts_with(is_filler)).unwrap_or(rest);
    let rest = rest.trim_start_matches(is_filler);
    for (open, close) in [("$$", "$$"), (r"\[", r"\]")] {
        if let Some((display, _)) = rest.strip_prefix(open).and_then(|rest| rest.split_once(close))
        {
            return display;
        }
    }
    let line = rest.lines().next().unwrap_or_default();
    let mut stops = line.match_indices(". ").map(|(offset, _)| offset);
    let end = stops.find(|&offset| !line[..offset].ends_with(r"\right")).unwrap_or(line.len());
    line[..end].trim_end_matches(|c: char| c.is_whitespace() || c == '*').trim_end_matches("**.")
}
