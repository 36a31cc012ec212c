//! Texts whose letters may be vectors or matrices, to which the rules for numbers do not apply.

const ARROWS_AND_BOLD: [&str; 5] =
    [r"\vec", r"\overrightarrow", r"\mathbf", r"\boldsymbol", r"\bm"];
const TRANSPOSES: [&str; 4] = ["^T", r"^\top", r"^\mathrmT", r"^\mathsfT"];

/// Whether the two are written differently, and one has a cross product or a transpose.
pub(super) fn may_not_commute(texts: [&str; 2]) -> bool {
    if !texts.iter().any(|text| text.contains('T') || text.contains(r"\t") || text.contains('×')) {
        return false;
    }
    let [a, b] =
        texts.map(|text| text.replace(|c: char| c.is_whitespace() || "{}$".contains(c), ""));
    a != b && [a, b].iter().any(|text| has_cross_product(text) || has_transpose(text))
}

fn has_cross_product(text: &str) -> bool {
    let starts_with_vector = |rest: &str| {
        let letter = |mark: &&str| {
            rest.strip_prefix(mark).is_some_and(|name| name.starts_with(char::is_alphabetic))
        };
        ARROWS_AND_BOLD.iter().any(letter)
    };
    let mut right_operands = text.split(r"\times").skip(1).chain(text.split('×').skip(1));
    right_operands.any(|rest| {
        starts_with_vector(rest.trim_start_matches(r"\left").trim_start_matches(['(', '-']))
    })
}

fn has_transpose(text: &str) -> bool {
    let follows_matrix = |(place, _): (usize, &str)| {
        text[..place].trim_end_matches(')').ends_with(|c: char| c.is_ascii_uppercase())
    };
    TRANSPOSES.iter().any(|sign| text.match_indices(sign).any(follows_matrix))
}
