//! Maclaurin's series, equation 16: `atan x = x·Σ (-x²)^n/(2n + 1)`, for `|x| < 1`.
//! That of `atanh x` has `x²` for `-x²`.

use crate::decay::{Curve, Decay, Length, Sum};
use crate::odd_powers;
use crate::ratio::Ratio;
use emi_fixed::Error;
use emi_fixed::engine::{Gaussian, Mag, Progress};

pub fn decay(Ratio { p, q }: &Ratio) -> Decay {
    let size = Mag::above_int(p, 0).div_above(Mag::below_int(q, 0));
    Decay { first: size, ratio: size * size }
}

/// The sum within about `2^-places`.
pub fn sum(
    ratio: &Ratio,
    curve: Curve,
    length: Length,
    places: u64,
    progress: Progress,
) -> Result<Sum, Error> {
    let decay = decay(ratio);
    let (terms, tail) = decay.terms(length, places)?;
    let bits = (places as i64 + decay.first.ceiling_log2()).max(0) + 4;
    let (twos, odd) = (ratio.q.trailing_zeros(), &ratio.q >> ratio.q.trailing_zeros());
    let q_squared = Gaussian::new(&odd.square() << (2 * twos), 0);
    let mut sum = odd_powers::sum(
        &ratio.p.square().negated_if(curve == Curve::Circle),
        &q_squared,
        terms,
        bits,
        progress.part(0.93),
    )?;
    let whole_bits = sum.numerator.bits().saturating_sub(sum.denominator.bits() + sum.twos);
    sum.numerator.re *= &ratio.p;
    sum.denominator.re *= &odd;
    sum.twos += twos;
    sum.error = sum.error * decay.first;
    let bits = bits as u64 + whole_bits + 2;
    let ball = progress.part(0.07).over(2.5, bits, || sum.into_real(bits))??.widened(tail);
    Ok(Sum { ball, terms, iterated: false })
}
