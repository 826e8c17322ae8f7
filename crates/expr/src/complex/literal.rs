//! Complex numbers as programs print them.

use emi_fixed::Number;

/// The two parts of text such as `1.5 - 2i`, `-3e-5j`, `(1+2j)`, `2*I` or `i`. Each is read as a [`Number`]
/// is, so it may be `-0`, `inf` or `nan`. Text with no imaginary unit gives `None`.
pub fn parts_of_literal(text: &str) -> Option<[Number; 2]> {
    let text = text.trim();
    let bare = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let body = bare.trim_end().strip_suffix(['i', 'j', 'I'])?.trim_end();
    let (body, has_star) = body.strip_suffix('*').map_or((body, false), |body| (body, true));
    let imaginary = |text: &str| {
        let text = text.trim();
        let size = text.strip_prefix(['+', '-']).unwrap_or(text).trim_start();
        // `1/2i` could be read in two ways.
        let is_plain = !size.starts_with(['+', '-']) && (has_star || !size.contains('/'));
        let size = if size.is_empty() && !has_star { Some(1.into()) } else { size.parse().ok() };
        size.filter(|_| is_plain).map(|size: Number| size.with_sign(text.starts_with('-')))
    };
    if let Some(im) = imaginary(body) {
        return Some([0.into(), im]);
    }
    // The sign between the parts is the last, unless that is an exponent's, of which a fraction has two.
    body.rmatch_indices(['+', '-']).take(3).find_map(|(at, _)| {
        let im = imaginary(&body[at..])?;
        Some([body[..at].parse().ok()?, im])
    })
}
