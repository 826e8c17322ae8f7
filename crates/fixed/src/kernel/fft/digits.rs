//! Between limbs and signed digits.
//!
//! Eight digits of `b` bits make a *group* of `b` bytes. The real parts of a row hold the first
//! half of its groups, and the imaginary parts the rest.
//!
//! A digit is its field of `b` bits, read as signed, plus the top bit of the field below. Those
//! bits cancel in the sum, so no carry runs from digit to digit.

use super::lanes::{Complex, Fields, Lanes, PAIR_ORDER, Pairs, ROUNDER, WINDOW};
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
const STRIP: usize = 32;

/// Rounds the coefficients in `row`, which are scaled by its number of points, and writes the limbs
/// of their sum from `start` on.
///
/// Coefficients are below 2^47. So those that are skipped, and those that wrapped around, together
/// make less than 2^49 units of limb `start - GUARD`, of either sign. Taking off 2^49 of those units
/// leaves the result too low by under 2^-78 of its own.
pub fn carry<L: Lanes>(lanes: L, bits: usize, row: &[Complex<L>], start: usize, out: &mut [u64]) {
    type Settle = fn(&[Pairs], &mut Carry, &mut [u8]);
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
    let (mut pairs, mut bytes) = ([[[0; 4]; 2]; STRIP], [0; STRIP * MOST_BITS + 8]);
    let mut carry = Carry { from_sum: 0, from_odd: ROUNDER.to_bits() >> bits };
    for group in (first..end).step_by(STRIP) {
        let count = (end - group).min(STRIP);
        lanes.run(
            #[inline(always)]
            || round(lanes, row, group, bits, &mut pairs[..count]),
        );
        if group == first && lowest > 0 {
            let place = 8 * (lowest - first * bits) + 49;
            let pair = place / (2 * bits);
            let low = &mut pairs[pair / 4][0][PAIR_ORDER[pair % 4]];
            *low = low.wrapping_sub(1 << (place % (2 * bits)));
        }
        let settle = SETTLE[bits - LEAST_BITS];
        // A strip that lies well inside the result is written where it belongs.
        let inside =
            (group * bits).checked_sub(start).and_then(|i| out.get_mut(i..i + count * bits + 8));
        if let Some(bytes) = inside {
            settle(&pairs[..count], &mut carry, bytes);
            continue;
        }
        settle(&pairs[..count], &mut carry, &mut bytes);
        let (from, to) =
            ((group * bits).max(start), ((group + count) * bits).min(start + out.len()));
        if from < to {
            out[from - start..to - start]
                .copy_from_slice(&bytes[from - group * bits..][..to - from]);
        }
    }
}

/// Rounds the coefficients from a group on, which are zero past the row, and pairs them. That halves
/// their number and squares their base: an odd one gives its low bits to the one before it, and the
/// rest to the one after.
#[inline(always)]
fn round<L: Lanes>(
    lanes: L,
    row: &[Complex<L>],
    group: usize,
    bits: usize,
    mut pairs: &mut [Pairs],
) {
    let (scale, step) = (lanes.splat(1.0 / (L::WIDTH * row.len()) as f64), 8 / L::WIDTH);
    let mut index = group * step;
    for part in 0..2 {
        let groups = row.get(index..).unwrap_or(&[]).chunks_exact(step);
        let taken = pairs.split_off_mut(..groups.len().min(pairs.len())).expect("it is no longer");
        for (pairs, group) in taken.iter_mut().zip(groups) {
            let mut floats = [0.0; 8];
            for (floats, x) in floats.chunks_exact_mut(L::WIDTH).zip(group) {
                lanes.store(floats, lanes.add_product(lanes.splat(ROUNDER), x[part], scale));
            }
            *pairs = lanes.pairs(floats, bits);
        }
        index = index.saturating_sub(row.len());
    }
    pairs.fill(lanes.pairs([ROUNDER; 8], bits));
}

/// What a pair passes to the next. The two are apart because only the first must wait for the pair before.
struct Carry {
    from_sum: i64,
    from_odd: u64,
}

/// Carries through the pairs, and packs each group into `BITS` bytes. It spoils up to 8 more.
fn settle<const BITS: usize>(pairs: &[Pairs], carry: &mut Carry, bytes: &mut [u8]) {
    let Carry { mut from_sum, mut from_odd } = *carry;
    for (group, [lows, highs]) in pairs.iter().enumerate() {
        let mut words = [0u64; 3];
        for (i, place) in PAIR_ORDER.into_iter().enumerate() {
            let sum = lows[place].wrapping_add(from_odd) as i64 + from_sum;
            (from_sum, from_odd) = (sum >> (2 * BITS), highs[place]);
            let digit = (sum as u128 & ((1 << (2 * BITS)) - 1)) << (2 * BITS * i % 64);
            words[2 * BITS * i / 64] |= digit as u64;
            words[2 * BITS * i / 64 + 1] |= (digit >> 64) as u64;
        }
        let bytes = &mut bytes[group * BITS..][..BITS.next_multiple_of(8)];
        for (bytes, word) in bytes.as_chunks_mut().0.iter_mut().zip(words) {
            *bytes = word.to_le_bytes();
        }
    }
    *carry = Carry { from_sum, from_odd };
}
