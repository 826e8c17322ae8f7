//! An account of what ran.

use crate::Series;
use alloc::{string::String, vec::Vec};
use core::fmt;

/// What a computation did on the attempt that decided its result.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    steps: Vec<Step>,
    working_bits: u64,
    attempts: u32,
}

impl Explanation {
    /// The steps, in order.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The working precision; 0 if the result was exact.
    pub fn working_bits(&self) -> u64 {
        self.working_bits
    }

    /// How many precisions were tried until the error bound decided the rounding.
    pub fn attempts(&self) -> u32 {
        self.attempts
    }
}

/// One line a step.
impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.steps.iter().try_for_each(|step| writeln!(f, "{step}"))?;
        match self.attempts {
            0 => write!(f, "no series was needed"),
            attempts => {
                write!(f, "working precision: {} bits, on attempt {attempts}", self.working_bits)
            }
        }
    }
}

/// One step of a computation. `Display` describes it, in words that may change.
#[derive(Clone, Debug)]
pub struct Step {
    description: String,
    series: Option<Series>,
    subintervals: u64,
    terms: u64,
}

impl Step {
    /// The arctangent series that the step summed, if any. It is never [`Series::Auto`].
    pub fn series(&self) -> Option<Series> {
        self.series
    }

    /// The subintervals of an EMI sum, and otherwise 1.
    pub fn subintervals(&self) -> u64 {
        self.subintervals
    }

    /// The terms that the step summed, over all subintervals.
    pub fn terms(&self) -> u64 {
        self.terms
    }
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.description)
    }
}

/// Collects an [`Explanation`], or does nothing if nobody asked for one.
#[derive(Default)]
pub struct Trace(Option<Explanation>);

impl Trace {
    /// A trace that records if `wanted`.
    #[inline]
    pub fn new(wanted: bool) -> Trace {
        Trace(wanted.then(Explanation::default))
    }

    /// Starts an attempt at the rounding, forgetting the steps of the last one.
    #[inline]
    pub fn attempt(&mut self, working_bits: u64) {
        if let Some(explanation) = &mut self.0 {
            *explanation =
                Explanation { steps: Vec::new(), working_bits, attempts: explanation.attempts + 1 };
        }
    }

    /// Records a step that sums no series.
    #[inline]
    pub fn note(&mut self, describe: impl FnOnce() -> String) {
        self.sum(None, 1, 0, describe);
    }

    /// Records a sum.
    #[inline]
    pub fn sum(
        &mut self,
        series: Option<Series>,
        subintervals: u64,
        terms: u64,
        describe: impl FnOnce() -> String,
    ) {
        if let Some(explanation) = &mut self.0 {
            explanation.steps.push(Step { description: describe(), series, subintervals, terms });
        }
    }

    /// An empty trace for work on another thread, to [`append`](Trace::append) later.
    pub fn branch(&self) -> Trace {
        Trace::new(self.0.is_some())
    }

    /// Adds another trace's steps.
    pub fn append(&mut self, other: Trace) {
        if let (Some(explanation), Some(other)) = (&mut self.0, other.0) {
            explanation.steps.extend(other.steps);
        }
    }

    /// What was recorded.
    pub fn finish(self) -> Explanation {
        self.0.unwrap_or_default()
    }
}
