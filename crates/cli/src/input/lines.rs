//! Decodes a stream into lines: UTF-8 or UTF-16, with or without a byte-order mark, and with
//! any line ending.

use crate::failure::Failure;
use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE};
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const READ_BYTES: usize = 1 << 18;

pub struct Line<'a> {
    /// From 1.
    pub number: u64,
    /// `None` if the line was too long to keep.
    pub text: Option<&'a str>,
}

pub struct Lines {
    source: Box<dyn Read>,
    name: String,
    decoder: Option<Decoder>,
    bytes: Vec<u8>,
    /// Decoded text, of which the first `taken` bytes have been handed out.
    text: String,
    taken: usize,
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
    /// Lines of more than `longest` bytes are skipped over, not held.
    pub fn open(path: Option<&Path>, longest: u64) -> Result<Lines, Failure> {
        let (source, name): (Box<dyn Read>, String) =
            match path.filter(|path| *path != Path::new("-")) {
                None => (Box::new(io::stdin().lock()), "standard input".into()),
                Some(path) => {
                    let name = path.display().to_string();
                    (
                        Box::new(File::open(path).map_err(|error| {
                            Failure::Message(format!("cannot read {name}: {error}"))
                        })?),
                        name,
                    )
                }
            };
        Ok(Lines {
            source,
            name,
            decoder: None,
            bytes: vec![0; READ_BYTES],
            text: String::new(),
            taken: 0,
            longest,
            overlong: false,
            after_return: false,
            count: 0,
            ended: false,
        })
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
        // A byte-order mark overrides this. Without one, UTF-16 shows by its zero bytes.
        let decoder = self.decoder.get_or_insert_with(|| match bytes {
            [0, _, ..] => UTF_16BE.new_decoder(),
            [_, 0, ..] | [0x12, 0x22, _, 0, ..] => UTF_16LE.new_decoder(),
            _ => UTF_8.new_decoder(),
        });
        self.text.reserve(decoder.max_utf8_buffer_length(len).unwrap_or(4 * READ_BYTES));
        let _ = decoder.decode_to_string(bytes, &mut self.text, self.ended);
        Ok(())
    }

    /// The lines that are complete after one more read, which may be none; `None` at the end.
    pub fn next_arrived(&mut self) -> Result<Option<Vec<Line<'_>>>, Failure> {
        if self.ended {
            return Ok(None);
        }
        self.text.drain(..std::mem::take(&mut self.taken));
        if self.text.len() as u64 > self.longest.max(READ_BYTES as u64) {
            (self.text, self.overlong) = (String::new(), true);
        }
        let searched = self.text.len();
        self.read()
            .map_err(|error| Failure::Message(format!("cannot read {}: {error}", self.name)))?;
        if self.ended {
            self.text.push('\n');
        }
        let mut lines = Vec::new();
        for (offset, ending) in self.text[searched..].match_indices(is_line_end) {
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
