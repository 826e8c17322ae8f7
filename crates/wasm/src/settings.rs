//! The inputs that commands share.

use crate::host::{self, MEMORY_LIMIT};
use emi::{Error, Monitor, Options, Parameters, Precision};
use std::sync::Arc;

pub fn precision() -> Precision {
    let (digits, places, bits) = (host::count(), host::count(), host::count());
    let other = places.map(Precision::Places).or(bits.map(Precision::Bits));
    other.unwrap_or(Precision::Digits(digits.unwrap_or(50)))
}

pub fn options(precision: Precision, monitor: Option<Arc<Monitor>>) -> Result<Options, Error> {
    let mut options = Options::new(precision).memory_limit(MEMORY_LIMIT);
    if let Some(rounding) = host::parsed()? {
        options = options.round(rounding);
    }
    if let Some(series) = host::parsed()? {
        options = options.series(series);
    }
    if let Some(subintervals) = host::count() {
        options = options.subintervals(subintervals);
    }
    if let Some(monitor) = monitor {
        options = options.monitor(monitor);
    }
    Ok(options.unit(host::parsed()?.unwrap_or_default()))
}

/// Gives the remarks on the parameters and then those on the texts, one a line.
pub fn give_remarks(parameters: &Parameters, on_texts: &[String]) {
    host::give_text(&[&parameters.remarks(), on_texts].concat().join("\n"));
}

/// Names and their values, until a name is left out.
pub fn parameters() -> Result<Parameters, Error> {
    let mut parameters = Parameters::new();
    while let Some(name) = host::text() {
        parameters.define(&name, host::text().unwrap_or_default().as_str())?;
    }
    Ok(parameters)
}
