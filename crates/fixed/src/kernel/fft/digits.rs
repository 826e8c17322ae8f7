//! Between limbs and signed digits.
//!
//! Four digits make a *group*, which is a whole number of bytes and fills one vector. Of a row of
//! `len` complex vectors, the real parts hold the first `len` groups and the imaginary parts
//! the rest.

use super::lanes::{Complex, Lanes, ROUNDER};
use crate::kernel::terms::{GUARD, Sum};

/// The bytes in a group.
#[derive(Clone, Copy, PartialEq)]
pub struct Width(usize);

impl Width {
    pub const WIDE: Width = Width(8);
    pub const NARROW: Width = Width(7);

    #[inline]
    fn groups(self, limbs: usize) -> usize {
        if self == Width::WIDE { limbs } else { (8 * limbs).div_ceil(7) }
    }

    /// The first group that is read for a part that starts at limb `start`.
    #[inline]
    fn first_group(self, start: usize) -> usize {
        let limbs = start.saturating_sub(GUARD);
        if self == Width::WIDE { limbs } else { 8 * limbs / 7 }
    }

    /// The groups that a transform must hold. A longer product wraps around, which does no harm
    /// if the excess lands below the groups that are read, and those all fit.
    pub fn groups_needed(self, operands: &[&[u64]], sums: &[Sum]) -> usize {
        let mut needed = 0;
        for sum in sums {
            let (first, end) =
                (self.first_group(sum.start), self.groups(sum.start + sum.out.len()));
            for term in sum.terms {
                let [left, right] = [term.left, term.right].map(|i| self.groups(operands[i].len()));
                let len = left + right;
                needed =
                    needed.max(left).max(right).max(len.saturating_sub(first)).max(len.min(end));
            }
        }
        needed
    }

    /// A little more than the sum of the squares of random digits.
    pub fn likely_norm(self, limbs: &[u64]) -> f64 {
        self.groups(limbs.len()) as f64 * (1u64 << (4 * self.0)) as f64 * 0.34
    }

    /// Fills `row` with the digits of `limbs`, and returns the sum of their squares.
    pub fn cut<L: Lanes>(self, lanes: L, row: &mut [Complex<L>], limbs: &[u64]) -> f64 {
        // SAFETY: any bits are valid bytes.
        let bytes = unsafe { limbs.align_to::<u8>().1 };
        lanes.run(
            #[inline(always)]
            || match self {
                Width::WIDE => cut::<L, 8>(lanes, row, bytes),
                _ => cut::<L, 7>(lanes, row, bytes),
            },
        )
    }

    /// Rounds the coefficients in `row`, which are scaled by its number of points, and carries them.
    pub fn carry<L: Lanes>(self, lanes: L, row: &[Complex<L>], start: usize, out: &mut [u64]) {
        // SAFETY: any bits are valid bytes, and valid limbs.
        let bytes = unsafe { out.align_to_mut::<u8>().1 };
        let first = self.first_group(start);
        lanes.run(
            #[inline(always)]
            || match self {
                Width::WIDE => carry::<L, 8>(lanes, row, first, 8 * start, bytes),
                _ => carry::<L, 7>(lanes, row, first, 8 * start, bytes),
            },
        );
    }
}

/// Turns groups into signed digits: it adds half of the base to every digit, with carries, and
/// takes that off each again.
struct Cutter<L: Lanes, const BYTES: usize> {
    lanes: L,
    carry: u64,
    squares: [L::Vector; 2],
}

impl<L: Lanes, const BYTES: usize> Cutter<L, BYTES> {
    const BITS: u32 = 2 * BYTES as u32;
    const MASK: u64 = u64::MAX >> (64 - 8 * BYTES);
    const HALVES: u64 = (Self::MASK / ((1 << Self::BITS) - 1)) << (Self::BITS - 1);

    #[inline(always)]
    fn digits(&mut self, word: u64) -> L::Vector {
        let (sum, over) = (word & Self::MASK).overflowing_add(Self::HALVES + self.carry);
        self.carry = if BYTES == 8 { over.into() } else { sum >> 56 };
        let offset = self.lanes.splat(ROUNDER + f64::from(1 << (Self::BITS - 1)));
        self.lanes.sub(self.lanes.fields(sum, Self::BITS), offset)
    }

