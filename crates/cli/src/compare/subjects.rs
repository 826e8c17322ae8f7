//! The arguments or formulas that a table is about.

use super::limits::{MAX_VARIANTS, check_size};
use super::method::Method;
use crate::failure::{Failure, fault, quoted, say};
use crate::input::{cells, lines::Lines};
use crate::tables::Column;
use crate::values::text;
use emi_atan::{Error, Number};
use emi_machin::PiFormula;
use emi_machin::converge::internal::Outline;
use std::path::{Path, PathBuf};

/// A longer name, which every row would repeat, loses its middle.
const LONGEST_NAME: usize = 200;
const LONGEST_LINE: u64 = 1 << 26;

#[derive(clap::Args)]
#[group(id = "subject", multiple = false)]
pub struct SubjectArgs {
    /// The argument of the arctangent, or - to read one from each line of standard input
    #[arg(value_parser = text)]
    x: Option<String>,
    /// Take pi by F: a name, two-term:K, a formula as text, chudnovsky, or -; may be repeated
    #[arg(long, value_name = "F", value_parser = text)]
    formula: Vec<String>,
    /// Read an argument from each line of FILE
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
}

pub struct Subject {
    pub name: String,
    pub kind: Kind,
}

pub enum Kind {
    Argument(Number),
    Formula(PiFormula, Outline),
}

impl Subject {
    fn new(text: &str, is_formula: bool) -> Result<Subject, Error> {
        let (name, kind) = if is_formula {
            let formula: PiFormula = text.parse()?;
            let outline = Outline::new(&formula)?;
            (formula.to_string(), Kind::Formula(formula, outline))
        } else {
            let x: Number = text.parse()?;
            x.require_finite()?;
            (x.to_string(), Kind::Argument(x))
        };
        let all: Vec<char> = name.chars().collect();
        let name = match all.len().checked_sub(LONGEST_NAME) {
            None | Some(0) => name,
            Some(cut) => {
                let (start, rest) = all.split_at(LONGEST_NAME / 2);
                start.iter().chain(&['…']).chain(&rest[cut..]).collect()
            }
        };
        Ok(Subject { name, kind })
    }

    /// The number of arctangents, which is 0 for Chudnovsky's series.
    pub fn arctangents(&self) -> u64 {
        match &self.kind {
            Kind::Argument(_) => 1,
            Kind::Formula(_, outline) => outline.arctangents(),
        }
    }

    /// What is being computed.
    pub fn quantity(&self) -> String {
        match self.kind {
            Kind::Argument(_) => format!("atan({})", self.name),
            Kind::Formula(..) => "pi".into(),
        }
    }
}

pub struct Subjects {
    pub all: Vec<Subject>,
    pub are_formulas: bool,
    had_bad_line: bool,
}

impl SubjectArgs {
    /// Reads them, taking `default` as the argument if there is none.
    pub fn read(&self, default: Option<&str>) -> Result<Subjects, Failure> {
        let are_formulas = !self.formula.is_empty();
        let mut subjects = Subjects { all: Vec::new(), are_formulas, had_bad_line: false };
        let texts: Vec<&str> = self.x.iter().chain(&self.formula).map(String::as_str).collect();
        match (&self.input, &texts[..], default) {
            (Some(path), ..) => subjects.add_lines(Some(path))?,
            (None, [], Some(default)) => subjects.add_given(default)?,
            (None, [], None) => {
                return Err(Failure::Usage("give an argument X or --formula F".into()));
            }
            (None, texts, _) => texts.iter().try_for_each(|text| subjects.add_given(text))?,
        }
        if subjects.all.is_empty() {
            subjects.verdict()?;
            return Err(Failure::Message("the input has nothing to compare".into()));
        }
        Ok(subjects)
    }
}

impl Subjects {
    fn add(&mut self, text: &str) -> Result<(), String> {
        let subject = Subject::new(text, self.are_formulas);
        self.all.push(subject.map_err(|error| match error.column() {
            Some(_) if self.are_formulas => fault(text, &error),
            _ => format!("{}: {error}", quoted(text)),
        })?);
        Ok(())
    }

    fn add_given(&mut self, text: &str) -> Result<(), Failure> {
        if text == "-" { self.add_lines(None) } else { self.add(text).map_err(Failure::Message) }
    }

    fn add_lines(&mut self, path: Option<&Path>) -> Result<(), Failure> {
        let mut lines = Lines::open(path, LONGEST_LINE)?;
        while let Some(arrived) = lines.next_arrived()? {
            for line in arrived {
                let added = match line.text.map(cells::content) {
                    Some("") => Ok(()),
                    Some(text) => self.add(text),
                    None => Err("the line is too long".into()),
                };
                if let Err(cause) = added {
                    say(format_args!("error: line {}: {cause}", line.number));
                    self.had_bad_line = true;
                }
                check_size("the number of cases", self.all.len() as u64, MAX_VARIANTS as u64)?;
            }
        }
        Ok(())
    }

    /// Each subject with each method that it can take.
    pub fn with_methods(&self, methods: &[Method]) -> Result<Vec<(&Subject, Method)>, Failure> {
        let chudnovsky = [Method { series: None, subintervals: 1 }];
        let of = |subject: &Subject| if subject.arctangents() == 0 { &chudnovsky } else { methods };
        let count = self.all.iter().map(|subject| of(subject).len() as u64).sum();
        check_size("the number of variants", count, MAX_VARIANTS as u64)?;
        Ok(self
            .all
            .iter()
            .flat_map(|subject| of(subject).iter().map(move |&m| (subject, m)))
            .collect())
    }

    /// The column of their names. Text has it only if it tells rows apart.
    pub fn column(&self) -> Column {
        let name = if self.are_formulas { "formula" } else { "x" };
        (name, (self.all.len() > 1).then_some(name))
    }

    /// A method's name, after the subject's if there are several.
    pub fn name_of(&self, subject: &Subject, method: Method) -> String {
        match (&self.all[..], method.series) {
            ([_], _) | (_, None) => method.name(),
            _ if self.are_formulas => format!("{}: {}", subject.name, method.name()),
            _ => format!("x = {}: {}", subject.name, method.name()),
        }
    }

    /// What they all compute, for a title.
    pub fn title(&self) -> String {
        match (&self.all[..], self.are_formulas) {
            ([one], true) => format!("π by {}", one.name),
            ([one], false) => one.quantity(),
            (_, true) => "π".into(),
            (_, false) => "atan(x)".into(),
        }
    }

    /// Fails if a line of the input was refused.
    pub fn verdict(&self) -> Result<(), Failure> {
        if self.had_bad_line { Err(Failure::Reported) } else { Ok(()) }
    }
}
