//! Division: long division for short numbers, and a Newton reciprocal for the rest.
//!
//! `B` is 2^64. Divisors are first shifted so that their top bit is set, which puts
//! `δ = D/B^n` in `[1/2, 1)` for a divisor `D` of `n` limbs.

use super::{Int, Limbs, zeroed};
use crate::kernel::word::{Divisor, mul_add};
use crate::kernel::{Backend, limbs, mul};

impl Int {
    /// The quotient, rounded toward zero, and the remainder, which has the sign of
    /// `self`. The divisor must not be zero.
    pub fn div_rem(&self, divisor: &Int) -> (Int, Int) {
        let shift = normalising_shift(divisor);
        let (quotient, remainder) = divide(self << shift, divisor << shift, true, None);
        let remainder = remainder.expect("it was asked for");
        (
            quotient.negated_if(self.negative != divisor.negative),
            (&remainder >> shift).negated_if(self.negative),
        )
    }

    /// Divides by a nonzero word, toward zero, and returns the remainder's magnitude.
    pub fn div_word(&mut self, divisor: u64) -> u64 {
        let remainder = limbs::divide(&mut self.limbs, divisor);
        self.trim();
        remainder
    }

    /// `self·2^shift / divisor` with an error below 3, and whether it is known to be
    /// exact. The divisor must not be zero.
    pub fn div_approx(&self, divisor: &Int, shift: i64) -> (Int, bool) {
        // Keeping 8 more bits of the divisor than the quotient has, and the dividend to
        // match, moves the quotient by less than 2^-6.
        let quotient_bits = (self.bits() as i64 + shift - divisor.bits() as i64 + 1).max(0) as u64;
        let significant = divisor.bits() - divisor.trailing_zeros();
        let kept = significant.min(quotient_bits + 8).next_multiple_of(64);
        let scale = kept as i64 - divisor.bits() as i64;
        let lossless = kept >= significant && self.trailing_zeros() as i64 + shift + scale >= 0;
        let (quotient, remainder) =
            divide(self.shifted(shift + scale), divisor.shifted(scale), false, None);
        let exact = lossless && remainder.is_some_and(|remainder| remainder.is_zero());
        (quotient.negated_if(self.negative != divisor.negative), exact)
    }

    /// For calibration: about the quotient by a divisor whose top bit is set, by a given method.
    /// The quotient must have at least two limbs.
    pub fn rough_quotient(&self, divisor: &Int, newton: bool) -> Int {
        divide(self.clone(), divisor.clone(), false, Some(newton)).0
    }
}

fn normalising_shift(divisor: &Int) -> u64 {
    divisor.limbs.last().expect("the divisor is not zero").leading_zeros().into()
}

/// Divides magnitudes. Unless `exact`, there may be no remainder, and then the
/// quotient is only within 2.01 of the true ratio.
fn divide(dividend: Int, divisor: Int, exact: bool, newton: Option<bool>) -> (Int, Option<Int>) {
    let (mut rest, divisor) = (dividend.limbs, divisor.limbs());
    let n = divisor.len();
    if rest.len() < n {
        return (Int::ZERO, Some(Int::new(false, rest)));
    }
    if let [word] = *divisor {
        let remainder = limbs::divide(&mut rest, word);
        return (Int::new(false, rest), Some(Int::from(remainder)));
    }
    // From here on, the top `n` limbs of what is left are below the divisor.
    if limbs::compare(&rest[rest.len() - n..], divisor).is_ge() {
        rest.reserve_exact(1);
        rest.push(0);
    }
    let backend = Backend::current();
    let newton = newton.unwrap_or(n.min(rest.len() - n) >= backend.thresholds().newton);
    let quotient = if newton {
        by_reciprocal(backend, &mut rest, divisor, exact)
    } else {
        long_division(backend, &mut rest, divisor)
    };
    (Int::new(false, quotient), (exact || !newton).then(|| Int::from_limbs(&rest[..n])))
}

