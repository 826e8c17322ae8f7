//! The memory that one case may have.

use crate::threads;
use emi::{Error, ErrorKind};
use std::cell::Cell;

pub struct Share {
    bytes: u64,
    /// Whether the case has the process to itself.
    is_whole: bool,
    fell_short: Cell<bool>,
}

impl Share {
    /// For a case that runs alone.
    pub fn whole(bytes: u64) -> Share {
        Share { bytes, is_whole: true, fell_short: Cell::new(false) }
    }

    /// For a case that runs beside others.
    pub fn part(bytes: u64) -> Share {
        Share { is_whole: false, ..Share::whole(bytes) }
    }

    /// Does `work` within the bytes that it is given. A case that runs alone may be tried again on fewer
    /// threads.
    pub fn run<T: Send>(&self, work: impl Fn(u64) -> Result<T, Error> + Sync) -> Result<T, Error> {
        if self.is_whole {
            return threads::within_memory(self.bytes, work);
        }
        let result = work(self.bytes);
        self.fell_short.set(result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Memory));
        result
    }

    /// Whether the last work was refused for having only a part of the memory.
    pub fn fell_short(&self) -> bool {
        self.fell_short.get()
    }
}
