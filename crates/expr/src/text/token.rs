//! Splits text into numbers, names and signs.

use super::characters::{fraction, is_space, lowered, plain};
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
    /// An exponent in superscripts.
    Raised,
    /// `√`, `∛` or `∜`.
    Root,
    Degree,
    Factorial,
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
    pub whole: &'a str,
    pub is_parameter: &'a dyn Fn(&str) -> bool,
    rest: &'a str,
    column: usize,
    /// The end of the last word that was looked up among the parameters.
    word_end: usize,
}

fn length_while(text: &str, holds: impl Fn(char) -> bool) -> usize {
    text.find(|c| !holds(c)).unwrap_or(text.len())
}

pub fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The bytes that belong to the name at the start of `text`, with any module before it. An exponent
/// ends it, though Unicode counts superscripts and `ˆ` as digits and letters.
fn name_length(text: &str) -> usize {
    let is_part = |c| is_in_word(c) && lowered(c).is_none() && plain(c) != '^';
    let after =
        |module: &&str| Some(text.len() - text.strip_prefix(module)?.strip_prefix('.')?.len());
    let start = MODULES.iter().filter_map(after).max().unwrap_or(0);
    start + length_while(&text[start..], is_part)
}

impl<'a> Tokens<'a> {
    /// For text that starts at this column.
    pub fn new(text: &'a str, column: Column, is_parameter: &'a dyn Fn(&str) -> bool) -> Self {
        Tokens { whole: text, is_parameter, rest: text, column: column.0, word_end: 0 }
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        self.column += taken.chars().count();
        taken
    }

    /// The next tokens, which are still to be read.
    pub fn ahead<const N: usize>(&self) -> [Token<'a>; N] {
        let mut tokens = self.clone();
        core::array::from_fn(|_| tokens.read())
    }

    pub fn read(&mut self) -> Token<'a> {
        self.take(length_while(self.rest, is_space));
        let (column, start) = (Column(self.column), self.whole.len() - self.rest.len());
        let Some(first) = self.rest.chars().next() else {
            return Token { kind: Kind::End, text: "", column, start };
        };
        let (single, is_letter) = (first.len_utf8(), first.is_alphabetic() || first == '_');
        let (kind, bytes) = match plain(first) {
            _ if is_letter && self.is_at_parameter(start) => (Kind::Name, self.word_end - start),
            '0'..='9' | '.' => (Kind::Number, number_length(self.rest)),
            '*' if self.rest.starts_with("**") => (Kind::Power, 2),
            '*' if self.rest.starts_with("∗∗") => (Kind::Power, 2 * single),
            '^' => (Kind::Power, single),
            '+' => (Kind::Plus, single),
            '-' => (Kind::Minus, single),
            '*' => (Kind::Times, single),
            '/' => (Kind::Over, single),
            '√' | '∛' | '∜' => (Kind::Root, single),
            '°' => (Kind::Degree, single),
            '!' if cfg!(feature = "special") => (Kind::Factorial, single),
            ',' => (Kind::Comma, single),
            '(' | '[' => (Kind::Open, single),
            ')' | ']' => (Kind::Close, single),
            '∞' => (Kind::Name, single),
            _ if lowered(first).is_some() => {
                (Kind::Raised, length_while(self.rest, |c| lowered(c).is_some()))
            }
            _ if is_letter => (Kind::Name, name_length(self.rest)),
            _ if fraction(first).is_some() => (Kind::Number, single),
            _ => (Kind::Stray, single),
        };
        Token { kind, text: self.take(bytes), column, start }
    }

    /// Whether a parameter such as `σ²` starts here, which is then not split into tokens. A word is
    /// looked up only once, so that the time stays linear.
    fn is_at_parameter(&mut self, start: usize) -> bool {
        if start < self.word_end {
            return false;
        }
        let word = &self.rest[..length_while(self.rest, is_in_word)];
        self.word_end = start + word.len();
        !word.is_ascii() && (self.is_parameter)(word)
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
        .map(|rest| rest.strip_prefix(|c| matches!(plain(c), '+' | '-')).unwrap_or(rest))
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    exponent.map_or(mantissa, |digits| text.len() - skip(digits, false))
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl Token<'_> {
    /// The position after its last byte.
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// Whether no space lies between it and the next.
    pub fn touches(&self, next: &Token) -> bool {
        self.end() == next.start
    }

    /// Whether a factor starts with it.
    pub fn starts_factor(&self) -> bool {
        matches!(self.kind, Kind::Number | Kind::Name | Kind::Open | Kind::Root | Kind::Degree)
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at_column(self.column.0)
    }

    /// The value of a number, or its fault with the column counted in the whole text.
    pub fn number(&self) -> Result<Number, Error> {
        let read = match self.text.chars().next().filter(|_| !self.text.is_ascii()) {
            None => self.text.parse(),
            Some(first) => match fraction(first) {
                Some(spelt) => spelt.parse(),
                None => self.text.chars().map(plain).collect::<String>().parse(),
            },
        };
        read.map_err(|error: Error| {
            let column = self.column.0 + error.column().map_or(0, |column| column - 1);
            error.at_column(column)
        })
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        self.error(match self.kind {
            Kind::End => format!("expected {wanted}, but the expression ends"),
            _ => format!("expected {wanted}, found {}", quoted(self.text)),
        })
    }
}
