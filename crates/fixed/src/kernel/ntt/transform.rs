//! The transform of a whole block of a power-of-two length, and its inverse.
//!
//! The forward direction takes wide coefficients to wide values, in an order that
//! only the inverse need understand. The inverse takes narrow values to narrow
//! coefficients times the length. A block has at least `WIDTH` vectors.

use super::lanes::{Lanes, MAX_WIDTH, Simd, Vector};
use super::primes::BLOCK;
use crate::kernel::pieces::{in_pieces, parts, worth_forking};
use crate::parallel;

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

/// Transforms `data`, which is block `index` of its level.
pub fn transform<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [Vector<L>], index: usize) {
    if data.len() <= BLOCK {
        return lanes.simd().run(
            #[inline(always)]
            || cached_block::<L, INVERSE>(lanes, data, index),
        );
    }
    if !INVERSE {
        outer_levels::<L, INVERSE>(lanes, data, index);
    }
    let fork = worth_forking(data);
    let quartered = data.len() > 2 * BLOCK;
    let half = |data: &mut [Vector<L>], index: usize| {
        if quartered {
            let (low, high) = data.split_at_mut(data.len() / 2);
            transform::<L, INVERSE>(lanes, low, 2 * index);
            transform::<L, INVERSE>(lanes, high, 2 * index + 1);
        } else {
            transform::<L, INVERSE>(lanes, data, index);
        }
    };
    let (low, high) = data.split_at_mut(data.len() / 2);
    parallel::join(fork, || half(low, 2 * index), || half(high, 2 * index + 1));
    if INVERSE {
        outer_levels::<L, INVERSE>(lanes, data, index);
    }
}

/// The top two levels of a long block, or the top one if it is two cached blocks long.
fn outer_levels<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [Vector<L>], index: usize) {
    if data.len() == 2 * BLOCK {
        let (low, high) = data.split_at_mut(BLOCK);
        return one_level::<L, INVERSE>(lanes, low, high, index);
    }
    in_pieces(parts(data), &|quarters| {
        lanes.simd().run(
            #[inline(always)]
            || {
                let w = [
                    lanes.factor(twiddle(lanes, INVERSE, index)),
                    lanes.factor(twiddle(lanes, INVERSE, 2 * index)),
                    lanes.factor(twiddle(lanes, INVERSE, 2 * index + 1)),
                ];
                radix4::<L, INVERSE>(lanes, quarters, &w);
            },
        );
    });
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
fn radix2<L: Lanes, const INVERSE: bool>(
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
fn radix4<L: Lanes, const INVERSE: bool>(
    lanes: L,
    [a, b, c, d]: [&mut [Vector<L>]; 4],
    w: &[L::Factor; 3],
) {
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        let x = [*a, *b, *c, *d];
        [*a, *b, *c, *d] = if INVERSE { lanes.inverse4(x, w) } else { lanes.forward4(x, w) };
    }
}

/// All levels of a block that fits in the cache. Its part `j` at depth `k` takes the
/// twiddle `r[index·2^k + j] = r[index·2^k]·r[j]`.
#[inline(always)]
fn cached_block<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [Vector<L>], index: usize) {
    let simd = lanes.simd();
    let table = &lanes.table().twiddles[usize::from(INVERSE)].block;
    let (depth, lane_depth) = (data.len().ilog2() as usize, L::WIDTH.ilog2() as usize);

    let mut firsts = [simd.splat(table[0]); (BLOCK * MAX_WIDTH).ilog2() as usize];
    // Depth `k` has its twiddles from `2^k` on. Filling from the top, each depth
    // overwrites what the one before wrote past its end.
    let mut heap = [0; BLOCK + MAX_WIDTH];
    if index != 0 && depth + lane_depth > 0 {
        let deepest = depth + lane_depth - 1;
        firsts[deepest] = twiddle(lanes, INVERSE, index << deepest);
        for k in (0..deepest).rev() {
            firsts[k] = lanes.compose(firsts[k + 1], lanes.factor(firsts[k + 1]));
        }
        for k in 0..depth {
            let first = lanes.factor(firsts[k]);
            for j in (0..1 << k).step_by(L::WIDTH) {
                simd.store(lanes.compose(simd.load(&table[j..]), first), &mut heap[(1 << k) + j..]);
            }
        }
    }
    let at_depth = |k: usize| if index == 0 { &table[..1 << k] } else { &heap[1 << k..2 << k] };

    if INVERSE {
        lane_levels::<L, INVERSE>(lanes, data, index != 0, &firsts[depth..]);
    } else if depth % 2 == 1 {
        let (low, high) = data.split_at_mut(data.len() / 2);
        radix2::<L, INVERSE>(lanes, low, high, lanes.factor(firsts[0]));
    }
    for pass in 0..depth / 2 {
        let k = if INVERSE { depth - 2 - 2 * pass } else { depth % 2 + 2 * pass };
        let twiddles = at_depth(k).iter().zip(at_depth(k + 1).chunks_exact(2));
        // The last pass has one butterfly a part, so a loop around it would dominate.
        if k + 2 == depth {
            for (part, (&outer, inner)) in data.chunks_exact_mut(4).zip(twiddles) {
                let w = [lanes.constant(outer), lanes.constant(inner[0]), lanes.constant(inner[1])];
                radix4::<L, INVERSE>(lanes, parts(part), &w);
            }
        } else {
            for (part, (&outer, inner)) in data.chunks_exact_mut(1 << (depth - k)).zip(twiddles) {
                let w = [lanes.constant(outer), lanes.constant(inner[0]), lanes.constant(inner[1])];
                radix4::<L, INVERSE>(lanes, parts(part), &w);
            }
        }
    }
    if !INVERSE {
        lane_levels::<L, INVERSE>(lanes, data, index != 0, &firsts[depth..]);
    } else if depth % 2 == 1 {
        let (low, high) = data.split_at_mut(data.len() / 2);
        radix2::<L, INVERSE>(lanes, low, high, lanes.factor(firsts[0]));
    }
}

