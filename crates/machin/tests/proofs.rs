//! Verdicts, and π from the formulas that earn one.

use emi_machin::{BigInt, BigRational, ErrorKind, Formula, Monitor, Options, PiFormula};
use emi_machin::{Precision::Places, ProofOptions, Series, TwoTerm, Verdict};
use emi_machin::{catalogue, explain_pi, pi};
use fastrand::Rng;
use num_traits::{One, ToPrimitive};
use std::ops::ControlFlow;

fn prove(text: &str) -> Verdict {
    text.parse::<Formula>().unwrap().prove().unwrap()
}

fn miss(text: &str) -> String {
    let verdict = prove(text);
    assert_eq!(verdict.to_string(), "false");
    verdict.miss().unwrap().to_string()
}

#[test]
fn every_entry_of_the_catalogue_is_a_quarter_of_pi() {
    let published =
        "5.41783 4.50522 3.27920 1.88727 1.85113 1.78921 1.78661 1.77990 1.58604 1.51244 1.26579";
    let measures = catalogue().iter().map(|entry| {
        assert_eq!(prove(entry.name()).to_string(), "pi/4", "{}", entry.name());
        format!("{:.5}", entry.formula().lehmer_measure())
    });
    assert_eq!(measures.collect::<Vec<_>>().join(" "), published);
}

#[test]
fn measures_are_right_next_to_one_and_far_from_it() {
    let measure = |text: &str| text.parse::<Formula>().unwrap().lehmer_measure();
    assert_eq!([measure("[1]"), measure("[5] + [1/2]")], [f64::INFINITY; 2]);
    assert_eq!(measure("atan(0)"), 0.0);
    assert!((measure("[1e1000]") / 1e-3 - 1.0).abs() < 1e-12);
    assert!((measure("[1.00000000000000000001]") / 1e20 - std::f64::consts::LN_10).abs() < 1e-12);
}

#[test]
fn names_the_multiple() {
    for (text, multiple) in [
        ("4[1]", "pi"),
        ("atan(1) + atan(2) + atan(3)", "pi"),
        ("atan(2) + atan(3)", "3*pi/4"),
        ("-atan(2) - atan(3)", "-3*pi/4"),
        ("32[5] - 8[239]", "2*pi"),
        ("4/3[5] - 1/3[239]", "pi/12"),
        ("1/2[1] + 1/3[2] + 1/3[3]", "5*pi/24"),
        ("1[2] - 1[3] - 1[7]", "0"),
        ("0 = 1[5] - 1[5]", "0"),
        ("0[7] + atan(0)", "0"),
        ("atan(1e-3000) + atan(1e3000)", "pi/2"),
        ("pi/2 = acot(0)", "pi/2"),
        ("4e30[5] - 1e30[239]", "250000000000000000000000000000*pi"),
        ("4e-30[5] - 1e-30[239]", "pi/4000000000000000000000000000000"),
    ] {
        assert_eq!(prove(text).to_string(), multiple, "{text}");
    }
}

#[test]
fn measures_the_miss() {
    // atan(1/239) - atan(1/238) is -atan(1/56883).
    assert_eq!(miss("4[5] - 1[238]"), "-0.0000175799");
    assert_eq!(miss("1[2]"), "-0.321751");
    assert_eq!(miss("1[3]"), "0.321751");
    assert_eq!(miss("1/10[2]"), "-0.0321751");
    assert_eq!(miss("pi/2 = 1[2]"), "-1.10715");
    assert_eq!(miss("pi/4 = 16[5] - 4[239]"), "2.35619");
    assert_eq!(prove("pi/4 = 4[1]").multiple(), Some(BigRational::one()));
    assert_eq!(miss("1e-800[2] + 1[1]"), "-3.21751e-801");
    assert_eq!(miss("atan(1.000015e-900)"), "1.00002e-900");
    assert_eq!(miss("atan(1e900)"), "-1e-900");
    // Either side of tan(π/8), where the nearest multiple changes.
    assert_eq!(miss("atan(0.41421356237309504880168872420969807856967)"), "0.392699");
    assert_eq!(miss("atan(0.41421356237309504880168872420969807856968)"), "-0.392699");
}

