//! Expressions from text, by recursive descent. Sums, products and runs of signs are loops, so
//! only nesting uses the stack.

use super::names::{Callee, callee, is_reserved, unknown_function};
use super::token::{Kind, Token, Tokens};
use crate::expr::Expr;
use crate::function::Function;
use crate::graph::Graph;
use crate::node::Operation::{self, Add, Call, Div, Log, Max, Min, Mul, Neg, Sub};
use crate::node::{Column, Node};
use crate::spelling::quoted;
use alloc::{format, vec, vec::Vec};
use core::str::FromStr;
use emi_fixed::engine::narrowed;
use emi_fixed::{Error, ErrorKind, Number};

/// The deepest nesting of parentheses, calls and exponents in text.
pub const MAX_NESTING: usize = 200;

impl FromStr for Expr {
    type Err = Error;

    fn from_str(text: &str) -> Result<Expr, Error> {
        parse(text, &|_| false).map(Expr::whole)
    }
}

/// Reads text in which some names are those of parameters, and so of no function.
pub fn parse(text: &str, is_parameter: &dyn Fn(&str) -> bool) -> Result<Graph, Error> {
    let text = &*narrowed(text);
    let mut tokens = Tokens::new(text);
    let next = tokens.read();
    if next.kind == Kind::End {
        return Err(next.error("the expression is empty"));
    }
    let graph = Graph::default();
    let mut parser =
        Parser { text, is_parameter, tokens, last: next, next, open_end: None, depth: 0, graph };
    parser.graph.root = parser.sum()?;
    match parser.next.kind {
        Kind::End => Ok(parser.graph),
        Kind::Close => {
            Err(parser.next.error(format!("this {} closes nothing", quoted(parser.next.text))))
        }
        _ => Err(parser.next.unexpected("an operator")),
    }
}

/// Fails unless `name` could stand in text for a parameter.
pub fn check_free_name(name: &str) -> Result<(), Error> {
    match parse(name, &|_| false).as_ref().map(Graph::nodes) {
        Ok([Node::Name(read)]) if read == name => Ok(()),
        _ => {
            let rule = "a word that is not the name of a function or a constant";
            let message = format!("a parameter's name must be {rule}, not {}", quoted(name));
            Err(Error::new(ErrorKind::Syntax, message))
        }
    }
}

struct Parser<'a> {
    text: &'a str,
    is_parameter: &'a dyn Fn(&str) -> bool,
    tokens: Tokens<'a>,
    last: Token<'a>,
    next: Token<'a>,
    /// The sign of a power or a root that has just ended with no parenthesis to close it.
    open_end: Option<Token<'a>>,
    depth: usize,
    graph: Graph,
}

