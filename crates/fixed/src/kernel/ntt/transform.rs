//! The levels of a transform, one or two at a time.
//!
//! The forward direction takes wide coefficients to wide values, in an order that
//! only the inverse need understand. The inverse takes narrow values to narrow
//! coefficients times the length.

use super::lanes::{Factors, Lanes, Quarters, Simd, Vector};
use super::primes::BLOCK;
use crate::kernel::pieces::{in_pieces, parts};

/// The twiddle `r[index]` or its inverse, canonical, in every lane.
#[inline(always)]
pub fn twiddle<L: Lanes>(lanes: L, inverse: bool, index: usize) -> Vector<L> {
    let twiddles = &lanes.table().twiddles[usize::from(inverse)];
    let mut product = lanes.simd().splat(twiddles.block[index % (BLOCK / 2)]);
    let mut rest = index & !(BLOCK / 2 - 1);
    while rest != 0 {
        product =
            lanes.compose(product, lanes.constant(twiddles.roots[rest.trailing_zeros() as usize]));
        rest &= rest - 1;
    }
    product
}

/// The levels between block `index`, which is `data`, and its parts of at most `leaf` vectors.
pub fn upper_levels<L: Lanes, const INVERSE: bool>(
    lanes: L,
    data: &mut [Vector<L>],
    index: usize,
    leaf: usize,
) {
    if data.len() <= leaf {
        return;
    }
    let radix = radix(data.len(), leaf);
    if !INVERSE {
        pass::<L, INVERSE>(lanes, data, index, radix);
    }
    for (part, index) in data.chunks_mut(data.len() / radix).zip(radix * index..) {
        upper_levels::<L, INVERSE>(lanes, part, index, leaf);
    }
    if INVERSE {
        pass::<L, INVERSE>(lanes, data, index, radix);
    }
}

/// The parts that one pass makes of a block, on the way to a shorter `leaf`.
pub fn radix(len: usize, leaf: usize) -> usize {
    (len / leaf).min(4)
}

/// The top level of block `index` for a radix of 2, or the top two for 4.
pub fn pass<L: Lanes, const INVERSE: bool>(
    lanes: L,
    data: &mut [Vector<L>],
    index: usize,
    radix: usize,
) {
    if radix == 2 {
        let [low, high] = parts(data);
        return one_level::<L, INVERSE>(lanes, low, high, index);
    }
    in_pieces(parts(data), &|quarters| {
        lanes.simd().run(
            #[inline(always)]
            || radix4::<L, INVERSE>(lanes, quarters, &twiddles(lanes, INVERSE, index)),
        );
    });
}

/// As [`pass`] with a radix of 4, from one place to another. It is for quarters of a multiple of
/// four vectors, far from the cache, which then arrive or leave while the butterflies run.
pub fn moving_pass<L: Lanes, const INVERSE: bool>(
    lanes: L,
    from: [&[Vector<L>]; 4],
    [a, b, c, d]: [&mut [Vector<L>]; 4],
    index: usize,
) {
    lanes.simd().run(
        #[inline(always)]
        || {
            let w = twiddles(lanes, INVERSE, index);
            let (w, from) = ([[w[0]; 4], [w[1]; 4], [w[2]; 4]], from.map(|x| x.as_chunks().0));
            for (i, (((a, b), c), d)) in
                fours(a).zip(fours(b)).zip(fours(c)).zip(fours(d)).enumerate()
            {
                let x = [from[0][i], from[1][i], from[2][i], from[3][i]];
                [*a, *b, *c, *d] = butterflies::<L, INVERSE, 4>(lanes, x, w);
            }
        },
    );
}

/// The twiddles of the top two levels of block `index`.
#[inline(always)]
fn twiddles<L: Lanes>(lanes: L, inverse: bool, index: usize) -> [L::Factor; 3] {
    [
        lanes.factor(twiddle(lanes, inverse, index)),
        lanes.factor(twiddle(lanes, inverse, 2 * index)),
        lanes.factor(twiddle(lanes, inverse, 2 * index + 1)),
    ]
}

/// The butterflies between matching parts of the two halves of block `index`.
pub fn one_level<L: Lanes, const INVERSE: bool>(
    lanes: L,
    low: &mut [Vector<L>],
    high: &mut [Vector<L>],
    index: usize,
) {
    in_pieces([low, high], &|[low, high]| {
        lanes.simd().run(
            #[inline(always)]
            || radix2::<L, INVERSE>(lanes, low, high, lanes.factor(twiddle(lanes, INVERSE, index))),
        );
    });
}

#[inline(always)]
fn butterfly<L: Lanes, const INVERSE: bool>(
    lanes: L,
    x: Vector<L>,
    y: Vector<L>,
    w: L::Factor,
) -> [Vector<L>; 2] {
    if INVERSE { lanes.inverse(x, y, w) } else { lanes.forward(x, y, w) }
}

#[inline(always)]
pub fn radix2<L: Lanes, const INVERSE: bool>(
    lanes: L,
    low: &mut [Vector<L>],
    high: &mut [Vector<L>],
    w: L::Factor,
) {
    for (x, y) in low.iter_mut().zip(high) {
        [*x, *y] = butterfly::<L, INVERSE>(lanes, *x, *y, w);
    }
}

#[inline(always)]
pub fn radix4<L: Lanes, const INVERSE: bool>(
    lanes: L,
    [a, b, c, d]: [&mut [Vector<L>]; 4],
    w: &[L::Factor; 3],
) {
    if L::INTERLEAVES && a.len().is_multiple_of(4) {
        let w = [[w[0]; 4], [w[1]; 4], [w[2]; 4]];
        for (((a, b), c), d) in fours(a).zip(fours(b)).zip(fours(c)).zip(fours(d)) {
            [*a, *b, *c, *d] = butterflies::<L, INVERSE, 4>(lanes, [*a, *b, *c, *d], w);
        }
        return;
    }
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        let (x, w) = ([[*a], [*b], [*c], [*d]], [[w[0]], [w[1]], [w[2]]]);
        [[*a], [*b], [*c], [*d]] = butterflies::<L, INVERSE, 1>(lanes, x, w);
    }
}

#[inline(always)]
pub fn butterflies<L: Lanes, const INVERSE: bool, const K: usize>(
    lanes: L,
    x: Quarters<L, K>,
    w: Factors<L, K>,
) -> Quarters<L, K> {
    if INVERSE { lanes.inverse4(x, w) } else { lanes.forward4(x, w) }
}

/// The groups of four.
#[inline(always)]
pub fn fours<T>(data: &mut [T]) -> core::slice::IterMut<'_, [T; 4]> {
    data.as_chunks_mut().0.iter_mut()
}
