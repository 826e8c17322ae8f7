//! IEEE 754's binary formats: a count of bits, and a range of exponents.

use super::{Precision, Rounded, Rounding};
use crate::Ball;
use crate::error::Extreme;
use crate::int::Int;
use crate::number::Class;

/// The finite numbers of a format have at most `bits` significant bits, are multiples of `2^least`,
/// and are below `2^top` in size.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    precision: Precision,
    pub bits: u64,
    pub least: i64,
    pub top: i64,
}

impl Precision {
    /// The format that this names, if it names one.
    #[inline]
    pub(crate) fn format(self) -> Option<Format> {
        let (bits, top) = match self {
            Precision::F32 => (24, 128),
            Precision::F64 => (53, 1024),
            Precision::F128 => (113, 16384),
            _ => return None,
        };
        Some(Format { precision: self, bits, least: 3 - top - bits as i64, top })
    }
}

impl Format {
    /// Whether a value just below `2^top` has all the format's bits, and cannot round to an infinity.
    #[inline]
    pub fn is_normal(self, top: i64) -> bool {
        (self.least + self.bits as i64..self.top).contains(&top)
    }

    /// Whether all values of this sign in the ball are past one end of the range. They then round
    /// alike: those from `2^top` on, and those below half of `2^least`.
    pub fn extreme(self, ball: &Ball, negative: bool) -> Option<Extreme> {
        let is_large = ball.size_below().ceiling_log2() > self.top;
        let is_small = ball.size_above().ceiling_log2() < self.least;
        (is_large || is_small).then_some(Extreme { is_large, negative })
    }

    /// The rounding of a value past the range: an infinity or the largest number, and a zero or the
    /// least one.
    #[cold]
    pub fn round(self, Extreme { is_large, negative }: Extreme, rounding: Rounding) -> Rounded {
        let away = rounding.goes_away(negative, is_large);
        let direction = Rounding::direction(negative, away);
        let finite =
            |units, last| Rounded::finite(negative, units, last, self.precision, direction);
        match (is_large, away) {
            (true, true) => Rounded::special(Class::Infinite, negative, self.precision),
            (true, false) => finite(((1u128 << self.bits) - 1).into(), self.top - self.bits as i64),
            (false, true) => finite(Int::one(), self.least),
            (false, false) => finite(Int::ZERO, 0),
        }
        .with_direction(direction)
    }

    /// A result that was rounded with no upper limit, brought into the range.
    pub fn confined(self, rounded: Rounded, rounding: Rounding) -> Rounded {
        let ((units, exponent), negative) = (rounded.scaled(), rounded.is_sign_negative());
        if units.is_zero() {
            Rounded::finite(negative, Int::ZERO, 0, self.precision, rounded.direction())
        } else if units.bits() as i64 + exponent > self.top {
            self.round(Extreme { is_large: true, negative }, rounding)
        } else {
            rounded
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::Precision::{F32, F64, F128};
    use crate::{Number, Rounding};
    use alloc::{format, string::ToString};
    use core::cmp::Ordering::{Equal, Greater, Less};

    /// Rust's reader of `f64` and its cast to `f32` round once, and are independent of this crate.
    #[test]
    fn it_agrees_with_the_processor_in_every_rounding() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..20_000 {
            let exponent = [-330..-300, 290..310, -40..40][round % 3].clone();
            let text = format!("{}e{}", random.i64(..) >> random.u32(..63), random.i32(exponent));
            let (exact, nearest) = (text.parse::<Number>().unwrap(), text.parse::<f64>().unwrap());
            let side = Number::from(nearest).partial_cmp(&exact).unwrap();
            let floor = if side == Greater { nearest.next_down() } else { nearest };
            let ceil = if side == Less { nearest.next_up() } else { nearest };
            let (zero, away) =
                if nearest.is_sign_negative() { (ceil, floor) } else { (floor, ceil) };
            for (&rounding, expected) in
                Rounding::ALL.iter().zip([nearest, floor, ceil, zero, away])
            {
                let rounded = exact.round(F64, rounding).unwrap();
                assert_eq!(Number::from(&rounded), expected.into(), "{text}, {rounding}");
                assert_eq!(rounded.is_sign_negative(), expected.is_sign_negative(), "{text}");
                assert_eq!(Some(rounded.direction()), Number::from(expected).partial_cmp(&exact));
            }
            // Few bits make ties common.
            let double = f64::from(random.i32(..) >> random.u32(..30))
                * libm::exp2(random.i32(-185..130).into());
            let single = Number::from(double).round(F32, Rounding::Nearest).unwrap();
            assert_eq!(Number::from(single), (double as f32).into(), "{double:e}");
        }
    }

    #[test]
    fn the_ends_of_the_widest_format() {
        let cases = [
            ("0x1p-16495", Rounding::Nearest, "0x0p+0", Less),
            ("0x1p-16495", Rounding::HalfAway, "0x1p-16494", Greater),
            ("0x1.000001p-16495", Rounding::Nearest, "0x1p-16494", Greater),
            ("0x1p-16494", Rounding::Zero, "0x1p-16494", Equal),
            ("-1e-999999999", Rounding::Nearest, "-0x0p+0", Greater),
            ("-1e-999999999", Rounding::Floor, "-0x1p-16494", Less),
            ("0x1p16384", Rounding::Zero, "0x1.ffffffffffffffffffffffffffffp+16383", Less),
            ("0x1.ffffffffffffffffffffffffffff8p16383", Rounding::Nearest, "inf", Greater),
            ("0x1.8p16383", Rounding::Ceil, "0x1.8000000000000000000000000000p+16383", Equal),
            ("-1e999999999", Rounding::Away, "-inf", Less),
        ];
        for (text, rounding, expected, direction) in cases {
            let rounded = text.parse::<Number>().unwrap().round(F128, rounding).unwrap();
            assert_eq!(
                (&*rounded.to_string(), rounded.direction()),
                (expected, direction),
                "{text}"
            );
        }
    }
}
