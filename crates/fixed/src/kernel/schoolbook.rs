//! Products in quadratic time.

use super::backend::Backend;
use super::limbs::{add, add_scaled};
use super::space::Space;
use super::word::{add_carry, mul_add};
#[cfg(x86_simd)]
use super::x86::ifma::{self, Ifma};
#[cfg(x86_assembly)]
use super::x86::{
    adx::{self, Adx},
    fma::{self, Fma},
};

/// The longest operand whose rows are kept in registers.
const UNROLLED: usize = 8;

/// `row += a·factor`; returns the limb carried out. Two plain carry chains compile to
/// better code than one double-width chain.
#[inline(always)]
pub fn add_row<const N: usize>(row: &mut [u64; N], a: &[u64; N], factor: u64) -> u64 {
    let products: [(u64, u64); N] = core::array::from_fn(|i| mul_add(a[i], factor, 0, 0));
    let mut carry = false;
    for i in 0..N {
        (row[i], carry) = add_carry(row[i], products[i].0, carry);
    }
    let top = add_carry(products[N - 1].1, 0, carry).0;
    carry = false;
    for i in 1..N {
        (row[i], carry) = add_carry(row[i], products[i - 1].1, carry);
    }
    add_carry(top, 0, carry).0
}

/// As [`mul`], for a `short` of `N` limbs.
#[inline(always)]
pub fn rows<const N: usize>(out: &mut [u64], long: &[u64], short: &[u64]) {
    let short: &[u64; N] = short.first_chunk().expect("the caller matched the length");
    let (low, high) = out.split_at_mut(long.len());
    let mut row = [0; N];
    for (limb, &factor) in low.iter_mut().zip(long) {
        let top = add_row(&mut row, short, factor);
        *limb = row[0];
        row = core::array::from_fn(|i| if i + 1 < N { row[i + 1] } else { top });
    }
    high[..N].copy_from_slice(&row);
}

#[inline(always)]
fn unrolled(out: &mut [u64], long: &[u64], short: &[u64]) {
    match short.len() {
        1 => rows::<1>(out, long, short),
        2 => rows::<2>(out, long, short),
        3 => rows::<3>(out, long, short),
        4 => rows::<4>(out, long, short),
        5 => rows::<5>(out, long, short),
        6 => rows::<6>(out, long, short),
        7 => rows::<7>(out, long, short),
        _ => rows::<UNROLLED>(out, long, short),
    }
}

/// IFMA, if it repays its change of base on operands of these lengths.
#[cfg(x86_simd)]
#[inline]
fn suitable_ifma(backend: Backend, long: usize, short: usize) -> Option<Ifma> {
    Ifma::new(backend)
        .filter(|_| (4..=ifma::MAX_LIMBS).contains(&short) && long * (short - 3) > 130)
}

/// `out = a·b`, if the operands have one length that has a routine of its own. Returns whether
/// they had.
#[inline(always)]
pub fn try_unrolled(backend: Backend, out: &mut [u64], a: &[u64], b: &[u64]) -> bool {
    #[cfg(x86_assembly)]
    if let (1..=adx::UNROLLED, Some(adx)) = (a.len(), Adx::new(backend)) {
        if core::ptr::eq(a, b) {
            adx.square(out, a);
            return true;
        } else if a.len() == b.len() && suitable_ifma(backend, a.len(), a.len()).is_none() {
            adx.product(out, a, b);
            return true;
        }
    }
    let _ = (backend, out, a, b);
    false
}

/// `out = long·short`, where `out` is as long as both together and `short` is not empty.
#[inline]
pub fn mul(backend: Backend, out: &mut [u64], long: &[u64], short: &[u64]) {
    #[cfg(x86_simd)]
    if let Some(ifma) = suitable_ifma(backend, long.len(), short.len()) {
        return ifma.mul(out, long, short);
    }
    #[cfg(x86_assembly)]
    if let Some(adx) = Adx::new(backend) {
        return adx.mul(out, long, short);
    }
    mul_by_rows(backend, out, long, short);
}

