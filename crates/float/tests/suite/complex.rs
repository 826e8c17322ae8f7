//! `Complex`. `benches/peers` compares it with MPC at length.

use emi_fixed::Precision::Bits;
use emi_float::{Complex, Float};
use num_complex::Complex64;

fn read(text: &str) -> Complex {
    Complex::parse(text, Bits(53)).unwrap()
}

/// The parts of the operands are whole, so a long `Float` has the exact sums of their products.
#[test]
fn products_and_quotients_round_each_part_once() {
    let mut rng = fastrand::Rng::with_seed(1);
    for bits in
        (0..300).map(|round| [5, 53, 64, 200, 1600, 13_000][round % if round < 30 { 6 } else { 4 }])
    {
        let mut part = || {
            let digits: String = (0..bits / 4 + 1).map(|_| rng.digit(16)).collect();
            Float::new(format!("0x1{digits}"), Bits(bits)).unwrap() * [1, -1][rng.usize(..2)]
        };
        let (z, w) = (Complex { re: part(), im: part() }, Complex { re: part(), im: part() });
        let [a, b, c, d] =
            [&z.re, &z.im, &w.re, &w.im].map(|x| Float::new(x, Bits(3 * bits + 40)).unwrap());
        let product = Complex::new(&a * &c - &b * &d, &a * &d + &b * &c, Bits(bits)).unwrap();
        let norm = &c * &c + &d * &d;
        let over = |x: Float| x.div_rounded(&norm, Bits(bits), Default::default()).unwrap().0;
        let quotient = Complex { re: over(&a * &c + &b * &d), im: over(&b * &c - &a * &d) };
        assert!(&z * &w == product && &z / &w == quotient, "{z}, {w}");
    }
}

#[test]
fn functions_are_near_those_of_num_complex() {
    macro_rules! pairs {
        ($($name:ident)+) => { [$((Complex::$name as fn(&Complex) -> Complex, Complex64::$name as fn(Complex64) -> Complex64)),+] };
    }
    for (ours, theirs) in
        pairs!(exp ln sqrt sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh log2 log10)
    {
        for (re, im) in [(0.3, 0.4), (-2.5, 0.1), (0.9, -3.0), (-0.01, -1.1), (4.0, 2.0)] {
            let value = ours(&Complex::new(re, im, Bits(53)).unwrap());
            let miss = Complex64::new(value.re.to_f64(), value.im.to_f64())
                - theirs(Complex64::new(re, im));
            assert!(miss.norm() < 1e-13, "{re} + {im}i: {value}");
        }
    }
}

#[test]
fn zeros_and_infinities_follow_annex_g() {
    for (value, expected) in [
        (read("-4 - 0i").sqrt(), "0.00 - 2.00i"),
        (read("-0 + 2i").atan(), "-1.57 + 0.55i"),
        (read("3 + 0i").sin(), "0.14 - 0.00i"),
        (read("1 + 0i").acos(), "0.00 - 0.00i"),
        (read("-0 + 0i").ln(), "-inf + 3.14i"),
        (read("1 - 0i").atanh(), "inf - 0.00i"),
        (read("-inf + 2i").exp(), "-0.00 + 0.00i"),
        (read("nan + infi").sqrt(), "inf + infi"),
        (read("1e30 + 2i").exp(), "-inf + infi"),
        (read("1 + 1e30i").tan(), "0.00 + 1.00i"),
        (read("inf + nani") * read("1 + i"), "inf + infi"),
        (read("1 + i") / read("0"), "inf + infi"),
        (read("1 + i") / read("-inf"), "-0.00 - 0.00i"),
        (2 * read("inf - 0i") + 1, "inf - 0.00i"),
    ] {
        assert_eq!(format!("{value:.2}"), expected);
    }
}

#[test]
fn text_reads_back() {
    let z = read("(1e-30-2.5e+40j)") / 3;
    assert!(read(&z.to_string()) == z && read("-i") == read("0 - 1*I"));
    assert_eq!(format!("{:>14.1}|{:e}", read("1+2i"), read("10i")), "    1.0 + 2.0i|0e0 + 1e1i");
    assert!(
        ["1 + 2", "1/2i", "1 +- 2i", "ii", "1 + *i"].iter().all(|text| Complex::parse(
            text,
            Bits(9)
        )
        .is_err())
    );
    #[cfg(feature = "serde")]
    assert!(serde_json::from_str::<Complex>(&serde_json::to_string(&z).unwrap()).unwrap() == z);
    #[cfg(feature = "num-complex")]
    assert_eq!(Complex64::from(&read("0.1 - 2i")), Complex64::new(0.1, -2.0));
}
