//! The commands for formulas and for convergence.

use crate::host::{self, MEMORY_LIMIT};
use emi::converge::{Options, RawSeries, errors, pi_errors};
use emi::formula::{Formula, PiFormula, ProofOptions, catalogue};
use emi::{Error, Function, Monitor};

pub fn proof_options(monitor: Option<&Monitor>) -> ProofOptions<'_> {
    let options = ProofOptions::new().memory_limit(MEMORY_LIMIT);
    monitor.map_or(options, |monitor| options.monitor(monitor))
}

pub type FormulaReader = fn(&str, ProofOptions) -> Result<PiFormula, Error>;

pub fn any_formula(text: &str, options: ProofOptions) -> Result<PiFormula, Error> {
    PiFormula::parse_with(text, options)
}

pub fn converge() -> Result<(), Error> {
    converge_with(any_formula)
}

pub fn converge_with(read: FormulaReader) -> Result<(), Error> {
    let (terms, monitor) = (host::count().unwrap_or_default(), host::monitor());
    let series: RawSeries = host::parsed()?.unwrap_or_default();
    let mut options = Options::new(terms).series(series).memory_limit(MEMORY_LIMIT);
    options = options.subintervals(host::count().unwrap_or(1));
    if let Some(monitor) = &monitor {
        options = options.monitor(monitor);
    }
    let function = host::parsed()?.unwrap_or(Function::Atan);
    let (is_formula, subject) = (host::flag(), host::text().unwrap_or_default());
    let table = if is_formula {
        let formula = read(&subject, proof_options(monitor.as_deref()))?;
        pi_errors(&formula, options)?
    } else {
        errors(function, subject.as_str(), options)?
    };
    host::give_text(series.name());
    for row in table.rows() {
        host::give_number(row.log10_error());
        host::give_number(row.digits_gained().unwrap_or(f64::NAN));
        host::give_number(row.log10_bound().unwrap_or(f64::NAN));
    }
    Ok(())
}

pub fn check_formula() -> Result<(), Error> {
    let monitor = host::monitor();
    let formula: Formula = host::text().unwrap_or_default().parse()?;
    let verdict = formula.prove_with(proof_options(monitor.as_deref()))?;
    host::give_text(&verdict.to_string());
    host::give_text(&verdict.miss().map(ToString::to_string).unwrap_or_default());
    host::give_number(formula.lehmer_measure());
    host::give_number(formula.terms().len() as f64);
    Ok(())
}

pub fn list_formulas() -> Result<(), Error> {
    for entry in catalogue() {
        let formula = entry.formula();
        for text in [entry.name(), &formula.to_string(), entry.credit()] {
            host::give_text(text);
        }
        host::give_number(formula.lehmer_measure());
    }
    Ok(())
}
