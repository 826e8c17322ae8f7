//! Reading, printing, comparing and converting exact numbers.

use crate::testing::exact;
use crate::{BigInt, BigRational, ErrorKind, Number};
use alloc::{format, string::ToString};
use fastrand::Rng;

fn number(text: &str) -> Number {
    text.parse().unwrap()
}

#[test]
fn typed_forms() {
    let cases: [(&str, i64, i64); 19] = [
        ("1/239", 1, 239),
        ("-0.5", -1, 2),
        (".5", 1, 2),
        ("5.", 5, 1),
        ("+1", 1, 1),
        ("1E+5", 100_000, 1),
        ("1e-3", 1, 1000),
        ("1.5D-3", 3, 2000),
        ("1_000.000_1", 10_000_001, 10_000),
        ("0x1.8p-3", 3, 16),
        ("0XFF", 255, 1),
        ("\u{2212}0.25", -1, 4),
        (" \"0.25\" ", 1, 4),
        ("'7'", 7, 1),
        ("0.1 / -0.3", -1, 3),
        ("007", 7, 1),
        ("１/２３９", 1, 239),
        ("－０．５", -1, 2),
        ("\u{3000}1２ｅ－１", 6, 5),
    ];
    for (text, p, q) in cases {
        assert_eq!(exact(&number(text)), BigRational::new(p.into(), q.into()), "{text}");
    }
    assert!(number("-0").is_zero() && number("-0").is_sign_negative());
    assert!(number("-Infinity") == f64::NEG_INFINITY.into() && number("NaN").is_nan());
}

#[test]
fn refusals_name_the_cause_and_the_column() {
    let cases = [
        ("0,5", "comma", Some(2)),
        ("０，５", "comma", Some(2)),
        ("１２x", "'x'", Some(3)),
        ("1e4e2", "second exponent", Some(4)),
        ("1.2.3", "second decimal point", Some(4)),
        ("1 000", "space", Some(2)),
        ("1__0", "'_'", Some(2)),
        ("0x", "hexadecimal digit", Some(3)),
        ("--1", "a digit", Some(2)),
        ("1/2/3", "'/'", Some(4)),
        ("1/0", "denominator is zero", None),
        (" ", "empty", None),
        ("1e1000000001", "exponent", None),
    ];
    for (text, cause, column) in cases {
        let error = text.parse::<Number>().unwrap_err();
        assert!(error.to_string().contains(cause) && error.column() == column, "{text}: {error}");
    }
}

#[test]
fn printed_numbers_read_back_and_order_follows_value() {
    let rng = &mut Rng::with_seed(1);
    let mut random = || {
        let (p, q, e) = (rng.i32(-99..99), rng.u8(1..9), rng.i32(-3..3) * [1, 700][rng.usize(..2)]);
        number(&if rng.bool() { format!("{p}e{e}/{q}") } else { format!("{p}/0x{q}p{e}") })
    };
    for _ in 0..1000 {
        let (a, b) = (random(), random());
        assert_eq!(exact(&number(&a.to_string())), exact(&a));
        assert_eq!(a.partial_cmp(&b), Some(exact(&a).cmp(&exact(&b))), "{a} {b}");
    }
    assert!(number("1e-999999999") < number("0x1p-999999999"));
    assert!(number("10e999999998") == number("1e999999999"));
}

