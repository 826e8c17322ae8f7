//! How a row's arguments are found, once the headings above it have been read.

use super::cells::{Separator, Splitting, bare, content, is_blank};
use super::columns::{Header, place_of};
use super::headings::{is_missing, resembles_number};
use super::marks::{self, Commas};
use super::row::Case;
use crate::failure::quoted;
use crate::memory;
use std::borrow::Cow;

/// What one case is.
#[derive(Clone, Copy)]
pub enum Shape {
    /// So many numbers.
    Numbers(usize),
    /// Text with a grammar of its own, such as a formula, which may hold spaces and commas. The
    /// function says whether a line is meant for such text, and so is no heading.
    Text(&'static (dyn Fn(&str) -> bool + Sync)),
}

impl Shape {
    pub fn arguments(self) -> usize {
        match self {
            Shape::Numbers(count) => count,
            Shape::Text(_) => 1,
        }
    }

    /// Whether cases are text, and this cell is meant for one.
    pub fn is_text_case(self, cell: &str) -> bool {
        /// A longer cell is not read until its memory is checked.
        const LONGEST_HEADING: usize = 1 << 12;
        matches!(self, Shape::Text(resembles) if cell.len() > LONGEST_HEADING || resembles(bare(cell)))
    }

    /// Whether a cell is meant for an argument.
    pub fn is_value(self, cell: &str) -> bool {
        self.is_text_case(cell) || resembles_number(cell)
    }
}

pub struct Layout {
    pub shape: Shape,
    pub decimal_comma: bool,
    /// The cells that `--columns` chose, from 0.
    pub places: Option<Vec<usize>>,
    /// The line that they were found in by name, and its separator.
    pub header: Option<(String, Separator)>,
}

fn too_long(error: emi::Error) -> String {
    format!("the line is too long: {error}")
}

impl Layout {
    /// Whether `--columns` chose the first column and no other.
    pub fn takes_only_first(&self) -> bool {
        self.places.as_deref() == Some(&[0])
    }

    /// The place of one more name in the header.
    pub fn heading_place(&self, name: &str) -> Result<Option<usize>, String> {
        self.header.as_ref().map_or(Ok(None), |(line, separator)| place_of(name, line, *separator))
    }

    /// What splits a line where no columns were chosen.
    pub fn own_separator(&self, line: &str) -> Separator {
        match (Separator::of(content(line), self.decimal_comma), self.shape) {
            (Separator::Spaces, Shape::Text(_)) => Separator::Nothing,
            (separator, _) => separator,
        }
    }

    /// Calls `take` with a case's arguments. The error says why the case is refused.
    pub fn read<T>(
        &self,
        case: &Case,
        take: impl FnOnce(&[&str]) -> Result<T, String>,
    ) -> Result<T, String> {
        let taken = self.arguments(case).and_then(|arguments| match &arguments[..] {
            [x] => take(&[x]),
            [y, x] => take(&[y, x]),
            more => take(&more.iter().map(AsRef::as_ref).collect::<Vec<_>>()),
        });
        taken.map_err(|cause| self.with_hint(cause, &case.text))
    }

    /// Text is not split unless that is asked for, so its own error cannot speak of columns.
    fn with_hint(&self, cause: String, row: &str) -> String {
        let is_whole = matches!(self.shape, Shape::Text(_)) && self.places.is_none();
        let is_in_call = |start: &str| start.matches('(').count() > start.matches(')').count();
        match Separator::of(content(row), false) {
            Separator::Spaces | Separator::Nothing => cause,
            // The commas of a call are no columns.
            Separator::Comma if row.split(',').next().is_some_and(is_in_call) => cause,
            _ if is_whole => format!("{cause}; if the line has columns, choose one with --columns"),
            _ => cause,
        }
    }

