//! Decides which rational multiple of π a sum of arctangents is.
//!
//! Times the coefficients' common denominator `L`, the sum is `S = Σ n·atan(p/q)` with whole
//! `n`. That is the angle of the Gaussian number `W = Π (q + p·i)^n`, so `W/conj W` is
//! `exp(2iS)`. The only roots of unity among the Gaussian rationals are ±1 and ±i. Hence `S` is
//! a rational multiple of π exactly when `W/conj W` is one of those, and then it is `m·π/4` for
//! a whole `m`.
//!
//! A sum on balls finds the nearest `m`, and exposes most false formulas. For the others:
//!
//! | Case | Method |
//! |---|---|
//! | `W` is not much longer than the formula | [`powering`] forms it |
//! | otherwise | [`residue`] refutes, or else [`basis`] decides |

mod basis;
mod powering;
mod residue;
#[cfg(test)]
mod tests;
mod verdict;

use crate::fraction::Fraction;
use crate::sum::WholeSum;
use crate::{Ball, Error, Formula, Precision, Rounded, Rounding};
use emi_atan::internal::{Context, Trace, atan_of_ball};
use emi_elementary::internal::pi_with;
use emi_fixed::internal::{Int, MAX_WORKING_BITS, Mag, Progress, drive};

pub use verdict::Verdict;

/// What is known of `S - m·π/4`.
enum Excess {
    Zero,
    /// It is the arctangent of this.
    Angle(Fraction),
    NotZero,
}

pub fn prove(formula: &Formula, progress: Progress) -> Result<Verdict, Error> {
    let sum = WholeSum::of(formula);
    let (quarters, may_be_exact) = nearest_quarters(&sum, progress.part(0.0))?;
    let exact = progress.part(0.9);
    let (excess, explanation) = if !may_be_exact {
        exact.finish()?;
        (Excess::NotZero, "error bounds keep the sum apart from every possible multiple of pi")
    } else if powering::is_cheap(&sum.terms) {
        let slope = powering::slope_of_excess(&sum.terms, &quarters, exact)?;
        let excess = if slope.is_zero() { Excess::Zero } else { Excess::Angle(slope) };
        (excess, "decided by multiplying out the powers of the Gaussian integers")
    } else if !residue::may_be_unit(&sum.terms) {
        exact.finish()?;
        (Excess::NotZero, "refuted by the powers of the Gaussian integers modulo a prime")
    } else {
        let excess =
            if basis::is_unit(&sum.terms, exact)? { Excess::Zero } else { Excess::NotZero };
        (excess, "decided by the exponents of the Gaussian integers over a coprime basis")
    };

    let nearest = Fraction::new(quarters.clone(), &sum.scale << 2).reduced();
    let target = formula.claim.as_ref().unwrap_or(&nearest);
    let is_multiple = matches!(excess, Excess::Zero);
    let miss = if is_multiple && *target == nearest {
        None
    } else {
        let gap = nearest.minus(target);
        Some(Miss { sum: &sum, quarters, excess, gap }.round(progress.part(0.0))?)
    };
    progress.part(0.1).finish()?;
    Ok(Verdict { multiple: is_multiple.then_some(nearest), miss, explanation })
}

/// The whole number nearest to `4S/π`, and whether the two may be equal. The loop ends, since a
/// tie would be a rational multiple of π that is no multiple of π/4.
fn nearest_quarters(sum: &WholeSum, progress: Progress) -> Result<(Int, bool), Error> {
    let mut places = 64;
    loop {
        let value = sum.enclose(places, progress)?;
        let bits = places + value.top().max(0) as u64 + 4;
        let quarters = value.div(&pi_with(bits, progress)?, bits)?.shifted(2);
        // Both cuts are toward zero, so this rounds the midpoint to the nearest.
        let (halves, _) = quarters.mid_on_grid(-1);
        let nearest = &(&halves + &Int::one().negated_if(halves.is_negative())) >> 1;
        let gap = quarters.sub(&nearest.clone().into(), bits);
        let half = Ball::exact(Int::one(), -1);
        let is_inside = |gap: &Ball| half.sub(gap, bits).sign().is_some_and(|sign| sign.is_gt());
        if is_inside(&gap) && is_inside(&-gap.clone()) {
            return Ok((nearest, gap.sign().is_none_or(|sign| sign.is_eq())));
        }
        places = doubled(places)?;
    }
}

fn doubled(places: u64) -> Result<u64, Error> {
    match 2 * places {
        more if more <= MAX_WORKING_BITS / 2 => Ok(more),
        more => Err(Error::limit(
            "the precision of a formula's sum",
            format_args!("at most {} bits", MAX_WORKING_BITS / 2),
            more,
        )),
    }
}

/// The sum less its target: `(S - m·π/4)/L + gap·π`. It is a rational multiple of the logarithm
/// of an algebraic number, and not zero. So it is transcendental, and every rounding is decided.
struct Miss<'a> {
    sum: &'a WholeSum,
    quarters: Int,
    excess: Excess,
    gap: Fraction,
}

impl Miss<'_> {
    fn round(&self, progress: Progress) -> Result<Rounded, Error> {
        let mut places = 64;
        drive(Precision::Digits(6), Rounding::Nearest, &|| None, |bits| {
            loop {
                let miss = self.enclose(places, progress)?;
                let radius: Mag = miss.parts().2;
                if radius < miss.size_below().shifted(-(bits as i64)) {
                    return Ok(miss.trimmed(bits + 8));
                }
                // Once the size is known, so is the precision that is lacking.
                let is_sized = radius < miss.size_below();
                places = if is_sized { places + bits + 8 } else { doubled(places)? };
            }
        })
    }

    fn enclose(&self, places: u64, progress: Progress) -> Result<Ball, Error> {
        let bits = places + self.quarters.bits() + 8;
        let times_pi = |multiple: &Fraction| -> Result<Ball, Error> {
            if multiple.is_zero() {
                return Ok(Ball::ZERO);
            }
            Ok(pi_with(bits, progress)?.mul(&multiple.to_ball(bits), bits))
        };
        let excess = match &self.excess {
            Excess::Zero => Ball::ZERO,
            Excess::Angle(slope) => {
                let mut context =
                    Context { summation: None, progress, trace: &mut Trace::default() };
                atan_of_ball(&slope.to_ball(bits), bits, &mut context)?
            }
            Excess::NotZero => {
                let nearest = times_pi(&Fraction::new(self.quarters.clone(), 4))?;
                self.sum.enclose(places, progress)?.sub(&nearest, bits)
            }
        };
        Ok(excess.div(&self.sum.scale.clone().into(), bits)?.add(&times_pi(&self.gap)?, bits))
    }
}
