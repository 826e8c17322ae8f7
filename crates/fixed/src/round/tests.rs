//! Rounding against exact rationals, and the printed forms.

use super::Precision::{self, Bits, Digits, HexPlaces, Places};
use super::Rounding;
use crate::testing::exact;
use crate::{Ball, BigInt, BigRational, ErrorKind, Number};
use alloc::{format, string::ToString};
use fastrand::Rng;
use num_integer::Integer;
use num_traits::Signed;

/// The definition of rounding, for a value other than zero.
fn by_definition(x: &BigRational, precision: Precision, rounding: Rounding) -> BigRational {
    let base = BigRational::from_integer(if precision.is_decimal() { 10 } else { 2 }.into());
    let leading = || (-400..).find(|&power| base.pow(power) > x.abs()).unwrap();
    let unit = base.pow(match precision {
        Places(count) => -(count as i32),
        HexPlaces(count) => -4 * count as i32,
        Digits(count) | Bits(count) => leading() - count as i32,
        _ => unreachable!("the formats have tests of their own"),
    });
    let units = x / &unit;
    let (floor, ceil) = (units.floor(), units.ceil());
    let up = match rounding {
        Rounding::Floor => false,
        Rounding::Ceil => true,
        Rounding::Zero => x.is_negative(),
        Rounding::Away => x.is_positive(),
        Rounding::Nearest | Rounding::HalfAway => match (&units - &floor).cmp(&(&ceil - &units)) {
            order if order.is_eq() && rounding == Rounding::HalfAway => x.is_positive(),
            order if order.is_eq() => floor.to_integer().is_odd(),
            order => order.is_gt(),
        },
    };
    unit * if up { ceil } else { floor }
}

/// Denominators of twos and fives make ties and exact results common, and numerators next
/// to powers make carries.
#[test]
fn every_mode_and_precision_follows_the_definition() {
    let rng = &mut Rng::with_seed(1);
    let power = |base: u32, exponent: u32| BigInt::from(base).pow(exponent);
    for _ in 0..2500 {
        let numerator = match rng.u8(..3) {
            0 => power([2, 10][rng.usize(..2)], rng.u32(3..50)) + rng.i32(-5..5),
            _ => BigInt::from(rng.u128(..) >> rng.u32(..128) | 1),
        };
        let denominator =
            power(2, rng.u32(..40)) * power(5, rng.u32(..20)) * [1, -1, 3, -7][rng.usize(..4)];
        let x = BigRational::new(numerator, denominator);
        let precision = [Digits, Places, Bits, HexPlaces][rng.usize(..4)](rng.u64(1..60));
        let rounding = Rounding::ALL[rng.usize(..6)];
        let rounded = Number::from(&x).round(precision, rounding).unwrap();
        let expected = by_definition(&x, precision, rounding);
        assert_eq!(exact(&(&rounded).into()), expected, "{x} {precision:?} {rounding}");
        assert_eq!(rounded.direction(), expected.cmp(&x));
        assert_eq!(exact(&format!("{rounded:#}").parse().unwrap()), expected);
    }
}

#[test]
fn printed_forms() {
    let cases = [
        ("1", Digits(4), "1.000"),
        ("0.000001", Digits(2), "0.0000010"),
        ("0.00000099", Digits(2), "9.9e-7"),
        ("45", Digits(1), "4e1"),
        ("45", Digits(2), "45"),
        ("9.996", Digits(3), "10.0"),
        ("-0", Digits(3), "-0"),
        ("-1e-9", Places(3), "-0.000"),
        ("2.5", Places(0), "2"),
        ("0.1", Bits(53), "0x1.999999999999ap-4"),
        ("-6", Bits(1), "-0x1p+3"),
        ("255/16", HexPlaces(2), "f.f0"),
        ("1e-999999999", Digits(2), "1.0e-999999999"),
        ("-inf", Places(2), "-inf"),
        ("nan", Bits(2), "nan"),
    ];
    for (text, precision, printed) in cases {
        let rounded = text.parse::<Number>().unwrap().round(precision, Rounding::Nearest);
        assert_eq!(rounded.unwrap().to_string(), printed);
    }
}

#[test]
fn a_ball_across_a_boundary_is_not_rounded() {
    let one = Ball::from(1).div(&3.into(), 99).unwrap().mul(&3.into(), 99);
    assert_eq!(one.round(Digits(5), Rounding::Floor).unwrap_err().kind(), ErrorKind::Undecided);
}

#[test]
fn a_directed_rounding_is_decided_at_once_halfway_between_two_results() {
    use super::{Goal, Outcome};
    let mut attempts = 0;
    let halfway = |bits| {
        attempts += 1;
        Ball::with_radius("4.95", Number::dyadic(1.into(), -(bits as i64)), bits)
    };
    let outcome = Goal::new(Digits(2), Rounding::Ceil).drive_within(60_000, &|| None, halfway);
    let Ok(Outcome::Decided(rounded)) = outcome else { panic!("{outcome:?}") };
    assert!(rounded.to_string() == "5.0" && rounded.direction().is_gt() && attempts == 1);
}
