//! A first try on short numbers, which decides nearly all results up to 540 bits.

use super::nearest::is_clear_of_halfway;
use super::number::Complex;
use crate::Float;
use crate::arithmetic::Parts;
use crate::operand::Storage;
use emi_expr::Function;
use emi_expr::complex::on_short;
use emi_fixed::engine::short::{Length, Short};

/// What is done to the arguments.
#[derive(Clone, Copy)]
pub enum Work {
    Product,
    Quotient,
    Call(Function),
}

/// Each step of a formula may double its error a few times.
const GUARD_BITS: u64 = 36;
/// Far within the exponents that short numbers may have.
const MOST_EXPONENT: i64 = 1 << 20;

/// The result, if short numbers decide it. A function of one argument ignores `w`.
#[inline]
pub fn quickly(work: Work, z: [Parts; 2], w: [Parts; 2], bits: u64) -> Option<Complex> {
    let at = [z[0], z[1], w[0], w[1]];
    // Zeros, infinities and NaN have exponents past the limit too.
    let is_usual = at.iter().all(|part| part.head.exponent().abs() < MOST_EXPONENT);
    // Every length is a copy of the functions, so there are few, and a target of 32 bits has none.
    match (bits + GUARD_BITS).div_ceil(64) {
        _ if !is_usual || !cfg!(target_pointer_width = "64") => None,
        ..=2 => run(Length::<2>::FULL, work, at, bits),
        3 => run(Length::<3>::FULL, work, at, bits),
        4 | 5 => run(Length::<5>::FULL, work, at, bits),
        6..=9 => run(Length::<9>::FULL, work, at, bits),
        _ => None,
    }
}

#[inline(never)]
fn run<const N: usize>(on: Length<N>, work: Work, at: [Parts; 4], bits: u64) -> Option<Complex> {
    let at = at.map(|Parts { head, mantissa }| Short {
        mantissa: on.leading(mantissa),
        exponent: head.exponent(),
        error: 0,
        negative: head.is_negative(),
    });
    let [a, b, c, d] = &at;
    let [re, im] = match work {
        Work::Call(function) => on_short(on, function, at)?,
        _ => {
            let divides = matches!(work, Work::Quotient);
            let d = &d.negated_if(divides);
            let product =
                [on.sub(&on.mul(a, c), &on.mul(b, d)), on.add(&on.mul(a, d), &on.mul(b, c))];
            let norm = divides.then(|| on.add(&on.square(c), &on.square(d)));
            norm.map_or(product, |norm| product.map(|part| on.div(&part, &norm)))
        }
    };
    let build = |x: &Short<N>| {
        Float::build(bits, |target| target.round(x.negative, &x.mantissa, x.exponent))
    };
    (is_decided(&re, bits) && is_decided(&im, bits))
        .then(|| Complex { re: build(&re), im: build(&im) })
}

#[inline(always)]
fn is_decided<const N: usize>(x: &Short<N>, bits: u64) -> bool {
    let first = 64 * N - 1 - bits as usize;
    let below = (first / 64).checked_sub(1).map_or(0, |limb| x.mantissa[limb]);
    let past = (u128::from(x.mantissa[first / 64]) << 64 | u128::from(below)) >> (first % 64 + 1);
    // The error is at most `2^error` units of the last limb, so it is below twice that.
    is_clear_of_halfway(past as u64, first as i64 - x.error, x.exponent)
}

#[cfg(test)]
mod tests {
    use super::*;
    use emi_fixed::{Ball, Precision::Bits};

    /// Numbers on both sides of halfway, with errors that do and do not reach it.
    #[test]
    fn a_decided_number_rounds_as_its_ends_do() {
        let (on, mut decided) = (Length::<2>::FULL, 0);
        for (bits, error) in [5, 63, 64, 65, 92]
            .into_iter()
            .flat_map(|bits| (0..125 - bits).map(move |error| (bits, error)))
        {
            for step in -12..12 {
                let units =
                    (1u128 << 127 | 1 << (127 - bits)).wrapping_add_signed(step << error >> 1);
                let x = Short {
                    mantissa: [units as u64, (units >> 64) as u64],
                    exponent: 0,
                    error,
                    negative: false,
                };
                let (low, high) = on.to_ball(&x).as_ref().map(Ball::bounds).unwrap();
                let [low, high] =
                    [low, high].map(|end| Float::new(end, Bits(bits as u64)).unwrap());
                assert!(!is_decided(&x, bits as u64) || low == high, "{x:?} to {bits} bits");
                decided += u32::from(is_decided(&x, bits as u64));
            }
        }
        assert!(decided > 1000, "{decided}");
    }
}