fn mul_by_rows(backend: Backend, out: &mut [u64], long: &[u64], short: &[u64]) {
    if short.len() <= UNROLLED && !cfg!(microcontroller) {
        return unrolled(out, long, short);
    }
    out[..long.len()].fill(0);
    for (i, &factor) in short.iter().enumerate() {
        out[i + long.len()] = add_scaled(backend, &mut out[i..i + long.len()], long, factor);
    }
}

/// `out = a²`, computing each cross product once where that is faster.
pub fn square(backend: Backend, out: &mut [u64], a: &[u64]) {
    let n = a.len();
    #[cfg(x86_simd)]
    if let Some(ifma) = suitable_ifma(backend, n, n) {
        return ifma.mul(out, a, a);
    }
    if n <= UNROLLED {
        return mul(backend, out, a, a);
    }
    out.fill(0);
    for i in 0..n - 1 {
        out[i + n] = add_scaled(backend, &mut out[2 * i + 1..i + n], &a[i + 1..], a[i]);
    }
    let (mut spill, mut carry) = (0, false);
    for (pair, &limb) in out.chunks_exact_mut(2).zip(a) {
        let (low, high) = mul_add(limb, limb, 0, 0);
        let doubled = [pair[0] << 1 | spill, pair[1] << 1 | pair[0] >> 63];
        spill = pair[1] >> 63;
        (pair[0], carry) = add_carry(doubled[0], low, carry);
        (pair[1], carry) = add_carry(doubled[1], high, carry);
    }
}

/// As [`super::mul::mul_range`], if skipping columns is the fastest way at these
/// lengths. Returns whether it was.
pub fn try_mul_range(
    backend: Backend,
    out: &mut [u64],
    long: &[u64],
    short: &[u64],
    start: usize,
) -> bool {
    let (first, end) = (start.saturating_sub(1), start + out.len());
    let mean = mean_column(long, short, first, end);
    if long.len() + short.len() <= 6 || mean > backend.thresholds().columns {
        return false;
    }
    #[cfg(x86_simd)]
    if let Some(ifma) = suitable_ifma(backend, out.len().min(long.len()), short.len()) {
        let fits = long.len() <= ifma::MAX_LIMBS;
        if fits {
            ifma.mul_range(out, long, short, start);
        }
        return fits;
    }
    // A high half has a mean of a quarter of its length.
    #[cfg(x86_assembly)]
    if let Some(fma) = Fma::new(backend).filter(|_| short.len().min(4 * mean) >= fma::LEAST_HIGH[0])
        && fma.try_mul_range(out, long, short, start)
    {
        return true;
    }
    let mut space = Space::<128>::empty();
    #[cfg(x86_assembly)]
    if let Some(adx) = Adx::new(backend) {
        // As in `high`, what is left out is far below one unit of limb `start`.
        let columns = space.zeroed(end - first + Adx::SPILL);
        adx.columns(columns, long, short, first);
        out.copy_from_slice(&columns[start - first..end - first]);
        return true;
    }
    if short.len() <= UNROLLED {
        return false;
    }
    // Limb products below column `start - 2` are left out. They sum to less than
    // `short.len()·B^(start - 1)`, which is below one unit of limb `start`.
    let first = start.saturating_sub(2);
    let columns = space.zeroed(end - first + 1);
    for (i, &factor) in short.iter().enumerate().take(end) {
        let (from, to) = (first.saturating_sub(i), long.len().min(end - i));
        if from < to {
            let row = &mut columns[i + from - first..i + to - first];
            let carry = add_scaled(backend, row, &long[from..to], factor);
            add(&mut columns[i + to - first..], &[carry]);
        }
    }
    out.copy_from_slice(&columns[start - first..end - first]);
    true
}

/// The limb products in the columns from `first` to `end`, for each point of a transform that
/// gives those columns.
#[inline]
fn mean_column(long: &[u64], short: &[u64], first: usize, end: usize) -> usize {
    let (m, n) = (long.len() as u64, short.len() as u64);
    if n < 16 {
        return 0;
    }
    let (first, end) = ((first as u64).min(m + n), (end as u64).min(m + n));
    let square = |x: u64, from: u64| x.saturating_sub(from).pow(2);
    let twice_below = |column| square(column, 0) - square(column, m) - square(column, n);
    ((twice_below(end) - twice_below(first)) / (2 * end.max(m + n - first))) as usize
}
