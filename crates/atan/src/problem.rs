//! What the arguments of an angle tell without a sum: its quadrant, whether it is an exact number,
//! and the exact number that it may hug.
//!
//! In radians only 0 is rational (Lindemann). In degrees or turns, a rational tangent gives
//! a rational angle only at 0 and ±1, and a rational sine only at 0, ±1/2 and ±1 (Niven).
//! Every other angle is irrational, so it is on no rounding boundary.

use crate::{Error, ErrorKind, Number, Unit};
use core::cmp::Ordering::{self, Equal, Greater, Less};
use emi_fixed::engine::{Anchor, Int};

/// A whole number of degrees in a unit, if that is rational.
fn of_degrees(unit: Unit, degrees: u32) -> Option<Number> {
    match unit {
        Unit::Degrees => Some(degrees.into()),
        Unit::Turns => Some(Number::new(degrees.into(), 360.into(), 0, 0)),
        _ => (degrees == 0).then(|| 0.into()),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// With a second argument, `atan2`.
    Atan,
    Acot,
    Asin,
    Acos,
}

/// A function at its arguments.
#[derive(Clone, Copy)]
pub struct Problem<'a> {
    pub function: Function,
    pub first: &'a Number,
    pub second: Option<&'a Number>,
}

impl Problem<'_> {
    /// Fails if an argument is outside the domain.
    pub fn check(&self) -> Result<(), Error> {
        let name = match self.function {
            Function::Asin => "asin",
            Function::Acos => "acos",
            _ => return Ok(()),
        };
        if self.first.is_nan() || self.first.cmp_abs(&1.into()).is_le() {
            return Ok(());
        }
        Err(Error::new(ErrorKind::Domain, alloc::format!("{name} takes an argument from -1 to 1")))
    }

    /// Whether the angle is below zero, or is `-0`.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.function != Function::Acos && self.first.is_sign_negative()
    }

    /// Whether the angle's cosine is negative, or is that of a point with `x = -0`.
    #[inline]
    pub fn is_obtuse(&self) -> bool {
        match self.function {
            Function::Acos => self.first.is_sign_negative(),
            _ => self.second.is_some_and(Number::is_sign_negative),
        }
    }

    /// For the arctangents, the rise and the run of the angle; `None` stands for 1.
    #[inline]
    pub fn legs(&self) -> Option<[Option<&Number>; 2]> {
        match self.function {
            Function::Atan => Some([Some(self.first), self.second]),
            Function::Acot => Some([None, Some(self.first)]),
            Function::Asin | Function::Acos => None,
        }
    }

    /// The size of the angle in degrees, if an argument is zero or infinite.
    #[inline]
    pub fn degenerate_degrees(&self) -> Option<u32> {
        let acute = match self.legs() {
            Some([rise, run]) => {
                let rank = |leg: Option<&Number>| {
                    leg.map_or(1, |leg| u8::from(!leg.is_zero()) + u8::from(leg.is_infinite()))
                };
                match (rank(rise), rank(run)) {
                    (1, 1) => return None,
                    (2, 2) => 45,
                    (0, _) | (_, 2) => 0,
                    _ => 90,
                }
            }
            None if self.first.is_zero() => self.by_sine(0),
            None if self.first.cmp_abs(&1.into()).is_eq() => self.by_sine(90),
            None => return None,
        };
        Some(self.unfolded(acute))
    }

    /// The acute angle of `asin` or `acos`, given the arcsine of the argument's size.
    fn by_sine(&self, arcsine: u32) -> u32 {
        if self.function == Function::Asin { arcsine } else { 90 - arcsine }
    }

    fn unfolded(&self, acute: u32) -> u32 {
        if self.is_obtuse() { 180 - acute } else { acute }
    }

    /// How an arctangent's rise compares with its run.
    fn steepness(&self) -> Option<Ordering> {
        let one = Number::from(1);
        self.legs().map(|[rise, run]| rise.unwrap_or(&one).cmp_abs(run.unwrap_or(&one)))
    }

    /// The angle, if it is rational or NaN.
    #[inline]
    pub fn exact_value(&self, unit: Unit) -> Option<Number> {
        if self.first.is_nan() || self.second.is_some_and(Number::is_nan) {
            return Some(f64::NAN.into());
        }
        let degrees = match self.degenerate_degrees() {
            Some(degrees) => degrees,
            None if unit == Unit::Radians => return None,
            None => self.unfolded(match self.steepness() {
                Some(Equal) => 45,
                None if self.first.cmp_abs(&Number::dyadic(Int::one(), -1)).is_eq() => {
                    self.by_sine(30)
                }
                _ => return None,
            }),
        };
        Some(of_degrees(unit, degrees)?.with_sign(self.is_negative()))
    }

    /// The exact number that an irrational angle approaches as an argument's exponent grows.
    /// The value may also hug a later partial sum, such as `x - x³/3`, but only one that the
    /// precision holds, and so by no more than a few times the precision.
    pub fn anchor(&self, unit: Unit) -> Option<Anchor> {
        if self.degenerate_degrees().is_some() {
            return None;
        }
        let one = Number::from(1);
        let toward_acute = if self.is_obtuse() { Greater } else { Less };
        let (size, side) = match (unit, self.function, self.legs()) {
            // For t > 0, atan t < t < asin t.
            (Unit::Radians, _, Some([rise, run])) if !self.is_obtuse() => {
                (rise.unwrap_or(&one).quotient(run.unwrap_or(&one)), Less)
            }
            (Unit::Radians, Function::Asin, _) => (self.first.clone(), Greater),
            _ if self.is_obtuse() && self.steepness() == Some(Less) => {
                (of_degrees(unit, 180)?, Less)
            }
            _ => (of_degrees(unit, 90)?, toward_acute),
        };
        Some(Anchor { value: size.with_sign(false), side }.negated_if(self.is_negative()))
    }
}
