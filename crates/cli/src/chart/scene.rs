//! What both formats paint. Lengths are in SVG's pixels, from the top left.

/// `[x, y]`.
pub type Point = [f64; 2];

/// Red, green and blue.
pub type Colour = [u8; 3];

pub const BLACK: Colour = [0; 3];
pub const DOT_RADIUS: f64 = 3.0;

/// Okabe and Ito's palette for colour-blind readers, without its faint yellow, in the order
/// that is nearest to the paper's colours.
const COLOURS: [Colour; 7] = [
    [0x00, 0x72, 0xb2],
    [0xd5, 0x5e, 0x00],
    [0x00, 0x9e, 0x73],
    [0xe6, 0x9f, 0x00],
    [0x56, 0xb4, 0xe9],
    [0xcc, 0x79, 0xa7],
    BLACK,
];
const DASHES: [&[f32]; 6] =
    [&[], &[7., 4.], &[2., 3.], &[9., 3., 2., 3.], &[15., 4.], &[9., 3., 2., 3., 2., 3.]];

#[derive(Clone, Copy, PartialEq)]
pub struct Style {
    pub(super) colour: Colour,
    pub(super) width: f32,
    /// The lengths drawn and skipped in turn; none for a solid line.
    pub(super) dashes: &'static [f32],
    /// Whether the points are marked, if they are few.
    pub(super) dots: bool,
}

impl Style {
    /// How many styles there are for curves.
    pub const COUNT: usize = COLOURS.len() * DASHES.len();
    /// The curve that the others approximate.
    pub const REFERENCE: Style =
        Style { colour: BLACK, width: 1.2, dashes: DASHES[1], dots: false };

    /// The style of curve `n`, from 0, when the curves come in runs of `related`. A run shares
    /// a colour if the `count` curves leave enough dashes for that.
    pub fn nth(n: usize, related: usize, count: usize) -> Style {
        let fits = (count / related).div_ceil(COLOURS.len()) * related <= DASHES.len();
        let related = if fits { related } else { 1 };
        let (run, member) = (n / related, n % related);
        let dashes = DASHES[(run / COLOURS.len() * related + member) % DASHES.len()];
        Style { colour: COLOURS[run % COLOURS.len()], width: 1.8, dashes, dots: true }
    }

    pub fn without_dots(self) -> Style {
        Style { dots: false, ..self }
    }

    pub(super) const fn rule(grey: u8) -> Style {
        Style { colour: [grey; 3], width: 1.0, dashes: &[], dots: false }
    }
}

pub struct Scene {
    pub title: String,
    pub size: Point,
    pub strokes: Vec<Stroke>,
    pub labels: Vec<Label>,
}

pub struct Stroke {
    /// The name of the curve that this is, if it is one.
    pub name: Option<String>,
    pub style: Style,
    pub lines: Vec<Vec<Point>>,
    pub dots: Vec<Point>,
}

/// The part of a label that is at its position.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub struct Label {
    pub text: String,
    /// On the baseline.
    pub position: Point,
    pub size: f64,
    pub anchor: Anchor,
    /// Whether it reads from the bottom up.
    pub upright: bool,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_curves_look_alike() {
        for related in 1..=Style::COUNT {
            for count in (related..=Style::COUNT).step_by(related) {
                let styles: Vec<_> = (0..count).map(|n| Style::nth(n, related, count)).collect();
                assert!((0..count).all(|n| !styles[..n].contains(&styles[n])), "{related}/{count}");
            }
        }
    }
}
