//! What a line of a file turns out to be.

use super::cells::Splitting;
use std::borrow::Cow;

pub struct Row<'a> {
    /// The number of its first line, from 1.
    pub number: u64,
    pub kind: Kind<'a>,
}

pub enum Kind<'a> {
    Case(Case<'a>),
    /// A remark on a line that has no answer, and whether that is a heading with a line of its own in
    /// the output.
    Remark {
        remark: String,
        keeps_place: bool,
    },
    Fault(String),
}

pub struct Case<'a> {
    pub text: Cow<'a, str>,
    /// Under `--columns`, how the file is split.
    pub splitting: Option<Splitting>,
}

impl Row<'_> {
    /// The length of its text, if it is a case.
    pub fn case_len(&self) -> usize {
        if let Kind::Case(case) = &self.kind { case.text.len() } else { 0 }
    }

    /// A remark that prints nothing in the output.
    pub fn remark(number: u64, remark: String) -> Self {
        Row { number, kind: Kind::Remark { remark, keeps_place: false } }
    }
}
