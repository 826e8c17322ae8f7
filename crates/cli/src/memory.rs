//! How much more memory this process may have.

use std::fs;
use std::path::Path;

/// The number that follows `label` at the start of a line.
fn field(text: &str, label: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(path).unwrap_or_default()
}

/// The room under the limits of the process's control group and those above it.
fn control_group_room() -> Option<u64> {
    let groups = read("/proc/self/cgroup");
    let room = |line: &str| {
        let (root, limit, used, group) = match line.split_once(':')?.1.split_once(':')? {
            ("", group) => ("/sys/fs/cgroup", "memory.max", "anon ", group),
            ("memory", group) => {
                ("/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss ", group)
            }
            _ => return None,
        };
        let room_in = |group: &Path| {
            let directory = Path::new(root).join(group.strip_prefix("/").ok()?);
            let limit = field(&read(directory.join(limit)), "")?;
            Some(
                limit
                    .saturating_sub(field(&read(directory.join("memory.stat")), used).unwrap_or(0)),
            )
        };
        Path::new(group).ancestors().filter_map(room_in).min()
    };
    groups.lines().filter_map(room).min()
}

/// In bytes: the least that Linux reports for free memory, control groups and resource
/// limits. Elsewhere there is no known bound. Call it once the threads have started.
pub fn available() -> u64 {
    /// The allocator reserves address space for each further thread in blocks of this size.
    const ARENA: u64 = 64 << 20;
    let (system, limits, status) =
        (read("/proc/meminfo"), read("/proc/self/limits"), read("/proc/self/status"));
    let free = field(&system, "MemAvailable:")
        .map(|free| 1024 * (free + field(&system, "SwapFree:").unwrap_or(0)));
    let room = |limit: &str, used: &str| {
        Some(field(&limits, limit)?.saturating_sub(1024 * field(&status, used).unwrap_or(0)))
    };
    let arenas = ARENA * (rayon::current_num_threads() as u64 - 1);
    let addresses =
        room("Max address space", "VmSize:").map(|room| room.saturating_sub(arenas).max(room / 8));
    [free, control_group_room(), addresses, room("Max data size", "VmData:")]
        .into_iter()
        .flatten()
        .min()
        .unwrap_or(u64::MAX)
}
