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
    use crate::{Argument, Error, Number, Rounded};
    use alloc::borrow::Cow;
    use bigdecimal::BigDecimal;

    /// Fails if the scale is past 2^50 in size, which leaves a ball no room for its exponent.
    impl Argument for BigDecimal {
        fn to_number(&self) -> Result<Cow<'_, Number>, Error> {
            let (digits, scale) = self.as_bigint_and_scale();
            let digits = Int::from(&*digits);
            let scale = if digits.is_zero() { 0 } else { scale };
            if scale.unsigned_abs() > 1 << 50 {
                return Err(Error::limit("a BigDecimal's scale", "at most 2^50 in size", scale));
            }
            Ok(Cow::Owned(Number::new(digits, Int::one(), -scale, -scale)))
        }
    }

    /// NaN if the scale is past 2^50 in size. [`Argument::to_number`] gives an error instead.
    impl From<&BigDecimal> for Number {
        fn from(value: &BigDecimal) -> Number {
            value.to_number().map_or_else(|_| f64::NAN.into(), Cow::into_owned)
        }
    }

    /// As from a reference.
    impl From<BigDecimal> for Number {
        fn from(value: BigDecimal) -> Number {
            Number::from(&value)
        }
    }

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

    const MOST_PLACES: i64 = 28;
    const MOST_BITS: u64 = 96;

    /// Exact, with as many of its trailing zeros as fit. Fails if the value does not fit, as
    /// rounding it again could spoil a digit; any angle in radians fits at `Precision::Places(28)`.
    impl TryFrom<Rounded> for Decimal {
        type Error = Error;

        fn try_from(value: Rounded) -> Result<Decimal, Error> {
            let number = Number::from(&value);
            number.require_finite()?;
            in_last_places(&number).and_then(|units| fit(units, -value.exponent())).ok_or_else(
                || Error::new(ErrorKind::Limit, "a Decimal holds at most 28 places and 96 bits"),
            )
        }
    }

    /// The number times 10^28, if that is a whole number of at most about 190 bits. Its size is
    /// looked at first, so no power is multiplied out that is much longer than its own digits.
    fn in_last_places(number: &Number) -> Option<Int> {
        if !number.is_zero() && number.log2().abs() > MOST_BITS as f64 + 1.0 {
            return None;
        }
        let unit = Number::new(Int::one(), Int::one(), -MOST_PLACES, -MOST_PLACES);
        let (numerator, denominator) = number.quotient(&unit).to_fraction();
        let (units, remainder) = numerator.div_rem(&denominator);
        remainder.is_zero().then_some(units)
    }

    /// `units/10^28` with at most `places` places, and fewer if only that fits.
    fn fit(units: Int, places: i64) -> Option<Decimal> {
        let (negative, mut size, mut scale) = (units.is_negative(), units.abs(), MOST_PLACES);
        while scale > places.max(0) || size.bits() > MOST_BITS {
            if scale == 0 || size.div_word(10) != 0 {
                return None;
            }
            scale -= 1;
        }
        let size = i128::from(size.window(64)) << 64 | i128::from(size.window(0));
        Decimal::try_from_i128_with_scale(if negative { -size } else { size }, scale as u32).ok()
    }
}
