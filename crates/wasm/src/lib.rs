//! The WebAssembly modules of the npm package. Their other half is in `js/`. The feature
//! `integrate` builds the second module in place of the first.
//!
//! A command takes its inputs from the host one by one, and gives its outputs back one by one.
//! The function of the same name in `js/` lists both in the same order.

#![cfg(target_family = "wasm")]

#[cfg(not(feature = "integrate"))]
mod digits;
mod host;
#[cfg(feature = "integrate")]
mod quadrature;
mod settings;
#[cfg(not(feature = "integrate"))]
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

#[cfg(not(feature = "integrate"))]
export!(digits::list_functions, digits::apply, digits::evaluate, digits::raw_sum, digits::pi);
#[cfg(not(feature = "integrate"))]
export!(study::converge, study::check_formula, study::list_formulas);
#[cfg(feature = "integrate")]
export!(quadrature::integrate);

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
