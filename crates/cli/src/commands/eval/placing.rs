//! Which column of a table each name of an expression stands for.

use crate::common::Common;
use crate::failure::{Failure, fault, quoted};
use crate::input::{Columns, Layout, column_items};
use emi::{Expr, Parameters};

pub struct Placing {
    /// The names, in the order of their columns.
    names: Vec<String>,
    /// How many of the first of them `--columns` placed.
    placed: usize,
    /// Those that a heading hides, if there is one.
    optional: Vec<String>,
    /// Those that no heading hides.
    fixed: Vec<String>,
}

impl Placing {
    /// Reads `--columns`, which is a list such as `u=2,v=Speed`. Any other name is its own heading.
    pub fn new(
        text: &str,
        list: Option<&str>,
        parameters: &Parameters,
    ) -> Result<(Placing, Columns), Failure> {
        let items = list.map(column_items).unwrap_or_default();
        let pairs: Vec<_> = items.iter().map(|item| item.split_once('=')).collect();
        let is_placed =
            |name: &str| pairs.iter().flatten().any(|(placed, _)| placed.trim() == name);
        let vocabulary = parameters.vocabulary(text, &is_placed);
        let vocabulary = vocabulary.map_err(|error| Failure::Message(fault(text, &error)))?;
        let (mut free, mut optional, fixed) =
            (vocabulary.free, vocabulary.optional, vocabulary.fixed);

        // Beside other names, `i` is the imaginary unit unless a heading hides it.
        let is_unit = |name: &String| name.parse().is_ok_and(|name: Expr| name.is_complex());
        if !free.iter().all(is_unit) || pairs.iter().any(Option::is_some) {
            optional.extend(free.extract_if(.., |name| is_unit(name)));
        }

        let (mut names, mut columns) = (Vec::new(), Vec::new());
        for (item, pair) in items.iter().zip(pairs.iter()) {
            let (name, column) = match *pair {
                Some((name, column)) => (name.trim().to_owned(), column),
                None if items.len() == 1 && free.len() == 1 => (free.remove(0), item.as_str()),
                None => {
                    return Err(Failure::Usage(format!(
                        "with an expression, --columns places each name, as in u=2,v=Speed; {} has no name",
                        quoted(item)
                    )));
                }
            };
            if !text.contains(&name) && text.is_ascii() {
                return Err(Failure::Usage(format!(
                    "the expression has no name {}",
                    quoted(&name)
                )));
            }
            names.push(name);
            columns.push(column);
        }
        let placed = names.len();
        // With no other name, these are all that can find the header.
        if placed == 0 && free.is_empty() {
            free = std::mem::take(&mut optional);
        }
        if placed == 0 && free.is_empty() {
            return Err(Failure::Usage(
                "the expression has no name to take from a column; to read an expression from each \
                 line, give --input FILE alone"
                    .into(),
            ));
        }
        let columns = Columns::of_names(&columns, &free)?;
        names.extend(free);
        Ok((Placing { names, placed, optional, fixed }, columns))
    }

    /// The names, once the header has been read. Its further columns that the expression names join the
    /// layout.
    pub fn settle(mut self, layout: &mut Layout, common: &Common) -> Result<Vec<String>, Failure> {
        for name in self.optional {
            let Some(place) = layout.heading_place(&name).map_err(Failure::Message)? else {
                continue;
            };
            common.remark(format_args!(
                "{} stands for the value in column {}",
                quoted(&name),
                place + 1
            ));
            layout.places.get_or_insert_default().push(place);
            self.names.push(name);
        }
        let places = layout.places.as_deref().unwrap_or_default();
        for name in self.fixed {
            let place = layout.heading_place(&name).ok().flatten();
            if let Some(place) = place.filter(|place| !places.contains(place)) {
                common.remark(format_args!(
                    "{name} is the constant, and not column {column}; for that, write another name \
                     and place it, as in --columns u={column}",
                    column = place + 1
                ));
            }
        }
        // Headings match in any case, but `R` and `r` are not meant to be one.
        let headed: Vec<_> = self.names.iter().zip(places).skip(self.placed).collect();
        for (index, (name, place)) in headed.iter().enumerate() {
            if let Some((other, _)) = headed[..index].iter().find(|(_, other)| other == place) {
                return Err(Failure::Message(format!(
                    "{} and {} both match the heading of column {}; place them with --columns",
                    quoted(other),
                    quoted(name),
                    *place + 1
                )));
            }
        }
        Ok(self.names)
    }
}
