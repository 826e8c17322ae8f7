//! Sums of products: transform, multiply point by point, and transform back.

use super::lanes::{Lanes, Simd, Vector};
use super::recombine::recombine;
use super::truncated;
use crate::kernel::terms::{GUARD, Sum, Term};
use crate::kernel::{pieces::worth_forking, scratch::Scratch};
use crate::parallel;
use alloc::vec::Vec;

/// The length of a transform from which rows overlap.
const PACKED_LIMBS: usize = 1 << 17;

/// The number of points to evaluate at, in vectors.
fn points_needed<L: Lanes>(operands: &[&[u64]], sums: &[Sum]) -> usize {
    let mut whole = 0;
    let mut wrapped = operands.iter().map(|operand| operand.len()).max().unwrap_or(0);
    for sum in sums {
        for term in sum.terms {
            let len = operands[term.left].len() + operands[term.right].len() - 1;
            whole = whole.max(len);
            // A cyclic product of length `n` adds coefficient `n + i` to `i`. That does
            // no harm if it lands below those that are read, and they are all below `n`.
            let spared = len.saturating_sub(sum.start.saturating_sub(GUARD));
            wrapped = wrapped.max(spared).max(len.min(sum.start + sum.out.len()));
        }
    }
    let vectors = |len: usize| len.div_ceil(L::WIDTH).max(L::WIDTH);
    let (whole, wrapped) = (vectors(whole), vectors(wrapped).next_power_of_two());
    // Finer steps would cost more in partial levels than they save.
    let step = (whole.next_power_of_two() / 32).max(L::WIDTH);
    let whole = whole.next_multiple_of(step);
    if whole + whole / 16 >= wrapped { wrapped } else { whole }
}

/// See [`super::sums`].
pub fn sums<L: Lanes>(lanes: L, operands: &[&[u64]], sums: &mut [Sum]) {
    let points = points_needed::<L>(operands, sums);
    let len = points.next_power_of_two();
    assert!(len * L::WIDTH <= 1 << lanes.family().two_adicity);
    let shorter = |term: &Term| operands[term.left].len().min(operands[term.right].len());
    let products = sums.iter().map(|sum| sum.terms.iter().map(shorter).sum()).max();
    let primes = lanes.family().primes_for(products.unwrap_or(0)).len();

    // Each sum keeps a row for each prime, and the operands use the rows after those. A
    // lone sum overwrites the first operand, which saves a row and a pass over memory.
    let in_place = sums.len() == 1;
    let rows = operands.len() + sums.len() * primes - usize::from(in_place);
    // Only a row in the course of its transform needs more than its points. Long rows, which keep
    // the pool busy one at a time, borrow that room from the rows after them.
    let stride = if len * L::WIDTH >= PACKED_LIMBS { points } else { len };
    let total = rows * stride + 2 * (len - stride);
    let mut scratch = Scratch::new::<Vector<L>>(total);
    // SAFETY: `Simd` promises that its vectors are plain bytes.
    let vectors = unsafe { scratch.vectors::<Vector<L>>(total) };
    let layout = Layout { stride, len };
    let each_prime = sums.len() * stride;

    for prime in 0..primes {
        let lanes = lanes.modulo(prime);
        let (results, rest) = vectors[prime * each_prime..].split_at_mut(each_prime + len - stride);
        let fork = worth_forking(&results[..len]) || len * L::WIDTH >= 4096;
        let (own, shared) = operands.split_at(usize::from(in_place));
        let forward = |row: &mut [Vector<L>], limbs: &&[u64]| {
            truncated::forward_limbs(lanes, row, limbs, points)
        };
        parallel::join(
            fork && in_place,
            || layout.each(fork, results, own, forward),
            || layout.each(fork, rest, shared, forward),
        );
        let inputs = Inputs { rows: rest, stride, in_place };
        layout.each(fork, results, sums, |row, sum| {
            pointwise(lanes, &mut row[..points], 0, &inputs, sum.terms);
            truncated::inverse(lanes, row, points);
        });
    }

    let residues = &vectors[..primes * each_prime];
    let fork = worth_forking(&residues[..each_prime]);
    parallel::each(fork, sums.iter_mut().enumerate(), |(i, sum)| {
        let rows: Vec<_> =
            residues.chunks(each_prime).map(|rows| &rows[i * stride..][..points]).collect();
        recombine(lanes, &rows, len * L::WIDTH, sum.start, sum.out);
    });
}

/// Rows of `len` vectors that start `stride` apart.
#[derive(Clone, Copy)]
struct Layout {
    stride: usize,
    len: usize,
}

impl Layout {
    /// Calls `f` on a row for each item. Rows that overlap are taken in order.
    fn each<V: Send, T: Sync>(
        self,
        fork: bool,
        rows: &mut [V],
        items: &[T],
        f: impl Fn(&mut [V], &T) + Sync,
    ) {
        if self.stride == self.len {
            return parallel::each(fork, rows.chunks_mut(self.len).zip(items), |(row, item)| {
                f(row, item)
            });
        }
        for (i, item) in items.iter().enumerate() {
            f(&mut rows[i * self.stride..][..self.len], item);
        }
    }
}

/// The transformed operands. If `in_place`, operand 0 is in the result's row instead.
struct Inputs<'a, V> {
    rows: &'a [V],
    stride: usize,
    in_place: bool,
}

/// Fills `out`, which starts at vector `offset` of its row, with a sum of products.
fn pointwise<L: Lanes>(
    lanes: L,
    out: &mut [Vector<L>],
    offset: usize,
    inputs: &Inputs<Vector<L>>,
    terms: &[Term],
) {
    const STRIP: usize = 16;
    if worth_forking(&out[..out.len() / 8]) {
        let (low, high) = out.split_at_mut(out.len() / 2);
        let middle = offset + low.len();
        parallel::join(
            true,
            || pointwise(lanes, low, offset, inputs, terms),
            || pointwise(lanes, high, middle, inputs, terms),
        );
        return;
    }
    lanes.simd().run(
        #[inline(always)]
        || {
            let zero = lanes.simd().splat(0);
            let mut sums = [zero; STRIP];
            for (strip, out) in out.chunks_mut(STRIP).enumerate() {
                let row = |operand: usize| match operand.checked_sub(usize::from(inputs.in_place)) {
                    Some(row) => {
                        &inputs.rows[row * inputs.stride + offset + strip * STRIP..][..out.len()]
                    }
                    None => &*out,
                };
                for (i, term) in terms.iter().enumerate() {
                    for ((sum, &a), &b) in sums.iter_mut().zip(row(term.left)).zip(row(term.right))
                    {
                        let product = lanes.mul(a, lanes.factor(lanes.reduce_fully(b)));
                        *sum = match (i, term.negative) {
                            (0, false) => product,
                            (0, true) => lanes.narrow(lanes.sub(zero, product)),
                            (_, false) => lanes.narrow(lanes.add(*sum, product)),
                            (_, true) => lanes.narrow(lanes.sub(*sum, product)),
                        };
                    }
                }
                for (x, &sum) in out.iter_mut().zip(&sums) {
                    *x = sum;
                }
            }
        },
    );
}
