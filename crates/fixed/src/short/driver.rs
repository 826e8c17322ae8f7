//! Runs a formula at the length that a precision needs.

use super::float::Short;
use super::length::{Length, MOST_LIMBS, MOST_UNROLLED};
use crate::definition::Request;
use crate::{Ball, Error, Rounded};

/// Bits for the errors of a formula and of the changes of base, and to make a second attempt rare.
/// With more, 30 digits would not fit two limbs. Past the table of powers, the changes cost more.
const GUARD_BITS: [u64; 2] = [28, 44];

/// A computation on short numbers of any length.
pub trait Formula {
    /// What it is a function of.
    type Input<'a>: Copy;

    /// The value, which is void if an input is outside the formula's range.
    fn run<const N: usize>(on: Length<N>, input: Self::Input<'_>) -> Short<N>;
}

/// `$run::<N, F>` with the least array that holds so many limbs. A 32-bit target gains little from
/// the shorter ones, and gets none.
macro_rules! for_limbs {
    ($limbs:expr, $run:ident($($argument:expr),+)) => {
        match $limbs {
            limbs if !cfg!(target_pointer_width = "64") => {
                $run::<MOST_LIMBS, F>(Length::new(limbs), $($argument),+)
            }
            ..=2 => $run::<2, F>(Length::FULL, $($argument),+),
            3 => $run::<3, F>(Length::FULL, $($argument),+),
            4 => $run::<4, F>(Length::FULL, $($argument),+),
            5 => $run::<5, F>(Length::FULL, $($argument),+),
            6 => $run::<6, F>(Length::FULL, $($argument),+),
            7 => $run::<7, F>(Length::FULL, $($argument),+),
            8 => $run::<8, F>(Length::FULL, $($argument),+),
            limbs @ ..=18 => $run::<18, F>(Length::new(limbs), $($argument),+),
            limbs => $run::<MOST_LIMBS, F>(Length::new(limbs), $($argument),+),
        }
    };
}

/// The limbs for so many bits and their guard, if there are arrays that long.
#[inline(always)]
fn limbs_for(bits: u64) -> Option<usize> {
    let guard = GUARD_BITS[usize::from(bits > 64 * MOST_UNROLLED as u64 - GUARD_BITS[0])];
    (bits <= 64 * MOST_LIMBS as u64 - guard).then(|| (bits + guard).div_ceil(64) as usize)
}

/// Rounds the value of a formula that is expected to lose so many bits. If two attempts do not
/// decide it, the request goes the long way.
#[inline(always)]
pub fn round<F: Formula>(
    input: F::Input<'_>,
    lost_bits: u64,
    request: &Request,
) -> Result<Rounded, Error> {
    let retry = |bits| attempt::<F>(input, bits, request, &|_| (request.otherwise)());
    attempt::<F>(input, request.bits.saturating_add(lost_bits), request, &retry)
}

/// What follows an attempt that fails. It gets the bits that would do.
type Retry<'a> = &'a dyn Fn(u64) -> Result<Rounded, Error>;

#[inline(never)]
fn attempt<F: Formula>(
    input: F::Input<'_>,
    bits: u64,
    request: &Request,
    retry: Retry,
) -> Result<Rounded, Error> {
    match limbs_for(bits) {
        Some(limbs) => for_limbs!(limbs, run(input, request, retry)),
        None => (request.otherwise)(),
    }
}

#[inline(never)]
fn run<const N: usize, F: Formula>(
    on: Length<N>,
    input: F::Input<'_>,
    request: &Request,
    retry: Retry,
) -> Result<Rounded, Error> {
    finish(on, &F::run(on, input), request, retry)
}

#[inline(never)]
fn finish<const N: usize>(
    on: Length<N>,
    value: &Short<N>,
    request: &Request,
    retry: Retry,
) -> Result<Rounded, Error> {
    match on.decide(value, request.precision, request.rounding) {
        Ok(decided) => Ok(decided.rounded(on, request.precision)),
        Err(lacking) => retry(lacking.saturating_add(on.bits() as u64)),
    }
}

/// The limbs for a ball of so many bits, if there are arrays that long.
#[inline]
pub fn limbs_of_ball(bits: u64) -> Option<usize> {
    /// The errors of one function, which is all that a ball asks for at a time.
    const GUARD_BITS: u64 = 14;
    (bits <= 64 * MOST_LIMBS as u64 - GUARD_BITS)
        .then(|| (bits + GUARD_BITS).div_ceil(64).max(2) as usize)
}

/// A ball around the value of a formula, which is worked out to so many limbs.
#[inline]
pub fn enclose<F: Formula>(input: F::Input<'_>, limbs: usize) -> Option<Ball> {
    for_limbs!(limbs, ball(input))
}

#[inline(never)]
fn ball<const N: usize, F: Formula>(on: Length<N>, input: F::Input<'_>) -> Option<Ball> {
    on.to_ball(&F::run(on, input))
}
