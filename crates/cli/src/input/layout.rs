//! How a row's arguments are found, once the headings above it have been read.

use super::cells::{Separator, bare, content, is_blank};
use super::columns::Header;
use super::headings::is_missing;
use super::marks::{self, Commas};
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
}

pub struct Layout {
    pub shape: Shape,
    pub decimal_comma: bool,
    /// The cells that `--columns` chose, from 0.
    pub places: Option<Vec<usize>>,
    /// What a `sep=` line gave.
    pub declared: Option<Separator>,
    /// With `--columns`, every row must fit the header.
    pub header: Option<Header>,
    /// How the heading above was split, and then the first case. A row with as many cells is split
    /// likewise, though its text may hold a semicolon or a tab.
    pub usual: Option<Header>,
}

impl Layout {
    pub fn separator(&self, row: &str) -> Separator {
        let known = self.header.map(|header| header.separator).or(self.declared);
        let is_like = |usual: &Header| Header::new(row, usual.separator).width == usual.width;
        let known = known.or_else(|| self.usual.filter(is_like).map(|usual| usual.separator));
        match known.filter(|_| self.places.is_some()) {
            Some(separator) => separator,
            None => match (Separator::of(content(row), self.decimal_comma), self.shape) {
                (Separator::Spaces, Shape::Text(_)) => Separator::Nothing,
                // The first cell may be empty, and the last ones too.
                (Separator::Nothing, _) if self.places.is_some() => {
                    let mut kinds = [Separator::Semicolon, Separator::Tab].into_iter();
                    kinds
                        .find(|kind| kind.split(row).nth(1).is_some())
                        .unwrap_or(Separator::Nothing)
                }
                (separator, _) => separator,
            },
        }
    }

    /// A row's arguments, or why it has none.
    pub fn arguments<'a>(&self, row: &'a str) -> Result<Vec<Cow<'a, str>>, String> {
        memory::require_for_text(row).map_err(|error| format!("the line is too long: {error}"))?;
        let (cells, separator) = match (&self.places, self.shape) {
            (Some(places), _) => self.chosen(row, places)?,
            (None, Shape::Numbers(count)) => self.all(content(row), count)?,
            (None, Shape::Text(_)) => (vec![content(row)], Separator::Nothing),
        };
        if let Shape::Text(_) = self.shape {
            return Ok(cells.into_iter().map(Cow::from).collect());
        }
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

    /// The cells at `places`.
    fn chosen<'a>(
        &self,
        row: &'a str,
        places: &[usize],
    ) -> Result<(Vec<&'a str>, Separator), String> {
        let separator = self.separator(row);
        let fault = |cause: String| format!("{}: {cause}", quoted(row.trim_matches(is_blank)));
        // A stray comma or space would shift the cells after it into the wrong columns.
        if let Some(Header { width, .. }) = self.header {
            let found = Header::new(content(row), separator).width;
            let hint = match separator {
                Separator::Comma if found > width => Some(
                    "quote any cell that has a comma, and give --decimal-comma if that is a decimal mark",
                ),
                Separator::Spaces if found != width => Some("quote any cell that has a space"),
                _ => None,
            };
            if let Some(hint) = hint {
                return Err(fault(format!("it has {found} cells, and the header {width}; {hint}")));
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
}
