//! Runs a formula at the length that a precision needs.

use super::fives::TABLE_LIMBS;
use super::float::Short;
use super::length::{Length, MOST_LIMBS};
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

/// `$run::<N, F>` with the least array that holds so many bits. A 32-bit target gains little from the
/// shorter ones, and gets none.
macro_rules! for_bits {
    ($bits:expr, $run:ident($($argument:expr),+)) => {{
        let bits: u64 = $bits.max(65);
        macro_rules! with {
            ($len:expr) => { $run::<$len, F>(Length::for_bits(bits), $($argument),+) };
        }
        match bits.div_ceil(64) {
            _ if !cfg!(target_pointer_width = "64") => with!(MOST_LIMBS),
            2 => with!(2),
            3 => with!(3),
            4 => with!(4),
            5 => with!(5),
            6 => with!(6),
            7 => with!(7),
            8 => with!(8),
            9 => with!(9),
            10 => with!(10),
            11 | 12 => with!(12),
            ..=18 => with!(18),
            _ => with!(MOST_LIMBS),
        }
    }};
}

const MOST_BITS: u64 = 64 * MOST_LIMBS as u64;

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

#[inline(always)]
fn attempt<F: Formula>(
    input: F::Input<'_>,
    bits: u64,
    request: &Request,
    retry: Retry,
) -> Result<Rounded, Error> {
    if bits > MOST_BITS - GUARD_BITS[1] {
        return (request.otherwise)();
    }
    let guard = GUARD_BITS[usize::from(bits > 64 * TABLE_LIMBS as u64 - GUARD_BITS[0])];
    for_bits!(bits + guard, run(input, request, retry))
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
    (bits <= MOST_BITS - GUARD_BITS).then(|| (bits + GUARD_BITS).div_ceil(64).max(2) as usize)
}

/// A ball around the value of a formula, which is worked out to so many limbs.
#[inline]
pub fn enclose<F: Formula>(input: F::Input<'_>, limbs: usize) -> Option<Ball> {
    for_bits!(64 * limbs as u64, ball(input))
}

#[inline(never)]
fn ball<const N: usize, F: Formula>(on: Length<N>, input: F::Input<'_>) -> Option<Ball> {
    on.to_ball(&F::run(on, input))
}
