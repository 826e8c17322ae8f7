//! Reads formulas as people write them.
//!
//! ```text
//! formula  = side ["=" side]
//! side     = sum ["\over" sum]
//! sum      = product {sign product}
//! product  = signed {"*" signed | "/" signed | factor}      the last is no bare number
//! signed   = [sign] factor
//! factor   = atom ["^" [sign] atom | raised digits | "°"]
//! atom     = number | "pi" | group | "\frac" short short | function argument | call
//! group    = "(" formula ")" | "{" formula "}" | "[" formula "]"
//! short    = group | digit | "pi"
//! argument = group | [sign] factor ["/" factor]
//! call     = name "(" formula ["," formula] ")"
//! ```
//!
//! Every part is a number, an angle or an equation. Numbers add to numbers and angles to angles,
//! and all but one factor of a product are numbers. An equation can only stand in brackets, as it
//! does in `{\displaystyle …}`. A number `b` in square brackets is the angle `atan(1/b)`.

use super::limits::{Expander, MAX_TERMS, empty, inverse};
use super::numerals::plain;
use super::term::Term;
use super::tokens::Tokens;
use super::value::{Angle, Value, one};
use super::words::Token;
use crate::fraction::Fraction;
use crate::{Error, ErrorKind};
use alloc::{format, vec::Vec};
use emi_fixed::engine::narrowed;

/// The deepest nesting of brackets and functions.
const MAX_DEPTH: u32 = 20;
/// The most numbers, which keeps a long chain of products from taking quadratic time.
const MAX_NUMBERS: usize = 10 * MAX_TERMS;

const MISPLACED: &str = "an equation cannot be part of a larger formula";

/// The terms, and the multiple of π that they are claimed to equal.
pub fn parse(text: &str) -> Result<(Vec<Term>, Option<Fraction>), Error> {
    let text = narrowed(text);
    let tokens = Tokens::new(&text)?;
    if tokens.token == Token::End {
        return Err(empty());
    }
    let mut parser = Parser { tokens, expander: Expander::default(), depth: 0, numbers: 0 };
    let whole = parser.formula()?;
    if parser.tokens.token != Token::End {
        return Err(parser.tokens.unexpected("'+', '-' or the end of the formula"));
    }
    let start = whole.start;
    if let Value::Equation(terms, claim) = whole.value {
        if terms.is_empty() {
            return Err(parser.fault(start, "the equation has no arctangent"));
        }
        return Ok((terms, Some(claim)));
    }
    match parser.angle(whole)? {
        Angle { terms, pi: None } => Ok((terms, None)),
        _ => Err(parser.fault(start, "a formula with pi needs an '=' and arctangents")),
    }
}

/// A value, and the token that it starts at.
struct Part<'a> {
    value: Value,
    start: &'a str,
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    expander: Expander,
    depth: u32,
    numbers: usize,
}

impl<'a> Parser<'a> {
    fn fault(&self, start: &str, message: &str) -> Error {
        self.tokens.locate(Error::new(ErrorKind::Syntax, message), start)
    }

