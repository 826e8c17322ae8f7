//! What an expression gives.

use crate::{Expr, IntoExpr};
use alloc::{borrow::Cow, format};
use core::cmp::Ordering;
use core::fmt;
use emi_fixed::{Argument, Error, ErrorKind, Number, Rounded};

/// The value of an expression, and how much of it is proved.
///
/// No precision can tell whether `log(9)/log(3)` is exactly 2, or `sin(1)^2 + cos(1)^2 - 1` exactly
/// zero. So the direction of a rounding may stay unknown, and sometimes its digits.
///
/// `Display` prints the digits, or `VALUE +/- BOUND` if they are undecided.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evaluation {
    /// The exact value rounded once, with the direction of that rounding.
    Rounded(Rounded),
    /// The exact value rounded once. It may be above these digits, below them, or equal to them, so
    /// their own [`direction`](Rounded::direction) means nothing.
    Unsided(Rounded),
    /// 20,000 extra digits did not decide the rounding.
    Undecided {
        /// A number near the exact value.
        value: Rounded,
        /// The most by which it can miss.
        bound: Rounded,
    },
}

impl Evaluation {
    /// The digits, decided or not.
    pub fn value(&self) -> &Rounded {
        let (Evaluation::Rounded(value)
        | Evaluation::Unsided(value)
        | Evaluation::Undecided { value, .. }) = self;
        value
    }

    /// The nearest `f64` to the [`value`](Self::value), decided or not.
    pub fn to_f64(&self) -> f64 {
        self.value().to_f64()
    }

    /// The exact value rounded once, if that is decided.
    pub fn rounded(&self) -> Option<&Rounded> {
        self.bound().is_none().then(|| self.value())
    }

    /// How the digits compare with the exact value, if that is known.
    pub fn direction(&self) -> Option<Ordering> {
        match self {
            Evaluation::Rounded(rounded) => Some(rounded.direction()),
            _ => None,
        }
    }

    /// If the rounding is undecided, the most by which the [`value`](Self::value) can miss.
    pub fn bound(&self) -> Option<&Rounded> {
        match self {
            Evaluation::Undecided { bound, .. } => Some(bound),
            _ => None,
        }
    }
}

impl From<Rounded> for Evaluation {
    fn from(rounded: Rounded) -> Evaluation {
        Evaluation::Rounded(rounded)
    }
}

/// The digits, as an exact number. Undecided ones are refused, as [`ErrorKind::Undecided`].
impl Argument for Evaluation {
    fn to_number(&self) -> Result<Cow<'_, Number>, Error> {
        let undecided = || Error::new(ErrorKind::Undecided, format!("{self} is no one number"));
        self.rounded().ok_or_else(undecided)?.to_number()
    }
}

macro_rules! as_expression {
    ($($type:ty),+) => {$(
        /// As an [`Argument`].
        impl TryFrom<$type> for Expr {
            type Error = Error;

            fn try_from(evaluation: $type) -> Result<Expr, Error> {
                Expr::constant(evaluation)
            }
        }

        impl IntoExpr for $type {
            fn into_expr(self) -> Result<Expr, Error> {
                self.try_into()
            }
        }
    )+};
}

as_expression!(Evaluation, &Evaluation);

impl fmt::Display for Evaluation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.value().fmt(f)?;
        self.bound().map_or(Ok(()), |bound| write!(f, " +/- {bound}"))
    }
}
