//! Schoolbook products in base 2^48, in the floats of AVX2. Four operations give four exact digit
//! products, which beats the integer multiplier once the change of base is repaid.
//!
//! The digits are signed and at most 2^47 in size: each is its field, read as signed, plus the top
//! bit of the field below. A column is summed in two floats. The high one starts at [`ANCHOR`], where
//! the floats are the multiples of 2^48, so a fused product is added to it rounded to one. What it
//! gained is exact, and a second fused operation finds the product less that. This is at most 2^47,
//! so it is exact too, and goes to the low float.
//!
//! The even and the odd rows have sums of their own, of at most 31 products each. So a high sum
//! moves by less than 2^99 and keeps its exponent, and the low ones together stay below 2^53. Then
//! they are moved to integers.

use crate::kernel::backend::Backend;
use crate::kernel::limbs::trimmed;
use core::arch::x86_64::*;
use core::mem::MaybeUninit;

/// The longest operand, in limbs.
pub const MAX_LIMBS: usize = 256;
/// The shortest high product, and high square, that repay the change of base: where they overtook
/// `high::guarded` on an AMD Zen 5.
pub const LEAST_HIGH: [usize; 2] = [40, 54];
/// Four digits make three limbs. An operand may sit on two zero limbs, and has a digit for its last
/// bit.
const MAX_VECTORS: usize = MAX_LIMBS.div_ceil(3) + 1;
/// Vectors of zeros on both sides of an operand, so that no load needs a bounds test.
const PAD: usize = 2;
/// The vectors of columns that are summed at a time.
const V: usize = 2;
/// Adding this to an integer below 2^51 in size puts it in the low bits of the sum.
const ROUNDER: f64 = (3u64 << 51) as f64;
const ANCHOR: f64 = ROUNDER * (1u64 << 48) as f64;

/// Proves that the processor has AVX2, FMA and BMI2.
#[derive(Clone, Copy)]
pub struct Fma(());

impl Fma {
    #[inline]
    pub fn new(backend: Backend) -> Option<Fma> {
        backend.has_avx2().then_some(Fma(()))
    }

    /// As `mul::mul_range`, and less than 1.01 below the true part. Returns `false` if an operand is
    /// too long, or the part may be below 1, so that its shortfall could make it negative.
    #[inline]
    pub fn try_mul_range(self, out: &mut [u64], a: &[u64], b: &[u64], start: usize) -> bool {
        let (a, b) = (trimmed(a), trimmed(b));
        let suits = |limbs: &[u64]| (1..=MAX_LIMBS).contains(&limbs.len());
        if !suits(a) || !suits(b) || start + 2 > a.len() + b.len() {
            return false;
        }
        // SAFETY: `self` proves the features.
        unsafe {
            if core::ptr::eq(a, b) {
                mul_range::<true>(out, a, a, start)
            } else {
                mul_range::<false>(out, a, b, start)
            }
        }
        true
    }
}

type Digits = [MaybeUninit<__m256d>; MAX_VECTORS + 2 * PAD];

/// Writes the digits of `a·B^below` between the padding. Returns the address of the first and their
/// number.
#[inline]
#[target_feature(enable = "avx2")]
fn spread(digits: &mut Digits, a: &[u64], below: usize) -> (*const f64, isize) {
    let (len, vectors) = (a.len() + below, (a.len() + below) / 3 + 1);
    let digits = &mut digits[..vectors + 2 * PAD];
    digits[..PAD].fill(MaybeUninit::new(_mm256_setzero_pd()));
    digits[PAD + vectors..].fill(MaybeUninit::new(_mm256_setzero_pd()));
    // A vector's digits come from three limbs and the one below. Each lane gets its six bytes on
    // top of the byte before them.
    let words = _mm256_setr_epi32(1, 2, 3, 4, 4, 5, 6, 7);
    let (first, second) = (0xff09_0807_0605_0403_u64 as i64, 0xff0f_0e0d_0c0b_0a09_u64 as i64);
    let bytes = _mm256_setr_epi64x(first, second, first, second);
    let mut limbs =
        _mm256_sub_epi64(_mm256_setr_epi64x(-1, 0, 1, 2), _mm256_set1_epi64x(below as i64));
    for (i, digits) in digits[PAD..PAD + vectors].iter_mut().enumerate() {
        let inside = _mm256_andnot_si256(
            limbs,
            _mm256_cmpgt_epi64(_mm256_set1_epi64x(a.len() as i64), limbs),
        );
        limbs = _mm256_add_epi64(limbs, _mm256_set1_epi64x(3));
        let source = a.as_ptr().wrapping_add(3 * i).wrapping_sub(below + 1);
        // SAFETY: a lane's top bit is set in `inside` only if its index is from 0 to below the
        // length.
        let loaded = unsafe { _mm256_maskload_epi64(source.cast(), inside) };
        let fields = _mm256_shuffle_epi8(_mm256_permutevar8x32_epi32(loaded, words), bytes);
        let raised = _mm256_add_epi64(
            _mm256_xor_si256(fields, _mm256_set1_epi64x(1 << 55)),
            _mm256_set1_epi64x(128),
        );
        let float = _mm256_or_pd(
            _mm256_castsi256_pd(_mm256_srli_epi64::<8>(raised)),
            _mm256_set1_pd(ROUNDER),
        );
        digits.write(_mm256_sub_pd(float, _mm256_set1_pd(ROUNDER + (1u64 << 47) as f64)));
    }
    (digits.as_ptr().wrapping_add(PAD).cast(), (4 * len / 3 + 1) as isize)
}

