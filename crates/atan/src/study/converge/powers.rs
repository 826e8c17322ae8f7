//! Powers of a complex ball.

use crate::Ball;
use alloc::{vec, vec::Vec};

/// A ball for each part, so that a part far smaller than the other keeps its own digits.
#[derive(Clone)]
pub struct Complex {
    pub re: Ball,
    pub im: Ball,
}

impl Complex {
    pub fn mul(&self, other: &Complex, bits: u64) -> Complex {
        let (Complex { re: a, im: b }, Complex { re: c, im: d }) = (self, other);
        Complex {
            re: a.mul(c, bits).sub(&b.mul(d, bits), bits),
            im: a.mul(d, bits).add(&b.mul(c, bits), bits),
        }
    }
}

/// The imaginary parts of `first·step^n`, for `n` from 0, at one product each.
///
/// Each product can widen a pair of balls by `√2`, so a chain of them would lose half a bit a
/// term. Here power `n` comes from the one whose index lacks the lowest set bit of `n`, and
/// no chain is longer than `n` has bits.
pub fn imaginary_parts(first: Complex, step: Complex, bits: u64) -> impl Iterator<Item = Ball> {
    // `squares[k]` is `step^(2^k)`. `chain` has the powers at the leading parts of `n`.
    let (mut squares, mut chain): (Vec<Complex>, _) = (vec![step], vec![first]);
    (0u64..).map(move |n| {
        if n > 0 {
            let lowest = n.trailing_zeros() as usize;
            if lowest == squares.len() {
                squares.push(squares[lowest - 1].mul(&squares[lowest - 1], bits));
            }
            chain.truncate(n.count_ones() as usize);
            chain.push(chain[chain.len() - 1].mul(&squares[lowest], bits));
        }
        chain[chain.len() - 1].im.clone()
    })
}
