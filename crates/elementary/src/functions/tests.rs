use super::*;
use emi_fixed::Precision::{Digits, Places};
use emi_fixed::Rounding::{Away, Ceil, Floor, Nearest, Zero};
use emi_fixed::Unit::{Degrees, Radians, Turns};
use emi_fixed::engine::{Arguments, Context, Definition, Evaluator};
use emi_fixed::{Error, ErrorKind, Number, Precision, Rounded, Rounding, Series, Unit};
use std::string::ToString;
use std::vec::Vec;

fn round_with(
    context: Context,
    definition: &dyn Definition,
    arguments: &str,
    (precision, rounding, unit): (Precision, Rounding, Unit),
) -> Result<Rounded, Error> {
    let numbers: Vec<Number> = arguments.split(' ').map(|x| x.parse().unwrap()).collect();
    let arguments = Arguments { numbers: &Vec::from_iter(&numbers), unit };
    Evaluator { definition, precision, rounding, context }.round(arguments)
}

fn round(
    function: &dyn Definition,
    arguments: &str,
    how: (Precision, Rounding, Unit),
) -> Result<Rounded, Error> {
    round_with(Context::NONE, function, arguments, how)
}

#[test]
fn exact_results_are_known_to_be_exact() {
    let cases: &[(&dyn Definition, &str, Unit, &str)] = &[
        (&Log10, "1000", Radians, "3.000"),
        (&Log10, "1e-999", Radians, "-999.0"),
        (&Log10, "25/2500", Radians, "-2.000"),
        (&Log2, "0.125", Radians, "-3.000"),
        (&Log2, "0x1p-999", Radians, "-999.0"),
        (&Sqrt, "1.44e-999999998", Radians, "1.200e-499999999"),
        (&Sqrt, "18/8", Radians, "1.500"),
        (&Cbrt, "-3.375e999999999", Radians, "-1.500e333333333"),
        (&Pow, "27/8 2/3", Radians, "2.250"),
        (&Pow, "-2 -3", Radians, "-0.1250"),
        (&Pow, "1e10 0.3", Radians, "1000"),
        (&Pow, "10 1e15", Radians, "1.000e1000000000000000"),
        (&Pow, "-1 1e999999999", Radians, "1.000"),
        (&Pow, "-0 -3", Radians, "-inf"),
        (&Hypot, "-3e-999999999 4e-999999999", Radians, "5.000e-999999999"),
        (&Hypot, "nan -inf", Radians, "inf"),
        (&Sin, "-390", Degrees, "-0.5000"),
        (&Sin, "-180", Degrees, "-0"),
        (&Cos, "90", Degrees, "0"),
        (&Cos, "6e999999999", Degrees, "-0.5000"),
        (&Cos, "5/6", Turns, "0.5000"),
        (&Tan, "135", Degrees, "-1.000"),
        (&Tan, "-5/8", Turns, "-1.000"),
        (&Ln, "-0", Radians, "-inf"),
        (&Atanh, "-1", Radians, "-inf"),
        (&Expm1, "-inf", Radians, "-1.000"),
    ];
    for &(function, arguments, unit, expected) in cases {
        for rounding in [Nearest, Floor, Ceil, Zero, Away] {
            let result = round(function, arguments, (Digits(4), rounding, unit)).unwrap();
            assert_eq!(result.to_string(), expected, "{arguments}");
            assert!(result.direction().is_eq(), "{arguments}");
        }
    }
}

#[test]
fn ties_go_to_even_however_long_the_argument() {
    assert_eq!(round(&Pow, "6.25 0.5", (Digits(1), Nearest, Radians)).unwrap().to_string(), "2");
    let root = emi_fixed::BigInt::from(7).pow(900) * 10u32 + 5u32;
    let digits = Digits(root.to_string().len() as u64 - 1);
    let expected = Number::from(&root).round(digits, Nearest).unwrap();
    let (square, cube) = (root.pow(2).to_string(), root.pow(3).to_string());
    let sides = std::format!("{}/5 {}/5", &root * 3u32, &root * 4u32);
    let cases: [(&dyn Definition, _); 4] =
        [(&Sqrt, square), (&Pow, std::format!("{cube} 1/3")), (&Cbrt, cube), (&Hypot, sides)];
    for (function, arguments) in cases {
        assert_eq!(round(function, &arguments, (digits, Nearest, Radians)).unwrap(), expected);
    }
}

