//! Seeded properties of the five functions.

use crate::Precision::{Bits, Digits, Places};
use crate::testing::{random_integer, reference, scaled};
use crate::*;
use alloc::{format, string::String, string::ToString, vec::Vec};
use core::cmp::Ordering::{Equal, Greater, Less};
use core::ops::ControlFlow;
use fastrand::Rng;

/// Text of any kind and size, below 1 in size if `small`.
fn argument(rng: &mut Rng, small: bool) -> String {
    let sign = ["", "-"][rng.usize(..2)];
    let bits = [8, 64, 700][rng.usize(..3)];
    let [p, q] = [rng.u64(1..bits), bits].map(|bits| random_integer(rng, bits));
    let exponent = rng.i32(-60..=if small { 0 } else { 60 });
    match rng.u8(..4) {
        0 if !small => format!("{sign}{q}/{p}"),
        0 | 1 => format!("{sign}{p}/{q}"),
        2 => format!("{sign}0.{p}e{exponent}"),
        _ => format!("{sign}0.{}{p}", "9".repeat(rng.usize(..80))),
    }
}

fn angle(rng: &mut Rng) -> Angle {
    match rng.u8(..5) {
        0 => Angle::atan(argument(rng, false)),
        1 => Angle::atan2(argument(rng, false), argument(rng, false)),
        2 => Angle::acot(argument(rng, false)),
        3 => Angle::asin(argument(rng, true)),
        _ => Angle::acos(argument(rng, true)),
    }
    .unwrap()
}

fn options(rng: &mut Rng) -> Options<'static> {
    let count = rng.u64(1..[20, 200, 1200][rng.clone().usize(..3)]);
    let precision = [Bits, Digits, Places][rng.usize(..3)](count);
    Options::new(precision).rounding(Rounding::ALL[rng.usize(..5)]).unit(Unit::ALL[rng.usize(..3)])
}

#[test]
fn arctangents_match_the_reference() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..400 {
        let [y, x] = [rng.u64(1..900), rng.u64(1..900)].map(|bits| random_integer(rng, bits));
        let (bits, rounding) = (rng.u64(1..1500), Rounding::ALL[rng.usize(..5)]);
        let places = bits + 4000;
        let expected = scaled(reference(&y, &x, places), places).round(Bits(bits), rounding);
        let rounded = atan2(&y, &x, Options::new(Bits(bits)).rounding(rounding));
        assert_eq!(rounded.unwrap(), expected.unwrap(), "{y}/{x}");
    }
}

#[test]
fn a_result_is_the_rounding_of_a_much_longer_one() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..1000 {
        let (angle, options) = (angle(rng), options(rng));
        let longer = Options::new(Bits(3 * options.precision.bits() + 2500)).unit(options.unit);
        let rounded = angle.round(options).unwrap();
        let ball = angle.enclose(longer).unwrap();
        if rounded.direction() != Equal {
            assert_eq!(ball.round(options.precision, options.rounding), Ok(rounded), "{angle:?}");
        }
        assert!(angle.enclose(options).unwrap().contains(&ball.midpoint()), "{angle:?}");
    }
}

#[test]
fn the_modes_are_in_order_and_tell_their_direction() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..500 {
        let (angle, options) = (angle(rng), options(rng));
        let [floor, nearest, ceil] = [Rounding::Floor, Rounding::Nearest, Rounding::Ceil]
            .map(|rounding| angle.round(options.rounding(rounding)).unwrap());
        assert!(nearest == floor || nearest == ceil, "{angle:?}");
        if floor != ceil {
            assert!(Number::from(&floor) < Number::from(&ceil));
            assert_eq!((floor.direction(), ceil.direction()), (Less, Greater));
        }
    }
}

#[test]
fn no_series_changes_a_digit() {
    let rng = &mut Rng::with_seed(4);
    for _ in 0..300 {
        let (angle, options) = (angle(rng), options(rng));
        let (series, m) = (Series::ALL[rng.usize(1..4)], rng.u64(1..6));
        let (rounded, account) = angle.explain(options.series(series).subintervals(m)).unwrap();
        assert_eq!(rounded, angle.round(options).unwrap(), "{angle:?}");
        for step in account.steps().iter().filter(|step| step.series().is_some()) {
            let m = if series == Series::Emi { m } else { 1 };
            assert_eq!((step.series(), step.subintervals()), (Some(series), m), "{angle:?}");
        }
    }
}

#[test]
fn identities() {
    let rng = &mut Rng::with_seed(5);
    for _ in 0..200 {
        let bits = rng.u64(20..2000);
        let degrees = |angle: Result<Angle, Error>| {
            angle.unwrap().enclose(Options::new(Bits(bits)).unit(Unit::Degrees)).unwrap()
        };
        let (sine, tangent) = (argument(rng, true), argument(rng, false));
        let right = degrees(Angle::asin(&sine)).add(&degrees(Angle::acos(&sine)), bits);
        assert!(right.contains(&90.into()), "{sine}");
        let right = degrees(Angle::atan(&tangent)).add(&degrees(Angle::acot(&tangent)), bits);
        assert!(right.contains(&if tangent.starts_with('-') { -90 } else { 90 }.into()));

        // A Pythagorean triple gives one angle a rational sine, cosine and tangent.
        let [m, n] = [rng.u64(200..300), rng.u64(1..200)].map(|bits| random_integer(rng, bits));
        let (rise, run, radius) = (&m * &n * 2, &m * &m - &n * &n, &m * &m + &n * &n);
        let expected = atan2(&rise, &run, Bits(bits));
        assert_eq!(asin(BigRational::new_raw(rise, radius.clone()), Bits(bits)), expected);
        assert_eq!(acos(BigRational::new_raw(run, radius), Bits(bits)), expected);
    }
}

