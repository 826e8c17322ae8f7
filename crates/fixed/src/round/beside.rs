//! The usual rounding of a value that hugs an exact number, which is that number.

use super::{Precision, Rounded, Rounding};
use crate::Number;
use crate::limits::MAX_TOP;
use core::cmp::Ordering;

impl Rounded {
    /// The rounding of a value on one side of `anchor`, and within `2^-(bits + 4)` of its size, where
    /// `bits` are those of the precision. It is `None` unless the result is the anchor, which is finite,
    /// not zero, and at most 1 in size.
    #[doc(hidden)]
    #[inline]
    pub fn beside(
        anchor: &Number,
        side: Ordering,
        precision: Precision,
        rounding: Rounding,
    ) -> Option<Rounded> {
        let negative = anchor.is_sign_negative();
        let anchor_is_away = side.is_lt() != negative;
        if rounding.goes_away(negative, anchor_is_away) != anchor_is_away {
            return None;
        }
        let (units, direction) = (anchor.numerator(), side.reverse());
        match precision {
            Precision::Bits(count) if anchor.fives() == 0 && anchor.denominator().is_one() => {
                let top = anchor.twos().saturating_add(units.bits() as i64);
                (units.bits() - units.trailing_zeros() <= count && top > 64 - MAX_TOP).then(|| {
                    Rounded::finite(
                        negative,
                        units.leading(count, false),
                        top - count as i64,
                        precision,
                        direction,
                    )
                })
            }
            _ => {
                let exact = anchor
                    .round(precision, rounding)
                    .ok()
                    .filter(|exact| exact.direction().is_eq())?;
                Some(exact.directed(direction))
            }
        }
    }
}
