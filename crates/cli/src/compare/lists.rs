//! Options that take lists, such as `1,2,4` and `1-8`. A value that comes twice counts once.

use super::limits::MAX_VARIANTS;
use crate::failure::{Failure, quoted};
use crate::values::{count, text};
use emi::converge::RawSeries;
use emi::{MAX_DIGITS, MAX_SUBINTERVALS, Series};
use std::collections::HashSet;
use std::ops::RangeInclusive;

const MAX_LENGTH: u64 = 1024;

#[derive(Clone)]
pub struct List<T>(Vec<T>);

/// Whole numbers, kept as the ranges that were typed, so that they take no more room than those.
#[derive(Clone)]
pub struct Counts(Vec<RangeInclusive<u64>>);

/// The values of all the uses of an option, or `None` if it had none.
pub fn merged<T: Copy + PartialEq>(lists: &[List<T>]) -> Option<Vec<T>> {
    let mut values = Vec::new();
    for value in lists.iter().flat_map(|list| &list.0) {
        if !values.contains(value) {
            values.push(*value);
        }
    }
    (!values.is_empty()).then_some(values)
}

/// As [`merged`]. Fails if the uses of `option` have more values than any table could.
pub fn merged_counts(lists: &[Counts], option: &str) -> Result<Option<Vec<u64>>, Failure> {
    let mut seen = HashSet::new();
    let all = lists.iter().flat_map(|list| list.0.iter().cloned().flatten());
    let values: Vec<_> = all.filter(|&value| seen.insert(value)).take(MAX_VARIANTS + 1).collect();
    if values.len() > MAX_VARIANTS {
        return Err(Failure::Message(format!(
            "{option} takes at most {MAX_VARIANTS} values in all"
        )));
    }
    Ok((!values.is_empty()).then_some(values))
}

fn items(list: &str) -> Result<Vec<String>, String> {
    let items: Vec<String> = list.split(',').flat_map(|item| text(item.trim())).collect();
    match items.iter().any(String::is_empty) {
        true if items.len() == 1 => Err("the list is empty".into()),
        true => Err("the list has an empty item".into()),
        false => Ok(items),
    }
}

/// The ends of `1-8`, `1..8` or `5`.
fn ends(item: &str) -> (&str, &str) {
    let is_dash = |&(at, _): &(usize, &str)| at > 0 && !item[..at].ends_with(['e', 'E']);
    let dash = item.match_indices(['-', '–']).find(is_dash);
    let split = dash.map(|(at, dash)| (&item[..at], &item[at + dash.len()..]));
    item.split_once("..=").or(item.split_once("..")).or(split).unwrap_or((item, item))
}

/// Whole numbers and inclusive ranges of them, from 1 to `most`.
pub fn counts(list: &str, what: &str, most: u64) -> Result<Counts, String> {
    let (mut ranges, mut length) = (Vec::new(), 0);
    for item in items(list)? {
        let end = |end: &str| match count(end) {
            _ if end.trim().is_empty() => Err(format!("the range {} lacks an end", quoted(&item))),
            _ if end.len() == 3 && end.starts_with('0') && list.contains(',') => {
                Err("a comma separates values; leave thousands marks out".into())
            }
            Ok(value) if (1..=most).contains(&value) => Ok(value),
            Ok(value) => Err(format!("{what} must be from 1 to {most}, not {value}")),
            Err(cause) => Err(format!("{}: {cause}", quoted(end))),
        };
        let (first, last) = ends(&item);
        let (first, last) = (end(first)?, end(last)?);
        if first > last {
            return Err(format!("the range {} is reversed; write {last}-{first}", quoted(&item)));
        }
        ranges.push(first..=last);
        length += last - first + 1;
        if length > MAX_LENGTH {
            return Err(format!("a list holds at most {MAX_LENGTH} values"));
        }
    }
    Ok(Counts(ranges))
}

pub fn subintervals(list: &str) -> Result<Counts, String> {
    counts(list, "M", MAX_SUBINTERVALS)
}

pub fn digits(list: &str) -> Result<Counts, String> {
    counts(list, "the number of digits", MAX_DIGITS)
}

fn names(
    list: &str,
    read: fn(&str) -> Result<RawSeries, emi::Error>,
) -> Result<List<RawSeries>, String> {
    let series = items(list)?.iter().map(|name| read(name)).collect::<Result<_, _>>();
    series.map(List).map_err(|error| error.to_string())
}

/// The series that compute results. In a raw sum, `auto` stands for `emi`.
pub fn fast_series(list: &str) -> Result<List<RawSeries>, String> {
    names(list, |name| name.parse::<Series>().map(RawSeries::from))
}

/// All the paper's series.
pub fn series(list: &str) -> Result<List<RawSeries>, String> {
    names(list, |name| name.parse::<Series>().map(RawSeries::from).or_else(|_| name.parse()))
}

#[test]
fn lists_take_ranges_and_drop_repeats() {
    let read = |list| merged_counts(&[digits(list).unwrap()], "--digits").unwrap().unwrap();
    assert_eq!(read("4, 1-3,2,1e3,10..11,7–8,20e-1"), [4, 1, 2, 3, 1000, 10, 11, 7, 8]);
}
