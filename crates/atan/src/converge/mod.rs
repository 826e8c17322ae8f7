//! The errors of raw partial sums.