impl<'a> Parser<'a> {
    fn advance(&mut self) -> Token<'a> {
        self.open_end = None;
        self.last = core::mem::replace(&mut self.next, self.tokens.read());
        self.last
    }

    fn apply(&mut self, operation: Operation, operands: [usize; 2], column: Column) -> usize {
        self.graph.insert(Node::Apply(operation, operands), column)
    }

    fn sum(&mut self) -> Result<usize, Error> {
        let mut left = self.product()?;
        while matches!(self.next.kind, Kind::Plus | Kind::Minus) {
            let sign = self.advance();
            let operands = [left, self.product()?];
            left =
                self.apply(if sign.kind == Kind::Plus { Add } else { Sub }, operands, sign.column);
        }
        Ok(left)
    }

    fn product(&mut self) -> Result<usize, Error> {
        let start = self.next.start;
        let mut left = self.signed_power()?;
        let mut division = None;
        loop {
            let sign = self.next;
            match sign.kind {
                Kind::Times | Kind::Over => {
                    division = Some(self.advance()).filter(|sign| sign.kind == Kind::Over);
                }
                Kind::Number | Kind::Name | Kind::Open | Kind::Root | Kind::Degree => {
                    self.check_implied(start, division)?;
                }
                _ => return Ok(left),
            }
            let operands = [left, self.factor(sign.kind)?];
            left = self.apply(if division.is_some() { Div } else { Mul }, operands, sign.column);
        }
    }

    /// A factor other than the first. `opener` is the token that followed the one before it.
    fn factor(&mut self, opener: Kind) -> Result<usize, Error> {
        if opener != Kind::Degree {
            return self.signed_power();
        }
        let column = self.advance().column;
        Ok(self.graph.insert(Node::Degree, column))
    }

    /// Fails if the product that the next token implies could be read in two ways. The factors so
    /// far begin at the byte `start`, and the last of them may follow the sign of a `division`.
    fn check_implied(&mut self, start: usize, division: Option<Token>) -> Result<(), Error> {
        let (last, next) = (self.last, self.next);
        let touches = last.end() == next.start;
        let readings = if next.kind == Kind::Number && last.kind != Kind::Close {
            if last.kind != Kind::Number {
                return Err(next.unexpected("an operator"));
            }
            [format!("{}{}", last.text, next.text), format!("{}*{}", last.text, next.text)]
        } else if last.kind == Kind::Number
            && touches
            && matches!(next.text, "e" | "E")
            && self.tokens.clone().read().kind != Kind::Power
        {
            let number = last.text;
            [format!("{number}*e"), format!("{number}e1, with the digits of an exponent")]
        } else {
            // A space ends an exponent, as in `x^2 sin(x)`, and one root ends another.
            let open_end = self.open_end.filter(|sign| match sign.kind {
                Kind::Power => touches,
                _ => next.kind != Kind::Root,
            });
            let Some(sign) = division.or(open_end) else { return Ok(()) };
            let (before, inside) =
                (&self.text[start..sign.end()], &self.text[sign.end()..last.end()]);
            self.factor(next.kind)?;
            let after = &self.text[last.end()..self.last.end()];
            [format!("({before}{inside}){after}"), format!("{before}({inside}{after})")]
        };
        let [first, second] = readings.map(|reading| match reading.len() {
            ..=80 => reading,
            _ => quoted(&reading),
        });
        Err(next.error(format!("this could be read in two ways: write {first} or {second}")))
    }

    fn signed_power(&mut self) -> Result<usize, Error> {
        let (mut negative, column) = (false, self.next.column);
        while matches!(self.next.kind, Kind::Plus | Kind::Minus) {
            negative ^= self.advance().kind == Kind::Minus;
        }
        let mut power = self.atom()?;
        if self.next.kind == Kind::Power {
            let sign = self.advance();
            let operands = [power, self.bare_operand(sign)?];
            power = self.apply(Call(Function::Pow), operands, sign.column);
        }
        Ok(if negative { self.apply(Neg, [power; 2], column) } else { power })
    }

    /// What follows the sign of a power or a root.
    fn bare_operand(&mut self, sign: Token<'a>) -> Result<usize, Error> {
        let operand = self.nested(Self::signed_power)?;
        if self.last.kind != Kind::Close {
            self.open_end = self.open_end.filter(|inner| inner.kind == Kind::Root).or(Some(sign));
        }
        Ok(operand)
    }

    /// Reads what is inside the level that the last token opens.
    fn nested(&mut self, inside: fn(&mut Self) -> Result<usize, Error>) -> Result<usize, Error> {
        if self.depth == MAX_NESTING {
            let message = format!("the nesting is deeper than the limit of {MAX_NESTING}");
            return Err(self.last.column.blame(Error::new(ErrorKind::Limit, message)));
        }
        self.depth += 1;
        let read = inside(self);
        self.depth -= 1;
        read
    }

    /// Reads a parenthesis or a bracket that holds at most so many expressions, with commas between.
    fn list(&mut self, most: usize) -> Result<Vec<usize>, Error> {
        let closer = if self.advance().text == "(" { ")" } else { "]" };
        let mut items = vec![self.nested(Self::sum)?];
        while self.next.kind == Kind::Comma && items.len() < most {
            self.advance();
            items.push(self.nested(Self::sum)?);
        }
        match self.advance() {
            token if token.text == closer => Ok(items),
            token => Err(token.unexpected(&format!("an operator or {}", quoted(closer)))),
        }
    }

    fn atom(&mut self) -> Result<usize, Error> {
        if self.next.kind == Kind::Open {
            return Ok(self.list(1)?[0]);
        }
        let token = self.advance();
        match token.kind {
            Kind::Number => Ok(self.number(token.number()?, token.column)),
            Kind::Name => self.name(token),
            Kind::Root => {
                let function = if token.text == "√" { Function::Sqrt } else { Function::Cbrt };
                let operand = match self.next.kind {
                    Kind::Open => self.list(1)?[0],
                    _ => self.bare_operand(token)?,
                };
                Ok(self.apply(Call(function), [operand; 2], token.column))
            }
            _ => Err(token.unexpected("a number, a name or \"(\"")),
        }
    }

    fn number(&mut self, number: Number, column: Column) -> usize {
        self.graph.insert(Node::Number(number.into()), column)
    }

    fn name(&mut self, token: Token) -> Result<usize, Error> {
        let name = token.text.split_once('.').map_or(token.text, |(_, name)| name);
        let has_module = name.len() < token.text.len();
        // An infinity or NaN is read here, and refused where it is used.
        let node = match (name, if name == "oo" { "inf" } else { name }.parse::<Number>()) {
            ("pi" | "π", _) => Node::Pi,
            ("e", _) => Node::E,
            (_, Ok(special)) if !special.is_finite() => Node::Number(special.into()),
            _ => Node::Name(name.into()),
        };
        let is_constant = !matches!(node.resolved(), Node::Name(_));
        let is_value =
            is_constant || matches!(token.text, "t" | "x") || (self.is_parameter)(token.text);
        if self.next.kind == Kind::Open && !is_value {
            return self.call(token, name);
        }
        // A spreadsheet writes `PI()`.
        if is_constant && self.next.text == "(" && self.tokens.clone().read().text == ")" {
            self.advance();
            self.advance();
        }
        if is_reserved(name) {
            return Err(self.next.unexpected(&format!("\"(\" after {name}")));
        }
        if has_module && !is_constant {
            return Err(token.error(format!("unknown constant {}", quoted(token.text))));
        }
        let node = if has_module { node.resolved().clone() } else { node };
        Ok(self.graph.insert(node, token.column))
    }

    fn call(&mut self, token: Token, name: &str) -> Result<usize, Error> {
        let Some(callee) = callee(name) else {
            return Err(token.error(unknown_function(name)));
        };
        let (has_bracket, column) = (self.next.text == "[", token.column);
        let arguments = self.list(usize::MAX)?;
        let (operation, operands) = match (callee, &arguments[..]) {
            // Mathematica puts the base, and the x of a point, first.
            (_, &[base, x]) if has_bracket && name == "Log" => (Log, [x, base]),
            (_, &[x, y]) if has_bracket && name == "ArcTan" => (Call(Function::Atan2), [y, x]),
            (_, &[x, base]) if name.eq_ignore_ascii_case("log") => (Log, [x, base]),
            (Callee::Plain(operation), &[x]) if !operation.is_binary() => (operation, [x; 2]),
            (Callee::Plain(operation), &[x, y]) if operation.is_binary() => (operation, [x, y]),
            (
                Callee::Plain(operation @ (Min | Max | Call(Function::Hypot))),
                &[x, y, ref more @ ..],
            ) => {
                let join = |all, &next| self.apply(operation, [all, next], column);
                return Ok([y].iter().chain(more).fold(x, join));
            }
            (Callee::Reciprocal(function), &[x]) => {
                (Div, [self.number(1.into(), column), self.apply(Call(function), [x; 2], column)])
            }
            (Callee::Cotangent, &[x]) => {
                (Div, [Function::Cos, Function::Sin].map(|f| self.apply(Call(f), [x; 2], column)))
            }
            _ => {
                let count = arguments.len();
                return Err(token.error(match callee {
                    Callee::Plain(operation) if operation.is_binary() => {
                        format!("{name} takes two arguments, not {count}")
                    }
                    _ => format!("{name} takes one argument, not {count}; a decimal mark is '.'"),
                }));
            }
        };
        Ok(self.apply(operation, operands, column))
    }
}
