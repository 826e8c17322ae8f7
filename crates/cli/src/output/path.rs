//! What a path given for output leads to.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

pub enum Destination {
    /// A descriptor, a device or a pipe. It is written to as results come, and never replaced.
    Stream(File),
    /// A file, which need not exist yet. The last part of the path is no symbolic link.
    File(PathBuf),
}

pub fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The path, and then each that its chain of symbolic links passes through. The last need not
/// exist. Links are followed one by one because `canonicalize` fails on a chain that dangles, and
/// on some of Windows' virtual drives.
fn chain(path: &Path) -> impl Iterator<Item = PathBuf> {
    let next = |link: &PathBuf| Some(directory_of(link).join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MOST_LINKS + 1)
}

fn end_of_chain(path: &Path) -> PathBuf {
    chain(path).last().unwrap_or_else(|| path.to_owned())
}

/// Whether two paths lead to one file, now or once it is written.
pub fn are_same(a: &Path, b: &Path) -> bool {
    let [a, b] = [a, b].map(end_of_chain);
    let is_same = |a: &Path, b: &Path| a == b || same_file::is_same_file(a, b).unwrap_or(false);
    // Comparing opens the files, which would wait on a pipe.
    a.is_file() && b.is_file() && is_same(&a, &b)
        || a.file_name() == b.file_name() && is_same(directory_of(&a), directory_of(&b))
}

/// Fails if the path leads to something that may not be written.
pub fn destination(path: &Path) -> io::Result<Destination> {
    #[cfg(unix)]
    if let Some(file) = chain(path).find_map(|path| super::descriptor::open(&path)) {
        return file.map(Destination::Stream);
    }
    let names_directory = |path: &Path| {
        let text = path.to_string_lossy();
        path.file_name().is_none() || text.trim_end_matches('.').ends_with(std::path::is_separator)
    };
    let end = end_of_chain(path);
    match OpenOptions::new().write(true).open(path) {
        Ok(file) if !file.metadata().is_ok_and(|metadata| metadata.is_file()) => {
            Ok(Destination::Stream(file))
        }
        Err(error) if error.kind() != io::ErrorKind::NotFound || names_directory(&end) => {
            Err(error)
        }
        _ => Ok(Destination::File(end)),
    }
}
