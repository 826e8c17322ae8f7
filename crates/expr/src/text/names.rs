//! The names that mean something in text.

use crate::function::Function::{self, *};
use crate::graph::Graph;
use crate::node::Operation::{self, Abs, Call, Ceil, Floor, Max, Min, Sign};
use crate::spelling::{quoted, suggestion};
use alloc::{format, string::String};
use emi_fixed::{Error, ErrorKind};

/// What a name before a parenthesis does.
#[derive(Clone, Copy, PartialEq)]
pub enum Callee {
    Plain(Operation),
    /// `1/f(x)`.
    Reciprocal(Function),
    /// `cos(x)/sin(x)`, which has a value at the poles of the tangent.
    Cotangent,
}

/// The functions that the table lacks, and other languages' names.
const OTHERS: [(&str, Callee); 19] = [
    ("abs", Callee::Plain(Abs)),
    ("sign", Callee::Plain(Sign)),
    ("floor", Callee::Plain(Floor)),
    ("ceil", Callee::Plain(Ceil)),
    ("min", Callee::Plain(Min)),
    ("max", Callee::Plain(Max)),
    ("sec", Callee::Reciprocal(Cos)),
    ("csc", Callee::Reciprocal(Sin)),
    ("cot", Callee::Cotangent),
    ("sech", Callee::Reciprocal(Cosh)),
    ("csch", Callee::Reciprocal(Sinh)),
    ("coth", Callee::Reciprocal(Tanh)),
    ("fabs", Callee::Plain(Abs)),
    ("sgn", Callee::Plain(Sign)),
    ("ceiling", Callee::Plain(Ceil)),
    ("minimum", Callee::Plain(Min)),
    ("maximum", Callee::Plain(Max)),
    ("power", Callee::Plain(Call(Pow))),
    ("log", Callee::Plain(Call(Ln))),
];

/// The modules whose names may stand before a function or a constant, as in `np.exp`.
pub const MODULES: [&str; 8] = ["math", "Math", "np", "numpy", "mp", "mpmath", "sp", "sympy"];

/// What to write for a name that means something else in a spreadsheet.
fn spreadsheet_readings(name: &str) -> Option<&'static str> {
    match name {
        "LOG" => Some("log10(x), ln(x) or log(x, base)"),
        "ATAN2" => Some("atan2(y, x), with y first"),
        _ => None,
    }
}

/// The function that a name stands for, in any case.
pub fn callee(name: &str) -> Option<Callee> {
    if spreadsheet_readings(name).is_some() {
        return None;
    }
    let other = OTHERS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    other.map(|&(_, callee)| callee).or(Function::named(name).map(|f| Callee::Plain(Call(f))))
}

/// Whether this is the name of a function that no parameter may hide. The list is closed: a name
/// that a parameter could once have stays free for it.
pub fn is_reserved(name: &str) -> bool {
    let all = "sqrt exp ln log sin cos tan atan asin acos sinh cosh tanh arctan arcsin arccos";
    all.as_bytes().split(|&byte| byte == b' ').any(|reserved| reserved == name.as_bytes())
}

/// A remark that names the nearest function, if one is near.
fn nearest_function(name: &str) -> String {
    let table = Function::ALL.iter().map(|function| function.name());
    suggestion(name, &mut table.chain(OTHERS.iter().map(|(name, _)| *name)))
}

/// Why a name before a parenthesis is refused.
pub fn unknown_function(name: &str) -> String {
    match spreadsheet_readings(name) {
        Some(readings) => format!("{name} means something else in a spreadsheet: write {readings}"),
        None => format!("unknown function {}{}", quoted(name), nearest_function(name)),
    }
}

/// Fails if a name is left. `what` says what the expression stands for.
pub fn check_constant(graph: &Graph, what: &str) -> Result<(), Error> {
    graph
        .free_names()
        .next()
        .map_or(Ok(()), |(column, name)| Err(column.blame(unknown(name, what))))
}

/// The refusal of a name that has no value. `place` says what it stands in.
pub fn unknown(name: &str, place: &str) -> Error {
    let shown = quoted(name);
    let message = if matches!(name, "t" | "x") {
        format!("{place} must be a constant, but has {shown}")
    } else if callee(name).is_some() {
        format!("{shown} is a function, and needs its argument in parentheses")
    } else if name.contains('π') {
        format!("unknown name {shown} in {place}; put a space or \"*\" beside π")
    } else {
        let hint = suggestion(name, &mut ["pi", "e", "t", "x"].into_iter());
        let hint = if hint.is_empty() { nearest_function(name) } else { hint };
        format!("unknown name {shown} in {place}{hint}")
    };
    Error::new(ErrorKind::Syntax, message)
}
