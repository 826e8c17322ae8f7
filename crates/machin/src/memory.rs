//! Estimates of memory for proofs and two-term formulas.

use crate::Error;
use emi_fixed::internal::{check_memory, threads};

/// Fails unless the budget has room for `copies` numbers of this many bits. Short work takes up
/// to twice that, since more of it runs side by side and each thread keeps its buffers.
pub fn reserve(copies: u64, bits: u64, budget: Option<u64>) -> Result<(), Error> {
    const THREAD_BYTES: u64 = 96 << 20;
    let bytes = copies * (bits / 8);
    let Some(budget) = budget else { return Ok(()) };
    check_memory(bytes + bytes.min(THREAD_BYTES * threads() as u64), Some(budget))
}
