//! Finds the cells of a line, as people type them and spreadsheets save them.

use std::borrow::Cow;

/// To skip a row that has one of these would put every later answer beside the wrong case.
const SPREADSHEET_ERRORS: [&str; 9] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"];

/// Control-Z ends some files from Windows, and joined files have byte-order marks inside.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

pub fn is_filler(c: char) -> bool {
    is_blank(c) || matches!(c, ',' | ';')
}

/// Text with ASCII in place of the full-width forms that East Asian keyboards type. Each
/// character keeps its column.
pub fn narrowed(text: &str) -> Cow<'_, str> {
    let narrow = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        '\u{3000}' => ' ',
        '、' | '､' => ',',
        _ => c,
    };
    if text.is_ascii() || text.chars().all(|c| narrow(c) == c) {
        return text.into();
    }
    let mut narrowed = String::with_capacity(text.len());
    narrowed.extend(text.chars().map(narrow));
    narrowed.into()
}

pub fn is_spreadsheet_error(text: &str) -> bool {
    SPREADSHEET_ERRORS.iter().any(|error| text.starts_with(error))
}

/// A line without its comment and the blanks before that. A `#` inside a value, as in `1.#INF`, starts no
/// comment, and nor does a spreadsheet's error.
pub fn uncommented(line: &str) -> &str {
    let starts_comment = |&at: &usize| {
        (at == 0 || line[..at].ends_with(is_filler)) && !is_spreadsheet_error(&line[at..])
    };
    let start = line.match_indices('#').map(|(at, _)| at).find(starts_comment);
    start.map_or(line, |start| line[..start].trim_end_matches(is_blank))
}

/// Whether text starts and ends with a digit, as nearly every row and cell does, and so has no margins.
fn is_between_digits(text: &str) -> bool {
    let ends = [text.as_bytes().first(), text.as_bytes().last()];
    ends.iter().all(|end| end.is_some_and(u8::is_ascii_digit))
}

/// A line without its comment and its trailing separators and empty cells.
pub fn content(line: &str) -> &str {
    if is_between_digits(line) && !line.bytes().any(|byte| byte == b'#') {
        return line;
    }
    let whole = uncommented(line).trim_start_matches(is_blank);
    let mut text = whole.trim_end_matches(is_filler);
    while let Some(rest) =
        text.strip_suffix("\"\"").filter(|rest| rest.is_empty() || rest.ends_with(is_filler))
    {
        text = rest.trim_end_matches(is_filler);
    }
    let cut = &whole[text.len()..];
    // In `1,5;` the semicolon shows that the comma is no separator, so it stays.
    let has_separator = cut.starts_with([';', '\t']);
    let is_inner_comma = |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b',', b'0'..=b'9']);
    let shows_comma = has_separator
        && !text.contains([';', '\t'])
        && text.as_bytes().windows(3).any(is_inner_comma);
    let is_tex_space = text.ends_with('\\') && cut.starts_with([',', ';']);
    if shows_comma || is_tex_space { &whole[..=text.len()] } else { text }
}

/// What stands before and after a line's [`content`], up to its comment.
pub fn margins(line: &str) -> [&str; 2] {
    let whole = uncommented(line);
    let (before, rest) = whole.split_at(whole.len() - whole.trim_start_matches(is_blank).len());
    [before, &rest[content(line).len()..]]
}

