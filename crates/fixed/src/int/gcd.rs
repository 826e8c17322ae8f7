//! Greatest common divisors in softly linear time, by Schönhage's half-gcd.
//!
//! The leading bits of two numbers decide the first steps of Euclid's algorithm, so those
//! steps are found recursively and applied at once, as a matrix. Its determinant is ±1, so it
//! keeps the divisors whatever its entries are: the bounds below give the speed, and keep
//! the words from overflowing and the divisors from zero.

use super::Product::{Minus, Plus};
use super::{Int, sums_of_products};
use crate::Error;
use crate::progress::Progress;
use core::mem::{replace, swap};

/// Below this, steps are found from two limbs at a time, as in Lehmer's method. `bigint gcd` in
/// benches/peers/flint shows the effect.
const RECURSIVE_BITS: u64 = 20_000;

/// The greatest common divisor, which is not negative.
pub fn gcd(a: &Int, b: &Int) -> Int {
    gcd_with(a, b, Progress::NONE).expect("nothing can cancel it")
}

/// As [`gcd`], with cancellation.
pub fn gcd_with(a: &Int, b: &Int, progress: Progress) -> Result<Int, Error> {
    if a.is_one() || b.is_one() {
        return Ok(Int::one());
    }
    let (mut a, mut b) = (a.clone().abs(), b.clone().abs());
    if a < b {
        swap(&mut a, &mut b);
    }
    while a.bits() > 128 && !b.is_zero() {
        halve(&mut a, &mut b, None, progress)?;
        let remainder = a.div_rem(&b).1;
        a = replace(&mut b, remainder);
    }
    Ok(if b.is_zero() { a } else { num_integer::gcd(low_bits(&a), low_bits(&b)).into() })
}

fn low_bits(value: &Int) -> u128 {
    u128::from(value.window(64)) << 64 | u128::from(value.window(0))
}

/// The matrix that takes a later pair back to an earlier one. No entry is negative.
struct Steps {
    rows: [[Int; 2]; 2],
    /// Whether the determinant is -1.
    odd: bool,
}

impl Steps {
    fn new(rows: [[u64; 2]; 2], odd: bool) -> Steps {
        Steps { rows: rows.map(|row| row.map(Int::from)), odd }
    }

    fn is_empty(&self) -> bool {
        !self.odd && self.rows[0][1].is_zero() && self.rows[1][0].is_zero()
    }

    /// Appends the step from `(a, b)` to `(b, a - quotient·b)`.
    fn push(&mut self, quotient: &Int) {
        for [left, right] in &mut self.rows {
            *right += &(&*left * quotient);
            swap(left, right);
        }
        self.odd ^= true;
    }

    fn extend(&mut self, later: &Steps) {
        let ([[a, b], [c, d]], [[e, f], [g, h]]) = (&self.rows, &later.rows);
        let [a, b, c, d] = sums_of_products([
            &[Plus(a, e), Plus(b, g)],
            &[Plus(a, f), Plus(b, h)],
            &[Plus(c, e), Plus(d, g)],
            &[Plus(c, f), Plus(d, h)],
        ]);
        *self = Steps { rows: [[a, b], [c, d]], odd: self.odd != later.odd };
    }

    /// The sizes of the later pair.
    fn apply(&self, x: &Int, y: &Int) -> [Int; 2] {
        let [[a, b], [c, d]] = &self.rows;
        sums_of_products([&[Plus(d, x), Minus(b, y)], &[Plus(a, y), Minus(c, x)]]).map(Int::abs)
    }
}

/// Takes Euclid's steps on `a >= b` for as long as both keep more than `n/2 + 1` of the `n`
/// bits of `a`, and records them in `steps`, which starts empty.
///
/// The entries of the matrix then have under `n/2` bits, fewer than what is left of the pair.
/// So if the pair is the top of a longer one, the lower bits cannot turn that one negative, and
/// steps found from its top `2d` bits take at most `d` bits off it.
fn halve(
    a: &mut Int,
    b: &mut Int,
    mut steps: Option<&mut Steps>,
    progress: Progress,
) -> Result<(), Error> {
    let n = a.bits();
    let floor = n / 2 + 1;
    progress.check()?;
    while b.bits() > floor {
        let kept = (2 * (a.bits() - floor)).min(if n < RECURSIVE_BITS { 128 } else { n / 2 });
        let shift = a.bits() - kept;
        let found = leading_steps(&*a >> shift, &*b >> shift, progress)?;
        if found.is_empty() {
            let (quotient, remainder) = a.div_rem(b);
            if remainder.bits() <= floor {
                break;
            }
            *a = replace(b, remainder);
            steps.iter_mut().for_each(|steps| steps.push(&quotient));
            continue;
        }
        [*a, *b] = found.apply(a, b);
        steps.iter_mut().for_each(|steps| steps.extend(&found));
        if a < b {
            swap(a, b);
            steps.iter_mut().for_each(|steps| steps.push(&Int::ZERO));
        }
    }
    Ok(())
}

/// The steps of [`halve`].
fn leading_steps(mut a: Int, mut b: Int, progress: Progress) -> Result<Steps, Error> {
    let (mut rows, mut odd) = ([[1, 0], [0, 1]], false);
    if a.bits() > 128 {
        let mut steps = Steps::new(rows, odd);
        return halve(&mut a, &mut b, Some(&mut steps), progress).map(|()| steps);
    }
    let floor = a.bits() / 2 + 1;
    let (mut a, mut b) = (low_bits(&a), low_bits(&b));
    while b >> floor != 0 {
        let quotient = a / b;
        let remainder = a - quotient * b;
        if remainder >> floor == 0 {
            break;
        }
        (a, b, odd) = (b, remainder, !odd);
        rows = rows.map(|[left, right]| [left * quotient as u64 + right, left]);
    }
    Ok(Steps::new(rows, odd))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::BigInt;
    use alloc::vec::Vec;

    fn random(rng: &mut fastrand::Rng, bits: u64) -> Int {
        let sparse = rng.u8(..4) == 0;
        let limb = |_| if sparse { [0, 1, u64::MAX][rng.usize(..3)] } else { rng.u64(..) };
        &Int::from_limbs(&(0..=bits / 64).map(limb).collect::<Vec<_>>()) >> (64 - bits % 64)
    }

    #[test]
    fn agrees_with_num_bigint() {
        let mut rng = fastrand::Rng::with_seed(1);
        for round in 0..3000 {
            let most = if round % 200 == 0 { 30_000 } else { 700 };
            let [shared, a, b] = [0; 3].map(|_| {
                let bits = rng.u64(..most);
                random(&mut rng, bits)
            });
            let (a, b) = (&a * &shared, -(&b * &shared));
            let expected = num_integer::gcd(BigInt::from(&a), BigInt::from(&b));
            assert_eq!(BigInt::from(&gcd(&a, &b)), expected, "{a}, {b}");
        }
    }

    #[test]
    fn copes_with_quotients_of_every_size() {
        let mut rng = fastrand::Rng::with_seed(2);
        for longest in [1, 2, 60, 70, 130, 3000] {
            let (mut a, mut b) = (Int::from(91), Int::ZERO);
            while a.bits() < 40_000 {
                let bits = if rng.u8(..8) == 0 { rng.u64(..longest) } else { 0 };
                let next = &a * &(random(&mut rng, bits) + &Int::one()) + &b;
                b = replace(&mut a, next);
            }
            assert_eq!(gcd(&a, &b), Int::from(91));
        }
    }
}