/// The levels inside a vector, on transposed squares, which stay transposed. The
/// table's twiddles are multiplied by `firsts` if `shifted`.
#[inline(always)]
fn lane_levels<L: Lanes, const INVERSE: bool>(
    lanes: L,
    data: &mut [Vector<L>],
    shifted: bool,
    firsts: &[Vector<L>],
) {
    if L::WIDTH == 1 {
        return;
    }
    let (simd, width) = (lanes.simd(), L::WIDTH);
    let table = lanes.table().twiddles[usize::from(INVERSE)].lanes;
    let firsts = [lanes.factor(firsts[0]), lanes.factor(firsts[1]), lanes.factor(firsts[2])];
    for (square, table) in data.chunks_exact_mut(width).zip(table.chunks_exact(width * (width - 1)))
    {
        let mut w = [firsts[0]; MAX_WIDTH];
        for part in 1..width {
            let entry = simd.load(&table[(part - 1) * width..]);
            w[part] = lanes.factor(if shifted {
                lanes.compose(entry, firsts[part.ilog2() as usize])
            } else {
                entry
            });
        }
        let mut x = [square[0]; MAX_WIDTH];
        x[..width].copy_from_slice(square);
        if !INVERSE {
            simd.transpose(&mut x);
        }
        square_levels::<L, INVERSE>(lanes, &mut x, &w);
        if INVERSE {
            simd.transpose(&mut x);
        }
        square.copy_from_slice(&x[..width]);
    }
}

/// The transform across the first `WIDTH` of `x`, in which part `j` at depth `k` takes
/// `w[2^k + j]`.
#[inline(always)]
fn square_levels<L: Lanes, const INVERSE: bool>(
    lanes: L,
    x: &mut [Vector<L>; MAX_WIDTH],
    w: &[L::Factor; MAX_WIDTH],
) {
    let (low, high) = x[..L::WIDTH].split_at_mut(L::WIDTH / 2);
    match L::WIDTH {
        2 => radix2::<L, INVERSE>(lanes, low, high, w[1]),
        4 => radix4::<L, INVERSE>(lanes, parts(&mut x[..4]), &[w[1], w[2], w[3]]),
        _ => {
            if !INVERSE {
                radix2::<L, INVERSE>(lanes, low, high, w[1]);
            }
            radix4::<L, INVERSE>(lanes, parts(low), &[w[2], w[4], w[5]]);
            radix4::<L, INVERSE>(lanes, parts(high), &[w[3], w[6], w[7]]);
            if INVERSE {
                radix2::<L, INVERSE>(lanes, low, high, w[1]);
            }
        }
    }
}
