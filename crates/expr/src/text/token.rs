//! Splits text into numbers, names and signs.

use super::names::MODULES;
use crate::node::Column;
use crate::spelling::quoted;
use alloc::{format, string::String};
use emi_fixed::{Error, ErrorKind, Number};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number,
    Name,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    /// `√` or `∛`.
    Root,
    Degree,
    Open,
    Close,
    Comma,
    /// A character that belongs to nothing.
    Stray,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub column: Column,
    /// The position of its first byte.
    pub start: usize,
}

#[derive(Clone)]
pub struct Tokens<'a> {
    whole: &'a str,
    rest: &'a str,
    column: usize,
}

fn length_while(text: &str, holds: fn(char) -> bool) -> usize {
    text.find(|c| !holds(c)).unwrap_or(text.len())
}

/// The bytes that belong to the name at the start of `text`, with any module before it.
fn name_length(text: &str) -> usize {
    let is_part = |c: char| c.is_alphanumeric() && !matches!(c, '¹' | '²' | '³') || c == '_';
    let first = length_while(text, is_part);
    match text[first..].strip_prefix('.') {
        Some(rest) if MODULES.contains(&&text[..first]) => first + 1 + length_while(rest, is_part),
        _ => first,
    }
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Tokens { whole: text, rest: text, column: 1 }
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        self.column += taken.chars().count();
        taken
    }

    pub fn read(&mut self) -> Token<'a> {
        self.take(length_while(self.rest, |c| c.is_whitespace() || c == '\u{feff}'));
        let (column, start) = (Column(self.column), self.whole.len() - self.rest.len());
        let Some(first) = self.rest.chars().next() else {
            return Token { kind: Kind::End, text: "", column, start };
        };
        let single = first.len_utf8();
        let (kind, bytes) = match first {
            '0'..='9' | '.' => (Kind::Number, number_length(self.rest)),
            '*' if self.rest.starts_with("**") => (Kind::Power, 2),
            '^' => (Kind::Power, single),
            '+' => (Kind::Plus, single),
            '-' | '\u{2212}' => (Kind::Minus, single),
            '*' | '×' | '·' | '⋅' => (Kind::Times, single),
            '/' | '÷' => (Kind::Over, single),
            '√' | '∛' => (Kind::Root, single),
            '°' => (Kind::Degree, single),
            ',' => (Kind::Comma, single),
            '(' | '[' => (Kind::Open, single),
            ')' | ']' => (Kind::Close, single),
            '∞' => (Kind::Name, single),
            _ if first.is_alphabetic() || first == '_' => (Kind::Name, name_length(self.rest)),
            _ => (Kind::Stray, single),
        };
        Token { kind, text: self.take(bytes), column, start }
    }
}

/// The bytes that belong to the number at the start of `text`. A letter marks an exponent only
/// if digits follow it.
fn number_length(text: &str) -> usize {
    let hex = text.starts_with("0x") || text.starts_with("0X");
    let skip = |text: &'_ str, hex: bool| {
        let is_part = |c: char| c.is_digit(if hex { 16 } else { 10 }) || c == '.' || c == '_';
        text.trim_start_matches(is_part).len()
    };
    let mantissa = text.len() - skip(&text[if hex { 2 } else { 0 }..], hex);
    let marks: &[char] = if hex { &['p', 'P'] } else { &['e', 'E', 'd', 'D'] };
    let exponent = text[mantissa..]
        .strip_prefix(marks)
        .map(|rest| rest.strip_prefix(['+', '-', '\u{2212}']).unwrap_or(rest))
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    exponent.map_or(mantissa, |digits| text.len() - skip(digits, false))
}

impl Token<'_> {
    /// The position after its last byte.
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at_column(self.column.0)
    }

    /// The value of a number, or its fault with the column counted in the whole text.
    pub fn number(&self) -> Result<Number, Error> {
        self.text.parse().map_err(|error: Error| {
            let column = self.column.0 + error.column().map_or(0, |column| column - 1);
            error.at_column(column)
        })
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        self.error(match (self.kind, self.text) {
            (Kind::End, _) => format!("expected {wanted}, but the expression ends"),
            (_, ",") => "unexpected comma: write a decimal mark as '.'".into(),
            (_, text) => format!("expected {wanted}, found {}", quoted(text)),
        })
    }
}
