//! Schoolbook products in base 2^52, on AVX-512 IFMA.
//!
//! The operands are cut into 52-bit digits. Sixteen columns of the product are
//! summed at a time, the low and high halves of the digit products apart. A column
//! adds at most `2·MAX_DIGITS` halves, so it stays below 2^62. Carries are then
//! settled and the digits packed back into limbs: 16 digits make 13 limbs.

use core::arch::x86_64::*;
use core::mem::MaybeUninit;

/// The longest operand, in limbs.
pub const MAX_LIMBS: usize = 260;
const MAX_DIGITS: usize = MAX_LIMBS / 13 * 16;
const _: () = assert!(2 * MAX_DIGITS <= 1 << 10 && MAX_LIMBS.is_multiple_of(13));
/// Zero digits on both sides of an operand, so that no load needs a bounds test.
const PAD: usize = 24;
const DIGIT: i64 = (1 << 52) - 1;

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

/// Writes `PAD` zeros, the digits of `a`, and at least `PAD` zeros. Returns the
/// address of the first digit and the number of digits.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
fn spread(digits: &mut Digits, a: &[u64]) -> (*const u64, usize) {
    assert!(a.len() <= MAX_LIMBS);
    let bytes = 8 * a.len();
    let vectors = bytes.div_ceil(52);
    let shifts = _mm512_setr_epi64(0, 4, 0, 4, 0, 4, 0, 4);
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
            let packed = _mm512_maskz_loadu_epi8(mask, a.as_ptr().cast::<i8>().add(52 * i));
            // IFMA ignores the bits above the digit.
            first
                .add(i)
                .write(_mm512_srlv_epi64(_mm512_permutexvar_epi8(vector(&SPREAD), packed), shifts));
        }
        (first.cast(), (64 * a.len()).div_ceil(52))
    }
}

/// Turns column sums into packed digits, eight at a time from the lowest.
struct Packer {
    last_high: __m512i,
    last_excess: __m512i,
    carry: u32,
}

impl Packer {
    /// The 52 bytes of the next eight columns.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    fn pack(&mut self, low: __m512i, high: __m512i) -> __m512i {
        let digit = _mm512_set1_epi64(DIGIT);
        let column = _mm512_add_epi64(low, _mm512_alignr_epi64::<7>(high, self.last_high));
        let excess = _mm512_srli_epi64::<52>(column);
        let moved = _mm512_alignr_epi64::<7>(excess, self.last_excess);
        (self.last_high, self.last_excess) = (high, excess);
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
/// below `2^(104 + 9)` times its weight: together less than one unit of limb `start`.
#[target_feature(enable = "avx512f,avx512bw,avx512vbmi,avx512ifma")]
pub fn mul_range(out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let mut a_digits = Digits([MaybeUninit::uninit(); MAX_DIGITS + 2 * PAD]);
    let mut b_digits = Digits([MaybeUninit::uninit(); MAX_DIGITS + 2 * PAD]);
    let (long, long_len) = spread(&mut a_digits, a);
    let (short, short_len) = spread(&mut b_digits, b);
    let zero = _mm512_setzero_si512();
    let mut packer = Packer { last_high: zero, last_excess: zero, carry: 0 };
    let wanted = 8 * start..8 * (start + out.len());

    for block in start.saturating_sub(1) / 13..(start + out.len()).div_ceil(13) {
        let column = 16 * block;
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
            let packed = packer.pack(low, high);
            let first = 104 * block + 52 * half;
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
