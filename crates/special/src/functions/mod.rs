//! Each function's definition and facts.
