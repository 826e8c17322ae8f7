//! The functions that have raw series.

use crate::{Error, ErrorKind, Number};
use alloc::format;
use emi_series::Inverse;

/// Fails unless a series can stand for the function at `x`. [`Inverse::Log1p`] stands for `ln x`
/// throughout the study.
pub fn check_argument(inverse: Inverse, x: &Number) -> Result<(), Error> {
    x.require_finite()?;
    let need = match inverse {
        Inverse::Atanh if x.cmp_abs(&1.into()).is_ge() => "atanh need an argument between -1 and 1",
        Inverse::Log1p if x.is_zero() || x.is_sign_negative() => "ln need an argument above 0",
        _ => return Ok(()),
    };
    Err(Error::new(ErrorKind::Domain, format!("the series for {need}")))
}
