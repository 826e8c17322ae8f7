use super::*;
use crate::{Ball, BigInt, BigRational, Number, Series};
use emi_atan::series::partial_sum;

const BITS: u64 = 2000;

fn table(formula: &str, options: Options) -> Table {
    errors(&formula.parse().unwrap(), options).unwrap()
}

fn assert_error_of(approximation: &Ball, row: &Row) {
    let expected = approximation.sub(&emi_elementary::pi(BITS).unwrap(), 64);
    let miss = row.error().to_ball(64).sub(&expected, 64);
    assert!(miss.size_above().shifted(27) <= expected.size_below(), "{row:?} is not {expected}");
    assert!(row.log10_bound().unwrap() >= row.log10_error(), "{row:?}");
}

#[test]
fn the_errors_of_pi_at_k_27() {
    let known =
        [(1, 1, 16), (1, 2, 33), (1, 3, 49), (1, 4, 66), (1, 5, 82), (1, 20, 330), (5, 20, 358)];
    for (m, terms, places) in known {
        let table = table("two-term:27", Options::new(terms).subintervals(m));
        assert_eq!(-table.rows().last().unwrap().log10_error() as i32, places, "{terms} terms");
    }
}

#[test]
fn formulas_agree_with_the_partial_sums_of_their_arctangents() {
    let formulas = [
        ("machin", [(16, "1/5"), (-4, "1/239")]),
        ("two-term:4", [(32, "1/10"), (-4, "1758719/147153121")]),
        ("1[1/2] - 1[3]", [(4, "2"), (-4, "1/3")]),
    ];
    for (formula, parts) in formulas {
        for (series, m) in
            [(Series::Emi, 1), (Series::Emi, 3), (Series::Maclaurin, 1), (Series::Euler, 1)]
        {
            for row in table(formula, Options::new(25).series(series).subintervals(m)).rows() {
                let [first, second] = parts.map(|(coefficient, x)| {
                    let sum = partial_sum(series, x, m, row.terms(), BITS).unwrap();
                    sum.mul(&coefficient.into(), BITS)
                });
                assert_error_of(&first.add(&second, BITS), row);
            }
        }
    }
}

#[test]
fn chudnovskys_series_agrees_with_its_form_in_factorials() {
    let factorial = |n: u32| (1..=n).map(BigInt::from).product::<BigInt>();
    let scale = Ball::from(640_320u64.pow(3)).sqrt(BITS).unwrap();
    for terms in [1, 30] {
        let mut sum = BigRational::default();
        for (n, row) in (0..).zip(table("chudnovsky", Options::new(terms)).rows()) {
            sum += BigRational::new(
                factorial(6 * n) * 12 * (BigInt::from(545_140_134) * n + 13_591_409),
                factorial(3 * n) * factorial(n).pow(3) * BigInt::from(-640_320).pow(3 * n),
            );
            assert_error_of(&scale.div(&Number::from(&sum).to_ball(BITS), BITS).unwrap(), row);
            assert!(row.log10_bound().unwrap() < row.log10_error() + 1e-4);
        }
    }
}

#[test]
fn any_multiple_of_pi_and_any_k_will_do() {
    // One term at x = 2 and 3 gives 1 and 12/13, and π is 4/3 of their sum.
    let row = table("atan(2) + atan(3)", Options::new(1)).rows()[0];
    assert!((row.partial_sum() - 100.0 / 39.0).abs() < 1e-14);
    // A term gains `log10(4γ²)`, and γ is about `2^(k+1)/π`.
    let table = table("two-term:1000", Options::new(3));
    assert!((table.rows()[2].digits_gained().unwrap() - 602.3).abs() < 1.0);
}
