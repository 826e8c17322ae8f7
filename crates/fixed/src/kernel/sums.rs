//! Sums of products by a transform: the complex one where it is proved exact, and otherwise
//! the number-theoretic one.

use super::limbs::trimmed;
use super::{Backend, ntt};

/// Limbs below a wanted part that are read for their carries. What lies lower still is far
/// below one unit of the part, so it may be left out, or spoilt by a product that wraps around.
pub(super) const GUARD: usize = 2;

/// Whether the complex transform is used. It keeps tables, and reads limbs as bytes; and other
/// targets may lack hardware for `f64`, or round twice. In WebAssembly it is the slower one.
pub(super) const HAS_COMPLEX: bool = cfg!(all(
    feature = "std",
    target_endian = "little",
    any(target_arch = "x86_64", target_arch = "aarch64")
));

/// One product in a [`Sum`]: the indices of two operands, and a sign.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    /// The index of one factor.
    pub left: usize,
    /// The index of the other.
    pub right: usize,
    /// Whether the product is subtracted.
    pub negative: bool,
}

/// A signed sum of products, and where its limbs go.
pub struct Sum<'a> {
    /// The products.
    pub terms: &'a [Term],
    /// The first limb wanted. Unless it is 0, the sum must be one positive product,
    /// and the result may be one unit too low.
    pub start: usize,
    /// Receives limbs from `start` on, in two's complement.
    pub out: &'a mut [u64],
}

/// Computes several sums of products, transforming each operand once. No operand is
/// empty, and no product is longer than [`ntt::max_len`].
pub fn sums(backend: Backend, operands: &[&[u64]], sums: &mut [Sum]) {
    #[cfg(feature = "std")]
    if HAS_COMPLEX && super::fft::try_sums(backend, operands, sums) {
        return;
    }
    ntt::sums(backend, operands, sums);
}

/// As [`super::mul::mul_range`], by a transform.
pub fn mul_range(backend: Backend, out: &mut [u64], a: &[u64], b: &[u64], start: usize) {
    // Past this test the part is at least `1/B`, so a transform's shortfall leaves it positive.
    let (a, b) = (trimmed(a), trimmed(b));
    if a.is_empty() || b.is_empty() || start >= a.len() + b.len() {
        return out.fill(0);
    }
    let right = usize::from(!core::ptr::eq(a, b));
    let terms = &[Term { left: 0, right, negative: false }];
    sums(backend, &[a, b][..=right], &mut [Sum { terms, start, out }]);
}
