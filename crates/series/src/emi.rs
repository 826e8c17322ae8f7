//! One subinterval of the EMI series.
//!
//! The paper's pair (α, β) is a power of one Gaussian number. For `x = p/q`, subinterval `m`
//! of M has `w = (2m - 1)·p - 2Mq·i` and `z = p/w`, and its share of equation 15 is
//! `2·Im Σ z^(2n+1)/(2n + 1)`, over `n` from 0. `|z|` is below 1 for every real `x`.

use crate::decay::{Decay, Length, Sum};
use crate::ratio::Ratio;
use crate::{iteration, odd_powers};
use emi_fixed::engine::Product::{Minus, Plus};
use emi_fixed::engine::{
    Gaussian, Int, MAX_WORKING_BITS, Mag, Progress, release_free_pages, sums_of_products,
};
use emi_fixed::{Ball, Error};

/// Binary splitting is faster than iteration above this many terms.
const MOST_ITERATED_TERMS: u64 = 12;

/// From this precision on the last products cannot share their transforms, and only their top halves
/// are kept.
const MOST_SHARED_BITS: u64 = 1 << 27;

/// One subinterval, as `z = p/w`.
pub struct Subinterval {
    p: Int,
    w: Gaussian,
}

impl Subinterval {
    /// Subinterval `m`, from 1, for an argument other than zero.
    pub fn new(Ratio { p, q }: &Ratio, m: u64, subintervals: u64) -> Subinterval {
        let w = Gaussian { re: p * (2 * m - 1), im: -(q * (2 * subintervals)) };
        let twos = p.trailing_zeros().min(w.im.trailing_zeros());
        Subinterval { p: p >> twos, w: w.shifted_down(twos) }
    }

    pub(crate) fn decay(&self) -> Decay {
        let size = Mag::above_int(&self.p, 0).div_above(self.w.size_below());
        Decay { first: size.shifted(1), ratio: size * size }
    }

    /// The sum within about `2^-places`.
    pub fn sum(&self, length: Length, places: u64, progress: Progress) -> Result<Sum, Error> {
        let (terms, tail) = self.decay().terms(length, places)?;
        let iterated = terms <= MOST_ITERATED_TERMS && places <= 384;
        let ball = if iterated {
            progress.finish()?;
            self.by_iteration(terms, places)
        } else {
            self.by_splitting(terms, places, progress)?
        };
        Ok(Sum { ball: ball.widened(tail), terms, iterated })
    }

    /// The first `terms` terms, by the paper's iteration.
    pub fn by_iteration(&self, terms: u64, places: u64) -> Ball {
        iteration::sum(&self.p, &self.w, terms, places)
    }

    /// The first `terms` terms, by binary splitting.
    ///
    /// With `T/Q` for `Σ z^(2n)/(2n + 1)` and `R = w·Q`, the sum is `2p·Im(T·conj R)/|R|²`.
    pub fn by_splitting(&self, terms: u64, places: u64, progress: Progress) -> Result<Ball, Error> {
        let first = self.decay().first;
        let bits = (places as i64 + first.ceiling_log2()).max(0) + 4;
        let sum =
            odd_powers::sum(&self.p.square(), &self.w.square(), terms, bits, progress.part(0.93))?;
        let (t, r) = (sum.numerator, &sum.denominator * &self.w);
        drop(sum.denominator);
        let bits = bits as u64 + 4;
        let (cross, norm) = cross_and_norm(t, r, bits, progress.part(0.04))?;
        let numerator = cross.mul(&self.p.clone().into(), bits);
        drop(cross);
        let ball = progress.part(0.03).over(2.5, bits, || numerator.div(&norm, bits))??;
        Ok(ball.shifted(1 - sum.twos as i64).widened(sum.error * first))
    }
}

/// `Im(t·conj r)` and `|r|²`, each within about `2^-bits` of the product of the sizes.
fn cross_and_norm(
    t: Gaussian,
    r: Gaussian,
    bits: u64,
    progress: Progress,
) -> Result<(Ball, Ball), Error> {
    if bits.min(MAX_WORKING_BITS) < MOST_SHARED_BITS {
        let [cross, norm] = sums_of_products([
            &[Plus(&t.im, &r.re), Minus(&t.re, &r.im)],
            &[Plus(&r.re, &r.re), Plus(&r.im, &r.im)],
        ]);
        progress.finish()?;
        return Ok((Ball::from(cross).truncated(bits + 8), Ball::from(norm).truncated(bits + 8)));
    }
    release_free_pages();
    let bits = bits + 8;
    // The product with `t`'s part, and the square, of one part of `r`.
    let both = |t: Int, r: Int| {
        let r = Ball::from(r);
        let product = progress.part(0.3).over(1.0, bits, || Ball::from(t).mul(&r, bits))?;
        progress.part(0.2).over(1.0, bits, || (product, r.square(bits)))
    };
    let (first, second) = (both(t.im, r.re)?, both(t.re, r.im)?);
    Ok((first.0.sub(&second.0, bits), first.1.add(&second.1, bits)))
}
