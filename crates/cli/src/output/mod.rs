//! Where results go: a stream, or a file whose contents change only when they are complete.

#[cfg(unix)]
mod descriptor;
mod path;
mod spool;
mod store;

pub use path::are_same;

use crate::failure::{Failure, shown};
use path::{Destination, directory_of};
use same_file::Handle;
use spool::Spool;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

const BUFFER_BYTES: usize = 1 << 16;

pub struct Output {
    sink: Sink,
    name: String,
    /// Whether a fault has been found in what the results are for.
    has_fault: bool,
}

enum Sink {
    Standard(BufWriter<io::Stdout>),
    Stream(BufWriter<File>),
    File { spool: BufWriter<Spool>, target: PathBuf },
}

impl Sink {
    fn open(path: &Path) -> io::Result<Sink> {
        let target = match path::destination(path)? {
            Destination::Stream(file) => {
                return Ok(Sink::Stream(BufWriter::with_capacity(BUFFER_BYTES, file)));
            }
            Destination::File(target) => target,
        };
        // A file that exists can be written even where no other can be made beside it.
        let file = match tempfile::tempfile_in(directory_of(&target)) {
            Ok(file) => Some(file),
            Err(_) if target.exists() => tempfile::tempfile().ok(),
            // The error names a temporary file, which would only confuse.
            Err(error) => return Err(error.kind().into()),
        };
        Ok(Sink::File { spool: BufWriter::with_capacity(BUFFER_BYTES, Spool::new(file)), target })
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Sink::Standard(writer) => writer,
            Sink::Stream(writer) => writer,
            Sink::File { spool, .. } => spool,
        }
    }
}

/// Makes a write past `ulimit -f` fail as one to a full disk does. By default, a signal would end the
/// process, and the result would be lost.
pub fn survive_size_limit() {
    #[cfg(unix)]
    {
        use std::sync::atomic::AtomicBool;
        static WAS_SIGNALLED: AtomicBool = AtomicBool::new(false);
        let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, &WAS_SIGNALLED);
    }
}

impl Output {
    /// Fails at once if the file cannot be written.
    pub fn open(path: Option<&Path>) -> Result<Output, Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            let sink = Sink::Standard(BufWriter::with_capacity(BUFFER_BYTES, io::stdout()));
            return Ok(Output { sink, name: "standard output".into(), has_fault: false });
        };
        let name = shown(path);
        let sink = Sink::open(path).map_err(|error| Failure::of_write(&name, &error))?;
        Ok(Output { sink, name, has_fault: false })
    }

    /// Records a fault, such as a bad line or a wrong digit. A closed pipe then no longer means success.
    pub fn note_fault(&mut self) {
        self.has_fault = true;
    }

    fn failure(&self, error: &io::Error) -> Failure {
        match Failure::of_write(&self.name, error) {
            Failure::ClosedPipe if self.has_fault => Failure::Reported,
            failure => failure,
        }
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
        self.sink.writer().write_all(bytes.as_ref()).map_err(|error| self.failure(&error))
    }

    pub fn line(&mut self, text: impl AsRef<[u8]>) -> Result<(), Failure> {
        self.write(text)?;
        self.write("\n")
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.sink.writer().flush().map_err(|error| self.failure(&error))
    }

    /// Whether each result goes into `file` as soon as it is written.
    pub fn streams_into(&self, file: &Handle) -> bool {
        let own = match &self.sink {
            Sink::Standard(_) => Handle::stdout(),
            Sink::Stream(writer) => writer.get_ref().try_clone().and_then(Handle::from_file),
            Sink::File { .. } => return false,
        };
        own.is_ok_and(|own| own == *file)
    }

    /// The file whose contents [`finish`](Self::finish) would replace, if it exists.
    fn replaced(&self) -> Option<&Path> {
        match &self.sink {
            Sink::File { target, .. } if target.exists() => Some(target),
            _ => None,
        }
    }

    /// Marks the results complete. Without this, a file is left as it was.
    pub fn finish(mut self) -> Result<(), Failure> {
        self.flush()?;
        let Sink::File { spool, target } = &self.sink else { return Ok(()) };
        store::store(spool.get_ref(), target).map_err(|error| {
            let rescue = spool.get_ref().rescue();
            Failure::Message(format!("cannot write {}: {error}; {rescue}", self.name))
        })
    }

    /// Finishes output that has no result in it. That replaces nothing, and a file that is
    /// spared for this reason is named in what is returned.
    pub fn finish_without_results(self) -> Result<Option<String>, Failure> {
        match self.replaced() {
            Some(_) => Ok(Some(format!("there is no result, so {} is left as it was", self.name))),
            None => self.finish().map(|()| None),
        }
    }

    /// Finishes the results for an `input`. If that had a fault, they never replace it, and this fails.
    pub fn finish_from(mut self, input: Option<&Handle>) -> Result<(), Failure> {
        if !self.has_fault {
            return self.finish();
        }
        self.flush()?;
        let replaced = self.replaced().and_then(|path| Handle::from_path(path).ok());
        match &self.sink {
            Sink::File { spool, .. } if replaced.is_some() && replaced.as_ref() == input => {
                Err(Failure::Message(format!(
                    "{} is also the input, which has faults, so it is left as it was; {}",
                    self.name,
                    spool.get_ref().rescue()
                )))
            }
            _ => self.finish().and(Err(Failure::Reported)),
        }
    }
}