/// A cell without the blanks and the quotes around it.
pub fn bare(cell: &str) -> &str {
    if is_between_digits(cell) {
        return cell;
    }
    let cell = cell.trim_matches(is_blank);
    let inside = |(open, close): (char, char)| cell.strip_prefix(open)?.strip_suffix(close);
    let quotes = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
    quotes.into_iter().find_map(inside).map_or(cell, |inner| inner.trim_matches(is_blank))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separator {
    Semicolon,
    Tab,
    /// As in a Markdown table.
    Bar,
    Comma,
    /// Any comma that no digit follows, where the others are decimal marks.
    LooseComma,
    /// One space or more.
    Spaces,
    /// The line is one cell.
    Nothing,
}

/// How the rows of a table are split.
#[derive(Clone, Copy)]
pub struct Splitting {
    pub separator: Separator,
    /// The cells that every row must fit in, if a header has shown that.
    pub width: Option<usize>,
}

impl Splitting {
    /// Whether rows have several cells, split by something surer than spaces.
    pub fn is_table(self) -> bool {
        self.width.is_none_or(|width| width > 1)
            && !matches!(self.separator, Separator::Spaces | Separator::Nothing)
    }
}

impl Separator {
    /// From the surest sign of a table to the least sure.
    pub const ALL: [Separator; 5] =
        [Self::Semicolon, Self::Tab, Self::Bar, Self::Comma, Self::Spaces];

    fn byte(self) -> Option<u8> {
        match self {
            Self::Semicolon => Some(b';'),
            Self::Tab => Some(b'\t'),
            Self::Bar => Some(b'|'),
            Self::Comma | Self::LooseComma => Some(b','),
            Self::Spaces => Some(b' '),
            Self::Nothing => None,
        }
    }

    /// For a message.
    pub fn name(self) -> &'static str {
        match self {
            Self::Semicolon => "semicolons",
            Self::Tab => "tabs",
            Self::Bar => "bars",
            Self::Comma | Self::LooseComma => "commas",
            Self::Spaces => "spaces",
            Self::Nothing => "nothing",
        }
    }

    /// Whether both are the same character.
    pub fn is_like(self, other: Separator) -> bool {
        self.byte() == other.byte()
    }

    /// The commas that may split a line. Where decimal commas are in quotes, all those outside them do.
    pub fn comma(line: &str, decimal_comma: bool) -> Separator {
        if decimal_comma && !line.contains('"') { Self::LooseComma } else { Self::Comma }
    }

    /// What splits a line's [`content`]. A comma does only where no semicolon or tab does, so a
    /// decimal comma is never taken for a separator between two others.
    pub fn of(text: &str, decimal_comma: bool) -> Separator {
        let splits = |separator: &Separator| {
            separator.byte().is_some_and(|byte| text.as_bytes().contains(&byte))
                && (separator.split(text).nth(1).is_some()
                    || *separator == Self::Bar && text.starts_with('|'))
        };
        let is_number = |word: &str| {
            !word.ends_with(',')
                && !word.starts_with(',')
                && word.matches(',').count() < 2
                && word.bytes().all(|byte| b"0123456789,.+-eE".contains(&byte))
        };
        match Self::ALL.into_iter().find(splits) {
            Some(Self::Comma) if Self::comma(text, decimal_comma) == Self::LooseComma => {
                [Self::LooseComma, Self::Spaces].into_iter().find(splits).unwrap_or(Self::Nothing)
            }
            // `0,5 1,5` is two cells, whatever their commas mean.
            Some(Self::Comma) if splits(&Self::Spaces) && text.split(' ').all(is_number) => {
                Self::Spaces
            }
            found => found.unwrap_or(Self::Nothing),
        }
    }

    /// The cells of `text`, with their blanks and quotes. A quote counts only at a cell's start.
    pub fn split(self, text: &str) -> impl Iterator<Item = &str> {
        let mut rest = Some(match self {
            Self::Bar => {
                let text = text.trim_matches(is_blank);
                text.strip_prefix('|').map_or(text, |row| row.strip_suffix('|').unwrap_or(row))
            }
            _ => text,
        });
        let cells = std::iter::from_fn(move || {
            let text = rest?;
            let (bytes, byte) = (text.as_bytes(), self.byte());
            let separates = |&at: &usize| {
                Some(bytes[at]) == byte
                    && !(self == Self::LooseComma
                        && bytes.get(at + 1).is_some_and(u8::is_ascii_digit))
            };
            let end = (self.quoted_len(text).unwrap_or(0)..bytes.len()).find(separates);
            rest = end.map(|end| &text[end + 1..]);
            Some(&text[..end.unwrap_or(text.len())])
        });
        cells.filter(move |cell| self != Self::Spaces || !cell.chars().all(is_blank))
    }

    /// Where the quoted text at the start of a cell ends, if there is any and it is closed.
    fn quoted_len(self, cell: &str) -> Option<usize> {
        if cell.as_bytes().first()?.is_ascii_digit() {
            return None;
        }
        let start = if self == Self::Spaces { cell } else { cell.trim_start_matches(' ') };
        let quote = start.chars().next().filter(|c| matches!(c, '"' | '\''))?;
        let mut rest = &start[1..];
        loop {
            rest = rest.split_once(quote)?.1;
            match rest.strip_prefix(quote) {
                Some(after_doubled) => rest = after_doubled,
                None => break,
            }
        }
        // An apostrophe that closes nothing, as in `'90s,'00s`, is followed by more of its cell.
        let is_closed = !rest.starts_with(|c: char| c.is_alphanumeric() || c == '-');
        is_closed.then_some(cell.len() - rest.len())
    }

    /// Whether the line ends inside a quoted cell, which the next line then continues.
    pub fn leaves_open(self, line: &str) -> bool {
        let is_open = |cell: &str| {
            cell.trim_start_matches(' ').starts_with('"') && cell.matches('"').count() % 2 == 1
        };
        line.contains('"') && self.split(line).any(is_open)
    }
}

#[test]
fn quotes_hide_separators_only_from_the_start_of_a_cell() {
    let cells = |text| Separator::of(text, false).split(text).map(bare).collect::<Vec<_>>();
    assert_eq!(cells(r#""a;b", "c"",d",1"#), ["a;b", r#"c"",d"#, "1"]);
    assert_eq!(cells(r#"O'Neil,5" pipe,'90s,'00s"#), ["O'Neil", "5\" pipe", "'90s", "'00s"]);
    assert_eq!(cells("| a |  | 1,5 |"), ["a", "", "1,5"]);
    assert_eq!(cells("0,5   1,5"), ["0,5", "1,5"]);
}
