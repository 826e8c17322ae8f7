//! Square roots by Newton's iteration.

use super::Int;

impl Int {
    /// The square root of the magnitude, with an error below 4.
    ///
    /// For a number `A` of `b` bits, the root of its top part gives `s` within `5·2^k` of
    /// `√A`, where `4k <= b - 16`. Newton's step `s + (A - s²)/2s` misses `√A` by
    /// `(s - √A)²/2s`, which is below 0.1, and the division adds less than 3.
    pub fn sqrt_approx(&self) -> Int {
        let bits = self.bits();
        if bits <= 128 {
            return Int::from(
                (u128::from(self.window(64)) << 64 | u128::from(self.window(0))).isqrt(),
            );
        }
        let k = (bits - 16) / 4;
        let top = (self >> (2 * k)).sqrt_approx();
        let mut residual = self.clone().abs();
        residual.add_shifted(&-top.square(), 2 * k);
        let (mut root, _) = residual.div_approx(&top, -(k as i64) - 1);
        root.add_shifted(&top, k);
        root
    }
}
