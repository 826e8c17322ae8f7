//! The one font, which is compiled in.

use std::sync::LazyLock;
use ttf_parser::{Face, GlyphId};

pub static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the font is well formed"));

/// Each character's glyph, and how far it moves the pen, in the font's units.
pub fn glyphs(text: &str) -> impl Iterator<Item = (GlyphId, f32)> {
    let glyphs = text.chars().map(|c| FACE.glyph_index(c).unwrap_or_default());
    glyphs.map(|glyph| (glyph, FACE.glyph_hor_advance(glyph).unwrap_or(0).into()))
}

/// The length of one of the font's units.
pub fn unit(size: f64) -> f64 {
    size / f64::from(FACE.units_per_em())
}

pub fn width(text: &str, size: f64) -> f64 {
    glyphs(text).map(|(_, advance)| f64::from(advance)).sum::<f64>() * unit(size)
}

/// The text, with `…` for its middle if it is wider than `room`. Names differ at both ends.
pub fn fitted(text: &str, size: f64, room: f64) -> String {
    if width(text, size) <= room {
        return text.into();
    }
    let all: Vec<char> = text.chars().collect();
    let ends = |kept: usize| -> String {
        all[..kept].iter().chain(&['…']).chain(&all[all.len() - kept..]).collect()
    };
    let fitting = (0..all.len() / 2).map(ends).take_while(|short| width(short, size) <= room);
    fitting.last().unwrap_or_default()
}
