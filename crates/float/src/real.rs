//! A number whose precision is in its type.

use crate::arithmetic::{
    Head, MAX_EXPONENT, MIN_EXPONENT, Operation, Outcome, Parts, Target, from_number,
};
use crate::operand::{Source, Storage};
use emi_fixed::{Argument, Error};

/// A floating-point number with `64·WORDS` significant bits, which behaves as `f64` does.
///
/// It is `Copy`, and up to 32 words its arithmetic never allocates. It has the traits of
/// `num_traits`, so generic code runs on it; with the feature `nalgebra` it is a `RealField` too. Its
/// rounding, range and special values are those of [`Float`](crate::Float).
///
/// ```
/// use emi_float::Real256;
///
/// let a: Real256 = "0.1".parse()?;
/// let b = (a / 2).sin() + 1;
/// assert_eq!(format!("{b:.40}"), "1.0499791692706783287948650008454903393827");
/// assert!(b > 1 && (b - 1).asin() * 2 - a < 1e-70);
/// # Ok::<(), emi_fixed::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Real<const WORDS: usize> {
    mantissa: [u64; WORDS],
    head: Head,
}

/// 128 bits: about 38 digits.
pub type Real128 = Real<2>;
/// 256 bits: about 77 digits.
pub type Real256 = Real<4>;
/// 512 bits: about 154 digits.
pub type Real512 = Real<8>;
/// 1,024 bits: about 308 digits.
pub type Real1024 = Real<16>;

impl<const WORDS: usize> Real<WORDS> {
    /// The significant bits.
    pub const MANTISSA_DIGITS: u32 = {
        assert!(WORDS > 0, "a Real has at least one word");
        64 * WORDS as u32
    };
    /// 0.
    pub const ZERO: Self = Self::special(Head::zero(false));
    /// 1.
    pub const ONE: Self = Self::power_of_two(0);
    /// The gap between 1 and the next larger number.
    pub const EPSILON: Self = Self::power_of_two(1 - Self::MANTISSA_DIGITS as i64);
    /// The least number above zero, 2^(-2^30).
    pub const MIN_POSITIVE: Self = Self::power_of_two(MIN_EXPONENT - 1);
    /// The largest finite number, just below 2^(2^30 - 1).
    pub const MAX: Self =
        Real { mantissa: [u64::MAX; WORDS], head: Head::new(false, MAX_EXPONENT) };
    /// The opposite of [`MAX`](Self::MAX).
    pub const MIN: Self = Real { head: Head::new(true, MAX_EXPONENT), ..Self::MAX };
    /// Plus infinity.
    pub const INFINITY: Self = Self::special(Head::infinity(false));
    /// Minus infinity.
    pub const NEG_INFINITY: Self = Self::special(Head::infinity(true));
    /// Not a number.
    pub const NAN: Self = Self::special(Head::NAN);

    const fn special(head: Head) -> Self {
        Real { mantissa: [0; WORDS], head }
    }

    const fn power_of_two(exponent: i64) -> Self {
        let mut mantissa = [0; WORDS];
        mantissa[WORDS - 1] = 1 << 63;
        Real { mantissa, head: Head::new(false, exponent + 1) }
    }

    /// The number nearest to any [`Argument`]: text, a fraction, a [`Float`](crate::Float), or a `Real`
    /// of another length.
    ///
    /// # Errors
    /// If the argument is malformed.
    pub fn new(value: impl Argument) -> Result<Self, Error> {
        let mut mantissa = [0; WORDS];
        let (head, _) = from_number(Self::target(&mut mantissa), &*value.to_number()?)?;
        Ok(Real { mantissa, head })
    }

    /// A primitive's value. It is rounded only if it has more limbs.
    #[inline(always)]
    pub(crate) fn from_short(x: Parts) -> Self {
        let Some(start) = WORDS.checked_sub(x.mantissa.len()) else {
            return Self::build(0, |target| target.copy(x));
        };
        let mut value = Self::special(x.head);
        value.mantissa[start..].copy_from_slice(x.mantissa);
        value
    }

    #[inline(always)]
    fn target(mantissa: &mut [u64; WORDS]) -> Target<'_> {
        Target::new(mantissa, Self::MANTISSA_DIGITS.into())
    }
}

impl<const WORDS: usize> Source<Self> for Real<WORDS> {
    #[inline(always)]
    fn with<R>(&self, work: impl FnOnce(Parts, u64) -> R) -> R {
        work(self.view(), self.bit_count())
    }
}

impl<const WORDS: usize> Storage for Real<WORDS> {
    #[inline(always)]
    fn view(&self) -> Parts<'_> {
        Parts { head: self.head, mantissa: &self.mantissa }
    }

    #[inline(always)]
    fn bit_count(&self) -> u64 {
        Self::MANTISSA_DIGITS.into()
    }

    #[inline(always)]
    fn set_head(&mut self, head: Head) {
        self.head = head;
    }

    #[inline(always)]
    fn build(_: u64, fill: impl FnOnce(Target) -> Outcome) -> Self {
        let mut mantissa = [0; WORDS];
        let (head, _) = fill(Self::target(&mut mantissa));
        Real { mantissa, head }
    }

    #[inline(always)]
    fn compute<O: Operation>(a: Parts, b: Parts, bits: u64) -> Self {
        // The general way has limbs of its own, so that these can stay in registers.
        let mut mantissa = [0; WORDS];
        match Self::target(&mut mantissa).try_usual::<O, WORDS>(a, b) {
            Some((head, _)) => Real { mantissa, head },
            None => {
                let other = Self::build(bits, |target| O::general(target, a, b));
                Real { mantissa: core::array::from_fn(|i| other.mantissa[i]), head: other.head }
            }
        }
    }
}

impl<const WORDS: usize> Default for Real<WORDS> {
    fn default() -> Self {
        Self::ZERO
    }
}
