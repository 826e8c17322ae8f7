//! What the series for inverse functions share: how fast they fall, and how far they are summed.

use emi_fixed::engine::Mag;
use emi_fixed::{Ball, Error};

/// Which family of functions is meant. Their series differ only in the sign of `x²`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Curve {
    /// The sine, the cosine and the arctangent.
    Circle,
    /// Their hyperbolic kin.
    Hyperbola,
}

/// How far to sum.
#[derive(Clone, Copy)]
pub enum Length {
    /// This many terms. The ball holds the partial sum.
    Terms(u64),
    /// Until the tail is below the error allowed. The ball holds the limit.
    Converged,
}

/// Bounds on a series: term `n`, from 0, is at most `first·ratio^n` in size.
#[derive(Clone, Copy)]
pub struct Decay {
    pub first: Mag,
    pub ratio: Mag,
}

impl Decay {
    /// The bits gained a term, less what the roundings of [`Decay::tail`] lose.
    pub fn gain(self) -> f64 {
        -self.ratio.log2() - 1e-8
    }

    /// A bound on all that follows `terms` terms: `first·ratio^terms / (1 - ratio)`.
    fn tail(self, terms: u64) -> Mag {
        (self.first * self.ratio.pow(terms)).div_above(Mag::power_of_two(0).sub_below(self.ratio))
    }

    /// The terms to sum for an error of about `2^-places`, and a bound on what they omit.
    pub fn terms(self, length: Length, places: u64) -> Result<(u64, Mag), Error> {
        let enough = (places as f64 + self.tail(0).log2()) / self.gain();
        let enough = (self.gain() > 0.0 && enough < MAX_TERMS as f64).then(|| enough as u64 + 1);
        match (length, enough) {
            (Length::Terms(terms), _) if enough.is_none_or(|enough| terms <= enough) => {
                Ok((terms, Mag::ZERO))
            }
            // The tail's bound covers any number of further terms.
            (_, Some(terms)) => Ok((terms, self.tail(terms))),
            (_, None) => Err(Error::limit(
                "the number of terms",
                "at most 2^40",
                "what so slow a series needs",
            )),
        }
    }
}

/// The most terms in a series.
pub const MAX_TERMS: u64 = 1 << 40;

/// One series, summed.
pub struct Sum {
    /// The sum.
    pub ball: Ball,
    /// The terms that were summed.
    pub terms: u64,
    /// Whether by iteration, and not by binary splitting.
    pub iterated: bool,
}
