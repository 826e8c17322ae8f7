//! All levels of a block that fits in the first-level cache, in several rows at once. The rows share
//! the twiddles, which cost about half as much as one row's butterflies.

use super::lanes::{Lanes, MAX_WIDTH, Simd, Vector};
use super::primes::BLOCK;
use super::transform::{butterflies, fours, radix2, radix4};
use crate::kernel::pieces::parts;

/// Room for a word at each depth of a block, in whole vectors.
pub const DEPTHS: usize = ((BLOCK * MAX_WIDTH).ilog2() as usize).next_multiple_of(MAX_WIDTH);

/// Transforms block `index` of each row, which has from `WIDTH` to `BLOCK` vectors. Its part `j` at
/// depth `k` takes the twiddle `r[index·2^k + j] = r[index·2^k]·r[j]`.
pub fn block<L: Lanes, const INVERSE: bool>(lanes: L, rows: &mut [&mut [Vector<L>]], index: usize) {
    lanes.simd().run(
        #[inline(always)]
        || levels::<L, INVERSE>(lanes, rows, index),
    );
}

/// `r[index·2^k]` for each `k` below `depths`: the product of the roots at the set bits.
#[inline(always)]
fn firsts<L: Lanes, const INVERSE: bool>(lanes: L, index: usize, depths: usize) -> [u64; DEPTHS] {
    let (simd, twiddles) = (lanes.simd(), &lanes.table().twiddles[usize::from(INVERSE)]);
    let mut firsts = [twiddles.block[0]; DEPTHS];
    let mut rest = index;
    while rest != 0 {
        let roots = &twiddles.roots[rest.trailing_zeros() as usize..];
        for k in (0..depths).step_by(L::WIDTH) {
            let root = lanes.factor(simd.load(&roots[k..]));
            simd.store(lanes.compose(simd.load(&firsts[k..]), root), &mut firsts[k..]);
        }
        rest &= rest - 1;
    }
    firsts
}

#[inline(always)]
fn levels<L: Lanes, const INVERSE: bool>(lanes: L, rows: &mut [&mut [Vector<L>]], index: usize) {
    let simd = lanes.simd();
    let table = &lanes.table().twiddles[usize::from(INVERSE)].block;
    let depth = rows[0].len().ilog2() as usize;
    let firsts = firsts::<L, INVERSE>(lanes, index, depth + L::WIDTH.ilog2() as usize);

    // Depth `k` has its twiddles from `2^k` on. Filling from the top, each depth
    // overwrites what the one before wrote past its end.
    let mut heap = [0; BLOCK + MAX_WIDTH];
    if index != 0 {
        for k in 0..depth {
            let first = lanes.constant(firsts[k]);
            for j in (0..1 << k).step_by(L::WIDTH) {
                simd.store(lanes.compose(simd.load(&table[j..]), first), &mut heap[(1 << k) + j..]);
            }
        }
    }
    let at_depth = |k: usize| if index == 0 { &table[..1 << k] } else { &heap[1 << k..2 << k] };

    if INVERSE {
        lane_levels::<L, INVERSE>(lanes, rows, index != 0, &firsts[depth..]);
    }
    for data in &mut *rows {
        if !INVERSE && depth % 2 == 1 {
            let [low, high] = parts(data);
            radix2::<L, INVERSE>(lanes, low, high, lanes.constant(firsts[0]));
        }
        for pass in 0..depth / 2 {
            let k = if INVERSE { depth - 2 - 2 * pass } else { depth % 2 + 2 * pass };
            let twiddles = at_depth(k).iter().zip(at_depth(k + 1).chunks_exact(2));
            // The last pass has one butterfly a part, so a loop around it would dominate.
            // WebAssembly's butterflies are too long for that to pay for a second copy.
            if k + 2 == depth && L::INTERLEAVES && depth >= 4 {
                let (outer, inner) =
                    (at_depth(k).as_chunks::<4>(), at_depth(k + 1).as_chunks::<8>());
                for (parts, (outer, inner)) in
                    fours(data.as_chunks_mut().0).zip(outer.0.iter().zip(inner.0))
                {
                    let mut w = [[lanes.constant(0); 4]; 3];
                    for i in 0..4 {
                        w[0][i] = lanes.constant(outer[i]);
                        w[1][i] = lanes.constant(inner[2 * i]);
                        w[2][i] = lanes.constant(inner[2 * i + 1]);
                    }
                    *parts = crossed(butterflies::<L, INVERSE, 4>(lanes, crossed(*parts), w));
                }
            } else if k + 2 == depth && !cfg!(target_arch = "wasm32") {
                for (part, (&outer, inner)) in data.chunks_exact_mut(4).zip(twiddles) {
                    let w =
                        [lanes.constant(outer), lanes.constant(inner[0]), lanes.constant(inner[1])];
                    radix4::<L, INVERSE>(lanes, parts(part), &w);
                }
            } else {
                for (part, (&outer, inner)) in data.chunks_exact_mut(1 << (depth - k)).zip(twiddles)
                {
                    let w =
                        [lanes.constant(outer), lanes.constant(inner[0]), lanes.constant(inner[1])];
                    radix4::<L, INVERSE>(lanes, parts(part), &w);
                }
            }
        }
        if INVERSE && depth % 2 == 1 {
            let [low, high] = parts(data);
            radix2::<L, INVERSE>(lanes, low, high, lanes.constant(firsts[0]));
        }
    }
    if !INVERSE {
        lane_levels::<L, INVERSE>(lanes, rows, index != 0, &firsts[depth..]);
    }
}

