//! Named formulas for π/4.

use crate::fraction::Fraction;
use crate::{Error, Formula, Series, Term, cost};
use alloc::vec::Vec;
use emi_fixed::engine::unknown_name;
use emi_series::{Ratio, Summation};

/// A named formula for π/4.
#[derive(Debug, PartialEq, Eq)]
pub struct Entry {
    name: &'static str,
    credit: &'static str,
    /// Each `coefficient·atan(p/q)`, as `(coefficient, p, q)`.
    pub(crate) terms: &'static [(i64, u64, u64)],
}

impl Entry {
    /// The name that [`Formula`] and [`PiFormula`](crate::PiFormula) read.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Whom the formula is known after.
    pub fn credit(&self) -> &'static str {
        self.credit
    }

    /// The time that π is predicted to take by this formula and `series`, over that by Machin's formula
    /// and EMI. It is for M = 1 and about a million digits.
    pub fn cost(&self, series: Series) -> f64 {
        self.cost_by(Summation::new(series, 1).expect("M is in range"))
    }

    pub(crate) fn cost_by(&self, summation: Summation) -> f64 {
        let of = |&(_, p, q): &(i64, u64, u64)| {
            cost::of_arctangent(summation, &Ratio { p: p.into(), q: q.into() })
                .unwrap_or(cost::REDUCED)
        };
        self.terms.iter().map(of).sum()
    }

    /// The formula.
    pub fn formula(&self) -> Formula {
        let term = |&(c, p, q): &(i64, u64, u64)| Term {
            coefficient: Fraction::new(c, 1),
            argument: Fraction::new(p, q),
        };
        Formula { terms: self.terms.iter().map(term).collect(), claim: None }
    }
}

/// The named formulas, from the highest Lehmer measure to the lowest.
///
/// ```
/// for entry in emi_machin::catalogue() {
///     assert_eq!(entry.formula().prove()?.to_string(), "pi/4");
/// }
/// # Ok::<(), emi_machin::Error>(())
/// ```
pub fn catalogue() -> &'static [Entry] {
    CATALOGUE
}

/// The entry with this name, in any case. The error lists `other_names` too.
pub fn find(name: &str, other_names: &[&'static str]) -> Result<&'static Entry, Error> {
    let plain = name.replace(['ø', 'Ø', 'ö', 'Ö'], "o").replace('ß', "ss");
    CATALOGUE.iter().find(|entry| entry.name.eq_ignore_ascii_case(&plain)).ok_or_else(|| {
        let names = CATALOGUE.iter().map(Entry::name).chain(other_names.iter().copied());
        unknown_name("formula", name, &names.chain(["two-term:K"]).collect::<Vec<_>>())
    })
}

const CATALOGUE: &[Entry] = &[
    Entry { name: "euler", credit: "Leonhard Euler", terms: &[(1, 1, 2), (1, 1, 3)] },
    Entry { name: "hermann", credit: "Jakob Hermann", terms: &[(2, 1, 2), (-1, 1, 7)] },
    Entry { name: "hutton", credit: "Charles Hutton", terms: &[(2, 1, 3), (1, 1, 7)] },
    Entry { name: "euler2", credit: "Leonhard Euler", terms: &[(5, 1, 7), (2, 3, 79)] },
    Entry { name: "machin", credit: "John Machin", terms: &[(4, 1, 5), (-1, 1, 239)] },
    Entry {
        name: "klingenstierna",
        credit: "Samuel Klingenstierna",
        terms: &[(8, 1, 10), (-1, 1, 239), (-4, 1, 515)],
    },
    Entry {
        name: "gauss",
        credit: "Carl Friedrich Gauss",
        terms: &[(12, 1, 18), (8, 1, 57), (-5, 1, 239)],
    },
    Entry {
        name: "takano",
        credit: "Kikuo Takano",
        terms: &[(12, 1, 49), (32, 1, 57), (-5, 1, 239), (12, 1, 110_443)],
    },
    Entry {
        name: "stormer",
        credit: "Carl Størmer",
        terms: &[(44, 1, 57), (7, 1, 239), (-12, 1, 682), (24, 1, 12_943)],
    },
    Entry {
        name: "hwang",
        credit: "Hwang Chien-Lih",
        terms: &[
            (183, 1, 239),
            (32, 1, 1023),
            (-68, 1, 5832),
            (12, 1, 110_443),
            (-12, 1, 4_841_182),
            (-100, 1, 6_826_318),
        ],
    },
    Entry {
        name: "wetherfield",
        credit: "Michael Wetherfield",
        terms: &[
            (83, 1, 107),
            (17, 1, 1710),
            (-22, 1, 103_697),
            (-12, 2, 2_513_489),
            (-22, 2, 18_280_007_883),
        ],
    },
];
