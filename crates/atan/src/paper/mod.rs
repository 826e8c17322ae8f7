//! The paper's other formulas.
