//! Each method against `num-bigint`, with its own bound.

use super::{approximate, div_high, estimate::Estimator, exact, long, newton};
use crate::kernel::Backend;
use crate::testing::{big, limb_patterns, limbs_of, random_limbs};
use alloc::{vec, vec::Vec};
use fastrand::Rng;
use num_bigint::BigInt;

/// The patterns with their top bit set, and the least divisor, bare and with low limbs.
fn divisors(rng: &mut Rng, n: usize) -> Vec<Vec<u64>> {
    let mut all = limb_patterns(rng, n);
    all.extend([vec![0; n], [random_limbs(rng, n / 2), vec![0; n - n / 2]].concat()]);
    all.iter_mut().for_each(|divisor| divisor[n - 1] |= 1 << 63);
    all
}

/// Dividends on, next to and between multiples of the divisor.
fn dividends(rng: &mut Rng, m: usize, divisor: &[u64]) -> Vec<BigInt> {
    let d = big(divisor);
    let remainders = [BigInt::ZERO, &d - 1, big(&random_limbs(rng, divisor.len())) % &d];
    let quotients = limb_patterns(rng, m);
    quotients.iter().flat_map(|q| remainders.each_ref().map(|r| big(q) * &d + r)).collect()
}

#[test]
fn an_estimate_is_low_only_just_past_a_whole_number() {
    let rng = &mut Rng::with_seed(30);
    for divisor in (0..2000).flat_map(|_| divisors(rng, 3)).collect::<Vec<_>>() {
        let (estimator, d) = (Estimator::new(divisor[2], divisor[1]), big(&divisor));
        let limb = [u64::MAX, u64::MAX - rng.u64(..1000), rng.u64(1..)];
        for limb in limb {
            let estimate = |rest: BigInt| {
                let rest = limbs_of(&rest, 4);
                estimator.limb(rest[3], rest[2]).unwrap()
            };
            assert_eq!(estimate(&d * limb - 1), limb - 1);
            assert_eq!(estimate(&d * limb + ((&d * 45) >> 64)), limb);
        }
    }
}

#[test]
fn quotients_keep_their_bounds() {
    let rng = &mut Rng::with_seed(31);
    for backend in Backend::available() {
        #[cfg_attr(not(feature = "std"), allow(unused_mut))]
        let mut kept = 0;
        let [whole, part] = backend.thresholds().newton;
        let short = (1..10).flat_map(|m| (2..10).map(move |n| (m, n)));
        let lens = [4, part - 1, part, whole, 2 * whole + 5];
        let long = lens.into_iter().flat_map(|m| lens.map(|n| (m, n)));
        for (m, n) in short.chain(long).chain([(700, 650), (333, 400), (1201, 700)]) {
            for divisor in &divisors(rng, n) {
                for a in dividends(rng, m, divisor) {
                    let (d, whole, mut q) = (big(divisor), limbs_of(&a, m + n), vec![7; m]);
                    let mut rest = whole.clone();
                    exact(backend, &mut q, &mut rest, divisor);
                    let r = big(&rest[..n]);
                    assert!(r < d && big(&q) * &d + r == a, "{m} by {n}");
                    // The shortfall, in tenths of a unit.
                    let is_within = |q: &[u64], most: i32| {
                        let miss = (&a - big(q) * &d) * 10;
                        -&d < miss && miss < &d * most
                    };
                    let top = || whole[n - 2..].to_vec();
                    approximate(backend, &mut q, &mut top(), divisor);
                    assert!(is_within(&q, 17), "{m} by {n} on {}", backend.name());
                    long::divide(backend, &mut q, &mut top(), divisor, false);
                    assert!(is_within(&q, 11), "{m} by {n}");
                    #[cfg(feature = "std")]
                    if m >= 64
                        && backend.has_complex_transform()
                        && super::kept::try_divide(backend, &mut q, &top(), divisor)
                    {
                        assert!(is_within(&q, 11), "{m} by {n} on {}", backend.name());
                        kept += 1;
                    }
                    if m.min(n) >= 4 {
                        newton::divide(backend, &mut q, &mut top(), divisor, false);
                        assert!(is_within(&q, 17), "{m} by {n} on {}", backend.name());
                    }
                }
            }
        }
        assert!(kept > 100 || !backend.has_complex_transform());
    }
}

#[test]
fn reciprocals_are_just_below() {
    let rng = &mut Rng::with_seed(32);
    for (backend, q) in Backend::available().flat_map(|b| (2..150).map(move |q| (b, q))) {
        for divisor in [q / 2 + 2, q, q + 3].map(|n| divisors(rng, n)).concat() {
            let mut out = vec![7; q + 1];
            newton::reciprocal(backend, &mut out, 0, &divisor);
            let miss = (BigInt::from(1) << (64 * (q + divisor.len()))) - big(&out) * big(&divisor);
            assert!(BigInt::ZERO < miss && miss < big(&divisor) * 4, "{q} on {}", backend.name());
        }
    }
}

#[test]
fn fractions_are_within_two_units() {
    let rng = &mut Rng::with_seed(33);
    for n in (1..10).flat_map(|n| [n; 50]).chain(10..110) {
        for b in &divisors(rng, n) {
            let near = [b.clone(), limbs_of(&(big(b) - 1), n), limbs_of(&(big(b) >> 1), n)];
            for a in limb_patterns(rng, n).iter().chain(&near) {
                let mut out = vec![7; n + 1];
                out[n] = div_high(&mut out[..n], a, b);
                let miss = (big(a) << (64 * n)) - big(&out) * big(b);
                assert!(miss.magnitude() < &(big(b).magnitude() * 2u8), "{n} limbs");
                assert_eq!(out[n] == 1, big(a) >= big(b));
            }
        }
    }
}