    fn at<T>(&self, start: &str, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|error| self.tokens.locate(error, start))
    }

    fn number(&self, part: Part) -> Result<Fraction, Error> {
        match part.value {
            Value::Number(number) => Ok(number),
            Value::Angle(_) => {
                Err(self.fault(part.start, "expected a rational number, found an angle"))
            }
            Value::Equation(..) => Err(self.fault(part.start, MISPLACED)),
        }
    }

    fn angle(&self, part: Part) -> Result<Angle, Error> {
        let message = match part.value {
            Value::Angle(angle) => return Ok(angle),
            Value::Number(_) => "expected a term such as 4[5] or 4*atan(1/5), found a bare number",
            Value::Equation(..) => MISPLACED,
        };
        Err(self.fault(part.start, message))
    }

    /// A part times a number.
    fn scaled(&self, part: Part, factor: &Fraction) -> Result<Value, Error> {
        let start = part.start;
        match part.value {
            Value::Number(number) => Ok(Value::Number(number.times(factor))),
            value if *factor == one() => Ok(value),
            _ => self.at(start, self.angle(part)?.scaled(factor)).map(Value::Angle),
        }
    }

    fn formula(&mut self) -> Result<Part<'a>, Error> {
        let left = self.side()?;
        if !self.tokens.eat(Token::Equals)? {
            return Ok(left);
        }
        let (start, right) = (left.start, self.side()?);
        let angle = |side: Part| match &side.value {
            Value::Number(number) if number.is_zero() => Ok(Angle::default()),
            Value::Number(_) => {
                Err(self.fault(side.start, "a side must be arctangents, a multiple of pi, or 0"))
            }
            _ => self.angle(side),
        };
        Ok(Part { value: self.at(start, angle(left)?.equals(angle(right)?))?, start })
    }

    fn side(&mut self) -> Result<Part<'a>, Error> {
        let top = self.sum()?;
        if !self.tokens.eat(Token::Bar)? {
            return Ok(top);
        }
        let (start, bottom) = (top.start, self.sum()?);
        Ok(Part { value: self.scaled(top, &self.reciprocal(bottom)?)?, start })
    }

    /// Reads any sign; returns whether it is a minus.
    fn sign(&mut self) -> Result<bool, Error> {
        Ok(!self.tokens.eat(Token::Plus)? && self.tokens.eat(Token::Minus)?)
    }

    fn sum(&mut self) -> Result<Part<'a>, Error> {
        let continues = |parser: &Self| matches!(parser.tokens.token, Token::Plus | Token::Minus);
        let mut sum = self.product(false)?;
        while continues(self) {
            let negative = self.sign()?;
            if continues(self) && !self.tokens.is_unary_minus() {
                return Err(self.fault(self.tokens.text, "a second sign"));
            }
            let next = self.product(negative)?;
            let (start, next_start) = (sum.start, next.start);
            let value = match (&sum.value, &next.value) {
                (Value::Number(a), Value::Number(b)) => {
                    Value::Number(a.minus(&b.clone().negated_if(true)))
                }
                _ => Value::Angle(self.at(next_start, self.angle(sum)?.plus(self.angle(next)?))?),
            };
            sum = Part { value, start };
        }
        Ok(sum)
    }

    fn product(&mut self, mut negative: bool) -> Result<Part<'a>, Error> {
        let start = self.tokens.text;
        let (mut scale, mut angle, mut divides) = (one(), None, false);
        loop {
            negative ^= self.sign()?;
            let factor = self.factor()?;
            match factor.value {
                _ if divides => scale = scale.times(&self.reciprocal(factor)?),
                Value::Number(number) => scale = number.times(&scale),
                value if angle.is_none() => angle = Some(value),
                _ => return Err(self.fault(factor.start, "expected '+' or '-' between terms")),
            }
            divides = self.tokens.token == Token::Over;
            match self.tokens.token {
                Token::Times | Token::Over => self.tokens.advance()?,
                Token::Pi | Token::Fraction | Token::Open(_) => {}
                Token::Atan | Token::Acot | Token::Atan2 => {}
                _ => break,
            }
        }
        let scale = scale.negated_if(negative);
        let value = match angle {
            Some(value) => self.scaled(Part { value, start }, &scale)?,
            None => Value::Number(scale),
        };
        Ok(Part { value, start })
    }

    fn reciprocal(&self, part: Part) -> Result<Fraction, Error> {
        self.at(part.start, inverse(self.number(part)?))
    }

    fn factor(&mut self) -> Result<Part<'a>, Error> {
        let base = self.atom()?;
        let (start, mark) = (base.start, self.tokens.token);
        if !matches!(mark, Token::Power | Token::Raised | Token::Degrees) {
            return Ok(base);
        }
        let base = self.number(base)?;
        let exponent = if mark == Token::Raised {
            self.literal()?
        } else {
            self.tokens.advance()?;
            if mark == Token::Degrees {
                let angle = Angle::times_pi(one()).scaled(&base.times(&Fraction::new(1, 180)));
                return Ok(Part { value: Value::Angle(self.at(start, angle)?), start });
            }
            let (negative, exponent) = (self.sign()?, self.atom()?);
            self.number(exponent)?.negated_if(negative)
        };
        let power = self.expander.power(base, &exponent);
        Ok(Part { value: Value::Number(self.at(start, power)?), start })
    }

    fn atom(&mut self) -> Result<Part<'a>, Error> {
        let start = self.tokens.text;
        self.depth += 1;
        if self.depth > MAX_DEPTH + 1 {
            let message = format!("brackets may be nested at most {MAX_DEPTH} deep");
            return self.at(start, Err(Error::new(ErrorKind::Limit, message)));
        }
        let value = match self.tokens.token {
            Token::Number | Token::SmallFraction => Value::Number(self.literal()?),
            Token::Pi => self.tokens.advance().map(|()| Value::Angle(Angle::times_pi(one())))?,
            Token::Open(closer) => match self.group()? {
                inside @ Part { value: Value::Number(_), .. } if closer == ']' => {
                    Value::Angle(self.at(start, Angle::atan(self.reciprocal(inside)?))?)
                }
                inside => inside.value,
            },
            Token::Fraction => {
                self.tokens.advance()?;
                let (top, bottom) = (self.short()?, self.short()?);
                self.scaled(Part { start, ..top }, &self.reciprocal(bottom)?)?
            }
            function @ (Token::Atan | Token::Acot) => {
                self.tokens.advance()?;
                let argument = self.argument()?;
                let angle = if function == Token::Atan { Angle::atan } else { Angle::acot };
                Value::Angle(self.at(start, angle(argument))?)
            }
            Token::Same => self.tokens.advance().and_then(|()| self.group())?.value,
            function @ (Token::Atan2 | Token::Ratio | Token::Numeric) => self.call(function)?,
            _ => return Err(self.tokens.unexpected("a number or an arctangent")),
        };
        self.depth -= 1;
        Ok(Part { value, start })
    }

    fn literal(&mut self) -> Result<Fraction, Error> {
        let text = self.tokens.text;
        self.numbers += 1;
        let value = if self.numbers > MAX_NUMBERS {
            let message = format!("a formula may have at most {MAX_NUMBERS} numbers");
            Err(Error::new(ErrorKind::Limit, message))
        } else {
            plain(text).parse().and_then(|number| self.expander.expand(&number))
        };
        let value = self.at(text, value)?;
        self.tokens.advance().map(|()| value)
    }

    /// Passes an opening bracket, and returns the one that closes it.
    fn open(&mut self) -> Result<char, Error> {
        let Token::Open(closer) = self.tokens.token else {
            return Err(self.tokens.unexpected("a bracket"));
        };
        self.tokens.advance().map(|()| closer)
    }

    fn close(&mut self, closer: char) -> Result<(), Error> {
        if self.tokens.eat(Token::Close(closer))? {
            return Ok(());
        }
        Err(self.tokens.unexpected(&format!("'{closer}'")))
    }

    fn group(&mut self) -> Result<Part<'a>, Error> {
        let (closer, inside) = (self.open()?, self.formula()?);
        self.close(closer).map(|()| inside)
    }

    /// An argument of a TeX command, which needs no braces if it is one symbol.
    fn short(&mut self) -> Result<Part<'a>, Error> {
        self.tokens.keep_one_digit();
        if matches!(self.tokens.token, Token::Number | Token::Pi) {
            self.atom()
        } else {
            self.group()
        }
    }

    /// A function of a program that takes a second argument, which is a number.
    fn call(&mut self, function: Token) -> Result<Value, Error> {
        let start = self.tokens.text;
        let was_listed = core::mem::replace(&mut self.tokens.is_listed, true);
        self.tokens.advance()?;
        let (closer, first) = (self.open()?, self.formula()?);
        let second = if self.tokens.eat(Token::Comma)? { Some(self.side()?) } else { None };
        self.tokens.is_listed = was_listed;
        self.close(closer)?;
        match (function, second) {
            (Token::Atan2, Some(x)) => {
                self.at(start, Angle::atan2(self.number(first)?, self.number(x)?)).map(Value::Angle)
            }
            (Token::Atan2, None) => Err(self.fault(start, "atan2 takes two arguments")),
            (Token::Ratio, Some(divisor)) => self.scaled(first, &self.reciprocal(divisor)?),
            (_, digits) => digits.map(|part| self.number(part)).transpose().map(|_| first.value),
        }
    }

    fn argument(&mut self) -> Result<Fraction, Error> {
        if let Token::Open(_) = self.tokens.token {
            let inside = self.group()?;
            return self.number(inside);
        }
        let (negative, top) = (self.sign()?, self.factor()?);
        let top = self.number(top)?.negated_if(negative);
        if !self.tokens.eat(Token::Over)? {
            return Ok(top);
        }
        let bottom = self.factor()?;
        Ok(top.times(&self.reciprocal(bottom)?))
    }
}
