//! Seeded arguments, of the kinds that take different paths.

use crate::rows::Row;
use emi::{ErrorKind, Number, Precision};
use fastrand::Rng;

pub fn number(random: &mut Rng) -> Number {
    let digits = |random: &mut Rng, base, most| -> String {
        (0..random.usize(1..most)).map(|_| random.digit(base)).collect()
    };
    let size = match random.u8(..8) {
        0 => random.u32(1..200).to_string(),
        1 | 2 => format!("{}/{}", random.u32(1..100), random.u32(1..100)),
        3 => format!("1.{}e{}", digits(random, 10, 30), random.i32(-60..3)),
        4 => format!("0.{}{}", "9".repeat(random.usize(1..50)), digits(random, 10, 5)),
        5 => format!("1.{}{}1", "0".repeat(random.usize(1..50)), digits(random, 10, 5)),
        6 => format!("0x1.{}p{}", digits(random, 16, 14), random.i32(-8..6)),
        _ => format!("0x1.{}p{}", digits(random, 16, 300), random.i32(-4..4)),
    };
    format!("{}{size}", if random.bool() { "-" } else { "" }).parse().unwrap()
}

/// So many lists of arguments at which the function is finite.
pub fn cases(row: &Row, count: usize, random: &mut Rng) -> Vec<Vec<Number>> {
    let draws = (0..100 * count)
        .map(|_| row.function.arguments().iter().map(|_| number(random)).collect::<Vec<_>>());
    let is_finite = |case: &Vec<Number>| match row.function.apply(case, Precision::Bits(8)) {
        Err(error) if error.kind() == ErrorKind::Domain => false,
        result => result.unwrap_or_else(|error| panic!("{}: {error}", row.show(case))).is_finite(),
    };
    let cases: Vec<_> = draws.filter(is_finite).take(count).collect();
    assert_eq!(cases.len(), count, "{} refuses nearly everything", row.function);
    cases
}

/// From 1 to about `2^most`, with each length in bits as likely.
pub fn count(random: &mut Rng, most: u32) -> u64 {
    let length = random.u32(..most);
    random.u64(1 << length..2 << length)
}
