//! The first pass: a bound on each term, and where to stop.
//!
//! **The tail.** Let `L = Re b + n` be positive for each `b`. For `k >= n`, then, `|b + k| >= L` and
//! `|a + k|/|b + k| <= 1 + |a - b|/L`. Pair each `a` with a `b`, and let `D` be `|z|` times those
//! bounds, times `1/L` for each `b` that is left. No later ratio is above `D`, so if that is below
//! 1, the terms from `t[n]` on add up to at most `|t[n]|/(1 - D)`.

use super::series::Extent;
use super::words::Words;
use super::{Operand, Pfq};
use alloc::vec::Vec;
use emi_fixed::engine::magnitude::{mul_below, one, over_one_minus};
use emi_fixed::engine::{Context, Field, Mag};
use emi_fixed::{Ball, Error, ErrorKind};

/// The precision of the balls in a bound.
const ROUGH: u64 = 40;

/// Where a sum ends.
#[derive(Clone, Copy, PartialEq)]
pub enum Stop {
    /// Where all the rest is negligible.
    SmallTail,
    /// At the first negligible term.
    SmallTerm,
    /// After so many terms.
    At(u64),
}

impl<T: Field> Pfq<'_, T> {
    /// The terms up to the stop, unless they are more than `most`. Negligible is `2^-bits` of the largest.
    pub(super) fn extent(
        &self,
        stop: Stop,
        most: u64,
        bits: u64,
        context: Context,
    ) -> Result<Option<Extent>, Error> {
        let (size, words) = (self.argument.size_above(), Words::new(self.upper, self.lower));
        let mut logs = Vec::with_capacity(64);
        // The term is at most `above/below`.
        let (mut above, mut below, mut peak, mut next_look) = (one(), one(), 0, 0);
        logs.push(0);
        for n in 1..=most {
            let rest = if stop == Stop::At(n) {
                Some(Mag::ZERO)
            } else {
                let [p, q] = match words.as_ref().and_then(|words| words.ratio(n - 1)) {
                    Some([p, q]) => [Mag::above(p.unsigned_abs(), 0), Mag::below(q as u64, 0)],
                    None => self.ratio_bounds(n - 1)?,
                };
                (above, below) = (above * size * p, mul_below(below, q));
                let log = above.ceiling_log2() - below.ceiling_log2() + 1;
                let tolerance = peak - bits as i64;
                let rest = match stop {
                    _ if above.is_zero() => Some(above),
                    _ if log > tolerance || n < next_look => None,
                    Stop::SmallTerm => Some(above.div_above(below)),
                    Stop::SmallTail => {
                        // Before a pole is passed there is no bound, and looking at each term would be slow.
                        next_look = n + 1 + n / 64;
                        let tail = over_one_minus(above.div_above(below), self.later_ratios(n));
                        (tail.ceiling_log2() <= tolerance + 2).then_some(tail)
                    }
                    Stop::At(_) => None,
                };
                if rest.is_none() {
                    peak = peak.max(log);
                    logs.push(log);
                }
                rest
            };
            if let Some(rest) = rest {
                let least = peak - bits as i64 - i64::from(logs.len().ilog2());
                let terms = logs.iter().rposition(|&log| log > least).map_or(1, |last| last + 1);
                let omitted = Mag::above((logs.len() - terms) as u64, least);
                return Ok(Some(Extent { logs, peak, terms, omitted, rest }));
            } else if above == Mag::INFINITE {
                return Ok(None);
            } else if n % 4096 == 0 {
                context.reserve(16 * n)?;
                context.check()?;
            }
        }
        Ok(None)
    }

    /// At least `|Π(a + k)|`, and at most `|Π(b + k)|`.
    fn ratio_bounds(&self, k: u64) -> Result<[Mag; 2], Error> {
        let at = |x: &Operand<T>| match x {
            Operand::Ball(ball) => ball.add(&Ball::from(k).into(), ROUGH),
            fraction => fraction.plus(k as i64, 0).to_ball(ROUGH),
        };
        let above = self.upper.iter().fold(one(), |product, a| product * at(a).size_above());
        let below =
            self.lower.iter().fold(one(), |product, b| mul_below(product, at(b).size_below()));
        if below.is_zero() {
            let is_certain = self.lower.iter().any(|b| at(b).size_above().is_zero());
            let kind = if is_certain { ErrorKind::Domain } else { ErrorKind::Undecided };
            return Err(Error::new(kind, "a parameter of a series may be at a pole"));
        }
        Ok([above, below])
    }

    /// `D`, for the terms from `t[n]` on.
    pub(super) fn later_ratios(&self, n: u64) -> Mag {
        let (mut bound, mut upper) = (self.argument.size_above(), self.upper.iter());
        for b in self.lower.iter().map(|b| b.to_ball(ROUGH)) {
            let least = b.re().add(&n.into(), ROUGH);
            let least = if least.leans_negative() { Mag::ZERO } else { least.size_below() };
            bound = match upper.next() {
                Some(a) => {
                    bound * (one() + a.to_ball(ROUGH).sub(&b, ROUGH).size_above().div_above(least))
                }
                None => bound.div_above(least),
            };
        }
        if upper.next().is_some() { Mag::INFINITE } else { bound }
    }
}
