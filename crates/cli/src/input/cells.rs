//! Finds the values in a line, as people type them and spreadsheets save them.

/// To skip a row that has one of these would put every later answer beside the wrong case.
const SPREADSHEET_ERRORS: [&str; 9] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!"];

/// Control-Z ends some files from Windows, and joined files have byte-order marks inside.
fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{1a}')
}

fn is_filler(c: char) -> bool {
    is_blank(c) || matches!(c, ',' | ';')
}

/// A line without its comment and its trailing separators and empty cells. A `#` inside a
/// value, as in `1.#INF`, starts no comment, and nor does a spreadsheet's error.
pub fn content(line: &str) -> &str {
    let starts_comment = |&at: &usize| {
        (at == 0 || line[..at].ends_with(is_filler))
            && !SPREADSHEET_ERRORS.iter().any(|error| line[at..].starts_with(error))
    };
    let end = line.match_indices('#').map(|(at, _)| at).find(starts_comment).unwrap_or(line.len());
    let mut text = line[..end].trim_start_matches(is_blank).trim_end_matches(is_filler);
    while let Some(rest) =
        text.strip_suffix("\"\"").filter(|rest| rest.is_empty() || rest.ends_with(is_filler))
    {
        text = rest.trim_end_matches(is_filler);
    }
    // In `1,5;` the semicolon shows that the comma is no separator, so it stays.
    let (whole, cut) = (line[..end].trim_start_matches(is_blank), text.len());
    let has_separator =
        whole[cut..].starts_with(';') || whole[cut..].starts_with('\t') && end == line.len();
    let is_inner_comma = |bytes: &[u8]| matches!(bytes, [b'0'..=b'9', b',', b'0'..=b'9']);
    if has_separator
        && !text.contains([';', '\t'])
        && text.as_bytes().windows(3).any(is_inner_comma)
    {
        return &whole[..=cut];
    }
    text
}

/// Splits `text` at each `separator` that is outside quotes.
fn split(text: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut open = None;
    text.split(move |c| {
        match open {
            None if matches!(c, '"' | '\'') => open = Some(c),
            Some(quote) if c == quote => open = None,
            _ => {}
        }
        open.is_none() && c == separator
    })
}

/// The two values of a line. A comma separates them only where no semicolon or tab does, so a
/// decimal comma is never taken for a separator between two others.
pub fn pair(text: &str) -> Result<[&str; 2], String> {
    let separator = [';', '\t', ',', ' ']
        .into_iter()
        .find(|&separator| split(text, separator).nth(1).is_some());
    let cells: Vec<&str> = match separator {
        None => vec![text],
        Some(separator @ (';' | ',')) => split(text, separator).take(5).collect(),
        Some(blank) => split(text, blank)
            .map(|cell| cell.trim_end_matches(is_filler))
            .filter(|cell| !cell.is_empty())
            .take(5)
            .collect(),
    };
    cells.try_into().map_err(|cells: Vec<_>| {
        let hint = if cells.len() > 2 && separator == Some(',') {
            " (a comma separates; write a decimal mark as '.')"
        } else {
            ""
        };
        format!(
            "expected two numbers, Y and X, but found {}{hint}",
            if cells.len() > 2 { "more" } else { "one" }
        )
    })
}
