//! The commands that compute digits.

use crate::host::{self, MEMORY_LIMIT};
use crate::study::proof_options;
use emi_atan::{Angle, Error, Explanation, Number, Precision, Rounded};
use emi_machin::{PiFormula, explain_pi};

/// Sets the options that angles and π share.
macro_rules! shared_options {
    ($options:expr, $monitor:expr) => {{
        let mut options = $options.memory_limit(MEMORY_LIMIT);
        if let Some(rounding) = host::parsed()? {
            options = options.rounding(rounding);
        }
        if let Some(series) = host::parsed()? {
            options = options.series(series);
        }
        if let Some(subintervals) = host::count() {
            options = options.subintervals(subintervals);
        }
        if let Some(monitor) = $monitor {
            options = options.monitor(monitor);
        }
        options
    }};
}

pub fn angle() -> Result<(), Error> {
    let (digits, places, bits) = (host::count(), host::count(), host::count());
    let other = places.map(Precision::Places).or(bits.map(Precision::Bits));
    let precision = other.unwrap_or(Precision::Digits(digits.unwrap_or(50)));
    let (explain, monitor) = (host::flag(), host::monitor());
    let options = shared_options!(emi_atan::Options::new(precision), &monitor);
    let options = options.unit(host::parsed()?.unwrap_or_default());

    let function = host::count();
    let argument = || host::text().unwrap_or_default().parse::<Number>();
    let first = argument()?;
    let angle = match function {
        Some(0) => Angle::atan(first),
        Some(1) => Angle::asin(first),
        Some(2) => Angle::acos(first),
        Some(3) => Angle::acot(first),
        _ => Angle::atan2(first, argument()?),
    }?;
    if explain {
        let (rounded, explanation) = angle.explain(options)?;
        give_rounded(&rounded, Some(&explanation));
    } else {
        give_rounded(&angle.round(options)?, None);
    }
    Ok(())
}

pub fn pi() -> Result<(), Error> {
    let (places, hex) = (host::count().unwrap_or_default(), host::flag());
    let precision = if hex { Precision::HexPlaces(places) } else { Precision::Places(places) };
    let (explain, monitor) = (host::flag(), host::monitor());
    let options = shared_options!(emi_machin::Options::new(precision), &monitor);
    let mut options = options.verify(host::flag());
    if let Some(formula) = host::text() {
        options =
            options.formula(PiFormula::parse_with(&formula, proof_options(monitor.as_ref()))?);
    }
    let (rounded, explanation) = explain_pi(options)?;
    give_rounded(&rounded, explain.then_some(&explanation));
    Ok(())
}

fn give_rounded(rounded: &Rounded, explanation: Option<&Explanation>) {
    host::give_text(&rounded.to_string());
    let Some(explanation) = explanation else { return };
    host::give_number((rounded.direction() as i8).into());
    host::give_number(explanation.working_bits() as f64);
    host::give_number(explanation.attempts().into());
    for step in explanation.steps() {
        host::give_text(&step.to_string());
        host::give_text(step.series().map_or("", |series| series.name()));
        host::give_number(step.subintervals() as f64);
        host::give_number(step.terms() as f64);
    }
}
