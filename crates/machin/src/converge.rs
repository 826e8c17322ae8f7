//! The errors of partial sums for π.
