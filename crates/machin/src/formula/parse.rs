//! Reads formulas as people write them.
//!
//! ```text
//! formula  = sum ["=" sum]
//! sum      = product {sign product}
//! product  = signed {"*" signed | "/" signed | factor}      the last is no bare number
//! signed   = [sign] factor
//! factor   = atom ["^" [sign] atom]
//! atom     = number | "pi" | "[" sum "]" | group | "\frac" group group | function argument
//! argument = group | "[" sum "]" | [sign] factor ["/" factor]
//! ```
//!
//! Every part is a number, a multiple of π or a sum of arctangents. Only the last can be added,
//! and all but one factor of a product are numbers.

use super::tokens::{Token, Tokens};
use super::{Formula, MAX_COEFFICIENT_DIGITS, MAX_TERMS, Term};
use crate::fraction::Fraction;
use crate::sum::common_denominator;
use crate::{Error, ErrorKind, MAX_DIGITS, Number};
use alloc::{format, vec, vec::Vec};
use core::f64::consts::{LOG2_10, LOG10_2};
use emi_fixed::internal::Int;

/// The most digits that exponents and powers may add to those that are written.
const MAX_IMPLIED_DIGITS: u64 = 2_000_000;
/// The deepest nesting of brackets and functions.
const MAX_DEPTH: u32 = 20;
/// The most numbers, which keeps a long chain of products from taking quadratic time.
const MAX_NUMBERS: usize = 10 * MAX_TERMS;

pub fn parse(text: &str) -> Result<Formula, Error> {
    let tokens = Tokens::new(text)?;
    if tokens.token == Token::End {
        return Err(empty());
    }
    let mut parser = Parser { tokens, expander: Expander::default(), depth: 0, numbers: 0 };
    checked(parser.formula()?)
}

fn empty() -> Error {
    Error::new(ErrorKind::Syntax, "the formula is empty")
}

fn too_many_terms() -> Error {
    Error::new(ErrorKind::Limit, format!("a formula may have at most {MAX_TERMS} terms"))
}

/// The formula, if it is within the limits that concern all of its terms.
pub fn checked(formula: Formula) -> Result<Formula, Error> {
    match formula.terms.len() {
        0 => return Err(empty()),
        1..=MAX_TERMS => {}
        _ => return Err(too_many_terms()),
    }
    formula.terms.iter().try_fold(Int::one(), |denominator, term| {
        let denominator = common_denominator(denominator, term);
        check_digits(&denominator, "the coefficients' common denominator", MAX_COEFFICIENT_DIGITS)
            .map(|()| denominator)
    })?;
    Ok(formula)
}

fn check_digits(value: &Int, what: &str, most: u64) -> Result<(), Error> {
    let digits = value.log2() * LOG10_2;
    let is_close = (digits - most as f64).abs() < 1e-6;
    let fits = if is_close {
        value.cmp_abs(&Int::from(10).pow(most)).is_lt()
    } else {
        digits < most as f64
    };
    if fits {
        return Ok(());
    }
    let asked = (digits as u64).max(most) + 1;
    Err(Error::limit(what, format_args!("at most {most} digits long"), asked))
}

/// A coefficient in lowest terms, if it is within the limit as it stands.
pub fn coefficient(value: Fraction) -> Result<Fraction, Error> {
    check_digits(&value.numerator, "a coefficient", MAX_COEFFICIENT_DIGITS)?;
    check_digits(&value.denominator, "a coefficient's denominator", MAX_COEFFICIENT_DIGITS)?;
    Ok(value.reduced())
}

/// Multiplies out exponents, and keeps a short text from standing for a huge formula.
#[derive(Default)]
pub struct Expander {
    implied_digits: f64,
}

