//! Spreads the subintervals of several sums over the pool, in halves of equal cost.

use crate::decay::Sum;
use alloc::{vec, vec::Vec};
use core::ops::Range;
use emi_fixed::engine::{Progress, join, sums_at_once, threads_for};
use emi_fixed::{Ball, Error};

/// The cost, in bits of exact integers, from which jobs are worth sharing between threads. It is
/// that at which a binary splitting forks.
const FORK_COST: f64 = 20_000.0;
/// The cost from which they are also worth starting the global pool for.
const LONG_COST: f64 = 4.0 * FORK_COST;

/// What the jobs of one part did.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub terms: u64,
    pub first_terms: u64,
    pub iterated: u64,
}

/// Sums subinterval `m`, from 1, of the part with an index.
type Job<'a> = &'a (dyn Fn(usize, u64, Progress) -> Result<Sum, Error> + Sync);

/// One job for each subinterval of each part.
pub struct Jobs<'a> {
    job: Job<'a>,
    count: usize,
    subintervals: usize,
    places: u64,
    /// The total cost of the jobs before each run of [`Jobs::stride`] jobs, and after the last.
    costs: Vec<f64>,
    progress: Progress<'a>,
}

impl<'a> Jobs<'a> {
    /// At least one job, each summed to `places`. `cost` takes what `job` does.
    pub fn new(
        [parts, subintervals]: [usize; 2],
        places: u64,
        cost: &dyn Fn(usize, u64) -> f64,
        job: Job<'a>,
        progress: Progress<'a>,
    ) -> Self {
        let count = parts * subintervals;
        let mut jobs = Jobs { job, count, subintervals, places, costs: vec![0.0], progress };
        let mut total = 0.0;
        for job in (0..count).step_by(jobs.stride()) {
            let (part, m) = jobs.place(job);
            total += if count > 1 { cost(part, m) } else { 1.0 } * jobs.stride() as f64;
            jobs.costs.push(total);
        }
        jobs
    }

    /// The sum of all jobs, and a tally for each part.
    pub fn sum(&self) -> Result<(Ball, Vec<Tally>), Error> {
        self.run(0..self.count, sums_at_once(self.places))
    }

    /// A job's part and subinterval.
    fn place(&self, job: usize) -> (usize, u64) {
        (job / self.subintervals, (job % self.subintervals) as u64 + 1)
    }

    /// Runs of this many jobs share one estimate, which keeps their table short for any M.
    fn stride(&self) -> usize {
        self.subintervals.div_ceil(256)
    }

    /// The total cost of the jobs before one.
    fn cost_before(&self, job: usize) -> f64 {
        let (run, rest) = (job / self.stride(), job % self.stride());
        let part = self.costs.get(run + 1).map_or(0.0, |after| after - self.costs[run]);
        self.costs[run] + part * rest as f64 / self.stride() as f64
    }

    /// The sum of some jobs, and a tally for each part that they touch. At most `at_once` run together.
    fn run(&self, range: Range<usize>, at_once: u64) -> Result<(Ball, Vec<Tally>), Error> {
        let subintervals = self.subintervals;
        let (before, after) = (self.cost_before(range.start), self.cost_before(range.end));
        if range.len() <= 1 {
            let ((part, m), share) =
                (self.place(range.start), (after - before) / self.cost_before(self.count));
            let Sum { ball, terms, iterated } = (self.job)(part, m, self.progress.part(share))?;
            return Ok((
                ball,
                vec![Tally { terms, first_terms: terms, iterated: iterated.into() }],
            ));
        }
        // Halves of equal cost.
        let runs = self.costs.partition_point(|&cost| cost < (before + after) / 2.0);
        let stride = self.stride();
        let middle = match range.len() > 4 * stride || stride == 1 {
            true => stride * runs.clamp(range.start / stride + 1, (range.end - 1) / stride),
            false => range.start.midpoint(range.end),
        };
        let fork = after - before >= FORK_COST
            && at_once > 1
            && threads_for(after - before >= LONG_COST) > 1;
        let each = if fork { at_once / 2 } else { at_once };
        let (first, second) = join(
            fork,
            || self.run(range.start..middle, each),
            || self.run(middle..range.end, each),
        );
        let ((first, mut tallies), (second, more)) = (first?, second?);
        let mut more = more.into_iter();
        if !middle.is_multiple_of(subintervals)
            && let (Some(tally), Some(rest)) = (tallies.last_mut(), more.next())
        {
            tally.terms += rest.terms;
            tally.iterated += rest.iterated;
        }
        tallies.extend(more);
        let whole_bits = first.top().max(second.top()).max(0) as u64;
        Ok((first.add(&second, self.places + whole_bits + 8), tallies))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use emi_fixed::MAX_SUBINTERVALS;

    /// A table with an entry for each job would take 8 MiB a part, outside the budget of memory.
    #[test]
    fn the_table_of_costs_stays_short_at_the_largest_m() {
        let job = |_, m, _: Progress| Ok(Sum { ball: Ball::from(m), terms: 1, iterated: false });
        let falling = |_, m: u64| 1.0 / (m * m) as f64;
        let most = MAX_SUBINTERVALS as usize;
        assert!(
            Jobs::new([100, most], 64, &falling, &job, Progress::NONE).costs.len() <= 100 * 257
        );

        let (sum, tallies) =
            Jobs::new([3, 70_001], 64, &falling, &job, Progress::NONE).sum().unwrap();
        assert!(sum.is_exact() && sum.contains(&(3 * 70_001 * 35_001u64).into()));
        assert!(tallies.len() == 3 && tallies.iter().all(|tally| tally.terms == 70_001));
    }
}
