//! The options that say how a file is laid out.

use super::cells::narrowed;
use super::columns::Columns;
use super::headings::resembles_formula;
use super::layout::Shape;
use super::marks::{self, Commas};
use super::sorter::Sorter;
use crate::failure::Failure;
use crate::{memory, values};

/// The shape of a file of formulas.
pub const FORMULAS: Shape = Shape::Text(&resembles_formula);

/// For a command that reads text, such as formulas.
#[derive(clap::Args)]
pub struct ColumnArgs {
    /// Take each case from these columns of the input, by number from 1 or by heading
    #[arg(long, value_name = "C[,C]", value_parser = values::text)]
    columns: Option<String>,
}

impl ColumnArgs {
    pub fn sorter(&self, shape: Shape) -> Result<Sorter, Failure> {
        Ok(Sorter::new(shape, self.chosen(shape)?, false))
    }

    /// The option's value.
    pub fn list(&self) -> Option<&str> {
        self.columns.as_deref()
    }

    fn chosen(&self, shape: Shape) -> Result<Option<Columns>, Failure> {
        self.list().map(|list| Columns::parse(list, shape.arguments())).transpose()
    }

    /// Fails if columns were chosen, for a run that reads no input.
    pub fn require_none(&self) -> Result<(), Failure> {
        match self.columns {
            Some(_) => {
                Err(Failure::Usage("--columns needs --input FILE, or - for standard input".into()))
            }
            None => Ok(()),
        }
    }
}

/// For a command that reads numbers.
#[derive(clap::Args)]
pub struct TableArgs {
    #[command(flatten)]
    pub columns: ColumnArgs,
    /// Read 0,5 as a half
    #[arg(long)]
    pub decimal_comma: bool,
}

impl TableArgs {
    pub fn sorter(&self, shape: Shape) -> Result<Sorter, Failure> {
        Ok(Sorter::new(shape, self.columns.chosen(shape)?, self.decimal_comma))
    }

    /// For numbers in columns that the command has chosen.
    pub fn sorter_of(&self, columns: Columns) -> Sorter {
        Sorter::new(Shape::Numbers(columns.count()), Some(columns), self.decimal_comma)
    }

    /// An argument from the command line, with a point as its decimal mark.
    pub fn argument(&self, text: &str) -> Result<String, Failure> {
        memory::require_for_text(text)?;
        let commas = if self.decimal_comma { Commas::Decimal } else { Commas::Doubtful };
        marks::with_point(&narrowed(text), commas).map(String::from).map_err(Failure::Message)
    }
}
