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
        written_out(text).unwrap_or_else(|| match two_term::k_in_name(bare(text)).transpose()? {
            None => Ok(catalogue::find(bare(text), &[])?.formula()),
            Some(k @ ..=MOST_PARSED_K) => TwoTerm::new(k).formula(),
            Some(k) => {
                Err(Error::limit("k", format!("at most {MOST_PARSED_K} in a formula's name"), k))
            }
        })
    }
}

/// The formula that a text writes out, unless the text is a name or `two-term:K`.
pub fn written_out(text: &str) -> Option<Result<Formula, Error>> {
    let bare = bare(text);
    if two_term::k_in_name(bare).is_some() {
        return None;
    }
    let is_name = bare.starts_with(is_letter)
        && bare.chars().all(|c| is_letter(c) || matches!(c, '0'..='9' | '-' | '_'));
    Some(Formula::from_text(text)).filter(|parsed| parsed.is_ok() || !is_name)
}
