//! Rounded results, and how they print.

use super::Precision;
use crate::Number;
use crate::int::Int;
use crate::number::Class;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt::{self, Write};
use num_bigint::BigInt;

/// A value rounded once: `significand·base^exponent`, and the direction of the rounding.
///
/// `Display` prints every digit of the precision, and ignores a format's own, as in `{:.5}`:
///
/// | Precision | Examples |
/// |---|---|
/// | `Digits` | `0.7854`, `1.000`; `4.109e-9` below 10^-6; `4e1` when the digits end before the point |
/// | `Places` | `0.000100`, `3` |
/// | `Bits`, `F32`, `F64`, `F128` | `0x1.921fb54442d18p-1` |
/// | `HexPlaces` | `3.243f6a`, or `0x3.243f6a` with `{:#}` |
///
/// Convert it to a [`Number`] to compare it by value, or to reach a `BigRational`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Rounded {
    class: Class,
    negative: bool,
    units: Int,
    exponent: i64,
    precision: Precision,
    direction: Ordering,
}

impl Rounded {
    #[inline]
    pub(crate) fn finite(
        negative: bool,
        units: Int,
        exponent: i64,
        precision: Precision,
        direction: Ordering,
    ) -> Rounded {
        Rounded { class: Class::Finite, negative, units, exponent, precision, direction }
    }

    /// The same digits, as the rounding of another value.
    pub(crate) fn directed(self, direction: Ordering) -> Rounded {
        Rounded { direction, ..self }
    }

    /// A zero, an infinity or NaN.
    pub(crate) fn special(class: Class, negative: bool, precision: Precision) -> Rounded {
        let exponent = match precision {
            Precision::Places(count) => -(count as i64),
            Precision::HexPlaces(count) => -4 * count as i64,
            _ => 0,
        };
        Rounded {
            class,
            ..Rounded::finite(negative, Int::ZERO, exponent, precision, Ordering::Equal)
        }
    }

    pub(super) fn with_direction(self, direction: Ordering) -> Rounded {
        Rounded { direction, ..self }
    }

    /// How this compares with the exact value: `Less` if it was rounded down, and `Equal`
    /// if nothing was lost.
    pub fn direction(&self) -> Ordering {
        self.direction
    }

    /// The precision that it was rounded to.
    pub fn precision(&self) -> Precision {
        self.precision
    }

    /// Whether this is NaN.
    pub fn is_nan(&self) -> bool {
        self.class == Class::Nan
    }

    /// Whether this is an infinity.
    pub fn is_infinite(&self) -> bool {
        self.class == Class::Infinite
    }

    /// Whether this is neither an infinity nor NaN.
    pub fn is_finite(&self) -> bool {
        self.class == Class::Finite
    }

    /// Whether this is a zero of either sign.
    pub fn is_zero(&self) -> bool {
        self.is_finite() && self.units.is_zero()
    }

    /// Whether this is below zero, or is `-0`.
    pub fn is_sign_negative(&self) -> bool {
        self.negative
    }

    /// The digits as a signed integer; 0 for an infinity or NaN.
    pub fn significand(&self) -> BigInt {
        BigInt::from(&self.units.clone().negated_if(self.negative))
    }

    /// 10 for digits and places, and 2 for bits and hexadecimal places.
    pub fn base(&self) -> u32 {
        if self.precision.is_decimal() { 10 } else { 2 }
    }

    /// The power of the base that the last digit stands for.
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The `f64` nearest to this. To round an exact value to `f64` only once, ask for
    /// [`Precision::F64`]: after `Bits(53)` a subnormal result is rounded a second time.
    pub fn to_f64(&self) -> f64 {
        self.exact_value().to_f64()
    }

    /// The `f32` nearest to this. To round an exact value to `f32` only once, ask for
    /// [`Precision::F32`].
    pub fn to_f32(&self) -> f32 {
        self.exact_value().to_f32()
    }

    /// The significand's size, and the exponent.
    #[doc(hidden)]
    pub fn scaled(&self) -> (&Int, i64) {
        (&self.units, self.exponent)
    }

    pub(crate) fn exact_value(&self) -> Number {
        if self.class != Class::Finite {
            return Number::special(self.class, self.negative);
        }
        let fives = if self.precision.is_decimal() { self.exponent } else { 0 };
        Number::new(self.units.clone(), Int::one(), self.exponent, fives).with_sign(self.negative)
    }

    /// Signed digits and a power of ten with exactly this value.
    #[cfg(feature = "bigdecimal")]
    pub(crate) fn decimal_parts(&self) -> Result<(Int, i64), crate::Error> {
        self.exact_value().require_finite()?;
        let units = self.units.clone().negated_if(self.negative);
        if self.precision.is_decimal() {
            return Ok((units, self.exponent));
        }
        Precision::Places(self.exponent.unsigned_abs()).check()?;
        let factor =
            Int::from(if self.exponent < 0 { 5 } else { 2 }).pow(self.exponent.unsigned_abs());
        Ok((&units * &factor, self.exponent.min(0)))
    }
}

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        match (self.class, self.precision) {
            (Class::Nan, _) => text.push_str("nan"),
            (Class::Infinite, _) => text.push_str("inf"),
            (_, Precision::Digits(_)) => {
                write_decimal(&mut text, &self.units.to_decimal(), self.exponent)
            }
            (_, Precision::Places(count)) => {
                write_places(&mut text, &self.units.to_decimal(), count as usize)
            }
            (_, Precision::HexPlaces(count)) => {
                text.push_str(if f.alternate() { "0x" } else { "" });
                write_places(&mut text, &self.units.to_hex(), count as usize);
            }
            _ => write_hex_float(&mut text, &self.units, self.exponent),
        }
        f.pad_integral(!self.negative, "", &text)
    }
}

/// Writes digits with a point before the last `places` of them.
fn write_places(text: &mut String, digits: &str, places: usize) {
    let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
    text.reserve(whole.len() + places + 16);
    text.push_str(if whole.is_empty() { "0" } else { whole });
    if places > 0 {
        text.push('.');
        text.extend(core::iter::repeat_n('0', places - fraction.len()));
        text.push_str(fraction);
    }
}

/// Writes `digits·10^exponent` with just those significant digits.
pub fn write_decimal(text: &mut String, digits: &str, exponent: i64) {
    let leading = exponent + digits.len() as i64 - 1;
    if exponent <= 0 && leading >= -6 {
        return write_places(text, digits, exponent.unsigned_abs() as usize);
    }
    write_places(text, digits, digits.len() - 1);
    let _ = write!(text, "e{leading}");
}

/// Writes `mantissa·2^exponent` as a C99 hexadecimal float with a leading 1.
pub fn write_hex_float(text: &mut String, mantissa: &Int, exponent: i64) {
    let after_first = mantissa.bits().saturating_sub(1);
    let digits = (mantissa << (after_first.next_multiple_of(4) - after_first)).to_hex();
    text.push_str("0x");
    write_places(text, &digits, digits.len() - 1);
    let _ = write!(text, "p{:+}", exponent + after_first as i64);
}
