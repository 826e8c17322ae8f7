//! `--columns`: which cells of a row are its arguments.

use super::cells::{Separator, Splitting, bare, content, narrowed};
use crate::failure::{Failure, quoted};

enum Column {
    /// From 0.
    At(usize),
    Named(String),
}

impl Column {
    fn parse(item: &str) -> Result<Column, Failure> {
        match (bare(item), item.trim().parse::<i128>()) {
            ("", _) => Err(Failure::Message("--columns has an empty item".into())),
            (_, Ok(number)) => match usize::try_from(number) {
                Ok(number @ 1..) => Ok(Column::At(number - 1)),
                _ => Err(Failure::Message(format!(
                    "--columns counts from 1; there is no column {number}"
                ))),
            },
            (name, _) => Ok(Column::Named(name.into())),
        }
    }
}

/// The items of the option's value. In `u="a, b"` the quotes hide a comma too.
pub fn items(list: &str) -> Vec<String> {
    let mut items: Vec<String> = Vec::new();
    for item in Separator::Comma.split(&narrowed(list)) {
        match items
            .last_mut()
            .filter(|last| last.contains("=\"") && last.matches('"').count() % 2 == 1)
        {
            Some(open) => open.extend([",", item]),
            None => items.push(item.into()),
        }
    }
    items
}

pub struct Columns {
    all: Vec<Column>,
    /// Whether they stand for the names of an expression.
    are_names: bool,
}

/// The line that names a table's columns.
#[derive(Clone, Copy)]
pub struct Header {
    pub separator: Separator,
    /// Its cells, up to the last that is not empty.
    pub width: usize,
}

impl Header {
    pub fn new(line: &str, separator: Separator) -> Header {
        let filled = separator.split(line).enumerate().filter(|(_, cell)| !bare(cell).is_empty());
        Header { separator, width: filled.last().map_or(0, |(index, _)| index + 1) }
    }

    /// How the rows below it are split.
    pub fn splitting(self) -> Splitting {
        Splitting { separator: self.separator, width: Some(self.width) }
    }
}

/// Whether a heading is this name, in any case. A letter of a legacy code page, which could not
/// be decoded, stands for any letter outside ASCII.
fn is_named(heading: &str, name: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        let spaced = text.split_whitespace().flat_map(|word| word.chars().chain([' ']));
        // A sigma has two small forms, and one capital.
        spaced.flat_map(char::to_lowercase).map(|c| if c == 'ς' { 'σ' } else { c })
    }
    let agree = |a: char, b: char| a == b || a == char::REPLACEMENT_CHARACTER && !b.is_ascii();
    let mut heading = letters(heading);
    letters(name).all(|b| heading.next().is_some_and(|a| agree(a, b))) && heading.next().is_none()
}

/// The place of the heading that is this name, or failing that, is it in another case.
pub fn place_of(name: &str, line: &str, separator: Separator) -> Result<Option<usize>, String> {
    let first_two = |is_match: &dyn Fn(&str) -> bool| -> Vec<_> {
        let cells = separator.split(line).map(bare).enumerate();
        cells.filter(|(_, cell)| is_match(cell)).take(2).collect()
    };
    let mut found = first_two(&|cell| cell == name);
    if found.is_empty() {
        found = first_two(&|cell| is_named(cell, name));
    }
    match found[..] {
        [(first, _), (second, _)] => Err(format!(
            "columns {} and {} both have the heading {}; give --columns a number",
            first + 1,
            second + 1,
            quoted(name)
        )),
        _ => Ok(found.first().map(|(place, _)| *place)),
    }
}

/// A line as a header, which may be a comment. In `#,y,x` the mark is a column's name, and in `# y x` it
/// is not.
pub fn as_header(line: &str) -> &str {
    if content(line).is_empty() { line.trim_start().trim_start_matches('#') } else { line }
}

impl Columns {
    /// Reads the option's value, which must name `count` columns.
    pub fn parse(list: &str, count: usize) -> Result<Columns, Failure> {
        let all: Vec<_> =
            items(list).iter().map(|item| Column::parse(item)).collect::<Result<_, _>>()?;
        if all.len() != count {
            return Err(Failure::Usage(format!(
                "--columns must name {count} here, one for each argument, and {} names {}",
                quoted(list),
                all.len()
            )));
        }
        Ok(Columns { all, are_names: false })
    }

    /// For the names of an expression: those that the option places, and then those that are headings.
    pub fn of_names(placed: &[&str], headings: &[String]) -> Result<Columns, Failure> {
        let headings = headings.iter().map(|name| Ok(Column::Named(name.clone())));
        let all = placed.iter().map(|item| Column::parse(item)).chain(headings);
        Ok(Columns { all: all.collect::<Result<_, _>>()?, are_names: true })
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    /// The columns' places, if all were given by number.
    pub fn numbered(&self) -> Option<Vec<usize>> {
        let place = |column: &Column| match column {
            Column::At(place) => Some(*place),
            Column::Named(_) => None,
        };
        self.all.iter().map(place).collect()
    }

    /// The columns' places, if `line` is the header that has their names. It may be a comment.
    pub fn find(
        &self,
        line: &str,
        declared: Option<Separator>,
    ) -> Result<Option<(Vec<usize>, Header)>, String> {
        let line = as_header(line);
        // Spaces split only a line that nothing else splits, or a title could pass for a header.
        let splits = |separator: &Separator| separator.split(line).nth(1).is_some();
        let mut separators: Vec<_> = Separator::ALL.into_iter().filter(splits).collect();
        match separators[..] {
            [] | [Separator::Spaces] => separators.insert(0, Separator::Nothing),
            _ => separators.retain(|&separator| separator != Separator::Spaces),
        }
        if line.trim_start().starts_with('|') {
            separators.insert(0, Separator::Bar);
        }
        for separator in declared.into_iter().chain(separators) {
            if let Some(places) = self.places(line, separator)? {
                return Ok(Some((places, Header::new(line, separator))));
            }
        }
        Ok(None)
    }

    fn places(&self, line: &str, separator: Separator) -> Result<Option<Vec<usize>>, String> {
        let place = |column: &Column| match column {
            Column::At(place) => Ok(Some(*place)),
            Column::Named(name) => place_of(name, line, separator),
        };
        self.all.iter().map(place).collect()
    }

    /// The names that pass a test, for a message.
    fn names_if(&self, test: impl Fn(&str) -> bool) -> String {
        let name = |column: &Column| match column {
            Column::Named(name) if test(name) => Some(quoted(name)),
            _ => None,
        };
        self.all.iter().filter_map(name).collect::<Vec<_>>().join(" and ")
    }

    pub fn names(&self) -> String {
        self.names_if(|_| true)
    }

    /// What to add to a message that says that `line` is no header.
    pub fn advice(&self, line: &str) -> String {
        if !self.are_names {
            return String::new();
        }
        let separator = Separator::of(content(line), false);
        let lacking = self.names_if(|name| place_of(name, line, separator) == Ok(None));
        format!(
            ", which lacks {lacking}\ntip: --columns NAME=C places a name, by number from 1 or by \
             heading, and --param NAME=VALUE gives it one value"
        )
    }
}
