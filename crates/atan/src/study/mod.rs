//! The study of the paper: its series as they stand, its other formulas, and tables of their errors.
//! Nothing else in the crate imports this.

pub mod converge;
pub mod paper;
pub mod series;
