//! Text that may mean something else: what is refused, what gets a remark, and the tips.

use emi_expr::Precision::Digits;
use emi_expr::{ErrorKind, Expr, Function, Parameters, eval};

fn parameters() -> Parameters {
    let mut parameters = Parameters::new();
    for (name, value) in [("d", 3), ("e5", 7), ("rate", 2)] {
        parameters.define(name, value).unwrap();
    }
    parameters
}

fn refusal(text: &str) -> String {
    let error = eval(text, Digits(5)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Syntax, "{text}: {error}");
    error.to_string()
}

#[test]
fn what_nobody_means_is_refused_with_a_spelling_that_works() {
    for (text, spelling, value) in [
        ("log[2](8)", "log(8, 2)", "3.0000"),
        ("1 + np.log[10] [1000]", "log(1000, 10)", "3.0000"),
        ("log[2]8", "log(8, 2)", "3.0000"),
        ("sqrt[3](8)", "cbrt(8)", "2.0000"),
        ("sqrt[4]{81}", "81^(1/4)", "3.0000"),
        ("√[5]32", "32^(1/5)", "2.0000"),
        ("6.67430(15)e-11", "6.67430e-11", "6.6743e-11"),
        ("6.02214(12)E23", "6.02214E23", "6.0221e23"),
        ("1234(5) e+2", "1234e+2", "1.2340e5"),
        ("0.(3)", "1/3", "0.33333"),
        ("2*1.(27)", "(1+3/11)", "1.2727"),
        ("0.[09]", "1/11", "0.090909"),
        ("log(1,024)", "1024", "1024.0"),
        ("log(1,05)", "1.05", "1.0500"),
        ("max(2, 10,000)", "10000", "10000"),
        ("hypot(3,000.5, 4)", "3000.5", "3000.5"),
        ("sqrt(1,234)", "1234", "1234.0"),
        ("1,000*2", "1000", "1000.0"),
    ] {
        assert!(refusal(text).contains(spelling), "{text}: {}", refusal(text));
        assert_eq!(eval(spelling, Digits(5)).unwrap().to_string(), value);
    }
}

#[test]
fn what_could_be_meant_stays_with_a_remark() {
    for (text, value, remark) in [
        ("e(2)", "5.4366", "write exp(2)"),
        ("1 + E[1+1]", "6.4366", "write exp(...)"),
        ("137.035999177(21)", "2877.8", "137.035999177*21"),
        ("6.674(15)*10^-11", "1.0011e-9", "6.674*15"),
        ("0.1(6)", "0.60000", "no repeating digits"),
        ("log(2)(8)", "5.5452", "log(8, 2)"),
        ("Log[2](8)", "5.5452", "log(8, 2)"),
        ("Sqrt[4](81)", "162.00", "81^(1/4)"),
        ("sqrt[4]pi", "6.2832", "pi^(1/4)"),
        ("log(1,234)", "0", "1234"),
        ("max(1,500, 2)", "500.00", "1500"),
        ("1.5 E-3", "1.0774", "1.5*E - 3; for a power of ten write 1.5E-3"),
        ("(1+2)e+3", "11.155", "*1e+3"),
        ("2d+1", "20.000", "2*10^1; for a product write 2*d+1"),
        ("2e5", "2.0000e5", "2*e5"),
        ("sin(30⁰)", "0.84147", "30°"),
    ] {
        let expr = parameters().parse(text).unwrap();
        assert_eq!(expr.round(Digits(5)).unwrap().to_string(), value, "{text}");
        assert!(
            matches!(&expr.remarks()[..], [one] if one.contains(remark)),
            "{:?}",
            expr.remarks()
        );
    }
}