/// The high and the low sums of a vector of columns.
type Column = [__m256d; 2];

#[inline]
#[target_feature(enable = "avx2,fma")]
fn add_product([high, low]: &mut Column, a: __m256d, b: __m256d) {
    let sum = _mm256_fmadd_pd(a, b, *high);
    *low = _mm256_add_pd(*low, _mm256_fmadd_pd(a, b, _mm256_sub_pd(*high, sum)));
    *high = sum;
}

/// As [`add_product`] for the two vectors of a row, with the high sums going from one register to
/// another.
#[rustfmt::skip]
macro_rules! row {
    ($row:literal, $([$offset:literal $from:literal $to:literal $low:literal])+) => {
        concat!("vbroadcastsd {f}, [{b} + 8*", $row, "]\n", $(
            "vmovupd {x}, [{a} + ", $offset, " - 8*", $row, "]\n",
            "vmovapd ", $to, ", {f}\n",
            "vfmadd213pd ", $to, ", {x}, ", $from, "\n",
            "vsubpd ", $from, ", ", $from, ", ", $to, "\n",
            "vfmadd231pd ", $from, ", {x}, {f}\n",
            "vaddpd ", $low, ", ", $low, ", ", $from, "\n",
        )+)
    };
}

/// Adds the rows from `b` to `end`, whose number is even and not zero. The compiler would copy each
/// high sum back, and those copies slow the loop by a quarter.
///
/// # Safety
/// The rows must be readable, and for row `i` so must the eight digits from `a - i` on.
#[inline]
#[target_feature(enable = "avx2,fma")]
unsafe fn add_rows(sums: &mut [[Column; 2]; 2], a: *const f64, b: *const f64, end: *const f64) {
    let [[[h0, l0], [h1, l1]], [[h2, l2], [h3, l3]]] = sums;
    // SAFETY: the caller promises what is read, and nothing is written.
    unsafe {
        core::arch::asm!(
            ".p2align 5",
            "2:",
            row!(0, [0 "{h0}" "{t0}" "{l0}"] [32 "{h1}" "{t1}" "{l1}"]),
            row!(1, [0 "{h2}" "{t2}" "{l2}"] [32 "{h3}" "{t3}" "{l3}"]),
            "cmp {b}, {last}", "je 3f",
            row!(2, [0 "{t0}" "{h0}" "{l0}"] [32 "{t1}" "{h1}" "{l1}"]),
            row!(3, [0 "{t2}" "{h2}" "{l2}"] [32 "{t3}" "{h3}" "{l3}"]),
            "sub {a}, 32", "add {b}, 32", "cmp {b}, {last}", "jbe 2b", "jmp 4f",
            "3:",
            "vmovapd {h0}, {t0}", "vmovapd {h1}, {t1}", "vmovapd {h2}, {t2}", "vmovapd {h3}, {t3}",
            "4:",
            a = inout(reg) a => _, b = inout(reg) b => _, last = in(reg) end.wrapping_sub(2),
            h0 = inout(ymm_reg) *h0, h1 = inout(ymm_reg) *h1, h2 = inout(ymm_reg) *h2, h3 = inout(ymm_reg) *h3,
            l0 = inout(ymm_reg) *l0, l1 = inout(ymm_reg) *l1, l2 = inout(ymm_reg) *l2, l3 = inout(ymm_reg) *l3,
            t0 = out(ymm_reg) _, t1 = out(ymm_reg) _, t2 = out(ymm_reg) _, t3 = out(ymm_reg) _,
            x = out(ymm_reg) _, f = out(ymm_reg) _,
            options(nostack, readonly),
        );
    }
}

/// The two rows' sums as integers, times `scale`, which is 1 or 2: the high ones in units of 2^48.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn to_integers(even: Column, odd: Column, scale: f64) -> [__m256i; 2] {
    let low = _mm256_add_pd(even[1], odd[1]);
    let high = _mm256_add_pd(even[0], low);
    let low = _mm256_add_pd(low, _mm256_sub_pd(even[0], high));
    let low = _mm256_fmadd_pd(low, _mm256_set1_pd(scale), _mm256_set1_pd(ROUNDER));
    let less = |sum, excess: u64| _mm256_sub_epi64(sum, _mm256_set1_epi64x(excess as i64));
    let high = less(
        _mm256_add_epi64(_mm256_castpd_si256(high), _mm256_castpd_si256(odd[0])),
        2 * ANCHOR.to_bits(),
    );
    [
        if scale == 1.0 { high } else { _mm256_add_epi64(high, high) },
        less(_mm256_castpd_si256(low), ROUNDER.to_bits()),
    ]
}