    fn arguments<'a>(&self, case: &'a Case) -> Result<Vec<Cow<'a, str>>, String> {
        let row = &*case.text;
        let (cells, separator) = match (self.places.as_ref().zip(case.splitting), self.shape) {
            (Some((places, splitting)), _) => chosen(row, places, splitting)?,
            (None, Shape::Numbers(count)) => self.all(content(row), count)?,
            (None, Shape::Text(_)) => (vec![unquoted(content(row))], Separator::Nothing),
        };
        // Only these cells are computed with, however long the rest of the row is.
        if let Shape::Text(_) = self.shape {
            cells.iter().try_for_each(|cell| memory::require_for_text(cell)).map_err(too_long)?;
            return Ok(cells.into_iter().map(Cow::from).collect());
        }
        memory::require_for_numbers(&cells).map_err(too_long)?;
        let lacks_value =
            |cell: &&&str| !cell.ends_with(|c: char| c.is_ascii_digit()) && is_missing(cell);
        if let Some(mark) = cells.iter().find(lacks_value) {
            return Err(format!("{}: the value is missing", quoted(bare(mark))));
        }
        let read = |commas| cells.iter().map(move |cell| marks::with_point(cell, commas));
        if self.decimal_comma {
            return read(Commas::Decimal).collect();
        }
        if !matches!(separator, Separator::Semicolon | Separator::Tab) {
            return read(Commas::Doubtful).collect();
        }
        let arguments = read(Commas::Likely).collect::<Result<_, _>>()?;
        // One decimal comma puts the points of the other cells in doubt.
        if cells.iter().any(|cell| marks::has_comma(cell)) {
            return read(Commas::Decimal).collect();
        }
        Ok(arguments)
    }

    /// The cells of a row that must have `count`.
    fn all<'a>(&self, text: &'a str, count: usize) -> Result<(Vec<&'a str>, Separator), String> {
        let separator = match Separator::of(text, self.decimal_comma) {
            // A lone number may have spaces in it, as `1 / 3` has.
            Separator::Spaces if count == 1 => Separator::Nothing,
            separator => separator,
        };
        let cells = separator.split(text);
        let mut cells: Vec<_> = match separator {
            // Tabs and spaces may only be there to line the cells up.
            Separator::Tab | Separator::Spaces => cells
                .map(|cell| cell.trim_end_matches(|c| is_blank(c) || c == ',' || c == ';'))
                .filter(|cell| !cell.is_empty())
                .take(count + 2)
                .collect(),
            _ => cells.take(count + 2).collect(),
        };
        cells.pop_if(|cell| cell.is_empty());
        if cells.len() == count {
            return Ok((cells, separator));
        }
        let expected = match count {
            1 => "one number".into(),
            2 => "two numbers".into(),
            _ => format!("{count} numbers"),
        };
        let found = match separator {
            _ if cells.len() < count => "fewer",
            Separator::Comma => {
                "more; give --decimal-comma if a comma is a decimal mark, leave thousands marks \
                 out, or choose with --columns"
            }
            _ => "more; choose with --columns",
        };
        Err(format!("{}: expected {expected}, but found {found}", quoted(text)))
    }
}

/// A line that is one quoted cell, without its quotes. Any other line stays as it is.
fn unquoted(text: &str) -> &str {
    let inner = bare(text);
    if inner.contains(['"', '\'']) { text } else { inner }
}

/// The cells at `places`.
fn chosen<'a>(
    row: &'a str,
    places: &[usize],
    Splitting { separator, width }: Splitting,
) -> Result<(Vec<&'a str>, Separator), String> {
    let fault = |cause: String| format!("{}: {cause}", quoted(row.trim_matches(is_blank)));
    // A stray comma or space would shift the cells after it into the wrong columns.
    if let Some(width) = width {
        let found = Header::new(content(row), separator).width;
        let hint = match separator {
            Separator::Comma if found > width => Some(
                "quote any cell that has a comma, and give --decimal-comma if that is a decimal mark",
            ),
            Separator::Spaces if found != width => Some("quote any cell that has a space"),
            _ => None,
        };
        if let Some(hint) = hint {
            return Err(fault(format!("it has {found} cells, and the table {width}; {hint}")));
        }
    }
    let cell = |&place: &usize| {
        let column = place + 1;
        let cell = separator.split(row).nth(place);
        match cell.map(|cell| bare(content(cell))) {
            None => Err(fault(format!("it has no column {column}"))),
            Some("") => Err(fault(format!("column {column} is empty"))),
            // An apostrophe keeps a spreadsheet from evaluating the rest.
            Some(text) => Ok(text.strip_prefix('\'').unwrap_or(text)),
        }
    };
    let cells = places.iter().map(cell).collect::<Result<_, _>>()?;
    // Under a header of one cell, rows may still end in a separator.
    let is_lone = separator == Separator::Nothing;
    Ok((cells, if is_lone { Separator::of(content(row), true) } else { separator }))
}
