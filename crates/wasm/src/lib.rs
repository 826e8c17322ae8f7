//! The commands of the npm package's WebAssembly modules. Their other half is in `js/`, and
//! `tools/entries.js` says which module exports which.
//!
//! A command takes its inputs from the host one by one, and gives its outputs back one by one.
//! The function of the same name in `js/` lists both in the same order.

#![cfg(target_family = "wasm")]

#[cfg(feature = "full")]
mod complex;
mod digits;
mod host;
mod lean;
mod prepared;
mod quadrature;
mod settings;
mod study;

use emi::{Error, ErrorKind};

/// Exports commands, which return whether they succeeded.
macro_rules! export {
    ($($module:ident::$name:ident),+) => {$(
        #[allow(unsafe_code, reason = "no other symbol of the module has this name")]
        #[unsafe(no_mangle)]
        extern "C" fn $name() -> bool {
            host::report_panics();
            $module::$name().inspect_err(give_error).is_ok()
        }
    )+};
}

export!(digits::list_functions, digits::apply, digits::evaluate, digits::raw_sum, digits::pi);
export!(study::converge, study::check_formula, study::list_formulas);
export!(lean::lean_apply, lean::lean_pi, lean::lean_converge);
export!(prepared::evaluate_prepared, quadrature::integrate);
#[cfg(feature = "full")]
export!(complex::evaluate_complex);

fn give_error(error: &Error) {
    host::give_text(match error.kind() {
        ErrorKind::Syntax => "syntax",
        ErrorKind::Domain => "domain",
        ErrorKind::Limit => "limit",
        ErrorKind::Memory => "memory",
        ErrorKind::Undecided => "undecided",
        ErrorKind::Mismatch => "mismatch",
        ErrorKind::Cancelled => "cancelled",
        _ => "internal",
    });
    host::give_text(&error.to_string());
    host::give_number(error.column().map_or(f64::NAN, |column| column as f64));
}
