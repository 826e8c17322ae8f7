//! Splits text into numbers, names and signs.

use super::{Function, Operator};
use crate::{Error, ErrorKind, Number};
use alloc::format;
use alloc::string::{String, ToString};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Number,
    Name,
    Operator(Operator),
    Open,
    Close,
    /// A character that belongs to nothing.
    Stray,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub column: usize,
}

pub struct Tokens<'a> {
    rest: &'a str,
    column: usize,
}

fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() && !"²³¹".contains(c) || c == '_'
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Tokens { rest: text, column: 1 }
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        self.column += taken.chars().count();
        taken
    }

    fn length_while(&self, holds: impl Fn(char) -> bool) -> usize {
        self.rest.find(|c| !holds(c)).unwrap_or(self.rest.len())
    }

    pub fn read(&mut self) -> Token<'a> {
        self.take(self.length_while(|c| c.is_whitespace() || c == '\u{feff}'));
        let column = self.column;
        let Some(first) = self.rest.chars().next() else {
            return Token { kind: Kind::End, text: "", column };
        };
        let single = first.len_utf8();
        let (kind, bytes) = match first {
            '0'..='9' | '.' => (Kind::Number, number_length(self.rest)),
            '*' if self.rest.starts_with("**") => (Kind::Operator(Operator::Pow), 2),
            '^' => (Kind::Operator(Operator::Pow), single),
            '+' => (Kind::Operator(Operator::Add), single),
            '-' | '\u{2212}' => (Kind::Operator(Operator::Sub), single),
            '*' | '×' | '·' | '⋅' => (Kind::Operator(Operator::Mul), single),
            '/' | '÷' => (Kind::Operator(Operator::Div), single),
            '(' => (Kind::Open, single),
            ')' => (Kind::Close, single),
            '∞' => (Kind::Name, single),
            _ if first.is_alphabetic() || first == '_' => {
                (Kind::Name, self.length_while(is_name_part))
            }
            _ => (Kind::Stray, single),
        };
        Token { kind, text: self.take(bytes), column }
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
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::new(ErrorKind::Syntax, message).at_column(self.column)
    }

    /// The value of a number, or its fault with the column counted in the whole text.
    pub fn number(&self) -> Result<Number, Error> {
        self.text.parse().map_err(|error: Error| {
            let column = self.column + error.column().map_or(0, |column| column - 1);
            error.at_column(column)
        })
    }

    pub fn unexpected(&self, wanted: &str) -> Error {
        self.error(match (self.kind, self.text) {
            (Kind::End, _) => format!("expected {wanted}, but the expression ends"),
            (_, ",") => {
                "unexpected comma: write a decimal mark as '.', and give a function one argument"
                    .into()
            }
            (_, text) => format!("expected {wanted}, found {}", quoted(text)),
        })
    }
}

pub fn quoted(text: &str) -> String {
    const MOST: usize = 40;
    let shown: String = text.chars().take(MOST).collect();
    format!("{shown:?}{}", if shown.len() < text.len() { "…" } else { "" })
}

/// A remark for a name that is known but for its case.
pub fn hint(name: &str) -> String {
    let known = Function::NAMES.iter().map(|(name, _)| *name).chain(["pi", "e", "t", "x"]);
    let meant = known.filter(|known| *known != name).find(|known| known.eq_ignore_ascii_case(name));
    meant.map_or_else(String::new, |meant| "; did you mean ".to_string() + meant + "?")
}
