//! The functions and the constants.

use emi_expr::{Function, eval};
use emi_fixed::Precision::{Bits, Digits};
use emi_fixed::{Number, Rounding};
use emi_float::{Float, Real256};
use num_traits::FloatConst;

macro_rules! each_row {
    ($($variant:ident $name:ident($($argument:ident),+) $summary:literal $fields:tt)+) => {$(
        let mut example = Function::$variant.example().iter();
        $(let $argument = Real256::new(*example.next().unwrap()).unwrap();)+
        let real = Real256::$name($($argument),+);
        let digits = Number::from(real).round(Digits(20), Rounding::Nearest).unwrap();
        assert_eq!(digits.to_string(), Function::$variant.example_value());
        assert_eq!(Float::$name($(&Float::from($argument)),+), Float::from(real));
        let all = [$(&Float::from($argument)),+];
        let [low, high] = [Rounding::Floor, Rounding::Ceil]
            .map(|rounding| Float::apply_rounded(Function::$variant, &all, Bits(256), rounding).unwrap());
        assert!(low.0 == Float::from(real) || high.0 == Float::from(real));
        assert!(low.1 == high.1.reverse() && (low.1.is_eq() || low.0.next_up() == high.0));
    )+};
}

#[test]
fn every_row_of_the_table_is_a_method() {
    emi_expr::for_each_function!(each_row);
}

#[test]
fn outside_a_domain_there_is_nan() {
    let (two, zero) = (Real256::from(2), Real256::ZERO);
    let outside = [two.asin(), (-two).ln(), (-two).pow(0.5), Real256::INFINITY.sin(), two.log(-2)];
    assert!(outside.iter().all(|x| x.is_nan()));
    assert!(zero.ln() == Real256::NEG_INFINITY && zero.log(2) == Real256::NEG_INFINITY);
    assert!((-zero).sin().is_sign_negative() && zero.atan2(-zero) == Real256::pi());
    assert!(Float::apply_rounded(Function::Pow, &[], Bits(9), Rounding::Zero).is_err());
    let apply = |function, x: Real256| {
        Float::apply_rounded(function, &[&x.into()], Bits(9), Rounding::Nearest).unwrap().0
    };
    assert!(
        apply(Function::Asin, two).is_nan() && apply(Function::Exp, Real256::MAX).is_infinite()
    );
}

#[test]
fn the_other_names_round_once() {
    assert_eq!(Float::new(2048, Bits(3)).unwrap().log(2), 12);
    let nine = Real256::from(9);
    assert!(
        nine.log(3) == 2 && nine.exp2() == 512 && Real256::from(180).to_radians() == Real256::pi()
    );
    assert_eq!(nine.to_degrees(), Real256::new(eval("1620/pi", Bits(256)).unwrap()).unwrap());
    assert_eq!(nine.log(5), Real256::new(eval("ln(9)/ln(5)", Bits(256)).unwrap()).unwrap());
}

#[test]
fn the_constants_are_those_of_f64_with_more_bits() {
    macro_rules! each {
        ($($name:ident $text:literal)+) => {$(
            assert_eq!(Real256::$name().to_f64(), std::f64::consts::$name);
            assert_eq!(Real256::$name(), Real256::new(eval($text, Bits(256)).unwrap()).unwrap());
        )+};
    }
    each!(PI "pi" TAU "2pi" FRAC_PI_2 "pi/2" FRAC_PI_3 "pi/3" FRAC_PI_4 "pi/4" FRAC_PI_6 "pi/6");
    each!(FRAC_PI_8 "pi/8" FRAC_1_PI "1/pi" FRAC_2_PI "2/pi" FRAC_2_SQRT_PI "2/sqrt(pi)" E "e");
    each!(SQRT_2 "sqrt(2)" FRAC_1_SQRT_2 "1/sqrt(2)" LN_2 "ln(2)" LN_10 "ln(10)" LOG2_E "log2(e)");
    each!(LOG10_E "log10(e)" LOG10_2 "log10(2)" LOG2_10 "log2(10)");
    assert_eq!(Float::pi(Bits(256)).unwrap(), Float::from(Real256::pi()));
}
