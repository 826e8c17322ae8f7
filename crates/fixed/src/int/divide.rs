//! Division. The kernels want a divisor whose top bit is set, so both operands are shifted first.

use super::{Int, zeroed};
use crate::kernel::{Backend, Space, divide, limbs};

impl Int {
    /// The quotient, rounded toward zero, and the remainder, which has the sign of
    /// `self`. The divisor must not be zero.
    pub fn div_rem(&self, divisor: &Int) -> (Int, Int) {
        let (a, d, negative) = (self.limbs(), divisor.limbs(), self.negative != divisor.negative);
        let (n, shift) = (d.len(), d.last().expect("the divisor is not zero").leading_zeros());
        if a.len() < n {
            return (Int::ZERO, self.clone());
        }
        if let [word] = *d {
            let mut quotient = self.clone().negated_if(divisor.negative);
            let remainder = Int::from(quotient.div_word(word));
            return (quotient, remainder.negated_if(self.negative));
        }
        let mut space = Space::<256>::empty();
        let (shifted, rest) = space.zeroed(n + a.len() + 1).split_at_mut(n);
        limbs::shift_left(shifted, d, shift);
        rest[a.len()] = limbs::shift_left(&mut rest[..a.len()], a, shift);
        let len = a.len() + usize::from(a[a.len() - 1] >= d[n - 1]);
        let (mut quotient, mut remainder) = (zeroed(len - n), zeroed(n));
        divide::exact(Backend::current(), &mut quotient, &mut rest[..len], shifted);
        limbs::shift_right(&mut remainder, &rest[..n], shift);
        (Int::new(negative, quotient), Int::new(self.negative, remainder))
    }

    /// Divides by a nonzero word, toward zero, and returns the remainder's magnitude.
    pub fn div_word(&mut self, divisor: u64) -> u64 {
        let remainder = limbs::divide(&mut self.limbs, divisor);
        self.trim();
        remainder
    }

    /// `self·2^shift / divisor` with an error below 2, and whether it is exact. The divisor must
    /// not be zero.
    pub fn div_approx(&self, divisor: &Int, shift: i64) -> (Int, bool) {
        assert!(!divisor.is_zero());
        let (top, twos) = (divisor.bits() as i64, divisor.trailing_zeros() as i64);
        let quotient_bits = self.bits() as i64 + shift - top + 1;
        if self.is_zero() || quotient_bits <= 0 {
            return (Int::ZERO, self.is_zero());
        }
        let m = (quotient_bits as u64).div_ceil(64) as usize;
        let negative = self.negative != divisor.negative;
        let may_be_exact = self.trailing_zeros() as i64 + shift >= twos;
        if top - twos <= 64 {
            let mut quotient = zeroed(m + 1);
            self.read_window(top - shift - 64, &mut quotient);
            let remainder = limbs::divide(&mut quotient, divisor.window(top - 64));
            return (Int::new(negative, quotient), may_be_exact && remainder == 0);
        }
        // Keeping one more limb of the divisor than the quotient has moves that by less than `2/B`.
        let n = ((top - twos) as u64).div_ceil(64).min(m as u64 + 1) as usize;
        let mut space = Space::<208>::empty();
        let (leading, rest) = space.zeroed(n + m + 2).split_at_mut(n);
        divisor.read_window(top - 64 * n as i64, leading);
        self.read_window(top - shift - 128, rest);
        let mut quotient = zeroed(m);
        divide::approximate(Backend::current(), &mut quotient, rest, leading);
        // An exact quotient is this one or the next, and the lowest limbs nearly always rule it out.
        let (lowest, odd) = (quotient[0], divisor.window(twos));
        let miss = self.window(twos - shift).wrapping_sub(lowest.wrapping_mul(odd));
        let quotient = Int::new(negative, quotient);
        if may_be_exact && (miss == 0 || miss == odd) {
            let candidate = &quotient + &Int::from(u64::from(miss != 0)).negated_if(negative);
            if &candidate * &(divisor >> twos as u64) == self.shifted(shift - twos) {
                return (candidate, true);
            }
        }
        (quotient, false)
    }
}
