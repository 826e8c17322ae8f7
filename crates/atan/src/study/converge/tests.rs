use super::*;
use crate::{BigRational, ErrorKind, Monitor, Series, paper, series};
use alloc::{format, vec::Vec};
use emi_fixed::engine::Context;

fn last(x: &str, options: Options) -> Row {
    *errors(x, options).unwrap().rows().last().unwrap()
}

fn true_value(x: &str, bits: u64) -> Ball {
    Number::from(&atan(x, Precision::Bits(bits)).unwrap()).to_ball(bits)
}

/// Checks a row against a partial sum from elsewhere, less the true value.
fn assert_agrees(row: &Row, sum: &Ball, limit: &Ball, case: &str) {
    let (expected, found) = (sum.sub(limit, 64), row.error().to_ball(64));
    let miss = found.sub(&expected, 64).size_above();
    assert!(miss.shifted(27) <= expected.size_below(), "{case}: {found} is not {expected}");
    assert!(row.log10_bound().is_none_or(|bound| bound >= row.log10_error()), "{case}");
    let float = sum.midpoint().to_f64();
    assert!((row.partial_sum() - float).abs() <= 1e-14 * float.abs(), "{case}");
}

#[test]
fn the_errors_of_figure_3() {
    let known = [
        ("1/2", "-14.363 -20.179 -25.410 -29.048 -31.039"),
        ("1", "-8.416 -14.351 -17.466 -20.192 -22.920"),
        ("5", "-1.836 -3.371 -6.060 -7.162 -8.416"),
        ("20", "-1.858 -0.860 -1.293 -1.836 -1.997"),
    ];
    for (x, expected) in known {
        let error = |m| format!("{:.3}", last(x, Options::new(10).subintervals(m)).log10_error());
        assert_eq!((1..=5).map(error).collect::<Vec<_>>().join(" "), expected);
    }
}

#[test]
fn every_series_agrees_with_its_own_partial_sums() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..150 {
        let scale = [1, 1, 30, 100_000][random.usize(..4)];
        let (p, q) = (random.i64(1..40), random.i64(1..40) * scale);
        let (p, q) = if random.bool() { (p, q) } else { (q, p) };
        let x = format!("{}/{q}", if random.bool() { p } else { -p });
        let (terms, m, bits) = (random.u64(1..25), random.u64(1..6), 2000);
        let limit = true_value(&x, bits);
        let exact = |sum: Result<BigRational, Error>| Number::from(sum.unwrap()).to_ball(bits);
        for &kind in RawSeries::ALL {
            let table = errors(&x, Options::new(terms).series(kind).subintervals(m)).unwrap();
            let n = random.u64(1..=terms);
            let summed = |series| series::partial_sum(series, &x, m, n, bits).unwrap();
            let sum = match kind {
                RawSeries::Emi => summed(Series::Emi),
                RawSeries::Maclaurin => summed(Series::Maclaurin),
                RawSeries::Euler => summed(Series::Euler),
                RawSeries::Lampret => exact(paper::lampret_sum(&x, n)),
                RawSeries::Binomial => exact(paper::binomial_sum(&x, n)),
                RawSeries::Adegoke => exact(paper::adegoke_sum(&x, n)),
            };
            let case = format!("{kind} at {x}, M = {m}, {n} of {terms} terms");
            assert_agrees(&table.rows()[n as usize - 1], &sum, &limit, &case);
        }
    }
}

#[test]
fn ten_thousand_terms_stay_accurate() {
    let table = errors(1, Options::new(10_000).subintervals(2)).unwrap();
    let limit = true_value("1", 42_000);
    for n in [1, 4096, 4097, 9999, 10_000] {
        let sum = series::partial_sum(Series::Emi, 1, 2, n, 42_000).unwrap();
        assert_agrees(&table.rows()[n as usize - 1], &sum, &limit, "x = 1");
    }
    assert!((table.digits_per_term() - libm::log10(17.0)).abs() < 1e-9);
}

#[test]
fn the_precision_rises_where_subintervals_cancel() {
    let table = errors(3, Options::new(60).subintervals(200)).unwrap();
    assert!(table.working_bits() > 144);
    let sum = series::partial_sum(Series::Emi, 3, 200, 60, 1500).unwrap();
    assert_agrees(&table.rows()[59], &sum, &true_value("3", 1500), "x = 3");
}

#[test]
fn the_estimate_of_the_cancellation_needs_no_second_pass() {
    for (x, m, terms) in [("1", 300, 200), ("3", 200, 300), ("1/2", 40, 400), ("20", 500, 60)] {
        let table = errors(x, Options::new(terms).subintervals(m)).unwrap();
        let lost = table.rows().iter().map(|row| row.log10_bound().unwrap() - row.log10_error());
        let lost = lost.fold(0.0, f64::max) * core::f64::consts::LOG2_10;
        let spare = table.working_bits() as f64 - lost;
        assert!(lost > 50.0 && (32.0..100.0).contains(&spare), "{x}: {lost}, {spare}");
    }
}

