//! Tells a heading from a case that has gone wrong. In doubt it is a case, and gets an error.

use super::cells::{bare, is_spreadsheet_error};
use emi::ErrorKind;
use emi::formula::{Formula, catalogue};

/// What programs and people write for a value that they do not have.
const MISSING: [&str; 18] = [
    "na",
    "n/a",
    "n.a.",
    "<na>",
    "n.d.",
    "null",
    "(null)",
    "nil",
    "none",
    "missing",
    "undefined",
    "\\n",
    "?",
    ".",
    "-",
    "--",
    "–",
    "—",
];

/// Words that make no title of the number after them.
const HEDGES: [&str; 7] = ["about", "approx", "approx.", "around", "ca", "ca.", "circa"];

pub fn is_missing(cell: &str) -> bool {
    let cell = bare(cell);
    is_spreadsheet_error(cell)
        || cell.starts_with("Err:")
        || MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// Whether a digit comes before any letter, as in `1.2.3`, `(3.5)` and `$5`, or this is a special
/// value.
fn starts_as_number(text: &str) -> bool {
    let rest = text.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '∞');
    let is_special =
        |word: &str| ["inf", "infinity", "nan"].iter().any(|name| name.eq_ignore_ascii_case(word));
    // `inf -7` and `nan inf` are pairs of arguments, while `NaN count` is a title.
    let mut words = rest.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    rest.starts_with(|c: char| c.is_numeric() || c == '∞')
        || words.next().is_some_and(is_special)
            && words
                .next()
                .is_none_or(|word| is_special(word) || word.starts_with(char::is_numeric))
}

/// Whether a cell is a number, or was meant for one. `Run 3` and `x1` are not, while `x = 3`,
/// `about 3`, `O.5`, `sqrt(2)` and `A 1 2` are.
pub fn resembles_number(cell: &str) -> bool {
    let cell = bare(cell);
    let is_digit = |c: char| c.is_ascii_digit();
    // A lone `i` is a name, but `-i`, `πi` and `i+1` are numbers.
    let around_unit =
        cell.split_once(['i', 'j', 'I']).map(|(before, after)| (before.trim(), after.trim()));
    let is_imaginary = around_unit.is_some_and(|(before, after)| match before {
        "" => {
            after == "π"
                || after.strip_prefix(['+', '*', '/']).is_some_and(|rest| rest.contains(is_digit))
        }
        _ => after.is_empty() && matches!(before, "-" | "+" | "π" | "-π"),
    });
    if starts_as_number(cell) || is_imaginary {
        return true;
    }
    let is_numeral = |word: &str| {
        word.contains(is_digit) && word.chars().all(|c| is_digit(c) || ".,+-−eE".contains(c))
    };
    let has_fraction = |word: &str| {
        let mut marks = word.match_indices(['.', '/', '(']);
        marks.any(|(at, _)| word[at + 1..].starts_with(is_digit))
    };
    let words: Vec<_> = cell.split_whitespace().rev().take(3).collect();
    match words[..] {
        _ if cell.split_once('=').is_some_and(|(_, value)| is_numeral(value.trim())) => true,
        [word] => has_fraction(word),
        [last, first] if is_numeral(last) => {
            has_fraction(last) || HEDGES.iter().any(|hedge| hedge.eq_ignore_ascii_case(first))
        }
        [last, before, _] => is_numeral(last) && is_numeral(before) && !before.ends_with(','),
        _ => false,
    }
}

/// Whether a cell is a date or a time of day, as an export's details give them.
pub fn is_date(cell: &str) -> bool {
    let cell = bare(cell);
    let has_two = |mark| cell.split(mark).filter(|part| !part.is_empty()).count() == 3;
    cell.starts_with(|c: char| c.is_ascii_digit())
        && (['-', '/', '.'].into_iter().any(has_two) && cell.len() >= 8 || cell.contains(':'))
}

/// Whether text is a formula or its name, or was meant for one.
pub fn resembles_formula(text: &str) -> bool {
    let text = bare(text).to_lowercase();
    let is_digit = |c: char| c.is_ascii_digit();
    let has_function = ["tan", "cot", "tg", "atn"].iter().any(|name| {
        let mut ends = text.match_indices(name).map(|(at, _)| &text[at + name.len()..]);
        ends.any(|rest| !rest.starts_with(char::is_alphabetic) && rest.contains(is_digit))
    });
    has_function
        || text.split('[').skip(1).any(|rest| rest.trim_start().starts_with(is_digit))
        || text.starts_with("two-term:")
        || ["chudnovsky", "fastest"].contains(&&*text)
        || catalogue().iter().any(|entry| entry.name() == text)
        || !text.parse::<Formula>().is_err_and(|error| error.kind() == ErrorKind::Syntax)
}

#[test]
fn titles_are_told_from_spoilt_numbers() {
    for title in
        ["x1", "Run 3", "Slope (m/s)", "Made on 5 May 2026", "```csv", "sep=", "---", "高さ"]
    {
        assert!(!resembles_number(title) && !is_missing(title), "{title}");
    }
    for spoilt in ["1.2.3", "(3.5)", "-inf", "x = 3", "about 3", "O.5", "sqrt(2)", "A 1 2", "5 m"] {
        assert!(resembles_number(spoilt), "{spoilt}");
    }
    for pair in ["-inf -7", "nan inf", "inf\t-Infinity", "NaN .5"] {
        assert!(resembles_number(pair), "{pair}");
    }
    assert!(!resembles_number("NaN count"));
}

#[test]
fn titles_are_told_from_spoilt_formulas() {
    for title in ["formula", "Arctangent formulas for pi/4", "Machin-like formulas (1706)"] {
        assert!(!resembles_formula(title), "{title}");
    }
    for formula in ["Takano", "4[5", "pi/4 = 4 atan(1/5", "two-term:x", "chudnovsky"] {
        assert!(resembles_formula(formula), "{formula}");
    }
}
