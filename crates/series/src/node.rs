//! A node of the binary splitting in [`odd_powers`](crate::odd_powers).

use emi_fixed::engine::{Gaussian, Int};

/// A range of `n` terms, whose sum is `t/(d·W^(n-1))`.
pub struct Node {
    pub t: Gaussian,
    pub d: Int,
}
