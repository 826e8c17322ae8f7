//! `emi bench`.
