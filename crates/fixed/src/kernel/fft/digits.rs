//! Between limbs and signed digits.
//!
//! Eight digits of `b` bits make a *group* of `b` bytes. The real parts of a row hold the first
//! half of its groups, and the imaginary parts the rest.
//!
//! A digit is its field of `b` bits, read as signed, plus the top bit of the field below. Those
//! bits cancel in the sum, so no carry runs from digit to digit.

use super::lanes::{Complex, Fields, Lanes, ROUNDER, WINDOW};
use crate::kernel::terms::{GUARD, Sum};

/// The narrowest and the widest digits, in bits.
pub const LEAST_BITS: usize = 13;
pub const MOST_BITS: usize = 20;

/// The limbs that a transform's digits must span. A longer product wraps around, which does no harm
/// if the excess lands below the limbs that are read, and those all fit.
pub fn limbs_needed(operands: &[&[u64]], sums: &[Sum]) -> usize {
    let mut needed = 0;
    for sum in sums {
        let (first, end) = (sum.start.saturating_sub(GUARD), sum.start + sum.out.len());
        for term in sum.terms {
            let [left, right] = [term.left, term.right].map(|i| operands[i].len());
            let len = left + right;
            needed = needed.max(left).max(right).max(len.saturating_sub(first)).max(len.min(end));
        }
    }
    needed
}

/// Fills `row` with the digits of `limbs`, and returns the sum of their squares.
pub fn cut<L: Lanes>(lanes: L, bits: usize, row: &mut [Complex<L>], limbs: &[u64]) -> f64 {
    static FIELDS: [Fields; MOST_BITS + 1] = {
        let (mut table, mut bits) = ([Fields::new(LEAST_BITS); MOST_BITS + 1], LEAST_BITS);
        while bits <= MOST_BITS {
            table[bits] = Fields::new(bits);
            bits += 1;
        }
        table
    };
    // SAFETY: any bits are valid bytes.
    let bytes = unsafe { limbs.align_to::<u8>().1 };
    let (groups, half) = (bytes.len().div_ceil(bits), row.len() * L::WIDTH / 8);
    // A window starts a byte before its group. Those that reach past either end read a copy.
    let inside = (bytes.len() + 1).saturating_sub(WINDOW) / bits + 1;
    let (mut head, mut tail) = ([0; WINDOW], [0; 2 * WINDOW]);
    let (first, last) = (&bytes[..bytes.len().min(WINDOW - 1)], inside * bits - 1);
    head[1..=first.len()].copy_from_slice(first);
    let last = &bytes[last.min(bytes.len())..];
    tail[..last.len()].copy_from_slice(last);

    let norm = lanes.run(
        #[inline(always)]
        || {
            let (zero, step) = (lanes.splat(0.0), 8 / L::WIDTH);
            let (fields, mut squares) = (FIELDS[bits], [zero; 4]);
            let runs = [
                (0..1, &head[..]),
                (1..inside, &bytes[(bits - 1).min(bytes.len())..]),
                (inside..groups, &tail[..]),
            ];
            for (run, source) in runs {
                for part in 0..2 {
                    let (from, to) = (run.start.max(part * half), run.end.min((part + 1) * half));
                    if from >= to {
                        continue;
                    }
                    let source =
                        &source[(from - run.start) * bits..][..(to - from - 1) * bits + WINDOW];
                    let row = &mut row[(from - part * half) * step..(to - part * half) * step];
                    for (i, group) in row.chunks_exact_mut(step).enumerate() {
                        // SAFETY: `source` was cut to end with the last group's window.
                        let window = unsafe { &*source.as_ptr().add(i * bits).cast() };
                        let digits = lanes.digits(window, &fields);
                        for (x, digits) in group.iter_mut().zip(digits.chunks_exact(L::WIDTH)) {
                            let digits = lanes.convert(digits);
                            x[1] = zero;
                            x[part] = digits;
                            // Four sums take turns, so that none waits for another.
                            let [a, b, c, d] = squares;
                            squares = [b, c, d, lanes.add_product(a, digits, digits)];
                        }
                    }
                }
            }
            row[groups.min(half) * step..].fill([zero; 2]);
            let [a, b, c, d] = squares;
            let mut norms = [0.0; 8];
            lanes.store(&mut norms, lanes.add(lanes.add(a, b), lanes.add(c, d)));
            norms.iter().sum::<f64>()
        },
    );
    if !(8 * bytes.len()).is_multiple_of(bits) || bytes[bytes.len() - 1] < 128 {
        return norm;
    }
    // The top digit keeps its top bit, and is at most `2^bits`. One above it would lengthen the
    // product.
    let (count, base) = (8 * bytes.len() / bits, f64::from(1 << bits));
    let mut change = |digit: usize, by: f64| {
        let (part, mut values) = (usize::from(digit >= 8 * half), [0.0; 8]);
        let vector = &mut row[(digit - part * 8 * half) / L::WIDTH][part];
        lanes.store(&mut values, *vector);
        values[digit % L::WIDTH] += by;
        *vector = lanes.load(&values);
    };
    change(count - 1, base);
    if count < 8 * groups {
        change(count, -1.0);
    }
    norm + base * base
}

