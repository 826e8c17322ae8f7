//! An argument: the text that emi reads, and the same value for MPFR.

use crate::mpfr::{shifted, top};
use rug::{Float, Integer, Rational, float::Round, ops::Pow};

#[derive(Clone)]
pub struct Argument {
    pub text: String,
    value: Value,
}

#[derive(Clone)]
enum Value {
    Binary(Float),
    Fraction(Rational),
}

impl Argument {
    pub fn binary(x: Float) -> Argument {
        let sign = if x.is_sign_negative() { "-" } else { "" };
        let text = if x.is_normal() {
            let exponent = top(&x) - i64::from(x.prec());
            let mantissa = shifted(x.clone().abs(), -exponent).to_integer().expect("it is finite");
            format!("{sign}0x{mantissa:x}p{exponent}")
        } else if x.is_nan() {
            return Argument::with_text("nan".into(), x.abs());
        } else {
            format!("{sign}{}", if x.is_zero() { "0" } else { "inf" })
        };
        Argument::with_text(text, x)
    }

    fn with_text(text: String, x: Float) -> Argument {
        Argument { text, value: Value::Binary(x) }
    }

    fn spelt(text: String, x: Rational) -> Argument {
        if x.denom().is_power_of_two() {
            return Argument::with_text(text, Float::with_val(x.numer().significant_bits() + 1, x));
        }
        Argument { text, value: Value::Fraction(x) }
    }

    pub fn fraction(x: Rational) -> Argument {
        Argument::spelt(x.to_string(), x)
    }

    /// `digits·10^exponent`.
    pub fn decimal(digits: Integer, exponent: i32) -> Argument {
        let text = format!("{digits}e{exponent}");
        Argument::spelt(text, Rational::from(10).pow(exponent) * digits)
    }

    pub fn as_binary(&self) -> Option<&Float> {
        if let Value::Binary(x) = &self.value { Some(x) } else { None }
    }

    /// The bits that it takes to write out, or 20,000 more than its mantissa's if that is less.
    pub fn length(&self) -> u32 {
        match &self.value {
            Value::Binary(x) => x.prec() + top(x).unsigned_abs().min(20_000) as u32,
            Value::Fraction(x) => x.numer().significant_bits() + x.denom().significant_bits(),
        }
    }

    /// The value itself, or else its two neighbours. They are so close that `bits` bits of a
    /// function survive any cancellation, and that no turning point lies between them.
    pub fn ends(&self, bits: u32) -> Vec<Float> {
        match &self.value {
            Value::Binary(x) => vec![x.clone()],
            Value::Fraction(x) => [Round::Down, Round::Up]
                .map(|way| Float::with_val_round(bits + self.length() + 64, x, way).0)
                .into(),
        }
    }
}
