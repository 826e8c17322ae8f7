//! Many series, added together term by term on the pool.

use super::tabulate::BoundedTerm;
use crate::{Ball, Error};
use alloc::{boxed::Box, vec, vec::Vec};
use core::ops::Range;
use emi_fixed::engine::{Mag, Progress, join};

/// Terms between two reports of progress.
const STRIDE: usize = 4096;
/// The series of a table are summed in at most about this many lists, whatever the pool.
const LISTS: u64 = 16;

/// Gives term `n`, when it is called with 0, 1, 2 and so on.
pub trait Terms: FnMut(u64) -> Result<BoundedTerm, Error> {}
impl<F: FnMut(u64) -> Result<BoundedTerm, Error>> Terms for F {}

/// Gives the coefficient and the terms of the series with this index.
type Job<'a> = &'a (dyn Fn(u64) -> Result<(Ball, Box<dyn Terms>), Error> + Sync);

/// The first `count` terms of the sum of `width` series.
pub fn sum(
    width: u64,
    count: usize,
    bits: u64,
    progress: Progress,
    job: Job,
) -> Result<Vec<BoundedTerm>, Error> {
    let jobs = Jobs { job, count, bits, progress: progress.part(1.0 / width as f64) };
    jobs.run(0..width, (width / LISTS).max(1 + (STRIDE / count) as u64))
}

struct Jobs<'a> {
    job: Job<'a>,
    count: usize,
    bits: u64,
    /// The share of one job.
    progress: Progress<'a>,
}

impl BoundedTerm {
    fn add(&mut self, other: &BoundedTerm, bits: u64) {
        *self = BoundedTerm {
            value: self.value.add(&other.value, bits),
            bound: self.bound + other.bound,
        };
    }
}

impl Jobs<'_> {
    /// The terms of some jobs, added together, with up to `batch` jobs to a list.
    fn run(&self, jobs: Range<u64>, batch: u64) -> Result<Vec<BoundedTerm>, Error> {
        if jobs.end - jobs.start <= batch {
            let mut sums = vec![BoundedTerm { value: Ball::ZERO, bound: Mag::ZERO }; self.count];
            jobs.into_iter().try_for_each(|job| self.add_job(job, &mut sums))?;
            return Ok(sums);
        }
        let middle = jobs.start.midpoint(jobs.end);
        let (sums, more) = join(
            true,
            || self.run(jobs.start..middle, batch),
            || self.run(middle..jobs.end, batch),
        );
        let mut sums = sums?;
        sums.iter_mut().zip(more?).for_each(|(sum, term)| sum.add(&term, self.bits));
        Ok(sums)
    }

    fn add_job(&self, job: u64, sums: &mut [BoundedTerm]) -> Result<(), Error> {
        let (coefficient, mut next) = (self.job)(job)?;
        for (stride, sums) in sums.chunks_mut(STRIDE).enumerate() {
            for (sum, n) in sums.iter_mut().zip((stride * STRIDE) as u64..) {
                let BoundedTerm { value, bound } = next(n)?;
                let value = value.mul(&coefficient, self.bits);
                sum.add(&BoundedTerm { value, bound: bound * coefficient.size_above() }, self.bits);
            }
            self.progress.part(sums.len() as f64 / self.count as f64).finish()?;
        }
        Ok(())
    }
}
