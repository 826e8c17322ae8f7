//! `emi formula list`.

use crate::common::Common;
use crate::failure::Failure;
use crate::output::Output;
use crate::report::measure_text;
use emi::formula::{Entry, catalogue};
use serde_json::json;

pub fn run(common: &Common) -> Result<(), Failure> {
    common.start_threads(0)?;
    let mut output = Output::open(common.output.as_deref())?;
    let width = |cell: fn(&Entry) -> &'static str| {
        catalogue().iter().map(|entry| cell(entry).chars().count()).max().unwrap_or(0)
    };
    let (names, credits) = (width(Entry::name), width(Entry::credit));
    let row = |name: &str, measure: &str, credit: &str, formula: &str| {
        format!("{name:names$}  {measure:7}  {credit:credits$}  {formula}")
    };
    if !common.json {
        output.line(row("name", "measure", "credit", "formula for pi/4"))?;
    }
    for entry in catalogue() {
        let (name, credit, formula) = (entry.name(), entry.credit(), entry.formula());
        let (measure, text) = (formula.lehmer_measure(), formula.to_string());
        output.line(if common.json {
            json!({ "name": name, "formula": text, "lehmer_measure": measure, "credit": credit })
                .to_string()
        } else {
            row(name, &measure_text(measure), credit, &text)
        })?;
    }
    output.finish()
}
