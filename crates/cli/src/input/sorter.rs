//! Sorts the lines of a file into headings and cases.

use super::cells::{Separator, bare, content, is_filler, narrowed, uncommented};
use super::columns::{Columns, Header, as_header};
use super::headings::{is_date, is_missing, resembles_number};
use super::layout::{Layout, Shape};
use super::lines::{Line, Lines};
use super::pending::Pending;
use super::row::{Case, Kind, Row};
use super::splitting::Splitter;
use crate::failure::{Failure, quoted};
use std::borrow::Cow;

/// Where no columns are chosen, a longer line is a case, whatever it holds.
const LONGEST_TITLE: usize = 1 << 20;
/// The header that `--columns` names must be among this many lines.
const MOST_LINES_TO_HEADER: u64 = 1000;
/// A row whose quoted cells run on past its first line for longer than this has lost a closing quote.
const LONGEST_RUN_ON: usize = 1 << 16;

/// A row whose quoted cell goes on in the next line.
struct Unfinished {
    number: u64,
    text: String,
    /// The length of its first line.
    start: usize,
}

pub struct Sorter {
    layout: Layout,
    splitter: Splitter,
    pending: Pending,
    /// Columns whose header is still to come.
    sought: Option<Columns>,
    /// Whether the header is the one that has the names in `--columns`.
    is_header_named: bool,
    /// Whether there has been a heading with something in each chosen column.
    has_header: bool,
    /// The heading that is most like a header, for a message: its width, its line and its text.
    widest: Option<(usize, u64, String)>,
    /// What to say after that heading, if it is not the header that is sought.
    advice: String,
    is_in_fence: bool,
    has_cases: bool,
    unfinished: Option<Unfinished>,
}

fn is_fence(text: &str) -> bool {
    text.starts_with("```") || text.starts_with("~~~")
}

/// The separator of Excel's `sep=;` line.
fn declared(line: &str) -> Option<Separator> {
    let rest = line.trim_start_matches(['\u{feff}', '"']).strip_prefix("sep=")?;
    let pair = format!("a{}b", rest.chars().next()?);
    Separator::ALL.into_iter().find(|separator| separator.split(&pair).count() == 2)
}

impl Sorter {
    pub fn new(shape: Shape, columns: Option<Columns>, decimal_comma: bool) -> Sorter {
        let places = columns.as_ref().and_then(Columns::numbered);
        Sorter {
            sought: columns.filter(|_| places.is_none()),
            layout: Layout { shape, decimal_comma, places, header: None },
            splitter: Splitter::default(),
            pending: Pending::default(),
            is_header_named: false,
            has_header: false,
            widest: None,
            advice: String::new(),
            is_in_fence: false,
            has_cases: false,
            unfinished: None,
        }
    }

    /// How to read the cases. It does not change after the first of them.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The same, to choose further columns in, once it is known.
    pub fn settled_layout(&mut self) -> Option<&mut Layout> {
        self.sought.is_none().then_some(&mut self.layout)
    }

