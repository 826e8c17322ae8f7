//! The limits on the size of a comparison.

use crate::failure::Failure;
use emi_atan::converge::MAX_WORK;

/// The most variants in one table.
pub const MAX_VARIANTS: usize = 10_000;

/// Fails if a request has more than `most` of something.
pub fn check_size(what: &str, asked: u64, most: u64) -> Result<(), Failure> {
    if asked > most {
        return Err(Failure::Message(format!("{what} must be at most {most}, not {asked}")));
    }
    Ok(())
}

/// Holds a whole request to the library's limit for one table of errors.
pub fn check_work(terms: u64) -> Result<(), Failure> {
    check_size("the number of terms in all the sums together", terms, MAX_WORK)
}
