//! Balls and magnitudes against exact rationals.

use super::{Ball, Mag};
use crate::int::Int;
use crate::testing::{exact, limb_patterns, power_of_two};
use crate::{BigRational, ErrorKind, Number};
use alloc::string::ToString;
use fastrand::Rng;
use num_traits::{Signed, Zero};

fn size(mag: Mag) -> BigRational {
    let (mantissa, exponent) = mag.parts();
    BigRational::from_integer(mantissa.into()) * power_of_two(exponent)
}

fn random_mag(rng: &mut Rng) -> Mag {
    Mag::above(rng.u64(..) >> rng.u32(..64), rng.i64(-100..100))
}

/// A ball, and one of its two ends.
fn random_ball(rng: &mut Rng) -> (Ball, BigRational) {
    let len = rng.usize(..[3, 3, 14, 24][rng.clone().usize(..4)]);
    let limbs = limb_patterns(rng, len).swap_remove(rng.usize(..3));
    let mid = (&Int::from_limbs(&limbs) >> rng.u64(..64)).negated_if(rng.bool());
    let exponent = rng.i64(-200..200);
    let radius = if rng.bool() { Mag::ZERO } else { random_mag(rng).shifted(exponent) };
    let ball = Ball::new(mid, exponent, radius);
    let end = exact(&ball.midpoint()) + if rng.bool() { size(radius) } else { -size(radius) };
    (ball, end)
}

fn holds(ball: &Ball, value: &BigRational) -> bool {
    (exact(&ball.midpoint()) - value).abs() <= size(ball.radius)
}

#[test]
fn magnitudes_round_the_stated_way() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..3000 {
        let (a, b) = (random_mag(rng), random_mag(rng));
        let (x, y) = (size(a), size(b));
        assert_eq!(a.cmp(&b), x.cmp(&y));
        assert!(size(a + b) >= &x + &y && size(a * b) >= &x * &y && size(a.pow(5)) >= x.pow(5));
        assert!(size(a + b) <= (&x + &y) * (power_of_two(0) + power_of_two(-29)));
        assert!(size(a.sub_below(b)) <= (&x - &y).max(BigRational::zero()));
        assert!(b.is_zero() || size(a.div_above(b)) >= &x / &y);
        assert!(a.ceiling() == u64::MAX || x.ceil().to_integer() == a.ceiling().into());
    }
}

#[test]
fn results_hold_the_value_at_every_end_of_the_operands() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..3000 {
        let ((a, x), (b, y), bits) = (random_ball(rng), random_ball(rng), rng.u64(..900));
        assert!(holds(&a.add(&b, bits), &(&x + &y)) && holds(&a.sub(&b, bits), &(&x - &y)));
        assert!(holds(&a.mul(&b, bits), &(&x * &y)) && holds(&a.square(bits), &(&x * &x)));
        assert!(holds(&a.pow(3, bits), &x.pow(3)) && holds(&a.truncated(bits), &x));
        assert!(a.contains(&Number::from(&x)));
        assert!(a.compare(&b).is_none_or(|order| order == x.cmp(&y)));
        match a.div(&b, bits) {
            Ok(quotient) => assert!(holds(&quotient, &(&x / &y))),
            Err(_) => assert!(exact(&b.midpoint()).abs() <= size(b.radius.shifted(1))),
        }
        if let Ok(root) = a.sqrt(bits) {
            let (low, high) = root.bounds();
            assert!((low < 0.into() || exact(&low).pow(2) <= x) && x <= exact(&high).pow(2));
        }
    }
}

#[test]
fn exact_operands_lose_only_the_bits_that_are_cut() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..500 {
        let [a, b] = [(); 2].map(|()| Ball::from(random_ball(rng).0.mid.abs() + &Int::one()));
        let bits = rng.u64(8..900);
        let (quotient, root) = (a.div(&b, bits).unwrap(), a.sqrt(bits).unwrap());
        for result in [a.add(&b, bits), a.mul(&b, bits), quotient, root] {
            assert!(result.radius <= result.size_above().shifted(3 - bits as i64));
        }
        assert!(a.square(4000).sqrt(4000).unwrap().is_exact());
    }
}

