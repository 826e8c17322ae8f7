//! The twiddles, computed on first need.
//!
//! The odd pass of radix `r` splits `x^rn - i` into the `x^n - i^r·ω^j`, where `ω^r = 1`. Each of
//! those is the root of a binary tree, in which `x^2h - ζ` splits into `x^h ∓ √ζ`. A pass of
//! radix 4 on the node `x^4h - w⁴` takes `w`, `w²` and `w³`. When all tables are full they hold
//! 35 MB.

use alloc::boxed::Box;
use core::f64::consts::TAU;
use std::sync::OnceLock;

/// The depth of the deepest node, and that of the deepest below an odd pass.
pub const MAX_DEPTH: u32 = 17;
pub const MAX_ODD_DEPTH: u32 = 15;
const TREES: usize = 8;

/// For eight neighbouring nodes: each power of `w`, its real and imaginary part, and the node.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Twiddles(pub [[[f64; 8]; 2]; 3]);

/// Factor `index` of the odd pass of this radix.
#[derive(Clone, Copy)]
pub struct Tree {
    pub radix: usize,
    pub index: usize,
}

impl Tree {
    /// The twiddles of the nodes at a depth.
    #[inline]
    pub fn level(self, depth: u32) -> &'static [Twiddles] {
        type Level = OnceLock<Box<[Twiddles]>>;
        static LEVELS: [[Level; MAX_DEPTH as usize + 1]; TREES] =
            [const { [const { OnceLock::new() }; MAX_DEPTH as usize + 1] }; TREES];
        // With radix 5, factor 0 is `x^n - i` itself.
        let slot = match (self.radix, self.index) {
            (3, index) => 5 + index,
            (_, index) => index,
        };
        LEVELS[slot][depth as usize].get_or_init(|| self.compute(depth))
    }

    /// Node `k`'s `w` is this many turns: the root's angle, plus `k` with its bits reversed, over
    /// `2^(depth + 2)`. The result is in units of `1/(60·2^(depth + 2))` turns.
    fn angle(self, depth: u32, node: usize) -> u32 {
        let root = (15 * self.radix + 60 * self.index / self.radix) as u32 % 60;
        root + 60 * ((node as u32).reverse_bits() >> 1 >> (31 - depth))
    }

    #[cold]
    fn compute(self, depth: u32) -> Box<[Twiddles]> {
        let group = |group: usize| {
            let angles = [0, 1, 2, 3, 4, 5, 6, 7].map(|lane| self.angle(depth, 8 * group + lane));
            let mut powers = [[[0.0; 8]; 2]; 3];
            for ([re, im], power) in powers.iter_mut().zip(1..) {
                for lane in 0..8 {
                    [re[lane], im[lane]] = root((power * angles[lane]) << (MAX_DEPTH - depth));
                }
            }
            Twiddles(powers)
        };
        (0..(1usize << depth).div_ceil(8)).map(group).collect()
    }
}

/// The units of [`root`]'s argument in a turn.
const TURN: u32 = 60 << (MAX_DEPTH + 2);
const STEPS: usize = 256;
const STEP: u32 = TURN / STEPS as u32;

/// The cosine of each step, as a float and the rest, together within 2^-57. Taylor's series is
/// summed in fixed point with 62 places, in the first quadrant.
const COSINES: [[f64; 2]; STEPS] = {
    /// A step, with 70 places.
    const ANGLE: i128 = 0x1_921f_b544_42d1_846a;
    const UNIT: f64 = 1.0 / (1u64 << 62) as f64;
    let mut table = [[0.0; 2]; STEPS];
    let mut step = 0;
    while step <= STEPS / 4 {
        let angle = (ANGLE * step as i128 + 128) >> 8;
        let (mut sum, mut n) = (1i128 << 62, 30);
        while n > 0 {
            sum = (1 << 62) - ((sum * ((angle * angle) >> 62)) >> 62) / (n * (n - 1));
            n -= 2;
        }
        let (high, low) = (sum as f64 * UNIT, (sum - sum as f64 as i128) as f64 * UNIT);
        (table[step], table[(STEPS - step) % STEPS]) = ([high, low], [high, low]);
        (table[STEPS / 2 - step], table[STEPS / 2 + step]) = ([-high, -low], [-high, -low]);
        step += 1;
    }
    table
};

/// The cosine and sine of `angle/TURN` turns, each within `0.67u`, so the pair within `0.95u`.
///
/// The nearest step leaves an angle below 0.0123. The correction for it is no larger, and has
/// under seven roundings, which make `0.09u`. The table adds `0.07u`, and the last sum `u/2`.
#[inline(always)]
fn root(angle: u32) -> [f64; 2] {
    let step = (angle + STEP / 2) / STEP;
    let rest = f64::from(angle as i32 - (step * STEP) as i32) * (TAU / f64::from(TURN));
    let square = rest * rest;
    let sine = rest - rest * square * (1.0 / 6.0 - square * (1.0 / 120.0 - square / 5040.0));
    let versine = square * (0.5 - square * (1.0 / 24.0 - square * (1.0 / 720.0)));
    let [[x, x_rest], [y, y_rest]] = [0, 3].map(|k| COSINES[(step as usize + 64 * k) % STEPS]);
    [x + ((x_rest - x * versine) - y * sine), y + ((y_rest - y * versine) + x * sine)]
}

/// The cosine and sine of `k/radix` turns.
pub fn odd_root(k: usize, radix: usize) -> [f64; 2] {
    root(TURN / radix as u32 * k as u32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigInt;
    use num_traits::{FromPrimitive, Signed};

    /// Every angle that a table can hold, against powers of one root in 100-bit fixed point. That
    /// root comes from Taylor's series, and is shown to close the circle.
    #[test]
    fn every_root_is_within_its_bound() {
        type Point = [BigInt; 2];
        let times =
            |[a, b]: &Point, [c, d]: &Point| [(a * c - b * d) >> 100, (a * d + b * c) >> 100];
        let tau: BigInt = BigInt::parse_bytes(b"6487ed5110b4611a62633145c0", 16).unwrap();
        let (mut term, mut unit) = (BigInt::from(1) << 100, Point::default());
        for n in 0..8usize {
            unit[n % 2] += &term * (1 - (n as i32 & 2));
            term = ((term * &tau) >> 100) / (TURN as usize * (n + 1));
        }
        // Products in `i128` take the fine steps, each far more exact than is asked.
        let narrow = |point: &Point| point.each_ref().map(|x| i128::try_from(x >> 38).unwrap());
        let mut point = [BigInt::from(1) << 100, BigInt::ZERO];
        let mut fine = alloc::vec::Vec::new();
        for _ in 0..STEP {
            fine.push(narrow(&point));
            point = times(&point, &unit);
        }
        let mut coarse = [BigInt::from(1) << 100, BigInt::ZERO];
        for step in 0..STEPS as u32 {
            let [a, b] = narrow(&coarse);
            for (k, [c, d]) in fine.iter().enumerate() {
                let truth = [(a * c - b * d) >> 62, (a * d + b * c) >> 62];
                for (part, truth) in root(step * STEP + k as u32).into_iter().zip(truth) {
                    let error = i128::from((part * (1u64 << 62) as f64) as i64) - truth;
                    assert!(error.abs() + 5 < 512 * 67 / 100, "{step} {k}: {error}");
                }
            }
            coarse = times(&coarse, &point);
        }
        assert!(coarse[1].abs() < BigInt::from_f64(1e9).unwrap());
    }
}
