//! The series, and their coefficients.

use crate::decay::Curve;

/// A Taylor series, by the function that it gives where its signs alternate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Taylor {
    /// `atan t`, with `c_k = 1/(2k + 1)`.
    Atan,
    /// `ln(1 + t)`, with `c_k = 1/(k + 1)`.
    Log,
    /// `1 - e^-t`, with `c_k = 1/(k + 1)!`.
    Exp,
    /// `sin t`, with `c_k = 1/(2k + 1)!`.
    Sin,
    /// `t·cos t`, with `c_k = 1/(2k)!`.
    Cos,
}

impl Taylor {
    /// The power of `t` that `x` is.
    #[inline(always)]
    pub(super) fn stride(self) -> usize {
        if matches!(self, Taylor::Log | Taylor::Exp) { 1 } else { 2 }
    }

    /// Whether the coefficients are reciprocals of factorials.
    #[inline(always)]
    pub(super) fn is_factorial(self) -> bool {
        !matches!(self, Taylor::Atan | Taylor::Log)
    }

    /// The `m` for which `c_k` is `1/m` or `1/m!`.
    #[inline(always)]
    pub(super) fn order(self, k: usize) -> usize {
        self.stride() * k + usize::from(self != Taylor::Cos)
    }

    /// `c_k/c_(k+1)` for factorials, and otherwise `1/c_k`.
    #[inline(always)]
    pub(super) fn divisor(self, k: usize) -> u64 {
        let order = self.order(k) as u64;
        match (self.is_factorial(), self.stride()) {
            (false, _) => order,
            (true, 1) => order + 1,
            (true, _) => (order + 1) * (order + 2),
        }
    }

    pub(super) fn name(self, curve: Curve) -> &'static str {
        let names = [["atan", "atanh"], ["ln"; 2], ["exp"; 2], ["sin", "sinh"], ["cos", "cosh"]];
        names[self as usize][curve as usize]
    }
}
