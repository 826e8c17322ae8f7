//! What a search found, and where it looked.

use crate::Formula;
use alloc::{format, string::String, vec::Vec};

/// The outcome of a [`Search`](crate::Search).
#[derive(Clone, Debug)]
pub struct Findings {
    pub(super) formulas: Vec<Formula>,
    pub(super) has_more: bool,
    pub(super) coverage: Coverage,
}

#[derive(Clone, Debug)]
pub struct Coverage {
    pub terms: (usize, usize),
    pub max_b: u64,
    /// The bound on the primes, unless they were given.
    pub max_prime: Option<u64>,
    pub candidates: usize,
    /// Whether longer formulas, which the request allowed, were left out for the time they would take.
    pub left_longer: bool,
}

impl Findings {
    /// The best formulas for π/4 in the range, from the best, each with its `b` rising. All are proved.
    pub fn formulas(&self) -> &[Formula] {
        &self.formulas
    }

    /// Whether the range has more formulas than were asked for.
    pub fn has_more(&self) -> bool {
        self.has_more
    }

    /// The range that was searched in full, in words that may change.
    pub fn coverage(&self) -> String {
        let Coverage { terms: (fewest, most), max_b, max_prime, candidates, left_longer } =
            self.coverage;
        let terms = if fewest == most { format!("{most}") } else { format!("{fewest} to {most}") };
        let primes = match max_prime {
            Some(bound) if most == 2 => format!("one odd prime up to {bound}"),
            Some(bound) => format!("{} odd primes up to {bound}", most - 1),
            None => "the primes given".into(),
        };
        let max_b = match max_b.ilog10() {
            exponent @ 4.. if 10u64.pow(exponent) == max_b => format!("1e{exponent}"),
            _ => format!("{max_b}"),
        };
        let longer = if left_longer { "; longer ones are searched only on request" } else { "" };
        format!(
            "formulas of {terms} terms over {primes}, with B up to {max_b} ({candidates} values){longer}"
        )
    }
}
