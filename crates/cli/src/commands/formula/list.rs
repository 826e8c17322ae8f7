//! `emi formula list`.

use super::figures::{self, SERIES};
use crate::common::Common;
use crate::failure::Failure;
use crate::output::Output;
use crate::report::measure_text;
use emi::Series;
use emi::formula::{Entry, catalogue};
use serde_json::json;
use std::io::{self, IsTerminal};

#[derive(clap::Args)]
pub struct Args {
    /// Add the time that pi is predicted to take by each series, over that by machin and emi
    /// [default at a terminal]
    #[arg(long)]
    cost: bool,
}

pub fn run(args: &Args, common: &Common) -> Result<(), Failure> {
    common.start_threads(0)?;
    let mut output = Output::open(common.output.as_deref())?;
    // Programs that read the list count on its columns, so they must ask for more.
    let is_seen = !common.json && common.output.is_none() && io::stdout().is_terminal();
    let series = if args.cost || is_seen { &SERIES[..] } else { &[] };

    let width = |cell: fn(&Entry) -> &'static str| {
        catalogue().iter().map(|entry| cell(entry).chars().count()).max().unwrap_or(0)
    };
    let (names, credits) = (width(Entry::name), width(Entry::credit));
    let row =
        |name: &str, measure: &str, cost: &dyn Fn(Series) -> String, credit, formula: &str| {
            let cell =
                |&series: &Series| format!("{:>1$}  ", cost(series), series.name().len() + 5);
            let costs: String = series.iter().map(cell).collect();
            format!("{name:names$}  {measure:7}  {costs}{credit:credits$}  {formula}")
        };
    if !common.json {
        let heading = |series| format!("{series} cost");
        output.line(row("name", "measure", &heading, "credit", "formula for pi/4"))?;
    }
    for entry in catalogue() {
        let (name, credit, formula) = (entry.name(), entry.credit(), entry.formula());
        let (measure, text) = (formula.lehmer_measure(), formula.to_string());
        output.line(if common.json {
            let mut object =
                json!({ "name": name, "formula": text, "lehmer_measure": measure, "credit": credit });
            if args.cost {
                object["cost"] = figures::costs(|series| entry.cost(series));
            }
            object.to_string()
        } else {
            let cost = |series| format!("{:.2}", entry.cost(series));
            row(name, &measure_text(measure), &cost, credit, &text)
        })?;
    }
    output.finish()
}
