//! The refusal of text whose parts could be grouped in two ways.

use super::token::Token;
use crate::spelling::shortened;
use alloc::format;
use emi_fixed::Error;

pub fn two_readings(at: Token, first: &str, second: &str) -> Error {
    let (first, second) = (shortened(first), shortened(second));
    at.error(format!("this could be read in two ways: write {first} or {second}"))
}

/// An operand that may or may not take in what follows it, as the `2` of `1/2x` or of `sqrt 2*3`.
pub struct Ambiguity<'a> {
    /// The text up to the operand.
    pub before: &'a str,
    pub operand: &'a str,
    /// Whether `before` is the name of a function, and does not end with a sign.
    pub is_call: bool,
    /// The text after the operand, and the position of that in the whole.
    pub rest: (&'a str, usize),
    /// The first token of that.
    pub next: Token<'a>,
}

impl Ambiguity<'_> {
    /// Both readings, once what follows has been read up to the token `last`.
    pub fn refusal(&self, last: Token) -> Error {
        let Ambiguity { before, operand, rest: (rest, start), .. } = *self;
        let after = &rest[..last.end() - start];
        let apart = match self.is_call {
            true => format!("{before}({operand}){after}"),
            false => format!("({before}{operand}){after}"),
        };
        two_readings(self.next, &apart, &format!("{before}({operand}{after})"))
    }
}
