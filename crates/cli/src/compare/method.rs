//! A series with its M.

use emi::converge::RawSeries;

/// One way to sum a subject.
#[derive(Clone, Copy, PartialEq)]
pub struct Method {
    /// `None` for Chudnovsky's series.
    pub series: Option<RawSeries>,
    /// 1 for a series that has none.
    pub subintervals: u64,
}

impl Method {
    /// Each series in order, and the EMI series once for each M.
    pub fn all(series: &[RawSeries], subintervals: &[u64]) -> Vec<Method> {
        let of = |&series: &RawSeries| {
            let counts = if series == RawSeries::Emi { subintervals } else { &[1] };
            counts.iter().map(move |&subintervals| Method { series: Some(series), subintervals })
        };
        series.iter().flat_map(of).collect()
    }

    pub fn series_name(self) -> &'static str {
        self.series.map_or("chudnovsky", RawSeries::name)
    }

    pub fn has_subintervals(self) -> bool {
        self.series == Some(RawSeries::Emi)
    }

    pub fn name(self) -> String {
        match self.has_subintervals() {
            true => format!("emi, M = {}", self.subintervals),
            false => self.series_name().into(),
        }
    }
}
