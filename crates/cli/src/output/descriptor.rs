//! Paths that name an open descriptor, such as `/dev/fd/3`, where `/dev/stdout` also leads.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

/// The descriptor that `path` names, or `None` if it names none.
///
/// One of this process's is duplicated, so that it shares its position with whoever else writes
/// to it. Where that cannot be done, it is opened again for appending, which loses nothing either.
pub fn open(path: &Path) -> Option<io::Result<File>> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let directory = fs::canonicalize(path.parent()?).ok()?;
    let is_own = match directory.to_str()?.split('/').collect::<Vec<_>>()[..] {
        ["", "dev", "fd"] => true,
        ["", "proc", process, .., "fd"] => process.parse() == Ok(std::process::id()),
        _ => return None,
    };
    Some(fs::symlink_metadata(path).and_then(|entry| {
        // The entry's permissions show how the descriptor was opened.
        if entry.permissions().mode() & 0o200 == 0 {
            return Err(io::Error::other("the descriptor is not open for writing"));
        }
        match is_own.then(|| duplicate(number)).flatten() {
            Some(descriptor) => Ok(descriptor.into()),
            None => OpenOptions::new().append(true).open(path),
        }
    }))
}

fn duplicate(number: i32) -> Option<OwnedFd> {
    match number {
        1 => io::stdout().as_fd().try_clone_to_owned().ok(),
        2 => io::stderr().as_fd().try_clone_to_owned().ok(),
        #[cfg(target_os = "linux")]
        _ => {
            use rustix::process::{PidfdFlags, PidfdGetfdFlags, getpid, pidfd_getfd, pidfd_open};
            let process = pidfd_open(getpid(), PidfdFlags::empty()).ok()?;
            pidfd_getfd(process, number, PidfdGetfdFlags::empty()).ok()
        }
        // On other systems, opening the path is what duplicates the descriptor.
        #[cfg(not(target_os = "linux"))]
        _ => None,
    }
}