/// Knuth's algorithm D. Leaves the remainder in the low limbs of `rest`.
fn long_division(backend: Backend, rest: &mut [u64], divisor: &[u64]) -> Limbs {
    let n = divisor.len();
    let (first, second) = (divisor[n - 1], divisor[n - 2]);
    let prepared = Divisor::new(first);
    let mut quotient = zeroed(rest.len() - n);
    for (i, limb) in quotient.iter_mut().enumerate().rev() {
        let (window, top) = rest[i..=i + n].split_at_mut(n);
        // The guess is never too small, and at most 2 too large.
        let mut guess = u64::MAX;
        if top[0] < first {
            let remainder;
            (guess, remainder) = prepared.divide(top[0], window[n - 1]);
            let (low, high) = mul_add(guess, second, 0, 0);
            guess -= u64::from((high, low) > (remainder, window[n - 2]));
        }
        let mut excess = top[0].wrapping_sub(limbs::sub_scaled(backend, window, divisor, guess));
        while excess != 0 {
            guess -= 1;
            excess = excess.wrapping_add(limbs::add(window, divisor));
        }
        *limb = guess;
    }
    quotient
}

/// Long division in blocks of `k` limbs, each estimated from a reciprocal `X` of the
/// divisor's top `m > k` limbs.
///
/// `X/B^m` is within `7/B^m` of `1/δ`, so for a rest `R < D·B^k` it errs by under `7/B`.
/// Reading only the top `k + 1` limbs of `R` loses under `2/B`, and the product's high
/// part under 2. So the estimate is within 2.01 of `R/D`.
fn by_reciprocal(backend: Backend, rest: &mut [u64], divisor: &[u64], exact: bool) -> Limbs {
    let n = divisor.len();
    let len = rest.len() - n;
    // Two blocks need only half of the reciprocal, which saves more than they cost.
    let blocks = if 2 * len < n { 1 } else { len.div_ceil(n - 1).max(2) };
    let block = len.div_ceil(blocks);
    let m = block + 1;
    let inverse = reciprocal(backend, &divisor[n - m..]);

    let mut quotient = zeroed(len + 1);
    let mut low_product = zeroed(n + 1);
    let mut end = len;
    while end > 0 {
        let start = end.saturating_sub(block);
        let mut estimate = zeroed(end - start + 1);
        mul::mul_range(
            backend,
            &mut estimate,
            &rest[start + n - 1..end + n],
            inverse.limbs(),
            m + 1,
        );
        if start > 0 || exact {
            // The new rest is within 3 divisors of zero, so its low `n + 1` limbs tell it.
            let window = &mut rest[start..=start + n];
            mul::mul_range(backend, &mut low_product, limbs::trimmed(&estimate), divisor, 0);
            limbs::sub(window, &low_product);
            while window[n] >> 63 == 1 {
                limbs::add(window, divisor);
                limbs::sub_limb(&mut estimate, 1);
            }
            while limbs::compare(window, divisor).is_ge() {
                limbs::sub(window, divisor);
                limbs::add_limb(&mut estimate, 1);
            }
        }
        limbs::add(&mut quotient[start..], &estimate);
        end = start;
    }
    quotient
}

/// `B^(2n) / D` with an error below 3.
///
/// Let `ξ·B^h` be the reciprocal of the top `h > n/2` limbs. Dropping the others moves
/// `1/δ` by at most `4/B^h`, so `ε = 1 - δξ` is at most `7/B^h` in size. Newton's step
/// `ξ + ξε` misses `1/δ` by `ε²/δ <= 98/B^(n+1)`. `ε` is found within `2/B^(n+1)`, and
/// the last product within `2/B^n`. In units of `B^-n`, all that is below 3.
fn reciprocal(backend: Backend, divisor: &[u64]) -> Int {
    let n = divisor.len();
    if n <= (backend.thresholds().newton / 2).max(3) {
        let mut rest = zeroed(2 * n + 1);
        rest[2 * n] = 1;
        return Int::new(false, long_division(backend, &mut rest, divisor));
    }
    let h = n / 2 + 1;
    let rough = reciprocal(backend, &divisor[n - h..]);
    // `δξ` is next to 1, so its limbs in the middle hold `-ε` in two's complement.
    let mut middle = zeroed(n - h + 2);
    mul::mul_range(backend, &mut middle, divisor, rough.limbs(), h - 1);
    let mut inverse = -rough.mul_high(&Int::from_twos_complement(middle), h + 1);
    inverse.add_limbs(false, rough.limbs(), n - h);
    inverse
}
