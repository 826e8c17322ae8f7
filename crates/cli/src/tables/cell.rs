//! One value of a table, in each format.

use serde_json::Value;

pub enum Cell {
    Empty,
    Words(String),
    /// A number that may be past the range of a float. JSON has it as a string.
    Numeral(String),
    Flag(bool),
    Count(u64),
    /// Every digit of a float.
    Float(f64),
    /// Three places for the eye, and six otherwise.
    Logarithm(f64),
    // The rest are measurements: three digits or so for the eye, and six otherwise.
    Seconds(f64),
    Rate(f64),
    Factor(f64),
    Share(f64),
}

impl Cell {
    pub fn words(text: impl Into<String>) -> Cell {
        Cell::Words(text.into())
    }

    pub fn text(&self) -> String {
        match self {
            Cell::Empty => "-".into(),
            Cell::Words(text) => text.replace(char::is_control, " "),
            Cell::Logarithm(value) => format!("{value:.3}"),
            Cell::Seconds(value) => seconds(*value),
            Cell::Rate(value) => with_prefix(*value, &["", "k", "M", "G", "T"]),
            Cell::Factor(value) => format!("{value:.2}"),
            Cell::Share(value) => format!("{:.0}%", 100.0 * value),
            _ => self.plain(),
        }
    }

    fn plain(&self) -> String {
        match self {
            Cell::Empty => String::new(),
            Cell::Words(text) | Cell::Numeral(text) => text.clone(),
            Cell::Flag(flag) => flag.to_string(),
            Cell::Count(count) => count.to_string(),
            Cell::Float(value) => format!("{value:?}"),
            Cell::Logarithm(value) => format!("{value:.6}"),
            Cell::Seconds(value) | Cell::Rate(value) | Cell::Factor(value) | Cell::Share(value) => {
                format!("{:?}", significant(*value, 6))
            }
        }
    }

    pub fn csv(&self) -> String {
        let Cell::Words(text) = self else { return self.plain() };
        // A spreadsheet would evaluate such a cell, unless an apostrophe marks it as text.
        let looks_live = text.starts_with(['=', '+', '-', '@', '\t', '\r']);
        let mark = if looks_live && text.parse::<f64>().is_err() { "'" } else { "" };
        if text.contains([',', ';', '"', '\t', '\n', '\r']) {
            format!("\"{mark}{}\"", text.replace('"', "\"\""))
        } else {
            format!("{mark}{text}")
        }
    }

    /// JSON has no infinities; they become `null`.
    pub fn json(self) -> Value {
        match self {
            Cell::Words(text) | Cell::Numeral(text) => text.into(),
            Cell::Flag(flag) => flag.into(),
            Cell::Count(count) => count.into(),
            _ => self.plain().parse::<f64>().ok().into(),
        }
    }
}

fn significant(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}

/// Three digits and one of `units`, each of which is a thousand of the one before.
fn with_prefix(value: f64, units: &[&str]) -> String {
    let (mut value, mut unit) = (significant(value, 3), 0);
    while value >= 1000.0 && unit + 1 < units.len() {
        (value, unit) = (value / 1000.0, unit + 1);
    }
    let places = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.places$}{}", units[unit])
}

pub fn seconds(value: f64) -> String {
    with_prefix(value * 1e9, &[" ns", " µs", " ms", " s"])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_stay_text_in_a_spreadsheet() {
        let cells = ["=1+1", "-1[239] + 4[5]", "-0.5", "@a,\"b\"", "a;b"]
            .map(|text| Cell::words(text).csv());
        assert_eq!(cells, ["'=1+1", "'-1[239] + 4[5]", "-0.5", "\"'@a,\"\"b\"\"\"", "\"a;b\""]);
    }

    #[test]
    fn times_have_three_digits() {
        let times = [4.2e-8, 9.996e-4, 0.01234, 4321.0].map(seconds);
        assert_eq!(times, ["42.0 ns", "1.00 ms", "12.3 ms", "4320 s"]);
    }
}
