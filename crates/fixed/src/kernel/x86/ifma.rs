//! Schoolbook products in base 2^52, on AVX-512 IFMA.
//!
//! The operands are cut into 52-bit digits. Sixteen columns of the product are
//! summed at a time, the low and high halves of the digit products apart. A column
//! adds at most `2·MAX_DIGITS` halves, so it stays below 2^62. Carries are then
//! settled and the digits packed back into limbs: 16 digits make 13 limbs.

use crate::kernel::backend::{Backend, Kind};
use crate::kernel::{limbs::add, word::unrolled};
use core::arch::x86_64::*;
use core::mem::MaybeUninit;

/// The longest operand, in limbs.
pub const MAX_LIMBS: usize = 416;
/// The shortest high product that repays the change of base.
pub const LEAST_HIGH: usize = 11;
const MAX_DIGITS: usize = MAX_LIMBS / 13 * 16;
const _: () = assert!(2 * MAX_DIGITS <= 1 << 10 && MAX_LIMBS.is_multiple_of(13));
/// Zero digits on both sides of an operand, so that no load needs a bounds test.
const PAD: usize = 24;
const DIGIT: i64 = (1 << 52) - 1;

/// Proves that the processor has AVX-512 with IFMA, VBMI and BW.
#[derive(Clone, Copy)]
pub struct Ifma(());

impl Ifma {
    #[inline]
    pub fn new(backend: Backend) -> Option<Ifma> {
        (backend.kind() == Kind::Ifma).then_some(Ifma(()))
    }

    /// As `mul::mul_range`, for operands of 1 to [`MAX_LIMBS`] limbs.
    #[inline]
    pub fn mul_range(self, out: &mut [u64], long: &[u64], short: &[u64], start: usize) {
        // SAFETY: `self` proves the features.
        unsafe { mul_range(out, long, short, start) }
    }

    /// `out = long·short`, where `short` has 1 to [`MAX_LIMBS`] limbs.
    #[inline]
    pub fn mul(self, out: &mut [u64], long: &[u64], short: &[u64]) {
        if long.len() <= MAX_LIMBS {
            self.mul_range(out, long, short, 0);
        } else {
            self.mul_by_pieces(out, long, short);
        }
    }

    #[inline(never)]
    fn mul_by_pieces(self, out: &mut [u64], long: &[u64], short: &[u64]) {
        let mut overlap = [0; MAX_LIMBS];
        let overlap = &mut overlap[..short.len()];
        for (i, a) in long.chunks(MAX_LIMBS).enumerate() {
            let out = &mut out[i * MAX_LIMBS..][..a.len() + short.len()];
            self.mul_range(out, a, short, 0);
            add(out, overlap);
            overlap.copy_from_slice(&out[a.len()..]);
        }
    }

    /// As `high::mul_high`, for 7 to [`MAX_LIMBS`] limbs.
    #[inline]
    pub fn mul_high(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        type Routine = unsafe fn(&mut [u64], &[u64], &[u64]);
        const ROUTINES: [Routine; 8] = [
            high::<2>, high::<3>, high::<4>, high::<5>, high::<6>, high::<7>, high::<8>, high::<9>,
        ];
        match ROUTINES.get(8 * out.len() / 52 - 1) {
            // SAFETY: `self` proves the features.
            Some(routine) => unsafe { routine(out, a, b) },
            None => self.mul_range(out, a, b, a.len()),
        }
    }
}

#[repr(align(64))]
struct Digits([MaybeUninit<u64>; MAX_DIGITS + 2 * PAD]);

/// Byte `j` of digit `i` is byte `floor(6.5·i) + j` of 52; odd digits start mid-byte.
const SPREAD: [u8; 64] = {
    let mut table = [0; 64];
    let mut byte = 0;
    while byte < 64 {
        table[byte] = (byte / 8 * 13 / 2 + byte % 8) as u8;
        byte += 1;
    }
    table
};

/// For each packed byte, its source among the even digits (`[0]`) and among the odd
/// digits shifted up four bits (`[1]`). Byte 7 of a digit is always zero.
const GATHER: [[u8; 64]; 2] = {
    let mut table = [[7; 64]; 2];
    let mut byte = 0;
    while byte < 52 {
        let (pair, offset) = (byte / 13 * 16, byte % 13);
        if offset <= 6 {
            table[0][byte] = (pair + offset) as u8;
        }
        if offset >= 6 {
            table[1][byte] = (pair + 2 + offset) as u8;
        }
        byte += 1;
    }
    table
};

#[inline]
#[target_feature(enable = "avx512f")]
fn vector(bytes: &[u8; 64]) -> __m512i {
    // SAFETY: the array is one vector long.
    unsafe { _mm512_loadu_si512(bytes.as_ptr().cast()) }
}

/// The 52 bytes of a vector's digits.
const BYTES: u64 = (1 << 52) - 1;

