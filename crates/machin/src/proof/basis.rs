//! Decides whether `W/conj W` is a unit by comparing exponents over a coprime basis, with no
//! power formed and nothing factored.
//!
//! Let `z = q + p·i` with `p` and `q` coprime. Each odd prime `l` of its norm is the product of
//! two conjugate Gaussian primes, and just one of them divides `z`, as often as `l` divides the
//! norm. So a divisor `d` of the norm's odd part names one divisor of `z`, written `(d, z)`, and
//! gcds of Gaussian integers become gcds of their norms. In `W/conj W`, a prime's conjugate
//! counts as its reciprocal, and `1 + i` as a unit.
//!
//! Modulo a power of `l` in the norm, `q/p` is one of the two square roots of -1, and which one
//! tells which prime divides `z`. So two numbers share the prime if that power divides
//! `q·p' - q'·p`, and have conjugate primes if `l` does not divide that at all.

use crate::Error;
use alloc::vec::Vec;
use emi_fixed::engine::gcd_with;
use emi_fixed::engine::{Gaussian, Int, Progress};
use emi_series::Ratio;

/// The peak of memory, in copies of the arguments. It is the largest measured, rounded up.
pub const COPIES: u64 = 80;

/// A whole number, or a vector of them.
pub trait Exponent {
    fn is_zero(&self) -> bool;

    /// `self·own ± other·others`.
    fn combined(&self, own: u64, other: &Self, others: u64, subtract: bool) -> Self;
}

impl Exponent for Int {
    fn is_zero(&self) -> bool {
        Int::is_zero(self)
    }

    fn combined(&self, own: u64, other: &Int, others: u64, subtract: bool) -> Int {
        self * own + &(other * others).negated_if(subtract)
    }
}

/// `(norm, z)^exponent`, where `z` is the base of a term.
struct Factor<'a, E> {
    norm: Int,
    base: &'a Gaussian,
    exponent: E,
}

pub fn is_unit(terms: &[(Int, Ratio)], progress: Progress) -> Result<bool, Error> {
    let powers = terms.iter().map(|(n, _)| n.clone()).collect();
    Ok(exponents(powers, terms.iter().map(|(_, ratio)| ratio), progress)?.is_empty())
}

/// The exponents, over a coprime basis, of the product of these powers of the `q + p·i`. None is zero.
pub fn exponents<'a, E: Exponent>(
    powers: Vec<E>,
    ratios: impl Iterator<Item = &'a Ratio>,
    progress: Progress,
) -> Result<Vec<E>, Error> {
    let coprime = |Ratio { p, q }: &Ratio| {
        let shared = gcd_with(p, q, progress)?;
        Ok(Gaussian::new(q.div_rem(&shared).0, p.div_rem(&shared).0))
    };
    let bases: Vec<Gaussian> = ratios.map(coprime).collect::<Result<_, Error>>()?;
    // Their norms are pairwise coprime and above 1, and no exponent is zero. So nothing in
    // their product can cancel.
    let mut basis = Vec::new();
    for (base, exponent) in bases.iter().zip(powers) {
        let norm = base.norm();
        let norm = &norm >> norm.trailing_zeros();
        insert(&mut basis, Factor { norm, base, exponent }, progress)?;
        progress.part(1.0 / bases.len() as f64).finish()?;
    }
    Ok(basis.into_iter().map(|factor| factor.exponent).collect())
}

/// Multiplies the basis by a factor. Each split takes a divisor out of two norms and puts it
/// back once, so the product of all the norms falls, and the loop ends.
fn insert<'a, E: Exponent>(
    basis: &mut Vec<Factor<'a, E>>,
    factor: Factor<'a, E>,
    progress: Progress,
) -> Result<(), Error> {
    // Each goes with the number of leading members that it is known to be coprime to.
    let mut pending = alloc::vec![(factor, 0)];
    'pending: while let Some((mut new, passed)) = pending.pop() {
        if new.norm.is_one() || new.exponent.is_zero() {
            continue;
        }
        for i in passed..basis.len() {
            let shared = gcd_with(&new.norm, &basis[i].norm, progress)?;
            if shared.is_one() {
                continue;
            }
            let mut old = basis.remove(i);
            pending.iter_mut().for_each(|(_, passed)| *passed -= usize::from(*passed > i));
            let common = split_off(&mut old, &mut new, shared, progress)?;
            // All three divide the old norm or the new, so they pass the first `i` members.
            pending.extend([new, common, old].map(|factor| (factor, i)));
            continue 'pending;
        }
        basis.push(new);
    }
    Ok(())
}

/// Takes out of two factors a divisor of both norms, on which they have all primes the same or
/// all conjugate, and returns the product of what was taken.
fn split_off<'a, E: Exponent>(
    first: &mut Factor<'a, E>,
    second: &mut Factor<'a, E>,
    shared: Int,
    progress: Progress,
) -> Result<Factor<'a, E>, Error> {
    let (z, w) = (first.base, second.base);
    let [a, b, c, d] = [&z.re, &w.im, &w.re, &z.im].map(|part| part.div_rem(&shared).1);
    let same = gcd_with(&(&a * &b - &(&c * &d)), &shared, progress)?;
    let (norm, conjugate) = if same.is_one() { (shared, true) } else { (same, false) };
    let [own, others] = [&mut first.norm, &mut second.norm].map(|all| remove_powers(all, &norm));
    let exponent = first.exponent.combined(own, &second.exponent, others, conjugate);
    Ok(Factor { norm, base: z, exponent })
}

/// Divides `value` by `divisor`, which is above 1, as often as it goes; returns how often.
fn remove_powers(value: &mut Int, divisor: &Int) -> u64 {
    let divide = |value: &mut Int| {
        let (quotient, remainder) = value.div_rem(divisor);
        remainder.is_zero().then(|| *value = quotient).is_some()
    };
    if !divide(value) {
        return 0;
    }
    let may_hold_square = value.bits() + 1 >= 2 * divisor.bits();
    let pairs = if may_hold_square { remove_powers(value, &divisor.square()) } else { 0 };
    1 + 2 * pairs + u64::from(divide(value))
}
