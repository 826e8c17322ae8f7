//! Constants, remembered between calls.

use emi_fixed::engine::Context;
use emi_fixed::{Ball, Error};
use emi_series::Kept;

/// `2/√π` to about `bits` bits.
pub fn two_over_root_pi(bits: u64, context: Context) -> Result<Ball, Error> {
    static KEPT: Kept = Kept::new();
    KEPT.get(bits, context, |bits| {
        Ball::from(2).div(&emi_series::pi(bits + 4, context)?.sqrt(bits + 4)?, bits + 4)
    })
}
