//! Characters as people type and paste them, brought to the few that the lexer knows.

/// The plain character that `c` stands for, or `None` if it is invisible and means nothing.
#[inline]
pub(super) fn plain(c: char) -> Option<char> {
    Some(match c {
        ' '..='~' | '\n' => c,
        '\r' | '\u{2028}' | '\u{2029}' => '\n',
        // The first is the mark with which DOS ends a file.
        '\u{1a}' | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' => return None,
        '\u{2060}' | '\u{2061}' | '\u{2066}'..='\u{2069}' | '\u{feff}' => return None,
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '﹣' => '-',
        '×' | '·' | '⋅' | '∙' | '∗' | '\u{2062}' => '*',
        '÷' | '∕' | '⁄' => '/',
        '⩽' | '≦' => '≤',
        '⩾' | '≧' => '≥',
        '𝜋' => 'π',
        // The full-width forms of ASCII.
        '！'..='～' => char::from((u32::from(c) - 0xfee0) as u8),
        _ if c.is_whitespace() => ' ',
        _ => c,
    })
}

pub(super) fn starts_name(c: char) -> bool {
    c == '_' || unicode_ident::is_xid_start(c)
}

pub(super) fn continues_name(c: char) -> bool {
    unicode_ident::is_xid_continue(c) || ('₀'..='₉').contains(&c)
}

pub(super) fn superscript(c: char) -> Option<char> {
    let position = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().position(|raised| raised == c)?;
    Some(char::from(b"0123456789-"[position]))
}

/// How many more brackets `text` opens than it closes, comments aside.
///
/// While the balance of the lines read so far is positive, the statement goes on in the next line.
///
/// ```
/// assert_eq!(exactum::bracket_balance("matrix([[1, 2],  # (first row"), 2);
/// ```
pub fn bracket_balance(text: &str) -> isize {
    let mut in_comment = false;
    let mut balance = 0;
    for c in text.chars().filter_map(plain) {
        match c {
            '\n' => in_comment = false,
            _ if in_comment => {}
            '#' => in_comment = true,
            '(' | '[' => balance += 1,
            ')' | ']' => balance -= 1,
            _ => {}
        }
    }
    balance
}
