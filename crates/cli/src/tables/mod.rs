//! Tables, as aligned text, CSV or JSON.

mod cell;

pub use cell::{Cell, seconds};

use crate::common::Common;
use crate::failure::Failure;
use crate::output::Output;
use serde_json::Value;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Text,
    Csv,
    Json,
}

impl Format {
    pub fn choose(csv: bool, common: &Common) -> Result<Format, Failure> {
        match (csv, common.json) {
            (true, true) => Err(Failure::Usage("choose one of --csv and --json".into())),
            (true, false) => Ok(Format::Csv),
            (false, true) => Ok(Format::Json),
            (false, false) => Ok(Format::Text),
        }
    }
}

/// A column's name in CSV and JSON, and its heading in text, where `None` leaves it out.
pub type Column = (&'static str, Option<&'static str>);

/// Writes a table. JSON is one object, with the fields of `about` and then `rows`. The rows are
/// never all held at once.
pub fn write<const N: usize>(
    output: &mut Output,
    format: Format,
    about: &Value,
    columns: [Column; N],
    mut rows: impl Iterator<Item = [Cell; N]> + Clone,
) -> Result<(), Failure> {
    match format {
        Format::Text => write_text(output, columns, rows),
        Format::Csv => {
            output.line(columns.map(|(name, _)| name).join(","))?;
            rows.try_for_each(|row| output.line(row.map(|cell| cell.csv()).join(",")))
        }
        Format::Json => {
            output.write("{")?;
            for (name, value) in about.as_object().into_iter().flatten() {
                output.write(format!("\"{name}\":{value},"))?;
            }
            output.write("\"rows\":[")?;
            for (index, row) in rows.enumerate() {
                let fields = columns.iter().zip(row).map(|((name, _), cell)| (*name, cell.json()));
                output.write(if index == 0 { "" } else { "," })?;
                output.write(fields.collect::<Value>().to_string())?;
            }
            output.line("]}")
        }
    }
}

/// Words are set to the left of their column, and numbers to the right.
fn write_text<const N: usize>(
    output: &mut Output,
    columns: [Column; N],
    mut rows: impl Iterator<Item = [Cell; N]> + Clone,
) -> Result<(), Failure> {
    let headings = columns.map(|(_, heading)| heading.unwrap_or("").to_owned());
    let mut widths = headings.each_ref().map(|heading| heading.chars().count());
    let mut is_words = [false; N];
    for row in rows.clone() {
        for (i, cell) in row.iter().enumerate() {
            widths[i] = widths[i].max(cell.text().chars().count());
            is_words[i] |= matches!(cell, Cell::Words(_));
        }
    }
    let mut line = |texts: [String; N]| {
        let padded = (0..N).filter(|&i| columns[i].1.is_some()).map(|i| match is_words[i] {
            true => format!("{:<1$}", texts[i], widths[i]),
            false => format!("{:>1$}", texts[i], widths[i]),
        });
        output.line(padded.collect::<Vec<_>>().join("  ").trim_end())
    };
    line(headings)?;
    rows.try_for_each(|row| line(row.map(|cell| cell.text())))
}
