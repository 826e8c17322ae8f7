//! A table of errors.

use crate::{Ball, Number};
use alloc::vec::Vec;
use core::f64::consts::LOG10_2;
use emi_fixed::engine::Mag;

/// The errors of one series, a row for each number of terms.
#[derive(Clone, Debug)]
pub struct Table {
    pub(super) rows: Vec<Row>,
    pub(super) gain: f64,
    pub(super) working_bits: u64,
}

impl Table {
    /// The rows, for 1 term and up.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The digits that a term gains in the long run, by theory. It is negative if the series
    /// diverges, zero if it converges only slowly or to a wrong sum, and infinite at x = 0.
    pub fn digits_per_term(&self) -> f64 {
        // Adding zero clears the sign of a zero.
        self.gain * LOG10_2 + 0.0
    }

    /// The precision that was needed to be sure of every row.
    pub fn working_bits(&self) -> u64 {
        self.working_bits
    }
}

/// A partial sum and its error.
#[derive(Clone, Copy, Debug)]
pub struct Row {
    terms: u64,
    partial_sum: f64,
    negative: bool,
    size: Mag,
    size_before: Mag,
    bound: Mag,
}

fn log10(size: Mag) -> f64 {
    size.log2() * LOG10_2
}

impl Row {
    /// `before` is the error with one term fewer.
    pub(super) fn new(terms: u64, sum: &Ball, error: &Ball, before: &Ball, bound: Mag) -> Row {
        let mid = sum.mantissa();
        let leading = mid.window(mid.bits() as i64 - 64) as f64;
        let size = libm::scalbn(leading, (sum.top() - 64).clamp(-2000, 2000) as i32);
        Row {
            terms,
            partial_sum: if mid.is_negative() { -size } else { size },
            negative: error.mantissa().is_negative(),
            size: error.size_below(),
            size_before: before.size_below(),
            bound,
        }
    }

    /// The number of terms summed.
    pub fn terms(&self) -> u64 {
        self.terms
    }

    /// About the partial sum, for drawing. It is infinite past the range of a float.
    pub fn partial_sum(&self) -> f64 {
        self.partial_sum
    }

    /// The partial sum minus the true value, with a relative error below 10^-8.
    pub fn error(&self) -> Number {
        Ball::from(self.size).negated_if(self.negative).midpoint()
    }

    /// The base-10 logarithm of the error's size: minus infinity if the sum is exact.
    pub fn log10_error(&self) -> f64 {
        log10(self.size)
    }

    /// How far the last term lowered [`log10_error`](Row::log10_error), or `None` if the sum
    /// is exact.
    pub fn digits_gained(&self) -> Option<f64> {
        (!self.size.is_zero()).then(|| log10(self.size_before) - log10(self.size))
    }

    /// The base-10 logarithm of a proved bound on the error's size, or `None` if the series
    /// has the wrong sum.
    pub fn log10_bound(&self) -> Option<f64> {
        (self.bound != Mag::INFINITE).then(|| log10(self.bound))
    }
}