#[test]
fn neighbours_keep_their_order() {
    let rng = &mut Rng::with_seed(6);
    for _ in 0..300 {
        let bits = rng.u64(3..700);
        let x = random_integer(rng, bits);
        let [low, high] = [&x - 1, x].map(|x| scaled(x, bits));
        let options = Options::new(Bits(bits)).rounding(Rounding::ALL[rng.usize(..5)]);
        let value = |result: Result<Rounded, Error>| Number::from(result.unwrap());
        assert!(value(atan(&low, options)) <= value(atan(&high, options)));
        assert!(value(asin(&low, options)) <= value(asin(&high, options)));
        assert!(value(acos(&low, options)) >= value(acos(&high, options)));
    }
}

/// The tangent of `angle·2^-places`, which is below 1, times `2^places`, within 2^16.
fn tangent(angle: &BigInt, places: u64) -> BigInt {
    let mut parts = [BigInt::ZERO, BigInt::ZERO];
    let mut term = BigInt::from(1) << places;
    for n in 0..places as usize {
        parts[n % 2] += &term * (1 - (n as i32 & 2));
        term = ((term * angle) >> places) / (n + 1);
    }
    (&parts[1] << places) / &parts[0]
}

#[test]
fn arguments_beside_the_tangent_of_a_boundary() {
    let rng = &mut Rng::with_seed(7);
    for bits in [5, 24, 53, 113, 300, 600].repeat(5) {
        // A boundary is halfway between two results, or is one.
        let (halves, places) = (random_integer(rng, bits + 1), 3 * bits + 200);
        let rounding = if halves.bit(0) { Rounding::Nearest } else { Rounding::Floor };
        let middle = tangent(&(&halves << (places - bits - 1)), places);
        for side in [-1, 1] {
            let angle = Angle::atan(scaled(&middle + side * (1 << 20), places)).unwrap();
            let (rounded, account) =
                angle.explain(Options::new(Bits(bits)).rounding(rounding)).unwrap();
            assert_eq!(Number::from(rounded), scaled((&halves + side) / 2, bits));
            assert!(account.attempts() > 1);
        }
    }
}

#[test]
fn a_batch_keeps_its_order() {
    let rng = &mut Rng::with_seed(8);
    let angles: Vec<_> = (0..300).map(|_| angle(rng)).collect();
    let singly: Vec<_> = angles.iter().map(|angle| angle.round(Digits(300))).collect();
    assert_eq!(Angle::round_all(&angles, Digits(300)), singly);
}

#[test]
fn long_work_reports_progress_and_stops() {
    let x = scaled(random_integer(&mut Rng::with_seed(9), 300_000), 300_000);
    let watcher = Monitor::new();
    asin(&x, Options::new(Bits(300_000)).monitor(&watcher)).unwrap();
    assert!(watcher.fraction() > 0.99, "{watcher:?}");
    let stop = |done| if done > 0.1 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    let stopper = Monitor::with_callback(stop);
    let stopped = atan(&x, Options::new(Bits(300_000)).monitor(&stopper));
    assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
    assert!(stopper.fraction() < 0.9);
}

#[test]
fn errors_have_their_kinds() {
    let kind = |result: Result<Rounded, Error>| result.unwrap_err().kind();
    assert_eq!(kind(atan("0,5", Digits(5))), ErrorKind::Syntax);
    assert_eq!(kind(acos("inf", Digits(5))), ErrorKind::Domain);
    assert_eq!(kind(atan(1, Digits(0))), ErrorKind::Limit);
    assert_eq!(kind(atan(1, Digits(u64::MAX))), ErrorKind::Limit);
    assert_eq!(kind(atan(1, Options::new(Digits(5)).subintervals(0))), ErrorKind::Limit);
    let capped = Options::new(Digits(1_000_000)).memory_limit(1 << 20);
    assert_eq!(kind(atan(1, capped)), ErrorKind::Memory);
}

#[test]
fn zeros_and_infinities_behave_as_in_c99() {
    let values = [0.0, -0.0, 1.0, -1.0, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];
    for (y, x) in values.into_iter().flat_map(|y| values.map(|x| (y, x))) {
        let ours = atan2(y, x, Bits(53)).unwrap().to_f64();
        assert_eq!(ours.to_string(), libm::atan2(y, x).to_string(), "{y} {x}");
    }
}

#[test]
fn an_exact_angle_keeps_to_the_memory_limit() {
    let options = Options::new(Precision::Digits(10_000_000)).unit(Unit::Degrees);
    assert_eq!(atan(1, options.memory_limit(1 << 20)).unwrap_err().kind(), ErrorKind::Memory);
}