#[test]
fn plain_text_has_no_remark() {
    let texts = "2(3); 100(25); 1.5(1+x); 2.(x); 2 e - 3; 2 e5; e*(2); 2e+1; 1.5E-3; 1.5D+1; 2d1; 0x1d+1; \
        log(8,2); log(x)(1+x); sqrt(2)(3); Sqrt[1+x](2); log[2]*8; max(1,500); min(100,200,300); \
        atan2(1,0); pow(2,0.5); 10⁰; d(2)";
    for text in texts.split("; ") {
        assert_eq!(parameters().parse(text).unwrap().remarks(), [""; 0], "{text}");
    }
}

#[test]
fn remarks_follow_their_text_and_are_few() {
    let read = |text: &str| text.parse::<Expr>().unwrap();
    assert_eq!((read("e(2) + e(2)").sin() * read("log(2)(8)")).remarks().len(), 2);
    assert!(read("2d+1").remarks().is_empty());
    assert_eq!(read("2d+1").bind("d", 3).unwrap().remarks().len(), 1);
    assert_eq!(read("d^2 + 2d+1").remarks().len(), 1);
    assert_eq!(read("a").bind("a", "e(2)").unwrap().remarks().len(), 1);

    let mut parameters = parameters();
    parameters.define("a", "2d-1").unwrap();
    assert_eq!(
        (parameters.remarks().len(), parameters.parse("a").unwrap().remarks().len()),
        (1, 0)
    );
    let many: String = (0..1000).map(|k| format!("+e({k})")).collect();
    assert_eq!(read(&many).remarks().len(), 16);
}

#[test]
fn a_variable_that_looks_like_a_slip_has_a_remark() {
    let remarks = |text| parameters().parse(text).unwrap().check_integrand().unwrap().remarks;
    for (name, meant) in [
        ("sinx", "sin(x)"),
        ("lnt", "ln(t)"),
        ("coshu", "cosh(u)"),
        ("sintheta", "sin(theta)"),
        ("sqrt2", "sqrt(2)"),
        ("xsin2x", "x*sin(2*x)"),
        ("sinxcosx", "sin(x)*cos(x)"),
        ("x2", "x^2"),
        ("e2x", "exp(2*x) or e*2*x"),
        ("pie", "pi"),
        ("𝜋", "pi"),
        ("pix", "pi*x"),
        ("kx", "k*x"),
        ("ratey", "rate*y"),
    ] {
        assert_eq!(
            remarks(name),
            [format!("\"{name}\" is read as the variable; did you mean {meant}?")]
        );
    }
    for name in
        "x u i X theta phi xi eta x0 x1 x_2 time text radius signal second xmax θ".split(' ')
    {
        assert_eq!(remarks(name), [""; 0], "{name}");
    }
}

#[test]
fn a_tip_is_right_or_absent() {
    for (text, tip) in [
        ("sqtr(2)", "sqrt"),
        ("sni(2)", "sin"),
        ("exxp(2)", "exp"),
        ("flor(2)", "floor"),
        ("atam(2)", "atan"),
        ("cosine(2)", "cos"),
        ("log₂(8)", "log2"),
        ("log_3(9)", "log(x, 3)"),
        ("xsin(x)", "x*sin(...)"),
        ("texp(t)", "t*exp(...)"),
        ("1 + sqrt2", "sqrt(2)"),
    ] {
        assert!(refusal(text).contains(&format!("did you mean {tip}?")), "{}", refusal(text));
    }
    let others = "hyp2f1 sinc sind asec acoth cis isqrt ysin sinpi";
    for name in others.split(' ') {
        for text in [format!("{name}(1,2)"), format!("2*{name}")] {
            let is_formula =
                !text.ends_with(')') && ["sinc", "sind", "acoth", "sinpi"].contains(&name);
            assert!(is_formula || !refusal(&text).contains("mean"), "{}", refusal(&text));
        }
        assert!(name.parse::<Function>().is_err_and(|error| !error.to_string().contains("mean")));
    }
    assert!(!refusal("2 dx").contains("mean"));
    for text in ["1,000*2", "sqrt(1,000)", "1,234,567", "sin(1, 2)", "sin(pi,2)", "(1, 2)"] {
        assert!(!refusal(text).contains('.'), "{}", refusal(text));
    }
}
