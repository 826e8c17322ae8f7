//! Expressions from Rust code.

use super::{Expr, Function, Node, Operator};
use core::ops::{Add, Div, Mul, Neg, Sub};

macro_rules! functions {
    ($($method:ident $function:ident $doc:literal;)+) => {$(
        #[doc = $doc]
        pub fn $method(&self) -> Expr {
            self.clone().with_root(Node::Call(Function::$function, self.root))
        }
    )+};
}

impl Expr {
    /// The variable of integration, `t`.
    pub fn variable() -> Expr {
        let mut expr = Expr::empty();
        expr.root = expr.insert_name("t", None);
        expr
    }

    /// The constant π.
    pub fn pi() -> Expr {
        Expr::leaf(Node::Pi)
    }

    /// The constant e.
    pub fn e() -> Expr {
        Expr::from(1).exp()
    }

    /// This to a power. Unless the exponent is an exact integer, the base must be positive.
    pub fn pow(&self, exponent: impl Into<Expr>) -> Expr {
        self.clone().combine(Operator::Pow, exponent.into())
    }

    functions! {
        sqrt Sqrt "The square root.";
        exp Exp "The exponential.";
        ln Ln "The natural logarithm.";
        sin Sin "The sine.";
        cos Cos "The cosine.";
        tan Tan "The tangent.";
        atan Atan "The arctangent.";
        asin Asin "The arcsine.";
        acos Acos "The arccosine.";
        sinh Sinh "The hyperbolic sine.";
        cosh Cosh "The hyperbolic cosine.";
        tanh Tanh "The hyperbolic tangent.";
    }

    pub(super) fn leaf(node: Node) -> Expr {
        Expr::empty().with_root(node)
    }

    fn with_root(mut self, node: Node) -> Expr {
        self.root = self.insert(node);
        self
    }

    /// The smaller operand moves into the larger, so a long chain is built in near-linear time.
    fn combine(mut self, operator: Operator, mut other: Expr) -> Expr {
        if self.nodes.len() >= other.nodes.len() {
            let node = Node::Binary(operator, self.root, self.append(&other, None));
            self.with_root(node)
        } else {
            let node = Node::Binary(operator, other.append(&self, None), other.root);
            other.with_root(node)
        }
    }
}

impl Neg for Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        let root = self.root;
        self.with_root(Node::Neg(root))
    }
}

impl Neg for &Expr {
    type Output = Expr;
    fn neg(self) -> Expr {
        -self.clone()
    }
}

macro_rules! operators {
    ($($operator:ident $method:ident),+) => {$(
        operators!(@any $operator $method: Expr, &Expr);
        operators!(@pairs $operator $method: i32, Expr; i32, &Expr; f64, Expr; f64, &Expr);
    )+};
    (@any $operator:ident $method:ident: $($left:ty),+) => {$(
        impl<T: Into<Expr>> $operator<T> for $left {
            type Output = Expr;
            fn $method(self, other: T) -> Expr {
                Expr::from(self).combine(Operator::$operator, other.into())
            }
        }
    )+};
    (@pairs $operator:ident $method:ident: $($left:ty, $right:ty);+) => {$(
        impl $operator<$right> for $left {
            type Output = Expr;
            fn $method(self, other: $right) -> Expr {
                Expr::from(self).combine(Operator::$operator, other.into())
            }
        }
    )+};
}

operators!(Add add, Sub sub, Mul mul, Div div);
