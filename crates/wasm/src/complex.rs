//! Complex work, which only `emi/full` has.

use crate::host;
use crate::settings::{options, parameters, precision};
use emi::{Error, Explanation, Expr, Function, Number, Options};
use emi_expr::complex::{apply, parts_of_literal};

/// An argument: a number, or one such as `1+2i`.
pub fn argument(text: &str) -> Result<Expr, Error> {
    match parts_of_literal(text) {
        Some([re, im]) => Ok(Expr::from(re) + Expr::from(im) * Expr::i()),
        None => Ok(text.parse::<Number>()?.into()),
    }
}

/// Gives `A + Bi` as a real value is given. It has no one direction, and any bounds stand in its text.
pub fn give(
    function: Option<Function>,
    arguments: &[Expr],
    options: &Options,
    explain: bool,
) -> Result<Option<Explanation>, Error> {
    let (value, explanation) = apply(function, arguments, options, explain)?;
    host::give_text(&value.to_string());
    if explain {
        host::give_text("");
        host::give_number(f64::NAN);
    }
    Ok(explanation)
}

pub fn evaluate_complex() -> Result<(), Error> {
    let options = options(precision(), host::monitor())?;
    let expr = parameters()?.parse(&host::text().unwrap_or_default())?;
    let value = emi::complex::eval(expr, options)?;
    [value.re, value.im].iter().for_each(|part| host::give_text(&part.to_string()));
    Ok(())
}
