//! Binary splitting for `Σ a(n)·Π p(k)/q(k)`, with the product over `k` from 0 to `n`.
//!
//! A range of terms has `P = Π p`, `Q = Π q`, and `T`, which makes its sum `T/Q`. Two
//! neighbours join as `T = T₁·Q₂ + P₁·T₂`.

use crate::cancel::Cancellations;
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

/// `Q` is `q·2^twos`.
struct Node {
    p: Int,
    q: Int,
    twos: u64,
    t: Int,
}

/// The sum of the first `plan.terms` terms of a series with no factors to cancel.
pub fn hypergeometric(
    &plan: &Plan,
    term: &(dyn Fn(u64) -> Term + Sync),
    progress: Progress,
) -> Result<Quotient, Error> {
    let cancellations = &Cancellations::none(plan.growth);
    Hypergeometric { plan, cancellations, term, has_twos: false }.sum(progress)
}

/// A series, and how to split it.
pub struct Hypergeometric<'a> {
    /// It allows for the cancellations.
    pub plan: Plan,
    /// Where its nodes are divided.
    pub cancellations: &'a Cancellations,
    /// The term with an index.
    pub term: &'a (dyn Fn(u64) -> Term + Sync),
    /// Whether `Q` has so many factors 2 that they are kept apart.
    pub has_twos: bool,
}

impl Hypergeometric<'_> {
    /// The sum of the first `plan.terms` terms.
    pub fn sum(&self, progress: Progress) -> Result<Quotient, Error> {
        self.plan.sum_over(&self.cancellations.scale, progress, |range, progress| {
            let Node { p, q, twos, t } = self.split(range, progress)?;
            let (offset, denominator) = (Gaussian::new(t, 0), Gaussian::new(q, 0));
            Ok(Chunk { offset, slope: p, denominator, twos })
        })
    }

    fn split(&self, range: Range<u64>, progress: Progress) -> Result<Node, Error> {
        let terms = range.end - range.start;
        if terms == 1 || terms as f64 * self.plan.growth <= LEAF_BITS {
            progress.finish()?;
            return Ok(self.leaf(range));
        }
        // Nothing follows the last term, so nothing needs the product that ends with it.
        let is_last = range.end == self.plan.terms;
        let (fork, [own, half]) = self.plan.node(terms, progress);
        let [left, right] = Plan::halves(range);
        let (left, right) = join(fork, || self.split(left, half), || self.split(right, half));
        let (left, right) = (left?, right?);
        own.over(3.0, left.t.bits(), || {
            let mut node = merge(left, right, is_last);
            if let Some(divisor) = self.cancellations.divisor(terms) {
                (node.p, node.q) = (divisor.divide(&node.p), divisor.divide(&node.q));
            }
            node
        })
    }

    fn leaf(&self, range: Range<u64>) -> Node {
        let mut node = Node { p: Int::one(), q: Int::one(), twos: 0, t: Int::ZERO };
        for Term { a, p, q } in range.map(self.term) {
            node.p *= &p;
            node.q *= &q;
            node.t *= &q;
            if a == 1 {
                node.t += &node.p;
            } else {
                node.t += &(&node.p * a);
            }
        }
        if self.has_twos {
            node.twos = node.q.trailing_zeros();
            node.q = &node.q >> node.twos;
        }
        node
    }
}

fn merge(left: Node, right: Node, is_last: bool) -> Node {
    let p = if is_last { &[][..] } else { &[Plus(&left.p, &right.p)] };
    let (first, second) = (Plus(&left.t, &right.q), Plus(&left.p, &right.t));
    let (q, twos) = (&[Plus(&left.q, &right.q)], left.twos + right.twos);
    if right.twos == 0 {
        let [t, q, p] = sums_of_products([&[first, second], q, p]);
        return Node { p, q, twos, t };
    }
    // The shift keeps `T`'s two products apart, and then each is best beside its own short factor.
    let [first, q] = sums_of_products([&[first], q]);
    let [second, p] = sums_of_products([&[second], p]);
    Node { p, q, twos, t: (&first << right.twos) + &second }
}
