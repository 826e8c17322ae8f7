//! Under `--columns` a file has one separator. This finds it.
//!
//! Were each row split by its own look, `Room 7,` would be split at its space, and `a,1,10;20` at its
//! semicolon. The separator is that of a `sep=` line, or of the header, or of the first row that has any.

use super::cells::{Separator, Splitting, bare, content, is_blank, margins};
use super::columns::Header;
use super::headings::{is_missing, resembles_number};
use super::layout::{Layout, Shape};
use super::marks::has_comma;

#[derive(Default)]
pub struct Splitter {
    /// What a `sep=` line gave.
    pub declared: Option<Separator>,
    settled: Option<Splitting>,
    /// Where columns go by number, the last heading.
    heading: Option<Header>,
    /// Whether that heading may be a title with commas in it.
    is_heading_prose: bool,
    /// Whether there have been rows of one cell.
    has_lone_rows: bool,
}

/// The separators that a cell holds with nothing to explain them: no quotes around it, and for a comma
/// no call and no decimal fraction.
fn strays(cell: &str) -> usize {
    let cell = cell.trim_matches(is_blank);
    let is_decimal = has_comma(cell) && cell.matches([',', '.']).count() == 1;
    let mut depth = 0;
    let is_stray = |c: &char| {
        depth += i64::from(*c == '(') - i64::from(*c == ')');
        matches!(c, ';' | '\t' | '|') || *c == ',' && depth <= 0 && !is_decimal
    };
    if bare(cell) == cell { cell.chars().filter(is_stray).count() } else { 0 }
}

/// Whether a space follows each comma, as in a title or a name.
fn is_prose(text: &str) -> bool {
    text.matches(',').count() == text.matches(", ").count()
}

/// The separator that a line suggests by itself, and a surer-looking one that it was preferred to, if
/// the choice is in doubt.
fn guess(line: &str, layout: &Layout, decimal_comma: bool) -> (Separator, Option<Separator>) {
    let text = content(line);
    let comma = Separator::comma(line, decimal_comma);
    let surest = Separator::of(text, decimal_comma);
    let count = |separator: Separator| separator.split(text).map(strays).sum::<usize>();
    let has_values = |separator: Separator| {
        let is_value = |cell: &str| {
            strays(cell) == 0
                && (bare(cell).is_empty() || is_missing(cell) || layout.shape.is_value(cell))
        };
        let mut places = layout.places.iter().flatten();
        places.all(|&place| separator.split(line).nth(place).is_some_and(is_value))
    };
    // The cells at either end may be empty, as in `Room 7,` and `Smith, J.;`, though `1 2;` is a row of a
    // matrix.
    let may_be_one_cell = match surest {
        Separator::Nothing => true,
        Separator::Spaces => !surest.split(text).all(resembles_number),
        Separator::Comma | Separator::LooseComma => is_prose(text) && !has_values(surest),
        _ => false,
    };
    let is_at_margin = |separator: &Separator| {
        !separator.is_like(surest)
            && margins(line).iter().any(|margin| separator.split(margin).nth(1).is_some())
    };
    let by_margins = [Separator::Semicolon, Separator::Tab, comma].into_iter().find(is_at_margin);
    if let Some(separator) = by_margins.filter(|_| may_be_one_cell) {
        return (separator, None);
    }
    // A semicolon, a tab or a bar may only stand in a cell's text.
    let others: &[Separator] = match surest {
        Separator::Semicolon => &[Separator::Tab, comma],
        Separator::Tab | Separator::Bar => &[comma],
        _ => &[],
    };
    for &other in others.iter().filter(|other| other.split(text).nth(1).is_some()) {
        match (count(surest), count(other)) {
            (0, _) => break,
            (_, 0) => return (other, None),
            (many, few) if has_values(other) && (few < many || !has_values(surest)) => {
                return (other, has_values(surest).then_some(surest));
            }
            _ => {}
        }
    }
    match (surest, layout.shape) {
        (Separator::Spaces, Shape::Text(_)) => (Separator::Nothing, None),
        _ => (surest, None),
    }
}

impl Splitter {
    /// Takes the header that has the names in `--columns`.
    pub fn see_named(&mut self, header: Header) {
        self.settled = Some(header.splitting());
    }

    /// Takes a heading that may be the header, where columns go by number.
    pub fn see_heading(&mut self, line: &str, layout: &Layout) {
        let separator = self.declared.unwrap_or_else(|| guess(line, layout, false).0);
        self.heading = Some(Header::new(line, separator));
        self.is_heading_prose = separator == Separator::Comma && is_prose(content(line));
    }

    /// The separator of the table so far, if it is known to have several columns.
    pub fn table(&self) -> Option<Separator> {
        match self.settled {
            Some(settled) => settled.is_table().then_some(settled.separator),
            None => self.header().map(|header| header.separator).filter(|_| !self.is_heading_prose),
        }
    }

    /// Whether the file has shown no second column.
    pub fn has_one_column(&self) -> bool {
        match self.settled {
            Some(Splitting { separator, width }) => {
                separator == Separator::Nothing || width == Some(1)
            }
            None => self.header().is_none(),
        }
    }

    fn header(&self) -> Option<Header> {
        self.heading.filter(|header| header.splitting().is_table())
    }

    /// How a row is split, and the separator that was passed over, if that is in doubt.
    fn choose(&self, row: &str, layout: &Layout) -> (Splitting, Option<Separator>) {
        // The last heading is the header if it is split as the row is.
        let fits = |header: &Header| {
            header.separator.split(row).nth(1).is_some()
                && (!self.is_heading_prose || row.contains(", "))
        };
        if let Some(known) =
            self.settled.or_else(|| self.header().filter(fits).map(Header::splitting))
        {
            return (known, None);
        }
        let (separator, doubt) = match self.declared {
            Some(declared) => (declared, None),
            None => guess(row, layout, layout.decimal_comma),
        };
        (Splitting { separator, width: None }, doubt)
    }

    /// The separator of a line that may not be a row.
    pub fn separator(&self, line: &str, layout: &Layout) -> Separator {
        self.choose(line, layout).0.separator
    }

    /// How to split a row, which settles the matter for the later ones if it has a separator. A doubtful
    /// choice comes with a remark.
    pub fn settle(&mut self, row: &str, layout: &Layout) -> (Splitting, Option<String>) {
        if let Some(settled) = self.settled {
            return (settled, None);
        }
        let (mut splitting, doubt) = self.choose(row, layout);
        let (text, width) = (content(row), Header::new(row, splitting.separator).width);
        // Under a heading or rows of one cell, `0,5` may well be one number, and its first column is no 0.
        let is_below_lone = self.has_lone_rows || self.heading.is_some() && self.header().is_none();
        let is_one_number = width == 2 && has_comma(text) && !text.contains(['.', ' ']);
        match splitting.separator {
            Separator::Nothing if self.heading.is_none() || !layout.takes_only_first() => {
                self.has_lone_rows = true;
                return (splitting, None);
            }
            Separator::Comma if is_below_lone && layout.takes_only_first() && is_one_number => {
                splitting.separator = Separator::Nothing;
            }
            // A decimal comma that has lost its quotes would make one cell more.
            Separator::Comma if layout.decimal_comma => {
                splitting.width.get_or_insert(splitting.separator.split(row).count());
            }
            _ => {}
        }
        self.settled = Some(splitting);
        let remark = |other: Separator| {
            let (taken, other) = (splitting.separator.name(), other.name());
            format!("the file is split at {taken}, not {other}; a first line such as sep=; chooses")
        };
        (splitting, doubt.map(remark))
    }
}
