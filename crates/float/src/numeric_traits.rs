//! The traits of `num_traits` for [`Real`], by which generic code runs on it.

use crate::Real;
use crate::arithmetic::{Parts, to_number};
use crate::operand::Storage;
use core::num::FpCategory;
use emi_fixed::{BigInt, BigRational, Error, ErrorKind};
use num_traits::{
    Bounded, ConstOne, ConstZero, Float, FromPrimitive, Inv, MulAdd, MulAddAssign, Num, NumCast,
    One, Pow, Signed, ToPrimitive, Zero,
};

/// A trait's methods, each as the inherent method of the same name.
macro_rules! forward {
    ($([$($name:ident)+] $arguments:tt -> $result:ty;)+) => {$($(
        forward!(@ $name $arguments -> $result);
    )+)+};
    (@ $name:ident ($($argument:ident: $type:ty),*) -> $result:ty) => {
        #[inline]
        fn $name(self $(, $argument: $type)*) -> $result {
            Real::$name(self $(, $argument)*)
        }
    };
}
#[cfg(feature = "nalgebra")]
pub(crate) use forward;

/// A trait's functions of no argument.
macro_rules! values {
    ($($name:ident = $value:expr;)+) => {$(
        #[inline]
        fn $name() -> Self {
            $value
        }
    )+};
}
pub(crate) use values;

impl<const WORDS: usize> Zero for Real<WORDS> {
    values!(zero = Self::ZERO;);

    #[inline]
    fn is_zero(&self) -> bool {
        Real::is_zero(*self)
    }
}

impl<const WORDS: usize> One for Real<WORDS> {
    values!(one = Self::ONE;);
}

impl<const WORDS: usize> ConstZero for Real<WORDS> {
    const ZERO: Self = Real::ZERO;
}

impl<const WORDS: usize> ConstOne for Real<WORDS> {
    const ONE: Self = Real::ONE;
}

impl<const WORDS: usize> Bounded for Real<WORDS> {
    values!(min_value = Self::MIN; max_value = Self::MAX;);
}

impl<const WORDS: usize> Num for Real<WORDS> {
    type FromStrRadixErr = Error;

    /// In base 10 it reads all that `parse` does. In others it reads digits, with a sign and a point.
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, Error> {
        if radix == 10 {
            return text.parse();
        }
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let is_sound = (2..=36).contains(&radix) && fraction.chars().all(|c| c.is_digit(radix));
        let digits =
            is_sound.then(|| BigInt::from_str_radix(&[whole, fraction].concat(), radix).ok());
        let refusal =
            || Error::new(ErrorKind::Syntax, alloc::format!("this is no number in base {radix}"));
        let scale = Pow::pow(BigInt::from(radix), fraction.len());
        let value = Real::new(BigRational::new_raw(digits.flatten().ok_or_else(refusal)?, scale))?;
        Ok(value.copysign(if text.starts_with('-') { -1 } else { 1 }))
    }
}

impl<const WORDS: usize> Signed for Real<WORDS> {
    #[inline]
    fn abs(&self) -> Self {
        Real::abs(*self)
    }

    fn abs_sub(&self, other: &Self) -> Self {
        if *self <= *other { Self::ZERO } else { self - other }
    }

    fn signum(&self) -> Self {
        Real::signum(*self)
    }

    #[inline]
    fn is_positive(&self) -> bool {
        Real::is_sign_positive(*self)
    }

    #[inline]
    fn is_negative(&self) -> bool {
        Real::is_sign_negative(*self)
    }
}

/// The sign, and the size of the part before the point if that fits.
fn whole(x: Parts) -> Option<(bool, u128)> {
    let limb =
        |i: usize| x.mantissa.get(x.mantissa.len().wrapping_sub(i)).map_or(0, |&limb| limb.into());
    let (top, bits): (u128, _) = (limb(1) << 64 | limb(2), x.head.exponent());
    (bits <= 128).then(|| (x.head.is_negative(), if bits > 0 { top >> (128 - bits) } else { 0 }))
}

