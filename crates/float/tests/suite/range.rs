//! The ends of the range of exponents, and the limits on precision.

use emi_fixed::Precision::{Bits, Digits, F64, Places};
use emi_fixed::{ErrorKind, Rounding};
use emi_float::{Float, Real128};
use std::cmp::Ordering::{Greater, Less};

#[test]
fn past_the_largest_number_comes_infinity() {
    let most = Real128::MAX;
    assert!(most.next_up() == Real128::INFINITY && Real128::INFINITY.next_down() == most);
    assert!(
        (most + most).is_infinite() && (most * -2) == Real128::NEG_INFINITY && most + 1 == most
    );
    assert_eq!(most.exponent(), Some((1 << 30) - 1));
    assert_eq!(
        Float::from(most).mul_rounded(3, Bits(128), Rounding::Zero),
        Ok((most.into(), Less))
    );
    assert!(Real128::new("-1e999999999") == Ok(Real128::NEG_INFINITY));
    assert_eq!(most % 3, 0);
    assert_eq!(Real128::ONE.ldexp(1_000_000_001) % 7, 4);
}

#[test]
fn below_the_least_number_comes_zero() {
    let least = Real128::MIN_POSITIVE;
    assert!(Real128::ZERO.next_up() == least && least.next_down() == 0);
    assert!((-least).next_up().is_sign_negative() && least.next_up() - least == 0);
    assert!(least / 2 == 0 && least * 0.51 == least && least * 0.49 == 0 && least * least == 0);
    // Rounded to its bits this is the tie, but it is above it.
    let (above, least) = (Float::new(0.5, Bits(300)).unwrap().next_up(), Float::from(least));
    let product = |factor: &Float, rounding| least.mul_rounded(factor, Bits(9), rounding).unwrap();
    assert_eq!(product(&above, Rounding::Nearest), (least.clone(), Greater));
    assert_eq!(product(&above.next_down(), Rounding::HalfAway).1, Greater);
    assert_eq!(product(&above.next_down().next_down(), Rounding::HalfAway).1, Less);
    assert_eq!(product(&least, Rounding::Ceil), (least.clone(), Greater));
    let (tiny, direction) = least.mul_rounded(&least, F64, Rounding::Ceil).unwrap();
    assert!(tiny == 5e-324 && direction == Greater);
}

#[test]
fn functions_overflow_and_underflow_with_their_signs() {
    for size in [1e9, 1e17, 1e300] {
        let x = Real128::from(size);
        assert!(x.exp() == Real128::INFINITY && (-x).sinh() == Real128::NEG_INFINITY);
        assert!((-x).exp() == 0 && (-x).exp().is_sign_positive());
    }
    let odd = Real128::from(u128::MAX);
    assert_eq!(Real128::from(-3).pow(odd), Real128::NEG_INFINITY);
    let tiny = Real128::from(-0.3).pow(odd);
    assert!(tiny == 0 && tiny.is_sign_negative());
    assert!(Real128::MAX.powi(i32::MAX).is_infinite() && Real128::MAX.powi(i32::MIN) == 0);
    assert_eq!(Real128::MIN_POSITIVE.sin(), Real128::MIN_POSITIVE);
}

#[test]
fn a_precision_must_count_significant_digits() {
    for precision in [Places(5), Bits(0), Digits(0), Bits(u64::MAX)] {
        assert_eq!(Float::new(1, precision).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_eq!(Float::new("1.2.3", Bits(9)).unwrap_err().kind(), ErrorKind::Syntax);
}
