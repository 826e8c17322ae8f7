//! Division with no remainder, by a divisor that serves many dividends.
//!
//! A quotient below `B^k` is the dividend times the divisor's inverse modulo `B^k`: one product.

use super::{Int, Reused, zeroed};
use crate::kernel::{Backend, limbs, mul};

/// A positive odd number, and its inverse modulo `B^len`.
pub struct OddDivisor {
    value: Int,
    inverse: Reused,
    len: usize,
}

impl OddDivisor {
    /// Prepares for quotients of up to `quotient_bits`. Longer ones are found more slowly.
    pub fn new(value: Int, quotient_bits: u64) -> OddDivisor {
        assert!(value.is_odd() && !value.is_negative());
        let len = quotient_bits as usize / 64 + 3;
        let mut inverse = zeroed(len);
        invert(&mut inverse, value.limbs());
        OddDivisor { value, inverse: Reused::new(Int::new(false, inverse)), len }
    }

    /// `multiple` over this number, which must divide it.
    pub fn divide(&self, multiple: &Int) -> Int {
        let len = multiple.bits().saturating_sub(self.value.bits()) as usize / 64 + 1;
        if len > self.len {
            return multiple.div_rem(&self.value).0;
        }
        // Quotients of nearly one length use the same limbs of the inverse, and so its transform.
        let len = len.next_multiple_of(1 << len.ilog2().saturating_sub(5)).min(self.len);
        let mut quotient = zeroed(len);
        self.inverse.mul_range(&mut quotient, multiple.limbs(), len, 0);
        Int::new(multiple.negative, quotient)
    }
}

/// Newton's iteration: if `a·x = 1 + e·B^k`, then `x - x·e·B^k` is the inverse modulo `B^2k`.
fn invert(inverse: &mut [u64], a: &[u64]) {
    if let [word] = inverse {
        // An odd number is its own inverse modulo 8.
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(x.wrapping_mul(a[0])));
        *word = (0..5).fold(a[0], step);
        return;
    }
    let mut product = zeroed(inverse.len());
    let (low, high) = inverse.split_at_mut(inverse.len().div_ceil(2));
    invert(low, a);
    mul::mul_range(Backend::current(), &mut product, a, low, 0);
    mul::mul_range(Backend::current(), high, &product[low.len()..], low, 0);
    limbs::negate(high);
}
