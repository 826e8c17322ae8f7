//! One subinterval: what a cheap look proves about it, and what summing it would take.

use super::cost::Cost;
use super::disc::{Ladder, OWN, RUNGS};
use crate::problem::{Frame, Place, Problem, Stop};
use crate::program::{FIRST_BITS, is_known};
use crate::{Ball, ErrorKind, MAX_TERMS};
use emi_fixed::engine::Mag;

/// An estimate of `∫|f|`, from samples. It sets tolerances; no bound rests on it.
#[derive(Clone, Copy)]
pub struct Mass {
    known: Mag,
    /// From samples that cannot be told from zero: the size of what cancels in them.
    unknown: Mag,
}

impl Mass {
    pub const ZERO: Mass = Mass { known: Mag::ZERO, unknown: Mag::ZERO };

    /// That of integrals that are known.
    pub fn of_parts(parts: &[Ball]) -> Mass {
        let known = parts.iter().fold(Mag::ZERO, |sum, part| sum + part.size_below());
        Mass { known, ..Mass::ZERO }
    }

    pub fn of<'a>(self, pieces: impl IntoIterator<Item = &'a Piece>) -> Mass {
        pieces.into_iter().fold(self, |Mass { known, unknown }, piece| Mass {
            known: known + piece.mass.known,
            unknown: unknown + piece.mass.unknown,
        })
    }

    /// Whether every sample was lost in what cancels.
    pub fn is_hidden(self) -> bool {
        self.known.is_zero() && !self.unknown.is_zero()
    }

    pub fn size(self) -> Mag {
        if self.known.is_zero() { self.unknown } else { self.known }
    }
}

#[derive(Clone)]
pub struct Piece {
    pub place: Place,
    pub ladder: Ladder,
    width: Mag,
    mass: Mass,
    /// At a precision of `p` bits, the integrand's value is within about `2^(noise - p)`.
    noise: i64,
    /// The precision that the look needed.
    pub bits: u64,
}

/// How one subinterval is to be summed.
#[derive(Clone)]
pub struct Job {
    pub place: Place,
    pub terms: u64,
    pub bits: u64,
    /// A proved bound on the terms left out.
    pub remainder: Mag,
    pub work: f64,
}

impl Piece {
    /// Evaluates the integrand at the midpoint, with as many bits as it takes to tell its size
    /// and those of its divisors, and bounds it on the discs. It starts with `bits`, and takes
    /// what `last_bits` cannot tell from zero to be zero. So the round that reaches `last_bits`
    /// is the last.
    pub fn probe(
        problem: &Problem,
        frame: &Frame,
        place: Place,
        [bits, last_bits]: [u64; 2],
    ) -> Result<Piece, Stop> {
        let program = &problem.integrand;
        let mut bits = bits.max(FIRST_BITS);
        let mut ceiling = Mag::INFINITE;
        loop {
            let frame = problem.frame_for(frame, &place, bits)?;
            let is_last = bits >= last_bits;
            let values_at = |place: &Place| {
                // A blurred point shows the loss of bits that an exact one would hide.
                let point = frame.point(place, bits);
                let blur = point.size_above().shifted(-(bits as i64));
                let point = point.widened(blur);
                match program.values(&frame.constants, &point, bits) {
                    Err(fault) if fault.error.kind() == ErrorKind::Undecided && !is_last => {
                        Ok(None)
                    }
                    Err(fault) => Err(problem.refusal(&fault, &point)),
                    Ok(values) => Ok(Some(values)),
                }
            };
            let mut divisors = program.steps.iter().filter_map(|step| step.op.divisor());
            let is_clear = |value: &Ball| is_last || value.is_exact() || is_known(value);
            if let Some(values) = values_at(&place)?
                && divisors.all(|divisor| is_clear(&values[divisor]))
            {
                let mut sample = values[program.root].clone();
                let mut error = sample.error();
                // The midpoint may be a zero by symmetry.
                if !is_known(&sample)
                    && let Some(mut others) = values_at(&place.beside(100_129, 18))?
                {
                    sample = others.swap_remove(program.root);
                    error = error.max(sample.error());
                }
                ceiling = ceiling.min(sample.size_above().shifted(bits as i64));
                if is_clear(&sample) {
                    let half = frame.half_width(&place);
                    let width = half.size_above().shifted(1);
                    let mass = match is_known(&sample) {
                        true => Mass { known: sample.size_above() * width, ..Mass::ZERO },
                        false => Mass { unknown: ceiling * width, ..Mass::ZERO },
                    };
                    let noise = error.shifted(bits as i64).min(ceiling).max(sample.size_above());
                    let ladder = Ladder::new(program, &values, &half, bits)?;
                    return Ok(Piece {
                        place,
                        ladder,
                        width,
                        mass,
                        noise: noise.ceiling_log2(),
                        bits,
                    });
                }
            }
            bits *= 2;
        }
    }

