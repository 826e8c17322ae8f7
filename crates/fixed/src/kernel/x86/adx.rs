//! Schoolbook products on BMI2 and ADX, by the routines that `generator.rs` writes.

use super::chains;
use crate::kernel::backend::Backend;

include!(concat!(env!("OUT_DIR"), "/adx.rs"));

/// The longest operands that have routines of their own.
pub const UNROLLED: usize = PRODUCTS.len();
const STRIP: usize = FIRST_STRIPS.len();

/// Proves that the processor has BMI2 and ADX.
#[derive(Clone, Copy)]
pub struct Adx(());

/// What a strip does beside writing `a·b`.
enum Strip<'a> {
    First,
    /// Adds the low limbs of `out`, one for each limb of `b`.
    Later,
    /// Also adds the high half of `a·head`, as [`Adx::high_product`] finds it but for the guard,
    /// which takes the lowest place. `head` is as long as `a`, and comes just before `b`.
    Headed(&'a [u64]),
}

/// The fewest strips that make up `a`, of like widths, each with its offset.
#[inline]
fn strips(a: &[u64]) -> impl Iterator<Item = (usize, &[u64])> {
    let mut offset = 0;
    core::iter::from_fn(move || {
        let width = match a.len() - offset {
            0 => return None,
            rest if rest <= STRIP => rest,
            rest if rest < 2 * STRIP => rest / 2,
            _ => STRIP,
        };
        offset += width;
        Some((offset - width, &a[offset - width..offset]))
    })
}

impl Adx {
    #[inline]
    pub fn new(backend: Backend) -> Option<Adx> {
        backend.has_avx2().then_some(Adx(()))
    }

    /// `out = a·b`, for operands of one length from 1 to [`UNROLLED`].
    #[inline]
    pub fn product(self, out: &mut [u64], a: &[u64], b: &[u64]) {
        assert!(out.len() == 2 * a.len() && b.len() == a.len());
        // SAFETY: `self` proves the instructions, and the routine is the one for these lengths.
        unsafe { PRODUCTS[a.len() - 1](out.as_mut_ptr(), a.as_ptr(), b.as_ptr()) };
    }

    /// As [`Adx::product`], for `a²`.
    #[inline]
    pub fn square(self, out: &mut [u64], a: &[u64]) {
        assert!(out.len() == 2 * a.len());
        // SAFETY: as in `product`.
        unsafe { SQUARES[a.len() - 1](out.as_mut_ptr(), a.as_ptr()) };
    }

    /// As `high::by_rows`, for a length from 1 to [`UNROLLED`].
    #[inline]
    pub fn high_product(self, out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
        assert!(out.len() == a.len() && b.len() == a.len());
        // SAFETY: as in `product`.
        unsafe { HIGH_PRODUCTS[a.len() - 1](out.as_mut_ptr(), a.as_ptr(), b.as_ptr()) }
    }

    /// As [`Adx::high_product`], for `a²`.
    #[inline]
    pub fn high_square(self, out: &mut [u64], a: &[u64]) -> u64 {
        assert!(out.len() == a.len());
        // SAFETY: as in `product`.
        unsafe { HIGH_SQUARES[a.len() - 1](out.as_mut_ptr(), a.as_ptr()) }
    }

    /// Writes `a·b`, and what `kind` adds, to the start of `out`. `a` has 1 to [`STRIP`] limbs.
    #[inline]
    fn strip(self, kind: Strip, out: &mut [u64], a: &[u64], b: &[u64]) {
        let (table, head) = match kind {
            Strip::First => (&FIRST_STRIPS, a),
            Strip::Later => (&LATER_STRIPS, a),
            Strip::Headed(head) => (&HEADED_STRIPS, head),
        };
        assert!(out.len() >= a.len() + b.len() && head.len() == a.len());
        // SAFETY: `self` proves the instructions. The routine is the one for the length of `a` and
        // `head`; it reads `b.len()` limbs of `b`, and touches `a.len() + b.len()` of `out`.
        unsafe {
            table[a.len() - 1](out.as_mut_ptr(), a.as_ptr(), b.as_ptr(), b.len(), head.as_ptr())
        };
    }

    /// `out = long·short`, where `short` is not empty.
    pub fn mul(self, out: &mut [u64], long: &[u64], short: &[u64]) {
        if let &[factor] = short {
            let (low, top) = out.split_at_mut(long.len());
            // SAFETY: `self` proves BMI2.
            top[0] = unsafe { chains::scaled(low, long, factor) };
            return;
        }
        for (offset, strip) in strips(short) {
            let kind = if offset == 0 { Strip::First } else { Strip::Later };
            self.strip(kind, &mut out[offset..], strip, long);
        }
    }

    /// The limbs that [`Adx::columns`] may spoil past those that are wanted.
    pub const SPILL: usize = STRIP;

    /// Sums the limb products of the columns from `first` on, and the high halves of the column
    /// before, into `out`. That must be zero, and ends with [`Adx::SPILL`] spare limbs.
    pub fn columns(self, out: &mut [u64], long: &[u64], short: &[u64], first: usize) {
        let end = first + out.len() - Adx::SPILL;
        for (offset, strip) in strips(&short[..short.len().min(end)]) {
            let (from, to) = (first.saturating_sub(offset), long.len().min(end - offset));
            let (out, rows) = (&mut out[offset + from - first..], &long[from.min(to)..to]);
            if from == 0 {
                self.strip(Strip::Later, out, strip, rows);
            } else if (strip.len()..=long.len()).contains(&from) {
                self.strip(Strip::Headed(&long[from - strip.len()..from]), out, strip, rows);
            } else if from < long.len() + strip.len() {
                let limb = |i: usize| long.get((from + i).wrapping_sub(strip.len()));
                let head: [u64; STRIP] = core::array::from_fn(|i| limb(i).copied().unwrap_or(0));
                self.strip(Strip::Headed(&head[..strip.len()]), out, strip, rows);
            }
        }
    }
}
