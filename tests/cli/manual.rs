//! The examples in the manual, the manual page and the completions.

use crate::run::{emi, output};
use std::fs;

/// Splits a shell command at its spaces, but for those in single quotes.
fn shell_words(line: &str) -> Vec<&str> {
    let parts = line.split('\'').enumerate();
    parts
        .flat_map(
            |(i, part)| if i % 2 == 1 { vec![part] } else { part.split_whitespace().collect() },
        )
        .collect()
}

/// Each `$ emi …` in a `console` block prints the lines under it.
#[test]
fn the_examples_print_what_the_manual_shows() {
    let root = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
    let pages = fs::read_dir(format!("{root}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = pages
        .chain(["README.md", "crates/cli/README.md"].map(|name| format!("{root}/{name}").into()));
    let mut count = 0;
    for text in pages.filter(|path| path.is_file()).map(|path| fs::read_to_string(path).unwrap()) {
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        for example in blocks.flat_map(|block| block.split("\n$ emi ").skip(1)) {
            let example = example.replace("\\\n", "");
            let (line, shown) = example.split_once('\n').unwrap_or((&example, ""));
            let run = emi(&shell_words(line));
            assert_eq!((run.stdout + &run.stderr).trim_end(), shown.trim_end(), "emi {line}");
            count += 1;
        }
    }
    assert!(count > 10);
}

#[test]
fn every_function_has_an_example_in_the_manual() {
    let page = concat!(
        include_str!("../../docs/functions.md"),
        include_str!("../../docs/special-functions.md")
    );
    for function in emi::Function::ALL {
        assert!(page.contains(&format!("\n$ emi {function} ")), "{function}");
    }
}

#[test]
fn the_manual_page_and_the_completions_cover_every_command() {
    let page = output(&["man"]);
    for section in
        [".TH emi 1", ".SH EMI ATAN2", ".SH EMI HYPOT", ".SH EMI FORMULA TWO-TERM", "\\-\\-verify"]
    {
        assert!(page.contains(section), "{section}");
    }
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = output(&["completions", shell]);
        assert!(script.contains("integrate") && script.contains("digits"), "{shell}");
    }
    assert!(output(&["--help"]).contains("Examples:"));
}
