//! Elementary functions on balls.
//!
//! Each is evaluated at the midpoint and then widened by what the radius can add. One power
//! series, that of `cosh x - 1` or `1 - cos x`, serves them all.

pub mod bounds;
mod circular;
mod exponential;
mod logarithm;
#[cfg(test)]
mod tests;
mod versine;

pub use circular::{cos, sin, sin_cos};
pub use exponential::{exp, sinh_cosh};
pub use logarithm::ln;

use emi_fixed::{Ball, Error, MAX_BITS};

/// The precision to work towards, if `bits` is within the limit.
fn checked(bits: u64) -> Result<u64, Error> {
    if bits > MAX_BITS {
        let limit = format_args!("at most {MAX_BITS} bits");
        return Err(Error::limit("the working precision", limit, bits));
    }
    Ok(bits.max(16))
}

fn midpoint(x: &Ball) -> Ball {
    let (mid, exponent, _) = x.parts();
    Ball::exact(mid.clone(), exponent)
}
