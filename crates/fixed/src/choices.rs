//! The unit of an angle, and the series that does the summing.

use crate::names::named_enum;

/// The largest number of subintervals, the paper's M.
pub const MAX_SUBINTERVALS: u64 = 1 << 20;

named_enum! {
    /// The unit of an angle.
    pub enum Unit as "unit" {
        /// 2π to a circle.
        #[default]
        Radians = "rad" | "radians",
        /// 360 to a circle.
        Degrees = "deg" | "degrees",
        /// 1 to a circle.
        Turns = "turn" | "turns",
    }
}

named_enum! {
    /// The series that does the summing. It changes the time, never a digit.
    pub enum Series as "series" {
        /// Whichever method is fastest.
        #[default]
        Auto = "auto",
        /// The series from enhanced midpoint integration: the paper's equation 15.
        Emi = "emi",
        /// Maclaurin's series: equation 16.
        Maclaurin = "maclaurin",
        /// Euler's series: equation 17.
        Euler = "euler",
    }
}
