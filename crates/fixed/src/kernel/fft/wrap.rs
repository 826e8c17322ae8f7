//! Mends a sum that is a little too long for its transform, which costs less than the next length.
//!
//! If the digits span `T` limbs, the transform gives `W = P - Q·(B^T + 1)` in place of the sum `P`,
//! where `Q` is what its coefficients past the end are worth. `Q` fits in `k` limbs with its sign,
//! one more than the products have past `T`. With `k <= T` it is `P - W` modulo `B^k`, and a short
//! product gives `P` modulo `B^k`.

use crate::kernel::limbs::{add, difference, sub, sub_limb};
use crate::kernel::terms::{GUARD, Sum};
use crate::kernel::{backend::Backend, schoolbook, space::Space};
use smallvec::SmallVec;

/// The `k` that mends the sums at this span, if they can be mended. Where only a part is wanted,
/// `Q` itself must land below it.
pub fn excess(span: usize, operands: &[&[u64]], sums: &[Sum]) -> Option<usize> {
    let terms = sums.iter().flat_map(|sum| sum.terms);
    let past =
        terms.map(|t| operands[t.left].len() + operands[t.right].len()).max()?.checked_sub(span)?;
    let suits = |sum: &Sum| sum.start == 0 || (past + GUARD..=span).contains(&sum.start);
    (past < span && sums.iter().all(suits) && operands.iter().all(|limbs| limbs.len() <= span))
        .then_some(past + 1)
}

/// Writes the low limbs of each sum to its share of `lows`. Long ones go to `transform`, which
/// returns whether it succeeded.
pub fn low_limbs(
    backend: Backend,
    (operands, sums): (&[&[u64]], &[Sum]),
    lows: &mut [u64],
    transform: impl Fn(&[&[u64]], &mut [Sum]) -> bool,
) -> bool {
    let k = lows.len() / sums.len();
    let operands: SmallVec<[_; 10]> =
        operands.iter().map(|limbs| &limbs[..limbs.len().min(k)]).collect();
    let mut space = Space::<128>::empty();
    let product = space.zeroed(k);
    let is_done = lows.chunks_mut(k).zip(sums).all(|(low, sum)| {
        low.fill(0);
        sum.terms.iter().all(|term| {
            let (a, b) = (operands[term.left], operands[term.right]);
            let (long, short) = if a.len() >= b.len() { (a, b) } else { (b, a) };
            if long.len() <= 8 {
                let whole = &mut [0; 16];
                schoolbook::mul(backend, &mut whole[..a.len() + b.len()], long, short);
                product
                    .iter_mut()
                    .enumerate()
                    .for_each(|(i, limb)| *limb = *whole.get(i).unwrap_or(&0));
            } else if !schoolbook::try_mul_range(backend, product, long, short, 0) {
                return false;
            }
            let _ = if term.negative { sub(low, product) } else { add(low, product) };
            true
        })
    });
    is_done || {
        let parts = lows.chunks_mut(k).zip(sums);
        let mut sums: SmallVec<[_; 4]> =
            parts.map(|(out, sum)| Sum { terms: sum.terms, start: 0, out }).collect();
        transform(&operands, &mut sums)
    }
}

/// Turns the limbs of `W` in `sum` into those of `P`, given the low limbs of both.
pub fn mend(sum: &mut Sum, span: usize, low: &[u64], wrapped: &[u64]) {
    let mut space = Space::<128>::empty();
    let excess = space.zeroed(low.len());
    difference(excess, low, wrapped);
    for place in [0, span] {
        let Some(out) = place.checked_sub(sum.start).and_then(|i| sum.out.get_mut(i..)) else {
            continue;
        };
        let len = out.len().min(excess.len());
        add(out, &excess[..len]);
        sub_limb(&mut out[len..], excess[excess.len() - 1] >> 63);
    }
}
