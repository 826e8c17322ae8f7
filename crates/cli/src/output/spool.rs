//! Holds results until they are complete.

use crate::memory;
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;

/// The results lie in a file with no name, so that a run that is killed leaves nothing behind.
/// What that file has no room for is kept in memory.
pub struct Spool {
    file: Option<File>,
    /// The bytes in the file, which come first.
    filed: u64,
    rest: Vec<u8>,
}

impl Spool {
    pub fn new(file: Option<File>) -> Spool {
        Spool { file, filed: 0, rest: Vec::new() }
    }

    pub fn len(&self) -> u64 {
        self.filed + self.rest.len() as u64
    }

    /// Copies the bytes from `start` up to `end`.
    pub fn copy(&self, start: u64, end: u64, to: &mut impl Write) -> io::Result<()> {
        if let Some(mut file) = self.file.as_ref().filter(|_| start < self.filed) {
            file.seek(io::SeekFrom::Start(start))?;
            io::copy(&mut file.take(end.min(self.filed).saturating_sub(start)), to)?;
        }
        let [start, end] = [start, end].map(|at| at.saturating_sub(self.filed) as usize);
        to.write_all(&self.rest[start..end])
    }

    /// Puts the results where they can be found, and says where that is.
    pub fn rescue(&self) -> String {
        let keep_in = |directory: &Path| {
            let mut builder = tempfile::Builder::new();
            let mut file = builder.prefix("emi-result-").tempfile_in(directory).ok()?;
            self.copy(0, self.len(), file.as_file_mut()).ok()?;
            file.keep().ok().map(|(_, path)| path)
        };
        if let Some(path) = keep_in(&std::env::temp_dir()).or_else(|| keep_in(Path::new("."))) {
            return format!("the result is kept in {}", crate::failure::shown(&path));
        }
        let mut stdout = io::stdout().lock();
        match self.copy(0, self.len(), &mut stdout).and_then(|()| stdout.flush()) {
            Ok(()) => "the result went to standard output".into(),
            Err(_) => "the result could not be written anywhere else".into(),
        }
    }
}

impl Write for Spool {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut cause = io::ErrorKind::OutOfMemory.into();
        if let Some(file) = self.file.as_mut().filter(|_| self.rest.is_empty()) {
            match file.write(bytes) {
                Ok(count) => {
                    self.filed += count as u64;
                    return Ok(count);
                }
                Err(error) if error.kind() == io::ErrorKind::Interrupted => return Err(error),
                Err(error) => cause = error,
            }
        }
        let len = self.rest.len() + bytes.len();
        if len > self.rest.capacity() {
            // Growing may double the length, and the work that is still to come needs room too.
            let fits = len as u64 <= memory::available() / 4;
            if !fits || self.rest.try_reserve(bytes.len()).is_err() {
                return Err(cause);
            }
        }
        self.rest.extend_from_slice(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn what_the_file_does_not_take_follows_from_memory() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(b"3.14").unwrap();
    let read_only = File::open(file.path()).unwrap();
    let mut spool = Spool { file: Some(read_only), filed: 4, rest: Vec::new() };
    spool.write_all(b"159").unwrap();
    for (start, end, expected) in [(0, 7, "3.14159"), (1, 3, ".1"), (3, 5, "41"), (5, 7, "59")] {
        let mut copy = Vec::new();
        spool.copy(start, end, &mut copy).unwrap();
        assert_eq!(copy, expected.as_bytes());
    }
}
