//! Division with no remainder, by a divisor that serves many dividends.
//!
//! A quotient below `B^k` is the dividend times the divisor's inverse modulo `B^k`: one product.

use super::{Gaussian, Int, zeroed};
use crate::kernel::{Backend, limbs, mul};

/// A positive odd number, and its inverse modulo a power of `B`.
pub struct OddDivisor {
    value: Int,
    inverse: super::Limbs,
}

impl OddDivisor {
    /// Prepares for quotients of up to `quotient_bits`. Longer ones are found more slowly.
    pub fn new(value: Int, quotient_bits: u64) -> OddDivisor {
        assert!(value.is_odd() && !value.is_negative());
        let mut inverse = zeroed(quotient_bits as usize / 64 + 3);
        invert(&mut inverse, value.limbs());
        OddDivisor { value, inverse }
    }

    /// `multiple` over this number, which must divide both parts.
    pub fn divide(&self, multiple: &Gaussian) -> Gaussian {
        let len = multiple.bits().saturating_sub(self.value.bits()) as usize / 64 + 1;
        let Some(inverse) = self.inverse.get(..len) else {
            let [re, im] = [&multiple.re, &multiple.im].map(|part| part.div_rem(&self.value).0);
            return Gaussian { re, im };
        };
        let low = |int: &Int| {
            Int::from_limbs(&int.limbs()[..len.min(int.limbs().len())]).negated_if(int.negative)
        };
        let both_low = |value: &Gaussian| Gaussian { re: low(&value.re), im: low(&value.im) };
        both_low(&both_low(multiple).scaled(&Int::from_limbs(inverse)))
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