/// The levels inside a vector, on transposed squares, which stay transposed. The
/// table's twiddles are multiplied by `firsts` if `shifted`.
#[inline(always)]
fn lane_levels<L: Lanes, const INVERSE: bool>(
    lanes: L,
    rows: &mut [&mut [Vector<L>]],
    shifted: bool,
    firsts: &[u64],
) {
    /// Squares whose twiddles are made together, so that no butterfly waits for its own.
    const SQUARES: usize = 8;
    if L::WIDTH == 1 {
        return;
    }
    let (simd, width, len) = (lanes.simd(), L::WIDTH, rows[0].len());
    let table = lanes.table().twiddles[usize::from(INVERSE)].lanes;
    let firsts = [lanes.constant(firsts[0]), lanes.constant(firsts[1]), lanes.constant(firsts[2])];
    let mut twiddles = [[firsts[0]; MAX_WIDTH]; SQUARES];
    for start in (0..len).step_by(SQUARES * width) {
        let count = (len - start).min(SQUARES * width);
        let entries =
            table[start * (width - 1)..][..count * (width - 1)].chunks_exact(width * (width - 1));
        for (w, table) in twiddles.iter_mut().zip(entries) {
            for part in 1..width {
                let entry = simd.load(&table[(part - 1) * width..]);
                w[part] = lanes.factor(if shifted {
                    lanes.compose(entry, firsts[part.ilog2() as usize])
                } else {
                    entry
                });
            }
        }
        for data in &mut *rows {
            if L::INTERLEAVES && width == 4 && count >= 16 {
                let squares = fours(data[start..][..count].as_chunks_mut().0);
                for (squares, w) in squares.zip(twiddles.as_chunks().0) {
                    four_squares::<L, INVERSE>(lanes, squares, w);
                }
                continue;
            }
            for (square, w) in data[start..][..count].chunks_exact_mut(width).zip(&twiddles) {
                let mut x = [square[0]; MAX_WIDTH];
                x[..width].copy_from_slice(square);
                if !INVERSE {
                    simd.transpose(&mut x);
                }
                square_levels::<L, INVERSE>(lanes, &mut x, w);
                if INVERSE {
                    simd.transpose(&mut x);
                }
                square.copy_from_slice(&x[..width]);
            }
        }
    }
}

/// Swaps the two indices. It only renames registers.
#[inline(always)]
fn crossed<T: Copy>([a, b, c, d]: [[T; 4]; 4]) -> [[T; 4]; 4] {
    [
        [a[0], b[0], c[0], d[0]],
        [a[1], b[1], c[1], d[1]],
        [a[2], b[2], c[2], d[2]],
        [a[3], b[3], c[3], d[3]],
    ]
}

/// The levels inside vectors of four lanes, for four squares at once.
#[inline(always)]
fn four_squares<L: Lanes, const INVERSE: bool>(
    lanes: L,
    squares: &mut [[Vector<L>; 4]; 4],
    [a, b, c, d]: &[[L::Factor; MAX_WIDTH]; 4],
) {
    let w = [[a[1], b[1], c[1], d[1]], [a[2], b[2], c[2], d[2]], [a[3], b[3], c[3], d[3]]];
    let x = if INVERSE { *squares } else { transposed(lanes, *squares) };
    let x = crossed(butterflies::<L, INVERSE, 4>(lanes, crossed(x), w));
    *squares = if INVERSE { transposed(lanes, x) } else { x };
}

#[inline(always)]
fn transposed<L: Lanes>(lanes: L, mut squares: [[Vector<L>; 4]; 4]) -> [[Vector<L>; 4]; 4] {
    for square in &mut squares {
        let mut x = [square[0]; MAX_WIDTH];
        x[..4].copy_from_slice(square);
        lanes.simd().transpose(&mut x);
        square.copy_from_slice(&x[..4]);
    }
    squares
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
