//! Sums of products that share their transforms.

use super::{Int, zeroed};
use crate::kernel::sums::{self, Sum, Term};
use crate::kernel::{Backend, ntt};
use alloc::vec::Vec;
use smallvec::SmallVec;

/// Shared transforms take a row for each operand, and about four for each sum. If those would have
/// more than this many limbs, which is 1 GiB, the products are taken one by one.
const MOST_SHARED: usize = 1 << 27;

/// One term of a sum.
#[derive(Clone, Copy)]
pub enum Product<'a> {
    /// Adds the product.
    Plus(&'a Int, &'a Int),
    /// Subtracts it.
    Minus(&'a Int, &'a Int),
}

impl<'a> Product<'a> {
    fn parts(self) -> (&'a Int, &'a Int, bool) {
        match self {
            Product::Plus(a, b) => (a, b, false),
            Product::Minus(a, b) => (a, b, true),
        }
    }
}

/// Each list's sum. An operand that appears several times, by the same reference, is
/// transformed once, and each sum is transformed back once. All transforms have one
/// length, so the sums should be of like sizes.
pub fn sums_of_products<const N: usize>(lists: [&[Product]; N]) -> [Int; N] {
    let mut results = [Int::ZERO; N];
    fill(&mut results, &lists);
    results
}

fn fill(results: &mut [Int], lists: &[&[Product]]) {
    let backend = Backend::current();
    let threshold = backend.thresholds().transform;
    let all = || lists.iter().flat_map(|list| list.iter().map(|product| product.parts()));
    let longest = all().map(|(a, b, _)| a.limbs.len() + b.limbs.len()).max().unwrap_or(0);
    let sharing = longest >= threshold && {
        let count = all().filter(|(a, b, _)| !a.is_zero() && !b.is_zero()).count();
        // Sharing saves about half of the transforms, which halves the threshold.
        (longest >= 2 * threshold || count > 2)
            && longest <= (MOST_SHARED / (count + 1 + 4 * lists.len())).min(ntt::max_len(backend))
    };
    let is_shared = |a: &Int, b: &Int| {
        let (a, b) = (a.limbs.len(), b.limbs.len());
        sharing && 4 * a.min(b) >= threshold && 3 * (a + b) >= longest
    };

    if sharing {
        let mut operands: SmallVec<[&[u64]; 8]> = SmallVec::new();
        let mut terms: SmallVec<[Term; 8]> = SmallVec::new();
        let mut ends: SmallVec<[usize; 4]> = SmallVec::new();
        for (result, list) in results.iter_mut().zip(lists) {
            let mut len = 0;
            for (a, b, minus) in list.iter().map(|product| product.parts()) {
                if is_shared(a, b) {
                    let (left, right) = (index_of(&mut operands, a), index_of(&mut operands, b));
                    terms.push(Term { left, right, negative: minus ^ a.negative ^ b.negative });
                    // One more limb holds the carries and the sign.
                    len = len.max(a.limbs.len() + b.limbs.len() + 1);
                }
            }
            ends.push(terms.len());
            result.limbs = zeroed(len);
        }
        let (mut sums, mut start) = (Vec::with_capacity(lists.len()), 0);
        for (result, &end) in results.iter_mut().zip(&ends) {
            if end > start {
                sums.push(Sum { terms: &terms[start..end], start: 0, out: &mut result.limbs });
            }
            start = end;
        }
        if !sums.is_empty() {
            sums::sums(backend, &operands, &mut sums);
        }
        for result in &mut *results {
            *result = Int::from_twos_complement(core::mem::take(&mut result.limbs));
        }
    }
    for (result, list) in results.iter_mut().zip(lists) {
        for (a, b, minus) in list.iter().map(|product| product.parts()) {
            if !is_shared(a, b) && !a.is_zero() && !b.is_zero() {
                let mut product = (a * b).negated_if(minus);
                if product.limbs.len() > result.limbs.len() {
                    core::mem::swap(result, &mut product);
                }
                *result += &product;
            }
        }
    }
}

fn index_of<'a>(operands: &mut SmallVec<[&'a [u64]; 8]>, factor: &'a Int) -> usize {
    operands.iter().position(|&known| core::ptr::eq(known, factor.limbs())).unwrap_or_else(|| {
        operands.push(factor.limbs());
        operands.len() - 1
    })
}
