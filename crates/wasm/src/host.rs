//! What the module imports from `js/module.ts`: a queue of inputs and a list of outputs.
#![allow(unsafe_code, reason = "text crosses the boundary by its address")]

use emi::{Error, Monitor};
use std::ops::ControlFlow;
use std::str::FromStr;
use std::sync::{Arc, Once};

/// The most memory that a command may plan to use, of the 4 GiB that 32 bits can address.
pub const MEMORY_LIMIT: u64 = 1 << 31;

// SAFETY: `js/module.ts` defines these. Only the two that take an address touch memory.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// The next input, or NaN if it was left out.
    safe fn take_number() -> f64;
    /// The bytes that the next input needs. One that was left out is skipped, and gives -1.
    safe fn text_size() -> isize;
    /// Writes the next input as UTF-8, and returns its length.
    fn read_text(start: *mut u8, capacity: usize) -> usize;
    fn write_text(start: *const u8, len: usize);
    /// Gives an output. NaN stands for none.
    pub safe fn give_number(value: f64);
    /// Returns whether to go on.
    safe fn progress(fraction: f64) -> bool;
    /// Says that the last output is a panic's message.
    safe fn panicked();
}

/// The next input, which is a whole number, unless it was left out.
pub fn count() -> Option<u64> {
    Some(take_number()).filter(|number| !number.is_nan()).map(|number| number as u64)
}

/// Whether the next input is true.
pub fn flag() -> bool {
    take_number() == 1.0
}

/// The next input, which is text, unless it was left out.
pub fn text() -> Option<String> {
    let mut bytes = vec![0; usize::try_from(text_size()).ok()?];
    // SAFETY: the host writes within the buffer.
    let len = unsafe { read_text(bytes.as_mut_ptr(), bytes.len()) };
    bytes.truncate(len);
    String::from_utf8(bytes).ok()
}

/// The value that the next input spells, unless it was left out.
pub fn parsed<T: FromStr<Err = Error>>() -> Result<Option<T>, Error> {
    text().map(|text| text.parse()).transpose()
}

/// A monitor that reports to the host, if the next input asks for one.
pub fn monitor() -> Option<Arc<Monitor>> {
    let report = |fraction| match progress(fraction) {
        true => ControlFlow::Continue(()),
        false => ControlFlow::Break(()),
    };
    flag().then(|| Arc::new(Monitor::with_callback(report)))
}

/// Gives an output.
pub fn give_text(text: &str) {
    // SAFETY: the host copies the bytes, and keeps no address.
    unsafe { write_text(text.as_ptr(), text.len()) }
}

/// Lets the host tell a panic from a failed allocation, which ends the same way.
pub fn report_panics() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        std::panic::set_hook(Box::new(|info| {
            give_text(&info.to_string());
            panicked();
        }));
    });
}