#[test]
fn no_miss_is_too_small_for_any_method() {
    let prime = BigInt::from(u64::MAX - 58);
    for (text, expected, method) in [
        ("4[5] - 1[239] - 3[1e800]".into(), "-3e-800", "multiplying"),
        ("4e9[5] - 1e9[239] + 1[1e800]".into(), "1e-800", "modulo"),
        ("4e9[5] - 1e9[239] + 1[1e9000]".into(), "1e-9000", "modulo"),
        // The last term vanishes modulo the prime of the quick test.
        (format!("4e9[5] - 1e9[239] + atan({prime}e-819)"), "1.84467e-800", "basis"),
    ] {
        assert_eq!(miss(&text), expected);
        assert!(prove(&text).explanation().contains(method), "{text}");
    }
}

type Terms = Vec<(BigRational, BigRational)>;

/// A formula and its multiple of π. It starts as a sum of copies of `atan 1`, and terms are then
/// split by `atan x = atan y + atan((x - y)/(1 + xy))`, which holds for positive x and y.
fn generated(rng: &mut Rng) -> (Terms, BigRational) {
    let ratio = |top: i64, bottom: i64| BigRational::new(top.into(), bottom.into());
    let (mut terms, mut multiple) = (Terms::new(), ratio(0, 1));
    for _ in 0..rng.usize(1..4) {
        let coefficient = ratio(rng.i64(..) >> rng.u32(..62) | 1, rng.i64(1..7));
        multiple += &coefficient / ratio(4, 1);
        terms.push((coefficient, ratio(1, 1)));
    }
    for _ in 0..rng.usize(1..9) {
        let (c, x) = terms.swap_remove(rng.usize(..terms.len()));
        let (c, x) = if x < ratio(0, 1) { (-c, -x) } else { (c, x) };
        let y = ratio(rng.i64(1..20), rng.i64(1..60));
        terms.extend([(c.clone(), (&x - &y) / (ratio(1, 1) + &x * &y)), (c, y)]);
    }
    (terms, multiple)
}

#[test]
fn generated_formulas_are_true_until_one_number_changes() {
    let mut rng = Rng::with_seed(5);
    let verdict = |terms: &Terms| Formula::from_terms(terms.clone()).unwrap().prove().unwrap();
    for _ in 0..600 {
        let (mut terms, multiple) = generated(&mut rng);
        assert_eq!(verdict(&terms).multiple(), Some(multiple), "{terms:?}");

        let i = rng.usize(..terms.len());
        let (c, x) = (terms[i].0.to_f64().unwrap(), terms[i].1.to_f64().unwrap());
        if x != 0.0 && x.abs() != 1.0 {
            let mut changed = terms.clone();
            changed[i].0 += BigRational::one();
            assert!(!verdict(&changed).is_true(), "{changed:?}");
        }
        let exponent = rng.i32(50..250);
        terms[i].1 += BigRational::from_integer(10.into()).pow(-exponent);
        let slope = verdict(&terms).miss().unwrap().to_f64() * 10f64.powi(exponent);
        assert!((slope * (1.0 + x * x) / c - 1.0).abs() < 1e-5, "{terms:?}");
    }
}

#[test]
fn proves_a_thousand_terms_and_long_arguments_with_large_coefficients() {
    // atan(1/n) - atan(1/(n + 1)) = atan(1/(n² + n + 1))
    let links: Vec<_> = (1..1000).map(|n| format!("4e20[{}]", n * n + n + 1)).collect();
    let chain = format!("1e20 pi = {} + 4e20[1000]", links.join(" + "));
    assert!(prove(&chain).is_true());

    let scaled = prove(&format!("1e9 ({})", TwoTerm::new(14).formula().unwrap()));
    assert_eq!(scaled.to_string(), "250000000*pi");
    assert!(scaled.explanation().contains("basis"));
}

