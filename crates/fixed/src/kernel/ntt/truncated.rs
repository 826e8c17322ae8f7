//! Transforms of any length, after van der Hoeven's *The truncated Fourier transform
//! and applications*: only the first `points` vectors of values are computed, and
//! they determine as many vectors of coefficients. So the cost rises smoothly between
//! powers of two.
//!
//! These are the upper levels. The points fall into whole blocks, one for each set bit of their
//! number, and those are split down to parts of at most `leaf` vectors. What lies below a part is
//! left to the caller.

use super::lanes::{Lanes, Simd, Vector};
use super::transform::{one_level, twiddle, upper_levels};
use crate::kernel::pieces::in_pieces;

/// Transforms block `index`, of which `filled` vectors are given and the rest are zero.
pub fn forward<L: Lanes>(
    lanes: L,
    data: &mut [Vector<L>],
    index: usize,
    [filled, points, leaf]: [usize; 3],
) {
    let half = data.len() / 2;
    if points == data.len() && (filled > half || data.len() <= leaf) {
        data[filled..].fill(lanes.simd().splat(0));
        return upper_levels::<L, false>(lanes, data, index, leaf);
    }
    let (low, high) = data.split_at_mut(half);
    let paired = filled.saturating_sub(half);
    let filled = filled.min(half);
    one_level::<L, false>(lanes, &mut low[..paired], &mut high[..paired], index);
    if points > half {
        high[paired..filled].copy_from_slice(&low[paired..filled]);
        forward(lanes, high, 2 * index + 1, [filled, points - half, leaf]);
    }
    forward(lanes, low, 2 * index, [filled, points.min(half), leaf]);
}

/// Recovers the first `points` vectors of coefficients, times the length of `data`,
/// of a polynomial that has no others. There are more than half as many points as `data` holds.
pub fn inverse<L: Lanes>(lanes: L, data: &mut [Vector<L>], points: usize, leaf: usize) {
    if points == data.len() {
        return upper_levels::<L, true>(lanes, data, 0, leaf);
    }
    // The top level of `inverse_mixed`, knowing that `r[0]` is 1 and the tail is zero.
    let half = data.len() / 2;
    let (low, high) = data.split_at_mut(half);
    let paired = points - half;
    upper_levels::<L, true>(lanes, low, 0, leaf);
    pairwise(
        lanes,
        [&mut low[paired..], &mut high[paired..]],
        0,
        #[inline(always)]
        |x, _, _| [lanes.narrow(lanes.add(x, x)), x],
    );
    inverse_mixed(lanes, high, 1, [paired, leaf]);
    one_level::<L, true>(lanes, &mut low[..paired], &mut high[..paired], 0);
}

/// Block `index` holds `points` vectors of values, and then its remaining coefficients
/// times its length. Replaces the values by the first coefficients, scaled alike.
///
/// With scaled coefficients `X` and `Y` in the two halves, and the twiddle `w`, the
/// halves' own scaled coefficients are `L = (X + w·Y)/2` and `H = (X - w·Y)/2`.
fn inverse_mixed<L: Lanes>(
    lanes: L,
    data: &mut [Vector<L>],
    index: usize,
    [points, leaf]: [usize; 2],
) {
    if points == 0 {
        return;
    }
    let half = data.len() / 2;
    let (low, high) = data.split_at_mut(half);
    if points >= half {
        let paired = points - half;
        upper_levels::<L, true>(lanes, low, 2 * index, leaf);
        // From L and Y: H = L - w·Y, and X = L + H.
        pairwise(
            lanes,
            [&mut low[paired..], &mut high[paired..]],
            index,
            #[inline(always)]
            |l, y, w| {
                let h = lanes.narrow(lanes.sub(l, lanes.mul(y, w)));
                [lanes.narrow(lanes.add(l, h)), h]
            },
        );
        inverse_mixed(lanes, high, 2 * index + 1, [paired, leaf]);
        one_level::<L, true>(lanes, &mut low[..paired], &mut high[..paired], index);
    } else {
        let halving = lanes.table().half;
        pairwise(
            lanes,
            [&mut low[points..], &mut high[points..]],
            index,
            #[inline(always)]
            |x, y, w| [lanes.mul(lanes.add(x, lanes.mul(y, w)), lanes.constant(halving)), y],
        );
        inverse_mixed(lanes, low, 2 * index, [points, leaf]);
        // From L and Y: X = 2L - w·Y.
        pairwise(
            lanes,
            [&mut low[..points], &mut high[..points]],
            index,
            #[inline(always)]
            |l, y, w| [lanes.narrow(lanes.sub(lanes.narrow(lanes.add(l, l)), lanes.mul(y, w))), y],
        );
    }
}

/// Maps matching vectors of two slices, given the forward twiddle of block `index`.
fn pairwise<L: Lanes>(
    lanes: L,
    slices: [&mut [Vector<L>]; 2],
    index: usize,
    f: impl Fn(Vector<L>, Vector<L>, L::Factor) -> [Vector<L>; 2] + Sync + Copy,
) {
    in_pieces(slices, &|[low, high]| {
        lanes.simd().run(
            #[inline(always)]
            || {
                let (f, w) = (f, lanes.factor(twiddle(lanes, false, index)));
                for (x, y) in low.iter_mut().zip(high) {
                    [*x, *y] = f(*x, *y, w);
                }
            },
        );
    });
}
