use super::*;
use crate::{BigInt, BigRational, ErrorKind, series};
use alloc::{string::ToString, vec, vec::Vec};
use num_traits::{Signed, ToPrimitive, Zero};

fn fraction(p: i64, q: i64) -> BigRational {
    BigRational::new(p.into(), q.into())
}

fn arguments() -> impl Iterator<Item = BigRational> {
    let mut random = fastrand::Rng::with_seed(14);
    let drawn = (0..20).map(move |_| fraction(random.i64(-50..50), random.i64(1..50)));
    (-2..=2).map(|whole| fraction(whole, 1)).chain(drawn)
}

#[test]
fn the_derivatives_follow_from_the_differential_equation() {
    for x in arguments() {
        // Differentiate `(1 + x²)·y' = 1`, `n` times, by Leibniz's rule.
        let norm = &x * &x + BigInt::from(1);
        let mut known = vec![BigRational::zero(), norm.recip()];
        for n in 1..14 {
            let sum =
                &x * &known[n] * BigInt::from(2 * n) + &known[n - 1] * BigInt::from(n * (n - 1));
            known.push(-sum / &norm);
        }
        for (n, expected) in (0..).zip(known).skip(1) {
            assert_eq!(derivative(&x, n).unwrap(), expected);
            assert_eq!(lampret_derivative(&x, n).unwrap(), expected);
            if x.is_zero() {
                assert_eq!(derivative_at_zero(n).unwrap(), expected.to_integer());
            }
            let fails = x.is_negative() && n % 2 == 0;
            assert_eq!(
                adegoke_derivative(&x, n).unwrap(),
                if fails { -expected } else { expected }
            );
        }
    }
}

#[test]
fn equation_4_is_the_series_of_derivatives_and_equation_2_loses_the_sign() {
    for x in arguments() {
        let (mut sum, mut weight) = (BigRational::zero(), fraction(-1, 1));
        for n in 1..12 {
            weight = -weight * &x / BigInt::from(n);
            sum += &weight * derivative(&x, n).unwrap();
            assert_eq!(lampret_sum(&x, n).unwrap(), sum);
            assert_eq!(
                adegoke_sum(&x, n).unwrap(),
                if x.is_negative() { -&sum } else { sum.clone() }
            );
        }
    }
    let limits = [adegoke_sum("-1/2", 60), lampret_sum("-1/2", 60)];
    let [wrong, right] = limits.map(|sum| sum.unwrap().to_f64().unwrap());
    assert!((right - libm::atan(-0.5)).abs() < 1e-15 && wrong == -right);
}

#[test]
fn equation_2_matches_its_form_with_surds() {
    for x in arguments() {
        let float = x.to_f64().unwrap();
        let norm = 1.0 + float * float;
        let theta = libm::asin(1.0 / libm::sqrt(norm));
        let term = |n: f64| libm::pow(float * float / norm, n / 2.0) * libm::sin(n * theta) / n;
        let expected: f64 = (1..=9).map(|n| term(n.into())).sum();
        assert!((adegoke_sum(&x, 9).unwrap().to_f64().unwrap() - expected).abs() < 1e-12);
    }
}

#[test]
fn the_forms_of_the_emi_series_agree_term_by_term() {
    for x in arguments() {
        for terms in 0..7 {
            let expected = series::exact_partial_sum(&x, 1, terms).unwrap();
            assert_eq!(two_step_sum(&x, terms).unwrap(), expected);
            assert_eq!(binomial_sum(&x, terms).unwrap(), expected);
            for m in 1..4 {
                assert_eq!(complex_sum(&x, m, terms), series::exact_partial_sum(&x, m, terms));
            }
        }
    }
    assert_eq!(two_step_sum(1, 3).unwrap().to_string(), "36772/46875");
    assert_eq!(complex_sum("1/5", 2, 2).unwrap().to_string(), "870843202013920/4411670231852729");
}

#[test]
fn the_formula_for_a_sixteenth_of_pi_holds_as_written() {
    let (mut sum, mut row) = (BigRational::zero(), vec![1i64]);
    for k in 1..24 {
        let inner: Vec<_> = row.windows(2).map(|pair| pair[0] + pair[1]).collect();
        row = [&[1], &inner[..], &[1]].concat();
        if k % 2 == 1 {
            let top = (0..).zip(row[1..].iter().step_by(2)).map(|(n, c)| (-4i64).pow(n) * c).sum();
            sum += fraction(top, i64::from(k) * 5i64.pow(k));
            assert_eq!(binomial_pi_over_16(u64::from(k).div_ceil(2)).unwrap(), sum);
        }
    }
    let sixteenth = binomial_pi_over_16(25).unwrap().to_f64().unwrap();
    assert!((16.0 * sixteenth - core::f64::consts::PI).abs() < 1e-15);
}

#[test]
fn bad_requests_are_refused() {
    assert_eq!(derivative("nan", 1).unwrap_err().kind(), ErrorKind::Domain);
    let too_large = [
        derivative(1, 0),
        lampret_derivative(1, u64::MAX),
        binomial_sum(1, MAX_TERMS + 1),
        two_step_sum("1e-999999999", 1),
        lampret_sum("1e-1000", 1000),
        complex_sum(1, 0, 1),
        complex_sum(1, 1 << 20, u64::MAX),
    ];
    assert!(too_large.into_iter().all(|result| result.unwrap_err().kind() == ErrorKind::Limit));
}
