//! A user's text in messages.

use alloc::{format, string::String, vec::Vec};

/// The start of the text, and an ellipsis if that is not all.
fn cut(text: &str, most: usize) -> (&str, &str) {
    text.char_indices().nth(most).map_or((text, ""), |(end, _)| (&text[..end], "…"))
}

/// The text in quotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    let (shown, ellipsis) = cut(text, 40);
    format!("{shown:?}{ellipsis}")
}

/// A part of an expression, cut short if it is long.
pub fn shortened(text: &str) -> String {
    let (shown, ellipsis) = cut(text, 80);
    format!("{shown}{ellipsis}")
}

/// A tip to follow a message, or nothing.
pub fn did_you_mean(meant: Option<&str>) -> String {
    meant.map_or(String::new(), |meant| format!("; did you mean {meant}?"))
}

/// The one of the `known` names that a single slip of the fingers turns into `typed`, if just one is.
pub fn slipped<'a>(typed: &str, known: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    let (typed, known) = (typed.to_ascii_lowercase(), Vec::from_iter(known));
    // A name with one more letter, as `sinc` or `acoth`, is no slip for another, as `sinh` or `acosh`.
    let is_extension = |name: &str| typed.len() == name.len() + 1 && typed.starts_with(name);
    let stem = known.iter().find(|name| is_extension(name));
    let mut near = known.iter().filter(|name| {
        stem.is_none_or(|stem| stem == *name) && is_slip(typed.as_bytes(), name.as_bytes())
    });
    near.next().copied().filter(|_| near.next().is_none())
}

/// Short names, and those that differ in a digit or by a letter at one end, are more often other
/// functions than slips: `si`, `cis`, `log3`, `sinc`, `asec`.
fn is_slip(typed: &[u8], known: &[u8]) -> bool {
    let start = typed.iter().zip(known).take_while(|(a, b)| a == b).count();
    let ends = typed[start..].iter().rev().zip(known[start..].iter().rev());
    let end = ends.take_while(|(a, b)| a == b).count();
    let (found, wanted) = (&typed[start..typed.len() - end], &known[start..known.len() - end]);
    let is_inside = start > 0 && end > 0;
    let are_letters = found.iter().chain(wanted).all(u8::is_ascii_alphabetic);
    are_letters
        && match (found, wanted) {
            ([a, b], [c, d]) => a == d && b == c && typed.len() > 2,
            ([], [_]) => start > 0 && typed.len() > 2,
            ([extra], []) => {
                start > 0 && typed[start - 1] == *extra || is_inside && known.len() > 3
            }
            ([_], [_]) => typed.len() > 3 && start > 0,
            _ => false,
        }
}
