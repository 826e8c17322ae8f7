//! Seeded operands for the unit tests.

use crate::{BigRational, Number};
use alloc::{vec, vec::Vec};
use fastrand::Rng;
use num_bigint::{BigInt, Sign};

pub fn big(limbs: &[u64]) -> BigInt {
    let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
    BigInt::from_bytes_le(Sign::Plus, &bytes)
}

pub fn random_limbs(rng: &mut Rng, len: usize) -> Vec<u64> {
    (0..len).map(|_| rng.u64(..)).collect()
}

/// Random limbs, all ones, and runs of zeros and ones that make carries travel.
pub fn limb_patterns(rng: &mut Rng, len: usize) -> Vec<Vec<u64>> {
    let runs = (0..len).map(|_| [0, 0, 1, 1 << 63, u64::MAX, u64::MAX][rng.usize(..6)]).collect();
    vec![random_limbs(rng, len), vec![u64::MAX; len], runs]
}

pub fn exact(number: &Number) -> BigRational {
    number.try_into().unwrap()
}

pub fn power_of_two(exponent: i64) -> BigRational {
    BigRational::from_integer(2.into()).pow(exponent as i32)
}

/// A natural number that fits `len` limbs.
pub fn limbs_of(value: &BigInt, len: usize) -> Vec<u64> {
    let mut limbs = value.to_u64_digits().1;
    assert!(limbs.len() <= len && value.sign() != Sign::Minus);
    limbs.resize(len, 0);
    limbs
}
