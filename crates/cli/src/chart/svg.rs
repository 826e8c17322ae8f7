//! A scene as SVG. Labels stay text, and each curve is a group that its name is the title of.

use super::scene::{Anchor, DOT_RADIUS, Label, Point, Scene, Stroke};

/// The layout measured the first, which is a wide font, so the labels also fit in a stand-in.
const FONTS: &str = "'DejaVu Sans', Verdana, Arial, sans-serif";

pub fn text(scene: &Scene) -> String {
    let [width, height] = scene.size;
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="{FONTS}" stroke-linejoin="round">"#
        ),
        format!("<title>{}</title>", escaped(&scene.title)),
        format!(r#"<rect width="{width}" height="{height}" fill="white"/>"#),
    ];
    lines.extend(scene.strokes.iter().map(stroke));
    lines.extend(scene.labels.iter().map(label));
    lines.join("\n") + "\n</svg>\n"
}

/// Text as XML, which has no way to write most control characters.
fn escaped(text: &str) -> String {
    let is_barred = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(is_barred, "\u{fffd}")
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

fn stroke(Stroke { name, style, lines, dots }: &Stroke) -> String {
    let [red, green, blue] = style.colour;
    let colour = format!("#{red:02x}{green:02x}{blue:02x}");
    let dashes: Vec<_> = style.dashes.iter().map(f32::to_string).collect();
    let dashes = if dashes.is_empty() { "none".into() } else { dashes.join(" ") };
    let subpath = |line: &Vec<Point>| {
        let points: Vec<_> = line.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect();
        format!("M{}", points.join(" "))
    };
    let dot = |[x, y]: &Point| {
        format!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="{DOT_RADIUS}" fill="{colour}"/>"#)
    };
    let shapes = format!(
        r#"<path fill="none" stroke="{colour}" stroke-width="{}" stroke-dasharray="{dashes}" d="{}"/>{}"#,
        style.width,
        lines.iter().map(subpath).collect::<String>(),
        dots.iter().map(dot).collect::<String>()
    );
    match name {
        Some(name) => format!(r#"<g class="curve"><title>{}</title>{shapes}</g>"#, escaped(name)),
        None => shapes,
    }
}

fn label(Label { text, position: [x, y], size, anchor, upright }: &Label) -> String {
    let anchor = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let turn =
        if *upright { format!(r#" transform="rotate(-90 {x:.2} {y:.2})""#) } else { "".into() };
    format!(
        r#"<text x="{x:.2}" y="{y:.2}" font-size="{size}" text-anchor="{anchor}"{turn}>{}</text>"#,
        escaped(text)
    )
}

#[test]
fn markup_stays_text() {
    assert_eq!(escaped("<b>&amp;\0"), "&lt;b&gt;&amp;amp;\u{fffd}");
}