/// A radius past the limit on exponents stays there, however small the other operand is.
#[test]
fn an_infinite_radius_stays_infinite() {
    let (all, tiny) = (Ball::from(1).widened(Mag::INFINITE), Ball::from(3).shifted(-1 << 57));
    let quotient = all.div(&Ball::from(3).shifted(1 << 57), 64).unwrap();
    for result in [all.add(&tiny, 64), all.mul(&tiny, 64), tiny.mul(&all, 64), quotient] {
        assert_eq!(result.radius, Mag::INFINITE);
    }
    assert!(all.mul(&Ball::ZERO, 64).is_exact());
}

#[test]
fn undefined_and_undecided_operations_are_told_apart() {
    let unsure = Ball::around_zero(Mag::power_of_two(-9));
    assert_eq!(Ball::from(1).div(&Ball::ZERO, 9).unwrap_err().kind(), ErrorKind::Domain);
    assert_eq!(Ball::from(1).div(&unsure, 9).unwrap_err().kind(), ErrorKind::Undecided);
    assert_eq!(Ball::from(-1).sqrt(9).unwrap_err().kind(), ErrorKind::Domain);
    assert_eq!(unsure.sqrt(9).unwrap_err().kind(), ErrorKind::Undecided);
    assert_eq!(Ball::from(2).sqrt(u64::MAX).unwrap_err().kind(), ErrorKind::Limit);
    assert!(Ball::from(3).pow(u64::MAX, 64).radius().is_infinite());
}

#[test]
fn what_is_printed_still_holds_the_ball() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..300 {
        let (ball, end) = random_ball(rng);
        let text = ball.to_string();
        let (mid, radius) = text.split_once(" +/- ").unwrap();
        let [mid, radius] = [mid, radius].map(|part| exact(&part.parse().unwrap()));
        assert!((mid - end).abs() <= radius, "{text}");
    }
}

/// Midpoints that fill the limbs asked for take the floating-point kernels.
#[test]
fn operands_of_the_working_length_are_held_too() {
    let rng = &mut Rng::with_seed(5);
    for round in 0..6000 {
        let len = 1 + round % 9;
        let mut ball = || {
            let limbs = limb_patterns(rng, len).swap_remove(rng.usize(..3));
            let mid = &Int::from_limbs(&limbs) >> [0, rng.u64(..64)][rng.usize(..2)];
            let exponent = rng.i64(0..[2, 70, 700][round / 9 % 3]);
            let radius = Mag::above(
                rng.u64(..) << 32 >> rng.u32(..64) & rng.u64(..2).wrapping_neg(),
                exponent,
            );
            let ball = Ball::new(mid.negated_if(rng.bool()), exponent, radius);
            let end =
                exact(&ball.midpoint()) + if rng.bool() { size(radius) } else { -size(radius) };
            (ball, end)
        };
        let ((a, x), (b, y), bits) = (ball(), ball(), 64 * len as u64 - 9);
        assert!(holds(&a.add(&b, bits), &(&x + &y)) && holds(&a.sub(&b, bits), &(&x - &y)));
        assert!(holds(&a.mul(&b, bits), &(&x * &y)) && holds(&a.square(bits), &(&x * &x)));
    }
}

/// The first 31 bits of this midpoint are as far below it as they can be, and their product with this
/// radius gains nothing from being rounded up.
#[test]
fn a_midpoints_later_bits_count_in_the_radius_of_a_product() {
    let a = Ball::from((1u64 << 63) + (1 << 33) - 1);
    let b = Ball::from(1u64 << 63).widened(Mag::above((1 << 31) - 1, 20));
    let end = exact(&a.midpoint()) * (exact(&b.midpoint()) + size(b.radius));
    assert!(holds(&a.mul(&b, 64), &end) && holds(&b.mul(&a, 64), &end));
}
