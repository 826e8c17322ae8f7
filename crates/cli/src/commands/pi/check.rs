//! `emi pi --check`: compares someone's digits with π.

use super::listing::{Digit, Labels, Listing};
use crate::common::Common;
use crate::failure::{Failure, quoted, say};
use crate::input::{Lines, narrowed};
use crate::memory;
use crate::output::Output;
use serde_json::json;
use std::path::Path;

/// So many places are compared first, so that a long file that goes wrong early is judged at once.
const FIRST_PLACES: usize = 10_000;

/// π to so many places, cut off, as text that starts with `3.`.
pub type Compute<'a> = &'a dyn Fn(u64) -> Result<String, Failure>;

struct Verdict<'a> {
    /// The places that are right, from the first on.
    right: usize,
    /// The first wrong digit, its place, and what it should be. Place 0 is before the point.
    wrong: Option<(Digit<'a>, usize, char)>,
    is_rounded_up: bool,
}

/// The whole input, with `\n` after each line.
fn read(lines: &mut Lines) -> Result<String, Failure> {
    let mut text = String::new();
    while let Some(arrived) = lines.next_arrived()? {
        for line in arrived {
            let too_long = || format!("line {} is too long for the memory available", line.number);
            let line = narrowed(line.text.ok_or_else(|| Failure::Message(too_long()))?);
            if text.len() + line.len() >= text.capacity() {
                memory::require(2 * (text.len() + line.len()) as u64)?;
                text.reserve(line.len() + 1);
            }
            text.extend([&*line, "\n"]);
        }
    }
    Ok(text)
}

/// Compares all but the last of `places`, which decides how the one before it is rounded.
fn compare<'a>(listing: &Listing<'a>, labels: Labels, places: &[u8], radix: u32) -> Verdict<'a> {
    let (wrong_whole, digits) = listing.digits(labels);
    if let Some(digit) = wrong_whole {
        return Verdict { right: 0, wrong: Some((digit, 0, '3')), is_rounded_up: false };
    }
    let mut pairs = digits.zip(places.iter().map(|&digit| char::from(digit)));
    let (mut right, mut wrong) = (0, None);
    for (digit, expected) in pairs.by_ref().take(places.len() - 1) {
        if digit.value != expected {
            wrong = Some((digit, right + 1, expected));
            break;
        }
        right += 1;
    }
    // Rounding up raises one digit, and turns the highest digits after it to zeros.
    let rounded_len = wrong.and_then(|(digit, place, expected)| {
        let value = |c: char| c.to_digit(radix);
        let mut len = place;
        (value(digit.value)? == value(expected)? + 1).then_some(())?;
        for (digit, expected) in pairs {
            (digit.value == '0' && value(expected)? == radix - 1).then_some(())?;
            len += 1;
        }
        (2 * value(char::from(*places.get(len)?))? >= radix).then_some(len)
    });
    match rounded_len {
        Some(right) => Verdict { right, wrong: None, is_rounded_up: true },
        None => Verdict { right, wrong, is_rounded_up: false },
    }
}

/// The verdict, and the number of places given. Where the lines can be read in several ways, the
/// one that agrees with π for longest is meant.
fn judge<'a>(
    listing: &Listing<'a>,
    radix: u32,
    compute: Compute,
) -> Result<(Verdict<'a>, usize), Failure> {
    let first = compute(FIRST_PLACES as u64 + 1)?;
    let first = &first.as_bytes()[2..];
    let tried = |labels| (labels, compare(listing, labels, first, radix));
    let better = |best: (Labels, Verdict<'a>), other: (Labels, Verdict<'a>)| {
        let rank = |verdict: &Verdict| (verdict.right, verdict.wrong.is_none());
        if rank(&other.1) > rank(&best.1) { other } else { best }
    };
    let best = listing.labellings().into_iter().map(tried).reduce(better);
    let (labels, verdict) = best.expect("there is always the plain reading");
    let given = listing.digits(labels).1.count();
    // No carry from the last place reaches so far back: π has no run of a hundred like digits there.
    if given <= FIRST_PLACES || verdict.right + 100 < FIRST_PLACES {
        return Ok((verdict, given));
    }
    let all = compute(given as u64 + 1)?;
    Ok((compare(listing, labels, &all.as_bytes()[2..], radix), given))
}

/// A tip for digits that are π's in the other radix.
fn other_radix(text: &str, radix: u32) -> &'static str {
    let starts = |radix, start: &str| {
        Listing::new(text, radix).is_some_and(|listing| {
            listing.digits(Labels::BeforeColon).1.take(4).map(|digit| digit.value).eq(start.chars())
        })
    };
    match radix {
        10 if starts(16, "243f") => "; for hexadecimal digits, give --hex",
        16 if starts(10, "1415") => "; for decimal digits, leave --hex out",
        _ => "",
    }
}

pub fn run(
    path: &Path,
    radix: u32,
    compute: Compute,
    mut output: Output,
    common: &Common,
) -> Result<(), Failure> {
    let mut lines = Lines::open(Some(path))?;
    let text = read(&mut lines)?;
    let name = lines.name().to_owned();
    let file = lines.into_file();
    let Some(listing) = Listing::new(&text, radix) else {
        return Err(Failure::Message(format!(
            "{name} has no line of digits{}",
            other_radix(&text, radix)
        )));
    };
    let (Verdict { right, wrong, is_rounded_up }, given) = judge(&listing, radix, compute)?;

    if let Some((number, line)) = listing.passed_over().next() {
        let others = match listing.passed_over().count() - 1 {
            0 => String::new(),
            more => format!(", and so are {more} more lines"),
        };
        common.remark(format_args!("line {number}: {} is taken for words{others}", quoted(line)));
    }
    if is_rounded_up {
        common.remark("the last place is rounded up");
    }
    let mut line = format!("{right} {} right", if right == 1 { "place is" } else { "places are" });
    let mut object = json!({
        "function": "pi", "right": right, "places": given, "base": radix,
        "first_line": listing.first_line(), "rounded_up": is_rounded_up, "wrong": null,
    });
    if let Some((digit, place, expected)) = wrong {
        output.note_fault();
        let (number, column) = digit.position();
        let what = if place == 0 { "the whole part".into() } else { format!("place {place}") };
        say(format_args!(
            "error: line {number}, column {column}: {what} should be {expected}, not {}{}",
            digit.value.escape_debug(),
            other_radix(&text, radix)
        ));
        line += &format!("; {what} is wrong, at line {number}, column {column}");
        object["wrong"] = json!({
            "place": place, "line": number, "column": column, "found": digit.value, "expected": expected,
        });
    }
    output.line(if common.json { object.to_string() } else { line })?;
    output.finish_from(file.as_ref())
}
