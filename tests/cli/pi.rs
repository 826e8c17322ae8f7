//! `emi pi`, and the handling of output that all commands share.

use crate::run::{assert_refused, command, emi, output, words};
use serde_json::{Value, json};
use std::fs;

#[test]
fn places_are_cut_off_unless_asked_otherwise() {
    assert_eq!(output(&words("pi 0")), "3");
    assert_eq!(output(&words("pi 4")), "3.1415");
    assert_eq!(output(&words("pi 4 --round nearest")), "3.1416");
    assert_eq!(output(&words("pi 24 --hex")), "3.243f6a8885a308d313198a2e");
}

#[test]
fn a_million_places_end_as_published() {
    let digits = output(&words("pi 1e6"));
    assert_eq!((digits.len(), &digits[999_982..]), (1_000_002, "22090106105779458151"));
}

#[test]
fn the_default_is_the_emi_series_and_verification_takes_another_formula() {
    let run = emi(&words("pi 1000 --verify --explain"));
    assert!(run.stderr.contains("emi series, M = 1") && run.stderr.contains("verified"));
    assert!(emi(&words("pi 9 --series auto --explain")).stderr.contains("Chudnovsky"));
    assert_eq!(emi(&words("pi 9 --verify --quiet")).stderr, "");
}

#[test]
fn the_json_fields() {
    let expected = json!({
        "function": "pi", "value": "3.141", "places": 3, "round": "zero", "direction": "down",
        "base": 10, "formula": "takano", "verified": true,
    });
    let text = output(&words("pi 3 --formula takano --verify --json"));
    assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), expected);
}

#[test]
fn refusals() {
    assert_refused(&words("pi -5"), 1, "negative");
    assert_refused(&words("pi 2.5"), 1, "whole number");
    assert_refused(&words("pi 99999999999999"), 1, "1000000000");
    assert_refused(&words("pi 9 --formula machine"), 1, "machin");
    assert_refused(&words("pi 9 -M 0"), 1, "subintervals");
    assert_refused(&words("pi"), 2, "PLACES");
}

#[test]
fn a_file_is_replaced_only_by_a_complete_result() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("pi.txt");
    let name = path.to_str().unwrap();
    fs::write(&path, "old").unwrap();
    assert_refused(&["pi", "9", "-M", "0", "-o", name], 1, "subintervals");
    let mut child = command(&["pi", "2e7", "-o", name]).spawn().unwrap();
    std::thread::sleep(std::time::Duration::from_millis(100));
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");

    assert_eq!(emi(&["pi", "2", "-o", name]).stdout, "");
    assert_eq!(fs::read_to_string(&path).unwrap(), "3.14\n");
    assert_eq!(fs::read_dir(&directory).unwrap().count(), 1);
    let unwritable = directory.path().join("missing/pi.txt");
    assert_refused(&["pi", "1e9", "-o", unwritable.to_str().unwrap()], 1, "cannot write");
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut child = command(&words("pi 200000")).spawn().unwrap();
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty());
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_and_a_cap_on_memory_are_refusals() {
    assert_refused(&words("pi 9 -o /dev/full"), 1, "cannot write");
    for request in ["pi 1e8", "atan 0.3 --digits 1e8"] {
        let script = format!("ulimit -v 400000; exec \"$0\" {request} --threads 2");
        let mut shell = std::process::Command::new("sh");
        let ended = shell.args(["-c", &script, env!("CARGO_BIN_EXE_emi")]).output().unwrap();
        assert_eq!(ended.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&ended.stderr).contains("of memory"));
    }
}

/// The second arctangent's jobs are far cheaper than the first's last ones.
#[test]
fn the_most_subintervals_with_uneven_costs() {
    let formula = "pi/2 = atan(1/3000000) + atan(3000000)";
    let digits = output(&["pi", "33", "-M", "1048576", "--formula", formula]);
    assert_eq!(digits, "3.141592653589793238462643383279502");
}
