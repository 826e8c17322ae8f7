//! A coefficient: a ball, and the exact expression that it encloses where that is kept.
//!
//! A ball that holds zero is not zero. A coefficient is dropped only when its expression is worked
//! out to be zero.

use super::doubt::Doubt;
use crate::program::{is_zero, rational};
use crate::{Ball, Error, Expr, Number};

/// A function on expressions.
pub type Symbolic = fn(&Expr) -> Expr;

#[derive(Clone)]
pub struct Value {
    pub ball: Ball,
    /// Not needed while the ball is exact.
    exact: Option<Expr>,
}

impl From<Ball> for Value {
    fn from(ball: Ball) -> Value {
        Value { ball, exact: None }
    }
}

impl From<i64> for Value {
    fn from(integer: i64) -> Value {
        Ball::from(integer).into()
    }
}

impl Value {
    pub fn new(ball: Ball, exact: Option<Expr>) -> Value {
        Value { ball, exact }
    }

    pub fn number(number: Number, bits: u64) -> Value {
        Value { ball: number.to_ball(bits), exact: Some(number.into()) }
    }

    pub fn is_zero(&self) -> bool {
        self.ball.is_exact() && self.ball.mantissa().is_zero()
    }

    /// Drops the expression, which saves building on it.
    pub fn forget(&mut self) {
        self.exact = None;
    }

    fn has_expr(&self) -> bool {
        self.exact.is_some() || self.ball.is_exact()
    }

    pub fn expr(&self) -> Option<Expr> {
        match self.ball.is_exact() {
            true => Some(self.ball.midpoint().into()),
            false => self.exact.clone(),
        }
    }

    /// The value, if it is worked out to be one rational.
    pub fn rational(&self) -> Option<Number> {
        match self.ball.is_exact() {
            true => Some(self.ball.midpoint()),
            false => rational(self.exact.as_ref()?),
        }
    }

    /// The same value, as an exact zero if it is proved to be one.
    pub fn settled(self, bits: u64) -> Value {
        let Some(exact) = self.exact.as_ref().filter(|_| self.ball.sign().is_none()) else {
            return self;
        };
        match rational(exact) {
            Some(number) => Value::number(number, bits),
            None if is_zero(exact) => 0.into(),
            None => self,
        }
    }

    /// `ball`, which encloses `function` of this value.
    pub fn mapped(&self, ball: Ball, function: Symbolic) -> Value {
        Value { ball, exact: self.expr().as_ref().map(function) }
    }

    /// `ball`, which encloses `operation` of the two values.
    pub fn joined(&self, other: &Value, ball: Ball, operation: fn(Expr, Expr) -> Expr) -> Value {
        let is_kept = !ball.is_exact() && self.has_expr() && other.has_expr();
        let operands = is_kept.then(|| self.expr().zip(other.expr())).flatten();
        Value { ball, exact: operands.map(|(a, b)| operation(a, b)) }
    }

    pub fn negated_if(self, negate: bool) -> Value {
        match negate {
            true => Value { ball: -self.ball, exact: self.exact.map(|exact| -exact) },
            false => self,
        }
    }

    pub fn add(&self, other: &Value, bits: u64) -> Value {
        self.joined(other, self.ball.add(&other.ball, bits), |a, b| a + b)
    }

    pub fn sub(&self, other: &Value, bits: u64) -> Value {
        self.joined(other, self.ball.sub(&other.ball, bits), |a, b| a - b)
    }

    pub fn mul(&self, other: &Value, bits: u64) -> Value {
        self.joined(other, self.ball.mul(&other.ball, bits), |a, b| a * b)
    }

    pub fn div(&self, other: &Value, bits: u64) -> Result<Value, Doubt> {
        Ok(self.joined(other, self.ball.div(&other.ball, bits)?, |a, b| a / b))
    }

    pub fn halved(&self) -> Value {
        Value { ball: self.ball.clone().shifted(-1), exact: self.exact.as_ref().map(|x| x / 2) }
    }

    /// A function of this value, given on balls and on expressions.
    pub fn apply(
        &self,
        on_ball: impl Fn(&Ball, u64) -> Result<Ball, Error>,
        function: Symbolic,
        bits: u64,
    ) -> Result<Value, Doubt> {
        Ok(self.mapped(on_ball(&self.ball, bits)?, function).settled(bits))
    }
}
