//! Expressions from text, by recursive descent. Sums, products and runs of signs are loops, so
//! only nesting uses the stack.

use super::token::{Kind, Token, Tokens, hint, quoted};
use super::{Expr, Function, Literal, Node, Operator};
use crate::{Error, ErrorKind, Number};
use alloc::format;
use core::str::FromStr;

/// The deepest nesting of parentheses, calls and exponents in text.
pub const MAX_NESTING: usize = 200;

impl FromStr for Expr {
    type Err = Error;

    fn from_str(text: &str) -> Result<Expr, Error> {
        let mut tokens = Tokens::new(text);
        let mut parser = Parser { next: tokens.read(), tokens, depth: 0, expr: Expr::empty() };
        if parser.next.kind == Kind::End {
            return Err(parser.next.error("the expression is empty"));
        }
        parser.expr.root = parser.sum()?;
        parser.close(Kind::End, "an operator")?;
        Ok(parser.expr)
    }
}

/// The value of a name that stands for an infinity or NaN, which is refused where it is used.
fn special_number(name: &str) -> Option<Number> {
    if name == "oo" { "inf" } else { name }.parse().ok()
}

/// Fails unless `name` could stand in text for a parameter.
pub fn check_free_name(name: &str) -> Result<(), Error> {
    match name.parse::<Expr>().as_ref().map(Expr::nodes) {
        Ok(([Node::Name(read)], _)) if read == name => Ok(()),
        _ => {
            let rule = "a word that is not the name of a function or a constant";
            let message = format!("a parameter's name must be {rule}, not {}", quoted(name));
            Err(Error::new(ErrorKind::Syntax, message))
        }
    }
}

struct Parser<'a> {
    tokens: Tokens<'a>,
    next: Token<'a>,
    depth: usize,
    expr: Expr,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Token<'a> {
        core::mem::replace(&mut self.next, self.tokens.read())
    }

    fn operator(&mut self, choices: &[Operator]) -> Option<Operator> {
        let found = *choices.iter().find(|&&choice| self.next.kind == Kind::Operator(choice))?;
        self.advance();
        Some(found)
    }

    fn chain(
        &mut self,
        operators: &[Operator],
        operand: fn(&mut Self) -> Result<usize, Error>,
    ) -> Result<usize, Error> {
        let mut left = operand(self)?;
        while let Some(operator) = self.operator(operators) {
            let right = operand(self)?;
            left = self.expr.insert(Node::Binary(operator, left, right));
        }
        Ok(left)
    }

    fn sum(&mut self) -> Result<usize, Error> {
        self.chain(&[Operator::Add, Operator::Sub], Self::product)
    }

    fn product(&mut self) -> Result<usize, Error> {
        self.chain(&[Operator::Mul, Operator::Div], Self::signed_power)
    }

    fn signed_power(&mut self) -> Result<usize, Error> {
        let mut negative = false;
        while let Some(sign) = self.operator(&[Operator::Add, Operator::Sub]) {
            negative ^= sign == Operator::Sub;
        }
        let mut power = self.atom()?;
        if self.next.kind == Kind::Operator(Operator::Pow) {
            let exponent = self.nested(Self::signed_power)?;
            power = self.expr.insert(Node::Binary(Operator::Pow, power, exponent));
        }
        Ok(if negative { self.expr.insert(Node::Neg(power)) } else { power })
    }

    /// Passes the token that opens a level, and reads what is inside.
    fn nested(&mut self, inside: fn(&mut Self) -> Result<usize, Error>) -> Result<usize, Error> {
        let column = self.advance().column;
        if self.depth == MAX_NESTING {
            let message = format!("the nesting is deeper than the limit of {MAX_NESTING}");
            return Err(Error::new(ErrorKind::Limit, message).at_column(column));
        }
        self.depth += 1;
        let read = inside(self);
        self.depth -= 1;
        read
    }

    fn parenthesis(&mut self) -> Result<usize, Error> {
        let inside = self.nested(Self::sum)?;
        self.close(Kind::Close, "an operator or \")\"")?;
        Ok(inside)
    }

    fn close(&mut self, kind: Kind, wanted: &str) -> Result<(), Error> {
        let token = self.advance();
        match token.kind {
            found if found == kind => Ok(()),
            Kind::Number | Kind::Name | Kind::Open => Err(token.error(format!(
                "expected an operator before {}: a product needs \"*\"",
                quoted(token.text)
            ))),
            Kind::Close => Err(token.error("this \")\" closes nothing")),
            _ => Err(token.unexpected(wanted)),
        }
    }

    fn atom(&mut self) -> Result<usize, Error> {
        if self.next.kind == Kind::Open {
            return self.parenthesis();
        }
        let token = self.advance();
        match (token.kind, Function::named(token.text)) {
            (Kind::Number, _) => Ok(self.number(token.number()?)),
            (Kind::Name, Some(function)) if self.next.kind == Kind::Open => {
                let argument = self.parenthesis()?;
                Ok(self.expr.insert(Node::Call(function, argument)))
            }
            (Kind::Name, Some(_)) => {
                Err(self.next.unexpected(&format!("\"(\" after {}", token.text)))
            }
            (Kind::Name, None) => self.name(token),
            _ => Err(token.unexpected("a number, a name or \"(\"")),
        }
    }

    fn number(&mut self, number: Number) -> usize {
        self.expr.insert(Node::Number(Literal(number.into())))
    }

    fn name(&mut self, token: Token) -> Result<usize, Error> {
        Ok(match token.text {
            "pi" | "π" => self.expr.insert(Node::Pi),
            "e" => {
                let one = self.number(1.into());
                self.expr.insert(Node::Call(Function::Exp, one))
            }
            name if self.next.kind == Kind::Open && !["t", "x"].contains(&name) => {
                return Err(token.error(format!(
                    "unknown function {}{}",
                    quoted(name),
                    hint(name)
                )));
            }
            name => match special_number(name) {
                Some(number) => self.number(number),
                None => self.expr.insert_name(name, Some(token.column)),
            },
        })
    }
}
