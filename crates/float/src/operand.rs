//! What may stand beside a number in an operation, and what the two types have in common.

use crate::arithmetic::{Head, Operation, Outcome, Parts, Target};

/// What may stand beside a `T`, which is [`Float`](crate::Float) or a [`Real`](crate::Real), in an
/// operation or a comparison: another `T`, a reference to one, or a primitive number. A primitive is
/// taken exactly, and has no say in the result's precision.
///
/// No other crate can implement it.
pub trait Operand<T>: Source<T> {}

impl<T, S: Source<T>> Operand<T> for S {}

/// Where an operand's parts come from.
pub trait Source<T>: Sized {
    /// Calls `work` with the parts, and the precision that they ask of a result.
    fn with<R>(&self, work: impl FnOnce(Parts, u64) -> R) -> R;

    /// The operation, with this on the right of `left`, which asks for `bits` bits. A value that owns
    /// memory may leave it to the result.
    #[inline(always)]
    fn after<O: Operation>(self, left: Parts, bits: u64) -> T
    where
        T: Storage,
    {
        self.with(|right, own| T::compute::<O>(left, right, bits.max(own)))
    }
}

/// A type that keeps a number.
pub trait Storage: Clone + Source<Self> {
    fn view(&self) -> Parts<'_>;

    fn bit_count(&self) -> u64;

    fn set_head(&mut self, head: Head);

    /// The number of `bits` bits that `fill` writes. A `Real` has its own count.
    fn build(bits: u64, fill: impl FnOnce(Target) -> Outcome) -> Self;

    /// The operation, rounded to nearest at `bits` bits.
    fn compute<O: Operation>(a: Parts, b: Parts, bits: u64) -> Self;

    /// `self = self ∘ other`.
    #[inline(always)]
    fn assign<O: Operation>(&mut self, other: impl Source<Self>) {
        *self = other.after::<O>(self.view(), self.bit_count());
    }

    /// `self ∘ other`, which may take over the memory of either.
    #[inline(always)]
    fn before<O: Operation>(self, other: impl Source<Self>) -> Self {
        other.after::<O>(self.view(), self.bit_count())
    }
}

/// The head and the mantissa of an integer, at one or two limbs.
macro_rules! integer {
    ($word:ty, $negative:expr, $size:expr) => {{
        let size = $size as $word;
        let zeros = size.leading_zeros();
        match size.checked_shl(zeros) {
            Some(mantissa) => (Head::new($negative, (<$word>::BITS - zeros).into()), mantissa),
            None => (Head::zero(false), 0),
        }
    }};
}

macro_rules! integers {
    ($word:ty: $($unsigned:ty, $signed:ty);+) => {$(
        integers!(@ $word, $unsigned, |value| false, value);
        integers!(@ $word, $signed, |value| value < 0, value.unsigned_abs());
    )+};
    (@ $word:ty, $type:ty, |$value:ident| $negative:expr, $size:expr) => {
        impl<T> Source<T> for $type {
            #[inline(always)]
            fn with<R>(&self, work: impl FnOnce(Parts, u64) -> R) -> R {
                let $value = *self;
                let (head, mantissa) = integer!($word, $negative, $size);
                let limbs = [mantissa as u64, (mantissa as u128 >> 64) as u64];
                work(Parts { head, mantissa: &limbs[..size_of::<$word>() / 8] }, 0)
            }
        }
    };
}

integers!(u64: u8, i8; u16, i16; u32, i32; u64, i64; usize, isize);
integers!(u128: u128, i128);

impl<T> Source<T> for f64 {
    #[inline(always)]
    fn with<R>(&self, work: impl FnOnce(Parts, u64) -> R) -> R {
        let (field, fraction) = ((self.to_bits() >> 52 & 0x7ff) as i64, self.to_bits() << 12 >> 1);
        let (size, mantissa) = match (field, fraction) {
            (0, 0) => (Head::zero(false), 0),
            (0, _) => {
                let zeros = fraction.leading_zeros();
                (Head::new(false, -1021 - i64::from(zeros)), fraction << zeros)
            }
            (0x7ff, 0) => (Head::infinity(false), 0),
            (0x7ff, _) => (Head::NAN, 0),
            _ => (Head::new(false, field - 1022), fraction | 1 << 63),
        };
        work(Parts { head: size.with_sign(self.is_sign_negative()), mantissa: &[mantissa] }, 0)
    }
}

impl<T> Source<T> for f32 {
    #[inline(always)]
    fn with<R>(&self, work: impl FnOnce(Parts, u64) -> R) -> R {
        Source::<T>::with(&f64::from(*self), work)
    }
}

impl<T, S: Source<T>> Source<T> for &S {
    #[inline(always)]
    fn with<R>(&self, work: impl FnOnce(Parts, u64) -> R) -> R {
        (**self).with(work)
    }
}
