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

/// Fails unless there is room to read `text` as a number, a formula or an expression, to compute
/// with it and to print it again.
pub fn require_for_text(text: &str) -> Result<(), Error> {
    /// Every character but a digit may start a term, which has integers of its own.
    const TERM: u64 = 256;
    if text.len() <= SHORT_TEXT {
        return Ok(());
    }
    let is_hex = text.contains("0x") || text.contains("0X");
    let is_plain =
        |byte: &u8| byte.is_ascii_digit() || *byte == b'_' || is_hex && byte.is_ascii_hexdigit();
    let digits = text.bytes().filter(is_plain).count() as u64;
    let len = text.len() as u64;
    // A digit holds under four bits. The text is copied to be parsed, and again into JSON.
    require(peak_memory(digits * 10 / 3, 12) + 3 * len + TERM * (len - digits))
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
