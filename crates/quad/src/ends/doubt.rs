//! Why an expansion at an end gave no value.

use crate::{Error, ErrorKind};

pub enum Doubt {
    /// A bound fails at this cut, and may hold from one that is nearer to the end.
    Early,
    /// A leading term is not known. More terms or more bits may show it.
    Unclear,
    /// The integrand has a form that the expansions do not cover.
    Shape,
    /// What is left out falls too slowly for any cut that could be reached.
    Slow,
    /// The integrand oscillates, and the waves' areas do not fall to zero.
    Swings,
    /// It is proved that the integrand has no value near the end.
    Undefined,
    /// It is proved that the integral diverges.
    Diverges,
    /// The work was cancelled, or is past a limit.
    Stopped(Error),
}

/// For the faults of ball arithmetic, which prove nothing about the integrand.
impl From<Error> for Doubt {
    fn from(error: Error) -> Doubt {
        match error.kind() {
            ErrorKind::Undecided | ErrorKind::Domain => Doubt::Unclear,
            ErrorKind::Limit => Doubt::Shape,
            _ => Doubt::Stopped(error),
        }
    }
}
