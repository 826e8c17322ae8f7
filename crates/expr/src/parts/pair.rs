//! Complex arithmetic on pairs of real values.

use super::tape::Real;
use crate::function::Function::{Atan2, Cos, Hypot, Sin};
use core::ops::{Div, Mul};

/// `x + yi`.
#[derive(Clone, Copy)]
pub struct Pair<'a>(pub Real<'a>, pub Real<'a>);

impl<'a> Pair<'a> {
    pub fn real(x: Real<'a>) -> Self {
        Pair(x, x.whole(0))
    }

    pub fn polar(modulus: Real<'a>, angle: Real<'a>) -> Self {
        let [sin, cos] = angle.both([Sin, Cos]);
        Pair(modulus * cos, modulus * sin)
    }

    pub fn parts(self) -> [Real<'a>; 2] {
        [self.0, self.1]
    }

    pub fn is_zero(self) -> bool {
        self.0.is_zero() && self.1.is_zero()
    }

    pub fn conj(self) -> Self {
        Pair(self.0, -self.1)
    }

    /// `y + xi`. Unlike a product with `i`, this changes the sign of no zero. If `f` is odd and real on the
    /// real axis, then `f(iz)/i` is `f` with its argument and its value mirrored.
    pub fn mirrored(self) -> Self {
        Pair(self.1, self.0)
    }

    /// The square of the modulus.
    pub fn norm(self) -> Real<'a> {
        self.0.square() + self.1.square()
    }

    /// About the same.
    pub fn guess_norm(self) -> f64 {
        let (x, y) = (self.0.guess(), self.1.guess());
        x * x + y * y
    }

    pub fn abs(self) -> Real<'a> {
        self.0.call_with(Hypot, self.1)
    }

    pub fn arg(self) -> Real<'a> {
        self.1.call_with(Atan2, self.0)
    }

    pub fn square(self) -> Self {
        let Pair(x, y) = self;
        Pair(x.square() - y.square(), (x * y).shifted(1))
    }

    pub fn recip(self) -> Self {
        Pair::real(self.0.whole(1)) / self
    }
}

impl Mul for Pair<'_> {
    type Output = Self;
    fn mul(self, Pair(c, d): Self) -> Self {
        let Pair(a, b) = self;
        Pair(a * c - b * d, a * d + b * c)
    }
}

impl Div for Pair<'_> {
    type Output = Self;
    fn div(self, divisor: Self) -> Self {
        let (Pair(a, b), Pair(c, d)) = (self, divisor);
        if d.is_zero() {
            return Pair(a / c, b / c);
        } else if c.is_zero() {
            return Pair(b / d, -a / d);
        }
        let norm = divisor.norm();
        Pair((a * c + b * d) / norm, (b * c - a * d) / norm)
    }
}
