//! Takes the small primes out of a series' denominators.
//!
//! Binary splitting multiplies all the denominators together, though their least common multiple
//! is far smaller. If the whole series is scaled by one word `S`, a term's `1/d` becomes
//! `(S/g)/(d/g)` with `g = gcd(d, S)`. That shortens the average denominator by up to 3.6 bits,
//! at every level of the splitting.

use crate::cancel::Surplus;

/// Each power `q` of a prime `p` lengthens `S` by `p`, and shortens every `q`-th denominator by it.
const POWERS: [u64; 17] = [3, 5, 7, 9, 11, 13, 17, 19, 23, 25, 27, 29, 31, 37, 41, 43, 49];

/// A prime power, its prime, and that prime's inverse modulo 2^64, which divides exactly.
const STEPS: [(u64, u64, u64); POWERS.len()] = {
    let mut steps = [(0, 0, 0); POWERS.len()];
    let mut i = 0;
    while i < POWERS.len() {
        let mut prime = 3;
        while !POWERS[i].is_multiple_of(prime) {
            prime += 2;
        }
        let mut inverse = prime;
        while inverse.wrapping_mul(prime) != 1 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(inverse.wrapping_mul(prime)));
        }
        steps[i] = (POWERS[i], prime, inverse);
        i += 1;
    }
    steps
};

#[derive(Clone, Copy)]
pub struct Scale {
    /// The word `S`.
    pub value: u64,
    /// How many of the prime powers divide it.
    steps: usize,
}

impl Scale {
    /// The longest scale of at most `bits` bits, up to 63.
    pub fn within(bits: u64) -> Scale {
        let mut scale = Scale { value: 1, steps: 0 };
        for (_, prime, _) in STEPS {
            match scale.value.checked_mul(prime).filter(|value| value >> bits == 0) {
                Some(value) => scale = Scale { value, steps: scale.steps + 1 },
                None => break,
            }
        }
        scale
    }

    /// The bits that the average denominator loses.
    pub fn saving(self) -> f64 {
        STEPS[..self.steps].iter().map(|&(q, p, _)| libm::log2(p as f64) / q as f64).sum()
    }

    /// What is left to cancel in the long nodes.
    pub fn surplus(self) -> Surplus {
        Surplus {
            runs: 1,
            without: self.value,
            without_bits: self.saving(),
            first_level: 13,
            cost: 0.9,
        }
    }

    /// Writes `S/(2k + 1)` in lowest terms, for each `k` from `first` on.
    pub fn fractions(self, first: u64, out: &mut [(u64, u64)]) {
        for (fraction, k) in out.iter_mut().zip(first..) {
            *fraction = (self.value, 2 * k + 1);
        }
        for &(power, _, inverse) in &STEPS[..self.steps] {
            // The power divides `2k + 1` when `k` is half of it, rounded down.
            let skip = (power + power / 2 - first % power) % power;
            for (top, bottom) in out.iter_mut().skip(skip as usize).step_by(power as usize) {
                (*top, *bottom) = (top.wrapping_mul(inverse), bottom.wrapping_mul(inverse));
            }
        }
    }
}
