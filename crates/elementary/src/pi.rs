//! π as a ball.

use emi_fixed::engine::{Context, MAX_WORKING_BITS};
use emi_fixed::{Ball, Error};

/// π to about `bits` bits. With `std`, the longest value so far is kept, up to 8 MiB.
///
/// # Errors
/// If `bits` is past the limit.
pub fn pi(bits: u64) -> Result<Ball, Error> {
    if bits > MAX_WORKING_BITS - 1000 {
        let limit = format_args!("at most {} bits", MAX_WORKING_BITS - 1000);
        return Err(Error::limit("the working precision", limit, bits));
    }
    emi_series::pi(bits, Context::NONE)
}
