//! A node of the binary splitting in [`odd_powers`](crate::odd_powers).

use crate::cancel::Cancellations;
use emi_fixed::engine::{Gaussian, Int};

/// A range of `n` terms, whose sum is `t/(d·W^(n-1))`.
pub struct Node {
    pub t: Gaussian,
    pub d: Int,
}

impl Node {
    /// Divides a node of `terms` terms, if it is at a stage.
    #[inline]
    pub fn cancelled(self, cancellations: &Cancellations, terms: u64) -> Node {
        let Some(stage) = cancellations.stage(terms) else { return self };
        Node { t: stage.t.divide(&self.t), d: stage.d.divide(&Gaussian::new(self.d, 0)).re }
    }
}
