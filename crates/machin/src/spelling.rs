//! The ways to give a formula: by its name, by its k, or written out.

use crate::formula::{bare, is_letter};
use crate::{Error, Formula, TwoTerm, catalogue, two_term};
use alloc::format;
use core::str::FromStr;

/// The largest k that `two-term:K` may have where nobody can set a budget of memory.
const MOST_PARSED_K: u64 = 22;

impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Formula, Error> {
        match Spelling::of(text, &[])? {
            Spelling::Named(entry) => Ok(entry.formula()),
            Spelling::TwoTerm(k @ ..=MOST_PARSED_K) => TwoTerm::new(k).formula(),
            Spelling::TwoTerm(k) => {
                Err(Error::limit("k", format!("at most {MOST_PARSED_K} in a formula's name"), k))
            }
            Spelling::Text(formula) => Ok(formula),
        }
    }
}

/// The ways to give a formula.
pub enum Spelling {
    Named(&'static catalogue::Entry),
    TwoTerm(u64),
    Text(Formula),
}

impl Spelling {
    /// `other_names` are those that the caller knows, for the message about an unknown one.
    pub fn of(text: &str, other_names: &[&'static str]) -> Result<Spelling, Error> {
        let bare = bare(text);
        if let Some(k) = two_term::k_in_name(bare) {
            return k.map(Spelling::TwoTerm);
        }
        let is_name = bare.starts_with(is_letter)
            && bare.chars().all(|c| is_letter(c) || matches!(c, '0'..='9' | '-' | '_'));
        match Formula::from_text(text) {
            Err(_) if is_name => catalogue::find(bare, other_names).map(Spelling::Named),
            parsed => parsed.map(Spelling::Text),
        }
    }
}
