//! The three forms of equation 15 against each other, against published values, and against
//! an independent arctangent.

use super::*;
use crate::testing::{assert_encloses, random_integer, reference, scaled};
use crate::{BigInt, ErrorKind, Number};
use emi_fixed::engine::Mag;
use fastrand::Rng;

fn fraction(p: impl Into<BigInt>, q: impl Into<BigInt>) -> BigRational {
    BigRational::new(p.into(), q.into())
}

#[test]
fn the_known_partial_sums() {
    let known = [
        ("1", 1, 1, fraction(4, 5)),
        ("1", 1, 2, fraction(296, 375)),
        ("1", 1, 3, fraction(36_772, 46_875)),
        ("1", 2, 1, fraction(336, 425)),
        ("1/5", 2, 2, fraction(870_843_202_013_920u64, 4_411_670_231_852_729u64)),
        ("-1", 1, 2, fraction(-296, 375)),
        ("0", 3, 4, fraction(0, 1)),
    ];
    for (x, subintervals, terms, sum) in known {
        assert_eq!(exact_partial_sum(x, subintervals, terms).unwrap(), sum);
        let ball = partial_sum(Series::Emi, x, subintervals, terms, 100).unwrap();
        assert_encloses(&ball, &sum.into(), 98, x);
    }
}

#[test]
fn the_three_forms_agree() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..60 {
        let [p, q] = [(); 2].map(|()| {
            let bits = rng.u64(1..34);
            random_integer(rng, bits)
        });
        let (x, terms, places) = (fraction(p, q), rng.u64(1..24), rng.u64(1..1500));
        let exact = Number::from(exact_partial_sum(&x, 1, terms).unwrap());
        let subinterval = Subinterval::new(&Ratio::of(&(&x).into()).unwrap().1, 1, 1);
        let iterated = subinterval.by_iteration(terms, places);
        assert_encloses(&iterated, &exact, places, (&x, terms, places));
        let split = subinterval.by_splitting(terms, places, Progress::NONE).unwrap();
        assert_encloses(&split, &exact, places - 1, (&x, terms, places));
    }
}

/// The sum of Maclaurin's or Euler's first terms times `2^places`, within `terms`.
fn plain_sum(series: Series, p: &BigInt, q: &BigInt, terms: u64, places: u64) -> BigInt {
    let norm = p * p + q * q;
    let (mut top, mut bottom) =
        if series == Series::Euler { (p * q, norm.clone()) } else { (p.clone(), q.clone()) };
    let mut sum = BigInt::ZERO;
    for n in 1..=terms {
        if series == Series::Euler {
            sum += (&top << places) / &bottom;
            (top, bottom) = (top * p * p * (2 * n), bottom * &norm * (2 * n + 1));
        } else {
            sum += (&top << places) / (&bottom * (2 * n - 1));
            (top, bottom) = (-top * p * p, bottom * q * q);
        }
    }
    sum
}

#[test]
fn partial_sums_of_the_other_series_even_where_they_diverge() {
    let rng = &mut Rng::with_seed(2);
    for series in [Series::Maclaurin, Series::Euler].repeat(40) {
        let (p, q) = (BigInt::from(rng.u32(1..60)), BigInt::from(rng.u32(1..200)));
        let (terms, places) = (rng.u64(1..400), rng.u64(4..3000));
        let ball = partial_sum(series, fraction(p.clone(), q.clone()), 1, terms, places).unwrap();
        let slack = Mag::above(terms, -(places as i64 + 80));
        let truth = scaled(plain_sum(series, &p, &q, terms, places + 80), places + 80);
        assert_encloses(&ball.widened(slack), &truth, places - 2, (series, p, q, terms));
    }
}

#[test]
fn each_subinterval_sums_to_its_difference_of_arctangents() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..80 {
        let subintervals = [1, 2, 3, 7, 1000, 1 << 20][rng.usize(..6)];
        let (p, q, m) = (rng.u64(1..30), rng.u64(8..300), rng.u64(1..=subintervals));
        let places = rng.u64(2..4000);
        let edge = |m: u64| reference(&(m * p).into(), &(subintervals * q).into(), places + 80);
        let ball = subinterval_sum(fraction(p, q), m, subintervals, places).unwrap();
        let truth = scaled(edge(m) - edge(m - 1), places + 80);
        assert_encloses(&ball, &truth, places - 2, (p, q, m, subintervals));
    }
}

/// The longer cases have several chunks, and the arguments cover leaves in words and in big
/// integers, powers of two, and numerators other than 1.
#[test]
fn converged_sums_hold_the_arctangent() {
    let rng = &mut Rng::with_seed(4);
    let arguments: [(u64, u64); 9] = [
        (1, 2),
        (1, 5),
        (3, 4),
        (1, 239),
        (5, 64),
        (1, 6_826_318),
        (12_345, 1 << 20),
        (999_999, 7_654_321),
        (1 << 50, u64::MAX),
    ];
    for ((p, q), places) in arguments.into_iter().flat_map(|x| [40, 700, 30_000].map(|n| (x, n))) {
        let places = places + rng.u64(..places / 2);
        let truth = scaled(reference(&p.into(), &q.into(), places + 80) * -7, places + 80);
        for (series, m) in
            [(Series::Emi, 1), (Series::Emi, 3), (Series::Maclaurin, 1), (Series::Euler, 1)]
        {
            let parts = [(Int::from(-7), Ratio { p: p.into(), q: q.into() })];
            let summation = Summation::new(series, m).unwrap();
            let ball = summation.combination(&parts, places, Context::NONE);
            assert_encloses(&ball.unwrap(), &truth, places - 1, (p, q, places, series, m));
        }
    }
}

#[test]
fn later_subintervals_take_fewer_terms() {
    let one = Ratio { p: Int::one(), q: Int::one() };
    let terms = |m| {
        Subinterval::new(&one, m, 4).sum(Length::Converged, 1000, Progress::NONE).unwrap().terms
    };
    assert!(terms(1) > terms(2) && terms(2) > terms(3) && terms(3) > terms(4));
}

#[test]
fn refusals() {
    assert_eq!(exact_partial_sum(1, 0, 1).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(exact_partial_sum("inf", 1, 1).unwrap_err().kind(), ErrorKind::Domain);
    assert_eq!(subinterval_sum(1, 3, 2, 10).unwrap_err().kind(), ErrorKind::Limit);
    assert_eq!(subinterval_sum("1e30", 1, 1, 10).unwrap_err().kind(), ErrorKind::Limit);
    let huge = partial_sum(Series::Emi, "1e-999999999", 1, 1, 10);
    assert_eq!(huge.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn raw_sums_skip_or_refuse_endless_work() {
    let many = partial_sum(Series::Maclaurin, "1/2", 1, 1 << 40, 64).unwrap();
    assert!(many.contains(&"0.46364760900080611621425623146121440".parse().unwrap()));
    assert!(many.radius() < 1e-18.into());
    let refusals = [
        subinterval_sum(10_000, 1, 1, 64).unwrap_err(),
        partial_sum(Series::Maclaurin, 1, 1, 1 << 39, 64).unwrap_err(),
        exact_partial_sum("1e-1000", 1, 1000).unwrap_err(),
    ];
    assert!(refusals.iter().all(|error| error.kind() == crate::ErrorKind::Limit));
}
