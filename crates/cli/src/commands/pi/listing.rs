//! Finds the digits in someone's file of π, however they are wrapped, grouped and headed.
//!
//! Whole lines of words are passed over. In a line of digits nothing is but the marks that group
//! them and a label, so a stray letter counts as a wrong digit and never vanishes.

use crate::input::is_blank;
use std::ops::Range;

/// The first digits are looked for among this many lines that have nothing but digits.
const LINES_TO_START: usize = 4;
/// A line of fewer digits, above the first of π, may be a count or part of a title.
const SHORT: usize = 16;

/// The part of a line that holds digits of π, and perhaps a label.
#[derive(Clone, Copy)]
struct Body<'a> {
    /// From 1.
    number: u64,
    line: &'a str,
    text: &'a str,
}

/// Where lines have a label that counts the places or the lines.
#[derive(Clone, Copy, PartialEq)]
pub enum Labels {
    /// `50: 58209 74944`, if there are any.
    BeforeColon,
    /// `58209 74944 : 60`.
    AfterColon,
    /// `50 58209 74944`.
    First,
    /// `58209 74944 60`.
    Last,
}

/// What stands in one place.
#[derive(Clone, Copy)]
pub struct Digit<'a> {
    /// In lower case. It may be no digit at all.
    pub value: char,
    body: Body<'a>,
    /// The line from here on.
    rest: &'a str,
}

impl Digit<'_> {
    /// The line and the column, in characters, both from 1.
    pub fn position(&self) -> (u64, usize) {
        let before = self.rest.as_ptr().addr() - self.body.line.as_ptr().addr();
        (self.body.number, self.body.line[..before].chars().count() + 1)
    }
}

fn is_point(c: char) -> bool {
    matches!(c, '.' | ',' | '·' | '。')
}

/// Whether this may stand between digits. `bc` ends its lines with a backslash.
fn is_grouping(c: char) -> bool {
    is_blank(c) || ",;_'’\"“”`\\|-\u{ad}[]{}()$".contains(c)
}

/// Text without the HTML tags at its ends, and without TeX's closing dots.
fn without_markup(mut text: &str) -> &str {
    let is_tag = |name: &str| name.trim_start_matches('/').starts_with(char::is_alphabetic);
    while let Some((_, rest)) = text
        .strip_prefix('<')
        .and_then(|text| text.split_once('>'))
        .filter(|(name, _)| is_tag(name))
    {
        text = rest;
    }
    while let Some((rest, _)) = text
        .strip_suffix('>')
        .and_then(|text| text.rsplit_once('<'))
        .filter(|(_, name)| is_tag(name))
    {
        text = rest;
    }
    let dots = ["\\ldots", "\\cdots", "\\dots"];
    dots.iter()
        .find_map(|dots| text.trim_end_matches(is_grouping).strip_suffix(dots))
        .unwrap_or(text)
}

/// A line without its comment, its markup, its closing dots, and a remark in brackets at either end.
fn trimmed(line: &str) -> &str {
    let mut text = without_markup(line.split('#').next().unwrap_or(line).trim_matches(is_blank));
    for (open, close) in [('(', ')'), ('[', ']')] {
        let has_digits = |text: &&str| {
            text.trim_end().ends_with(|c: char| c.is_ascii_hexdigit() || c == '.' || c == '…')
        };
        let before = text.strip_suffix(close).and_then(|text| text.rsplit_once(open));
        text = before.map(|(before, _)| before).filter(has_digits).unwrap_or(text);
        let after = text.strip_prefix(open).and_then(|text| text.split_once(close));
        let goes_on =
            |after: &&str| after.trim_start().starts_with(|c: char| c.is_ascii_hexdigit());
        text = after.map(|(_, after)| after).filter(goes_on).unwrap_or(text);
    }
    let text =
        text.trim_matches(is_grouping).trim_end_matches(|c| is_grouping(c) || c == '.' || c == '…');
    let exponents = ["e+00", "E+00", "e+0", "E+0", "p+0", "p0"];
    exponents.iter().find_map(|exponent| text.strip_suffix(exponent)).unwrap_or(text)
}