macro_rules! to_primitives {
    ($([$($generic:tt)*] $type:ty),+) => {$(
        /// Integers are cut off toward zero.
        impl<$($generic)*> ToPrimitive for $type {
            fn to_i128(&self) -> Option<i128> {
                let (negative, size) = whole(self.view())?;
                if negative { 0i128.checked_sub_unsigned(size) } else { size.try_into().ok() }
            }

            fn to_u128(&self) -> Option<u128> {
                whole(self.view()).and_then(|(negative, size)| (size == 0 || !negative).then_some(size))
            }

            fn to_i64(&self) -> Option<i64> {
                self.to_i128()?.try_into().ok()
            }

            fn to_u64(&self) -> Option<u64> {
                self.to_u128()?.try_into().ok()
            }

            fn to_f64(&self) -> Option<f64> {
                Some(crate::convert::to_f64(self.view()))
            }

            fn to_f32(&self) -> Option<f32> {
                Some(to_number(self.view()).to_f32())
            }
        }
    )+};
}

to_primitives!([const WORDS: usize] Real<WORDS>, [] crate::Float);

macro_rules! from_primitives {
    ($($name:ident $type:ty),+) => {$(
        #[inline]
        fn $name(value: $type) -> Option<Self> {
            Some(value.into())
        }
    )+};
}

impl<const WORDS: usize> FromPrimitive for Real<WORDS> {
    from_primitives!(from_i64 i64, from_u64 u64, from_i128 i128, from_u128 u128, from_f64 f64);
}

/// Every primitive converts as by `From`. The trait shows no more of another type than an `f64` or an
/// integer holds, so for a `Real` of another length use [`Real::new`].
impl<const WORDS: usize> NumCast for Real<WORDS> {
    #[inline]
    fn from<T: ToPrimitive>(value: T) -> Option<Self> {
        /// From here on an `f64` is whole, and may be a rounded integer.
        const WHOLE: f64 = (1u64 << 53) as f64;
        let float = value.to_f64()?;
        let exact = || value.to_i128().map(Into::into).or(value.to_u128().map(Into::into));
        (float.abs() >= WHOLE).then(exact).flatten().or(Some(float.into()))
    }
}

impl<const WORDS: usize> Float for Real<WORDS> {
    values! {
        nan = Self::NAN;
        infinity = Self::INFINITY;
        neg_infinity = Self::NEG_INFINITY;
        neg_zero = -Self::ZERO;
        min_value = Self::MIN;
        max_value = Self::MAX;
        min_positive_value = Self::MIN_POSITIVE;
        epsilon = Self::EPSILON;
    }

    forward! {
        [is_nan is_infinite is_finite is_normal is_sign_positive is_sign_negative] () -> bool;
        [classify] () -> FpCategory;
        [floor ceil round trunc fract abs signum recip sqrt cbrt to_degrees to_radians] () -> Self;
        [exp exp2 exp_m1 ln ln_1p log2 log10] () -> Self;
        [sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh] () -> Self;
        [powf log max min hypot atan2 copysign] (other: Self) -> Self;
        [mul_add clamp] (a: Self, b: Self) -> Self;
        [powi] (exponent: i32) -> Self;
        [sin_cos] () -> (Self, Self);
    }

    fn abs_sub(self, other: Self) -> Self {
        Signed::abs_sub(&self, &other)
    }

    /// That of the nearest `f64`, since the result's types hold no more.
    fn integer_decode(self) -> (u64, i16, i8) {
        Float::integer_decode(Real::to_f64(self))
    }
}

impl<const WORDS: usize> Inv for Real<WORDS> {
    type Output = Self;

    fn inv(self) -> Self {
        self.recip()
    }
}

impl<const WORDS: usize> MulAdd for Real<WORDS> {
    type Output = Self;

    forward!([mul_add] (a: Self, b: Self) -> Self;);
}

impl<const WORDS: usize> MulAddAssign for Real<WORDS> {
    fn mul_add_assign(&mut self, a: Self, b: Self) {
        *self = Real::mul_add(*self, a, b);
    }
}

impl<const WORDS: usize, T: crate::Operand<Self>> Pow<T> for Real<WORDS> {
    type Output = Self;

    forward!([pow] (exponent: T) -> Self;);
}
