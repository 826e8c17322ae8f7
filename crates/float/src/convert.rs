//! Conversions with primitives, exact numbers and expressions.

use crate::arithmetic::{Parts, Target, to_number};
use crate::operand::{Source, Storage};
use crate::{Float, Real};
use alloc::borrow::Cow;
use emi_expr::Expr;
use emi_fixed::{Argument, BigInt, BigRational, Error, Number};

/// The nearest `f64`.
#[inline]
pub fn to_f64(x: Parts) -> f64 {
    if !(-1021..1024).contains(&x.head.exponent()) {
        return to_number(x).to_f64();
    }
    let mut mantissa = [0];
    let (head, _) = Target::new(&mut mantissa, 53).copy(x);
    let field = (head.exponent() + 1022) as u64;
    f64::from_bits(u64::from(head.is_negative()) << 63 | field << 52 | mantissa[0] << 1 >> 12)
}

macro_rules! conversions {
    ([$($generic:tt)*] $type:ty $(, $by:tt)?) => {
        impl<$($generic)*> $type {
            /// The nearest `f64`, with ties to even.
            #[inline]
            pub fn to_f64($($by)? self) -> f64 {
                to_f64(self.view())
            }

            /// The nearest `f32`, with ties to even.
            pub fn to_f32($($by)? self) -> f32 {
                to_number(self.view()).to_f32()
            }
        }

        impl<$($generic)*> Argument for $type {
            #[inline]
            fn to_number(&self) -> Result<Cow<'_, Number>, Error> {
                Ok(Cow::Owned(self.into()))
            }
        }

        conversions!(@exact [$($generic)*] $type);
        conversions!(@exact [$($generic)*] &$type);
    };
    (@exact [$($generic:tt)*] $source:ty) => {
        /// The exact value.
        impl<$($generic)*> From<$source> for Number {
            #[inline]
            fn from(value: $source) -> Number {
                to_number(value.view())
            }
        }

        /// The exact value.
        impl<$($generic)*> From<$source> for Expr {
            fn from(value: $source) -> Expr {
                Number::from(value).into()
            }
        }

        /// Fails unless it is a whole number.
        impl<$($generic)*> TryFrom<$source> for BigInt {
            type Error = Error;

            fn try_from(value: $source) -> Result<BigInt, Error> {
                (&Number::from(value)).try_into()
            }
        }

        /// Fails for an infinity or NaN.
        impl<$($generic)*> TryFrom<$source> for BigRational {
            type Error = Error;

            fn try_from(value: $source) -> Result<BigRational, Error> {
                (&Number::from(value)).try_into()
            }
        }
    };
}

conversions!([] Float, &);
conversions!([const WORDS: usize] Real<WORDS>);

/// The same value, with the same precision.
impl<const WORDS: usize> From<Real<WORDS>> for Float {
    fn from(value: Real<WORDS>) -> Float {
        Float::build(value.bit_count(), |target| target.copy(value.view()))
    }
}

macro_rules! from_primitives {
    ($($type:ty),+) => {$(
        /// The exact value, or the nearest one if it has more bits than the type.
        impl<const WORDS: usize> From<$type> for Real<WORDS> {
            #[inline]
            fn from(value: $type) -> Self {
                Source::<Self>::with(&value, |value, _| Self::from_short(value))
            }
        }
    )+};
}

from_primitives!(u8, i8, u16, i16, u32, i32, u64, i64, u128, i128, usize, isize, f32, f64);
