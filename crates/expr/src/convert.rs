//! Expressions from numbers and text.

use crate::expr::Expr;
use crate::node::Node;
use alloc::string::String;
use emi_fixed::{Argument, BigInt, BigRational, Error, Number, Rounded};

/// Something that stands for an [`Expr`]: one itself, text, or an exact number.
pub trait IntoExpr {
    /// The expression.
    ///
    /// # Errors
    /// If this is text that does not spell one.
    fn into_expr(self) -> Result<Expr, Error>;

    /// The text, if this is text.
    #[doc(hidden)]
    fn as_expr_text(&self) -> Option<&str> {
        None
    }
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

            fn as_expr_text(&self) -> Option<&str> {
                Some(self)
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
        Expr::leaf(Node::Number(number.into()))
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
