//! Expressions from Rust code.

use crate::expr::Expr;
use crate::function::Function;
use crate::node::{Node, Operation};
use alloc::vec;
use core::iter::{Product, Sum};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

macro_rules! method {
    ($name:ident($first:ident), $operation:expr, $summary:literal) => {
        #[doc = concat!($summary, ".")]
        pub fn $name(&self) -> Expr {
            Expr::apply($operation, vec![self.clone()])
        }
    };
    ($name:ident($first:ident, $second:ident), $operation:expr, $summary:literal) => {
        #[doc = concat!($summary, ", where this is ", stringify!($first), ".")]
        pub fn $name(&self, $second: impl Into<Expr>) -> Expr {
            Expr::apply($operation, vec![self.clone(), $second.into()])
        }
    };
}

macro_rules! methods {
    ($($variant:ident $name:ident($($argument:ident),+) $summary:literal $fields:tt)+) => {
        $(method!($name($($argument),+), Operation::Call(Function::$variant), $summary);)+
    };
}

impl Expr {
    /// The variable of integration, `t`.
    pub fn variable() -> Expr {
        Expr::leaf(Node::Name("t".into()))
    }

    /// The constant π.
    pub fn pi() -> Expr {
        Expr::leaf(Node::Pi)
    }

    /// The constant e.
    pub fn e() -> Expr {
        Expr::leaf(Node::E)
    }

    crate::for_each_function!(methods);

    /// The logarithm to a base, which is exact where it is a simple fraction.
    #[doc(hidden)]
    pub fn logarithm(&self, base: Expr) -> Expr {
        Expr::apply(Operation::Log, vec![self.clone(), base])
    }

    method!(abs(x), Operation::Abs, "The absolute value");
    method!(sign(x), Operation::Sign, "The sign: -1, 0 or 1");
    method!(floor(x), Operation::Floor, "The greatest integer that is not above this");
    method!(ceil(x), Operation::Ceil, "The least integer that is not below this");
    method!(min(x, y), Operation::Min, "The lesser of x and y");
    method!(max(x, y), Operation::Max, "The greater of x and y");
}

impl Neg for Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        Expr::apply(Operation::Neg, vec![self])
    }
}

impl Neg for &Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        -self.clone()
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident $assigning:ident $assign:ident),+) => {$(
        impl<T: Into<Expr>> $assigning<T> for Expr {
            fn $assign(&mut self, other: T) {
                *self = (&*self).$method(other);
            }
        }

        operators!(@any $operator $method: Expr, &Expr);
        operators!(@pairs $operator $method: i32, Expr; i32, &Expr; f64, Expr; f64, &Expr);
    )+};
    (@any $operator:ident $method:ident: $($left:ty),+) => {$(
        impl<T: Into<Expr>> $operator<T> for $left {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                Expr::apply(Operation::$operator, vec![self.into(), other.into()])
            }
        }
    )+};
    (@pairs $operator:ident $method:ident: $($left:ty, $right:ty);+) => {$(
        impl $operator<$right> for $left {
            type Output = Expr;
            fn $method(self, other: $right) -> Expr {
                Expr::apply(Operation::$operator, vec![self.into(), other.into()])
            }
        }
    )+};
}

operators!(
    Add add AddAssign add_assign, Sub sub SubAssign sub_assign,
    Mul mul MulAssign mul_assign, Div div DivAssign div_assign
);

impl<T: Into<Expr>> Sum<T> for Expr {
    fn sum<I: Iterator<Item = T>>(terms: I) -> Expr {
        terms.map(T::into).reduce(Add::add).unwrap_or_else(|| 0.into())
    }
}

impl<T: Into<Expr>> Product<T> for Expr {
    fn product<I: Iterator<Item = T>>(factors: I) -> Expr {
        factors.map(T::into).reduce(Mul::mul).unwrap_or_else(|| 1.into())
    }
}
