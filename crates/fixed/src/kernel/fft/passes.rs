//! The passes that split a modulus, and those that join it again, times their radix.

use super::lanes::{Complex, Lanes};
use super::roots::{Tree, Twiddles, odd_root};
use crate::kernel::pieces::{in_pieces, parts};

/// A node of a tree of moduli.
#[derive(Clone, Copy)]
pub struct Node {
    pub tree: Tree,
    pub depth: u32,
    pub index: usize,
}

/// The twiddles from node `index` on, as `read` puts them in lanes.
macro_rules! twiddles {
    ($lanes:ident.$read:ident, $level:expr, $index:expr) => {{
        let ([a, b, c], i) = (&$level[$index / 8].0, $index % 8);
        [
            [$lanes.$read(&a[0][i..]), $lanes.$read(&a[1][i..])],
            [$lanes.$read(&b[0][i..]), $lanes.$read(&b[1][i..])],
            [$lanes.$read(&c[0][i..]), $lanes.$read(&c[1][i..])],
        ]
    }};
}

/// Node `index`'s twiddles, in every lane.
#[inline(always)]
fn splat<L: Lanes>(lanes: L, level: &[Twiddles], index: usize) -> [Complex<L>; 3] {
    twiddles!(lanes.splat_first, level, index)
}

/// Between the quarters of a polynomial and its values where `x^h` is `w`, `-w`, `iw` and `-iw`.
#[inline(always)]
fn butterfly<L: Lanes, const INVERSE: bool>(
    lanes: L,
    x: [Complex<L>; 4],
    w: &[Complex<L>; 3],
) -> [Complex<L>; 4] {
    if INVERSE {
        let ([a, b], [c, d]) = (lanes.spread(x[0], x[1]), lanes.spread(x[2], x[3]));
        let ([a, c], [d, b]) = (lanes.spread(a, c), lanes.spread_turned(b, d));
        [
            a,
            lanes.times::<true>(b, w[0]),
            lanes.times::<true>(c, w[1]),
            lanes.times::<true>(d, w[2]),
        ]
    } else {
        let [a, c] = lanes.spread(x[0], lanes.times::<false>(x[2], w[1]));
        let [b, d] =
            lanes.spread(lanes.times::<false>(x[1], w[0]), lanes.times::<false>(x[3], w[2]));
        let ([a, b], [c, d]) = (lanes.spread(a, b), lanes.spread_turned(c, d));
        [a, b, c, d]
    }
}

#[inline(always)]
fn radix4<L: Lanes, const INVERSE: bool>(
    lanes: L,
    [a, b, c, d]: [&mut [Complex<L>]; 4],
    w: &[Complex<L>; 3],
) {
    for (((a, b), c), d) in a.iter_mut().zip(b).zip(c).zip(d) {
        [*a, *b, *c, *d] = butterfly::<L, INVERSE>(lanes, [*a, *b, *c, *d], w);
    }
}

#[inline(always)]
fn radix2<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [Complex<L>], node: Node) {
    let w = splat(lanes, node.tree.level(node.depth), node.index)[1];
    let [low, high] = parts(data);
    for (x, y) in low.iter_mut().zip(high) {
        [*x, *y] = lanes.spread(*x, if INVERSE { *y } else { lanes.times::<false>(*y, w) });
        if INVERSE {
            *y = lanes.times::<true>(*y, w);
        }
    }
}

/// One pass of radix 4 over a long node.
pub fn outer<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [Complex<L>], node: Node) {
    let level = node.tree.level(node.depth);
    in_pieces(parts(data), &|quarters| {
        lanes.run(
            #[inline(always)]
            || radix4::<L, INVERSE>(lanes, quarters, &splat(lanes, level, node.index)),
        );
    });
}

/// The passes of radix 2 and 4 over a node that fits in the cache, or over the `radix` parts that the
/// odd pass made of it. Each pass goes over all parts, since short ones would wait for themselves.
pub fn block<L: Lanes, const INVERSE: bool>(
    lanes: L,
    data: &mut [Complex<L>],
    radix: usize,
    node: Node,
) {
    let len = 1 << data.len().trailing_zeros();
    let depth = (len * L::WIDTH / 4).ilog2();
    lanes.run(
        #[inline(always)]
        || {
            let passes = depth.div_ceil(2);
            for pass in 0..passes {
                // The levels of the tree between the node and this pass.
                let below =
                    depth.saturating_sub(2 + 2 * if INVERSE { pass } else { passes - 1 - pass });
                let is_halving = depth % 2 == 1 && below == 0;
                for index in 0..radix {
                    let mut data = &mut data[index * len..][..len];
                    let node = if radix == 1 {
                        node
                    } else {
                        Node { tree: Tree { radix, index }, ..node }
                    };
                    if is_halving {
                        radix2::<L, INVERSE>(lanes, data, node);
                    } else if below == depth - 2 {
                        squares::<L, INVERSE>(lanes, data, node);
                    } else {
                        let (level, mut index) =
                            (node.tree.level(node.depth + below), node.index << below);
                        while let Some(part) = data.split_off_mut(..len >> below) {
                            radix4::<L, INVERSE>(lanes, parts(part), &splat(lanes, level, index));
                            index += 1;
                        }
                    }
                }
            }
        },
    );
}

