//! Names in messages.

use alloc::{format, string::String, vec::Vec};

/// The most characters of a user's text that a message repeats.
const MOST_SHOWN: usize = 40;

/// The text in quotes, cut short if it is long.
pub fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(MOST_SHOWN).collect();
    format!("{shown:?}{}", if shown.len() < text.len() { "…" } else { "" })
}

/// A remark that names the nearest of the `known` names, if one is near.
pub fn suggestion(name: &str, known: &mut dyn Iterator<Item = &str>) -> String {
    if name.len() > MOST_SHOWN {
        return String::new();
    }
    let nearest = known.map(|known| (distance(name.as_bytes(), known.as_bytes()), known));
    match nearest.min_by_key(|&(edits, _)| edits) {
        Some((edits, meant)) if 2 * edits <= name.len() => format!("; did you mean {meant}?"),
        _ => String::new(),
    }
}

/// The fewest letters to add, drop, change or swap, whatever their case.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let same = |i: usize, j: usize| a[i - 1].eq_ignore_ascii_case(&b[j - 1]);
    let width = b.len() + 1;
    // The entry `i·width + j` is for the first `i` letters of `a` and the first `j` of `b`.
    let mut table: Vec<usize> = Vec::new();
    for at in 0..(a.len() + 1) * width {
        let (i, j) = (at / width, at % width);
        let mut edits = i + j;
        if i > 0 && j > 0 {
            let changed = table[at - width - 1] + usize::from(!same(i, j));
            edits = changed.min(table[at - 1] + 1).min(table[at - width] + 1);
        }
        if i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j) {
            edits = edits.min(table[at - 2 * width - 2] + 1);
        }
        table.push(edits);
    }
    table[table.len() - 1]
}
