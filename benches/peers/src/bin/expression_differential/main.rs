//! Seeded expressions, at ordinary and extreme scales, against interval arithmetic on MPFR.
//!
//! ```text
//! expression_differential [COUNT [FIRST_SEED]]
//! ```
//!
//! A result must be the rounding of some number in the interval, which nearly always leaves it no
//! choice. A refusal must be true of the interval. Each difference gets a line, and makes the status 1.

mod draw;
mod interval;

use emi::{Error, ErrorKind, Evaluation, Options, Precision, Rounding};
use gmp_mpfr_sys::mpfr;
use interval::Interval;
use rug::{Float, float::Round};
use std::cmp::Ordering::{Equal, Greater, Less};
use std::process::ExitCode;

const ROUNDINGS: [(Rounding, Round); 3] = [
    (Rounding::Nearest, Round::Nearest),
    (Rounding::Floor, Round::Down),
    (Rounding::Ceil, Round::Up),
];

#[derive(Clone, Copy)]
enum Verdict {
    /// The interval allows these digits and no others.
    Confirmed,
    Possible,
    Refused,
    Wrong,
}

fn of_result(result: &Evaluation, truth: &Interval, bits: u32, round: Round) -> Verdict {
    let found = Interval::new(&result.value().to_string());
    if let Some(bound) = result.bound() {
        let miss = truth.zip(&found, mpfr::sub).expect("the digits are finite").abs();
        let is_within = miss.low <= Interval::new(&bound.to_string()).high;
        return if is_within { Verdict::Possible } else { Verdict::Wrong };
    }
    let [low, high] =
        [&truth.low, &truth.high].map(|end| Float::with_val_round(bits, end, round).0);
    let is_on_its_side = match result.direction() {
        Some(Less) => found.low < truth.high,
        Some(Greater) => found.low > truth.low,
        Some(Equal) => truth.low <= found.low && found.low <= truth.high,
        None => true,
    };
    match is_on_its_side && low <= found.low && found.low <= high {
        true if low == high => Verdict::Confirmed,
        true => Verdict::Possible,
        false => Verdict::Wrong,
    }
}

fn of_refusal(error: &Error, truth: &Interval) -> Verdict {
    let (size, message) = (truth.abs(), error.to_string());
    let is_true = if message.starts_with("the result is too large") {
        size.high >= Interval::new("1e1000000000000000").low
    } else if message.starts_with("the result is too small") {
        size.low <= Interval::new("1e-1000000000000000").high
    } else {
        matches!(error.kind(), ErrorKind::Limit | ErrorKind::Undecided)
    };
    if is_true { Verdict::Refused } else { Verdict::Wrong }
}

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1).map(|text| text.parse().expect("a whole number"));
    let (count, first): (u64, u64) =
        (arguments.next().unwrap_or(1000), arguments.next().unwrap_or(0));
    // SAFETY: no number exists yet.
    unsafe {
        mpfr::set_emin(mpfr::get_emin_min());
        mpfr::set_emax(mpfr::get_emax_max());
    }
    let mut counts = [0; 4];
    for seed in first..first + count {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut draws = std::iter::repeat_with(|| draw::expression(&mut rng, 1 + seed as u32 % 4));
        let (text, truth) = draws.find_map(|drawn| drawn).expect("the draws do not end");
        let (bits, (rounding, round)) = (rng.u32(2..200), ROUNDINGS[rng.usize(..3)]);
        let result = emi::eval(&text, Options::new(Precision::Bits(bits.into())).round(rounding));
        let verdict = match &result {
            Ok(result) => of_result(result, &truth, bits, round),
            Err(error) => of_refusal(error, &truth),
        };
        if matches!(verdict, Verdict::Wrong) {
            let shown = result.map(|result| (result.to_string(), result.direction()));
            println!("{text} --bits {bits} --round {}: {shown:?}  [1 {seed}]", rounding.name());
        }
        counts[verdict as usize] += 1;
    }
    let [confirmed, possible, refused, wrong] = counts;
    println!(
        "{count} expressions: {wrong} wrong, {confirmed} confirmed, {possible} possible, {refused} refused"
    );
    // A run in which most are refused would prove nothing.
    u8::from(wrong > 0 || count >= 100 && 2 * confirmed < count).into()
}