/// Groups that are carried at a time.
const STRIP: usize = 16;

/// Rounds the coefficients in `row`, which are scaled by its number of points, and writes the limbs
/// of their sum from `start` on.
///
/// Coefficients are below 2^47. So those that are skipped, and those that wrapped around, together
/// make less than 2^49 units of limb `start - GUARD`, of either sign. Taking off 2^49 of those units
/// leaves the result too low by under 2^-78 of its own.
pub fn carry<L: Lanes>(lanes: L, bits: usize, row: &[Complex<L>], start: usize, out: &mut [u64]) {
    type Settle = fn(&[[i64; 4]], i64, &mut [u8]) -> i64;
    const SETTLE: [Settle; MOST_BITS - LEAST_BITS + 1] = [
        settle::<13>,
        settle::<14>,
        settle::<15>,
        settle::<16>,
        settle::<17>,
        settle::<18>,
        settle::<19>,
        settle::<20>,
    ];
    // SAFETY: any bits are valid bytes, and valid limbs.
    let out = unsafe { out.align_to_mut::<u8>().1 };
    let (lowest, start) = (8 * start.saturating_sub(GUARD), 8 * start);
    let (first, end) = (lowest / bits, (start + out.len()).div_ceil(bits));
    let (mut pairs, mut bytes) = ([[0; 4]; STRIP], [0; STRIP * MOST_BITS + 8]);
    let (mut floats, mut carry) = ([[ROUNDER; 8]; STRIP + 1], 0);
    for group in (first..end).step_by(STRIP) {
        let count = (end - group).min(STRIP);
        lanes.run(
            #[inline(always)]
            || {
                floats[0] = floats[STRIP];
                round(lanes, row, group, &mut floats[1..=count]);
                pair(&floats.as_flattened()[6..], bits, pairs[..count].as_flattened_mut());
            },
        );
        if group == first && lowest > 0 {
            let place = 8 * (lowest - first * bits) + 49;
            pairs.as_flattened_mut()[place / (2 * bits)] -= 1 << (place % (2 * bits));
        }
        carry = SETTLE[bits - LEAST_BITS](&pairs[..count], carry, &mut bytes);
        let (from, to) =
            ((group * bits).max(start), ((group + count) * bits).min(start + out.len()));
        if from < to {
            out[from - start..to - start]
                .copy_from_slice(&bytes[from - group * bits..][..to - from]);
        }
    }
}

/// Sets `floats` to [`ROUNDER`] plus the coefficients from a group on, which are zero past the row.
#[inline(always)]
fn round<L: Lanes>(lanes: L, row: &[Complex<L>], group: usize, floats: &mut [[f64; 8]]) {
    let scale = lanes.splat(1.0 / (L::WIDTH * row.len()) as f64);
    let (mut floats, mut index) = (floats.as_flattened_mut(), group * (8 / L::WIDTH));
    for part in 0..2 {
        let vectors = row.get(index..).unwrap_or(&[]);
        let count = vectors.len().min(floats.len() / L::WIDTH);
        let taken = floats.split_off_mut(..count * L::WIDTH).expect("it is no longer");
        for (floats, x) in taken.chunks_exact_mut(L::WIDTH).zip(vectors) {
            lanes.store(floats, lanes.add_product(lanes.splat(ROUNDER), x[part], scale));
        }
        index = index.saturating_sub(row.len());
    }
    floats.fill(ROUNDER);
}

/// Halves the number of coefficients, and squares their base. An odd one gives its low bits to the
/// one before it, and the rest to the one after. `floats` starts two before the first that counts.
#[inline(always)]
fn pair(floats: &[f64], bits: usize, pairs: &mut [i64]) {
    let (floats, excess) = (floats.as_chunks().0, ROUNDER.to_bits() + (ROUNDER.to_bits() >> bits));
    for ((pair, [_, below]), [even, odd]) in pairs.iter_mut().zip(floats).zip(&floats[1..]) {
        let low = (odd.to_bits() & ((1 << bits) - 1)) << bits;
        *pair = (even.to_bits() + low + (below.to_bits() >> bits)).wrapping_sub(excess) as i64;
    }
}

/// Carries through the pairs, and packs each group into `BITS` bytes. It spoils up to 8 more.
fn settle<const BITS: usize>(pairs: &[[i64; 4]], mut carry: i64, bytes: &mut [u8]) -> i64 {
    for (group, pairs) in pairs.iter().enumerate() {
        let mut words = [0u64; 3];
        for (i, pair) in pairs.iter().enumerate() {
            let sum = pair + carry;
            carry = sum >> (2 * BITS);
            let digit = (sum as u128 & ((1 << (2 * BITS)) - 1)) << (2 * BITS * i % 64);
            words[2 * BITS * i / 64] |= digit as u64;
            words[2 * BITS * i / 64 + 1] |= (digit >> 64) as u64;
        }
        let bytes = &mut bytes[group * BITS..][..BITS.next_multiple_of(8)];
        for (bytes, word) in bytes.as_chunks_mut().0.iter_mut().zip(words) {
            *bytes = word.to_le_bytes();
        }
    }
    carry
}
