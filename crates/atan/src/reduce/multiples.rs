//! Reduction by whole multiples of `atan(2^-z)`, at high precision.
//!
//! `c·atan(2^-z)` is the angle of `(2^z + i)^c`, as in the paper's two-term formulas. With a
//! long argument that power is still short for a `c` of several bits. So a few such angles, which
//! do not depend on the argument and can be kept, take many bits off it.

use super::point::Point;
use alloc::vec::Vec;
use emi_fixed::engine::{Gaussian, Int, rough_exp2};

/// `count·atan(2^-places)`.
pub struct Multiple {
    pub count: i64,
    pub places: u64,
}

/// The `z` of a level, from 0, for a point of `limbs` limbs.
pub fn level_places(limbs: usize, level: u64) -> u64 {
    let step = u64::from(limbs.ilog2()).saturating_sub(3).max(4);
    4 + step * (level + 1)
}

/// Turns the point back by a multiple for each of `levels` levels, and returns those that are
/// not zero. A short copy of the point picks them; a poor pick would only leave a larger angle.
pub fn turn_back(point: &mut Point, levels: u64) -> Vec<Multiple> {
    let guide_bits = level_places(point.limbs(), levels) + 32;
    let leading = |value: &Gaussian| value.shifted_down(value.bits().saturating_sub(guide_bits));
    let mut guide = point.leading(guide_bits);
    let (mut multiples, mut powers) = (Vec::new(), Vec::new());
    for places in (0..levels).map(|level| level_places(point.limbs(), level)) {
        let size = libm::atan(rough_exp2(guide.im.log2() - guide.re.log2()));
        let count = libm::round(size / libm::atan(rough_exp2(-(places as f64)))) as i64;
        if count == 0 {
            continue;
        }
        let sign = if guide.im.is_negative() { -1 } else { 1 };
        let power = Gaussian::new(&Int::one() << places, sign).pow(count as u64);
        guide = leading(&(&guide * &leading(&power).conjugate()));
        multiples.push(Multiple { count: sign * count, places });
        powers.push(power);
    }
    if !powers.is_empty() {
        point.turn_back_by(&product(&mut powers));
    }
    multiples
}

/// The product of at least one factor, in halves of like length.
fn product(factors: &mut [Gaussian]) -> Gaussian {
    if let [only] = factors {
        return core::mem::take(only);
    }
    let mut rest: u64 = factors.iter().map(Gaussian::bits).sum::<u64>() / 2;
    let fits =
        |factor: &&Gaussian| rest.checked_sub(factor.bits()).map(|less| rest = less).is_some();
    let middle = factors.iter().take_while(fits).count().clamp(1, factors.len() - 1);
    let (low, high) = factors.split_at_mut(middle);
    &product(low) * &product(high)
}