/// Arguments that differ by 10^-60 cancel by more than any estimate knows.
#[test]
fn the_precision_rises_where_arctangents_cancel() {
    let near = format!("0.5{:0>59}", 1);
    let (x, options) = (near.parse::<Number>().unwrap(), Options::new(80));
    let parts =
        |bits| Ok(vec![(1.into(), x.to_ball(bits)), ((-1).into(), Ball::from(1).shifted(-1))]);
    let limit = |bits| Ok(true_value(&near, bits + 900).sub(&true_value("1/2", bits + 900), bits));
    let table =
        tabulate::tabulate(&Arctangents::new(&parts, &limit, &options).unwrap(), &options).unwrap();
    let [a, b] = [&near, "1/2"].map(|x| series::partial_sum(Series::Emi, x, 1, 80, 900).unwrap());
    assert_agrees(&table.rows()[79], &a.sub(&b, 900), &limit(900).unwrap(), "a difference");
}

#[test]
fn the_gains_add_up_to_the_fall_of_the_error() {
    let table = errors("1/5", Options::new(30).series(Series::Euler)).unwrap();
    let gained: f64 = table.rows().iter().filter_map(Row::digits_gained).sum();
    let fall = libm::log10(libm::atan(0.2)) - table.rows()[29].log10_error();
    assert!((gained - fall).abs() < 1e-7);
}

#[test]
fn zero_is_exact_and_extreme_arguments_are_not_expanded() {
    for &kind in RawSeries::ALL {
        let options = Options::new(4).series(kind).subintervals(3);
        let zero = last("-0", options);
        assert_eq!((zero.log10_error(), zero.digits_gained()), (f64::NEG_INFINITY, None));
        assert_eq!((zero.log10_bound(), zero.partial_sum()), (Some(f64::NEG_INFINITY), 0.0));

        assert!(last("1e-999999999", options).log10_error() < -4e9, "{kind}");
        assert!(last("-1e-999999999", options).log10_error() < -9e8, "{kind}");
        let expected = if kind == RawSeries::Maclaurin { 6_999_999_992.155 } else { 0.196 };
        assert!((last("1e999999999", options).log10_error() - expected).abs() < 1e-3, "{kind}");
    }
}

#[test]
fn bad_requests_are_refused() {
    let kind = |x: &str, options| errors(x, options).unwrap_err().kind();
    assert_eq!(kind("inf", Options::new(1)), ErrorKind::Domain);
    assert_eq!(kind("1", Options::new(0)), ErrorKind::Limit);
    assert_eq!(kind("1", Options::new(u64::MAX)), ErrorKind::Limit);
    assert_eq!(kind("1", Options::new(1).subintervals(0)), ErrorKind::Limit);
    assert_eq!(kind("1", Options::new(MAX_TERMS).subintervals(101)), ErrorKind::Limit);
    assert_eq!(kind("1", Options::new(10_000).subintervals(10_000)), ErrorKind::Limit);
    assert_eq!(kind("1", Options::new(1000).memory_limit(1000)), ErrorKind::Memory);
    let monitor = Monitor::new();
    errors(1, Options::new(5000).subintervals(3).monitor(&monitor)).unwrap();
    assert!(monitor.fraction() > 0.999);
    monitor.cancel();
    assert_eq!(kind("1", Options::new(MAX_TERMS).monitor(&monitor)), ErrorKind::Cancelled);
}

#[test]
fn raw_sums_give_the_rounded_arctangent_in_about_the_modelled_terms() {
    let precision = Precision::Digits(300);
    let variants = [(Series::Emi, 1), (Series::Emi, 5), (Series::Euler, 1), (Series::Maclaurin, 1)];
    for x in ["0", "-0", "1/239", "-0.75", "7", "2.5e-400", "0.123456789012345678901234567"] {
        let number: Number = x.parse().unwrap();
        let raw = internal::RawArgument::new(&number).unwrap();
        for (series, m) in variants {
            let summation = emi_series::Summation::new(series, m).unwrap();
            let Some(cost) = raw.cost(summation, precision) else {
                assert_eq!((x, series), ("7", Series::Maclaurin));
                continue;
            };
            let explained = |context: Context| raw.atan(summation, precision, context);
            let (sum, explanation) = Context::NONE.explained(explained).unwrap();
            assert_eq!(sum, atan(x, precision).unwrap(), "{series} at {x}");
            if m == 1 && number.abs().to_f64() > 0.0 {
                let terms = explanation.steps()[0].terms() as f64;
                assert!((terms * cost.gain / 1000.0 - 1.0).abs() < 0.15, "{series} at {x}");
            }
            assert!(cost.longest <= cost.work && cost.work <= cost.longest * m as f64);
        }
    }
}
