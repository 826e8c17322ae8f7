//! The limits on memory that Linux reports, in bytes.

use std::fs;
use std::path::Path;

/// The number that follows `label` at the start of a line.
fn field(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap_or_default()
}

/// The names that one version of control groups has for its files and their fields.
struct Version {
    directory: &'static str,
    /// Past `memory.high` a process is not killed, but all but stopped.
    limits: &'static [&'static str],
    usage: &'static str,
    /// What cannot be dropped: the processes' own pages, and files in a tmpfs.
    held: &'static [&'static str],
    /// The caches of files on a disk, which the kernel drops to make room.
    caches: &'static [&'static str],
}

const VERSION_1: Version = Version {
    directory: "memory",
    limits: &["memory.limit_in_bytes"],
    usage: "memory.usage_in_bytes",
    held: &["total_rss ", "total_shmem "],
    caches: &["total_active_file ", "total_inactive_file "],
};

const VERSION_2: Version = Version {
    directory: "",
    limits: &["memory.max", "memory.high"],
    usage: "memory.current",
    held: &["anon ", "shmem "],
    caches: &["active_file ", "inactive_file ", "slab_reclaimable "],
};

impl Version {
    fn room_in(&self, group: &Path) -> Option<u64> {
        let number = |file: &str| field(&read(group.join(file)), "");
        // Version 1 writes "no limit" as nearly 2^63.
        let limit =
            self.limits.iter().filter_map(|file| number(file)).min().filter(|&n| n < 1 << 62)?;
        let statistics = read(group.join("memory.stat"));
        let sum =
            |labels: &[&str]| labels.iter().filter_map(|label| field(&statistics, label)).sum();
        // The second figure also has what the kernel holds for the group.
        let used = number(self.usage).unwrap_or(0).saturating_sub(sum(self.caches));
        Some(limit.saturating_sub(used.max(sum(self.held))))
    }
}

/// The room under the limits of the control groups listed in `groups`, and of those above them.
fn control_group_room(root: &Path, groups: &str) -> Option<u64> {
    let room = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(':')?;
        let version = match controllers {
            "" => VERSION_2,
            _ if controllers.split(',').any(|name| name == "memory") => VERSION_1,
            _ => return None,
        };
        let root = root.join(version.directory);
        let groups = Path::new(group.trim_start_matches('/')).ancestors();
        groups.filter_map(|group| version.room_in(&root.join(group))).min()
    };
    groups.lines().filter_map(room).min()
}

/// What the machine and the control groups can still give.
pub fn physical_room() -> Option<u64> {
    let system = read("/proc/meminfo");
    let free = field(&system, "MemAvailable:")
        .map(|free| 1024 * (free + field(&system, "SwapFree:").unwrap_or(0)));
    let groups = control_group_room(Path::new("/sys/fs/cgroup"), &read("/proc/self/cgroup"));
    free.into_iter().chain(groups).min()
}

/// The room under `ulimit -v` and `ulimit -d`, which count what is reserved, used or not.
pub fn address_room() -> Option<u64> {
    use rustix::process::{Resource, getrlimit};
    let room = |(resource, used)| {
        let limit = getrlimit(resource).current?;
        Some(limit.saturating_sub(1024 * field(&read("/proc/self/status"), used).unwrap_or(0)))
    };
    [(Resource::As, "VmSize:"), (Resource::Data, "VmData:")].into_iter().filter_map(room).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn room(groups: &str, files: &[(&str, &str)]) -> Option<u64> {
        let root = tempfile::tempdir().unwrap();
        for (name, text) in files {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        control_group_room(root.path(), groups)
    }

    #[test]
    fn a_tmpfs_counts_and_a_cache_does_not() {
        let statistics = "anon 100\nfile 800\nshmem 500\nactive_file 200\ninactive_file 100\n";
        let files =
            [("memory.max", "1000"), ("memory.current", "910"), ("memory.stat", statistics)];
        assert_eq!(room("0::/", &files), Some(390));
        let files = [
            ("memory/a/memory.limit_in_bytes", "1000"),
            ("memory/a/memory.stat", "total_cache 800\ntotal_rss 100\ntotal_shmem 500\n"),
        ];
        assert_eq!(room("5:pids:/\n4:cpu,memory:/a", &files), Some(400));
    }

    #[test]
    fn the_least_limit_above_the_group_holds() {
        let files = [("a/b/memory.max", "900"), ("a/memory.max", "max"), ("a/memory.high", "700")];
        assert_eq!(room("0::/a/b", &files), Some(700));
        assert_eq!(room("0::/a", &[("a/memory.max", "max"), ("a/memory.high", "max")]), None);
    }
}
