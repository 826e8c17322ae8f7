//! Takes the small primes out of a series' denominators.
//!
//! Binary splitting multiplies all the denominators together, though their least common multiple
//! is far smaller. If the whole series is scaled by one word `S`, a term's `1/d` becomes
//! `(S/g)/(d/g)` with `g = gcd(d, S)`. That shortens the average denominator by up to 3.6 bits,
//! at every level of the splitting.

use crate::cancel::Surplus;

/// Each power `q` of a prime `p` lengthens `S` by `p`, and shortens every `q`-th denominator by it.
const POWERS: [u64; 17] = [3, 5, 7, 9, 11, 13, 17, 19, 23, 25, 27, 29, 31, 37, 41, 43, 49];

/// A prime power, and what takes its prime out of a multiple.
#[derive(Clone, Copy)]
struct Step {
    power: u64,
    prime: u64,
    /// The prime's inverse modulo 2^64, which divides exactly.
    inverse: u64,
    /// `⌈2^64/power⌉`. The high half of its product with a number below 2^58 is their quotient.
    reciprocal: u64,
}

const STEPS: [Step; POWERS.len()] = {
    let mut steps = [Step { power: 0, prime: 0, inverse: 0, reciprocal: 0 }; POWERS.len()];
    let mut i = 0;
    while i < POWERS.len() {
        let (power, mut prime) = (POWERS[i], 3);
        while !power.is_multiple_of(prime) {
            prime += 2;
        }
        let mut inverse = prime;
        while inverse.wrapping_mul(prime) != 1 {
            inverse = inverse.wrapping_mul(2u64.wrapping_sub(inverse.wrapping_mul(prime)));
        }
        steps[i] = Step { power, prime, inverse, reciprocal: u64::MAX / power + 1 };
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
        for Step { prime, .. } in STEPS {
            match scale.value.checked_mul(prime).filter(|value| value >> bits == 0) {
                Some(value) => scale = Scale { value, steps: scale.steps + 1 },
                None => break,
            }
        }
        scale
    }

    /// The bits that the average denominator loses.
    pub fn saving(self) -> f64 {
        STEPS[..self.steps]
            .iter()
            .map(|step| libm::log2(step.prime as f64) / step.power as f64)
            .sum()
    }

    /// What is left to cancel in the long nodes.
    pub fn surplus(self) -> Surplus {
        Surplus { runs: 1, without: self.value, without_bits: self.saving(), cost: 0.45 }
    }

    /// Writes `S/(2k + 1)` in lowest terms, for `count` values of `k` from `first` on. It spoils the
    /// entry after them.
    pub fn fractions(self, first: u64, count: usize, out: &mut [(u64, u64)]) {
        for (fraction, k) in out[..=count].iter_mut().zip(first..) {
            *fraction = (self.value, 2 * k + 1);
        }
        for &Step { power, inverse, reciprocal, .. } in &STEPS[..self.steps] {
            // The power divides `2k + 1` when `k` is half of it, rounded down, and each power on.
            let ahead = first + power / 2;
            let multiple = ((u128::from(ahead) * u128::from(reciprocal)) >> 64) as u64 * power;
            let skip = (multiple + power / 2 - first) as usize;
            // The number of rounds does not depend on `first`, so the processor foresees it.
            for least in (0..count).step_by(power as usize) {
                let (top, bottom) = &mut out[(least + skip).min(count)];
                (*top, *bottom) = (top.wrapping_mul(inverse), bottom.wrapping_mul(inverse));
            }
        }
    }
}
