//! Seeded cases against MPFR, over functions, precisions, modes, units, series and magnitudes.
//! The argument is the number of cases. Any difference is printed, and makes the status 1.

use emi_atan::{Angle, Number, Options, Precision, Rounding, Series, Unit};
use emi_peers::{float, sizes};
use fastrand::Rng;
use gmp_mpfr_sys::mpfr::{self, rnd_t};
use rayon::prelude::*;
use rug::{Float, Integer, float::Round, integer::Order};

const MODES: [(Rounding, rnd_t, Round); 5] = [
    (Rounding::Nearest, rnd_t::RNDN, Round::Nearest),
    (Rounding::Floor, rnd_t::RNDD, Round::Down),
    (Rounding::Ceil, rnd_t::RNDU, Round::Up),
    (Rounding::Zero, rnd_t::RNDZ, Round::Zero),
    (Rounding::Away, rnd_t::RNDA, Round::AwayZero),
];
const FUNCTIONS: [&str; 5] = ["atan", "atan2", "acot", "asin", "acos"];

/// Spread evenly in the logarithm, with a thin tail that reaches every method.
fn length(rng: &mut Rng) -> u32 {
    let most: f64 = match rng.u32(..20_000) {
        0 => 200_000.0,
        1..200 => 20_000.0,
        _ => 1500.0,
    };
    most.powf(rng.f64().sqrt()) as u32
}

fn argument(rng: &mut Rng, bits: u32, below_one: bool) -> String {
    let sign = ["", "-"][rng.usize(..2)];
    if rng.u32(..40) == 0 {
        return format!(
            "{sign}{}",
            ["0", "1", "0x1p-1", "inf"][rng.usize(..if below_one { 3 } else { 4 })]
        );
    }
    let len = [bits, length(rng), rng.u32(1..12)][rng.usize(..3)];
    let sparse = rng.u32(..5) == 0;
    let limb =
        |_| if sparse { [0, u64::MAX, 1 << rng.u32(..64)][rng.usize(..3)] } else { rng.u64(..) };
    let limbs: Vec<u64> = (0..len.div_ceil(64)).map(limb).collect();
    let mantissa =
        Integer::from_digits(&limbs, Order::Lsf).keep_bits(len) | (Integer::from(1) << (len - 1));
    if rng.u32(..8) == 0 {
        let places = len + rng.u32(1..=2 * bits);
        let one = Integer::from(1) << places;
        return format!(
            "{sign}0x{:x}p-{places}",
            if below_one || rng.bool() { one - mantissa } else { one + mantissa }
        );
    }
    let reach = [0, 4, 70, 2 * i64::from(bits), 3000][rng.usize(..5)];
    let top = rng.i64(-reach..=if below_one { 0 } else { reach });
    format!("{sign}0x{mantissa:x}p{}", top - i64::from(len))
}

/// MPFR's result, and the sign of its error.
fn by_mpfr(
    function: &str,
    [a, b]: &[Float; 2],
    unit: Unit,
    bits: u32,
    mode: rnd_t,
) -> (Float, i32) {
    let mut out = Float::new(bits);
    // acot x is the angle of the point (|x|, ±1).
    let (sign, size) = (Float::with_val(2, 1).copysign(a), a.clone().abs());
    let (a, b) =
        if function == "acot" { (sign.as_raw(), size.as_raw()) } else { (a.as_raw(), b.as_raw()) };
    let (result, circle) = (out.as_raw_mut(), if unit == Unit::Degrees { 360 } else { 1 });
    // SAFETY: every pointer is to a live number.
    let error = unsafe {
        match (function, unit) {
            ("atan", Unit::Radians) => mpfr::atan(result, a, mode),
            ("asin", Unit::Radians) => mpfr::asin(result, a, mode),
            ("acos", Unit::Radians) => mpfr::acos(result, a, mode),
            (_, Unit::Radians) => mpfr::atan2(result, a, b, mode),
            ("atan", _) => mpfr::atanu(result, a, circle, mode),
            ("asin", _) => mpfr::asinu(result, a, circle, mode),
            ("acos", _) => mpfr::acosu(result, a, circle, mode),
            _ => mpfr::atan2u(result, a, b, circle, mode),
        }
    };
    (out, error.signum())
}

fn agrees(seed: u32) -> bool {
    let rng = &mut Rng::with_seed(u64::from(seed).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let (function, bits) = (FUNCTIONS[rng.usize(..5)], length(rng));
    let texts = [(); 2].map(|()| argument(rng, bits, matches!(function, "asin" | "acos")));
    let floats = texts.each_ref().map(|text| float(text, 4 * text.len() as u32));
    let (rounding, mode, text_mode) = MODES[rng.usize(..5)];
    let unit = [Unit::Radians, Unit::Radians, Unit::Degrees, Unit::Turns][rng.usize(..4)];
    let digits = (rng.u32(..4) == 0).then_some(bits * 3 / 10 + 2);
    let precision =
        digits.map_or(Precision::Bits(bits.into()), |digits| Precision::Digits(digits.into()));
    let mut options = Options::new(precision).rounding(rounding).unit(unit);
    if rng.u32(..8) == 0 {
        options = options.series(Series::ALL[rng.usize(1..4)]).subintervals(rng.u64(1..5));
    }
    let [a, b] = &texts;
    let angle = match function {
        "atan" => Angle::atan(a),
        "atan2" => Angle::atan2(a, b),
        "acot" => Angle::acot(a),
        "asin" => Angle::asin(a),
        _ => Angle::acos(a),
    };
    let ours = angle.and_then(|angle| angle.round(options)).unwrap();

    let same = if let Some(digits) = digits {
        // MPFR's bounds on the value, narrowed until both print alike.
        let printed = |bits: u32, bound: rnd_t| {
            let (value, _) = by_mpfr(function, &floats, unit, bits, bound);
            value
                .to_string_radix_round(10, Some(digits as usize), text_mode)
                .parse::<Number>()
                .unwrap()
        };
        let bounds = (0..).map(|step| {
            [rnd_t::RNDD, rnd_t::RNDU].map(|bound| printed((bits + 64) << step, bound))
        });
        bounds
            .take(16)
            .find(|[low, high]| low == high)
            .is_some_and(|[low, _]| low == Number::from(&ours))
    } else {
        let (theirs, error) = by_mpfr(function, &floats, unit, bits, mode);
        let value = float(&ours.to_string(), bits);
        value == theirs
            && value.is_sign_negative() == theirs.is_sign_negative()
            && ours.direction() as i32 == error
    };
    if !same {
        println!("case {seed}: {function} {texts:?} {options:?} gave {ours}");
    }
    same
}

fn main() -> std::process::ExitCode {
    let cases = sizes(&[1_000_000])[0];
    let differences = (0..cases).into_par_iter().filter(|&seed| !agrees(seed)).count();
    println!("\n{cases} cases against MPFR, {differences} differences");
    u8::from(differences > 0).into()
}
