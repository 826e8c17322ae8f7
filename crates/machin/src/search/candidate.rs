//! A whole number `b` whose `b + i` has been factored.

use super::primes::SplitPrime;
use alloc::vec::Vec;
use core::f64::consts::FRAC_PI_4;

/// `atan(1/b) = Σ exponent·angle + quarters·π/4`, where the angles are those of Gaussian primes. They
/// and π are independent over the rationals.
pub struct Candidate {
    pub b: u64,
    /// Each prime's place in the search's list, rising, and its exponent. A conjugate counts as -1.
    pub factors: Vec<(u16, i8)>,
    pub quarters: i32,
}

impl Candidate {
    /// `None` if `b² + 1` has any other odd prime.
    pub fn new(b: u64, primes: &[SplitPrime]) -> Option<Candidate> {
        let mut rest = (u128::from(b).pow(2) + 1) >> (b & 1);
        let (mut factors, mut angle) = (Vec::new(), libm::atan2(1.0, b as f64));
        for (place, prime) in (0..).zip(primes) {
            let sign = match b % prime.norm {
                residue if residue == prime.root => 1,
                residue if residue == prime.norm - prime.root => -1,
                _ => continue,
            };
            let mut exponent = 0;
            while rest.is_multiple_of(prime.norm.into()) {
                rest /= u128::from(prime.norm);
                exponent += sign;
            }
            factors.push((place, exponent));
            angle -= f64::from(exponent) * prime.angle;
            if rest == 1 {
                // The quotient is a whole number below 200, and its error is below 10^-12.
                let quarters = libm::round(angle / FRAC_PI_4) as i32;
                return Some(Candidate { b, factors, quarters });
            }
        }
        None
    }
}
