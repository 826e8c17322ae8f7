//! π and the other constants of `f64`, each rounded once.

use crate::arithmetic::{Outcome, Target, from_refusal, from_rounded};
use crate::numeric_traits::values;
use crate::operand::Storage;
use crate::{Float, Real};
use emi_fixed::engine::{Context, Goal};
use emi_fixed::{Ball, Error, Precision, Rounding};
use num_traits::FloatConst;

type Enclosure = Result<Ball, Error>;

/// The rounding of an irrational number, of which `enclose` gives balls of any precision.
fn rounded(target: Target, enclose: fn(u64) -> Enclosure) -> Outcome {
    let goal = Goal::new(Precision::Bits(target.bits()), target.rounding());
    match goal.drive(&|| None, |bits| enclose(bits + 4)) {
        Ok(rounded) => from_rounded(target, &rounded),
        Err(error) => from_refusal(target, &error),
    }
}

fn pi(bits: u64) -> Enclosure {
    emi_series::pi(bits, Context::NONE)
}

fn ln_2(bits: u64) -> Enclosure {
    emi_series::ln_2(bits, Context::NONE)
}

fn ln_10(bits: u64) -> Enclosure {
    emi_series::ln_10(bits, Context::NONE)
}

impl Float {
    /// π, rounded to nearest.
    ///
    /// # Errors
    /// If the precision counts places, or is past the limit.
    pub fn pi(precision: Precision) -> Result<Float, Error> {
        Ok(Float::explicitly(precision, Rounding::Nearest, |target| rounded(target, pi))?.0)
    }
}

impl<const WORDS: usize> Real<WORDS> {
    /// π, rounded to nearest. `num_traits::FloatConst` has the other constants.
    pub fn pi() -> Self {
        Self::constant(pi)
    }

    fn constant(enclose: fn(u64) -> Enclosure) -> Self {
        Self::build(0, |target| rounded(target, enclose))
    }
}

impl<const WORDS: usize> FloatConst for Real<WORDS> {
    values! {
        PI = Self::pi();
        TAU = Self::pi() * 2;
        FRAC_PI_2 = Self::pi() / 2;
        FRAC_PI_4 = Self::pi() / 4;
        FRAC_PI_8 = Self::pi() / 8;
        FRAC_PI_3 = Self::constant(|bits| pi(bits)?.div(&3.into(), bits));
        FRAC_PI_6 = Self::FRAC_PI_3() / 2;
        FRAC_1_PI = Self::constant(|bits| Ball::from(1).div(&pi(bits)?, bits));
        FRAC_2_PI = Self::FRAC_1_PI() * 2;
        FRAC_2_SQRT_PI = Self::constant(|bits| Ball::from(2).div(&pi(bits)?.sqrt(bits)?, bits));
        SQRT_2 = Self::from(2).sqrt();
        FRAC_1_SQRT_2 = Self::SQRT_2() / 2;
        E = Self::ONE.exp();
        LN_2 = Self::constant(ln_2);
        LN_10 = Self::constant(ln_10);
        LOG2_E = Self::constant(|bits| Ball::from(1).div(&ln_2(bits)?, bits));
        LOG10_E = Self::constant(|bits| Ball::from(1).div(&ln_10(bits)?, bits));
        LOG10_2 = Self::from(2).log10();
        LOG2_10 = Self::from(10).log2();
    }
}
