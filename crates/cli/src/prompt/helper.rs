//! Completion, highlighting and continuation for the line editor.

use std::borrow::Cow;

use exactum::Builtin;
use rustyline::Context;
use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use crate::output::{Colour, Palette};

const KEYWORDS: [&str; 7] = ["and", "or", "not", "if", "for", "in", "else"];

pub struct Helper {
    /// The constants, and the names that the user has defined.
    pub names: Vec<String>,
    palette: Palette,
}

fn is_word_character(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl Helper {
    pub fn new() -> Helper {
        Helper { names: Vec::new(), palette: Palette::of(&std::io::stdout()) }
    }

    fn colour(&self, word: &str) -> Option<Colour> {
        match word {
            _ if word.starts_with(|c: char| c.is_ascii_digit()) => Some(Colour::Cyan),
            _ if KEYWORDS.contains(&word) => Some(Colour::Magenta),
            _ if self.names.iter().any(|name| name == word) => Some(Colour::Yellow),
            _ => Builtin::find(word).map(|_| Colour::Blue),
        }
    }
}

impl rustyline::Helper for Helper {}

impl Hinter for Helper {
    type Hint = String;
}

impl Completer for Helper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        position: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let typed = &line[..position];
        let word = typed[typed.trim_end_matches(is_word_character).len()..]
            .trim_start_matches(char::is_numeric);
        let builtins =
            Builtin::all().flat_map(Builtin::spellings).chain(["help", "quit"]).map(String::from);
        let mut found: Vec<String> =
            builtins.chain(self.names.clone()).filter(|name| name.starts_with(word)).collect();
        found.sort();
        found.dedup();
        Ok((position - word.len(), found))
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, entry: &'l str, _: usize) -> Cow<'l, str> {
        let mut painted = String::new();
        let mut rest = entry;
        while let Some(first) = rest.chars().next() {
            let end = match first {
                '#' => rest.find('\n'),
                _ if is_word_character(first) => rest.find(|c| !is_word_character(c)),
                _ => Some(first.len_utf8()),
            };
            let piece;
            (piece, rest) = rest.split_at(end.unwrap_or(rest.len()));
            match if first == '#' { Some(Colour::Dim) } else { self.colour(piece) } {
                Some(colour) => painted += &self.palette.paint(colour, piece),
                None => painted += piece,
            }
        }
        painted.into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.palette.is_enabled() && kind != CmdKind::MoveCursor
    }
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let open = exactum::bracket_balance(context.input()) > 0;
        Ok(if open { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}