impl Expander {
    fn imply(&mut self, bits: f64) -> Result<(), Error> {
        self.implied_digits += bits.max(0.0) * LOG10_2;
        if self.implied_digits < MAX_IMPLIED_DIGITS as f64 + 0.5 {
            return Ok(());
        }
        Err(Error::limit(
            "the digits that exponents add to a formula",
            format_args!("at most {MAX_IMPLIED_DIGITS}"),
            (self.implied_digits + 0.5).min(1e18) as u64,
        ))
    }

    pub fn expand(&mut self, number: &Number) -> Result<Fraction, Error> {
        number.require_finite()?;
        let (numerator, _, twos, fives) = number.parts();
        let power = twos.unsigned_abs() as f64 + fives.unsigned_abs() as f64 * (LOG2_10 - 1.0);
        // The places of a decimal were written.
        self.imply(power - if twos < 0 { numerator.bits() as f64 } else { 0.0 })?;
        let (numerator, denominator) = number.to_fraction();
        Ok(Fraction { numerator, denominator })
    }

    fn power(&mut self, base: Fraction, exponent: &Fraction) -> Result<Fraction, Error> {
        let (whole, remainder) = exponent.numerator.div_rem(&exponent.denominator);
        if !remainder.is_zero() {
            return Err(Error::new(ErrorKind::Domain, "an exponent must be a whole number"));
        }
        let size = whole.to_word().unwrap_or(u64::MAX);
        let length = base.numerator.log2().max(0.0) + base.denominator.log2();
        self.imply(length.max(1.0) * size as f64)?;
        let base = if whole.is_negative() { inverse(base)? } else { base };
        Ok(Fraction::new(base.numerator.pow(size), base.denominator.pow(size)))
    }
}

fn inverse(value: Fraction) -> Result<Fraction, Error> {
    value.inverse().ok_or_else(|| Error::new(ErrorKind::Domain, "the denominator is zero"))
}

fn one() -> Fraction {
    Fraction::new(1, 1)
}

enum Value {
    Number(Fraction),
    /// This multiple of π.
    Pi(Fraction),
    Arctangents(Vec<Term>),
}

impl Value {
    fn arctangent(coefficient: Fraction, argument: Fraction) -> Result<Value, Error> {
        check_digits(&argument.numerator, "an argument", MAX_DIGITS)?;
        check_digits(&argument.denominator, "an argument", MAX_DIGITS)?;
        Ok(Value::Arctangents(vec![Term::new(coefficient, argument)]))
    }

