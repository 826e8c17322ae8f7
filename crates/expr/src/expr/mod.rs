//! Expressions, as the caller gives them.

mod build;
mod parameters;
mod parse;
mod token;

use crate::{Argument, BigInt, BigRational, Error, ErrorKind, Number, Rounded};
use alloc::collections::BTreeMap;
use alloc::{format, string::String, vec::Vec};
use core::cmp::Ordering;

pub use parameters::Parameters;
pub use parse::MAX_NESTING;

/// An integrand or a limit: exact constants and names, joined by arithmetic and functions.
///
/// It is read from text, or built with Rust's operators and the methods here. A repeated part is
/// stored and evaluated once, so a recurrence gives an expression of linear size.
///
/// Text has `+ - * /`, `^` or `**`, parentheses, the constants `pi` and `e`, the functions
/// `sqrt exp ln log sin cos tan atan asin acos sinh cosh tanh`, and numbers as [`Number`] reads
/// them. `-t^2` is `-(t^2)`, and `2^3^2` is `2^(3^2)`. The variable is `t` or `x`; any other name
/// must be [bound](Expr::bind).
#[derive(Clone, Debug)]
#[must_use]
pub struct Expr {
    /// Each node's operands come before it.
    nodes: Vec<Node>,
    positions: BTreeMap<Node, usize>,
    /// The names, and where each first stood if it came from text.
    names: BTreeMap<String, Option<usize>>,
    root: usize,
}

#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Node {
    Number(Literal),
    Name(String),
    Pi,
    Neg(usize),
    Binary(Operator, usize, usize),
    Call(Function, usize),
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Function {
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Atan,
    Asin,
    Acos,
    Sinh,
    Cosh,
    Tanh,
}

impl Function {
    const NAMES: [(&str, Function); 16] = [
        ("sqrt", Function::Sqrt),
        ("exp", Function::Exp),
        ("ln", Function::Ln),
        ("log", Function::Ln),
        ("sin", Function::Sin),
        ("cos", Function::Cos),
        ("tan", Function::Tan),
        ("atan", Function::Atan),
        ("asin", Function::Asin),
        ("acos", Function::Acos),
        ("sinh", Function::Sinh),
        ("cosh", Function::Cosh),
        ("tanh", Function::Tanh),
        ("arctan", Function::Atan),
        ("arcsin", Function::Asin),
        ("arccos", Function::Acos),
    ];

    fn named(name: &str) -> Option<Function> {
        Self::NAMES.iter().find(|(known, _)| *known == name).map(|&(_, function)| function)
    }

    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(_, function)| *function == self).map_or("", |(name, _)| name)
    }
}

/// A number, ordered by how it is stored, so that it can be a key.
#[derive(Clone, Debug)]
pub struct Literal(pub alloc::boxed::Box<Number>);

impl Ord for Literal {
    fn cmp(&self, other: &Literal) -> Ordering {
        let class = |x: &Number| (x.is_nan(), x.is_infinite(), x.is_sign_negative());
        (class(&self.0), self.0.parts()).cmp(&(class(&other.0), other.0.parts()))
    }
}

