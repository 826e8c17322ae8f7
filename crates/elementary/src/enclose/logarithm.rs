//! The natural logarithm.

use super::exponential::exp;
use super::named::ln_by_pieces;
use core::cmp::Ordering;
use emi_fixed::engine::{Context, Int};
use emi_fixed::{Ball, Error, ErrorKind};
use emi_series::Summation;

/// `ln x` for every value in `x`, to about `bits` significant bits.
pub fn ln(x: &Ball, bits: u64, context: Context) -> Result<Ball, Error> {
    let (kind, message) = match x.sign() {
        Some(Ordering::Greater) => {
            // The slope is `1/x`.
            let spread = x.error().div_above(x.size_below());
            return Ok(of_midpoint(x, bits + 4, context)?.widened(spread));
        }
        Some(Ordering::Equal) => (ErrorKind::Domain, "logarithm of zero"),
        Some(Ordering::Less) => (ErrorKind::Domain, "logarithm of a negative number"),
        None => (ErrorKind::Undecided, "the number under a logarithm may be zero"),
    };
    Err(Error::new(kind, message))
}

fn of_midpoint(x: &Ball, bits: u64, context: Context) -> Result<Ball, Error> {
    let x = x.centre();
    let gap = x.sub(&1.into(), bits);
    let zeros = (-gap.size_above().ceiling_log2()).max(0) as u64;
    if zeros > bits {
        context
            .note(|| "the argument is so near 1 that the difference stands for the result".into());
        let error = gap.size_above().pow(2);
        return context.finish().map(|()| gap.widened(error));
    }
    if let Some(series) = Summation::named(context) {
        let twos = if x.top() == 0 { 0 } else { x.top() - 1 };
        return ln_by_pieces(&x.shifted(-twos), twos, series, bits + zeros + 2, context);
    }
    context.finish()?;
    of_exact(&x, bits)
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
        of_exact(x, bits / 8)?.centre()
    };
    let rest = x.mul(&exp(&-guess.clone(), working, Context::NONE)?, working);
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
