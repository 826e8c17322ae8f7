//! `emi formula`.
