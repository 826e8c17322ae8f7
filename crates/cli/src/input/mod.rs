//! Files and pipes of cases, one a line.

pub mod cells;
pub mod lines;

use crate::common::Common;
use crate::failure::{Failure, say};
use crate::output::Output;
use crate::progress::Counter;
use lines::{Line, Lines};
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
    /// The most cases to have in memory, and to spread over the pool.
    pub batch: usize,
    /// The bytes that the process may still take.
    pub memory: u64,
    pub common: &'a Common,
}

impl Stream<'_> {
    /// Answers each line, in order. A batch is only what has already arrived, so someone who
    /// types gets each answer at once. A line that `answer` refuses prints `nan`.
    pub fn answer(
        &self,
        mut output: Output,
        answer: impl Fn(&str) -> Result<Answer, String> + Sync,
    ) -> Result<(), Failure> {
        let mut lines = Lines::open(self.path, self.memory / 16)?;
        let (mut failed, counter) = (false, Counter::new(self.common));
        while let Some(arrived) = lines.next_arrived()? {
            for batch in arrived.chunks(self.batch.max(1)) {
                let start = Instant::now();
                let one = |line: &Line| match line.text.map(cells::content) {
                    Some("") => None,
                    Some(text) => {
                        Some(answer(text).unwrap_or_else(|cause| self.refusal(line.number, &cause)))
                    }
                    None => Some(
                        self.refusal(line.number, "the line is too long for the memory available"),
                    ),
                };
                for Answer { text, remark, failed: this_failed } in
                    batch.par_iter().filter_map(one).collect::<Vec<_>>()
                {
                    output.line(text)?;
                    if let Some(remark) = remark {
                        output.flush()?;
                        counter.around(|| say(remark));
                    }
                    failed |= this_failed;
                }
                output.flush()?;
                counter.add(batch.len(), start.elapsed());
            }
        }
        output.finish()?;
        if failed { Err(Failure::Reported) } else { Ok(()) }
    }

    fn refusal(&self, line: u64, cause: &str) -> Answer {
        let text = if self.common.json {
            json!({ "value": "nan", "line": line, "error": cause }).to_string()
        } else {
            "nan".into()
        };
        Answer { text, remark: Some(format!("error: line {line}: {cause}")), failed: true }
    }
}