/// What a square's digit product counts for, by how far its column is past twice its row: those
/// before the diagonal are left to their mirror images.
static WEIGHTS: [f64; 8 * V] = {
    let (mut weights, mut i) = ([0.0; 8 * V], 4 * V);
    while i < 8 * V {
        weights[i] = if i == 4 * V { 0.5 } else { 1.0 };
        i += 1;
    }
    weights
};

/// The high and the low sums of the columns from `column` on, which is a multiple of 4 that is
/// below the number of the operands' digits.
///
/// A square sums half of each column. Its low sums have a bit after the point, so they take half as
/// many rows at a time.
///
/// # Safety
/// The operands must come from [`spread`].
#[inline]
#[target_feature(enable = "avx2,fma")]
unsafe fn columns<const SQUARE: bool>(
    (a, a_len): (*const f64, isize),
    (b, b_len): (*const f64, isize),
    column: isize,
) -> [[__m256i; 2]; V] {
    let end = if SQUARE { column / 2 } else { b_len.min(column + 4 * V as isize) };
    let mut row = (column + 1 - a_len).clamp(0, end);
    row -= (end - row) & 1;
    let mut totals = [[_mm256_setzero_si256(); 2]; V];
    // SAFETY: a row is from -1 to `b_len + 3`, and `column - row` from -7 to `a_len`. So it and its
    // eight digits of `a` are inside the padding.
    let (factor, digits) = unsafe {
        (
            |row: isize| _mm256_set1_pd(*b.offset(row)),
            |row: isize, v: usize| _mm256_loadu_pd(a.offset(column - row).add(4 * v)),
        )
    };
    loop {
        let mut sums = [[[_mm256_set1_pd(ANCHOR), _mm256_setzero_pd()]; V]; 2];
        let stop = end.min(row + if SQUARE { 32 - 2 * V as isize } else { 62 });
        if row < stop {
            // SAFETY: as above.
            unsafe { add_rows(&mut sums, a.offset(column - row), b.offset(row), b.offset(stop)) };
            row = stop;
        }
        if SQUARE && row == end {
            for i in 0..2 * V {
                for v in i / 2..V {
                    // SAFETY: the slice is one vector long.
                    let weights =
                        unsafe { _mm256_loadu_pd(WEIGHTS[4 * (V + v) - 2 * i..][..4].as_ptr()) };
                    let row = row + i as isize;
                    add_product(
                        &mut sums[i % 2][v],
                        _mm256_mul_pd(digits(row, v), weights),
                        factor(row),
                    );
                }
            }
        }
        for (v, total) in totals.iter_mut().enumerate() {
            let [high, low] = to_integers(sums[0][v], sums[1][v], if SQUARE { 2.0 } else { 1.0 });
            *total = [_mm256_add_epi64(total[0], high), _mm256_add_epi64(total[1], low)];
        }
        if row == end {
            return totals;
        }
    }
}

/// The columns start at limb `start - 1`; zero limbs below the operands
/// put a digit's edge there. Each that is left out is below `2^(94 + 9)` times its weight, so
/// together they make less than 2^56 units of the first, of either sign. That much is taken off.
#[target_feature(enable = "avx2,fma,bmi2")]
fn mul_range<const SQUARE: bool>(out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    let lowest = start.saturating_sub(1);
    let below = if SQUARE { lowest % 3 } else { (3 - lowest % 3) % 3 };
    let mut digits: [Digits; 2] = [[MaybeUninit::uninit(); _]; 2];
    let [a_digits, b_digits] = &mut digits;
    let a = spread(a_digits, a, below);
    let b = if SQUARE { a } else { spread(b_digits, b, 0) };
    let mut column = 4 * ((lowest + below * (1 + usize::from(SQUARE))) / 3) as isize;
    let (mut index, mut carry) =
        (lowest as isize - start as isize, if lowest > 0 { -1i64 << 56 } else { 0 });
    while index < out.len() as isize {
        let mut sums = [[[0i64; 4]; 2]; V];
        if column < a.1 + b.1 - 1 {
            // SAFETY: the operands come from `spread`, and a vector is four plain words.
            sums = unsafe {
                core::mem::transmute::<[[__m256i; 2]; V], [[[i64; 4]; 2]; V]>(columns::<SQUARE>(
                    a, b, column,
                ))
            };
        }
        // Words are read from memory faster than they are taken out of vectors.
        for [high, low] in core::hint::black_box(&sums) {
            let mut digits = [0; 4];
            for i in 0..4 {
                let sum = low[i] + carry;
                (digits[i], carry) = (sum as u64 & ((1 << 48) - 1), (sum >> 48) + high[i]);
            }
            let limbs = [
                digits[0] | digits[1] << 48,
                digits[1] >> 16 | digits[2] << 32,
                digits[2] >> 32 | digits[3] << 16,
            ];
            if let Some(out) = out.get_mut(index as usize..).and_then(<[u64]>::first_chunk_mut) {
                *out = limbs;
            } else {
                for (limb, i) in limbs.into_iter().zip(index..) {
                    out.get_mut(i as usize).into_iter().for_each(|out| *out = limb);
                }
            }
            index += 3;
        }
        column += 4 * V as isize;
    }
}
