//! Constants, remembered between calls.

use crate::chudnovsky::chudnovsky;
use crate::ratio::Ratio;
use crate::summation::{Inverse, Summation};
use emi_fixed::engine::{Context, FEWEST_COPIES, Int};
use emi_fixed::{Ball, Error};

/// The longest value of a constant so far, up to 8 MiB. Without `std` nothing is kept.
pub struct Kept(#[cfg(feature = "std")] std::sync::RwLock<(u64, Ball)>);

impl Kept {
    /// Nothing yet.
    #[allow(clippy::new_without_default, reason = "it is made only for a static")]
    pub const fn new() -> Kept {
        Kept(
            #[cfg(feature = "std")]
            std::sync::RwLock::new((0, Ball::ZERO)),
        )
    }

    /// The constant to about `bits` bits, from `compute` unless it is kept.
    #[cfg(feature = "std")]
    pub fn get(
        &self,
        bits: u64,
        context: Context,
        compute: impl FnOnce(u64) -> Result<Ball, Error>,
    ) -> Result<Ball, Error> {
        use std::sync::PoisonError;
        const MOST_KEPT_BITS: u64 = 1 << 26;
        let kept = self.0.read().unwrap_or_else(PoisonError::into_inner);
        if bits < kept.0 {
            let value = kept.1.truncated(bits + 4);
            drop(kept);
            return context.finish().map(|()| value);
        }
        // No lock is held while computing: a rayon thread may take up another caller's job in
        // the middle of this one, and would then wait for itself.
        drop(kept);
        // The spare bits serve the slightly longer requests that tend to follow.
        let computed = bits + 256;
        let value = compute(computed)?;
        let wanted = value.truncated(bits + 4);
        let mut kept = self.0.write().unwrap_or_else(PoisonError::into_inner);
        if (kept.0..=MOST_KEPT_BITS).contains(&computed) {
            *kept = (computed, value);
        }
        Ok(wanted)
    }

    /// The constant to about `bits` bits.
    #[cfg(not(feature = "std"))]
    pub fn get(
        &self,
        bits: u64,
        _: Context,
        compute: impl FnOnce(u64) -> Result<Ball, Error>,
    ) -> Result<Ball, Error> {
        compute(bits)
    }
}

/// π to about `bits` bits.
pub fn pi(bits: u64, context: Context) -> Result<Ball, Error> {
    static KEPT: Kept = Kept::new();
    KEPT.get(bits, context, |bits| {
        context.reserve_copies(FEWEST_COPIES, bits)?;
        chudnovsky(bits, context.progress)
    })
}

/// `Σ c·atanh(1/q)` to about `bits` bits, for a sum near 1.
fn from_parts(parts: [(i64, u64); 3], bits: u64, context: Context) -> Result<Ball, Error> {
    let (series, places) = (Summation::MACLAURIN.of(Inverse::Atanh), bits + 4);
    context.reserve_copies(series.copies(3, places), places)?;
    let parts = parts.map(|(count, q)| (count.into(), Ratio { p: Int::one(), q: q.into() }));
    series.combination(&parts, places, context)
}

/// `ln 2` to about `bits` bits.
pub fn ln_2(bits: u64, context: Context) -> Result<Ball, Error> {
    static KEPT: Kept = Kept::new();
    KEPT.get(bits, context, |bits| from_parts([(18, 26), (-2, 4801), (8, 8749)], bits, context))
}

/// `ln 10` to about `bits` bits.
pub fn ln_10(bits: u64, context: Context) -> Result<Ball, Error> {
    static KEPT: Kept = Kept::new();
    KEPT.get(bits, context, |bits| from_parts([(46, 31), (34, 49), (20, 161)], bits, context))
}
