//! `emi::bigint`, with its conversions, against GMP's calls in place and `num-bigint`'s own operators.
//! The dividend has twice the digits.
//!
//! ```text
//! bigint [--simd PATH]... [OPERATION]... [DIGITS]...
//! ```

use emi::{BigInt, bigint};
use emi_flint::{Contender, LINKED, Options, contender, heading, race, row, show, skip};
use num_integer::Integer;
use std::ffi::CString;

const OPERATIONS: [&str; 7] = ["mul", "div_rem", "to_string", "parse", "pow", "sqrt", "gcd"];
const SIZES: &[u64] = &[5, 30, 100, 300, 1000, 3000, 10_000, 100_000, 1_000_000, 10_000_000];
/// Past this, `num-bigint` takes too long to wait for.
const MOST_OWN_DIGITS: u64 = 10_000;

/// An `__mpz_struct`. The few that are made are never freed.
type Mpz = [u64; 2];

unsafe extern "C" {
    fn __gmpz_init_set_str(out: *mut Mpz, text: *const i8, base: i32) -> i32;
    fn __gmpz_set_str(out: *mut Mpz, text: *const i8, base: i32) -> i32;
    fn __gmpz_get_str(out: *mut u8, base: i32, a: *const Mpz) -> *mut u8;
    fn __gmpz_mul(out: *mut Mpz, a: *const Mpz, b: *const Mpz);
    fn __gmpz_tdiv_qr(quotient: *mut Mpz, remainder: *mut Mpz, a: *const Mpz, b: *const Mpz);
    fn __gmpz_pow_ui(out: *mut Mpz, a: *const Mpz, exponent: u64);
    fn __gmpz_sqrt(out: *mut Mpz, a: *const Mpz);
    fn __gmpz_gcd(out: *mut Mpz, a: *const Mpz, b: *const Mpz);
}

fn mpz(value: &BigInt) -> Mpz {
    let (mut out, text) = ([0; 2], CString::new(value.to_str_radix(16)).expect("it has no NUL"));
    // SAFETY: there is room for the struct, and the text ends with a NUL.
    unsafe { __gmpz_init_set_str(&mut out, text.as_ptr(), 16) };
    out
}

/// The times of emi, GMP and perhaps `num-bigint`.
fn times(operation: &str, digits: u64, options: &Options) -> Vec<f64> {
    let mut rng = fastrand::Rng::with_seed(digits);
    let mut text = |len| (0..len).map(|_| rng.char('1'..='9')).collect::<String>();
    let texts = [text(digits), text(digits), text(2 * digits)];
    let [a, b, long] = &texts.each_ref().map(|text| bigint::parse(text).expect("they are digits"));
    let (three, exponent, text) = (&BigInt::from(3), 2 * digits, &texts[0]);
    let ([x, y, z, base], [mut out, mut rest]) = ([a, b, long, three].map(mpz), [a, b].map(mpz));
    let (c_text, mut room) =
        (CString::new(&**text).expect("it has no NUL"), vec![0; text.len() + 4]);
    let path = options.backends.first().copied();
    macro_rules! three {
        ($ours:expr, $gmp:expr, $own:expr) => {
            // SAFETY: GMP has set up each number, and `room` holds the digits and a NUL.
            [
                contender(path, |_| $ours),
                contender(None, |_| unsafe { $gmp }),
                contender(None, |_| $own),
            ]
        };
    }
    let mut all: [Contender; 3] = match operation {
        "mul" => three!(bigint::mul(a, b), __gmpz_mul(&mut out, &x, &y), a * b),
        "div_rem" => three!(
            bigint::div_rem(long, a),
            __gmpz_tdiv_qr(&mut out, &mut rest, &z, &x),
            long.div_rem(a)
        ),
        "to_string" => {
            three!(bigint::to_string(a), __gmpz_get_str(room.as_mut_ptr(), 10, &x), a.to_string())
        }
        "parse" => three!(
            bigint::parse(text),
            __gmpz_set_str(&mut out, c_text.as_ptr(), 10),
            text.parse::<BigInt>()
        ),
        "pow" => three!(
            bigint::pow(three, exponent),
            __gmpz_pow_ui(&mut out, &base, exponent),
            three.pow(exponent as u32)
        ),
        "sqrt" => three!(bigint::sqrt(a), __gmpz_sqrt(&mut out, &x), a.sqrt()),
        _ => three!(bigint::gcd(a, b), __gmpz_gcd(&mut out, &x, &y), a.gcd(b)),
    };
    race(&mut all[..if digits <= MOST_OWN_DIGITS { 3 } else { 2 }])
}

fn main() {
    if !LINKED {
        return skip();
    }
    let options = Options::start();
    for operation in OPERATIONS.into_iter().filter(|name| options.wants(name)) {
        heading(operation, &["Digits", "emi", "Over GMP", "Over num-bigint"]);
        for digits in options.sizes(SIZES) {
            let times = times(operation, digits, &options);
            let [gmp, own] =
                [1, 2].map(|i| times.get(i).map(|peer| format!("{:.2}", times[0] / peer)));
            row(&[
                digits.to_string(),
                show(times[0]),
                gmp.unwrap_or_default(),
                own.unwrap_or_default(),
            ]);
        }
    }
}
