//! Cuts a formula's text into tokens.

use super::markup::{after_opening, is_space, next_token};
use super::numerals::numeral;
use super::words::{Token, is_letter, spelled};
use crate::{Error, ErrorKind};
use alloc::{format, string::String};

/// A cursor on the next token.
pub struct Tokens<'a> {
    whole: &'a str,
    /// What follows the token: a part of `whole`.
    rest: &'a str,
    pub token: Token,
    /// The token as it was written: a part of `whole`.
    pub text: &'a str,
    /// Whether a comma separates arguments here. Elsewhere one between digits is a mistake.
    pub is_listed: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(whole: &'a str) -> Result<Tokens<'a>, Error> {
        let rest = after_opening(whole);
        let mut tokens = Tokens { whole, rest, token: Token::End, text: rest, is_listed: false };
        tokens.advance().map(|()| tokens)
    }

    pub fn advance(&mut self) -> Result<(), Error> {
        let text = next_token(self.rest);
        let found = numeral(text, self.is_listed).or_else(|| spelled(text));
        (self.token, self.rest) = match found {
            None if text.is_empty() => (Token::End, text),
            found => found.ok_or_else(|| self.locate(unknown(text), text))?,
        };
        self.text = &text[..text.len() - self.rest.len()];
        Ok(())
    }

    /// Cuts a number short after its first digit, as TeX does in `\frac13`.
    pub fn keep_one_digit(&mut self) {
        if self.token == Token::Number {
            let end = self.offset(self.rest) + self.rest.len();
            (self.text, self.rest) = self.whole[self.offset(self.text)..end].split_at(1);
        }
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

fn unknown(text: &str) -> Error {
    let (backslash, name) = text.split_at(usize::from(text.starts_with('\\')));
    let word: String = name.chars().take_while(|&c| is_letter(c)).take(40).collect();
    let message = match text.chars().next() {
        Some(c) if word.is_empty() => format!("unexpected {c:?}"),
        _ => format!(
            "unknown word \"{backslash}{word}\"; a formula may use atan, arctan, acot, arccot and pi"
        ),
    };
    Error::new(ErrorKind::Syntax, message)
}
