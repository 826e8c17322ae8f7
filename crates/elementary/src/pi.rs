//! π, remembered between calls.

use crate::chudnovsky::chudnovsky;
use emi_fixed::internal::{MAX_WORKING_BITS, Progress};
use emi_fixed::{Ball, Error};

/// π to about `bits` bits. With `std`, the longest value so far is kept, up to 8 MiB.
///
/// # Errors
/// If `bits` is past the limit.
pub fn pi(bits: u64) -> Result<Ball, Error> {
    if bits > MAX_WORKING_BITS - 1000 {
        return Err(Error::limit(
            "the working precision",
            format_args!("at most {} bits", MAX_WORKING_BITS - 1000),
            bits,
        ));
    }
    pi_with(bits, Progress::NONE)
}

/// As [`pi`], with progress and cancellation.
#[cfg(not(feature = "std"))]
pub fn pi_with(bits: u64, progress: Progress) -> Result<Ball, Error> {
    chudnovsky(bits, progress)
}

/// As [`pi`], with progress and cancellation.
#[cfg(feature = "std")]
pub fn pi_with(bits: u64, progress: Progress) -> Result<Ball, Error> {
    use std::sync::{PoisonError, RwLock};
    const MOST_KEPT_BITS: u64 = 1 << 26;
    static KEPT: RwLock<(u64, Ball)> = RwLock::new((0, Ball::ZERO));

    let kept = KEPT.read().unwrap_or_else(PoisonError::into_inner);
    if bits < kept.0 {
        let pi = kept.1.truncated(bits + 4);
        drop(kept);
        return progress.finish().map(|()| pi);
    }
    // No lock is held while computing: a rayon thread may take up another caller's job in
    // the middle of this one, and would then wait for itself.
    drop(kept);
    // The spare bits serve the slightly longer requests that tend to follow.
    let computed = bits + 256;
    let pi = chudnovsky(computed, progress)?;
    let wanted = pi.truncated(bits + 4);
    let mut kept = KEPT.write().unwrap_or_else(PoisonError::into_inner);
    if (kept.0..=MOST_KEPT_BITS).contains(&computed) {
        *kept = (computed, pi);
    }
    Ok(wanted)
}
