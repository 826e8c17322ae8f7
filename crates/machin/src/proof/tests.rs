//! The three exact methods against one another, with no numeric sum to shield them.

use super::{basis, powering, residue};
use alloc::{vec, vec::Vec};
use emi_fixed::engine::{Gaussian, Int, Progress};
use emi_series::Ratio;
use fastrand::Rng;

fn by_powering(terms: &[(Int, Ratio)]) -> bool {
    let slope = |quarters: i32| powering::slope_of_excess(terms, &quarters.into(), Progress::NONE);
    (0..4).any(|quarters| slope(quarters).unwrap().is_zero())
}

/// Checks that the methods agree, and returns what they say.
fn is_unit(terms: &[(Int, Ratio)]) -> bool {
    let expected = by_powering(terms);
    assert_eq!(basis::is_unit(terms, Progress::NONE).unwrap(), expected, "{terms:?}");
    assert_eq!(residue::may_be_unit(terms), expected, "{terms:?}");
    expected
}

fn term(n: i64, p: u64, q: u64) -> (Int, Ratio) {
    (n.into(), Ratio { p: p.into(), q: q.into() })
}

#[test]
fn agree_on_all_small_pairs() {
    let mut found = Vec::new();
    for (a, b) in (2..40).flat_map(|a| (a + 1..250).map(move |b| (a, b))) {
        for (m, n) in [(1, 1), (2, 1), (2, -1), (4, -1)] {
            if is_unit(&[term(m, 1, a), term(n, 1, b)]) {
                found.push((m, a, n, b));
            }
        }
    }
    // The four formulas of two terms that Størmer showed to be the only ones.
    assert_eq!(found, [(1, 2, 1, 3), (2, 2, -1, 7), (2, 3, 1, 7), (4, 5, -1, 239)]);
}

/// Products of a few Gaussian primes and their conjugates share their norms' factors in every
/// way, and are not always in lowest terms.
#[test]
fn agree_where_norms_share_primes() {
    let mut rng = Rng::with_seed(3);
    let primes = [(1, 1), (2, 1), (2, -1), (3, 2), (3, -2), (4, 1), (4, -1), (3, 0), (10, 1)];
    let to_term = |n: i64, z: &Gaussian| {
        let n = Int::from(n).negated_if(z.re.is_negative() != z.im.is_negative());
        (n, Ratio { p: z.im.clone().abs(), q: z.re.clone().abs() })
    };
    for _ in 0..1500 {
        let (mut terms, mut product) = (vec![], Gaussian::new(1, 0));
        for _ in 0..rng.usize(1..6) {
            let z = (0..rng.usize(1..4)).fold(Gaussian::new(1, 0), |z, _| {
                let (re, im) = primes[rng.usize(..primes.len())];
                &z * &Gaussian::new(re, im).pow(rng.u64(1..12))
            });
            let n = rng.u64(1..6);
            product = &product * &z.pow(n);
            terms.push(to_term(n as i64, &z));
        }
        terms.push(to_term(-1, &product));
        rng.shuffle(&mut terms);
        assert!(is_unit(&terms));
        terms[0].0 *= 2;
        is_unit(&terms);
        terms[0].1.q += &Int::from(2);
        is_unit(&terms);
    }
}

#[test]
fn the_basis_refutes_what_the_prime_lets_through() {
    let prime = Int::from(u64::MAX - 58);
    let terms = [term(4, 1, 5), ((-1).into(), Ratio { p: Int::one(), q: prime + &239.into() })];
    assert!(residue::may_be_unit(&terms));
    assert!(!basis::is_unit(&terms, Progress::NONE).unwrap());
}
