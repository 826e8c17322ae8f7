//! An account of what ran.

use crate::Series;
use alloc::{string::String, vec::Vec};
use core::fmt;
use spin::mutex::SpinMutex;

/// What a computation did on the attempt that decided its result.
#[derive(Clone, Debug, Default)]
pub struct Explanation {
    steps: Vec<Step>,
    working_bits: u64,
    attempts: u32,
    reduced: bool,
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

    /// Whether the argument was reduced, so that no series summed it as it stands. The times of two
    /// such computations do not compare their series or their M.
    pub fn is_reduced(&self) -> bool {
        self.reduced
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
    /// The series for an arctangent or a logarithm that the step summed, if any. It is never [`Series::Auto`].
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

/// Collects an [`Explanation`]. Work on another thread gets a trace of its own, so the lock is
/// never contended, and the steps keep their order.
#[derive(Debug, Default)]
pub struct Trace(SpinMutex<Explanation>);

impl Trace {
    /// Starts an attempt at the rounding, forgetting the steps of the last one.
    pub fn attempt(&self, working_bits: u64) {
        let explanation = &mut *self.0.lock();
        let attempts = explanation.attempts + 1;
        *explanation = Explanation { working_bits, attempts, ..Explanation::default() };
    }

    /// Records a step.
    pub fn step(&self, series: Option<Series>, subintervals: u64, terms: u64, description: String) {
        self.0.lock().steps.push(Step { description, series, subintervals, terms });
    }

    /// Adds another trace's steps.
    pub fn append(&self, other: Trace) {
        let (explanation, other) = (&mut *self.0.lock(), other.finish());
        explanation.steps.extend(other.steps);
        explanation.reduced |= other.reduced;
    }

    /// Records that the argument was reduced.
    pub fn mark_reduced(&self) {
        self.0.lock().reduced = true;
    }

    /// What was recorded.
    pub fn finish(self) -> Explanation {
        self.0.into_inner()
    }
}