#[test]
fn a_proof_reports_progress_and_keeps_to_its_budget() {
    let long = TwoTerm::new(15).formula().unwrap();
    let others = ["hwang", "4e9[5] - 1e9[239]", "4e9[5] - 1e9[239] + 1[1e800]", "pi = [1]"];
    for formula in others.map(|text| text.parse().unwrap()).iter().chain([&long]) {
        let monitor = Monitor::new();
        formula.prove_with(&monitor).unwrap();
        assert!(monitor.fraction() > 0.99, "{formula:.40}");
        let stop = Monitor::with_callback(|_| ControlFlow::Break(()));
        assert_eq!(formula.prove_with(&stop).unwrap_err().kind(), ErrorKind::Cancelled);
    }
    let tight = ProofOptions::new().memory_limit(300_000);
    assert_eq!(long.prove_with(tight).unwrap_err().kind(), ErrorKind::Memory);
}

fn assert_gives_pi(formula: &PiFormula, places: u64) {
    let expected = pi(Options::new(Places(places)).formula(PiFormula::CHUDNOVSKY)).unwrap();
    for (series, m) in
        [(Series::Emi, 1), (Series::Emi, 3), (Series::Maclaurin, 1), (Series::Euler, 1)]
    {
        let options = Options::new(Places(places)).formula(formula.clone());
        let (digits, explanation) = explain_pi(options.series(series).subintervals(m)).unwrap();
        assert_eq!(digits, expected, "{formula}, {series}");
        // The digits come from the formula: no ready value of π goes in.
        assert!(!explanation.to_string().contains("Chudnovsky"), "{formula}: {explanation}");
        assert_eq!(explanation.attempts(), 1, "{formula}");
    }
}

#[test]
fn pi_comes_from_arguments_of_any_size() {
    for text in [
        "1[1]",
        "-1/7[1]",
        "acot(0)",
        "atan(2) + atan(3)",
        "atan(1e100) + atan(1e-100)",
        "atan(1e5000) + atan(1e-5000)",
        "atan(1000000) + atan(1/1000000)",
        "atan(999/1000) + atan(1/1999)",
        "atan(1.000000000000000000000000000001) - 1[2000000000000000000000000000001]",
        "atan(3^200/2^317) + atan(2^317/3^200)",
        "1e40[2] - 1e40[3] - 1e40[7] + 1e-40[1]",
    ] {
        for places in [0, 30, 1200] {
            assert_gives_pi(&text.parse().unwrap(), places);
        }
    }
    let mut rng = Rng::with_seed(6);
    for _ in 0..30 {
        let formula = Formula::from_terms(generated(&mut rng).0).unwrap();
        assert_gives_pi(&formula.try_into().unwrap(), 200);
    }
}

#[test]
fn pi_comes_from_two_term_formulas() {
    for k in (1..=9).chain([27, 40, 64, 65, 1000]) {
        for places in [0, 50, 2000] {
            assert_gives_pi(&format!("two-term:{k}").parse().unwrap(), places);
        }
    }
    assert_gives_pi(&TwoTerm::new(12).ceil(true).formula().unwrap().try_into().unwrap(), 700);
}

#[test]
fn pi_never_comes_from_a_false_formula_or_from_zero() {
    for (text, kind, cause) in [
        ("4[5] - 1[239] + 1[1e800]", ErrorKind::Mismatch, "by 1e-800"),
        ("pi/4 = 4[5] - 1[238]", ErrorKind::Mismatch, "misses pi/4 by 0.0000175799"),
        ("pi = 4[5] - 1[239]", ErrorKind::Mismatch, "is pi/4, not pi"),
        ("1[2] - 1[3] - 1[7]", ErrorKind::Domain, "sum is 0"),
    ] {
        let error = text.parse::<PiFormula>().unwrap_err();
        assert_eq!(error.kind(), kind);
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_formula_is_verified_by_one_with_other_terms() {
    for (text, partner) in [
        ("two-term:27", "stormer"),
        ("stormer", "takano"),
        ("176[57] + 28[239] - 48[682] + 96[12943]", "takano"),
    ] {
        let options = Options::new(Places(100)).formula(text.parse().unwrap()).verify(true);
        let explanation = explain_pi(options).unwrap().1.to_string();
        assert!(explanation.contains(&format!("verified: {partner}")), "{explanation}");
    }
}
