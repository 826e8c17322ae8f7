//! Expressions that are prepared once, and evaluated at many values.
//!
//! An instance may be dropped at any time, and JavaScript does not say when it is done with a function.
//! So every call brings the whole definition after its values, and that is read only if the expression is
//! not among those last used.

use crate::host;
use crate::settings::{options, parameters, precision};
use emi::{Error, Number, Prepared};
use std::cell::RefCell;

const MOST_KEPT: usize = 32;

thread_local! {
    /// Each with the number that the host gave it. The last was used last.
    static KEPT: RefCell<Vec<(u64, Prepared)>> = const { RefCell::new(Vec::new()) };
}

fn definition() -> Result<Prepared, Error> {
    let (options, parameters) = (options(precision(), host::monitor())?, parameters()?);
    let names: Vec<_> = std::iter::from_fn(host::text).collect();
    parameters.prepare(host::text().unwrap_or_default().as_str(), names, options)
}

/// With no values, this only checks the definition.
pub fn evaluate_prepared() -> Result<(), Error> {
    let has_values = host::flag();
    let mut values: Vec<Number> = Vec::new();
    while let Some(text) = host::text() {
        values.push(text.parse()?);
    }
    let id = host::count().unwrap_or_default();
    KEPT.with_borrow_mut(|kept| {
        match kept.iter().rposition(|(known, _)| *known == id) {
            Some(place) if place + 1 == kept.len() => {}
            Some(place) => {
                let entry = kept.remove(place);
                kept.push(entry);
            }
            None => kept.push((id, definition()?)),
        }
        if kept.len() > MOST_KEPT {
            kept.remove(0);
        }
        if has_values {
            host::give_text(&kept[kept.len() - 1].1.at(&values)?.to_string());
        }
        Ok(())
    })
}
