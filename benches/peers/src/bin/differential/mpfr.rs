//! Each function and its inverse, by MPFR.

use emi::{Function, Unit};
use gmp_mpfr_sys::mpfr::{self, rnd_t};
use rug::{Float, ops::Pow};

/// Gives this thread MPFR's widest range of exponents, which holds emi's.
pub fn widen_range() {
    // SAFETY: the range only grows, so every number stays within it.
    unsafe {
        mpfr::set_emin(mpfr::get_emin_min());
        mpfr::set_emax(mpfr::get_emax_max());
    }
}

/// The binary exponent in full, or 0 for a zero, an infinity or NaN.
pub fn top(x: &Float) -> i64 {
    // SAFETY: the number is live and regular.
    if x.is_normal() { unsafe { mpfr::get_exp(x.as_raw()) } } else { 0 }
}

/// `x·2^shift`.
pub fn shifted(mut x: Float, shift: i64) -> Float {
    let raw = x.as_raw_mut();
    // SAFETY: the number is live, and MPFR allows a result to be an operand.
    unsafe { mpfr::mul_2si(raw, raw, shift, rnd_t::RNDN) };
    x
}

pub fn circle(unit: Unit) -> Option<u64> {
    match unit {
        Unit::Degrees => Some(360),
        Unit::Turns => Some(1),
        _ => None,
    }
}

/// The value rounded down, and whether that is exact.
pub fn floor(function: Function, [x, y]: [&Float; 2], unit: Unit, bits: u32) -> (Float, bool) {
    use Function::*;
    if function == Acot {
        let sign = Float::with_val(2, 1).copysign(x);
        return floor(Atan2, [&sign, &x.as_abs()], unit, bits);
    }
    // MPFR 4.2.0 does not end on some powers of ten.
    if function == Log10 && x.is_integer() && (1..1 << 24).contains(&top(x)) {
        let power = (top(x) as f64 * std::f64::consts::LOG10_2) as u32;
        if *x == rug::Integer::from(rug::Integer::u_pow_u(10, power)) {
            let (value, order) = Float::with_val_round(bits, power, rug::float::Round::Down);
            return (value, order.is_eq());
        }
    }
    let mut value = Float::new(bits);
    let (out, x, y, mode) = (value.as_raw_mut(), x.as_raw(), y.as_raw(), rnd_t::RNDD);
    // SAFETY: every pointer is to a live number.
    let error = unsafe {
        match (function, circle(unit)) {
            (Atan, Some(circle)) => mpfr::atanu(out, x, circle, mode),
            (Atan2, Some(circle)) => mpfr::atan2u(out, x, y, circle, mode),
            (Asin, Some(circle)) => mpfr::asinu(out, x, circle, mode),
            (Acos, Some(circle)) => mpfr::acosu(out, x, circle, mode),
            (Sin, Some(circle)) => mpfr::sinu(out, x, circle, mode),
            (Cos, Some(circle)) => mpfr::cosu(out, x, circle, mode),
            (Tan, Some(circle)) => mpfr::tanu(out, x, circle, mode),
            (Atan, _) => mpfr::atan(out, x, mode),
            (Atan2, _) => mpfr::atan2(out, x, y, mode),
            (Asin, _) => mpfr::asin(out, x, mode),
            (Acos, _) => mpfr::acos(out, x, mode),
            (Exp, _) => mpfr::exp(out, x, mode),
            (Expm1, _) => mpfr::expm1(out, x, mode),
            (Ln, _) => mpfr::log(out, x, mode),
            (Log1p, _) => mpfr::log1p(out, x, mode),
            (Log2, _) => mpfr::log2(out, x, mode),
            (Log10, _) => mpfr::log10(out, x, mode),
            (Sqrt, _) => mpfr::sqrt(out, x, mode),
            (Cbrt, _) => mpfr::cbrt(out, x, mode),
            (Pow, _) => mpfr::pow(out, x, y, mode),
            (Hypot, _) => mpfr::hypot(out, x, y, mode),
            (Sin, _) => mpfr::sin(out, x, mode),
            (Cos, _) => mpfr::cos(out, x, mode),
            (Tan, _) => mpfr::tan(out, x, mode),
            (Sinh, _) => mpfr::sinh(out, x, mode),
            (Cosh, _) => mpfr::cosh(out, x, mode),
            (Tanh, _) => mpfr::tanh(out, x, mode),
            (Asinh, _) => mpfr::asinh(out, x, mode),
            (Acosh, _) => mpfr::acosh(out, x, mode),
            (Atanh, _) => mpfr::atanh(out, x, mode),
            _ => unimplemented!("MPFR's name for {function}"),
        }
    };
    (value, error == 0)
}

/// To about `bits` bits, a first argument at which the function has this value.
pub fn inverse(function: Function, value: &Float, second: &Float, unit: Unit, bits: u32) -> Float {
    use Function::*;
    let by = |inverse| floor(inverse, [value, value], unit, bits).0;
    let wide = Float::with_val(bits, value);
    let pairs = [(Sin, Asin), (Cos, Acos), (Tan, Atan), (Exp, Ln), (Expm1, Log1p)];
    let pairs = pairs.into_iter().chain([(Sinh, Asinh), (Cosh, Acosh), (Tanh, Atanh)]);
    match function {
        Atan2 => by(Tan) * second,
        Acot => by(Tan).recip(),
        Log2 => wide.exp2(),
        Log10 => wide.exp10(),
        Sqrt => wide.square(),
        Cbrt => wide.pow(3),
        Pow => wide.pow(Float::with_val(bits, second).recip()),
        Hypot => (wide.square() - Float::with_val(bits, second).square()).sqrt(),
        _ => {
            let mut both_ways = pairs.flat_map(|(f, g)| [(f, g), (g, f)]);
            by(both_ways.find(|pair| pair.0 == function).expect("it has an inverse").1)
        }
    }
}
