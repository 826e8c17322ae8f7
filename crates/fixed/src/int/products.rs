//! Sums of products that share their transforms.

use super::{Int, zeroed};
use crate::kernel::sums::{self, Sum, Term};
use crate::kernel::{Backend, ntt};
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
    let backend = Backend::current();
    let threshold = backend.thresholds().transform;
    let all = || lists.iter().flat_map(|list| list.iter().map(|product| product.parts()));
    let longest = all().map(|(a, b, _)| a.limbs.len() + b.limbs.len()).max().unwrap_or(0);
    let sharing = longest >= threshold && {
        let count = all().filter(|(a, b, _)| !a.is_zero() && !b.is_zero()).count();
        // Sharing saves about half of the transforms, which halves the threshold.
        (longest >= 2 * threshold || count > 2)
            && longest <= (MOST_SHARED / (count + 1 + 4 * N)).min(ntt::max_len(backend))
    };
    let is_shared = |a: &Int, b: &Int| {
        let (a, b) = (a.limbs.len(), b.limbs.len());
        sharing && 4 * a.min(b) >= threshold && 3 * (a + b) >= longest
    };

    let mut results = [Int::ZERO; N];
    if sharing {
        let mut operands: SmallVec<[&[u64]; 8]> = SmallVec::new();
        let terms = lists.map(|list| {
            let shared =
                list.iter().map(|product| product.parts()).filter(|(a, b, _)| is_shared(a, b));
            let term = |(a, b, minus)| {
                let [left, right] = [a, b].map(|factor| index_of(&mut operands, factor));
                Term { left, right, negative: minus ^ a.negative ^ b.negative }
            };
            shared.map(term).collect::<SmallVec<[Term; 4]>>()
        });
        // One more limb holds the carries and the sign.
        let mut outs = terms.each_ref().map(|terms| {
            let len = |term: &Term| operands[term.left].len() + operands[term.right].len() + 1;
            zeroed(terms.iter().map(len).max().unwrap_or(0))
        });
        let wanted = terms.iter().zip(&mut outs).filter(|(terms, _)| !terms.is_empty());
        let mut sums: alloc::vec::Vec<_> =
            wanted.map(|(terms, out)| Sum { terms, start: 0, out }).collect();
        if !sums.is_empty() {
            sums::sums(backend, &operands, &mut sums);
        }
        results = outs.map(Int::from_twos_complement);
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
    results
}

fn index_of<'a>(operands: &mut SmallVec<[&'a [u64]; 8]>, factor: &'a Int) -> usize {
    operands.iter().position(|&known| core::ptr::eq(known, factor.limbs())).unwrap_or_else(|| {
        operands.push(factor.limbs());
        operands.len() - 1
    })
}
