//! How much more memory this process may have.

#[cfg_attr(target_os = "linux", path = "linux.rs")]
#[cfg_attr(not(target_os = "linux"), path = "other.rs")]
mod system;

pub use system::address_room;

use emi::{Error, Number};
use emi_fixed::engine::{check_memory, peak_memory};

/// Kept back for what no estimate counts: buffers, stacks and the allocator's own waste.
const RESERVE: u64 = 8 << 20;
/// Text up to this length is read within the reserve.
const SHORT_TEXT: usize = 1 << 12;

/// In bytes. Call it once the threads have started, so that what they reserve is counted.
pub fn available() -> u64 {
    let room = system::physical_room().into_iter().chain(address_room()).min();
    room.map_or(u64::MAX, |room| room - RESERVE.min(room / 2))
}

/// Fails unless this many more bytes can be had.
pub fn require(bytes: u64) -> Result<(), Error> {
    check_memory(bytes, Some(available()))
}

/// Fails unless there is room to read `text` as a formula or an expression, to compute with it and to
/// print it again.
pub fn require_for_text(text: &str) -> Result<(), Error> {
    /// Every character but a digit or a space may start a term, which has integers of its own.
    const TERM: u64 = 256;
    require_for(&[text], TERM)
}

/// The same for plain numbers.
pub fn require_for_numbers(texts: &[&str]) -> Result<(), Error> {
    require_for(texts, 0)
}

fn require_for(texts: &[&str], per_mark: u64) -> Result<(), Error> {
    let len: usize = texts.iter().map(|text| text.len()).sum();
    if len <= SHORT_TEXT {
        return Ok(());
    }
    let (mut digits, mut marks) = (0, 0);
    for text in texts {
        let is_hex = text.contains("0x") || text.contains("0X");
        for byte in text.as_bytes() {
            match byte {
                b'0'..=b'9' | b'_' => digits += 1,
                b'a'..=b'f' | b'A'..=b'F' if is_hex => digits += 1,
                b' ' | b'\t' => {}
                _ => marks += 1,
            }
        }
    }
    // A digit holds under four bits. The text is copied to be parsed, and again into JSON.
    require(peak_memory(digits * 10 / 3, 12) + 3 * len as u64 + per_mark * marks)
}

/// Fails unless there is room to write `x` out as a fraction and to sum a series with it. One
/// that is past the library's limit is left for that to refuse.
pub fn require_for_fraction(x: &Number) -> Result<(), Error> {
    const SHORT: u64 = 1 << 14;
    const LIMIT: u64 = 1 << 24;
    match x.expanded_bits() {
        // A term holds the squares of both integers, and a sum a few dozen such terms.
        bits @ SHORT..=LIMIT => require(peak_memory(2 * bits, 32)),
        _ => Ok(()),
    }
}
