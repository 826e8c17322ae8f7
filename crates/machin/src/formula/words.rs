//! The signs and words of a formula, and how each is spelled.

use super::markup::{after_any, after_blanks, after_word, is_space};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Number,
    /// A fraction in small digits, such as `½` or `¹⁄₂₃₉`.
    SmallFraction,
    /// An exponent in raised digits, such as `²⁶`.
    Raised,
    Pi,
    Degrees,
    Atan,
    Acot,
    /// A function of a program that takes two numbers.
    Atan2,
    Ratio,
    /// A function of a program that leaves the value as it is, such as `print`.
    Same,
    /// Mathematica's `N`, which may also take a number of digits.
    Numeric,
    /// TeX's `\frac` and `\over`.
    Fraction,
    Bar,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Equals,
    Comma,
    /// An opening bracket, and the one that closes it.
    Open(char),
    Close(char),
    End,
}

const MINUS: &[&str] = &["-", "\u{2212}", "\u{2013}", "\u{2010}", "\u{2011}"];

/// Matched in order, so a sign comes before those that it starts with.
const SIGNS: &[(Token, &[&str])] = &[
    (Token::Open(']'), &["["]),
    (Token::Close(']'), &["]"]),
    (Token::Plus, &["+"]),
    (Token::Minus, MINUS),
    (Token::Over, &["/", "\u{2044}", "\u{2215}", "÷"]),
    (Token::Degrees, &["°", "^\\circ", "^{\\circ}", "^{\\circ }"]),
    (Token::Power, &["^", "**"]),
    (Token::Times, &["*", "·", "⋅", "×", "∗", "∙"]),
    (Token::Open(')'), &["("]),
    (Token::Close(')'), &[")"]),
    (Token::Open('}'), &["{", "\\{"]),
    (Token::Close('}'), &["}", "\\}"]),
    (Token::Equals, &["===", "==", "=", ":="]),
    (Token::Comma, &[","]),
    (Token::Pi, &["π", "𝜋", "\\[Pi]", "%pi", "M_PI"]),
];

/// Matched in any case, after a backslash or the name of a library if there is one.
const WORDS: &[(Token, &str)] = &[
    (Token::Pi, "pi"),
    (Token::Atan, "arctan atan arctg arctang"),
    (Token::Acot, "arccot acot arcctg arccotg arccotan"),
    (Token::Fraction, "frac tfrac dfrac cfrac nicefrac sfrac"),
    (Token::Bar, "over"),
    (Token::Times, "cdot times ast"),
    (Token::Over, "div"),
];

/// These are words only before a bracket. `a` is bc's arctangent.
const CALLS: &[(Token, &str)] = &[
    (Token::Atan, "a"),
    (Token::Ratio, "Rational Fraction"),
    (Token::Same, "print mpf S Simplify FullSimplify"),
    (Token::Numeric, "N"),
];

const LIBRARIES: &str = "math np numpy mp mpmath sp sympy std";

/// The sign or word that the text starts with, and what follows it.
pub fn spelled(text: &str) -> Option<(Token, &str)> {
    // TeX sets a function's name in braces, as in `\operatorname{arccot}` and `{\rm arccot}`.
    let braced = || {
        let (token, rest) = word(after_blanks(text.strip_prefix('{')?))?;
        let rest = after_blanks(rest).strip_prefix('}')?;
        matches!(token, Token::Atan | Token::Acot).then_some((token, rest))
    };
    let sign = || SIGNS.iter().find_map(|&(token, signs)| Some((token, after_any(text, signs)?)));
    braced().or_else(sign).or_else(|| word(text))
}

fn word(text: &str) -> Option<(Token, &str)> {
    if let Some(rest) = text.strip_prefix("console.log") {
        return Some((Token::Same, rest));
    }
    let after_library = || after_any(after_word(text, LIBRARIES)?, &[".", "::"]);
    let text = text.strip_prefix('\\').or_else(after_library).unwrap_or(text);
    let find = |table: &[(Token, &str)]| {
        table.iter().find_map(|&(token, words)| Some((token, after_word(text, words)?)))
    };
    let is_called = |(_, rest): &(Token, &str)| rest.trim_start().starts_with(['(', '[']);
    match find(WORDS).or_else(|| find(CALLS).filter(is_called)).or_else(|| inverse(text))? {
        // Without a second argument, `atan2` is the arctangent of 2.
        (Token::Atan, rest) if rest.strip_prefix("2(").is_some_and(has_comma) => {
            Some((Token::Atan2, &rest[1..]))
        }
        found => Some(found),
    }
}

/// Whether a comma comes before the end of the parenthesis that the text is in.
fn has_comma(text: &str) -> bool {
    let mut depth = 0;
    let last = text.bytes().find(|&byte| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        depth < 0 || depth == 0 && byte == b','
    });
    last == Some(b',')
}

/// An inverse function that is named by its tangent or cotangent: `arc tan`, or `tan^-1`.
fn inverse(text: &str) -> Option<(Token, &str)> {
    let after_arc = after_word(text, "arc").map(after_blanks);
    let (token, rest) = [(Token::Atan, "tan tg"), (Token::Acot, "cot ctg cotg")]
        .into_iter()
        .find_map(|(token, words)| Some((token, after_word(after_arc.unwrap_or(text), words)?)))?;
    Some((token, if after_arc.is_some() { rest } else { after_minus_one(rest)? }))
}

fn after_minus_one(text: &str) -> Option<&str> {
    let Some(exponent) = text.trim_start_matches(is_space).strip_prefix('^') else {
        // Text copied from a PDF loses the raising. With more digits it would be doubtful.
        let is_whole = |rest: &&str| !rest.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        let flat = after_any(text, MINUS).and_then(|rest| rest.strip_prefix('1')).filter(is_whole);
        return flat.or_else(|| text.strip_prefix("⁻¹"));
    };
    let exponent = after_blanks(exponent);
    let (inside, closer) = match exponent.as_bytes() {
        [b'{', ..] => (&exponent[1..], "}"),
        [b'(', ..] => (&exponent[1..], ")"),
        _ => (exponent, ""),
    };
    let one = after_blanks(after_any(after_blanks(inside), MINUS)?);
    after_blanks(one.strip_prefix('1')?).strip_prefix(closer)
}

/// A Latin letter, as in Størmer. Unicode's own test would add a table to WebAssembly modules.
pub fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || matches!(c, 'À'..='ž') && !matches!(c, '×' | '÷')
}