    fn scaled(self, factor: Fraction) -> Result<Value, Error> {
        Ok(match self {
            Value::Number(number) => Value::Number(number.times(&factor)),
            Value::Pi(multiple) => Value::Pi(coefficient(multiple.times(&factor))?),
            Value::Arctangents(terms) if factor == one() => Value::Arctangents(terms),
            Value::Arctangents(terms) => {
                let scale = |term: Term| {
                    Ok(Term { coefficient: coefficient(term.coefficient.times(&factor))?, ..term })
                };
                Value::Arctangents(terms.into_iter().map(scale).collect::<Result<_, Error>>()?)
            }
        })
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
            _ => Err(self.fault(part.start, "expected a rational number, found an angle")),
        }
    }

    fn terms(&self, part: Part) -> Result<Vec<Term>, Error> {
        let message = match part.value {
            Value::Arctangents(terms) => return Ok(terms),
            Value::Number(_) => "expected a term such as 4[5] or 4*atan(1/5), found a bare number",
            Value::Pi(_) => "pi must stand alone, on one side of an '=' with arctangents",
        };
        Err(self.fault(part.start, message))
    }

    fn formula(&mut self) -> Result<Formula, Error> {
        let left = self.sum()?;
        let right = if self.tokens.eat(Token::Equals)? { Some(self.sum()?) } else { None };
        if self.tokens.token != Token::End {
            return Err(self.tokens.unexpected("'+', '-' or the end of the formula"));
        }
        let (sum, claim) = match right {
            None => return Ok(Formula { terms: self.terms(left)?, claim: None }),
            Some(right) if matches!(right.value, Value::Arctangents(_)) => (right, left),
            Some(right) => (left, right),
        };
        let claim = match claim.value {
            Value::Pi(multiple) => multiple,
            Value::Number(number) if number.is_zero() => Fraction::new(0, 1),
            _ => return Err(self.fault(claim.start, "one side must be a multiple of pi, or 0")),
        };
        Ok(Formula { terms: self.terms(sum)?, claim: Some(claim) })
    }

    /// Reads any sign; returns whether it is a minus.
    fn sign(&mut self) -> Result<bool, Error> {
        Ok(!self.tokens.eat(Token::Plus)? && self.tokens.eat(Token::Minus)?)
    }

    fn sum(&mut self) -> Result<Part<'a>, Error> {
        let continues = |parser: &Self| matches!(parser.tokens.token, Token::Plus | Token::Minus);
        let first = self.product(false)?;
        if !continues(self) {
            return Ok(first);
        }
        let start = first.start;
        let mut terms = self.terms(first)?;
        while continues(self) {
            let negative = self.sign()?;
            if continues(self) && !self.tokens.is_unary_minus() {
                return Err(self.fault(self.tokens.text, "a second sign"));
            }
            let next = self.product(negative)?;
            let next_start = next.start;
            terms.extend(self.terms(next)?);
            if terms.len() > MAX_TERMS {
                return self.at(next_start, Err(too_many_terms()));
            }
        }
        Ok(Part { value: Value::Arctangents(terms), start })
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
                Token::Pi | Token::Atan | Token::Acot | Token::Fraction | Token::Open(_) => {}
                _ => break,
            }
        }
        let scale = scale.negated_if(negative);
        let value = match angle {
            Some(angle) => self.at(start, angle.scaled(scale))?,
            None => Value::Number(scale),
        };
        Ok(Part { value, start })
    }

    fn reciprocal(&self, part: Part) -> Result<Fraction, Error> {
        self.at(part.start, inverse(self.number(part)?))
    }

    fn factor(&mut self) -> Result<Part<'a>, Error> {
        let base = self.atom()?;
        if !self.tokens.eat(Token::Power)? {
            return Ok(base);
        }
        let (start, base) = (base.start, self.number(base)?);
        let (negative, exponent) = (self.sign()?, self.atom()?);
        let exponent = self.number(exponent)?.negated_if(negative);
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
            Token::Number => Value::Number(self.literal()?),
            Token::Pi => self.tokens.advance().map(|()| Value::Pi(one()))?,
            Token::Open(']') => {
                let inside = self.group()?;
                self.at(start, Value::arctangent(one(), self.reciprocal(inside)?))?
            }
            Token::Open(_) => self.group()?.value,
            Token::Fraction => {
                self.tokens.advance()?;
                let (top, bottom) = (self.group()?, self.group()?);
                self.at(start, top.value.scaled(self.reciprocal(bottom)?))?
            }
            function @ (Token::Atan | Token::Acot) => {
                self.tokens.advance()?;
                let argument = self.argument()?;
                let (coefficient, argument) = match function {
                    Token::Atan => (one(), argument),
                    // `acot 0` is π/2.
                    _ => argument.inverse().map_or((Fraction::new(2, 1), one()), |x| (one(), x)),
                };
                self.at(start, Value::arctangent(coefficient, argument))?
            }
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
            text.parse().and_then(|number| self.expander.expand(&number))
        };
        let value = self.at(text, value)?;
        self.tokens.advance().map(|()| value)
    }

    fn group(&mut self) -> Result<Part<'a>, Error> {
        let Token::Open(closer) = self.tokens.token else {
            return Err(self.tokens.unexpected("'{'"));
        };
        self.tokens.advance()?;
        let inside = self.sum()?;
        if !self.tokens.eat(Token::Close(closer))? {
            return Err(self.tokens.unexpected(&format!("'{closer}'")));
        }
        Ok(inside)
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
