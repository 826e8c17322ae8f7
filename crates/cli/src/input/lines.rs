//! Decodes a stream into lines: UTF-8 or UTF-16, with or without a byte-order mark, and with
//! any line ending.

use crate::failure::{Failure, shown};
use crate::memory;
use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};
use same_file::Handle;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The fewest and the most bytes to read at a time.
const READ_BYTES: [u64; 2] = [1 << 12, 1 << 18];
/// A read's lines, with their rows and answers, may take this many times its size.
const BYTES_PER_BYTE_READ: u64 = 64;
/// At most one line is handed out at a time for so many bytes of a read.
const BYTES_PER_LINE: usize = 16;

/// How files that are not text begin, and what they are.
const SIGNATURES: [(&[u8], &str); 7] = [
    (b"PK\x03\x04", "a workbook or a zip archive; save it as CSV or text"),
    (b"\xd0\xcf\x11\xe0", "an Office file; save it as CSV or text"),
    (b"{\\rtf", "rich text; save it as plain text"),
    (b"%PDF", "a PDF; save it as plain text"),
    (b"\x1f\x8b", "compressed; unpack it first"),
    (b"\xff\xfe\0\0", "UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "UTF-32; save it as UTF-8"),
];

pub struct Line<'a> {
    /// From 1.
    pub number: u64,
    /// `None` if the line was too long to keep.
    pub text: Option<&'a str>,
}

pub struct Lines {
    source: Box<dyn Read>,
    name: String,
    file: Option<Handle>,
    decoder: Option<Decoder>,
    bytes: Vec<u8>,
    /// Decoded text, of which the first `taken` bytes have been handed out.
    text: String,
    taken: usize,
    /// How much of the text has been searched for line endings.
    searched: usize,
    /// The most bytes of one line to hold.
    longest: u64,
    /// Whether the start of the current line was dropped for its length.
    overlong: bool,
    after_return: bool,
    count: u64,
    ended: bool,
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

impl Lines {
    /// Opens a file, or standard input for `None` or `-`. A line that is too long for the memory
    /// is skipped over, not held.
    pub fn open(path: Option<&Path>) -> Result<Lines, Failure> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.map_or_else(|| "standard input".into(), shown);
        let (source, handle): (Box<dyn Read>, _) = match path.map(File::open) {
            None => (Box::new(io::stdin().lock()), Handle::stdin()),
            Some(Ok(file)) => {
                let handle = file.try_clone().and_then(Handle::from_file);
                (Box::new(file), handle)
            }
            Some(Err(error)) => {
                return Err(Failure::Message(format!("cannot read {name}: {error}")));
            }
        };
        let is_file =
            |handle: &Handle| handle.as_file().metadata().is_ok_and(|data| data.is_file());
        let file = handle.ok().filter(is_file);
        // Each message would be read as one more bad line.
        if file.is_some() && file == Handle::stderr().ok() {
            return Err(Failure::Message(format!("{name} is also where messages go")));
        }
        let memory = memory::available();
        let read_bytes = (memory / BYTES_PER_BYTE_READ).clamp(READ_BYTES[0], READ_BYTES[1]);
        Ok(Lines {
            source,
            name,
            file,
            decoder: None,
            bytes: vec![0; read_bytes as usize],
            text: String::new(),
            taken: 0,
            searched: 0,
            // A line is held here, and may be copied to be narrowed and to be joined to the next.
            longest: (memory / 4).max(read_bytes),
            overlong: false,
            after_return: false,
            count: 0,
            ended: false,
        })
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// The file that is read, unless it is a pipe or a device.
    pub fn file(&self) -> Option<&Handle> {
        self.file.as_ref()
    }

    pub fn into_file(self) -> Option<Handle> {
        self.file
    }

    /// Decodes whatever has arrived, waiting only if nothing has.
    fn read(&mut self) -> io::Result<()> {
        let mut len = 0;
        // Two bytes tell the encoding, and no case is shorter with its line ending.
        while !self.ended && len < if self.decoder.is_some() { 1 } else { 2 } {
            match self.source.read(&mut self.bytes[len..]) {
                Ok(count) => (len, self.ended) = (len + count, count == 0),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        let bytes = &self.bytes[..len];
        let signature = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start));
        if let Some((_, kind)) = signature.filter(|_| self.decoder.is_none()) {
            return Err(io::Error::other(format!("it is {kind}")));
        }
        // A byte-order mark overrides this. Without one, UTF-16 shows by its zero bytes.
        let decoder = self.decoder.get_or_insert_with(|| match bytes {
            [0, _, ..] => UTF_16BE.new_decoder(),
            [_, 0, ..] | [0x12, 0x22, _, 0, ..] | [0xc0, 0x03, _, 0, ..] => UTF_16LE.new_decoder(),
            _ => UTF_8.new_decoder(),
        });
        // The last line is given an ending.
        let room = decoder.max_utf8_buffer_length(len).unwrap_or(4 * len) + 1;
        // A line grows by a quarter at a time, where doubling would waste more.
        let is_held = self.text.len() as u64 <= self.longest
            && (self.text.capacity() - self.text.len() >= room
                || self.text.try_reserve_exact(room + self.text.len() / 4).is_ok());
        if !is_held {
            self.overlong |= !self.text.is_empty();
            self.text = String::new();
            self.text.try_reserve_exact(room).map_err(io::Error::other)?;
        }
        self.searched = self.text.len();
        let _ = decoder.decode_to_string(bytes, &mut self.text, self.ended);
        if self.ended {
            self.text.push('\n');
        }
        Ok(())
    }

    /// The next lines that have arrived, after one more read if need be, which may be none. `None`
    /// marks the end.
    pub fn next_arrived(&mut self) -> Result<Option<Vec<Line<'_>>>, Failure> {
        if self.searched == self.text.len() {
            if self.ended {
                return Ok(None);
            }
            self.text.drain(..std::mem::take(&mut self.taken));
            self.read()
                .map_err(|error| Failure::Message(format!("cannot read {}: {error}", self.name)))?;
        }
        let searched = std::mem::replace(&mut self.searched, self.text.len());
        let mut lines = Vec::new();
        for (offset, ending) in self.text[searched..].match_indices(is_line_end) {
            if lines.len() == self.bytes.len() / BYTES_PER_LINE {
                self.searched = self.taken;
                break;
            }
            let text = &self.text[self.taken..searched + offset];
            self.taken = searched + offset + ending.len();
            let completes_pair =
                self.after_return && ending == "\n" && text.is_empty() && !self.overlong;
            self.after_return = ending == "\r";
            if !completes_pair {
                self.count += 1;
                lines.push(Line {
                    number: self.count,
                    text: (!std::mem::take(&mut self.overlong)).then_some(text),
                });
            }
        }
        Ok(Some(lines))
    }
}
