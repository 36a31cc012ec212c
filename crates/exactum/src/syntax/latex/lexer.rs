//! Tokens. As in TeX, each digit and each letter is one, and what only changes the looks is dropped.

use unicode_normalization::UnicodeNormalization;

use super::names::is_wordlike;
use super::vocabulary::{self as words, CLOSE_BAR, FIRM_COMMA, OPEN_BAR};
use crate::syntax::Span;
use crate::syntax::characters::{plain, superscript};
use crate::{Result, limits};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Digit(char),
    Letter(char),
    /// Upright letters, as in `\text` or `\mathrm`.
    Word(&'a str),
    Function(&'a str),
    Command(&'a str),
    Sign(char),
    Begin(&'a str),
    Finish(&'a str),
    End,
}

/// The room before a token.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub(super) enum Gap {
    None,
    Blank,
    /// From a command such as `\,`.
    Space,
    Quad,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme<'a> {
    pub(super) token: Token<'a>,
    pub(super) span: Span,
    pub(super) gap: Gap,
}

struct Lexer<'a> {
    source: &'a str,
    offset: usize,
    /// Where the token at hand began.
    start: usize,
    gap: Gap,
    is_answer: bool,
    /// For each open brace, whether it opened upright text.
    braces: Vec<(bool, Span)>,
    upright: usize,
    lexemes: Vec<Lexeme<'a>>,
}

/// The last is `End`. Braces are known to match.
pub(super) fn lexemes(source: &str, is_answer: bool) -> Result<Vec<Lexeme<'_>>> {
    let (braces, lexemes) = (Vec::new(), Vec::with_capacity(source.len().min(256) + 1));
    let gap = Gap::Blank;
    let mut lexer =
        Lexer { source, offset: 0, start: 0, gap, is_answer, braces, upright: 0, lexemes };
    while let Some(c) = lexer.rest().chars().next() {
        limits::tick(1);
        lexer.start = lexer.offset;
        lexer.offset += c.len_utf8();
        if let Some(c) = plain(c) {
            lexer.character(c)?;
        }
    }
    if let Some((_, place)) = lexer.braces.pop() {
        return Err(place.error("this `{` is not closed"));
    }
    lexer.start = source.len();
    lexer.push(Token::End);
    Ok(lexer.lexemes)
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.source[self.offset..]
    }

    fn span(&self) -> Span {
        Span::new(self.start, self.offset)
    }

    fn push(&mut self, token: Token<'a>) {
        let gap = std::mem::replace(&mut self.gap, Gap::None);
        self.lexemes.push(Lexeme { token, span: self.span(), gap });
    }

    fn sign(&mut self, sign: char) {
        self.push(Token::Sign(sign));
    }

    fn widen(&mut self, gap: Gap) {
        if gap > self.gap {
            self.gap = gap;
        }
    }

    fn takes(&mut self, text: &str) -> bool {
        let found = self.rest().starts_with(text);
        self.offset += if found { text.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.offset += taken.len();
        taken
    }

    fn follows_digit(&self) -> bool {
        self.gap == Gap::None
            && matches!(self.lexemes.last(), Some(Lexeme { token: Token::Digit(_), .. }))
    }

    fn character(&mut self, c: char) -> Result<()> {
        match c {
            ' ' | '\n' | '$' => self.widen(Gap::Blank),
            '~' => self.widen(Gap::Space),
            '0'..='9' => self.push(Token::Digit(c)),
            '\\' => self.command()?,
            '{' if self.follows_digit() && self.takes(",}") => self.sign(FIRM_COMMA),
            ',' if self.follows_digit() && self.takes_tight_group() => self.sign(FIRM_COMMA),
            '{' if self.takes("}") => {}
            '{' => {
                self.braces.push((false, self.span()));
                self.sign(c);
            }
            '}' => match self.braces.pop() {
                None => return Err(self.span().error("this `}` closes nothing")),
                Some((true, _)) => self.upright -= 1,
                Some(_) => self.sign(c),
            },
            '<' if self.takes("=") => self.sign('≤'),
            '>' if self.takes("=") => self.sign('≥'),
            '!' if !self.follows_digit() && self.takes("=") => self.sign('≠'),
            '=' if self.takes("=") => self.sign('='),
            '*' if self.takes("*") => self.sign('^'),
            '+' if self.takes("/-") => self.sign('±'),
            '-' if self.takes(">") => self.sign('→'),
            '.' if self.takes("..") => self.sign('…'),
            '/' if self.source[self.start..].starts_with('÷') => self.sign('÷'),
            '′' | '’' => self.sign('\''),
            'º' => self.sign('°'),
            'ℝ' | 'ℤ' | 'ℕ' | 'ℚ' | 'ℂ' => self.sign(c),
            '₀'..='₉' => self
                .script('_', |c| char::from_digit(u32::from(c).wrapping_sub(u32::from('₀')), 10)),
            _ if superscript(c).is_some() => self.script('^', superscript),
            '¼'..='¾' | '⅐'..='⅞' => {
                self.push(Token::Command("frac"));
                self.sign('{');
                for part in std::iter::once(c).nfkc() {
                    match part {
                        '0'..='9' => self.push(Token::Digit(part)),
                        _ => "}{".chars().for_each(|brace| self.sign(brace)),
                    }
                }
                self.sign('}');
            }
            _ if c.is_alphabetic() && c != 'π' && self.upright > 0 => self.upright_word(),
            _ if self.source.as_bytes()[self.start].is_ascii_alphabetic() => self.letters(),
            // The mathematical alphabets of Unicode are fonts.
            '\u{1d400}'..='\u{1d7cb}' => {
                self.push(Token::Letter(std::iter::once(c).nfkc().next().unwrap_or(c)));
            }
            _ if c.is_alphabetic() => self.push(Token::Letter(c)),
            _ => self.sign(c),
        }
        Ok(())
    }

    /// After a comma, the `\!` that draws three digits close to it.
    fn takes_tight_group(&mut self) -> bool {
        let Some(rest) = self.rest().strip_prefix(r"\!").map(str::trim_start) else { return false };
        let is_group = rest.bytes().take(4).take_while(u8::is_ascii_digit).count() == 3;
        if is_group {
            self.offset = self.source.len() - rest.len();
        }
        is_group
    }

    /// A run of raised or lowered characters.
    fn script(&mut self, sign: char, meaning: fn(char) -> Option<char>) {
        self.offset = self.start;
        let run = self.take_while(|c| meaning(c).is_some());
        self.sign(sign);
        self.sign('{');
        for c in run.chars().filter_map(meaning) {
            self.push(if c == '-' { Token::Sign(c) } else { Token::Digit(c) });
        }
        self.sign('}');
    }

    /// The words that mean the same in any font.
    fn keyword(&self, word: &str) -> Option<Token<'a>> {
        Some(match word {
            "or" | "OR" | "或" => Token::Sign('∨'),
            "and" | "AND" | "且" | "和" => Token::Sign('∧'),
            "mod" if !self.rest().starts_with('(') => Token::Command("mod"),
            "inf" | "oo" | "infinity" | "Infinity" => Token::Sign('∞'),
            "percent" if self.is_answer => Token::Sign('%'),
            "degree" | "degrees" | "deg" if self.is_answer => Token::Sign('°'),
            _ => return None,
        })
    }

    fn upright_word(&mut self) {
        let after_digit = self.follows_digit()
            && self.lexemes.last().is_some_and(|digit| {
                self.braces.last().is_some_and(|(_, brace)| brace.start < digit.span.start)
            });
        while !self.take_while(|c| c.is_alphabetic() || c.is_ascii_digit()).is_empty()
            || self.takes(r"\_")
        {}
        let word = &self.source[self.start..self.offset];
        let token = match word.as_bytes() {
            [letter @ (b'e' | b'i' | b'd')] => Token::Letter(char::from(*letter)),
            [letter] if after_digit => Token::Letter(char::from(*letter)),
            _ => self.keyword(word).unwrap_or(Token::Word(word)),
        };
        self.push(token);
    }

    /// A run of plain letters: a function, a word, or symbols with functions among them.
    fn letters(&mut self) {
        let first = self.start;
        self.take_while(|c| c.is_ascii_alphabetic());
        let (run, end) = (&self.source[first..self.offset], self.offset);
        if let Some(token) = self.keyword(run) {
            return self.push(token);
        }
        // No function has a longer name, and so a long run of names is not read again and again.
        let is_in_name = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let more = self.rest().bytes().take(12).take_while(is_in_name).count();
        let (name, after) = self.source[first..].split_at(run.len() + more);
        if let Some(function) = words::function(name).filter(|_| name.len() > 2)
            && (after.starts_with('(') || after.starts_with(r"\left("))
        {
            self.offset += more;
            return self.push(Token::Function(function));
        }
        let stands_alone = self.gap > Gap::None && !self.rest().starts_with(['^', '_', '(']);
        let is_word = words::is_short_word(run) || is_wordlike(run);
        if self.is_answer
            && stands_alone
            && is_word
            && self.lexemes.last().is_none_or(|last| {
                !matches!(last.token, Token::Sign('+' | '-' | '*' | '/') | Token::Function(_))
            })
        {
            return self.push(Token::Word(run));
        }
        self.offset = first;
        while self.offset < end {
            self.start = self.offset;
            let rest = &self.source[self.offset..end];
            let known = (2..=rest.len().min(7)).rev().find_map(|length| {
                let word = &rest[..length];
                let is_spelled = word == "pi" || (length > 3 && length == run.len());
                let letter = is_spelled.then(|| words::greek_letter(word)).flatten();
                let function = words::elementary_function(word).map(Token::Function);
                Some((length, function.or(letter.map(Token::Letter))?))
            });
            let (length, token) =
                known.unwrap_or((1, Token::Letter(char::from(rest.as_bytes()[0]))));
            self.offset += length;
            self.push(token);
        }
    }

    /// The text between the braces that follow, which has none of its own.
    fn braced(&mut self) -> Result<&'a str> {
        self.take_while(char::is_whitespace);
        let inside = self.takes("{").then(|| self.take_while(|c| c != '}' && c != '{'));
        let inside = inside.filter(|_| self.takes("}")).map(str::trim);
        inside.ok_or_else(|| self.span().error("this command takes a name in braces"))
    }

    fn command(&mut self) -> Result<()> {
        let mut name = self.take_while(|c| c.is_ascii_alphabetic());
        if name.is_empty() {
            name = &self.rest()[..self.rest().chars().next().map_or(0, char::len_utf8)];
            self.offset += name.len();
        }
        match name {
            "," | ";" | ":" | ">" | " " | "\n" | "" | "thinspace" | "enspace" | "space" => {
                self.widen(Gap::Space);
            }
            "quad" | "qquad" => self.widen(Gap::Quad),
            "hspace" | "phantom" => self.braced().map(|_| self.widen(Gap::Space))?,
            "color" | "textcolor" => self.braced().map(drop)?,
            "left" | "right" => {
                self.take_while(char::is_whitespace);
                if !self.takes(".") && [r"|", r"\|", r"\vert"].iter().any(|bar| self.takes(bar)) {
                    self.sign(if name == "left" { OPEN_BAR } else { CLOSE_BAR });
                }
            }
            "middle" => {}
            _ if ["big", "Big", "bigg", "Bigg"]
                .contains(&name.trim_end_matches(['l', 'r', 'm'])) => {}
            "text" | "mathrm" | "textrm" | "textbf" | "textit" | "textnormal" | "textsf"
            | "texttt" | "textup" | "mbox" | "hbox" | "emph" => {
                self.take_while(char::is_whitespace);
                if self.takes("{") {
                    self.braces.push((true, Span::new(self.offset - 1, self.offset)));
                    self.upright += 1;
                }
            }
            "operatorname" => {
                self.takes("*");
                let name = self.braced()?;
                self.push(Token::Function(words::function(name).unwrap_or(name)));
            }
            "mathbb" | "Bbb" => self.blackboard_letter()?,
            "begin" | "end" => self.environment(name == "begin")?,
            "not" => {
                self.take_while(char::is_whitespace);
                let denied = [("=", '≠'), (r"\in", '∉'), (r"\equiv", '≢')];
                let found = denied.into_iter().find(|(text, _)| self.takes(text));
                self.push(found.map_or(Token::Command(name), |(_, sign)| Token::Sign(sign)));
            }
            "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => self.push(Token::Command("frac")),
            "dbinom" | "tbinom" => self.push(Token::Command("binom")),
            "bmod" | "mod" => self.push(Token::Command("mod")),
            "frac" | "sqrt" => self.push(Token::Command(name)),
            _ if words::is_decoration(name) => {}
            _ => {
                let token = (words::sign(name).map(Token::Sign))
                    .or_else(|| words::greek_letter(name).map(Token::Letter))
                    .or_else(|| words::function(name).map(Token::Function));
                self.push(token.unwrap_or(Token::Command(name)));
            }
        }
        Ok(())
    }

    fn blackboard_letter(&mut self) -> Result<()> {
        self.take_while(char::is_whitespace);
        let bare = ["R", "Z", "N", "Q", "C"].into_iter().find(|letter| self.takes(letter));
        let sign = match bare.map_or_else(|| self.braced(), Ok)? {
            "R" => 'ℝ',
            "Z" => 'ℤ',
            "N" => 'ℕ',
            "Q" => 'ℚ',
            "C" => 'ℂ',
            _ => return Err(self.span().error("this is no set of numbers that is known")),
        };
        self.sign(sign);
        Ok(())
    }

    fn environment(&mut self, begins: bool) -> Result<()> {
        let name = self.braced()?.trim_end_matches('*');
        if begins && name == "array" {
            self.braced()?;
        }
        if !matches!(name, "equation" | "displaymath" | "math") {
            self.push(if begins { Token::Begin(name) } else { Token::Finish(name) });
        }
        Ok(())
    }
}
