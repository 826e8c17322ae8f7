//! Cuts a formula's text into tokens.

use crate::{Error, ErrorKind};
use alloc::{format, string::String};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Number,
    Pi,
    Atan,
    Acot,
    /// TeX's `\frac`.
    Fraction,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Equals,
    /// An opening bracket, and the one that closes it.
    Open(char),
    Close(char),
    End,
}

/// Matched in any case and in order, so a spelling comes before those that it starts with.
const SPELLINGS: &[(Token, &[&str])] = &[
    (Token::Open(']'), &["["]),
    (Token::Close(']'), &["]"]),
    (Token::Plus, &["+"]),
    (Token::Minus, &["-", "\u{2212}", "\u{2013}"]),
    (Token::Over, &["/", "\u{2044}", "\u{2215}", "÷"]),
    (Token::Power, &["^", "**"]),
    (Token::Times, &["*", "·", "⋅", "×", "∗", "\\cdot", "\\times"]),
    (Token::Open(')'), &["(", "\\left("]),
    (Token::Close(')'), &[")", "\\right)"]),
    (Token::Open('}'), &["{"]),
    (Token::Close('}'), &["}"]),
    (Token::Equals, &["==", "="]),
    (Token::Pi, &["pi", "π", "\\pi"]),
    (Token::Atan, &["arctan", "atan", "arctg", "tan^-1", "tan⁻¹", "\\arctan", "\\tan^{-1}"]),
    (Token::Acot, &["arccot", "acot", "arcctg", "cot^-1", "cot⁻¹", "\\arccot", "\\cot^{-1}"]),
    (Token::Fraction, &["\\frac", "\\tfrac", "\\dfrac"]),
];

pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// A cursor on the next token.
pub struct Tokens<'a> {
    whole: &'a str,
    /// What follows the token: a part of `whole`.
    rest: &'a str,
    pub token: Token,
    /// The token as it was written: a part of `whole`.
    pub text: &'a str,
}

impl<'a> Tokens<'a> {
    pub fn new(whole: &'a str) -> Result<Tokens<'a>, Error> {
        let rest = super::bare(whole);
        let mut tokens = Tokens { whole, rest, token: Token::End, text: rest };
        tokens.advance().map(|()| tokens)
    }

    pub fn advance(&mut self) -> Result<(), Error> {
        let rest = self.rest.trim_start_matches(is_space);
        let (token, len) = match rest.as_bytes() {
            [] => (Token::End, 0),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Token::Number, number_len(rest)),
            _ => spelled(rest).ok_or_else(|| self.locate(unknown(rest), rest))?,
        };
        self.token = token;
        (self.text, self.rest) = rest.split_at(len);
        Ok(())
    }

    /// Passes the token if it is this one.
    pub fn eat(&mut self, token: Token) -> Result<bool, Error> {
        if self.token == token { self.advance().map(|()| true) } else { Ok(false) }
    }

    /// Whether the token is a minus that plainly belongs to what follows, as in `+ -1[239]`. Two
    /// hyphens together may be a dash.
    pub fn is_unary_minus(&self) -> bool {
        let before = &self.whole[..self.offset(self.text)];
        self.token == Token::Minus && !self.rest.starts_with(is_space) && !before.ends_with('-')
    }

    fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr() - self.whole.as_ptr().addr()
    }

    /// Points `error` at a part of the text. A column that it has is counted from there.
    pub fn locate(&self, error: Error, part: &str) -> Error {
        let before = &self.whole[..self.offset(part)];
        let column = before.chars().count() + error.column().unwrap_or(1);
        error.at_column(column)
    }

    /// The error for a token that is not what was `wanted`.
    pub fn unexpected(&self, wanted: &str) -> Error {
        let message = match self.token {
            Token::End => format!("expected {wanted}, but the formula ends"),
            Token::Number => format!("expected {wanted}, found a number"),
            _ => format!("expected {wanted}, found '{}'", self.text),
        };
        self.locate(Error::new(ErrorKind::Syntax, message), self.text)
    }
}

fn spelled(rest: &str) -> Option<(Token, usize)> {
    let is_next = |spelling: &&&str| {
        // `atanh` is not `atan`.
        let runs_on = || {
            spelling.ends_with(|c: char| c.is_ascii_alphabetic())
                && rest[spelling.len()..].starts_with(is_letter)
        };
        rest.get(..spelling.len()).is_some_and(|start| start.eq_ignore_ascii_case(spelling))
            && !runs_on()
    };
    SPELLINGS
        .iter()
        .find_map(|(token, spellings)| Some((*token, spellings.iter().find(is_next)?.len())))
}

/// The length of what looks like a number. It takes in second points, second exponents and
/// commas, so that the reader of numbers can say what is wrong with them.
fn number_len(rest: &str) -> usize {
    let hex = matches!(rest.as_bytes(), [b'0', b'x' | b'X', ..]);
    let marks: &[u8] = if hex { b"pP" } else { b"eEdD" };
    let mut len = if hex { 2 } else { 0 };
    loop {
        let is_digit = |byte: &&u8| byte.is_ascii_digit() || hex && byte.is_ascii_hexdigit();
        len += rest.as_bytes()[len..].iter().take_while(is_digit).count();
        len += match rest.as_bytes()[len..] {
            [b'.' | b'_', ..] | [b',', b'0'..=b'9', ..] => 1,
            [mark, b'0'..=b'9', ..] if marks.contains(&mark) => 1,
            [mark, b'+' | b'-', b'0'..=b'9', ..] if marks.contains(&mark) => 2,
            [mark, 0xe2, 0x88, 0x92, b'0'..=b'9', ..] if marks.contains(&mark) => 4,
            _ => return len,
        };
    }
}

fn unknown(rest: &str) -> Error {
    let word: String = rest.chars().take_while(|&c| is_letter(c)).take(40).collect();
    let message = match rest.chars().next() {
        Some(c) if word.is_empty() => format!("unexpected {c:?}"),
        _ => format!("unknown word {word:?}; a formula may use atan, arctan, acot, arccot and pi"),
    };
    Error::new(ErrorKind::Syntax, message)
}

/// A Latin letter, as in Størmer. Unicode's own test would add a table to WebAssembly modules.
pub fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || matches!(c, 'À'..='ž') && !matches!(c, '×' | '÷')
}
