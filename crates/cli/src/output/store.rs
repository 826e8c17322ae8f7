//! Makes complete results the contents of a file, and changes nothing else about it.

use super::path::directory_of;
use super::spool::Spool;
use std::fs::{File, OpenOptions};
use std::io::{self, Seek};
use std::path::Path;

/// Renaming a new file over the old one is tried first, because no reader then sees half a result.
pub fn store(spool: &Spool, target: &Path) -> io::Result<()> {
    match OpenOptions::new().write(true).open(target) {
        Ok(old) => replace(spool, target, Some(&old)).or_else(|_| overwrite(spool, old)),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            // Some file systems can create a file but not rename one.
            replace(spool, target, None).or_else(|_| create(spool, target))
        }
        Err(error) => Err(error),
    }
}

fn replace(spool: &Spool, target: &Path, old: Option<&File>) -> io::Result<()> {
    let create = |path: &Path| File::create_new(path);
    let mut new = tempfile::Builder::new().prefix(".emi-").make_in(directory_of(target), create)?;
    if let Some(old) = old {
        imitate(old, new.as_file())?;
    }
    spool.copy(0, spool.len(), new.as_file_mut())?;
    sync(new.as_file())?;
    new.persist(target).map(drop).map_err(|error| error.error)
}

fn create(spool: &Spool, target: &Path) -> io::Result<()> {
    let mut file = File::create_new(target)?;
    spool.copy(0, spool.len(), &mut file).and_then(|()| sync(&file)).inspect_err(|_| {
        let _ = std::fs::remove_file(target);
    })
}

/// The end goes first: all that lies past the old contents, or else the last byte. So a full disk or a
/// limit on a file's size leaves the old contents whole.
fn overwrite(spool: &Spool, mut file: File) -> io::Result<()> {
    let damaged = |error| {
        io::Error::other(format!("{error}; it was being written in place, so it is now damaged"))
    };
    let old_len = file.metadata()?.len();
    let shared = old_len.min(spool.len().saturating_sub(1));
    file.seek(io::SeekFrom::Start(shared))?;
    if let Err(error) = spool.copy(shared, spool.len(), &mut file) {
        let is_whole = shared < old_len || file.set_len(old_len).is_ok();
        return Err(if is_whole { error } else { damaged(error) });
    }
    let mut write_rest = || {
        file.rewind()?;
        spool.copy(0, shared, &mut file)?;
        file.set_len(spool.len())?;
        sync(&file)
    };
    write_rest().map_err(damaged)
}

/// Waits for the disk, on a file system that can.
fn sync(file: &File) -> io::Result<()> {
    file.sync_all().or_else(|error| match error.kind() {
        io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput => Ok(()),
        _ => Err(error),
    })
}

/// Gives `new` the owner, group and permissions of `old`. Fails if it still could not stand in
/// for it, for want of its other names or its extended attributes, which hold access lists.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn imitate(old: &File, new: &File) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    let metadata = old.metadata()?;
    if metadata.nlink() != 1 || attributes(old)? != attributes(new)? {
        return Err(io::ErrorKind::Unsupported.into());
    }
    // The permissions come first, since only the owner may set them.
    new.set_permissions(metadata.permissions())?;
    fchown(new, Some(metadata.uid()), Some(metadata.gid()))
}

/// Here links and access lists are out of sight, so a file that exists is written in place.
#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn imitate(_: &File, _: &File) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// The names and values of a file's extended attributes.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn attributes(file: &File) -> io::Result<Vec<[Vec<u8>; 2]>> {
    use rustix::fs::{fgetxattr, flistxattr};
    let mut buffer = vec![0u8; 1 << 16];
    let names = match flistxattr(file, &mut buffer[..]) {
        Err(rustix::io::Errno::NOTSUP) => return Ok(Vec::new()),
        len => buffer[..len?].to_vec(),
    };
    let with_value = |name: &[u8]| {
        let len = fgetxattr(file, name, &mut buffer[..])?;
        Ok([name.to_vec(), buffer[..len].to_vec()])
    };
    names.split(|&byte| byte == 0).filter(|name| !name.is_empty()).map(with_value).collect()
}

/// The spool's start goes to a pipe and cannot be read back, so only its end reaches the target.
#[cfg(unix)]
#[test]
fn a_write_in_place_that_fails_half_way_says_so() {
    use std::io::Write;
    let directory = tempfile::tempdir().unwrap();
    let target = directory.path().join("f");
    std::fs::write(&target, "old").unwrap();
    let (reader, writer) = io::pipe().unwrap();
    let mut spool = Spool::new(Some(std::os::fd::OwnedFd::from(writer).into()));
    spool.write_all(b"3.1").unwrap();
    drop(reader);
    spool.write_all(b"415").unwrap();
    let error = store(&spool, &target).unwrap_err();
    assert!(error.to_string().contains("damaged"), "{error}");
    assert_eq!(std::fs::read_to_string(&target).unwrap(), "old415");
}
