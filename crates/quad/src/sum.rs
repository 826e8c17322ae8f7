//! Equation 11: the sum over subintervals of the even Taylor terms at each midpoint.
//!
//! With half width `h` and midpoint `c`, one subinterval gives
//! `2h·Σ f^(2n)(c)·h^2n / (2n + 1)!`. On 0 to 1, `h` is `1/2M`.

use crate::integral::Effort;
use crate::plan::{Job, Planner, in_batches};
use crate::problem::{Frame, MAX_DEPTH, Problem};
use crate::program::{FIRST_BITS, LAST_BITS, MOST_LOST_BITS};
use crate::taylor::{Algebra, Wanted, expand, peak_bytes};
use crate::{Ball, Error, ErrorKind, Options};
use alloc::format;
use emi_fixed::engine::{Mag, Progress, check_memory, peak_memory, threads};

/// Rounding errors may be this many bits above a subinterval's tolerance.
pub const ROUNDING_SLACK: u64 = 4;

pub struct Pass<'a> {
    pub problem: &'a Problem,
    pub planner: &'a Planner<'a>,
    pub options: &'a Options<'a>,
    pub jobs: &'a [Job],
    /// For each subinterval.
    pub tolerance: Mag,
}

/// One attempt at a subinterval.
struct Part {
    sum: Ball,
    /// The error of the first term, which comes from the value at the midpoint alone.
    value_error: Mag,
}

impl Pass<'_> {
    pub fn run(&self, progress: Progress) -> Result<(Ball, Effort), Error> {
        let work: f64 = self.jobs.iter().map(|job| job.work).sum();
        let most = |measure: fn(&Job) -> u64| self.jobs.iter().map(measure).max().unwrap_or(0);
        self.check_memory(most(|job| job.terms), most(|job| job.bits))?;
        let frame = self.problem.frame(most(|job| job.place.frame_bits(job.bits)))?;

        let add = |(sum, effort): (Ball, Effort), (part, more): (Ball, Effort)| {
            let effort = effort.join(more);
            (sum.add(&part, effort.bits + 64), effort)
        };
        let nothing = || (Ball::ZERO, Effort::default());
        let parts = in_batches::<_, _, Error>(self.jobs, work, |batch| {
            batch.iter().try_fold(nothing(), |sum, job| {
                let share = progress.part(job.work / work.max(1.0));
                let part = self.subinterval(job, &frame, share)?;
                share.finish().map(|()| add(sum, part))
            })
        })?;
        Ok(parts.into_iter().fold(nothing(), add))
    }

    /// Fails unless each thread has room for a subinterval with these terms and bits.
    fn check_memory(&self, terms: u64, bits: u64) -> Result<(), Error> {
        let Some(limit) = self.options.context.memory_limit else { return Ok(()) };
        let program = &self.problem.integrand;
        let series = peak_bytes(program, 2 * terms, bits);
        // A worker holds the constants and the values of all steps, and the elementary functions
        // keep a few dozen numbers while they run.
        let values = peak_memory(bits + 512, 2 * program.steps.len() as u64 + 40);
        let workers = threads().min(self.jobs.len()) as u64;
        check_memory(series.saturating_add(values).saturating_mul(workers), Some(limit))
    }

    /// One subinterval's part. The plan's precision is an estimate, and is raised until the
    /// rounding errors are within the tolerance.
    ///
    /// A raw sum may use a series far outside the disc where its norm is modest. That series is
    /// then taken for a half width `2^stretch` times smaller, with the bits to scale it back.
    ///
    /// From the third attempt on, each doubles `bits` or `stretch`, and both have a limit.
    fn subinterval(
        &self,
        job: &Job,
        frame: &Frame,
        progress: Progress,
    ) -> Result<(Ball, Effort), Error> {
        let effort = |bits| Effort {
            subintervals: 1,
            terms: job.terms,
            most_terms: job.terms,
            bits,
            ends: 0,
        };
        if job.terms == 0 {
            return Ok((Ball::around_zero(job.remainder), effort(0)));
        }
        let allowed = self.tolerance.shifted(ROUNDING_SLACK as i64);
        let (mut bits, mut stretch) = (job.bits, 0);
        let mut spare = 16.0 * job.work + self.options.work_limit as f64 / self.jobs.len() as f64;
        for attempt in 0.. {
            let working = bits + stretch * 2 * (job.terms - 1);
            spare -= self.planner.cost.sum(job.terms, working);
            if spare < 0.0 {
                return Err(self.options.too_much(format_args!("more, at {working} bits")));
            }
            if bits > 8 * job.bits + MOST_LOST_BITS || stretch > 2 * MAX_DEPTH {
                break;
            }
            self.check_memory(job.terms, working)?;
            let Some(Part { sum: part, value_error }) =
                self.series(job, frame, working, stretch, progress)?
            else {
                bits *= 2;
                continue;
            };
            let error = part.error();
            if error <= allowed {
                return Ok((part.widened(job.remainder), effort(working)));
            }
            let missing = (error.ceiling_log2() - allowed.ceiling_log2()) as u64;
            let least = if attempt < 2 { 0 } else { bits };
            if value_error > allowed {
                // What is missing may far exceed what was lost: `exp` turns a radius of 2^20 into
                // one of 2^1500000. So the precision is at most doubled.
                bits += (missing + 12).min(bits.max(FIRST_BITS)).max(least);
            } else if missing > bits + 2 * LAST_BITS && job.terms > 1 {
                (bits, stretch) = (bits + 32, 2 * stretch + 1);
            } else {
                bits += (missing + 12).max(least);
            }
        }
        let place = self.problem.describe(&frame.point(&job.place, 64));
        let message = format!("the integrand loses more than {MOST_LOST_BITS} bits near {place}");
        Err(Error::new(ErrorKind::Limit, message))
    }

    /// `None` if the precision cannot tell some divisor from zero.
    fn series(
        &self,
        job: &Job,
        frame: &Frame,
        bits: u64,
        stretch: u64,
        progress: Progress,
    ) -> Result<Option<Part>, Error> {
        progress.check()?;
        let (program, frame) =
            (&self.problem.integrand, self.problem.frame_for(frame, &job.place, bits)?);
        let (midpoint, half) = (frame.point(&job.place, bits), frame.half_width(&job.place));
        let values = match program.values(&frame.constants, &midpoint, bits) {
            Err(fault) if fault.error.kind() == ErrorKind::Undecided => return Ok(None),
            values => values.map_err(|fault| self.problem.refusal(&fault, &midpoint))?,
        };
        let first_term = values[program.root].mul(&half, bits + 8).shifted(1);
        let value_error = first_term.error();
        if job.terms == 1 {
            return Ok(Some(Part { sum: first_term, value_error }));
        }
        let len = 2 * job.terms as usize - 1;
        let (step, algebra) =
            (half.clone().shifted(-(stretch as i64)), &mut Algebra::new(len, bits, progress));
        let mean = expand(program, &values, &step, algebra, Wanted::Even)?.mean(len, stretch, bits);
        Ok(Some(Part { sum: mean.mul(&half, bits + 8).shifted(1), value_error }))
    }
}
