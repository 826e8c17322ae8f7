//! The commands that compute digits.

use crate::host;
use crate::settings::{give_remarks, options, parameters, precision};
use crate::study::{FormulaReader, any_formula, proof_options};
use emi::{Error, Evaluation, Explanation, Expr, Function, Number, Precision};

/// The table, from which `tools/functions.js` writes the package's functions and their types.
pub fn list_functions() -> Result<(), Error> {
    for function in Function::ALL {
        host::give_text(function.name());
        host::give_text(function.summary());
        host::give_number(u8::from(function.takes_unit()).into());
        host::give_number(u8::from(function.takes_series()).into());
        host::give_number(function.arguments().len() as f64);
        for texts in [function.arguments(), function.example()] {
            texts.iter().copied().for_each(host::give_text);
        }
    }
    Ok(())
}

fn number() -> Result<Number, Error> {
    host::text().unwrap_or_default().parse()
}

/// A function, by its position in the table, and its arguments as `read` takes them.
pub fn call<T>(read: fn(&str) -> Result<T, Error>) -> Result<(Function, Vec<T>), Error> {
    let function = Function::ALL[host::count().unwrap_or_default() as usize];
    let mut arguments = Vec::new();
    for _ in function.arguments() {
        arguments.push(read(&host::text().unwrap_or_default())?);
    }
    Ok((function, arguments))
}

#[cfg(feature = "full")]
pub fn apply() -> Result<(), Error> {
    let (options, explain) = (options(precision(), host::monitor())?, host::flag());
    let (function, arguments) = call(crate::complex::argument)?;
    if arguments.iter().any(Expr::is_complex) {
        crate::complex::give(Some(function), &arguments, &options, explain)?
            .iter()
            .for_each(give_steps);
    } else if explain {
        give_explained(function.explain(&arguments, options)?);
    } else {
        host::give_text(&function.round(&arguments, options)?.to_string());
    }
    Ok(())
}

#[cfg(not(feature = "full"))]
pub fn apply() -> Result<(), Error> {
    let (options, explain) = (options(precision(), host::monitor())?, host::flag());
    let (function, arguments) = call(str::parse::<Number>)?;
    if explain {
        let arguments: Vec<_> = arguments.into_iter().map(Expr::from).collect();
        give_explained(function.explain(&arguments, options)?);
    } else {
        host::give_text(&function.apply(&arguments, options)?.to_string());
    }
    Ok(())
}

pub fn evaluate() -> Result<(), Error> {
    let (options, explain) = (options(precision(), host::monitor())?, host::flag());
    let parameters = parameters()?;
    let expr = parameters.parse(&host::text().unwrap_or_default())?;
    #[cfg(feature = "full")]
    if expr.is_complex() {
        if let Some(explanation) =
            crate::complex::give(None, std::slice::from_ref(&expr), &options, explain)?
        {
            give_steps(&explanation);
            give_remarks(&parameters, &expr.remarks());
        }
        return Ok(());
    }
    if explain {
        give_explained(expr.explain(options)?);
        give_remarks(&parameters, &expr.remarks());
    } else {
        host::give_text(&expr.round(options)?.to_string());
    }
    Ok(())
}

pub fn raw_sum() -> Result<(), Error> {
    let options = options(precision(), host::monitor())?;
    let function = host::parsed()?.unwrap_or(Function::Atan);
    host::give_text(&emi::converge::sum(function, number()?, options)?.to_string());
    Ok(())
}

pub fn pi() -> Result<(), Error> {
    pi_with(any_formula)
}

pub fn pi_with(read: FormulaReader) -> Result<(), Error> {
    let (places, hex) = (host::count().unwrap_or_default(), host::flag());
    let precision = if hex { Precision::HexPlaces(places) } else { Precision::Places(places) };
    let monitor = host::monitor();
    let (options, explain) = (options(precision, monitor.clone())?, host::flag());
    let mut options = options.verify(host::flag());
    if let Some(formula) = host::text() {
        let formula = read(&formula, proof_options(monitor.as_deref()))?;
        options = options.formula(formula);
    }
    let (rounded, explanation) = emi::explain_pi(options)?;
    match explain {
        true => give_explained((rounded.into(), explanation)),
        false => host::give_text(&rounded.to_string()),
    }
    Ok(())
}

pub fn give_explained((evaluation, explanation): (Evaluation, Explanation)) {
    host::give_text(&evaluation.value().to_string());
    host::give_text(&evaluation.bound().map(ToString::to_string).unwrap_or_default());
    host::give_number(evaluation.direction().map_or(f64::NAN, |sign| (sign as i8).into()));
    give_steps(&explanation);
}

fn give_steps(explanation: &Explanation) {
    host::give_number(explanation.working_bits() as f64);
    host::give_number(explanation.attempts().into());
    for step in explanation.steps() {
        host::give_text(&step.to_string());
        host::give_text(step.series().map_or("", |series| series.name()));
        host::give_number(step.subintervals() as f64);
        host::give_number(step.terms() as f64);
    }
}
