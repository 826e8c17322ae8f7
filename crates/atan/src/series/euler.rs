//! Euler's series, equation 17. It starts with `x/(1 + x²)`, and term `n` is the one before
//! times `2n/(2n + 1) · x²/(1 + x²)`.

use super::{Decay, Length, Ratio, Sum};
use crate::Error;
use emi_elementary::internal::{Plan, Term, hypergeometric};
use emi_fixed::internal::{Int, Mag, Progress};

pub fn decay(Ratio { p, q }: &Ratio) -> Decay {
    let (p_size, norm) = (Mag::above_int(p, 0), Mag::below_int(&(p.square() + &q.square()), 0));
    Decay {
        first: (p_size * Mag::above_int(q, 0)).div_above(norm),
        ratio: (p_size * p_size).div_above(norm),
    }
}

/// The sum within about `2^-places`.
pub fn sum(ratio: &Ratio, length: Length, places: u64, progress: Progress) -> Result<Sum, Error> {
    let decay = decay(ratio);
    let (terms, tail) = decay.terms(length, places)?;
    let Ratio { p, q } = ratio;
    let p_squared = p.square();
    let norm = q.square() + &p_squared;
    let term = |n: u64| match n {
        0 => Term { a: 1, p: p * q, q: norm.clone() },
        _ => Term { a: 1, p: &p_squared * (2 * n), q: &norm * (2 * n + 1) },
    };
    let growth = norm.log2() + Int::from(terms).log2() + 1.0;
    // The first term gains only half as much as the others.
    let bits = places as i64 + 3 + (decay.gain() / 2.0) as i64;
    let plan = Plan { terms, bits, gain: decay.gain(), growth };
    let ball =
        hypergeometric(&plan, &term, progress.part(0.95))?.into_real(places + 4)?.widened(tail);
    progress.part(0.05).finish()?;
    Ok(Sum { ball, terms, iterated: false })
}