#[test]
fn hugging_results_round_to_their_side() {
    let tiny = "1e-999999999";
    let cases: &[(&dyn Definition, &str, [&str; 2])] = &[
        (&Cos, tiny, ["0.999", "1.00"]),
        (&Cosh, tiny, ["1.00", "1.01"]),
        (&Exp, "-1e-999999999", ["0.999", "1.00"]),
        (&Sin, tiny, ["9.99e-1000000000", "1.00e-999999999"]),
        (&Tan, tiny, ["1.00e-999999999", "1.01e-999999999"]),
        (&Sinh, tiny, ["1.00e-999999999", "1.01e-999999999"]),
        (&Tanh, tiny, ["9.99e-1000000000", "1.00e-999999999"]),
        (&Asinh, tiny, ["9.99e-1000000000", "1.00e-999999999"]),
        (&Atanh, tiny, ["1.00e-999999999", "1.01e-999999999"]),
        (&Expm1, "-1e-999999999", ["-1.00e-999999999", "-9.99e-1000000000"]),
        (&Log1p, tiny, ["9.99e-1000000000", "1.00e-999999999"]),
        (&Tanh, "-1e999999999", ["-1.00", "-0.999"]),
        (&Expm1, "-1e999999999", ["-1.00", "-0.999"]),
        (&Hypot, "-2 1e-999999999", ["2.00", "2.01"]),
        (&Pow, "0.5 1e-999999999", ["0.999", "1.00"]),
        (&Pow, "1e999999999 1e-999999999", ["1.00", "1.01"]),
    ];
    for &(function, arguments, expected) in cases {
        let rounded =
            |way| round(function, arguments, (Digits(3), way, Radians)).unwrap().to_string();
        assert_eq!([rounded(Floor), rounded(Ceil)], expected, "{arguments}");
    }
}

#[test]
fn results_past_the_limit_are_refused_unless_places_round_them() {
    let tiny: [(&dyn Definition, _, _); 4] = [
        (&Exp, "-1e999999999", "0.01"),
        (&Exp, "-2.4e15", "0.01"),
        (&Pow, "0.999 1e30", "0.01"),
        (&Pow, "-10 -1000000000000000001", "-0.01"),
    ];
    for (function, arguments, expected) in tiny {
        let error = round(function, arguments, (Digits(1_000_000), Away, Radians)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert_eq!(
            round(function, arguments, (Places(2), Away, Radians)).unwrap().to_string(),
            expected
        );
    }
    let huge: [(&dyn Definition, _); 5] = [
        (&Exp, "2.4e15"),
        (&Sinh, "-1e999999999"),
        (&Expm1, "1e20"),
        (&Pow, "2 1e16"),
        (&Sin, "2e10000000"),
    ];
    for (function, arguments) in huge {
        let error = round(function, arguments, (Digits(1_000_000), Away, Radians)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{arguments}");
    }
}

#[test]
fn arguments_outside_the_domain_are_refused() {
    let cases: [(&dyn Definition, _); 9] = [
        (&Ln, "-1e-999999999"),
        (&Log1p, "-1.00000000000000000000000000000000000001"),
        (&Sqrt, "-inf"),
        (&Pow, "-8 1/3"),
        (&Pow, "-2 1e-999999999"),
        (&Acosh, "0.99999999999999999999999999999999999999"),
        (&Atanh, "inf"),
        (&Cos, "inf"),
        (&Tan, "-450"),
    ];
    for (function, arguments) in cases {
        let error = round(function, arguments, (Digits(5), Nearest, Degrees)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Domain, "{arguments}");
    }
}

#[test]
fn every_series_and_every_m_gives_the_same_logarithm() {
    let long = "0.31830988618379067153776752674502872406891929148091";
    let cases: [(&dyn Definition, &[&str]); 2] = [
        (&Ln, &["2", "1/3", "1e40", "1000001/1000000", "0.999999999999999999999999", long]),
        (&Atanh, &["1/3", "-0.999999", "1e-30", long]),
    ];
    let how = (Digits(150), Nearest, Radians);
    for (function, x) in
        cases.iter().flat_map(|&(function, all)| all.iter().map(move |x| (function, x)))
    {
        for (series, m) in
            [(Series::Emi, 1), (Series::Emi, 7), (Series::Euler, 1), (Series::Maclaurin, 1)]
        {
            let context = Context::NONE.with_series(series).with_subintervals(m);
            let (result, explanation) =
                context.explained(|context| round_with(context, function, x, how)).unwrap();
            assert_eq!(result, round(function, x, how).unwrap(), "{series} at {x}");
            let sums: Vec<_> =
                explanation.steps().iter().filter(|step| step.series().is_some()).collect();
            assert!(!sums.is_empty(), "{series} at {x}");
            assert!(sums.iter().all(|sum| sum.series() == Some(series) && sum.subintervals() == m));
        }
    }
}

#[test]
fn a_short_fraction_is_summed_directly_and_agrees_with_its_ball() {
    let (bits, mut direct) = (9000, 0);
    for definition in [&Exp as &dyn Definition, &Sin, &Cos] {
        for x in ["1", "-1/3", "-15", "22/7", "1e-9", "123456789/987654321"] {
            let x: Number = x.parse().unwrap();
            let enclose = |context: Context| {
                definition.enclose(Arguments { numbers: &[&x], unit: Radians }, bits, context)
            };
            let (value, account) = Context::NONE.explained(enclose).unwrap();
            let ball = x.to_ball(bits + 300);
            let finer = definition.on_balls(&[&ball], bits + 200, Context::NONE).unwrap();
            assert!(
                value.contains(&finer.midpoint()) && value.accuracy() >= bits as i64 - 2,
                "{x}"
            );
            direct += usize::from(account.to_string().contains("binary splitting"));
        }
    }
    // With no tables to keep, a direct sum pays for longer fractions too.
    let most = if cfg!(feature = "std") { 17 } else { 18 };
    assert!((6..=most).contains(&direct), "{direct}");
}
