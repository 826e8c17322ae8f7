use super::*;
use crate::BigInt;
use crate::testing::{constant, overlap, program, random_ball, random_program, series_at};
use alloc::vec::Vec;
use emi_fixed::engine::{Int, Mag, Progress};
use fastrand::Rng;

fn midpoint(ball: &Ball) -> Ball {
    Ball::exact(ball.mantissa().clone(), ball.exponent())
}

/// At most the norm of the difference between a series' block and these coefficients.
fn distance(series: &Series, truth: impl IntoIterator<Item = Ball>) -> Ball {
    truth.into_iter().enumerate().fold(Ball::ZERO, |sum, (n, truth)| {
        let gap = midpoint(&series.coefficient(n)).sub(&truth, 64).size_below();
        sum.add(&gap.into(), 64)
    })
}

#[test]
fn products_are_within_their_bound_of_the_exact_ones() {
    let mut rng = Rng::with_seed(1);
    for round in 0..300 {
        let (len, bits) = (rng.usize(1..40), rng.u64(20..700));
        let algebra = &mut Algebra::new(len, bits, Progress::NONE);
        let mut random = || {
            let (count, decay) = (rng.usize(1..=len), rng.u64(..30));
            let integer = |n: u64| {
                // Runs of ones make the largest digits.
                let limbs = [0; 12].map(|_| if round % 3 == 0 { u64::MAX } else { rng.u64(..) });
                (&Int::from_limbs(&limbs) >> (n * decay + round % 56)).negated_if(rng.bool())
            };
            let integers: Vec<Int> = (0..count as u64).map(integer).collect();
            let balls: Vec<Ball> = integers.iter().cloned().map(Ball::from).collect();
            let exact = &mut Algebra::new(len, 800, Progress::NONE);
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

/// Half of the rounds blur the midpoint and the half width, so that the errors carried from the
/// operands outweigh those of rounding.
#[test]
fn errors_cover_the_distance_to_a_far_more_precise_series() {
    let (mut rng, mut compared) = (Rng::with_seed(2), 0);
    for round in 0..4000 {
        let program = random_program(&mut rng);
        let (len, bits, zeros) = (rng.usize(2..30), rng.u64(40..160), rng.i64(-2..6));
        let exact = [random_ball(&mut rng, 0), random_ball(&mut rng, zeros)];
        let rough = exact.each_ref().map(|ball| {
            let blur = if round % 2 == 0 { Ball::ZERO } else { random_ball(&mut rng, 25) };
            ball.add(&blur, 200).widened(blur.size_above())
        });
        let Some(series) = series_at(&program, rough.each_ref(), len, bits) else { continue };
        let truth = series_at(&program, exact.each_ref(), len, 500).unwrap();
        let miss = distance(&series, (0..len).map(|n| truth.coefficient(n))).size_below();
        assert!(miss <= series.error, "round {round}");
        compared += u32::from(!miss.is_zero() && series.error < series.norm);
    }
    assert!(compared > 1500, "{compared}");
}

/// Each operation here has exact operands, or just one source of error.
#[test]
fn each_operation_counts_what_it_loses() {
    let (algebra, [zero, one]) = (&mut Algebra::new(4, 60, Progress::NONE), [0, 1].map(Ball::from));
    let (third, square) = (constant("1/3"), algebra.polynomial(&[&zero, &zero, &one]));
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

/// No bit of 40 survives a growth of `exp(60)`. The first 150 coefficients hold nearly all of it.
#[test]
fn giving_up_leaves_a_bound_on_the_whole_series() {
    for (text, norm) in [("exp(60*t)", "exp(59.9)"), ("sinh(60*t)", "sinh(59.9)")] {
        let series = series_at(&program(text), [&Ball::ZERO, &1.into()], 150, 40).unwrap();
        assert!(series.norm.is_zero() && series.error >= constant(norm).size_above(), "{text}");
    }
}
