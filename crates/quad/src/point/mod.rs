//! A point at which an interval is split or ends.

mod constant;
mod guess;
mod root;

use crate::{Ball, Error, Expr};
use alloc::sync::Arc;
use emi_fixed::engine::Context;

pub use constant::Constant;
pub use guess::guesses;
pub use root::Root;

/// A real number that can be enclosed to any precision.
#[derive(Clone)]
pub enum Point {
    Exact(Arc<Constant>),
    /// A root, moved by an exact offset.
    Beside(Arc<Root>, Ball),
}

impl Point {
    pub fn exact(expr: Expr, what: &'static str, context: Context) -> Result<Point, Error> {
        Ok(Point::Exact(Arc::new(Constant::new(expr, what, context)?)))
    }

    /// A point that the integrator has chosen.
    pub fn inner(expr: Expr) -> Result<Point, Error> {
        Ok(Point::Exact(Arc::new(Constant::inner(expr)?)))
    }

    /// The root, as an expression if one is found.
    pub fn at(root: Arc<Root>) -> Result<Point, Error> {
        match root.expr() {
            Some(expr) => Point::inner(expr),
            None => Ok(Point::Beside(root, Ball::ZERO)),
        }
    }

    /// Whether one is a copy of the other. Equal points that were made apart are not.
    pub fn is(&self, other: &Point) -> bool {
        match (self, other) {
            (Point::Exact(a), Point::Exact(b)) => Arc::ptr_eq(a, b),
            (Point::Beside(a, x), Point::Beside(b, y)) => {
                Arc::ptr_eq(a, b) && x.parts() == y.parts()
            }
            _ => false,
        }
    }

    /// The point that is an exact `distance` further.
    pub fn moved(&self, distance: &Ball) -> Result<Point, Error> {
        match self {
            Point::Exact(start) => Point::inner(&start.expr + Expr::from(distance.midpoint())),
            Point::Beside(root, offset) => {
                Ok(Point::Beside(root.clone(), offset.add(distance, 1 << 16)))
            }
        }
    }

    pub fn expr(&self) -> Option<&Expr> {
        match self {
            Point::Exact(constant) => Some(&constant.expr),
            Point::Beside(..) => None,
        }
    }

    /// The value that a step has here by the point's definition, if it does.
    pub fn level_of(&self, step: usize) -> Option<&Constant> {
        match self {
            Point::Beside(root, offset) if offset.size_above().is_zero() => root.level_of(step),
            _ => None,
        }
    }

    /// A ball with a radius below 1, unless the point is too large for that.
    pub fn rough(&self) -> Result<Ball, Error> {
        let top = self.ball(64)?.size_above().ceiling_log2();
        self.ball(top.clamp(0, 1 << 16) as u64 + 64)
    }

    pub fn ball(&self, bits: u64) -> Result<Ball, Error> {
        match self {
            Point::Exact(point) => point.ball(bits),
            Point::Beside(root, offset) => Ok(root.ball(bits)?.add(offset, bits + 8)),
        }
    }
}
