//! Each operation against exact rationals, at the ends of its operands' errors.

use super::fives::MOST;
use super::*;
use crate::int::Int;
use crate::testing::{big, limb_patterns};
use crate::{BigInt, BigRational, Number, Precision, Rounding};
use fastrand::Rng;

/// Runs a generic test at fixed lengths with and without kernels, and at both ends of the others.
macro_rules! at_each_length {
    ($test:ident) => {
        let rng = &mut Rng::with_seed(1);
        $test(Length::<2>::FULL, rng);
        $test(Length::<4>::FULL, rng);
        $test(Length::<7>::FULL, rng);
        $test(Length::<12>::FULL, rng);
        [13, 18].into_iter().for_each(|limbs| $test(Length::<18>::new(limbs), rng));
        [2, 19, 74].into_iter().for_each(|limbs| $test(Length::<74>::new(limbs), rng));
    };
}

fn random<const N: usize>(on: Length<N>, rng: &mut Rng) -> Short<N> {
    let len = if rng.bool() { on.limbs() } else { rng.usize(1..=on.limbs()) };
    let mut mantissa = on.leading(&limb_patterns(rng, len)[rng.usize(..3)]);
    mantissa[on.limbs() - 1] |= 1 << 63;
    let (reach, error) = ([2, 2, 200][rng.usize(..3)], [0, 0, 3, 40][rng.usize(..4)]);
    Short { mantissa, exponent: rng.i64(-reach..reach), error, negative: rng.bool() }
}

/// The lower and the upper end, as integers times `2^grid`.
fn ends<const N: usize>(on: Length<N>, x: &Short<N>, grid: i64) -> [BigInt; 2] {
    let mid = big(&x.mantissa[..on.limbs()]) * if x.negative { -1 } else { 1 };
    [-1, 1].map(|side| (&mid + (BigInt::from(side) << x.error)) << (x.exponent - on.bits() - grid))
}

fn arithmetic<const N: usize>(on: Length<N>, rng: &mut Rng) {
    let grid = -2 * on.bits() - 500;
    for _ in 0..6000 / on.limbs() {
        let (a, b) = (random(on, rng), random(on, rng));
        let size = a.negated_if(a.negative);
        let root = on.sqrt(&size);
        for (x, y) in ends(on, &a, grid).iter().flat_map(|x| ends(on, &b, grid).map(|y| (x, y))) {
            // Checks that the result holds `above/below·2^grid`.
            let check = |name: &str, result: Short<N>, above: BigInt, below: &BigInt| {
                assert!(on.top(&result.mantissa) >> 63 == 1);
                if !result.is_void() {
                    let [low, high] = ends(on, &result, grid).map(|end| end * below - &above);
                    assert!(low.sign() != high.sign(), "{name} of {a:?} and {b:?}");
                }
            };
            let (one, scale) = (BigInt::from(1), BigInt::from(1) << -grid);
            check("sum", on.add(&a, &b), x + &y, &one);
            check("difference", on.sub(&a, &b), x - &y, &one);
            check("product", on.mul(&a, &b), x * &y, &scale);
            check("square", on.square(&a), x * x, &scale);
            check("quotient", on.div(&a, &b), x * &scale, &y);
            let [low, high] = ends(on, &root, grid).map(|end| end.pow(2));
            assert!((low..high).contains(&(BigInt::from(x.magnitude().clone()) * scale)), "{a:?}");
        }
    }
}

#[test]
fn results_hold_the_values_at_the_ends_of_their_operands() {
    at_each_length!(arithmetic);
}

fn voids<const N: usize>(on: Length<N>, rng: &mut Rng) {
    let x = random(on, rng);
    let void = on.sub(&x, &x);
    let results = [on.add(&x, &void), on.mul(&x, &void), on.div(&x, &void), on.square(&void)];
    assert!(void.is_void() && results.iter().all(Short::is_void) && on.to_ball(&void).is_none());
    assert!(on.decide(&void, Precision::Bits(1), Rounding::Zero).is_err());
}

#[test]
fn a_number_that_has_lost_its_bits_spoils_all_that_it_touches() {
    at_each_length!(voids);
}

fn random_number(rng: &mut Rng, limbs: usize) -> Number {
    let int = |rng: &mut Rng, most: usize| {
        let len = rng.usize(1..=most);
        Int::from_limbs(&limb_patterns(rng, len)[rng.usize(..3)]) + &Int::one()
    };
    let denominator = if rng.bool() { Int::one() } else { int(rng, 3) };
    let reach = [1, 30, 170, 3000][rng.usize(..4)];
    let fives = rng.i64(1 - reach..reach);
    let (numerator, twos) = (int(rng, limbs + 1), rng.i64(-99..99));
    let twos = twos - numerator.bits() as i64 - if rng.bool() { fives * 7 / 3 } else { 0 };
    Number::new(numerator.negated_if(rng.bool()), denominator, twos, fives)
}

fn conversions<const N: usize>(on: Length<N>, rng: &mut Rng) {
    let (cases, mut decided) = (8000 / on.limbs(), 0);
    for _ in 0..cases {
        let x = random_number(rng, on.limbs());
        let short = on.read(&x);
        assert!(on.to_ball(&short).unwrap().contains(&x) && short.error < 24, "{x}");
        let (bits, rounding) = (rng.u64(4..on.bits() as u64), Rounding::ALL[rng.usize(..5)]);
        let (digits, places) = (Precision::Digits(bits * 3 / 10), Precision::Places(bits * 3 / 10));
        for precision in [Precision::Bits(bits), Precision::HexPlaces(bits / 4), digits, places] {
            if let Ok(result) = on.decide(&short, precision, rounding) {
                assert_eq!(Ok(result.rounded(on, precision)), x.round(precision, rounding), "{x}");
                decided += 1;
            }
        }
    }
    assert!(decided > cases);
}

#[test]
fn numbers_go_in_and_out_as_the_exact_rounding_has_them() {
    at_each_length!(conversions);
}

#[test]
fn every_tabled_power_of_five_is_within_its_bound() {
    let on = Length::<{ fives::TABLE_LIMBS }>::FULL;
    for k in -(MOST as i32)..=MOST as i32 {
        let truth = BigRational::from_integer(5.into()).pow(k).into();
        assert!(on.to_ball(&on.tabled_five(k.into()).unwrap()).unwrap().contains(&truth), "{k}");
    }
}
