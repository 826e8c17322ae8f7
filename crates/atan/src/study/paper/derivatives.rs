//! The derivatives of the arctangent: equations 1, 3, 5 and 6.

use super::fraction::Fraction;
use super::sines::scaled_sines;
use crate::{Argument, BigInt, BigRational, Error};
use emi_fixed::engine::{Gaussian, Int};

fn argument(x: impl Argument, n: u64) -> Result<Fraction, Error> {
    if n == 0 {
        return Err(Error::limit("the order of a derivative", "at least 1", n));
    }
    Fraction::argument(x, n)
}

fn factorial(n: u64) -> Int {
    (1..=n).fold(Int::one(), |product, k| &product * k)
}

/// `sign^(n-1)·(n - 1)!·q^n·factor/(p² + q²)^n`, which the three formulas share.
fn assemble(x: &Fraction, n: u64, sign_is_negative: bool, factor: &Int) -> BigRational {
    let p = &(&factorial(n - 1) * &x.q.pow(n)) * factor;
    Fraction { p: p.negated_if(sign_is_negative && n.is_multiple_of(2)), q: x.norm().pow(n) }
        .reduced()
}

fn by_sine(x: &Fraction, n: u64, sign_is_negative: bool) -> BigRational {
    let sine = scaled_sines(x).nth(n as usize - 1).expect("the sines do not end");
    assemble(x, n, sign_is_negative, &sine)
}

/// The `n`-th derivative of the arctangent, by equation 6:
/// `(-1)^n·(n - 1)!/(2i)·(1/(x + i)^n - 1/(x - i)^n)`.
///
/// ```
/// assert_eq!(emi_atan::paper::derivative("1/2", 2)?.to_string(), "-16/25");
/// # Ok::<(), emi_atan::Error>(())
/// ```
///
/// # Errors
/// If the argument is not finite, `n` is zero, or `n` or the result's length is past its limit.
pub fn derivative(x: impl Argument, n: u64) -> Result<BigRational, Error> {
    let x = argument(x, n)?;
    // The difference is `-2i·Im (x + i)^n/(1 + x²)^n`.
    Ok(assemble(&x, n, true, &Gaussian::new(x.p.clone(), x.q.clone()).pow(n).im))
}

/// Adegoke and Layeni's formula for the `n`-th derivative, equation 1:
/// `(-1)^(n-1)·(n - 1)!/(1 + x²)^(n/2)·sin(n·asin(1/√(1 + x²)))`. Its sign is wrong when `n` is
/// even and `x` is negative.
///
/// # Errors
/// As [`derivative`].
pub fn adegoke_derivative(x: impl Argument, n: u64) -> Result<BigRational, Error> {
    Ok(by_sine(&argument(x, n)?, n, true))
}

/// Lampret's formula for the `n`-th derivative, equation 3: equation 1 with `sgn(-x)` in the
/// place of `-1`. It holds everywhere.
///
/// # Errors
/// As [`derivative`].
pub fn lampret_derivative(x: impl Argument, n: u64) -> Result<BigRational, Error> {
    let x = argument(x, n)?;
    Ok(by_sine(&x, n, x.p > Int::ZERO))
}

/// The `n`-th derivative at zero, equation 5: `(-1)^((n-1)/2)·(n - 1)!` for an odd `n`, and
/// zero for an even one.
///
/// # Errors
/// If `n` is zero or past its limit.
pub fn derivative_at_zero(n: u64) -> Result<BigInt, Error> {
    argument(0, n)?;
    Ok((&(&factorial(n - 1) * (n % 2)).negated_if(n % 4 == 3)).into())
}
