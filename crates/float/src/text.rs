//! Printing, and reading a [`Real`].

use crate::arithmetic::{Parts, Target, from_number, to_number};
use crate::operand::Storage;
use crate::{Float, Real};
use alloc::{format, string::String, string::ToString, vec};
use core::f64::consts::LOG10_2;
use core::fmt::{self, Formatter};
use core::str::FromStr;
use emi_fixed::{Error, MAX_BITS, MAX_DIGITS, Number, Precision, Rounded, Rounding};

/// Decimal digits, and the power of ten that the first stands for.
struct Decimal {
    digits: String,
    first: i64,
}

impl Decimal {
    fn new(rounded: &Rounded) -> Decimal {
        let (units, exponent) = rounded.scaled();
        let digits = units.to_decimal();
        Decimal { first: exponent + digits.len() as i64 - 1, digits }
    }

    /// The fewest digits, rounded to nearest, that read back as `x` at `bits` bits.
    ///
    /// A decimal of up to [`safe_digits`] is what its nearest binary number prints as at that length.
    /// So if any such decimal reads as `x`, the first attempt finds it, followed by zeros. Three more
    /// digits always do.
    fn shortest(x: Parts, size: &Number, bits: u64) -> Result<Decimal, Error> {
        let mut mantissa = vec![0; x.mantissa.len()];
        for count in safe_digits(bits).max(1).. {
            let rounded = size.round(Precision::Digits(count), Rounding::Nearest)?;
            let (head, _) = from_number(Target::new(&mut mantissa, bits), &Number::from(&rounded))?;
            if count == MAX_DIGITS || head == x.head.with_sign(false) && mantissa == x.mantissa {
                let mut decimal = Decimal::new(&rounded);
                decimal.digits.truncate(decimal.digits.trim_end_matches('0').len().max(1));
                return Ok(decimal);
            }
        }
        unreachable!("the count passes the limit first")
    }

    fn scientific(&self, letter: char) -> String {
        let (first, rest) = self.digits.split_at(1);
        format!("{first}{}{rest}{letter}{}", if rest.is_empty() { "" } else { "." }, self.first)
    }

    fn positional(&self) -> String {
        let Ok(whole) = usize::try_from(self.first) else {
            return format!("0.{}{}", "0".repeat((-1 - self.first) as usize), self.digits);
        };
        match self.digits.split_at_checked(whole + 1) {
            Some((before, after)) if !after.is_empty() => format!("{before}.{after}"),
            _ => self.digits.clone() + &"0".repeat(whole + 1 - self.digits.len()),
        }
    }
}

/// The most digits with `10^digits <= 2^(bits - 1)`, or one fewer. It stops at the limit on digits,
/// which the highest precisions pass.
fn safe_digits(bits: u64) -> u64 {
    (((bits - 1) as f64 * (LOG10_2 - 1e-15)) as u64).min(MAX_DIGITS)
}

/// The largest exponent of a number that can be rounded to places. That rounding refuses a number
/// whose bits before the point may pass [`MAX_BITS`], and its estimate is up to 2 too high.
const MOST_WHOLE_BITS: i64 = MAX_BITS as i64 - 2;

/// The text of a finite number's size: with an exponent after `letter`, or else as `Display` has it.
fn size_text(
    x: Parts,
    bits: u64,
    places: Option<u64>,
    letter: Option<char>,
) -> Result<String, Error> {
    let size = to_number(x).with_sign(false);
    let decimal = match (places, letter) {
        (Some(places), None) if x.head.exponent() <= MOST_WHOLE_BITS => {
            return Ok(size.round(Precision::Places(places), Rounding::Nearest)?.to_string());
        }
        _ if size.is_zero() => {
            Decimal { digits: "0".repeat(1 + places.unwrap_or(0) as usize), first: 0 }
        }
        (Some(places), _) => {
            Decimal::new(&size.round(Precision::Digits(places + 1), Rounding::Nearest)?)
        }
        (None, _) => Decimal::shortest(x, &size, bits)?,
    };
    let is_plain = (-6..(safe_digits(bits) as i64).max(21)).contains(&decimal.first);
    Ok(match letter {
        None if is_plain && places.is_none() => decimal.positional(),
        _ => decimal.scientific(letter.unwrap_or('e')),
    })
}

fn write(f: &mut Formatter, x: Parts, bits: u64, letter: Option<char>) -> fmt::Result {
    let sign = if x.head.is_negative() { -1.0 } else { 1.0 };
    if !x.head.is_finite() {
        return fmt::Display::fmt(
            &if x.head.is_nan() { f64::NAN } else { sign * f64::INFINITY },
            f,
        );
    }
    let text = size_text(x, bits, f.precision().map(|places| places as u64), letter);
    f.pad_integral(!x.head.is_negative(), "", &text.map_err(|_| fmt::Error)?)
}

macro_rules! formats {
    ($($(#[$doc:meta])* $trait:ident $letter:expr;)+) => {$(
        $(#[$doc])*
        impl fmt::$trait for Float {
            fn fmt(&self, f: &mut Formatter) -> fmt::Result {
                write(f, self.view(), self.bit_count(), $letter)
            }
        }

        $(#[$doc])*
        impl<const WORDS: usize> fmt::$trait for Real<WORDS> {
            fn fmt(&self, f: &mut Formatter) -> fmt::Result {
                write(f, self.view(), self.bit_count(), $letter)
            }
        }
    )+};
}

formats! {
    /// `{}` prints the fewest digits that read back as the same value at the same precision. They get
    /// an exponent below 10^-6, and from 10^21 on if the precision ends before the point. `{:.30}`
    /// prints 30 places.
    Display None;
    /// As `Display`.
    Debug None;
    /// With an exponent: `{:e}` prints the digits of `{}`, and `{:.5e}` five after the first.
    LowerExp Some('e');
    /// As `LowerExp`, with a capital E.
    UpperExp Some('E');
}

/// Reads any text that a [`Number`] does, and rounds it once.
impl<const WORDS: usize> FromStr for Real<WORDS> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Real::new(text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A refusal would make `to_string` panic. Printing so many digits takes too long for a test.
    #[test]
    fn the_highest_precision_asks_for_digits_within_the_limit() {
        assert_eq!(Precision::Digits(safe_digits(MAX_BITS)).check(), Ok(()));
    }
}
