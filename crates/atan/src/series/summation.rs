//! Sums of arctangents by a named series, with all their subintervals spread over the pool.

use super::{Decay, Length, Ratio, Subinterval, Sum, euler, maclaurin};
use crate::explain::Trace;
use crate::{Ball, Error, MAX_SUBINTERVALS, Series};
use alloc::{format, vec::Vec};
use core::ops::Range;
use emi_fixed::internal::{Int, Progress, join, rough_exp2, threads};

/// The cost, in bits of exact integers, from which jobs are worth sharing between threads.
const FORK_COST: f64 = 20_000.0;
/// From this precision on, one sum keeps the pool busy, and several at once would only
/// multiply the memory.
const SERIAL_PLACES: u64 = 40_000_000;

/// A named series and its M.
#[derive(Clone, Copy, Debug)]
pub struct Summation {
    series: Series,
    subintervals: u64,
}

/// What the jobs of one arctangent did.
#[derive(Clone, Copy, Default)]
struct Tally {
    terms: u64,
    most_terms: u64,
    iterated: u64,
}

impl Summation {
    /// Maclaurin's series.
    pub const MACLAURIN: Summation = Summation { series: Series::Maclaurin, subintervals: 1 };

    /// This series, with [`Series::Auto`] standing for EMI. Fails if M is out of range.
    #[inline]
    pub fn new(series: Series, subintervals: u64) -> Result<Summation, Error> {
        if !(1..=MAX_SUBINTERVALS).contains(&subintervals) {
            return Err(Error::limit(
                "M, the number of subintervals,",
                format_args!("from 1 to {MAX_SUBINTERVALS}"),
                subintervals,
            ));
        }
        Ok(match series {
            Series::Auto | Series::Emi => Summation { series: Series::Emi, subintervals },
            _ => Summation { series, subintervals: 1 },
        })
    }

    /// What a caller's options name, or `None` if they leave the choice open.
    #[inline]
    pub fn choose(series: Series, subintervals: Option<u64>) -> Result<Option<Summation>, Error> {
        if series == Series::Auto && subintervals.is_none() {
            return Ok(None);
        }
        Summation::new(series, subintervals.unwrap_or(1)).map(Some)
    }

    /// The series; never [`Series::Auto`].
    pub fn series(self) -> Series {
        self.series
    }

    /// M, or 1 for a series that has none.
    pub fn subintervals(self) -> u64 {
        self.subintervals
    }

    /// How many copies of the result's length are held while this many arctangents are summed.
    #[inline]
    pub fn copies(self, arctangents: u64, places: u64) -> u64 {
        let together =
            if (1 << 16..SERIAL_PLACES).contains(&places) { threads() as u64 } else { 1 };
        24 * (arctangents * self.subintervals).clamp(1, together)
    }

    /// The same for a long argument, which has many bit-burst pieces. The point, π, the kept angles
    /// and the powers of the last series take as many copies as a sum does.
    #[inline]
    pub fn copies_with_reduction(self, places: u64) -> u64 {
        self.copies(16, places) + self.copies(1, places)
    }

    fn decay(self, ratio: &Ratio, m: u64) -> Decay {
        match self.series {
            Series::Maclaurin => maclaurin::decay(ratio),
            Series::Euler => euler::decay(ratio),
            _ => Subinterval::new(ratio, m, self.subintervals).decay(),
        }
    }

    /// The bits that a term gains in the slowest subinterval, for an argument other than
    /// zero. It is not positive if the series diverges.
    pub fn gain(self, ratio: &Ratio) -> f64 {
        self.decay(ratio, 1).gain()
    }

    /// About how many bits a term adds to the denominator's power.
    fn term_bits(self, ratio: &Ratio, m: u64) -> f64 {
        let (p, q) = (ratio.p.log2(), ratio.q.log2());
        let hypot =
            |a: f64, b: f64| 2.0 * a.max(b) + libm::log2(1.0 + rough_exp2(-2.0 * (a - b).abs()));
        match self.series {
            Series::Maclaurin => 2.0 * q,
            Series::Euler => hypot(p, q),
            _ => hypot(
                p + libm::log2((2 * m - 1) as f64),
                q + libm::log2(2.0 * self.subintervals as f64),
            ),
        }
    }

    /// About how many bits the exact integers of a subinterval's sum have, to which the time
    /// is nearly proportional.
    pub fn cost(self, ratio: &Ratio, m: u64, places: u64) -> f64 {
        let size = self.term_bits(ratio, m);
        let terms = places as f64 / (size - 2.0 * ratio.p.log2()).max(0.01) + 1.0;
        terms * (size + libm::log2(terms) + 1.0)
    }

    /// Refuses a raw sum, which cannot be cancelled, if a subinterval's exact integers would be
    /// far longer than the precision accounts for. The floor is some seconds of work.
    pub(super) fn check_work(
        self,
        ratio: &Ratio,
        m: u64,
        length: Length,
        places: u64,
    ) -> Result<(), Error> {
        let (terms, _) = self.decay(ratio, m).terms(length, places)?;
        let each =
            self.term_bits(ratio, m).max(2.0 * ratio.p.log2()) + libm::log2(terms as f64) + 1.0;
        let most = (((1 << 28) + 100 * places) as f64 / each) as u64;
        if terms > most {
            return Err(Error::limit(
                "the number of terms that matter",
                format_args!("at most {most}"),
                terms,
            ));
        }
        Ok(())
    }

