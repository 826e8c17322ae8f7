//! Lower bounds, to go with the upper ones that [`Mag`] has.

use super::Mag;

/// 1.
#[inline]
pub fn one() -> Mag {
    Mag::power_of_two(0)
}

/// At most `a·b`, for finite factors.
#[inline]
pub fn mul_below(a: Mag, b: Mag) -> Mag {
    let ((x, i), (y, j)) = (a.parts(), b.parts());
    Mag::below(x * y, i + j)
}

/// At most `a/b`, for a finite `a`.
#[inline]
pub fn div_below(a: Mag, b: Mag) -> Mag {
    let ((x, i), (y, j)) = (a.parts(), b.parts());
    if y == 0 || b == Mag::INFINITE { Mag::ZERO } else { Mag::below((x << 32) / y, i - 32 - j) }
}

/// At least `x/(1 - y)`; infinite unless `y < 1`.
#[inline]
pub fn over_one_minus(x: Mag, y: Mag) -> Mag {
    x.div_above(one().sub_below(y))
}
