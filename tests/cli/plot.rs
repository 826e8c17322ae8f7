//! `emi plot`.