pub struct Listing<'a> {
    text: &'a str,
    radix: u32,
    first: Body<'a>,
}

impl<'a> Listing<'a> {
    /// `None` if no line of `text` has digits. Its lines end in `\n`.
    pub fn new(text: &'a str, radix: u32) -> Option<Listing<'a>> {
        let start = if radix == 16 { "243f" } else { "1415" };
        let with_three = format!("3{}", &start[..3]);
        let head = |body: &Body| -> String {
            let digits = body.text.chars().filter(|&c| !is_grouping(c) && !is_point(c));
            digits.take(SHORT).collect::<String>().to_lowercase()
        };
        let has_point = |body: &Body| {
            let rest = body.text.strip_prefix('3');
            rest.is_some_and(|rest| {
                rest.is_empty() && body.line.contains("3.") || rest.starts_with('.')
            })
        };
        let is_start = |body: &Body| {
            has_point(body)
                || [start, &with_three].iter().any(|start| head(body).starts_with(start))
        };
        let is_short = |body: &Body| head(body).len() < SHORT;

        let lines = (1..).zip(text.split('\n'));
        let mut bodies = lines
            .filter_map(|(number, line)| Some(Body { number, line, text: opening(line, radix)? }));
        let early: Vec<_> = bodies.by_ref().take(LINES_TO_START).collect();
        let reach = early.iter().position(|body| !is_short(body)).map_or(early.len(), |at| at + 1);
        let early = &early[..reach];
        // A title may quote the first few digits, and then the list starts again.
        let first =
            early.iter().rfind(|body| has_point(body)).or(early.iter().find(|body| is_start(body)));
        Some(Listing { text, radix, first: *first.or(early.first())? })
    }

    /// The first line of digits, from 1.
    pub fn first_line(&self) -> u64 {
        self.first.number
    }

    fn later_lines(&self) -> impl Iterator<Item = Body<'a>> + use<'a> {
        let lines = (1..).zip(self.text.split('\n')).skip(self.first.number as usize);
        lines.map(|(number, line)| Body { number, line, text: trimmed(line) })
    }

    fn bodies(&self) -> impl Iterator<Item = Body<'a>> + use<'a> {
        let radix = self.radix;
        std::iter::once(self.first)
            .chain(self.later_lines().filter(move |body| is_digits(body.text, radix)))
    }

    /// The lines below the first digits that were passed over though they have a digit.
    pub fn passed_over(&self) -> impl Iterator<Item = (u64, &'a str)> {
        let is_doubtful = |body: &Body| {
            !is_digits(body.text, self.radix) && body.text.contains(|c: char| c.is_ascii_digit())
        };
        self.later_lines().filter(is_doubtful).map(|body| (body.number, body.line))
    }

    /// The ways in which the lines might be labelled. The first is the plainest.
    pub fn labellings(&self) -> Vec<Labels> {
        let mut labellings = vec![Labels::BeforeColon];
        if self.bodies().any(|body| body.text.contains(':')) {
            labellings.push(Labels::AfterColon);
        }
        let counts = |&labels: &Labels| {
            let lines: Vec<_> =
                self.bodies().filter(|body| body.text.contains(is_grouping)).take(4).collect();
            let parts = |body: &Body| {
                let kept = kept(body.text, labels);
                let label = [&body.text[..kept.start], &body.text[kept.end..]].concat();
                let places = body.text[kept].chars().filter(char::is_ascii_hexdigit).count();
                Some((label.trim_matches(is_grouping).parse::<u64>().ok()?, places as u64))
            };
            // A label rises by one, or by a line's places, among which the 3 may be counted.
            let rises = |pair: &[Body]| match (parts(&pair[0]), parts(&pair[1])) {
                (Some((from, above)), Some((to, below))) => {
                    to.checked_sub(from).is_some_and(|step| {
                        [1, above, below].contains(&step) || step == above.saturating_sub(1)
                    })
                }
                _ => false,
            };
            lines.len() > 1 && lines.windows(2).all(rises)
        };
        labellings.extend([Labels::First, Labels::Last].into_iter().filter(counts));
        labellings
    }

    /// What stands before the point, if that is not 3, and what stands in each place after it.
    pub fn digits(
        &self,
        labels: Labels,
    ) -> (Option<Digit<'a>>, impl Iterator<Item = Digit<'a>> + use<'a>) {
        let marks = move |body: Body<'a>| {
            let text = &body.text[kept(body.text, labels)];
            text.char_indices().map(move |(at, c)| Digit {
                value: c.to_ascii_lowercase(),
                body,
                rest: &text[at..],
            })
        };
        let all = || self.bodies().flat_map(marks).filter(|digit| !is_grouping(digit.value));
        let opening: Vec<_> = all().take(3).collect();
        let (skipped, wrong) = match opening[..] {
            [point, ..] if is_point(point.value) => (1, None),
            [whole, point, ..] if is_point(point.value) => {
                (2, Some(whole).filter(|whole| whole.value != '3'))
            }
            [whole, ..] if whole.value == '3' => (1, None),
            _ => (0, None),
        };
        (wrong, all().skip(skipped))
    }
}

