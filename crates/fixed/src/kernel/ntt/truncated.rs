//! Transforms of any length, after van der Hoeven's *The truncated Fourier transform
//! and applications*: only the first `points` vectors of values are computed, and
//! they determine as many vectors of coefficients. So the cost rises smoothly between
//! powers of two. `points` is a multiple of `WIDTH`.

use super::lanes::{Lanes, Simd, Vector};
use super::transform::{one_level, transform, twiddle};
use crate::kernel::pieces::{in_pieces, worth_forking};
use crate::parallel;

/// Evaluates the polynomial with coefficients `limbs`, which must fit in `data`.
pub fn forward_limbs<L: Lanes>(lanes: L, data: &mut [Vector<L>], limbs: &[u64], points: usize) {
    let filled = limbs.len().div_ceil(L::WIDTH);
    load(lanes, &mut data[..filled], limbs);
    forward(lanes, data, 0, filled, points);
}

fn load<L: Lanes>(lanes: L, data: &mut [Vector<L>], limbs: &[u64]) {
    if worth_forking(&data[..data.len() / 8]) {
        let (low, high) = data.split_at_mut(data.len() / 2);
        let (first, second) = limbs.split_at(low.len() * L::WIDTH);
        parallel::join(true, || load(lanes, low, first), || load(lanes, high, second));
        return;
    }
    lanes.simd().run(
        #[inline(always)]
        || {
            let whole = limbs.chunks_exact(L::WIDTH);
            let rest = whole.remainder();
            for (x, limbs) in data.iter_mut().zip(whole) {
                *x = lanes.reduce_limbs(limbs);
            }
            if !rest.is_empty() {
                let mut padded = [0; super::lanes::MAX_WIDTH];
                padded[..rest.len()].copy_from_slice(rest);
                data[data.len() - 1] = lanes.reduce_limbs(&padded);
            }
        },
    );
}

/// Transforms block `index`, of which `filled` vectors are given and the rest are zero.
fn forward<L: Lanes>(lanes: L, data: &mut [Vector<L>], index: usize, filled: usize, points: usize) {
    let half = data.len() / 2;
    if points == data.len() && (filled > half || half < L::WIDTH * 4) {
        data[filled..].fill(lanes.simd().splat(0));
        return transform::<L, false>(lanes, data, index);
    }
    let fork = worth_forking(data);
    let (low, high) = data.split_at_mut(half);
    let paired = filled.saturating_sub(half);
    let filled = filled.min(half);
    one_level::<L, false>(lanes, &mut low[..paired], &mut high[..paired], index);
    if points <= half {
        return forward(lanes, low, 2 * index, filled, points);
    }
    in_pieces([&mut low[paired..filled], &mut high[paired..filled]], &|[low, high]| {
        high.copy_from_slice(low)
    });
    parallel::join(
        fork,
        || forward(lanes, low, 2 * index, filled, half),
        || forward(lanes, high, 2 * index + 1, filled, points - half),
    );
}

/// Recovers the first `points` vectors of coefficients, times the length of `data`,
/// of a polynomial that has no others.
pub fn inverse<L: Lanes>(lanes: L, data: &mut [Vector<L>], points: usize) {
    if points == data.len() {
        return transform::<L, true>(lanes, data, 0);
    }
    // The top level of `inverse_mixed`, knowing that `r[0]` is 1 and the tail is zero.
    let half = data.len() / 2;
    let (low, high) = data.split_at_mut(half);
    let paired = points - half;
    transform::<L, true>(lanes, low, 0);
    pairwise(
        lanes,
        [&mut low[paired..], &mut high[paired..]],
        0,
        #[inline(always)]
        |x, _, _| [lanes.narrow(lanes.add(x, x)), x],
    );
    inverse_mixed(lanes, high, 1, paired);
    one_level::<L, true>(lanes, &mut low[..paired], &mut high[..paired], 0);
}

/// Block `index` holds `points` vectors of values, and then its remaining coefficients
/// times its length. Replaces the values by the first coefficients, scaled alike.
///
/// With scaled coefficients `X` and `Y` in the two halves, and the twiddle `w`, the
/// halves' own scaled coefficients are `L = (X + w·Y)/2` and `H = (X - w·Y)/2`.
fn inverse_mixed<L: Lanes>(lanes: L, data: &mut [Vector<L>], index: usize, points: usize) {
    if points == 0 {
        return;
    }
    let half = data.len() / 2;
    let (low, high) = data.split_at_mut(half);
    if points >= half {
        let paired = points - half;
        transform::<L, true>(lanes, low, 2 * index);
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
        inverse_mixed(lanes, high, 2 * index + 1, paired);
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
        inverse_mixed(lanes, low, 2 * index, points);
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
