//! The limits on what may be asked.

use crate::kernel::Backend;
use crate::{Error, ErrorKind};
use alloc::{format, string::String};

/// The most decimal digits or places in a result: 10^9 on 64-bit targets, and 10^7 on
/// 32-bit ones.
pub const MAX_DIGITS: u64 =
    if cfg!(target_pointer_width = "64") { 1_000_000_000 } else { 10_000_000 };

/// The most bits in a result: the equal of [`MAX_DIGITS`].
pub const MAX_BITS: u64 = MAX_DIGITS * 3_321_929 / 1_000_000;

/// The largest size of an exponent written in a number.
pub const MAX_EXPONENT: i64 = 1_000_000_000;

/// The largest size of a result's decimal exponent.
const MAX_RESULT_EXPONENT: i64 = 1_000_000_000_000_000;

/// The same for its binary exponent: `(10^15 + 1)·log2 10`, rounded up.
pub const MAX_TOP: i64 = 3_321_928_094_887_366;

/// The refusal of a positive result whose exponent is above the limit.
#[cold]
pub fn result_too_large() -> Error {
    Error::new(ErrorKind::Limit, "the result is too large: its decimal exponent is past 10^15")
        .of_extreme(true)
}

/// The refusal of a positive result whose exponent is below the limit.
#[cold]
pub fn result_too_small() -> Error {
    let message = "the result is too small: its decimal exponent is past -10^15, \
        though a number of places would round it";
    Error::new(ErrorKind::Limit, message).of_extreme(false)
}

/// Fails if the exponent of a result's first digit is past the limit.
#[inline]
pub fn check_result_exponent(exponent: i64) -> Result<(), Error> {
    match exponent.abs() > MAX_RESULT_EXPONENT {
        true if exponent > 0 => Err(result_too_large()),
        true => Err(result_too_small()),
        false => Ok(()),
    }
}

/// Fails if a value of about `2^top` has too many digits to be written out to its point.
#[inline]
pub fn check_whole_bits(top: i64) -> Result<(), Error> {
    if top <= MAX_BITS as i64 {
        return Ok(());
    }
    let digits = (top as f64 * core::f64::consts::LOG10_2) as u64;
    Err(Error::limit("the digits before the point", format_args!("at most {MAX_DIGITS}"), digits))
}

/// The most bits that a ball works with. At the highest precision, a value that is within the
/// square of a unit from a rounding boundary is refused as undecided.
pub const MAX_WORKING_BITS: u64 = 2 * MAX_BITS;

/// The extra precision after which a question that no theorem settles is given up: 20,000 digits.
pub const PATIENCE_BITS: u64 = 66_439;

/// An estimate, in bytes, of the peak of work that holds `copies` numbers of `bits` bits, beside
/// the transforms of their products. `benches/memory.py` sets it beside measured peaks.
#[inline]
pub fn peak_memory(bits: u64, copies: u64) -> u64 {
    const MIB: u64 = 1 << 20;
    let size = bits / 8;
    // The longest product's transforms, of which short work shares more.
    let longest = 11 * size + (10 * size).min(40 * MIB);
    // Roots of unity, and the scratch space that each thread keeps from shorter products.
    let own = if Backend::current().has_complex_transform() { 70 } else { 36 };
    let others = if bits < 1 << 16 { 0 } else { crate::parallel::threads() as u64 - 1 };
    copies * size + longest + (own * size).min(64 * MIB) + others * (50 * size).min(40 * MIB)
}

/// Refuses work whose estimated peak of memory is above the caller's budget, in bytes.
#[inline]
pub fn check_memory(needed: u64, budget: Option<u64>) -> Result<(), Error> {
    match budget {
        Some(budget) if needed > budget => Err(out_of_memory(needed, budget)),
        _ => Ok(()),
    }
}

#[cold]
fn out_of_memory(needed: u64, budget: u64) -> Error {
    let message =
        format!("this needs about {} of memory, and {} is available", size(needed), size(budget));
    Error::new(ErrorKind::Memory, message)
}

fn size(bytes: u64) -> String {
    let step = (bytes.max(1).ilog2() / 10).min(4);
    let tenths = ((u128::from(bytes) * 10) >> (10 * step)) as u64;
    format!("{}.{} {}", tenths / 10, tenths % 10, ["B", "KiB", "MiB", "GiB", "TiB"][step as usize])
}

/// How many sums of series may run at once. A long one keeps a thread busy for each five million
/// digits, and more of them would only multiply the memory. Short ones have no limit.
#[inline]
pub fn sums_at_once(bits: u64) -> u64 {
    match bits >> 24 {
        0 => u64::MAX,
        _ => (crate::parallel::threads() as u64 / bits.div_ceil(1 << 24)).max(1),
    }
}

/// How many of so many jobs run at once, beside the first. Each has transforms of its own.
#[inline]
fn other_jobs(jobs: u64, bits: u64) -> u64 {
    let threads = if bits < 1 << 16 { 1 } else { crate::parallel::threads() as u64 };
    jobs.clamp(1, threads.min(sums_at_once(bits))) - 1
}

/// How many numbers of the result's length one real series, root or quotient holds, with its printing.
pub const FEWEST_COPIES: u64 = 7;

/// How many numbers of `bits` bits are held while so many series are summed to that precision. One
/// that is not real holds longer numbers, and shares more transforms while they are short.
#[inline]
pub fn copies_for_sums(sums: u64, bits: u64, is_real: bool) -> u64 {
    let more = if is_real { 0 } else { 1 + ((110 << 23) / bits.max(1)).min(12) };
    FEWEST_COPIES + more + 24 * other_jobs(sums, bits)
}

/// The same for a function of a long argument, which also holds its reduction: the point, π, the
/// bit-burst's pieces and the powers of the last series.
#[inline]
pub fn copies_for_reduction(bits: u64, names_series: bool) -> u64 {
    match names_series {
        true => 27 + copies_for_sums(16, bits, false),
        false => 34 + 12 * other_jobs(16, bits),
    }
}
