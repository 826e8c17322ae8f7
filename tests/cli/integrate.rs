//! `emi integrate`.
