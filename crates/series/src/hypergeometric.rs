//! Binary splitting for `Σ a(n)·Π p(k)/q(k)`, with the product over `k` from 0 to `n`.
//!
//! A range of terms has `P = Π p`, `Q = Π q`, and `T`, which makes its sum `T/Q`. Two
//! neighbours join as `T = T₁·Q₂ + P₁·T₂`.

use crate::chunks::{Chunk, Plan, Quotient};
use core::ops::Range;
use emi_fixed::Error;
use emi_fixed::engine::Product::Plus;
use emi_fixed::engine::{Gaussian, Int, Progress, join, sums_of_products};

/// Bits up to which terms are taken one by one.
const LEAF_BITS: f64 = 1000.0;

/// The integers of one term.
pub struct Term {
    /// The term's own factor.
    pub a: u64,
    /// The numerator of its ratio to the term before.
    pub p: Int,
    /// The denominator of that ratio, not zero.
    pub q: Int,
}

struct Node {
    p: Int,
    q: Int,
    t: Int,
}

/// The sum of the first `plan.terms` terms.
pub fn hypergeometric(
    plan: &Plan,
    term: &(dyn Fn(u64) -> Term + Sync),
    progress: Progress,
) -> Result<Quotient, Error> {
    plan.sum(progress, |range, progress| {
        let Node { p, q, t } = split(plan, term, range, progress)?;
        Ok(Chunk {
            offset: Gaussian::new(t, 0),
            slope: p,
            denominator: Gaussian::new(q, 0),
            twos: 0,
        })
    })
}

fn split(
    plan: &Plan,
    term: &(dyn Fn(u64) -> Term + Sync),
    range: Range<u64>,
    progress: Progress,
) -> Result<Node, Error> {
    let terms = range.end - range.start;
    if terms == 1 || terms as f64 * plan.growth <= LEAF_BITS {
        progress.finish()?;
        return Ok(leaf(term, range));
    }
    let is_last = range.end == plan.terms;
    let (fork, [own, half]) = plan.node(terms, progress);
    let [left, right] = Plan::halves(range);
    let (left, right) =
        join(fork, || split(plan, term, left, half), || split(plan, term, right, half));
    let (left, right) = (left?, right?);
    // Nothing follows the last term, so nothing needs the product that ends with it.
    let p = if is_last { &[][..] } else { &[Plus(&left.p, &right.p)] };
    let [t, q, p] = sums_of_products([
        &[Plus(&left.t, &right.q), Plus(&left.p, &right.t)],
        &[Plus(&left.q, &right.q)],
        p,
    ]);
    own.finish()?;
    Ok(Node { p, q, t })
}

fn leaf(term: &dyn Fn(u64) -> Term, range: Range<u64>) -> Node {
    let mut node = Node { p: Int::one(), q: Int::one(), t: Int::ZERO };
    for Term { a, p, q } in range.map(term) {
        node.p *= &p;
        node.q *= &q;
        node.t *= &q;
        if a == 1 {
            node.t += &node.p;
        } else {
            node.t += &(&node.p * a);
        }
    }
    node
}
