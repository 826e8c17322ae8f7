//! Why the program ends early, and its exit status.

use clap::error::{ContextKind, ContextValue, ErrorKind};
use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

#[derive(Debug)]
pub enum Failure {
    /// A bad value or a failed read or write: status 1.
    Message(String),
    /// Status 1, for faults that have each had their message.
    Reported,
    /// Options that do not go together: status 2.
    Usage(String),
    /// What the argument parser has to say, which may be the help.
    Arguments(clap::Error),
    /// Nobody reads the output any more: status 0, quietly.
    ClosedPipe,
}

/// Writes a line to standard error. There is nowhere to report that this failed.
pub fn say(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Failure::Message(message) => (Some(message), 1),
            Failure::Reported => (None, 1),
            Failure::Usage(message) => (Some(message), 2),
            Failure::ClosedPipe => (None, 0),
            Failure::Arguments(error) => {
                let _ = error.print();
                let is_missing = error.get(ContextKind::InvalidValue)
                    == Some(&ContextValue::String(String::new()));
                match error.kind() {
                    ErrorKind::ValueValidation => (None, 1),
                    ErrorKind::InvalidValue if !is_missing => (None, 1),
                    _ => (None, error.exit_code() as u8),
                }
            }
        };
        if let Some(message) = message {
            say(format_args!("error: {message}"));
        }
        ExitCode::from(status)
    }
}

impl From<emi_fixed::Error> for Failure {
    fn from(error: emi_fixed::Error) -> Failure {
        Failure::Message(error.to_string())
    }
}

/// A user's text, quoted for a message: short, and with no control characters.
pub fn quoted(text: &str) -> String {
    const MOST: usize = 60;
    let shown: String = text.chars().take(MOST).collect();
    format!("{shown:?}{}", if shown.len() < text.len() { "…" } else { "" })
}

/// The message for a text that was refused, with the place of the fault if it has one.
pub fn fault(text: &str, error: &emi_fixed::Error) -> String {
    /// The characters shown on each side of the fault.
    const REACH: usize = 36;
    let Some(column) = error.column() else { return error.to_string() };
    let skipped = (column - 1).saturating_sub(REACH);
    let mut rest = text.chars().skip(skipped).map(|c| if c.is_control() { ' ' } else { c });
    let shown: String = rest.by_ref().take(2 * REACH).collect();
    let [before, after] =
        [skipped > 0, rest.next().is_some()].map(|cut| if cut { "…" } else { "" });
    let width = column - skipped + before.chars().count();
    format!("{error}\n  {before}{shown}{after}\n  {:>width$}", "^")
}
