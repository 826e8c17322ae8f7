//! Equations 2 and 4, whose terms have `sin nθ` for `θ = asin(1/√(1 + x²))`.

use super::fraction::Fraction;
use crate::{Argument, BigRational, Error};
use core::mem;
use emi_fixed::engine::Int;

/// `(p² + q²)^(n/2)·sin nθ` for `n` from 1, at `x = p/q`. These are integers, because
/// `sin (n+1)θ = 2·cos θ·sin nθ - sin (n-1)θ`, and `cos θ` is `|x|/√(1 + x²)`. That absolute
/// value is why equations 1 and 2 cannot tell `-x` from `x`.
pub fn scaled_sines(x: &Fraction) -> impl Iterator<Item = Int> + use<> {
    let (twice_cosine, norm) = (&x.p.clone().abs() * 2, x.norm());
    let (mut before, mut sine) = (Int::ZERO, x.q.clone());
    core::iter::repeat_with(move || {
        let next = &twice_cosine * &sine - &(&norm * &before);
        before = mem::replace(&mut sine, next);
        before.clone()
    })
}

fn sum(x: &Fraction, terms: u64) -> BigRational {
    let size = x.p.clone().abs();
    let terms = (1..=terms).zip(scaled_sines(x)).map(|(n, sine)| (n, &size.pow(n) * &sine));
    Fraction::over_powers(&x.norm(), terms).reduced()
}

/// The first terms of Adegoke and Layeni's series, equation 2:
/// `Σ (1/n)·(x²/(1 + x²))^(n/2)·sin nθ`, with `θ = asin(1/√(1 + x²))`. It tends to `atan |x|`,
/// so it is wrong for a negative `x`.
///
/// # Errors
/// If the argument is not finite, or the count or the result's length is past its limit.
pub fn adegoke_sum(x: impl Argument, terms: u64) -> Result<BigRational, Error> {
    Ok(sum(&Fraction::argument(x, terms)?, terms))
}

/// The first terms of Lampret's series, equation 4: equation 2 times the sign of `x`.
///
/// # Errors
/// As [`adegoke_sum`].
pub fn lampret_sum(x: impl Argument, terms: u64) -> Result<BigRational, Error> {
    let x = Fraction::argument(x, terms)?;
    Ok(if x.p.is_negative() { -sum(&x, terms) } else { sum(&x, terms) })
}
