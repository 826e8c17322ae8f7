//! Reading and printing formulas.

use emi_machin::ErrorKind::{Domain, Limit, Syntax};
use emi_machin::{BigRational, Error, Formula, MAX_TERMS, Number};
use fastrand::Rng;

fn read(text: &str) -> Formula {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn refusal(text: &str) -> Error {
    text.parse::<Formula>().expect_err(text)
}

#[test]
fn reads_machins_formula_however_it_is_written() {
    for text in [
        "machin",
        " 'Machin' ",
        "two-term:3",
        "4[5]-[239]",
        "+4 [ 5 ] + -1[239]",
        "4[5] + 1[-239]",
        "4*arctan(1/5) - arctan(1/239)",
        "4 atan(1/5) − atan(1/239)",
        "4atan(0.2) – atan(2/478)",
        "4*arccot(5) - arccot(239)",
        "4·acot 5 - acot 239",
        "4 arctan 1/5 + arctan -1/239",
        "4 ArcTan[1/5] - ArcCot[239]",
        "4 tan^-1(1/5) - cot⁻¹(239)",
        "2^2 × atan(5^-1) - atan(1/239)",
        "2**2*atan(2e-1) - 1.0[2.39E+2]",
        "8/2[10/2] - (3/3)[0xef]",
        "atan(1/5)*4 - 2*atan(1/239)/2",
        "(8[5] - 2[239])/2",
        "-(-4[5] + 1[239])",
        "\u{feff}\"4[5]\u{a0}-\t1[2_39]\"",
        r"$4\arctan\frac{1}{5} - \arctan\left(\frac{1}{239}\right)$",
    ] {
        assert_eq!(read(text).to_string(), "4[5] - 1[239]", "{text}");
    }
    assert_eq!(read("Størmer"), read("stormer"));
}

#[test]
fn prints_claims_and_fractions() {
    for (text, printed) in [
        ("π/4=[1]", "pi/4 = 1[1]"),
        ("[1] = 1/4*PI", "pi/4 = 1[1]"),
        (r"\frac{\pi}{4} = [1]", "pi/4 = 1[1]"),
        ("-6pi/8 = -3[1]", "-3*pi/4 = -3[1]"),
        ("pi = 4(4[5] - [239])", "pi = 16[5] - 4[239]"),
        ("0 = atan(0)", "0 = 1*atan(0)"),
        ("acot(0)", "2[1]"),
        ("-1.5[2.5] + 0[3] + atan(7)", "-3/2[5/2] + 0[3] + 1[1/7]"),
    ] {
        assert_eq!(read(text).to_string(), printed);
        assert_eq!(read(printed), read(text));
    }
}

#[test]
fn shows_its_parts() {
    let formula = read("pi/4 = 5/2[7] + 2 atan(-6/158)");
    let [first, second] = formula.terms() else { panic!("two terms") };
    assert_eq!(formula.claim(), Some(BigRational::new(1.into(), 4.into())));
    assert_eq!(first.coefficient(), BigRational::new(5.into(), 2.into()));
    assert_eq!(second.argument(), "3/79".parse::<Number>().unwrap());
    assert_eq!(second.argument_fraction(), (3.into(), 79.into()));
    assert_eq!(second.to_string(), "-2[79/3]");
    assert_eq!(Formula::from_terms([(1, f64::NAN)]).unwrap_err().kind(), Domain);
    assert_eq!(Formula::from_terms(std::iter::repeat((1, 1))).unwrap_err().kind(), Limit);
    assert_eq!(Formula::from_terms([(1, 1); 0]).unwrap_err().kind(), Syntax);
}

#[test]
fn what_is_printed_reads_back() {
    let mut rng = Rng::with_seed(4);
    let fraction = |rng: &mut Rng| {
        let top = rng.i128(..) >> rng.u32(..128);
        BigRational::new(top.into(), (rng.u128(..) >> rng.u32(..128)).max(1).into())
    };
    for _ in 0..500 {
        let terms = (0..rng.usize(1..8)).map(|_| (fraction(&mut rng), fraction(&mut rng)));
        let formula = Formula::from_terms(terms).unwrap();
        assert_eq!(read(&formula.to_string()), formula);
    }
}

#[test]
fn a_fault_has_its_column_and_its_cause() {
    for (text, kind, column, cause) in [
        ("4[5] - 1[239", Syntax, 13, "expected ']'"),
        ("4[5] − 1[239)", Syntax, 13, "found ')'"),
        ("4[5] -", Syntax, 7, "the formula ends"),
        ("4[5] 1[239]", Syntax, 6, "'+', '-'"),
        ("4[5] [239]", Syntax, 6, "between terms"),
        ("4[5] -- 1[239]", Syntax, 7, "a second sign"),
        ("4[5] + + 1[239]", Syntax, 8, "a second sign"),
        ("4[5] - 239", Syntax, 8, "bare number"),
        ("4[] - 1[239]", Syntax, 3, "found ']'"),
        ("  4 atanh(1/5)", Syntax, 5, "unknown word \"atanh\""),
        ("4[5] ? 1", Syntax, 6, "unexpected '?'"),
        ("12[110,443]", Syntax, 7, "comma"),
        ("12[110 443]", Syntax, 8, "found a number"),
        ("1[1.2.3]", Syntax, 6, "second decimal point"),
        ("atan(atan(1))", Syntax, 6, "found an angle"),
        ("1/[2]", Syntax, 3, "found an angle"),
        ("pi/4 - 1[2]", Syntax, 1, "needs an '='"),
        ("pi/4 =", Syntax, 7, "the formula ends"),
        ("0.785 = 1[1]", Syntax, 1, "multiple of pi"),
        ("pi = 4[1] = pi", Syntax, 11, "found '='"),
        ("4[0]", Domain, 3, "denominator is zero"),
        ("4[5/0]", Domain, 5, "denominator is zero"),
        ("4/0[5]", Domain, 3, "denominator is zero"),
        ("pi/0 = atan(1)", Domain, 4, "denominator is zero"),
        ("atan(0^-1)", Domain, 6, "denominator is zero"),
        ("atan(2^0.5)", Domain, 6, "whole number"),
        ("1[1e999999999]", Limit, 3, "at most 2000000"),
        ("1[1e-1500000] + 1[1e1500000]", Limit, 19, "at most 2000000"),
        ("1[9^99999999999999999999999]", Limit, 3, "at most 2000000"),
        ("1[2] + 1e10000[3]", Limit, 8, "at most 10000 digits"),
    ] {
        let error = refusal(text);
        assert_eq!((error.kind(), error.column()), (kind, Some(column)), "{text}: {error}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn refuses_what_is_empty_unknown_or_too_large() {
    for (text, cause) in [
        (" ".into(), "empty"),
        ("''".into(), "empty"),
        ("machine".into(), "choose from euler"),
        ("two-term".into(), "two-term:K"),
        ("two-term:-1".into(), "two-term:K"),
        ("two-term:0".into(), "from 1 to 10000"),
        ("two-term:99999999999999999999".into(), "from 1 to 10000"),
        ("two-term:27".into(), "at most 22"),
        (vec!["[2]"; MAX_TERMS + 1].join("+"), "at most 1000 terms"),
        ("(".repeat(100_000), "nested"),
        ("atan ".repeat(100_000), "nested"),
        ("9*".repeat(100_000), "at most 10000 numbers"),
        ("3^-20000[2] + 7^-10000[3]".into(), "common denominator"),
    ] {
        assert!(refusal(&text).to_string().contains(cause), "{cause}");
    }
    assert_eq!(read(&vec!["[2]"; MAX_TERMS].join("+")).terms().len(), MAX_TERMS);
    assert_eq!(read(&format!("{}[2]", "9".repeat(10_000))).terms().len(), 1);
}