/// The digits of those of the 52 bytes from `first` on that `mask` picks. IFMA ignores the bits
/// that are left above each.
///
/// # Safety
/// The bytes picked must be inside `a`.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
unsafe fn digits_at(a: &[u64], first: isize, mask: u64) -> __m512i {
    // SAFETY: the caller promises it.
    let packed =
        unsafe { _mm512_maskz_loadu_epi8(mask, a.as_ptr().wrapping_byte_offset(first).cast()) };
    let shifts = _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4);
    _mm512_srlv_epi64(_mm512_permutexvar_epi8(vector(&SPREAD), packed), shifts)
}

/// Writes `PAD` zeros, the digits of `a`, and at least `PAD` zeros. Returns the
/// address of the first digit and the number of digits.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn spread(digits: &mut Digits, a: &[u64]) -> (*const u64, usize) {
    assert!(a.len() <= MAX_LIMBS);
    let bytes = 8 * a.len();
    let vectors = bytes.div_ceil(52);
    // SAFETY: `8·vectors <= MAX_DIGITS`, so all stores are inside the aligned array.
    // Each load starts inside `a`, and its mask stops at the end of `a`.
    unsafe {
        let first = digits.0.as_mut_ptr().add(PAD).cast::<__m512i>();
        for i in 0..PAD / 8 {
            first.sub(i + 1).write(_mm512_setzero_si512());
            first.add(vectors + i).write(_mm512_setzero_si512());
        }
        for i in 0..vectors {
            let mask = (1 << (bytes - 52 * i).min(52)) - 1;
            first.add(i).write(digits_at(a, 52 * i as isize, mask));
        }
        (first.cast(), (64 * a.len()).div_ceil(52))
    }
}

/// Turns column sums into packed digits, eight at a time from the lowest.
struct Packer {
    last_excess: __m512i,
    carry: u32,
}

impl Packer {
    /// The 52 bytes of the next eight columns.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn pack(&mut self, column: __m512i) -> __m512i {
        let digit = _mm512_set1_epi64(DIGIT);
        let excess = _mm512_srli_epi64::<52>(column);
        let moved = _mm512_alignr_epi64::<7>(excess, self.last_excess);
        self.last_excess = excess;
        // Now below 2^52 + 2^10, so each carry is one bit. A lane generates a carry or
        // passes one on, and adding the two masks as integers ripples them all.
        let column = _mm512_add_epi64(_mm512_and_si512(column, digit), moved);
        let generates = u32::from(_mm512_cmpgt_epu64_mask(column, digit));
        let passes = u32::from(_mm512_cmpeq_epu64_mask(column, digit));
        let rippled = 2 * generates + self.carry + passes;
        self.carry = rippled >> 8;
        let column = _mm512_mask_sub_epi64(column, (rippled ^ passes) as u8, column, digit);
        let shifts = _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4);
        let digits = _mm512_sllv_epi64(_mm512_and_si512(column, digit), shifts);
        _mm512_or_si512(
            _mm512_permutexvar_epi8(vector(&GATHER[0]), digits),
            _mm512_permutexvar_epi8(vector(&GATHER[1]), digits),
        )
    }
}

/// Writes limbs `start..start + out.len()` of `a·b` to `out`: exactly if `start` is 0,
/// and otherwise perhaps one unit too low.
///
/// The columns left out have weights of at most `2^(64·(start - 1) - 52)`, and each is
/// below `2^(104 + 9)` times its weight: together about an eighth of a unit of limb `start`.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma")]
fn mul_range(out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let mut a_digits = Digits([MaybeUninit::uninit(); MAX_DIGITS + 2 * PAD]);
    let mut b_digits = Digits([MaybeUninit::uninit(); MAX_DIGITS + 2 * PAD]);
    let (long, long_len) = spread(&mut a_digits, a);
    let (short, short_len) =
        if core::ptr::eq(a, b) { (long, long_len) } else { spread(&mut b_digits, b) };
    let zero = _mm512_setzero_si512();
    let (mut packer, mut last_high) = (Packer { last_excess: zero, carry: 0 }, zero);
    let wanted = 8 * start..8 * (start + out.len());

    // Two digits make 13 bytes.
    for pair in (wanted.start.saturating_sub(8) / 13..wanted.end.div_ceil(13)).step_by(8) {
        let column = 2 * pair;
        // Low and high halves, of two vectors, for even and odd rows: eight independent chains.
        let mut sums = [zero; 8];
        let mut row = (column + 1).saturating_sub(long_len);
        while row < short_len.min(column + 16) {
            for odd in 0..2 {
                // SAFETY: `row + odd <= short_len`, and `column - row - odd` is from -16 to
                // `long_len - 1`. Sixteen digits on from there end inside the padding.
                let (factor, first, second) = unsafe {
                    let digits = long.offset(column as isize - (row + odd) as isize);
                    let factor = _mm512_set1_epi64(short.add(row + odd).read() as i64);
                    (
                        factor,
                        _mm512_loadu_si512(digits.cast()),
                        _mm512_loadu_si512(digits.add(8).cast()),
                    )
                };
                let sums = &mut sums[4 * odd..];
                sums[0] = _mm512_madd52lo_epu64(sums[0], factor, first);
                sums[1] = _mm512_madd52hi_epu64(sums[1], factor, first);
                sums[2] = _mm512_madd52lo_epu64(sums[2], factor, second);
                sums[3] = _mm512_madd52hi_epu64(sums[3], factor, second);
            }
            row += 2;
        }
        for half in 0..2 {
            let low = _mm512_add_epi64(sums[2 * half], sums[2 * half + 4]);
            let high = _mm512_add_epi64(sums[2 * half + 1], sums[2 * half + 5]);
            let packed =
                packer.pack(_mm512_add_epi64(low, _mm512_alignr_epi64::<7>(high, last_high)));
            last_high = high;
            let first = 13 * pair + 52 * half;
            let below = |byte: usize| (1u64 << byte.saturating_sub(first).min(52)) - 1;
            let target =
                out.as_mut_ptr().cast::<i8>().wrapping_add(first).wrapping_sub(wanted.start);
            // SAFETY: the mask keeps exactly the bytes that fall inside `out`.
            unsafe {
                _mm512_mask_storeu_epi8(target, below(wanted.end) & !below(wanted.start), packed)
            };
        }
    }
}

