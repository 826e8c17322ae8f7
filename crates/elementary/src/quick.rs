//! What the short cuts share: formulas on short numbers, and the units of angles.

use crate::arithmetic::{Arithmetic, Value};
use crate::short::{self, Circular};
use core::convert::Infallible;
use emi_fixed::engine::Request;
use emi_fixed::engine::short::{Formula, Length, Short};
use emi_fixed::{Error, Rounded, Unit};
use emi_series::HAS_TABLES;

/// No operation fails: one that cannot be done gives a void number.
impl<const N: usize> Arithmetic for Length<N> {
    type Real = Short<N>;
    type Failure = Infallible;

    #[inline(always)]
    fn one(self) -> Short<N> {
        self.one()
    }

    #[inline(always)]
    fn is_negative(self, x: &Short<N>) -> bool {
        x.negative
    }

    #[inline(always)]
    fn negated_if(self, x: Short<N>, negate: bool) -> Short<N> {
        x.negated_if(negate)
    }

    #[inline(always)]
    fn shifted(self, x: Short<N>, shift: i64) -> Short<N> {
        x.shifted(shift)
    }

    #[inline]
    fn add(self, a: &Short<N>, b: &Short<N>) -> Short<N> {
        self.add(a, b)
    }

    #[inline(always)]
    fn sub(self, a: &Short<N>, b: &Short<N>) -> Short<N> {
        self.sub(a, b)
    }

    #[inline]
    fn mul(self, a: &Short<N>, b: &Short<N>) -> Short<N> {
        self.mul(a, b)
    }

    #[inline]
    fn square(self, x: &Short<N>) -> Short<N> {
        self.square(x)
    }

    #[inline]
    fn div(self, a: &Short<N>, b: &Short<N>) -> Value<Self> {
        Ok(self.div(a, b))
    }

    #[inline]
    fn sqrt(self, x: &Short<N>) -> Value<Self> {
        Ok(self.sqrt(x))
    }

    #[inline(always)]
    fn exp(self, x: &Short<N>) -> Value<Self> {
        Ok(short::exp(self, x))
    }

    #[inline(always)]
    fn ln(self, x: &Short<N>) -> Value<Self> {
        Ok(short::ln(self, x))
    }

    #[inline(always)]
    fn circular(self, function: Circular, x: &Short<N>) -> Value<Self> {
        Ok(short::circular(self, function, x))
    }

    #[inline(always)]
    fn ln_2(self) -> Value<Self> {
        Ok(short::ln_2(self))
    }

    #[inline(always)]
    fn ln_10(self) -> Value<Self> {
        Ok(short::ln_10(self))
    }
}

/// An angle in degrees or turns as radians, or else the other way.
#[inline(never)]
pub fn converted<const N: usize>(
    on: Length<N>,
    angle: &Short<N>,
    unit: Unit,
    to_radians: bool,
) -> Short<N> {
    let half_turn = match unit {
        Unit::Degrees => on.float(false, &on.leading(&[180 << 56]), 8, 0),
        _ => on.one().shifted(-1),
    };
    let pi = short::pi(on);
    let (factor, divisor) = if to_radians { (&pi, &half_turn) } else { (&half_turn, &pi) };
    let Ok(quotient) = Arithmetic::div(on, &Arithmetic::mul(on, angle, factor), divisor);
    quotient
}

/// Rounds a formula that is expected to lose so many bits, if there are tables for it. WebAssembly
/// does without: there a call costs more than this saves, and the module must stay small.
#[inline(always)]
pub fn round<F: Formula>(
    input: F::Input<'_>,
    lost_bits: u64,
    request: &Request,
) -> Result<Rounded, Error> {
    /// The guard bits have room for this loss.
    const USUAL_LOSS: u64 = 3;
    if cfg!(target_family = "wasm") || !HAS_TABLES {
        return (request.otherwise)();
    }
    emi_fixed::engine::short::round::<F>(input, lost_bits.saturating_sub(USUAL_LOSS), request)
}
