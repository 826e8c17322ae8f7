//! Conversions with primitive integers, `BigInt` and hexadecimal text.

use super::{Int, Limbs};
use alloc::{string::String, vec::Vec};
use core::fmt;
use num_bigint::{BigInt, BigUint, Sign};

impl Int {
    #[inline]
    fn from_wide(negative: bool, size: u128) -> Int {
        let limbs = [size as u64, (size >> 64) as u64, 0, 0, 0, 0];
        let len = usize::from(size != 0) + usize::from(limbs[1] != 0);
        Int { negative, limbs: Limbs::from_buf_and_len(limbs, len) }
    }

    /// The number that these ASCII hexadecimal digits spell.
    pub fn from_hex(digits: &[u8]) -> Int {
        let value = |digit: u8| u64::from((digit & 15) + 9 * (digit >> 6));
        let limb = |digits: &[u8]| digits.iter().fold(0, |sum, &digit| sum << 4 | value(digit));
        Int::new(false, digits.rchunks(16).map(limb).collect())
    }

    /// The lower-case hexadecimal digits of the magnitude.
    pub fn to_hex(&self) -> String {
        let mut out = alloc::vec![b'0'; self.bits().div_ceil(4).max(1) as usize];
        for (digits, limb) in out.rchunks_mut(16).zip(&self.limbs) {
            for (i, digit) in digits.iter_mut().rev().enumerate() {
                *digit = b"0123456789abcdef"[(limb >> (4 * i) & 15) as usize];
            }
        }
        String::from_utf8(out).expect("digits are ASCII")
    }
}

macro_rules! from_primitives {
    ($($unsigned:ty, $signed:ty);+) => {$(
        impl From<$unsigned> for Int {
            #[inline]
            fn from(value: $unsigned) -> Int {
                Int::from_wide(false, value as u128)
            }
        }

        impl From<$signed> for Int {
            #[inline]
            fn from(value: $signed) -> Int {
                Int::from_wide(value < 0, value.unsigned_abs() as u128)
            }
        }
    )+};
}

from_primitives!(u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; usize, isize);

impl From<&BigInt> for Int {
    fn from(value: &BigInt) -> Int {
        Int::new(value.sign() == Sign::Minus, value.iter_u64_digits().collect())
    }
}

impl From<&Int> for BigInt {
    fn from(value: &Int) -> BigInt {
        let halves: Vec<u32> =
            value.limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect();
        BigInt::from_biguint(
            if value.negative { Sign::Minus } else { Sign::Plus },
            BigUint::new(halves),
        )
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad_integral(!self.negative, "", &self.to_decimal())
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