/// A high product in registers, of the `V` vectors that hold its bytes and at least one more.
///
/// `a` and the result sit on 1 to 13 spare bytes, which leave whole pairs of digits free above
/// them, and `b` ends with its last vector. The digit `j` places from the top of `b` moves the
/// high halves of its products down by `j` columns, and the low halves by `j + 1`. What falls off
/// the end is less than 2 units of the lowest column for each of at most 72 digits, and so less
/// than 0.6 of the 256 that the lowest spare byte holds.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma,bmi2")]
fn high<const V: usize>(out: &mut [u64], a: &[u64], b: &[u64]) {
    assert!(V > 1 && 8 * out.len() / 52 == V - 1 && a.len() == out.len() && b.len() == out.len());
    let spare = 52 * V - 8 * out.len();
    let free_pairs = (spare - 1) / 13;
    let below = spare - 13 * free_pairs;
    let mask = |i: usize, below: usize, above: usize| match i {
        0 => BYTES >> below << below,
        _ if i == V - 1 => BYTES >> above,
        _ => BYTES,
    };
    let offset = |i: usize, below: usize| (52 * i) as isize - below as isize;
    let zero = _mm512_setzero_si512();
    let (mut digits, mut factors) = ([zero; V], [zero; V]);
    for i in 0..V {
        // SAFETY: the masks leave out the `spare` bytes around each operand.
        unsafe {
            digits[i] = digits_at(a, offset(i, below), mask(i, below, spare - below));
            factors[i] = digits_at(b, offset(i, spare), mask(i, spare, 0));
        }
    }
    // SAFETY: a vector is eight plain words.
    let factors = unsafe { &*factors.as_ptr().cast::<[[i64; 8]; V]>() };
    let (mut lows, mut highs) = ([zero; V], [zero; V]);
    for lane in (2 * free_pairs..8).rev() {
        high_rows::<V, 0>(&mut lows, &mut highs, &mut digits, factors, lane);
    }
    for lane in (0..2 * free_pairs).rev() {
        high_rows::<V, 1>(&mut lows, &mut highs, &mut digits, factors, lane);
    }
    let mut packer = Packer { last_excess: zero, carry: 0 };
    for i in 0..V {
        let packed = packer.pack(_mm512_add_epi64(lows[i], highs[i]));
        let target = out.as_mut_ptr().wrapping_byte_offset(offset(i, below)).cast();
        // SAFETY: as for the loads from `a`, which is as long.
        unsafe { _mm512_mask_storeu_epi8(target, mask(i, below, spare - below), packed) };
    }
}

/// Adds the rows of one lane of every vector of `factors`, and moves `digits` down by a lane. The
/// top `EMPTY` vectors of `digits` are zero.
#[inline]
#[target_feature(enable = "avx512f,avx512ifma")]
fn high_rows<const V: usize, const EMPTY: usize>(
    lows: &mut [__m512i; V],
    highs: &mut [__m512i; V],
    digits: &mut [__m512i; V],
    factors: &[[i64; 8]; V],
    lane: usize,
) {
    unrolled!(i in [0 1 2 3 4 5 6 7 8] if i < V - EMPTY {
        let (digits, above) = digits[i..].split_first_mut().expect("it is in range");
        let above = above.first().copied().unwrap_or(_mm512_setzero_si512());
        let moved = _mm512_alignr_epi64::<1>(above, *digits);
        for k in 0..i + 1 {
            let factor = _mm512_set1_epi64(factors[V - 1 - (i - k)][lane % 8]);
            highs[k] = _mm512_madd52hi_epu64(highs[k], factor, *digits);
            lows[k] = _mm512_madd52lo_epu64(lows[k], factor, moved);
        }
        *digits = moved;
    });
}
