//! The check of memory for proofs and two-term formulas.

use crate::Error;
use emi_fixed::internal::{check_memory, peak_memory};

/// Fails unless the budget has room for `copies` numbers of this many bits, and their products.
pub fn reserve(copies: u64, bits: u64, budget: Option<u64>) -> Result<(), Error> {
    check_memory(peak_memory(bits, copies), budget)
}
