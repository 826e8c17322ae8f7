//! Where results go: standard output, or a file that is replaced only when they are complete.

use crate::failure::Failure;
use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

pub struct Output {
    writer: BufWriter<Box<dyn Write>>,
    name: String,
    pending: Option<Pending>,
}

/// Results held in a file with no name, so that a run that is killed leaves nothing behind.
struct Pending {
    spool: File,
    target: PathBuf,
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

impl Pending {
    fn new(path: &Path) -> io::Result<Pending> {
        // A link keeps pointing at its file, and a file that may not be written stays.
        let target = match fs::canonicalize(path) {
            Ok(target) => OpenOptions::new().write(true).open(&target).map(|_| target)?,
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            Err(error) if path.file_name().is_none() || path.to_string_lossy().ends_with('/') => {
                return Err(error);
            }
            Err(_) => fs::read_link(path)
                .map_or_else(|_| path.to_owned(), |link| directory_of(path).join(link)),
        };
        fs::read_dir(directory_of(&target)).map(drop).or_else(|error| match error.kind() {
            io::ErrorKind::PermissionDenied => Ok(()),
            _ => Err(error),
        })?;
        Ok(Pending { spool: tempfile::tempfile_in(directory_of(&target))?, target })
    }

    fn replace_target(mut self) -> io::Result<()> {
        let create = |path: &Path| File::create_new(path);
        let mut file =
            tempfile::Builder::new().prefix(".emi-").make_in(directory_of(&self.target), create)?;
        if let Ok(old) = fs::metadata(&self.target) {
            file.as_file().set_permissions(old.permissions())?;
        }
        self.spool.rewind()?;
        io::copy(&mut self.spool, file.as_file_mut())?;
        file.as_file().sync_all()?;
        file.persist(&self.target).map(drop).map_err(|error| error.error)
    }
}

fn failure(name: &str, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Message(format!("cannot write {name}: {error}")),
    }
}

impl Output {
    /// Fails at once if the file cannot be written.
    pub fn open(path: Option<&Path>) -> Result<Output, Failure> {
        let path = path.filter(|path| *path != Path::new("-"));
        let name = path.map_or_else(|| "standard output".into(), |path| path.display().to_string());
        let open = || -> io::Result<(Box<dyn Write>, _)> {
            Ok(match path {
                None => (Box::new(io::stdout().lock()), None),
                // A device or a pipe has no contents to keep.
                Some(path) if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) => {
                    (Box::new(OpenOptions::new().write(true).open(path)?), None)
                }
                Some(path) => {
                    let pending = Pending::new(path)?;
                    (Box::new(pending.spool.try_clone()?), Some(pending))
                }
            })
        };
        let (writer, pending) = open().map_err(|error| failure(&name, &error))?;
        Ok(Output { writer: BufWriter::with_capacity(1 << 16, writer), name, pending })
    }

    pub fn write(&mut self, bytes: impl AsRef<[u8]>) -> Result<(), Failure> {
        self.writer.write_all(bytes.as_ref()).map_err(|error| failure(&self.name, &error))
    }

    pub fn line(&mut self, text: impl AsRef<[u8]>) -> Result<(), Failure> {
        self.write(text)?;
        self.write("\n")
    }

    pub fn flush(&mut self) -> Result<(), Failure> {
        self.writer.flush().map_err(|error| failure(&self.name, &error))
    }

    /// Marks the results complete. Without this, a file is left as it was.
    pub fn finish(mut self) -> Result<(), Failure> {
        self.flush()?;
        self.pending
            .map_or(Ok(()), Pending::replace_target)
            .map_err(|error| failure(&self.name, &error))
    }
}
