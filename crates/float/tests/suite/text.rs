//! Printing and reading.

use crate::model;
use emi_fixed::Precision::{Bits, Digits};
use emi_float::{Float, Real128, Real256};
use fastrand::Rng;

#[test]
fn the_plain_form_reads_back() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..2000 {
        let bits = if round % 4 == 0 { rng.u64(1..12) } else { model::bits(rng) };
        let x = model::float(rng, bits, [80, 5000, (1 << 30) - 3000][round % 3]);
        assert_eq!(Float::new(x.to_string(), x.precision()).unwrap(), x);
    }
    for x in
        [Real256::MAX, Real256::MIN_POSITIVE, Real256::NEG_INFINITY, -Real256::ZERO, Real256::NAN]
    {
        assert!(x.to_string().parse::<Real256>().unwrap().total_cmp(&x).is_eq(), "{x}");
    }
}

#[test]
fn so_many_digits_print_as_they_were_read() {
    let rng = &mut Rng::with_seed(2);
    for digits in 2..300 {
        let fraction: String = (2..digits).map(|_| rng.digit(10)).collect();
        let text = format!("{}.{fraction}7e{}", rng.u8(1..10), rng.i32(-400..400));
        assert_eq!(format!("{:e}", Float::new(&text, Digits(digits)).unwrap()), text);
    }
}

#[test]
fn formats_agree_with_those_of_f64() {
    let rng = &mut Rng::with_seed(3);
    let sizes = (0..500).map(|_| (rng.f64() + 0.1) * 10f64.powi(rng.i32(-5..20)));
    for x in sizes.chain([0.0, 0.5, 2.5, 100.0, f64::INFINITY, f64::NAN]).flat_map(|x| [x, -x]) {
        let a = Float::new(x, Bits(53)).unwrap();
        macro_rules! each {
            ($($format:literal)+) => { $(assert_eq!(format!($format, a), format!($format, x));)+ };
        }
        each!("{:.0}" "{:.30}" "{:+012.3}" "{:*<30.2e}" "{:^30.0E}" "{:30.4}");
        // Of two nearest decimals, the standard library takes the upper one.
        assert_eq!(
            (a.to_string().len(), format!("{a:e}").len()),
            (x.to_string().len(), format!("{x:e}").len())
        );
    }
}

#[test]
fn an_exponent_is_printed_only_where_zeros_would_pile_up() {
    for text in ["0.000001", "1e-7", "1000000000000000000000000000000", "1.5e40", "-0"] {
        assert_eq!(text.parse::<Real128>().unwrap().to_string(), text);
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_keeps_the_value_and_the_precision() {
    let pair = (Float::new("0.1", Bits(99)).unwrap(), Real256::from(2).sqrt());
    let text = serde_json::to_string(&pair).unwrap();
    assert!(text.starts_with(r#"[{"bits":99,"value":"0.1"},"1.41421356237309504880168872"#));
    let read: (Float, Real256) = serde_json::from_str(&text).unwrap();
    assert!(read == pair && read.0.precision() == Bits(99));
    assert!(serde_json::from_str::<Float>(r#"{"bits":0,"value":"1"}"#).is_err());
}
