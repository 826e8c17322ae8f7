//! What `converge`, `bench` and `plot` share: the things that they compare.

pub mod lists;
mod subjects;

pub use subjects::{Kind, Subject, SubjectArgs, Subjects};

use crate::args::Common;
use crate::chart::Picture;
use crate::failure::Failure;
use crate::progress::Bar;
use emi_atan::Monitor;
use emi_atan::converge::{MAX_WORK, RawSeries};
use emi_fixed::internal::Progress;
use std::ops::ControlFlow;
use std::path::{self, Path};
use std::sync::Arc;

/// The most variants in one table.
pub const MAX_VARIANTS: usize = 10_000;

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

/// Fails if a request has more than `most` of something.
pub fn check_size(what: &str, asked: u64, most: u64) -> Result<(), Failure> {
    if asked > most {
        return Err(Failure::Message(format!("{what} must be at most {most}, not {asked}")));
    }
    Ok(())
}

/// Holds a whole request to the library's limit for one table of errors.
pub fn check_work(terms: u64) -> Result<(), Failure> {
    check_size("the number of terms in all the sums together", terms, MAX_WORK)
}

/// Opens the file of `--plot`, if there is one.
pub fn open_plot(plot: Option<&Path>, common: &Common) -> Result<Option<Picture>, Failure> {
    let place = |file: &Path| file.canonicalize().or_else(|_| path::absolute(file)).ok();
    if plot.is_some() && plot.map(place) == common.output.as_deref().map(place) {
        return Err(Failure::Usage("--plot and -o must name different files".into()));
    }
    plot.map(Picture::open).transpose()
}

/// One progress bar for many computations.
#[derive(Clone)]
pub struct Steps(Arc<Bar>);

impl Steps {
    pub fn new(quiet: bool) -> Steps {
        Steps(Arc::new(Bar::new(quiet)))
    }

    pub fn show(&self, fraction: f64) {
        // Nothing cancels the bar's own monitor.
        let _ = Progress::start(Some(self.0.monitor())).part(fraction).finish();
    }

    /// For a computation that is `share` of the whole and follows `done` of it. It is cancelled
    /// when `stop` says so.
    pub fn monitor(
        &self,
        done: f64,
        share: f64,
        stop: impl Fn() -> bool + Send + Sync + 'static,
    ) -> Monitor {
        let steps = self.clone();
        Monitor::with_callback(move |fraction| {
            steps.show(done + share * fraction);
            if stop() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }
}
