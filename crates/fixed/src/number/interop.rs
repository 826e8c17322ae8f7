//! The optional conversions: `serde`, `bigdecimal` and `rust_decimal`.

#[cfg(feature = "serde")]
mod with_serde {
    use crate::{Number, Rounded};
    use core::fmt;
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

    /// As the string that `Display` prints.
    impl Serialize for Number {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_str(self)
        }
    }

    /// As a string that deserializes to the same value as a [`Number`], if its exponent is
    /// within [`MAX_EXPONENT`](crate::MAX_EXPONENT).
    impl Serialize for Rounded {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.collect_str(&format_args!("{self:#}"))
        }
    }

    /// From a string. A float is refused: its format has already rounded what was written.
    impl<'de> Deserialize<'de> for Number {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Number, D::Error> {
            deserializer.deserialize_str(Text)
        }
    }

    struct Text;

    impl de::Visitor<'_> for Text {
        type Value = Number;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("a number in a string")
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
            text.parse().map_err(E::custom)
        }
    }
}

#[cfg(feature = "bigdecimal")]
mod with_bigdecimal {
    use crate::int::Int;
    use crate::number::convert::exact_source;
    use crate::{Error, Number, Rounded};
    use bigdecimal::BigDecimal;

    // A scale too large for a ball's exponent has no usable value.
    exact_source!(BigDecimal => |value| match value.as_bigint_and_scale() {
        (_, scale) if scale.unsigned_abs() > 1 << 50 => f64::NAN.into(),
        (digits, scale) => Number::new(Int::from(&*digits), Int::one(), -scale, -scale),
    });

    /// Exact, with trailing zeros kept. Fails for an infinity or NaN.
    impl TryFrom<Rounded> for BigDecimal {
        type Error = Error;

        fn try_from(value: Rounded) -> Result<BigDecimal, Error> {
            let (digits, exponent) = value.decimal_parts()?;
            Ok(BigDecimal::new((&digits).into(), -exponent))
        }
    }
}

#[cfg(feature = "rust_decimal")]
mod with_rust_decimal {
    use crate::int::Int;
    use crate::number::convert::exact_source;
    use crate::{Error, ErrorKind, Number, Rounded};
    use rust_decimal::Decimal;

    exact_source!(Decimal => |value| {
        let exponent = -i64::from(value.scale());
        Number::new(value.mantissa().into(), Int::one(), exponent, exponent).with_sign(value.is_sign_negative())
    });

    /// Exact. Fails if the value does not fit, as rounding it again could spoil a digit;
    /// any angle in radians fits at `Precision::Places(28)`.
    impl TryFrom<Rounded> for Decimal {
        type Error = Error;

        fn try_from(value: Rounded) -> Result<Decimal, Error> {
            let (digits, exponent) = value.decimal_parts()?;
            let fit = || {
                let digits = &digits * &Int::from(10).pow(exponent.clamp(0, 40) as u64);
                let size = (digits.bits() <= 96)
                    .then(|| i128::from(digits.window(64)) << 64 | i128::from(digits.window(0)))?;
                let scale = u32::try_from(-exponent.min(0)).ok()?;
                Decimal::try_from_i128_with_scale(
                    if digits.is_negative() { -size } else { size },
                    scale,
                )
                .ok()
            };
            fit().ok_or_else(|| {
                Error::new(ErrorKind::Limit, "a Decimal holds at most 28 places and 96 bits")
            })
        }
    }
}