impl PartialOrd for Literal {
    fn partial_cmp(&self, other: &Literal) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Literal {
    fn eq(&self, other: &Literal) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Literal {}

impl Expr {
    /// Gives `name` a constant value wherever it stands.
    ///
    /// # Errors
    /// [`ErrorKind::Syntax`] if the name is malformed or is that of a function or a constant, or
    /// if the value is malformed or has a name of its own that is not bound.
    pub fn bind(&self, name: &str, value: impl IntoExpr) -> Result<Expr, Error> {
        parse::check_free_name(name)?;
        let value = value.into_expr()?;
        value.check_constant("a parameter's value")?;
        let mut bound = Expr::empty();
        bound.root = bound.append(self, Some((name, &value)));
        Ok(bound)
    }

    /// Fails if a name is left. `what` says what the expression stands for.
    #[doc(hidden)]
    pub fn check_constant(&self, what: &str) -> Result<(), Error> {
        match self.names_in_order().first() {
            Some(&(column, name @ ("t" | "x"))) => {
                Err(name_error(format!("{what} must be a constant, but has {name:?}"), column))
            }
            Some(&(column, name)) => Err(unknown_name(name, what, column)),
            None => Ok(()),
        }
    }

    /// The name of the variable. Fails if any other name is left.
    #[doc(hidden)]
    pub fn check_integrand(&self) -> Result<&'static str, Error> {
        let names = self.names_in_order();
        if let Some(&(column, name)) = names.iter().find(|(_, name)| !["t", "x"].contains(name)) {
            return Err(unknown_name(name, "the integrand, whose variable is t or x", column));
        }
        match names[..] {
            [_, (column, _)] => {
                let message = "both t and x are free: bind one of them as a parameter";
                Err(name_error(message.into(), column))
            }
            [(_, "x")] => Ok("x"),
            _ => Ok("t"),
        }
    }

    fn names_in_order(&self) -> Vec<(Option<usize>, &str)> {
        let mut names: Vec<_> = self.names.iter().map(|(name, &at)| (at, name.as_str())).collect();
        names.sort_unstable();
        names
    }

    #[doc(hidden)]
    pub fn nodes(&self) -> (&[Node], usize) {
        (&self.nodes, self.root)
    }

    /// A start, with no root yet.
    fn empty() -> Expr {
        Expr { nodes: Vec::new(), positions: BTreeMap::new(), names: BTreeMap::new(), root: 0 }
    }

    /// The position of `node`, which is added if it is new.
    fn insert(&mut self, node: Node) -> usize {
        *self.positions.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    fn insert_name(&mut self, name: &str, column: Option<usize>) -> usize {
        self.names.entry(name.into()).or_insert(column);
        self.insert(Node::Name(name.into()))
    }

    /// Adds the nodes of `other`, perhaps with a value for one name, and returns its root.
    fn append(&mut self, other: &Expr, binding: Option<(&str, &Expr)>) -> usize {
        self.append_with(other, |this, name| {
            binding.filter(|&(bound, _)| bound == name).map(|(_, value)| this.append(value, None))
        })
    }

    /// As `append`, where `value_of` gives the position of a name's value, if it has one.
    fn append_with(
        &mut self,
        other: &Expr,
        value_of: impl Fn(&mut Expr, &str) -> Option<usize>,
    ) -> usize {
        let mut moved: Vec<usize> = Vec::with_capacity(other.nodes.len());
        for node in &other.nodes {
            let position = match *node {
                Node::Name(ref name) => value_of(self, name)
                    .unwrap_or_else(|| self.insert_name(name, other.names[name])),
                Node::Neg(a) => self.insert(Node::Neg(moved[a])),
                Node::Binary(op, a, b) => self.insert(Node::Binary(op, moved[a], moved[b])),
                Node::Call(function, a) => self.insert(Node::Call(function, moved[a])),
                Node::Number(_) | Node::Pi => self.insert(node.clone()),
            };
            moved.push(position);
        }
        moved[other.root]
    }
}

fn name_error(message: String, column: Option<usize>) -> Error {
    let error = Error::new(ErrorKind::Syntax, message);
    column.map_or_else(|| error.clone(), |column| error.clone().at_column(column))
}

fn unknown_name(name: &str, place: &str, column: Option<usize>) -> Error {
    name_error(
        format!("unknown name {} in {place}{}", token::quoted(name), token::hint(name)),
        column,
    )
}

/// Something that stands for an [`Expr`]: one itself, text, or an exact number.
pub trait IntoExpr {
    /// The expression.
    ///
    /// # Errors
    /// If this is text that does not spell one.
    fn into_expr(self) -> Result<Expr, Error>;
}

impl<T: Into<Expr>> IntoExpr for T {
    fn into_expr(self) -> Result<Expr, Error> {
        Ok(self.into())
    }
}

macro_rules! from_text {
    ($($type:ty),+) => {$(
        impl IntoExpr for $type {
            fn into_expr(self) -> Result<Expr, Error> {
                self.parse()
            }
        }
    )+};
}

from_text!(&str, String, &String);

impl From<&Expr> for Expr {
    fn from(expr: &Expr) -> Expr {
        expr.clone()
    }
}

impl From<Number> for Expr {
    fn from(number: Number) -> Expr {
        Expr::leaf(Node::Number(Literal(number.into())))
    }
}

macro_rules! from_numbers {
    ($($type:ty),+) => {$(
        /// The exact value.
        impl From<$type> for Expr {
            fn from(value: $type) -> Expr {
                Number::from(value).into()
            }
        }
    )+};
}

from_numbers!(u8, i8, u16, i16, u32, i32, u64, i64, u128, i128, usize, isize, f32, f64);
from_numbers!(BigInt, &BigInt, BigRational, &BigRational, Rounded, &Rounded);

impl Expr {
    /// An exact constant, from anything that stands for a number: `"0.1"` is one tenth.
    ///
    /// # Errors
    /// If this is text that does not spell a number.
    pub fn constant(number: impl Argument) -> Result<Expr, Error> {
        Ok(number.to_number()?.into_owned().into())
    }
}
