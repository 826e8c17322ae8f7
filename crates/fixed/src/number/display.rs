//! Exact numbers as text that reads back.

use super::{Class, Number};
use crate::int::Int;
use crate::round::{write_decimal, write_hex_float};
use alloc::string::String;
use core::fmt;

/// Binary exponents up to this size, which covers every `f64`, are printed in decimal.
const SHORT_EXPONENT: u64 = 1200;

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let mut text = String::new();
        let surplus = self.twos - self.fives;
        match self.class {
            Class::Nan => text.push_str("nan"),
            Class::Infinite => text.push_str("inf"),
            Class::Finite if self.is_zero() => text.push('0'),
            Class::Finite if surplus.unsigned_abs() <= SHORT_EXPONENT => {
                let factor = Int::from(if surplus > 0 { 2 } else { 5 }).pow(surplus.unsigned_abs());
                write_plain(&mut text, &(&self.numerator * &factor), self.twos.min(self.fives));
                if !self.denominator.is_one() {
                    text.push('/');
                    text.push_str(&self.denominator.to_decimal());
                }
            }
            Class::Finite => {
                write_hex_float(&mut text, &self.numerator, surplus);
                if self.fives != 0 || !self.denominator.is_one() {
                    text.push('/');
                    write_plain(&mut text, &self.denominator, -self.fives);
                }
            }
        }
        f.pad_integral(!self.negative, "", &text)
    }
}

/// `digits·10^exponent`, with no trailing zeros after the point.
fn write_plain(text: &mut String, digits: &Int, exponent: i64) {
    let all = digits.to_decimal();
    let zeros =
        (all.len() - all.trim_end_matches('0').len()).min(exponent.min(0).unsigned_abs() as usize);
    write_decimal(text, &all[..all.len() - zeros], exponent + zeros as i64);
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