#[test]
fn order_holds_past_the_range_of_a_ball() {
    let power = |factor: u128, twos, fives| Number::new(factor.into(), 1.into(), twos, fives);
    for far in [1 << 57, 1 << 58, (1 << 60) + 31] {
        let rising = [
            power(1, -far, -far),
            power(3, -far, 0),
            number("1e-20"),
            power(1, far, 0),
            power(1, far, far),
        ];
        for (i, a) in rising.iter().enumerate() {
            for (j, b) in rising.iter().enumerate() {
                assert_eq!(a.partial_cmp(b), Some(i.cmp(&j)), "{far}: {i} and {j}");
                assert_eq!((-a.clone()).partial_cmp(&-b.clone()), Some(j.cmp(&i)));
            }
        }
    }
    // The first 120 bits of 5^(2^59), from mpmath.
    let (leading, twos) = (0xdc_aacd_908b_b4e7_4cab_8f81_c48d_ed50, 1_338_500_416_373_223_656);
    assert!(power(leading, twos, 0) < power(1, 0, 1 << 59));
    assert!(power(leading + 1, twos, 0) > power(1, 0, 1 << 59));
    assert!(power(leading, 0, -1 << 59) < power(1, -twos, 0));
    assert!(power(leading + 1, 0, -1 << 59) > power(1, -twos, 0));

    let digits = power(1, -1 << 60, 0).round(crate::Precision::Digits(3), crate::Rounding::Ceil);
    assert_eq!(digits.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn floats_convert_exactly_and_round_once() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..2000 {
        let float = f64::from_bits(rng.u64(..) >> [0, 12, 60][rng.usize(..3)]);
        assert!(float.is_nan() || Number::from(float).to_f64().to_bits() == float.to_bits());
        let text = format!("{}e{}", rng.u128(..) >> rng.u32(..128), rng.i32(-370..320));
        assert_eq!(number(&text).to_f64(), text.parse::<f64>().unwrap(), "{text}");
    }
    assert_eq!(number("0x1p-1075").to_f64(), 0.0);
    assert_eq!(number("0x1.0000000000000001p-1075").to_f64(), f64::from_bits(1));
}

#[test]
fn only_integers_become_integers() {
    assert_eq!(BigInt::try_from(&number("-1.5e3/3")), Ok((-500).into()));
    assert_eq!(BigInt::try_from(&number("1e-999999999")).unwrap_err().kind(), ErrorKind::Domain);
    assert_eq!(BigRational::try_from(&number("inf")).unwrap_err().kind(), ErrorKind::Domain);
}

#[cfg(feature = "serde")]
#[test]
fn serde_uses_strings() {
    let rounded = number("1/3").round(crate::Precision::HexPlaces(2), crate::Rounding::Zero);
    assert_eq!(serde_json::to_string(&rounded.unwrap()).unwrap(), "\"0x0.55\"");
    let text = serde_json::to_string(&number("-1/3")).unwrap();
    assert_eq!(serde_json::from_str::<Number>(&text).unwrap(), number("-2/6"));
    assert!(serde_json::from_str::<Number>("0.1").is_err());
}

#[cfg(all(feature = "bigdecimal", feature = "rust_decimal"))]
#[test]
fn decimal_crates_convert_both_ways() {
    use crate::{Precision::Places, Rounding::Nearest};
    use {bigdecimal::BigDecimal, rust_decimal::Decimal};
    assert_eq!(Number::from("-1.25e-7".parse::<BigDecimal>().unwrap()), number("-1.25e-7"));
    assert_eq!(Number::from(Decimal::new(-125, 9)), number("-1.25e-7"));
    let rounded = |places| number("-2/3").round(Places(places), Nearest).unwrap();
    assert_eq!(BigDecimal::try_from(rounded(3)).unwrap().to_string(), "-0.667");
    assert_eq!(Decimal::try_from(rounded(3)), Ok(Decimal::new(-667, 3)));
    assert_eq!(Decimal::try_from(rounded(29)).unwrap_err().kind(), ErrorKind::Limit);
}

#[cfg(feature = "rust_decimal")]
#[test]
fn a_decimal_drops_only_the_zeros_that_do_not_fit() {
    use crate::Precision::{Bits, Digits, HexPlaces, Places};
    for (text, precision, expected) in [
        ("45", Places(28), Some("45.000000000000000000000000000")),
        ("-45", Places(2), Some("-45.00")),
        ("0.5", Bits(53), Some("0.5000000000000000000000000000")),
        ("0.5", HexPlaces(1), Some("0.5000")),
        ("0", Places(1000), Some("0.0000000000000000000000000000")),
        ("1e-28", Digits(500), Some("0.0000000000000000000000000001")),
        ("4e20", Digits(1), Some("400000000000000000000")),
        ("79228162514264337593543950335", Bits(200), Some("79228162514264337593543950335")),
        ("79228162514264337593543950336", Bits(200), None),
        ("1e-29", Digits(1), None),
        ("0.1", Bits(53), None),
        ("100/3", Places(28), None),
        ("1e-999999999", Bits(53), None),
        ("1e999999999", Bits(53), None),
        ("1e-999999999", Digits(5), None),
    ] {
        let rounded = number(text).round(precision, crate::Rounding::Nearest).unwrap();
        let decimal = rust_decimal::Decimal::try_from(rounded).map(|value| value.to_string());
        assert_eq!(
            decimal.as_deref().map_err(|e| e.kind()),
            expected.ok_or(ErrorKind::Limit),
            "{text}"
        );
    }
}

#[cfg(feature = "bigdecimal")]
#[test]
fn a_big_decimal_past_the_range_is_an_error() {
    use crate::Argument;
    let scaled = |digits: i32, scale| bigdecimal::BigDecimal::new(digits.into(), scale);
    for scale in [(1 << 50) + 1, i64::MAX, i64::MIN] {
        assert_eq!(scaled(7, scale).to_number().unwrap_err().kind(), ErrorKind::Limit);
        assert!(scaled(0, scale).to_number().unwrap().is_zero());
    }
    assert!(*scaled(7, 1 << 50).to_number().unwrap() > number("0"));
}

#[test]
fn a_fraction_over_zero_is_no_argument() {
    let fraction = crate::BigRational::new_raw(1.into(), 0.into());
    assert_eq!(crate::Argument::to_number(&fraction).unwrap_err().kind(), ErrorKind::Domain);
}
