//! Tells a decimal comma from a thousands mark, and refuses to guess.

use super::cells::{bare, is_blank};
use crate::failure::quoted;
use std::borrow::Cow;

/// What is known about the commas in a line's numbers.
#[derive(Clone, Copy, PartialEq)]
pub enum Commas {
    /// Nothing.
    Doubtful,
    /// Semicolons or tabs split the line, as where commas are decimal marks.
    Likely,
    /// They are decimal marks.
    Decimal,
}

/// Whether this is a number with a comma in it, and not something else that has one.
pub fn has_comma(cell: &str) -> bool {
    let is_numeric = |c: char| c.is_ascii_digit() || is_blank(c) || ",.'’_+-−eEdD/".contains(c);
    cell.contains(',') && bare(cell).chars().all(is_numeric)
}

/// Whether `mark` stands as a thousands mark would: after one to three digits, the first of
/// which is no zero, and before three.
fn could_group(number: &str, mark: char) -> bool {
    let run = |c: &char| c.is_ascii_digit();
    number.split('/').filter_map(|part| part.split_once(mark)).any(|(before, after)| {
        let whole = before.trim_start_matches(|c| !run(&c));
        (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && after.chars().take_while(run).count() == 3
    })
}

/// The cell with a point as its decimal mark.
pub fn with_point(cell: &str, commas: Commas) -> Result<Cow<'_, str>, String> {
    if commas != Commas::Decimal && !cell.contains(',') {
        return Ok(cell.into());
    }
    let number = bare(cell);
    let has_other_marks = |part: &str| {
        let is_mark = |c: char| is_blank(c) || ",.'’".contains(c);
        part.contains(',') && part.trim().matches(is_mark).count() > 1
    };
    let cause = match commas {
        _ if !has_comma(cell) => {
            let is_plain = number.chars().all(|c| c.is_ascii_digit() || ".+-−".contains(c));
            if commas != Commas::Decimal || !is_plain || !could_group(number, '.') {
                return Ok(cell.into());
            }
            "beside decimal commas, the point could be a thousands mark; leave it out, or write a comma"
        }
        _ if number.split('/').any(has_other_marks) => {
            "leave thousands marks out; a lone comma is a decimal mark with --decimal-comma"
        }
        Commas::Decimal => return Ok(number.replace(',', ".").into()),
        Commas::Likely if !could_group(number, ',') => return Ok(number.replace(',', ".").into()),
        _ => {
            "a comma is ambiguous: give --decimal-comma if it is a decimal mark, and leave thousands marks out"
        }
    };
    Err(format!("{}: {cause}", quoted(number)))
}

#[test]
fn a_comma_is_a_decimal_mark_only_where_that_is_sure() {
    let read = |cell| {
        [Commas::Doubtful, Commas::Likely, Commas::Decimal]
            .map(|commas| with_point(cell, commas).map_or("?".into(), Cow::into_owned))
    };
    assert_eq!(read("-0,125"), ["?", "-0.125", "-0.125"]);
    assert_eq!(read("1234,567"), ["?", "1234.567", "1234.567"]);
    assert_eq!(read("\"1,5E-03\""), ["?", "1.5E-03", "1.5E-03"]);
    assert_eq!(read("-12,345"), ["?", "?", "-12.345"]);
    assert_eq!(read("1.234"), ["1.234", "1.234", "?"]);
    assert_eq!(read("0.125"), ["0.125"; 3]);
    assert_eq!(read("log(8,2)"), ["log(8,2)"; 3]);
    for grouped in ["1.234,5", "1,234.5", "1\u{a0}234,5", "1,234,567"] {
        assert_eq!(read(grouped), ["?"; 3]);
    }
}