/// The last two passes, on squares of four times four points. The very last works across four lanes,
/// so the square is transposed for it, and stays so. Eight lanes take two squares side by side.
#[inline(always)]
fn squares<L: Lanes, const INVERSE: bool>(lanes: L, data: &mut [Complex<L>], node: Node) {
    let below = (data.len() * L::WIDTH / 16).ilog2();
    let outer = node.tree.level(node.depth + below);
    let inner = node.tree.level(node.depth + below + 2);
    let first = (node.index << below) / (L::WIDTH / 4);
    for (square, index) in data.as_chunks_mut().0.iter_mut().zip(first..) {
        let mut x = *square;
        if L::WIDTH == 8 && !INVERSE {
            x = side_by_side(lanes, [x[0], x[2], x[1], x[3]]);
        }
        let across = twiddles!(lanes.splat_fours, outer, index * (L::WIDTH / 4));
        let w = twiddles!(lanes.load, inner, index * L::WIDTH);
        x = butterfly::<L, INVERSE>(lanes, x, if INVERSE { &w } else { &across });
        let re = lanes.transpose([x[0][0], x[1][0], x[2][0], x[3][0]]);
        let im = lanes.transpose([x[0][1], x[1][1], x[2][1], x[3][1]]);
        x = [[re[0], im[0]], [re[1], im[1]], [re[2], im[2]], [re[3], im[3]]];
        x = butterfly::<L, INVERSE>(lanes, x, if INVERSE { &across } else { &w });
        if L::WIDTH == 8 && INVERSE {
            [x[0], x[2], x[1], x[3]] = side_by_side(lanes, x);
        }
        *square = x;
    }
}

#[inline(always)]
fn side_by_side<L: Lanes>(lanes: L, [a, b, c, d]: [Complex<L>; 4]) -> [Complex<L>; 4] {
    let (re, im) = (lanes.trade_halves(a[0], b[0]), lanes.trade_halves(a[1], b[1]));
    let (x, y) = (lanes.trade_halves(c[0], d[0]), lanes.trade_halves(c[1], d[1]));
    [[re[0], im[0]], [re[1], im[1]], [x[0], y[0]], [x[1], y[1]]]
}

/// The pass of radix `R`, 3 or 5: between the parts `x_t` and the sums of `x_t·i^Rt·ω^jt`.
pub fn odd<L: Lanes, const R: usize, const INVERSE: bool>(lanes: L, data: &mut [Complex<L>]) {
    static ROOTS: std::sync::LazyLock<[[[f64; 2]; 5]; 2]> = std::sync::LazyLock::new(|| {
        [3, 5].map(|radix| core::array::from_fn(|k| odd_root(k % radix, radix)))
    });
    let roots = &ROOTS[R / 5];
    in_pieces(parts::<_, R>(data), &|parts| {
        lanes.run(
            #[inline(always)]
            || {
                let (zero, len, roots) = (lanes.splat(0.0), parts[0].len(), *roots);
                assert!(parts.iter().all(|part| part.len() == len));
                #[allow(clippy::needless_range_loop, reason = "it indexes every part")]
                for k in 0..len {
                    let mut x = [[zero; 2]; R];
                    for t in 0..R {
                        x[t] = turned(lanes, parts[t][k], if INVERSE { 0 } else { R * t });
                    }
                    let y = odd_butterfly(lanes, x, &roots);
                    for t in 0..R {
                        parts[t][k] =
                            if INVERSE { turned(lanes, y[(R - t) % R], 3 * R * t) } else { y[t] };
                    }
                }
            },
        );
    });
}

/// `x·i^quarters`.
#[inline(always)]
fn turned<L: Lanes>(lanes: L, [re, im]: Complex<L>, quarters: usize) -> Complex<L> {
    let zero = lanes.splat(-0.0);
    match quarters % 4 {
        0 => [re, im],
        1 => [lanes.sub(zero, im), re],
        2 => [lanes.sub(zero, re), lanes.sub(zero, im)],
        _ => [im, lanes.sub(zero, re)],
    }
}

/// The sums of `x_t·ω^jt`. Terms `t` and `R - t` share a cosine and a sine, as do sums `j` and
/// `R - j`.
#[inline(always)]
fn odd_butterfly<L: Lanes, const R: usize>(
    lanes: L,
    mut x: [Complex<L>; R],
    roots: &[[f64; 2]; 5],
) -> [Complex<L>; R] {
    let mut y = x;
    for t in 1..R / 2 + 1 {
        [x[t], x[R - t]] = lanes.spread(x[t], x[R - t]);
        y[0] = lanes.spread(y[0], x[t])[0];
    }
    for j in 1..R / 2 + 1 {
        let (mut even, mut odd) = (x[0], x[0]);
        for t in 1..R / 2 + 1 {
            let (cosine, sine) =
                (lanes.splat(roots[j * t % R][0]), lanes.splat(roots[j * t % R][1]));
            for part in 0..2 {
                even[part] = lanes.add_product(even[part], x[t][part], cosine);
                odd[part] = match t {
                    1 => lanes.mul(x[R - t][part], sine),
                    _ => lanes.add_product(odd[part], x[R - t][part], sine),
                };
            }
        }
        [y[j], y[R - j]] = lanes.spread_turned(even, odd);
    }
    y
}
