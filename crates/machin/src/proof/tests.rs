//! The three exact methods against one another.
