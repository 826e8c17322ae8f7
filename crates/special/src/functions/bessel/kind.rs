//! The four kinds of Bessel function.

use crate::value::Value;
use emi_fixed::Ball;
use emi_series::Operand;

pub type Argument = Operand<Ball>;
pub type Real<'a> = Value<'a, Ball>;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    J,
    Y,
    I,
    K,
}

impl Kind {
    /// Whether it is finite at 0, for a positive order.
    pub fn is_regular(self) -> bool {
        matches!(self, Kind::J | Kind::I)
    }

    pub fn oscillates(self) -> bool {
        matches!(self, Kind::J | Kind::Y)
    }

    pub fn rule(self) -> &'static str {
        match self.is_regular() {
            true => {
                "the argument of J or I must be above 0, unless the order is whole; or 0, if the order is positive"
            }
            false => "the argument of Y or K must be above 0",
        }
    }
}
