//! Answers a stream of cases, whatever is computed for each.

use super::cells::{Separator, content};
use super::layout::{Layout, Shape};
use super::lines::Lines;
use super::rows::{Kind, Row, Sorter};
use crate::common::Common;
use crate::failure::{Failure, say};
use crate::output::Output;
use crate::progress::Counter;
use rayon::prelude::*;
use serde_json::json;
use std::path::Path;
use std::time::Instant;

/// What is printed for one case.
pub struct Answer {
    /// The line of the output.
    pub text: String,
    /// For standard error.
    pub remark: Option<String>,
    /// Whether the exit status becomes 1.
    pub failed: bool,
}

/// How a stream of cases is answered.
pub struct Stream<'a> {
    /// The file, or `None` or `-` for standard input.
    pub path: Option<&'a Path>,
    pub sorter: Sorter,
    /// The most cases to have in memory, and to spread over the pool.
    pub batch: usize,
    pub common: &'a Common,
}

enum Outcome {
    Answered(Answer),
    Refused(String),
    Heading { remark: String, keeps_place: bool },
}

fn outcome(
    row: &Row,
    layout: &Layout,
    answer: impl Fn(&[&str]) -> Result<Answer, String>,
) -> Outcome {
    let text = match &row.kind {
        Kind::Case(text) => text,
        Kind::Fault(cause) => return Outcome::Refused((*cause).into()),
        Kind::Heading { remark, keeps_place } => {
            return Outcome::Heading { remark: remark.clone(), keeps_place: *keeps_place };
        }
    };
    let answered = layout.arguments(text).and_then(|arguments| match &arguments[..] {
        [x] => answer(&[x]),
        [y, x] => answer(&[y, x]),
        more => answer(&more.iter().map(AsRef::as_ref).collect::<Vec<_>>()),
    });
    answered
        .map_or_else(|cause| Outcome::Refused(with_hint(cause, text, layout)), Outcome::Answered)
}

/// Text is not split unless that is asked for, so its own error cannot speak of columns.
pub fn with_hint(cause: String, row: &str, layout: &Layout) -> String {
    let is_whole = matches!(layout.shape, Shape::Text(_)) && layout.places.is_none();
    let is_in_call = |start: &str| start.matches('(').count() > start.matches(')').count();
    match Separator::of(content(row), false) {
        Separator::Spaces | Separator::Nothing => cause,
        // The commas of a call are no columns.
        Separator::Comma if row.split(',').next().is_some_and(is_in_call) => cause,
        _ if is_whole => format!("{cause}; if the line has columns, choose one with --columns"),
        _ => cause,
    }
}

impl Stream<'_> {
    /// Answers each line, in order. A batch is only what has already arrived, so someone who
    /// types gets each answer at once. `answer` gets as many arguments as the sorter's shape has,
    /// and a line that it refuses prints `nan`.
    pub fn answer(
        mut self,
        mut output: Output,
        answer: impl Fn(&[&str]) -> Result<Answer, String> + Sync,
    ) -> Result<(), Failure> {
        let mut lines = Lines::open(self.path)?;
        if lines.file().is_some_and(|file| output.streams_into(file)) {
            return Err(Failure::Message(format!(
                "{} is also the output, so its answers would be read as cases; write to another \
                 file, or replace it with -o",
                lines.name()
            )));
        }
        let counter = Counter::new(self.common);
        let (mut has_results, mut failed) = (false, false);
        while let Some(arrived) = lines.next_arrived()? {
            let rows = arrived.into_iter().filter_map(|line| self.sorter.sort(line).transpose());
            let rows = rows.collect::<Result<Vec<_>, _>>()?;
            let layout = self.sorter.layout();
            for batch in rows.chunks(self.batch.max(1)) {
                let start = Instant::now();
                let outcomes: Vec<_> =
                    batch.par_iter().map(|row| outcome(row, layout, &answer)).collect();
                for (row, outcome) in batch.iter().zip(outcomes) {
                    has_results |= matches!(outcome, Outcome::Answered(_));
                    failed |= self.print(&mut output, &counter, row.number, outcome)?;
                }
                output.flush()?;
                counter.add(batch.len(), start.elapsed());
            }
        }
        drop(counter);
        self.sorter.finish()?;
        if has_results {
            return if failed {
                output.finish_despite_faults(lines.file())
            } else {
                output.finish()
            };
        }
        match (output.finish_without_results()?, failed) {
            (Some(spared), true) => Err(Failure::Message(spared)),
            (None, true) => Err(Failure::Reported),
            (spared, false) => {
                spared.into_iter().for_each(|spared| self.common.remark(spared));
                Ok(())
            }
        }
    }

    /// Returns whether the line makes the exit status 1.
    fn print(
        &self,
        output: &mut Output,
        counter: &Counter,
        line: u64,
        outcome: Outcome,
    ) -> Result<bool, Failure> {
        let nan = |cause: &str, is_heading: bool| {
            if !self.common.json {
                return "nan".into();
            }
            let mut object = json!({ "value": "nan", "line": line, "error": cause });
            if is_heading {
                object["heading"] = true.into();
            }
            object.to_string()
        };
        let (text, remark, failed) = match outcome {
            Outcome::Answered(Answer { text, remark, failed }) => (Some(text), remark, failed),
            Outcome::Refused(cause) => {
                (Some(nan(&cause, false)), Some(format!("error: line {line}: {cause}")), true)
            }
            Outcome::Heading { remark, keeps_place } => (
                keeps_place.then(|| nan(&remark, true)),
                (!self.common.quiet).then(|| format!("note: line {line}: {remark}")),
                false,
            ),
        };
        text.map(|text| output.line(text)).transpose()?;
        if let Some(remark) = remark {
            output.flush()?;
            counter.around(|| say(remark));
        }
        Ok(failed)
    }
}