    /// Two sums take turns, so that neither waits for the other.
    #[inline(always)]
    fn counted(&mut self, digits: L::Vector) -> L::Vector {
        self.squares = [self.squares[1], self.lanes.add_product(self.squares[0], digits, digits)];
        digits
    }
}

#[inline(always)]
fn cut<L: Lanes, const BYTES: usize>(lanes: L, row: &mut [Complex<L>], bytes: &[u8]) -> f64 {
    let (zero, len) = (lanes.splat(0.0), row.len());
    let mut cutter = Cutter::<L, BYTES> { lanes, carry: 0, squares: [zero; 2] };
    // Every group but the last has a whole word to read, since the length is in limbs.
    let last = (bytes.len() - 1) / BYTES;
    assert!(last < 2 * len && (last == 0 || (last - 1) * BYTES + 8 <= bytes.len()));
    // SAFETY: it is called for groups before the last, which the assertion covers.
    let word =
        |group: usize| unsafe { bytes.as_ptr().add(group * BYTES).cast::<u64>().read_unaligned() };
    let (low, empty) = row.split_at_mut(last.min(len));
    for (group, x) in low.iter_mut().enumerate() {
        let digits = cutter.digits(word(group));
        *x = [cutter.counted(digits), zero];
    }
    empty.fill([zero; 2]);
    for (group, x) in (len..last).zip(&mut *row) {
        let digits = cutter.digits(word(group));
        x[1] = cutter.counted(digits);
    }
    // The top digit keeps the last carry.
    let top = u64::from_le_bytes(*bytes.last_chunk().expect("there is a limb"));
    let digits = cutter.digits(top >> (8 * (last * BYTES + 8 - bytes.len())));
    let kept = lanes.load(&[0.0, 0.0, 0.0, (cutter.carry << (2 * BYTES)) as f64]);
    let (index, part) = if last < len { (last, 0) } else { (last - len, 1) };
    row[index][part] = cutter.counted(lanes.add(digits, kept));
    lanes.store(lanes.add(cutter.squares[0], cutter.squares[1])).iter().sum()
}

/// Writes the bytes from `start` on, given the groups from `first` on.
///
/// Coefficients are below 2^45. So those below `first` sum to less than 2^32 units of that group,
/// of either sign, and taking off 2^32 makes the result too low by under 2^-95 of a unit.
#[inline(always)]
fn carry<L: Lanes, const BYTES: usize>(
    lanes: L,
    row: &[Complex<L>],
    first: usize,
    start: usize,
    out: &mut [u8],
) {
    const STRIP: usize = 32;
    let (bits, len) = (2 * BYTES, row.len());
    let (scale, rounder) = (lanes.splat(0.25 / len as f64), lanes.splat(ROUNDER));
    // Two neighbouring coefficients, as their floats' bits, sum to this too much.
    let excess = (ROUNDER.to_bits() as i64).wrapping_mul(1 + (1 << bits));
    let mut carry = if first > 0 { -(1i64 << 32) } else { 0 };
    let (mut pairs, mut strip) = ([[0i64; 2]; STRIP], [0; 8 * STRIP]);
    let (mut group, end) = (first, (start + out.len()).div_ceil(BYTES));
    while group < end {
        let mut count = (end - group).min(STRIP);
        if group < 2 * len {
            let (index, part) = if group < len { (group, 0) } else { (group - len, 1) };
            count = count.min(len - index);
            for (pairs, x) in pairs.iter_mut().zip(&row[index..index + count]) {
                let c = lanes.store(lanes.add_product(rounder, x[part], scale)).map(f64::to_bits);
                *pairs = [0, 2]
                    .map(|i| (c[i].wrapping_add(c[i + 1] << bits) as i64).wrapping_sub(excess));
            }
        } else {
            pairs[..count].fill([0; 2]);
        }
        for (k, pair) in pairs[..count].iter().enumerate() {
            let low = pair[0] + carry;
            let high = pair[1] + (low >> (2 * bits));
            carry = high >> (2 * bits);
            let word = (low & ((1 << (2 * bits)) - 1)) | (high << (2 * bits));
            strip[k * BYTES..][..8].copy_from_slice(&word.to_le_bytes());
        }
        let (from, to) =
            ((group * BYTES).max(start), ((group + count) * BYTES).min(start + out.len()));
        if from < to {
            out[from - start..to - start]
                .copy_from_slice(&strip[from - group * BYTES..][..to - from]);
        }
        group += count;
    }
}
