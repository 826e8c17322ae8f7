//! What comes with a pasted formula and means nothing: spacing, TeX's sizes and fonts, the
//! delimiters around it, and the punctuation after it.
//!
//! Each function returns the rest of its text, so that columns can still be counted.

/// TeX's spaces, and its marks for alignment and for a bracket that is not shown.
const GAPS: &[&str] =
    &["\\,", "\\;", "\\:", "\\!", "\\>", "\\ ", "\\\\", "~", "&", "{}", "\\left.", "\\right."];

/// TeX's commands that change only how the rest looks.
const STYLES: &str = "displaystyle textstyle scriptstyle left right big bigl bigr bigg biggl biggr \
    quad qquad enspace thinspace eqno nonumber notag nolimits boxed \
    operatorname mathop mathrm mathit mathbf text textrm mbox rm it";

/// TeX's commands that mean nothing, together with their argument.
const NOTES: &str = "begin end label tag hspace";

/// Words that start a statement in a program.
const KEYWORDS: &str = "const let var final double float return assert";

const OPENERS: &[&str] = &["$", "\\[", "\\(", "`", ">>>"];
const CLOSERS: &[&str] = &["$", "\\]", "\\)", "`", "</math>"];
const STOPS: [char; 4] = ['.', ',', ';', '。'];

/// White space, and the invisible characters that web pages put between symbols.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2062}')
}

/// Text without the spaces and quotes around it.
pub fn bare(text: &str) -> &str {
    const QUOTES: [(char, char); 5] =
        [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’'), ('$', '$')];
    let text = text.trim_matches(is_space);
    let inner =
        QUOTES.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    inner.map_or(text, |inner| inner.trim_matches(is_space))
}

/// What follows the first of these that the text starts with.
pub fn after_any<'a>(text: &'a str, starts: &[&str]) -> Option<&'a str> {
    starts.iter().find_map(|start| text.strip_prefix(start))
}

/// What follows the first word, if that is one of `words` in any case.
pub fn after_word<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = &text[..text.len() - rest.len()];
    words.split(' ').any(|known| known.eq_ignore_ascii_case(word)).then_some(rest)
}

fn after_note(command: &str) -> Option<&str> {
    let argument = after_word(command, NOTES)?.trim_start_matches([' ', '*']).strip_prefix('{')?;
    Some(argument.split_once('}')?.1)
}

/// What follows all that may stand between two tokens.
pub fn after_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_space);
        if !text.starts_with(['\\', '~', '&', '{']) {
            return text;
        }
        let after_command = || {
            let command = text.strip_prefix('\\')?;
            after_word(command, STYLES).or_else(|| after_note(command))
        };
        match after_any(text, GAPS).or_else(after_command) {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

/// The text from the formula's first token on.
pub fn after_opening(text: &str) -> &str {
    let text = bare(text);
    let mut text = in_shell_line(text).or_else(|| in_copied_page(text)).unwrap_or(text);
    loop {
        text = after_blanks(text);
        let after_tag = || Some(after_any(text, &["<math", ":<math"])?.split_once('>')?.1);
        let after_scale = || {
            let value = after_word(text, "scale")?.trim_start().strip_prefix('=')?;
            value.trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit()).strip_prefix(';')
        };
        let after_keyword = || after_word(text, KEYWORDS)?.strip_prefix(' ');
        match after_any(text, OPENERS)
            .or_else(after_tag)
            .or_else(after_scale)
            .or_else(after_keyword)
        {
            Some(rest) => text = rest,
            None => return text,
        }
    }
}

/// The formula in `echo "4*a(1)" | bc -l`.
fn in_shell_line(text: &str) -> Option<&str> {
    let (formula, command) = text.strip_prefix("echo ")?.rsplit_once('|')?;
    (command.trim() == "bc -l").then(|| bare(formula))
}

/// A formula copied from Wikipedia's page comes twice: as loose symbols, with an invisible mark
/// after each function, and then as TeX. This is the TeX, if both have the same digits.
fn in_copied_page(text: &str) -> Option<&str> {
    let (symbols, tex) = text.split_at(text.find('{')?);
    let [first, second] = [symbols, tex].map(|copy| copy.bytes().filter(u8::is_ascii_digit));
    (tex.starts_with("{\\displaystyle") && symbols.contains('\u{2061}') && first.eq(second))
        .then_some(tex)
}

/// What follows an equation's number, such as `(2.1)`.
fn after_label(text: &str) -> Option<&str> {
    let is_part = |c: char| c.is_ascii_digit() || c == '.';
    text.strip_prefix('(')?.trim_start_matches(is_part).strip_prefix(')')
}

/// The text from the next token on. That passes the formula's ending, if nothing but braces
/// follows it: delimiters, one mark of punctuation, and an equation's number.
///
/// The number must be set off by that mark or by a wide gap, or else it is a factor. A second mark
/// is left to be refused, since an ellipsis stands for more terms.
pub fn next_token(text: &str) -> &str {
    let next = after_blanks(text);
    if !next.starts_with(['.', ',', ';', '。', '$', '\\', '`', '<', '(']) {
        return next;
    }
    let gap = &text[..text.len() - next.len()];
    let is_apart = gap.contains("quad") || gap.contains("eqno");
    let (mut rest, mut has_stop, mut first_brace) = (next, false, None);
    while !rest.is_empty() {
        let after_mark = if let Some(after) = rest.strip_prefix('}') {
            first_brace = first_brace.or(Some(rest));
            Some(after)
        } else if let Some(after) = rest.strip_prefix(STOPS).filter(|_| !has_stop) {
            has_stop = true;
            Some(after)
        } else {
            after_any(rest, CLOSERS).or_else(|| after_label(rest).filter(|_| is_apart || has_stop))
        };
        match after_mark {
            Some(after) => rest = after_blanks(after),
            None => return next,
        }
    }
    first_brace.unwrap_or(rest)
}
