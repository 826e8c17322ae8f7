//! A scene as PNG.

use super::font;
use super::scene::{Anchor, BLACK, Colour, DOT_RADIUS, Label, Scene, Stroke};
use crate::failure::Failure;
use tiny_skia::{Color, FillRule, LineJoin, Paint, PathBuilder, Pixmap, StrokeDash, Transform};

/// Pixels for each of the scene's, so that a picture is sharp in print.
const ZOOM: f32 = 2.0;

pub fn encode(scene: &Scene) -> Result<Vec<u8>, Failure> {
    let [width, height] = scene.size.map(|length| (length as f32 * ZOOM) as u32);
    let mut canvas = Canvas(Pixmap::new(width, height).expect("the layout bounds the size"));
    canvas.0.fill(Color::WHITE);
    scene.strokes.iter().for_each(|stroke| canvas.stroke(stroke));
    scene.labels.iter().for_each(|label| canvas.label(label));
    canvas.0.encode_png().map_err(|error| Failure::Message(format!("cannot make a PNG: {error}")))
}

fn paint([red, green, blue]: Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}

struct Canvas(Pixmap);

impl Canvas {
    fn fill(&mut self, path: PathBuilder, colour: Colour, transform: Transform) {
        if let Some(path) = path.finish() {
            let transform = transform.post_scale(ZOOM, ZOOM);
            self.0.fill_path(&path, &paint(colour), FillRule::Winding, transform, None);
        }
    }

    fn stroke(&mut self, Stroke { style, lines, dots, .. }: &Stroke) {
        let mut path = PathBuilder::new();
        for line in lines {
            path.move_to(line[0][0] as f32, line[0][1] as f32);
            line[1..].iter().for_each(|&[x, y]| path.line_to(x as f32, y as f32));
        }
        if let Some(path) = path.finish() {
            let pen = tiny_skia::Stroke {
                width: style.width,
                line_join: LineJoin::Round,
                dash: StrokeDash::new(style.dashes.into(), 0.0),
                ..Default::default()
            };
            let zoom = Transform::from_scale(ZOOM, ZOOM);
            self.0.stroke_path(&path, &paint(style.colour), &pen, zoom, None);
        }
        let mut circles = PathBuilder::new();
        dots.iter().for_each(|&[x, y]| circles.push_circle(x as f32, y as f32, DOT_RADIUS as f32));
        self.fill(circles, style.colour, Transform::identity());
    }

    fn label(&mut self, Label { text, position: [x, y], size, anchor, upright }: &Label) {
        let mut outline = Outline { path: PathBuilder::new(), pen: 0.0 };
        for (glyph, advance) in font::glyphs(text) {
            font::FACE.outline_glyph(glyph, &mut outline);
            outline.pen += advance;
        }
        let before = match anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => outline.pen / 2.0,
            Anchor::End => outline.pen,
        };
        let unit = font::unit(*size) as f32;
        let transform = Transform::from_translate(-before, 0.0)
            .post_scale(unit, -unit)
            .post_rotate(if *upright { -90.0 } else { 0.0 })
            .post_translate(*x as f32, *y as f32);
        self.fill(outline.path, BLACK, transform);
    }
}

/// The glyphs of a line of text, in the font's units.
struct Outline {
    path: PathBuilder,
    pen: f32,
}

impl ttf_parser::OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.pen + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.pen + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.pen + x1, y1, self.pen + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.pen + x1, y1, self.pen + x2, y2, self.pen + x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
