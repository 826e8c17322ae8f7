//! `emi converge`.