    /// The bits below the point at which the integrand's mean must be right.
    fn places(&self, tolerance: Mag) -> i64 {
        self.width.ceiling_log2() - tolerance.ceiling_log2() + 1
    }

    /// The working precision for a series of about the size `2^size`.
    fn working_bits(&self, size: i64, terms: u64, tolerance: Mag) -> u64 {
        let needed = (size.max(self.noise) + self.places(tolerance)).clamp(16, 1 << 40);
        needed as u64 + 2 * u64::from(terms.ilog2()) + 8
    }

    /// The terms, the precision and the remainder for this subinterval, or with `halved` for one
    /// of half the width and half the tolerance around the same midpoint.
    ///
    /// Let `f(c + h·s) = Σ a[k]·s^k` have `|a[k]| <= B/ρ^k` for `k >= 1`, with `ρ >= 2`. After `N`
    /// terms the remainder is `2h·Σ a[2n]/(2n + 1)` over `n >= N`, which is at most
    /// `2h·B/(ρ^2N·(2N + 1)·(1 - ρ^-2))`, and so below `h·B/ρ^2N`.
    pub fn estimate(&self, degree: u64, tolerance: Mag, halved: bool) -> Option<(u64, u64, Mag)> {
        let (bounds, own) = (self.ladder.bounds(), OWN - usize::from(halved));
        let discs = || bounds.iter().zip(RUNGS).skip(own + 1).map(|(&b, r)| (b, r - RUNGS[own]));
        let needed = |(bound, ratio): (i64, i64)| {
            ((bound + self.places(tolerance)).max(1) as u64).div_ceil(2 * ratio as u64)
        };
        let terms = discs().map(needed).fold(degree / 2 + 1, u64::min);
        if terms > MAX_TERMS {
            return None;
        }
        let tail = discs().map(|(bound, ratio)| bound - 2 * terms as i64 * ratio - 1).min();
        let remainder = match tail {
            Some(tail) if 2 * terms <= degree => self.width * Mag::power_of_two(tail),
            _ => Mag::ZERO,
        };
        Some((terms, self.working_bits(bounds[own], terms, tolerance), remainder))
    }

    /// How to sum this subinterval within `tolerance`, unless it is better halved.
    pub fn choose(&self, degree: u64, tolerance: Mag, cost: &Cost) -> Option<Job> {
        if self.ladder.hazard.is_some() {
            return None;
        }
        let whole = self.ladder.most * self.width;
        if whole <= tolerance {
            return Some(Job {
                place: self.place.clone(),
                terms: 0,
                bits: 0,
                remainder: whole,
                work: 0.0,
            });
        }
        let (terms, bits, remainder) = self.estimate(degree, tolerance, false)?;
        let work = cost.sum(terms, bits);
        let halves =
            self.estimate(degree, tolerance, true).map_or(f64::INFINITY, |(terms, bits, _)| {
                2.0 * (cost.sum(terms, bits) + cost.probe(self.bits))
            });
        let is_sound = (self.ladder.is_tame || terms == 1) && self.ladder.most < Mag::INFINITE;
        (is_sound && work <= halves).then(|| Job {
            place: self.place.clone(),
            terms,
            bits,
            remainder,
            work,
        })
    }

    /// The raw sum, which leaves nothing out by definition.
    pub fn raw(&self, degree: u64, terms: u64, tolerance: Mag, cost: &Cost) -> Job {
        let terms = terms.min(degree / 2 + 1);
        let bits = self.working_bits(self.noise, terms, tolerance);
        Job {
            place: self.place.clone(),
            terms,
            bits,
            remainder: Mag::ZERO,
            work: cost.sum(terms, bits),
        }
    }
}
