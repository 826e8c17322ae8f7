//! The Gauss–Legendre rule, which takes only values of the integrand.
//!
//! A function of a long Taylor series costs the square of its length, so this rule is the faster
//! for most compositions. The planner bounds its remainder on the same discs.

mod legendre;
mod quick;
#[cfg(test)]
mod tests;

use crate::program::{Fault, Program};
use crate::{Ball, Error, ErrorKind};
use alloc::{sync::Arc, vec::Vec};
use emi_fixed::engine::interval::is_below;
use emi_fixed::engine::{Progress, map};
use legendre::{Node, node};

pub use quick::{Span, is_quick};

/// The most nodes on one subinterval. Finding them takes time quadratic in their number.
pub const MOST_NODES: u64 = 1024;

/// The nodes from which they are found on several threads.
const FORK_NODES: u64 = 64;

/// The fewest nodes, from `least` up, of a rule that is used. There are four to an octave, so that
/// subintervals share them, and all are even.
pub fn usable_nodes(least: u64) -> u64 {
    least.max(1).next_multiple_of((least.next_power_of_two() / 8).max(2))
}

pub struct Rule {
    /// The positive ones, from the largest.
    nodes: Vec<Node>,
    bits: u64,
}

impl Rule {
    /// The rule with an even number of nodes. With `std` it is kept for later calls. A kept rule
    /// is the very one that would be computed, so no result depends on earlier work.
    pub fn get(count: u64, bits: u64, progress: Progress) -> Result<Arc<Rule>, Error> {
        let bits = bits.next_multiple_of(64);
        let compute = || Rule::new(count, bits, progress).map(Arc::new);
        #[cfg(feature = "std")]
        return kept(count, bits, compute);
        #[cfg(not(feature = "std"))]
        compute()
    }

    /// The enclosures are proved to be apart, so they hold all the positive roots.
    fn new(count: u64, bits: u64, progress: Progress) -> Result<Rule, Error> {
        let lost = || Error::new(ErrorKind::Limit, "the nodes of Gauss's rule cannot be located");
        let find = |index| {
            progress.check()?;
            let Node { place, weight } = node(count, index, bits).ok_or_else(lost)?;
            Ok(Node { place: place.truncated(bits), weight: weight.truncated(bits) })
        };
        let nodes = map(count >= FORK_NODES, 0..count / 2, find);
        let nodes = nodes.into_iter().collect::<Result<Vec<_>, Error>>()?;
        let are_apart = nodes.windows(2).all(|pair| is_below(&pair[1].place, &pair[0].place));
        if are_apart { Ok(Rule { nodes, bits }) } else { Err(lost()) }
    }

    pub fn serves(&self, count: u64, bits: u64) -> bool {
        2 * self.nodes.len() as u64 == count && self.bits >= bits
    }

    /// About the bytes that a rule holds.
    pub fn bytes(count: u64, bits: u64) -> u64 {
        count * (bits / 8 + size_of::<Ball>() as u64)
    }

    /// As [`Rule::sum`], if short numbers can do it.
    pub fn quick_sum(&self, span: Span, bits: u64) -> Option<Ball> {
        quick::sum(&self.nodes, span, bits)
    }

    /// The weighted sum over a subinterval.
    pub fn sum(&self, span: Span, bits: u64, progress: Progress) -> Result<Ball, Fault> {
        let Span { program, constants, midpoint, half } = span;
        let (mut values, mut sum) = (Program::trimmed(constants, bits), Ball::ZERO);
        let half = half.clone().trimmed(bits);
        for Node { place, weight } in &self.nodes {
            progress.check().map_err(|error| Fault { step: 0, error })?;
            let offset = half.mul(place, bits);
            let left = program.result(&mut values, midpoint.sub(&offset, bits), bits)?;
            let right = program.result(&mut values, midpoint.add(&offset, bits), bits)?;
            sum = sum.add(&left.add(&right, bits).mul(weight, bits), bits);
        }
        Ok(sum.mul(&half, bits))
    }
}

/// The kept rule, or else the computed one. When the kept rules grow too large, all are dropped.
#[cfg(feature = "std")]
fn kept(
    count: u64,
    bits: u64,
    compute: impl Fn() -> Result<Arc<Rule>, Error>,
) -> Result<Arc<Rule>, Error> {
    use alloc::collections::BTreeMap;
    use std::sync::{Mutex, PoisonError};
    const MOST_BYTES: u64 = 8 << 20;
    static RULES: Mutex<BTreeMap<(u64, u64), Arc<Rule>>> = Mutex::new(BTreeMap::new());
    let rules = || RULES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(rule) = rules().get(&(count, bits)) {
        return Ok(rule.clone());
    }
    let rule = compute()?;
    let mut rules = rules();
    if rules.keys().map(|&(count, bits)| Rule::bytes(count, bits)).sum::<u64>() > MOST_BYTES {
        rules.clear();
    }
    rules.insert((count, bits), rule.clone());
    Ok(rule)
}
