//! The limits on memory of systems other than Linux, in bytes.

/// Windows refuses what its memory and its paging file cannot back.
#[cfg(windows)]
pub fn physical_room() -> Option<u64> {
    measure(|system| system.available_memory() + system.free_swap())
}

/// macOS compresses and swaps other programs' pages on demand, so what is free says little.
#[cfg(target_os = "macos")]
pub fn physical_room() -> Option<u64> {
    measure(|system| system.total_memory() + system.free_swap())
}

#[cfg(not(any(windows, target_os = "macos")))]
pub fn physical_room() -> Option<u64> {
    None
}

/// A system that does not answer shows no memory at all.
#[cfg(any(windows, target_os = "macos"))]
fn measure(room: fn(&sysinfo::System) -> u64) -> Option<u64> {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    (system.total_memory() > 0).then(|| room(&system))
}

pub fn address_room() -> Option<u64> {
    None
}
