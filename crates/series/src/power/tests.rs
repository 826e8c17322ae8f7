use super::*;
use alloc::vec::Vec;
use emi_fixed::engine::{Int, Mag, Progress};
use emi_fixed::{Ball, BigInt};
use fastrand::Rng;

fn overlap(a: &Ball, b: &Ball) -> bool {
    a.compare(b).is_none_or(|order| order.is_eq())
}

/// At most the norm of the difference between a series' block and these coefficients.
fn distance(series: &PowerSeries, truth: impl IntoIterator<Item = Ball>) -> Ball {
    truth.into_iter().enumerate().fold(Ball::ZERO, |sum, (n, truth)| {
        let gap = series.coefficient(n).centre().sub(&truth, 64).size_below();
        sum.add(&gap.into(), 64)
    })
}

#[test]
fn products_are_within_their_bound_of_the_exact_ones() {
    let mut rng = Rng::with_seed(1);
    for round in 0..300 {
        let (len, bits) = (rng.usize(1..40), rng.u64(20..700));
        let algebra = &mut PowerAlgebra::new(len, bits, Progress::NONE);
        let mut random = || {
            let (count, decay) = (rng.usize(1..=len), rng.u64(..30));
            let integer = |n: u64| {
                // Runs of ones make the largest digits.
                let limbs = [0; 12].map(|_| if round % 3 == 0 { u64::MAX } else { rng.u64(..) });
                (&Int::from_limbs(&limbs) >> (n * decay + round % 56)).negated_if(rng.bool())
            };
            let integers: Vec<Int> = (0..count as u64).map(integer).collect();
            let balls: Vec<Ball> = integers.iter().cloned().map(Ball::from).collect();
            let exact = &mut PowerAlgebra::new(len, 800, Progress::NONE);
            let series = exact.polynomial(&balls.iter().collect::<Vec<_>>());
            assert!(series.error.is_zero());
            (series, integers.iter().map(BigInt::from).collect::<Vec<_>>())
        };
        let (a, b) = (random(), random());
        for (a, b) in [(&a, &b), (&a, &a)] {
            let product = algebra.mul(&a.0, &b.0, true).unwrap();
            let exact = |n: usize| {
                let terms = (0..=n).filter_map(|i| Some(a.1.get(i)? * b.1.get(n - i)?));
                Ball::from(&terms.sum::<BigInt>())
            };
            let miss = distance(&product, (0..len).map(exact)).size_below();
            assert!(miss <= product.error, "round {round}");
            assert!(product.error <= (a.0.norm * b.0.norm).shifted(16 - bits as i64));
        }
    }
}

#[test]
fn the_longest_sums_of_the_largest_digits_do_not_overflow() {
    let (len, mut sum) = (1 << 16, accumulator::Accumulator::default());
    let mut a = block::Block::new(len, 0, 0);
    (0..len).for_each(|n| a.push(n, &[-1 << (DIGIT - 1); 5]));
    let mut out = block::Block::new(1, 0, 0);
    sum.add_convolution(&a, &a, len - 1);
    sum.store(&mut out, 0);
    assert_eq!(out.coefficient(0, 0), &a.coefficient(0, 0).square() << 16);
}

/// Each operation here has exact operands, or just one source of error.
#[test]
fn each_operation_counts_what_it_loses() {
    let (algebra, [zero, one]) =
        (&mut PowerAlgebra::new(4, 60, Progress::NONE), [0, 1].map(Ball::from));
    let (third, square) =
        (Ball::from(1).div(&3.into(), 700).unwrap(), algebra.polynomial(&[&zero, &zero, &one]));
    assert!(overlap(&square.mean(3, 0, 60), &third));

    let cube = algebra.polynomial(&[&zero, &zero, &zero, &one]);
    assert!(overlap(&algebra.primitive(&zero, &cube).coefficient(3), &third));

    let blurred = algebra.polynomial(&[&one.clone().widened(Mag::power_of_two(0))]);
    assert!(blurred.mean(1, 0, 60).contains(&2.into()));

    let exponent = 3 << 56;
    let huge = algebra.polynomial(&[&one.shifted(exponent)]);
    assert!(algebra.mul(&huge, &huge, true).unwrap().size() >= Mag::power_of_two(2 * exponent));
}

/// The digit 1 lies two places below the last, or one place below it and is divided by 3.
#[test]
fn each_operation_on_digits_below_the_last_place_leaves_an_error() {
    for (low, divisor) in [(-2, 1), (-1, 3)] {
        let (mut sum, mut a) = (accumulator::Accumulator::default(), block::Block::new(1, low, 0));
        a.push(0, &[1]);
        sum.add(&a, 0, 1);
        sum.divide(divisor);
        sum.store(&mut block::Block::new(1, 0, 0), 0);
        assert!(sum.error() >= Mag::power_of_two(DIGIT * low), "{low}");
    }
}

/// `(1 - s)·y' = y` gives `1/(1 - s)`, and at `s + s²` that has Fibonacci's numbers.
#[test]
fn an_equation_and_a_composition_give_known_coefficients() {
    let [zero, one, minus_one] = [0, 1, -1].map(Ball::from);
    let equation = [&[minus_one.clone()][..], &[one.clone(), minus_one]];
    let geometric = solve_equation(&equation, core::slice::from_ref(&one), 12, 100).unwrap();
    let algebra = &mut PowerAlgebra::new(12, 100, Progress::NONE);
    let inner = algebra.polynomial(&[&7.into(), &one, &one]);
    let composed = algebra.compose(&geometric, &inner).unwrap();
    for (n, number) in [1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144].into_iter().enumerate() {
        assert!(composed.coefficient(n).contains(&number.into()), "{n}");
    }
    assert!(composed.error < Mag::power_of_two(-70));
    assert!(solve_equation(&[equation[0], &[zero, one.clone()]], &[one], 12, 100).is_err());
}
