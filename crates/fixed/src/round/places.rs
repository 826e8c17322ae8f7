//! Many decimal places, rounded and printed straight from a ball.

use super::{Precision, Rounding};
use crate::progress::Progress;
use crate::{Ball, Error};
use alloc::string::String;
use core::cmp::Ordering;

/// The digits after the last place that are read, and ten to that power.
const GUARD: usize = 19;
const UNIT: u64 = 10u64.pow(GUARD as u32);

/// The text of a value to one place or more, and the direction of its rounding. It is `None` unless the
/// next 19 places show that the whole ball rounds alike.
///
/// The midpoint must be at least 1 and below 9, so that one digit stands before the point even after a
/// carry.
pub fn decimal_places(
    ball: Ball,
    places: u64,
    rounding: Rounding,
    progress: Progress,
) -> Result<Option<(String, Ordering)>, Error> {
    let whole = ball.mantissa().window(-ball.exponent());
    assert!(!ball.leans_negative() && ball.top() <= 4 && (1..9).contains(&whole) && places > 0);
    // In units of the last guard digit. The digits are below the midpoint by less than two more: 1
    // for those that are cut off, and 2^-30 for the printing.
    let finest = Precision::Places(places + GUARD as u64).bits() + 1;
    let reach = ball.error().shifted(finest as i64).ceiling().saturating_add(2);

    let (exponent, len) = (ball.exponent(), places as usize + 2);
    let mut text = ball.into_mantissa().fraction_digits(exponent, 2, len + GUARD, progress)?;
    let guard =
        text[len..][..GUARD].iter().fold(0, |sum, digit| 10 * sum + u64::from(digit - b'0'));
    let from_half = guard % (UNIT / 2);
    if from_half.min(UNIT / 2 - from_half) <= reach {
        return Ok(None);
    }
    text.truncate(len);
    text[..2].copy_from_slice(&[b'0' + whole as u8, b'.']);
    let away = rounding.goes_away(false, guard > UNIT / 2);
    if away {
        for digit in text.iter_mut().rev().filter(|digit| **digit != b'.') {
            *digit = if *digit == b'9' { b'0' } else { *digit + 1 };
            if *digit != b'0' {
                break;
            }
        }
    }
    let text = String::from_utf8(text).expect("digits are ASCII");
    Ok(Some((text, if away { Ordering::Greater } else { Ordering::Less })))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Number;
    use crate::ball::Mag;
    use alloc::{format, string::ToString};

    fn printed(text: &str, places: u64, rounding: Rounding) -> Option<(String, Ordering)> {
        let ball = text.parse::<Number>().unwrap().to_ball(4 * places + 200);
        decimal_places(ball, places, rounding, Progress::NONE).unwrap()
    }

    /// Long runs of nines and zeros put the fractions of the splitting next to whole numbers.
    #[test]
    fn it_prints_what_an_exact_number_rounds_to() {
        let rng = &mut fastrand::Rng::with_seed(3);
        for places in (1..60).chain((60..5000).step_by(97)) {
            let mut text = format!("{}.", rng.u8(1..9));
            while text.len() < places + 2 {
                let (kind, len) = (rng.u8(..3), rng.usize(1..=places));
                text.extend((0..len).map(|_| ['0', '9', rng.digit(10)][usize::from(kind)]));
            }
            text.truncate(places + 2);
            text += ["0000000000000001", "4999999999999991", "5000000000000001", "999999999999999"]
                [places % 4];
            for &rounding in Rounding::ALL {
                let exact = text
                    .parse::<Number>()
                    .unwrap()
                    .round(Precision::Places(places as u64), rounding)
                    .unwrap();
                assert_eq!(
                    printed(&text, places as u64, rounding),
                    Some((exact.to_string(), exact.direction()))
                );
            }
        }
    }

    #[test]
    fn the_ends_of_its_range() {
        let up = printed("8.99997", 4, Rounding::Nearest);
        assert_eq!(up, Some(("9.0000".into(), Ordering::Greater)));
        let down = printed("1.00003", 4, Rounding::Nearest);
        assert_eq!(down, Some(("1.0000".into(), Ordering::Less)));
    }

    #[test]
    fn a_boundary_within_the_ball_or_the_guard_digits_is_left_undecided() {
        for places in [5, 700, 3001] {
            for (digit, end) in
                [("9", "9"), ("0", "0"), ("3", "5"), ("3", "49999999999999999999999")]
            {
                let text = format!(
                    "2.1{}{end}{}",
                    digit.repeat(places - 1),
                    if digit == "9" { "9" } else { "0" }.repeat(60)
                );
                assert_eq!(printed(&text, places as u64, Rounding::Nearest), None);
            }
        }
        let near = "2.333335000001".parse::<Number>().unwrap().to_ball(200);
        let decides = |radius| {
            let ball = near.clone().widened(Mag::power_of_two(radius));
            decimal_places(ball, 5, Rounding::Nearest, Progress::NONE).unwrap().is_some()
        };
        assert!(decides(-45) && !decides(-39));
    }
}
