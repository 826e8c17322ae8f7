//! What π is computed from.

use crate::catalogue::{CATALOGUE, Entry};
use crate::{Ball, Error};
use alloc::{format, vec::Vec};
use core::{fmt, str::FromStr};
use emi_atan::internal::{Ratio, Summation, Trace};
use emi_elementary::internal::{chudnovsky, chudnovsky_terms};
use emi_fixed::internal::{Int, Progress, unknown_name};

/// A way to compute π that is known to be right. It is read from a catalogue name, such as
/// `machin` or `takano`, or from `chudnovsky`.
#[derive(Clone, Debug)]
pub struct PiFormula(Kind);

#[derive(Clone, Debug)]
enum Kind {
    Chudnovsky,
    Named(&'static Entry),
}

impl PiFormula {
    /// The Chudnovskys' series. It has no arctangents, so it takes no series and no M.
    pub const CHUDNOVSKY: PiFormula = PiFormula(Kind::Chudnovsky);

    pub(crate) fn named(name: &str) -> PiFormula {
        name.parse().expect("the name is in the catalogue")
    }

    /// A formula to check this one with. No arctangent has the same coefficient in both, so a
    /// fault in one sum cannot move both results alike.
    pub(crate) fn partner(&self) -> PiFormula {
        match self.0 {
            Kind::Named(entry) if entry.name == "stormer" => PiFormula::named("takano"),
            _ => PiFormula::named("stormer"),
        }
    }

    /// The number of arctangents.
    pub(crate) fn arctangents(&self) -> u64 {
        match self.0 {
            Kind::Chudnovsky => 0,
            Kind::Named(entry) => entry.terms.len() as u64,
        }
    }

    /// π within about `2^-places`.
    pub(crate) fn enclose(
        &self,
        summation: Summation,
        places: u64,
        progress: Progress,
        trace: &mut Trace,
    ) -> Result<Ball, Error> {
        match self.0 {
            Kind::Chudnovsky => {
                let terms = chudnovsky_terms(places);
                trace.sum(None, 1, terms, || {
                    format!("Chudnovsky's series, {terms} terms, by binary splitting")
                });
                chudnovsky(places, progress)
            }
            Kind::Named(entry) => {
                trace.note(|| format!("formula: {self}"));
                let part = |&(c, p, q): &(i64, u64, u64)| {
                    (Int::from(4 * c), Ratio { p: p.into(), q: q.into() })
                };
                summation.combination(
                    &entry.terms.iter().map(part).collect::<Vec<_>>(),
                    places,
                    progress,
                    trace,
                )
            }
        }
    }
}

/// The formula that is fastest with the EMI series.
impl Default for PiFormula {
    fn default() -> PiFormula {
        PiFormula::named("machin")
    }
}

impl FromStr for PiFormula {
    type Err = Error;

    fn from_str(text: &str) -> Result<PiFormula, Error> {
        let is = |name: &str| name.eq_ignore_ascii_case(text.trim());
        if is("chudnovsky") {
            return Ok(PiFormula::CHUDNOVSKY);
        }
        CATALOGUE
            .iter()
            .find(|entry| is(entry.name))
            .map(|entry| PiFormula(Kind::Named(entry)))
            .ok_or_else(|| {
                let names: Vec<_> =
                    CATALOGUE.iter().map(|entry| entry.name).chain(["chudnovsky"]).collect();
                unknown_name("formula", text, &names)
            })
    }
}

/// Text that reads back as the same formula.
impl fmt::Display for PiFormula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(match self.0 {
            Kind::Chudnovsky => "chudnovsky",
            Kind::Named(entry) => entry.name,
        })
    }
}
