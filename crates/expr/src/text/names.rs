//! The names that mean something in text.

use super::stepped::Stepped;
use crate::function::Function::{self, *};
use crate::node::Node;
use crate::node::Operation::{self, Abs, Call, Ceil, Floor, Max, Min, Sign};
use emi_fixed::Number;

/// What a name before a parenthesis does.
#[derive(Clone, Copy, PartialEq)]
pub enum Callee {
    Plain(Operation),
    /// `1/f(x)`.
    Reciprocal(Function),
    /// `cos(x)/sin(x)`, which has a value at the poles of the tangent.
    Cotangent,
    Stepped(Stepped),
    /// A function of two arguments with the first given, as in `j0(x)`.
    #[cfg_attr(not(feature = "special"), expect(dead_code))]
    OfOrder(Function, u8),
}

/// The other names that come with the special functions. A variable may have any of them.
#[cfg(feature = "special")]
const SPECIAL: &[(&str, Callee)] = &[
    ("bernoulli", Callee::Plain(Operation::Bernoulli)),
    ("bernoullib", Callee::Plain(Operation::Bernoulli)),
    ("j0", Callee::OfOrder(Besselj, 0)),
    ("j1", Callee::OfOrder(Besselj, 1)),
    ("y0", Callee::OfOrder(Bessely, 0)),
    ("y1", Callee::OfOrder(Bessely, 1)),
    ("i0", Callee::OfOrder(Besseli, 0)),
    ("i1", Callee::OfOrder(Besseli, 1)),
    ("k0", Callee::OfOrder(Besselk, 0)),
    ("k1", Callee::OfOrder(Besselk, 1)),
];
#[cfg(not(feature = "special"))]
const SPECIAL: &[(&str, Callee)] = &[];

/// The functions that the table lacks, and other languages' names.
const OTHERS: [(&str, Callee); 22] = [
    ("abs", Callee::Plain(Abs)),
    ("sign", Callee::Plain(Sign)),
    ("floor", Callee::Plain(Floor)),
    ("ceil", Callee::Plain(Ceil)),
    ("min", Callee::Plain(Min)),
    ("max", Callee::Plain(Max)),
    ("round", Callee::Stepped(Stepped::Round)),
    ("trunc", Callee::Stepped(Stepped::Trunc)),
    ("mod", Callee::Stepped(Stepped::Mod)),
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
pub const MODULES: [&str; 11] = [
    "math",
    "Math",
    "np",
    "numpy",
    "mp",
    "mpmath",
    "sp",
    "sympy",
    "scipy.special",
    "sp.special",
    "special",
];

/// What to write for a name that means something else in a spreadsheet.
pub fn spreadsheet_readings(name: &str) -> Option<&'static str> {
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
    let other = OTHERS.iter().chain(SPECIAL).find(|(known, _)| known.eq_ignore_ascii_case(name));
    other.map(|&(_, callee)| callee).or(Function::named(name).map(|f| Callee::Plain(Call(f))))
}

/// Whether this is the name of a function that no parameter may hide. The list is closed: a name
/// that a parameter could once have stays free for it.
pub fn is_reserved(name: &str) -> bool {
    let all = "sqrt exp ln log sin cos tan atan asin acos sinh cosh tanh arctan arcsin arccos";
    all.as_bytes().split(|&byte| byte == b' ').any(|reserved| reserved == name.as_bytes())
}

/// Whether this is a function's name that a variable could have in the first release, and so still can.
pub fn was_free(name: &str) -> bool {
    matches!(callee(name), Some(Callee::Stepped(_)))
        || Function::named(name).is_some_and(|function| function > Atanh)
        || SPECIAL.iter().any(|(known, _)| known.eq_ignore_ascii_case(name))
}

/// The names of the functions, without their aliases in other cases and with `arc`.
pub fn function_names() -> impl Iterator<Item = &'static str> {
    Function::ALL.iter().map(|function| function.name()).chain(OTHERS.iter().map(|(name, _)| *name))
}

/// `exp` for `np.exp`.
pub fn without_module(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(_, name)| name)
}

/// The node for a name that is not called. An infinity or NaN is read here, and refused where it is
/// used.
pub fn leaf(name: &str) -> Node {
    match (name, if name == "oo" { "inf" } else { name }.parse::<Number>()) {
        ("pi" | "π", _) => Node::Pi,
        ("e", _) => Node::E,
        (_, Ok(special)) if !special.is_finite() => Node::Number(special.into()),
        _ => Node::Name(name.into()),
    }
}

/// What a name before a parenthesis does to a complex number. Anywhere else it is a name as any other is.
pub fn complex_operation(name: &str) -> Option<Operation> {
    const NAMES: [(Operation, &[&str]); 4] = [
        (Operation::Re, &["re", "real"]),
        (Operation::Im, &["im", "imag"]),
        (Operation::Arg, &["arg", "angle", "phase"]),
        (Operation::Conj, &["conj", "conjugate"]),
    ];
    let is_it = |known: &&str| cfg!(feature = "complex") && known.eq_ignore_ascii_case(name);
    NAMES.iter().find(|(_, names)| names.iter().any(is_it)).map(|&(operation, _)| operation)
}