/// The part of a line's text that is no label.
fn kept(text: &str, labels: Labels) -> Range<usize> {
    match labels {
        Labels::BeforeColon => text.find(':').map_or(0, |at| at + 1)..text.len(),
        Labels::AfterColon => 0..text.rfind(':').unwrap_or(text.len()),
        Labels::First => text.find(is_grouping).unwrap_or(0)..text.len(),
        Labels::Last => 0..text.rfind(is_grouping).unwrap_or(text.len()),
    }
}

/// Whether a line is digits, perhaps with a slip among them, and not words. A word is a run of
/// three letters or more, with no numeral, that is not all digits of the radix.
fn is_digits(text: &str, radix: u32) -> bool {
    if text.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ') {
        return !text.is_empty();
    }
    let digits = text.chars().filter(|c| c.is_digit(radix)).count();
    let letters = text.chars().filter(|c| c.is_alphabetic() && !c.is_digit(radix)).count();
    let is_word = |word: &str| {
        word.chars().count() > 2
            && word.chars().all(char::is_alphabetic)
            && !word.chars().all(|c| c.is_digit(radix))
    };
    let has_word = text.split(|c: char| !c.is_alphanumeric()).any(is_word);
    digits > letters && (!has_word || digits >= 2 * SHORT + letters)
}

/// The digits of a line that might be the first to have any. Words may lead up to them, as in
/// `pi = 3.14` and `π is about 3.14`.
fn opening(line: &str, radix: u32) -> Option<&str> {
    let text = trimmed(line);
    let name = text
        .rsplit_once(['=', '≈', ':'])
        .filter(|(name, _)| name.contains("π") || name.to_lowercase().contains("pi"));
    let named = name
        .map(|(_, value)| value.trim_start_matches(is_grouping))
        .filter(|value| value.starts_with(['3', '1', '2']) && !is_count(value));
    let start = ["3.14", "3,14", "3.24"].iter().filter_map(|start| text.find(start)).min();
    let led = start.filter(|&at| {
        text[..at].ends_with(|c: char| !c.is_ascii_digit())
            && text[..at].contains(char::is_alphabetic)
    });
    let text = led.map(|at| &text[at..]).or(named).unwrap_or(text);
    let text = text.strip_prefix('+').unwrap_or(text);
    let text = text.strip_prefix("0x").unwrap_or(text);
    // Some libraries print 0.31415e1.
    let shifted = |exponent| text.strip_prefix("0.")?.strip_suffix(exponent);
    let text =
        ["e1", "E1", "e+1", "E+1", "e+01", "E+01"].into_iter().find_map(shifted).unwrap_or(text);
    is_digits(text, radix).then_some(text)
}

/// Whether the number in `Digits of pi: 1000` is a round one.
fn is_count(value: &str) -> bool {
    value.len() < SHORT && value.ends_with("00")
}
