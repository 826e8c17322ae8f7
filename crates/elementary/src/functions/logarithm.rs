//! The natural logarithm.

use super::{checked, exp, midpoint};
use core::cmp::Ordering;
use emi_fixed::engine::Int;
use emi_fixed::{Ball, Error, ErrorKind};

/// `ln x` for every value in `x`, to about `bits` significant bits.
///
/// ```
/// use emi_elementary::{Ball, Precision, Rounding, ln};
///
/// let log = ln(&Ball::from(2), 80)?.round(Precision::Digits(20), Rounding::Nearest)?;
/// assert_eq!(log.to_string(), "0.69314718055994530942");
/// # Ok::<(), emi_elementary::Error>(())
/// ```
///
/// # Errors
/// [`ErrorKind::Domain`] if `x` is zero or negative, [`ErrorKind::Undecided`] if it may be,
/// and [`ErrorKind::Limit`] if `bits` is past the limit.
pub fn ln(x: &Ball, bits: u64) -> Result<Ball, Error> {
    let bits = checked(bits)?;
    let (kind, message) = match x.sign() {
        Some(Ordering::Greater) => {
            // The slope is `1/x`.
            let spread = x.error().div_above(x.size_below());
            return Ok(of_exact(&midpoint(x), bits + 4)?.widened(spread));
        }
        Some(Ordering::Equal) => (ErrorKind::Domain, "logarithm of zero"),
        Some(Ordering::Less) => (ErrorKind::Domain, "logarithm of a negative number"),
        None => (ErrorKind::Undecided, "the number under a logarithm may be zero"),
    };
    Err(Error::new(kind, message))
}

/// For any guess `y`, `ln x = y + ln(x·e^-y)`, and a good guess leaves a short series.
fn of_exact(x: &Ball, bits: u64) -> Result<Ball, Error> {
    let top = x.top();
    if top.abs() > 256 {
        let twos = of_exact(&2.into(), bits)?.mul(&top.into(), bits);
        return Ok(twos.add(&of_exact(&x.clone().shifted(-top), bits)?, bits));
    }
    let zeros = -x.sub(&1.into(), 64).size_above().ceiling_log2();
    if zeros >= (bits as i64 / 12).max(20) {
        return near_one(x, bits);
    }
    // The result is about `2^-zeros`, and the sum below is right to a fixed place.
    let working = bits + zeros.max(0) as u64 + 4;
    let guess = if bits <= 400 {
        let (mid, exponent, _) = x.parts();
        let start = mid.bits() as i64 - 64;
        let float = libm::scalbn(mid.window(start) as f64, (exponent + start) as i32);
        Ball::exact(Int::from((libm::log(float) * (1u64 << 52) as f64) as i64), -52)
    } else {
        midpoint(&of_exact(x, bits / 8)?)
    };
    let rest = x.mul(&exp(&-guess.clone(), working)?, working);
    Ok(near_one(&rest, working)?.add(&guess, working))
}

/// `ln x = 2·(z + z³/3 + …)` with `z = (x - 1)/(x + 1)`, for `x` within 2^-10 of 1. The terms
/// from `z^k/k` on sum to less than `|z|^k`.
fn near_one(x: &Ball, bits: u64) -> Result<Ball, Error> {
    let one = Ball::from(1);
    let mut power = x.sub(&one, bits).div(&x.add(&one, bits), bits)?;
    let (square, enough) = (power.square(bits), power.size_above().shifted(-(bits as i64)));
    let mut sum = power.clone();
    let mut k = 3u64;
    loop {
        power = power.mul(&square, bits);
        if power.size_above() <= enough {
            return Ok(sum.widened(power.size_above()).shifted(1));
        }
        sum = sum.add(&power.div(&k.into(), bits)?, bits);
        k += 2;
    }
}
