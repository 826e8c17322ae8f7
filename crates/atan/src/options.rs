//! What a caller may choose.

use emi_fixed::internal::named_enum;
use emi_fixed::{Monitor, Precision, Rounding};

/// The largest number of subintervals, the paper's M.
pub const MAX_SUBINTERVALS: u64 = 1 << 20;

named_enum! {
    /// The unit of an angle.
    pub enum Unit as "unit" {
        /// 2π to a circle.
        #[default]
        Radians = "rad",
        /// 360 to a circle.
        Degrees = "deg",
        /// 1 to a circle.
        Turns = "turn",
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

/// A precision, and everything else that may be chosen for an angle.
///
/// A [`Precision`] converts into the default options: radians, rounded to nearest, by the
/// fastest method.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Options<'a> {
    pub(crate) precision: Precision,
    pub(crate) rounding: Rounding,
    pub(crate) unit: Unit,
    pub(crate) series: Series,
    pub(crate) subintervals: Option<u64>,
    pub(crate) monitor: Option<&'a Monitor>,
    pub(crate) memory_limit: Option<u64>,
}

impl<'a> Options<'a> {
    /// The default options at this precision.
    #[inline]
    pub fn new(precision: Precision) -> Self {
        Options {
            precision,
            rounding: Rounding::Nearest,
            unit: Unit::Radians,
            series: Series::Auto,
            subintervals: None,
            monitor: None,
            memory_limit: None,
        }
    }

    /// Sets the rounding mode.
    pub fn rounding(self, rounding: Rounding) -> Self {
        Options { rounding, ..self }
    }

    /// Sets the unit of the result.
    pub fn unit(self, unit: Unit) -> Self {
        Options { unit, ..self }
    }

    /// Sets the series. A named one sums `atan(p/q)` as it stands when `p` and `q` fit in
    /// 64 bits and it gains at least a tenth of a digit a term. Otherwise it sums what
    /// argument reduction leaves.
    pub fn series(self, series: Series) -> Self {
        Options { series, ..self }
    }

    /// Sets M, from 1 to [`MAX_SUBINTERVALS`]. With [`Series::Auto`] this selects the EMI
    /// series. The other series have no subintervals, and ignore it.
    pub fn subintervals(self, subintervals: u64) -> Self {
        Options { subintervals: Some(subintervals), ..self }
    }

    /// Reports progress to `monitor`, which can also cancel the work.
    pub fn monitor(self, monitor: &'a Monitor) -> Self {
        Options { monitor: Some(monitor), ..self }
    }

    /// Refuses work whose estimated peak of memory is more than this many bytes.
    pub fn memory_limit(self, bytes: u64) -> Self {
        Options { memory_limit: Some(bytes), ..self }
    }
}

impl From<Precision> for Options<'_> {
    #[inline]
    fn from(precision: Precision) -> Self {
        Options::new(precision)
    }
}
