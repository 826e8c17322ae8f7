//! What the times were measured on.

use std::process::Command;
use std::{env, fs};

/// The processor's name, or failing that its architecture.
pub fn processor() -> String {
    let name = match env::consts::OS {
        "macos" => from_sysctl(),
        "windows" => env::var("PROCESSOR_IDENTIFIER").ok(),
        _ => fs::read_to_string("/proc/cpuinfo").ok().and_then(|text| from_cpuinfo(&text)),
    };
    let name = name.unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
    if name.is_empty() { env::consts::ARCH.into() } else { name }
}

fn from_sysctl() -> Option<String> {
    let output = Command::new("/usr/sbin/sysctl").args(["-n", "machdep.cpu.brand_string"]).output();
    String::from_utf8(output.ok()?.stdout).ok()
}

fn from_cpuinfo(text: &str) -> Option<String> {
    let fields = || text.lines().filter_map(|line| line.split_once(':'));
    let field = |key: &str| fields().find(|(name, _)| name.trim() == key);
    ["model name", "Model", "Hardware", "cpu"]
        .into_iter()
        .find_map(field)
        .map(|(_, name)| name.into())
}