    /// The rows among the next lines that have arrived, which may be none. `None` marks the end. Fails
    /// if the input is no table of cases.
    pub fn next_arrived<'a>(
        &mut self,
        lines: &'a mut Lines,
    ) -> Result<Option<Vec<Row<'a>>>, Failure> {
        let mut rows = Vec::new();
        match lines.next_arrived()? {
            Some(arrived) => {
                rows.reserve(arrived.len());
                arrived.into_iter().try_for_each(|line| self.sort(line, &mut rows))?;
            }
            None if self.pending.has_doubtful() => {
                self.has_cases = true;
                self.pending.release(|_| true, &mut rows);
            }
            None => return self.finish("").map(|()| None),
        }
        Ok(Some(rows))
    }

    /// Fails if there has been no case after the headings. `reach` says how far a header was sought.
    fn finish(&self, reach: &str) -> Result<(), Failure> {
        let message = match (&self.unfinished, &self.widest) {
            (Some(row), _) => format!("line {}: a quote is opened and never closed", row.number),
            (None, Some((_, number, text))) if !self.has_cases => match &self.sought {
                Some(sought) => {
                    let (names, advice) = (sought.names(), &self.advice);
                    format!("no header{reach} has {names}; line {number} is {text}{advice}")
                }
                None => format!("the input has nothing but headings; line {number} is {text}"),
            },
            _ => return Ok(()),
        };
        Err(Failure::Message(message))
    }

    fn has_columns(&self) -> bool {
        self.layout.places.is_some() || self.sought.is_some()
    }

    fn separator(&self, line: &str) -> Separator {
        match self.has_columns() {
            true => self.splitter.separator(line, &self.layout),
            false => self.layout.own_separator(line),
        }
    }

    fn sort<'a>(&mut self, line: Line<'a>, rows: &mut Vec<Row<'a>>) -> Result<(), Failure> {
        let Some(text) = line.text else {
            let cause = "the line is too long for the memory available";
            if self.sought.is_some() || self.unfinished.is_some() {
                return Err(Failure::Message(format!("line {}: {cause}", line.number)));
            }
            self.has_cases = true;
            self.pending.release(|_| true, rows);
            rows.push(Row { number: line.number, kind: Kind::Fault(cause.into()) });
            return Ok(());
        };
        let Some((number, text)) = self.whole_row(line.number, narrowed(text))? else {
            return Ok(());
        };
        if self.sought.is_some() {
            self.seek_header(number, &text)?;
        } else if bare(content(&text)).is_empty() {
            self.add_empty(number, &text, rows);
        } else if self.is_heading(&text) {
            self.add_heading(number, &text, rows);
        } else {
            self.add_case(number, text, rows);
        }
        if self.pending.is_full() {
            self.pending.release(|_| true, rows);
        }
        Ok(())
    }

    /// The row that this line completes, if any, and its number.
    fn whole_row<'a>(
        &mut self,
        number: u64,
        line: Cow<'a, str>,
    ) -> Result<Option<(u64, Cow<'a, str>)>, Failure> {
        let has_quote = self.has_columns() && line.contains('"');
        let is_open = |sorter: &Sorter, text: &str| {
            !content(text).is_empty() && sorter.separator(text).leaves_open(text)
        };
        let row = match self.unfinished.take() {
            None if has_quote && is_open(self, &line) => {
                Unfinished { number, start: line.len(), text: line.into_owned() }
            }
            None => return Ok(Some((number, line))),
            Some(mut row) => {
                row.text.reserve_exact(line.len() + 1);
                row.text.extend([" ", &line]);
                if has_quote && !is_open(self, &row.text) {
                    return Ok(Some((row.number, row.text.into())));
                }
                row
            }
        };
        if row.text.len() - row.start > LONGEST_RUN_ON {
            return Err(Failure::Message(format!(
                "line {}: a quote is opened, and not closed within {} KiB of further lines",
                row.number,
                LONGEST_RUN_ON >> 10
            )));
        }
        self.unfinished = Some(row);
        Ok(None)
    }

    fn note(&mut self, number: u64, line: &str) {
        self.is_in_fence ^= is_fence(content(line));
        self.splitter.declared = declared(line).or(self.splitter.declared);
        let width = match Separator::of(content(line), false) {
            Separator::Spaces => 1,
            separator => Header::new(line, separator).width,
        };
        if self.widest.as_ref().is_none_or(|(widest, ..)| width > *widest) {
            self.widest = Some((width, number, quoted(content(line))));
            self.advice =
                self.sought.as_ref().map(|sought| sought.advice(line)).unwrap_or_default();
        }
    }

    /// Every line above a header that is sought by name is a heading, whatever it holds.
    fn seek_header(&mut self, number: u64, line: &str) -> Result<(), Failure> {
        let Some(columns) = &self.sought else { return Ok(()) };
        let found = columns.find(line, self.splitter.declared);
        let found = found.map_err(|cause| Failure::Message(format!("line {number}: {cause}")))?;
        if !content(line).is_empty() {
            self.note(number, line);
        }
        match found {
            Some((places, header)) => {
                self.splitter.see_named(header);
                self.layout.header = Some((as_header(line).into(), header.separator));
                (self.layout.places, self.sought) = (Some(places), None);
                (self.is_header_named, self.has_header) = (true, true);
                Ok(())
            }
            None if number >= MOST_LINES_TO_HEADER => {
                self.finish(&format!(" in the first {MOST_LINES_TO_HEADER} lines"))
            }
            None => Ok(()),
        }
    }

    fn is_heading(&self, line: &str) -> bool {
        if self.has_cases {
            return self.is_in_fence && is_fence(content(line));
        }
        let (text, Layout { shape, places, .. }) = (content(line), &self.layout);
        if is_fence(text) || declared(line).is_some() {
            return true;
        }
        if places.is_none() && line.len() > LONGEST_TITLE {
            return false;
        }
        let separator = self.separator(line);
        // A title is judged whole, and not word by word.
        let is_prose = separator == Separator::Spaces && places.is_none();
        let cells = || match is_prose {
            true => Separator::Nothing.split(text).map(content),
            false => separator.split(line).map(content),
        };
        let is_labelled = cells().nth(1).is_some()
            && cells().next().is_some_and(|first| bare(first).starts_with(char::is_alphabetic));
        let is_value = |cell| {
            shape.is_text_case(cell) || resembles_number(cell) && !(is_labelled && is_date(cell))
        };
        let lacks_value = match places {
            None => separator.split(text).all(is_missing) || cells().any(is_missing),
            Some(places) => places.iter().any(|&place| match cells().nth(place) {
                Some(cell) if !bare(cell).is_empty() => is_missing(cell),
                _ => self.is_header_named,
            }),
        };
        let is_case = places.is_none() && shape.is_text_case(text);
        let is_title = separator == Separator::Spaces
            && !is_prose
            && !self.is_header_named
            && !resembles_number(text);
        !lacks_value && !is_case && (is_title || !cells().any(is_value))
    }

    /// Takes a line that is blank, or a comment, or has nothing but empty cells.
    fn add_empty(&mut self, number: u64, line: &str, rows: &mut Vec<Row>) {
        let cells = uncommented(line);
        let has_one_column = match self.layout.places {
            Some(_) => self.layout.takes_only_first() && self.splitter.has_one_column(),
            None => self.layout.shape.arguments() == 1,
        };
        // A program writes a missing value so, since a blank line would be no row.
        if has_one_column && cells.chars().filter(|&c| !is_filler(c)).count() == 2 {
            let fault = "the value is missing".into();
            self.pending.add_doubtful(number, cells, Separator::Nothing, fault);
            if self.has_cases || self.is_header_named {
                self.pending.release(|_| true, rows);
            }
            return;
        }
        self.pending.add_gap();
        if self.is_commented_row(line) {
            let remark =
                format!("{} is taken for a comment, and has no answer", quoted(line.trim()));
            rows.push(Row::remark(number, remark));
        } else if cells.contains([',', ';', '"']) || !has_one_column && cells.contains('\t') {
            self.pending.add_empty(number);
        }
    }

    /// A comment that has numbers in the chosen columns may be a row whose first cell starts with `#`.
    fn is_commented_row(&self, line: &str) -> bool {
        self.layout.places.as_ref().zip(self.splitter.table()).is_some_and(|(places, separator)| {
            places
                .iter()
                .all(|&place| separator.split(line).nth(place).is_some_and(resembles_number))
        })
    }

    fn add_heading(&mut self, number: u64, line: &str, rows: &mut Vec<Row>) {
        self.note(number, line);
        let text = content(line);
        let remark = format!("{} is taken for a heading", quoted(text));
        let Some(places) = &self.layout.places else {
            self.pending.clear();
            return rows.push(Row { number, kind: Kind::Remark { remark, keeps_place: true } });
        };
        if !text.contains(char::is_alphabetic) || is_fence(text) || declared(line).is_some() {
            return;
        }
        let separator = self.separator(line);
        let is_empty = |place| separator.split(line).nth(place).map(|cell| bare(cell).is_empty());
        let gap = places.iter().copied().filter(|&place| is_empty(place) == Some(true)).max();
        // The header of a table with an index starts with an empty cell.
        if let Some(place) = gap.filter(|&place| self.has_header || place > 0) {
            let fault = format!("column {} is empty", place + 1);
            return self.pending.add_doubtful(number, line, separator, fault);
        }
        // Below a header this may be a row of units, or a case whose numbers are missing.
        let is_below_header = self.has_header && self.splitter.table().is_some();
        if self.is_header_named || is_below_header || gap.is_some() {
            self.pending.release(|_| false, rows);
            rows.push(Row::remark(number, remark));
        }
        self.pending.clear();
        if !self.is_header_named {
            self.splitter.see_heading(line, &self.layout);
            self.has_header |= places.iter().all(|&place| is_empty(place) == Some(false))
                && (self.splitter.table().is_some() || separator == Separator::Nothing);
        }
    }

    fn add_case<'a>(&mut self, number: u64, text: Cow<'a, str>, rows: &mut Vec<Row<'a>>) {
        self.has_cases = true;
        let settled = self.has_columns().then(|| self.splitter.settle(&text, &self.layout));
        let (splitting, remark) = settled.unzip();
        let is_sure = self.has_header || splitting.is_none();
        let is_alike = |own: Separator| splitting.is_some_and(|all| all.separator.is_like(own));
        self.pending.release(|own| is_sure || own.is_some_and(is_alike), rows);
        rows.extend(remark.flatten().map(|remark| Row::remark(number, remark)));
        rows.push(Row { number, kind: Kind::Case(Case { text, splitting }) });
    }
}