    /// `Σ c·atan(p/q)` within about `2^-places`, each arctangent summed as it stands. No
    /// argument is zero. Fails if the series does not converge at one.
    pub fn combination(
        self,
        parts: &[(Int, Ratio)],
        places: u64,
        progress: Progress,
        trace: &mut Trace,
    ) -> Result<Ball, Error> {
        self.run(parts, Length::Converged, places, progress, trace)
    }

    pub(super) fn run(
        self,
        parts: &[(Int, Ratio)],
        length: Length,
        places: u64,
        progress: Progress,
        trace: &mut Trace,
    ) -> Result<Ball, Error> {
        let count = parts.len() * self.subintervals as usize;
        let places = places + u64::from(count.max(1).ilog2()) + 3;
        let mut jobs = Jobs { summation: self, parts, length, places, costs: Vec::new(), progress };
        jobs.estimate_costs();
        let (ball, tallies) = jobs.run(0..count)?;
        for ((_, ratio), tally) in parts.iter().zip(tallies) {
            trace.sum(Some(self.series), self.subintervals, tally.terms, || {
                let form = match tally.iterated {
                    0 => "binary splitting",
                    all if all == self.subintervals => "iteration",
                    _ => "binary splitting and iteration",
                };
                let Tally { terms, most_terms, .. } = tally;
                match self.series {
                    Series::Emi => format!(
                        "atan({ratio}): emi series, M = {}, {terms} terms ({most_terms} in the first subinterval), by {form}",
                        self.subintervals
                    ),
                    series => format!("atan({ratio}): {series} series, {terms} terms, by {form}"),
                }
            });
        }
        Ok(ball)
    }
}

/// One job for each subinterval of each arctangent.
struct Jobs<'a> {
    summation: Summation,
    parts: &'a [(Int, Ratio)],
    length: Length,
    places: u64,
    /// The total cost of the jobs before each run of [`Jobs::stride`] jobs, and after the last.
    costs: Vec<f64>,
    progress: Progress<'a>,
}

impl Jobs<'_> {
    /// Runs of this many jobs share one estimate, which keeps their table short for any M.
    fn stride(&self) -> usize {
        (self.summation.subintervals as usize).div_ceil(256)
    }

    fn estimate_costs(&mut self) {
        let subintervals = self.summation.subintervals as usize;
        let (count, mut total) = (self.parts.len() * subintervals, 0.0);
        self.costs.push(total);
        for job in (0..count).step_by(self.stride()) {
            let (ratio, m) = (&self.parts[job / subintervals].1, (job % subintervals) as u64 + 1);
            let each = if count > 1 { self.summation.cost(ratio, m, self.places) } else { 1.0 };
            total += each * self.stride() as f64;
            self.costs.push(total);
        }
    }

    /// The total cost of the jobs before one.
    fn cost_before(&self, job: usize) -> f64 {
        let (run, rest) = (job / self.stride(), job % self.stride());
        let part = self.costs.get(run + 1).map_or(0.0, |after| after - self.costs[run]);
        self.costs[run] + part * rest as f64 / self.stride() as f64
    }

    /// The sum of some jobs, and a tally for each arctangent that they touch.
    fn run(&self, range: Range<usize>) -> Result<(Ball, Vec<Tally>), Error> {
        let subintervals = self.summation.subintervals as usize;
        let (before, after) = (self.cost_before(range.start), self.cost_before(range.end));
        if range.len() <= 1 {
            return self.one(range.start).map(|(ball, tally)| (ball, alloc::vec![tally]));
        }
        // Halves of equal cost.
        let runs = self.costs.partition_point(|&cost| cost < (before + after) / 2.0);
        let stride = self.stride();
        let middle = match range.len() > 4 * stride || stride == 1 {
            true => stride * runs.clamp(range.start / stride + 1, (range.end - 1) / stride),
            false => range.start.midpoint(range.end),
        };
        let fork = after - before >= FORK_COST && self.places < SERIAL_PLACES;
        let (first, second) =
            join(fork, || self.run(range.start..middle), || self.run(middle..range.end));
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

    fn one(&self, job: usize) -> Result<(Ball, Tally), Error> {
        let Summation { series, subintervals } = self.summation;
        let Some((coefficient, ratio)) = self.parts.get(job / subintervals as usize) else {
            return self.progress.finish().map(|()| (Ball::ZERO, Tally::default()));
        };
        let total = self.cost_before(self.parts.len() * subintervals as usize);
        let progress =
            self.progress.part((self.cost_before(job + 1) - self.cost_before(job)) / total);
        let places = self.places + coefficient.bits();
        let Sum { ball, terms, iterated } = match series {
            Series::Maclaurin => maclaurin::sum(ratio, self.length, places, progress),
            Series::Euler => euler::sum(ratio, self.length, places, progress),
            _ => Subinterval::new(ratio, job as u64 % subintervals + 1, subintervals).sum(
                self.length,
                places,
                progress,
            ),
        }?;
        let bits = ball.parts().0.bits() + coefficient.bits();
        let ball =
            if coefficient.is_one() { ball } else { ball.mul(&coefficient.clone().into(), bits) };
        Ok((ball, Tally { terms, most_terms: terms, iterated: iterated.into() }))
    }
}
