//! The traits by which nalgebra's matrices hold a [`Real`].

use crate::Real;
use crate::numeric_traits::{forward, values};
use approx::{AbsDiffEq, RelativeEq, UlpsEq};
use num_traits::FloatConst;

impl<const WORDS: usize> AbsDiffEq for Real<WORDS> {
    type Epsilon = Self;

    values!(default_epsilon = Self::EPSILON;);

    fn abs_diff_eq(&self, other: &Self, epsilon: Self) -> bool {
        (self - other).abs() <= epsilon
    }
}

impl<const WORDS: usize> RelativeEq for Real<WORDS> {
    values!(default_max_relative = Self::EPSILON;);

    fn relative_eq(&self, other: &Self, epsilon: Self, max_relative: Self) -> bool {
        let allowed = epsilon.max(self.abs().max(other.abs()) * max_relative);
        *self == *other || self.is_finite() && other.is_finite() && self.abs_diff_eq(other, allowed)
    }
}

impl<const WORDS: usize> UlpsEq for Real<WORDS> {
    fn default_max_ulps() -> u32 {
        4
    }

    /// The units are those of the smaller number's last place.
    fn ulps_eq(&self, other: &Self, epsilon: Self, max_ulps: u32) -> bool {
        let least = self.abs().min(other.abs());
        // Above the largest number the gap is infinite, so there the one below is taken.
        let unit =
            if least == Self::MAX { least - least.next_down() } else { least.next_up() - least };
        *self == *other || self.abs_diff_eq(other, epsilon.max(unit * max_ulps))
    }
}

/// A trait's methods that are one expression each.
macro_rules! simply {
    ($($name:ident($own:ident $(, $other:ident)?) = $value:expr;)+) => {$(
        #[inline]
        fn $name($own $(, $other: Self)?) -> Self {
            $value
        }
    )+};
}

/// The traits of one release of simba.
macro_rules! field {
    ($simba:ident) => {
        #[allow(unsafe_code, reason = "the trait declares two methods so; their bodies are safe")]
        impl<const WORDS: usize> $simba::simd::SimdValue for Real<WORDS> {
            const LANES: usize = 1;
            type Element = Self;
            type SimdBool = bool;

            fn splat(value: Self) -> Self {
                value
            }

            fn extract(&self, _: usize) -> Self {
                *self
            }

            unsafe fn extract_unchecked(&self, _: usize) -> Self {
                *self
            }

            fn replace(&mut self, _: usize, value: Self) {
                *self = value;
            }

            unsafe fn replace_unchecked(&mut self, _: usize, value: Self) {
                *self = value;
            }

            fn select(self, condition: bool, other: Self) -> Self {
                if condition { self } else { other }
            }
        }

        impl<const WORDS: usize> $simba::simd::PrimitiveSimdValue for Real<WORDS> {}

        impl<const WORDS: usize> $simba::scalar::Field for Real<WORDS> {}

        field!(@subset $simba [const FROM: usize,] Real<FROM>, |x| resized(*x), |x| resized(*x));
        field!(@subset $simba [] f64, |x| (*x).into(), |x| x.to_f64());
        field!(@subset $simba [] f32, |x| (*x).into(), |x| x.to_f32());

        impl<const WORDS: usize> $simba::scalar::ComplexField for Real<WORDS> {
            type RealField = Self;

            fn from_real(re: Self) -> Self {
                re
            }

            simply! {
                real(self) = self;
                imaginary(self) = Self::ZERO;
                conjugate(self) = self;
                modulus(self) = self.abs();
                modulus_squared(self) = self * self;
                norm1(self) = self.abs();
                argument(self) = if self >= 0 { Self::ZERO } else { Self::pi() };
                scale(self, factor) = self * factor;
                unscale(self, factor) = self / factor;
                powc(self, exponent) = self.pow(exponent);
            }

            forward! {
                [signum floor ceil round trunc fract abs recip sqrt cbrt] () -> Self;
                [exp exp2 exp_m1 ln ln_1p log2 log10] () -> Self;
                [sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh] () -> Self;
                [powf log hypot] (other: Self) -> Self;
                [mul_add] (a: Self, b: Self) -> Self;
                [powi] (exponent: i32) -> Self;
                [sin_cos] () -> (Self, Self);
            }

            fn is_finite(&self) -> bool {
                Real::is_finite(*self)
            }

            fn try_sqrt(self) -> Option<Self> {
                (self >= 0).then(|| self.sqrt())
            }
        }

        impl<const WORDS: usize> $simba::scalar::RealField for Real<WORDS> {
            fn is_sign_positive(&self) -> bool {
                Real::is_sign_positive(*self)
            }

            fn is_sign_negative(&self) -> bool {
                Real::is_sign_negative(*self)
            }

            fn min_value() -> Option<Self> {
                Some(Self::MIN)
            }

            fn max_value() -> Option<Self> {
                Some(Self::MAX)
            }

            forward! {
                [copysign max min atan2] (other: Self) -> Self;
                [clamp] (least: Self, most: Self) -> Self;
            }

            values! {
                pi = Self::PI();
                two_pi = Self::TAU();
                frac_pi_2 = Self::FRAC_PI_2();
                frac_pi_3 = Self::FRAC_PI_3();
                frac_pi_4 = Self::FRAC_PI_4();
                frac_pi_6 = Self::FRAC_PI_6();
                frac_pi_8 = Self::FRAC_PI_8();
                frac_1_pi = Self::FRAC_1_PI();
                frac_2_pi = Self::FRAC_2_PI();
                frac_2_sqrt_pi = Self::FRAC_2_SQRT_PI();
                e = Self::E();
                log2_e = Self::LOG2_E();
                log10_e = Self::LOG10_E();
                ln_2 = Self::LN_2();
                ln_10 = Self::LN_10();
            }
        }
    };
    (@subset $simba:ident [$($generic:tt)*] $type:ty, |$x:ident| $up:expr, |$y:ident| $down:expr) => {
        /// Either way, the nearest number.
        impl<$($generic)* const WORDS: usize> $simba::scalar::SubsetOf<Real<WORDS>> for $type {
            fn to_superset(&self) -> Real<WORDS> {
                let $x = self;
                $up
            }

            fn from_superset_unchecked($y: &Real<WORDS>) -> $type {
                $down
            }

            fn is_in_subset(_: &Real<WORDS>) -> bool {
                true
            }
        }
    };
}

fn resized<const FROM: usize, const TO: usize>(x: Real<FROM>) -> Real<TO> {
    use crate::operand::Storage;
    Real::from_short(x.view())
}

field!(simba);
field!(simba_0_9);
