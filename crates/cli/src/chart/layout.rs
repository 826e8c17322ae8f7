//! Places the parts of a chart: titles above the frame, and the legend to its right.

use super::model::{Chart, Curve};
use super::scene::{Anchor, Label, Point, Scene, Stroke, Style};
use super::{clip, font};

const FRAME: Point = [620.0, 400.0];
const MARGIN: f64 = 16.0;
const TOP: f64 = 64.0;
const BOTTOM: f64 = 56.0;
const TITLE_SIZE: f64 = 16.0;
const TEXT_SIZE: f64 = 13.0;
const TICK_SIZE: f64 = 12.0;
const LEGEND_ROW: f64 = 21.0;
const LEGEND_SAMPLE: f64 = 34.0;
const LEGEND_TEXT: f64 = 340.0;
/// A curve with no more points than this shows each as a dot.
const MOST_DOTS: usize = 30;

struct Layout {
    scene: Scene,
    left: f64,
    height: f64,
}

pub fn scene(chart: &Chart) -> Scene {
    let widest = |texts: &mut dyn Iterator<Item = &String>, size| {
        texts.map(|text| font::width(text, size)).fold(0.0, f64::max)
    };
    let y_ticks = chart.y.ticks();
    let tick_width = widest(&mut y_ticks.iter().map(|(_, label)| label), TICK_SIZE);
    let name_width = widest(&mut chart.curves.iter().map(|curve| &curve.name), TEXT_SIZE);
    // The halves put the frame's lines on whole pixels.
    let left = (MARGIN + TEXT_SIZE + 18.0 + tick_width).ceil() + 0.5;
    let height = FRAME[1].max(LEGEND_ROW * chart.curves.len() as f64) + 0.5;
    let legend = 2.0 * MARGIN + LEGEND_SAMPLE + 8.0 + name_width.min(LEGEND_TEXT);
    let size = [left + FRAME[0] + legend, TOP + height + BOTTOM].map(f64::ceil);
    let scene = Scene { title: chart.title.clone(), size, strokes: vec![], labels: vec![] };

    let mut layout = Layout { scene, left, height };
    for (text, baseline, text_size) in
        [(&chart.title, 28.0, TITLE_SIZE), (&chart.subtitle, 50.0, TICK_SIZE)]
    {
        let text = font::fitted(text, text_size, size[0] - left - MARGIN);
        layout.label(text, [left, baseline], text_size, Anchor::Start);
    }
    layout.axes(chart);
    for (row, curve) in chart.curves.iter().enumerate() {
        layout.curve(chart, curve);
        layout.legend(row, curve);
    }
    let corners = [[0., 0.], [1., 0.], [1., 1.], [0., 1.], [0., 0.]];
    layout.rule(Style::rule(0x55), vec![corners.map(|corner| layout.place(corner)).into()]);
    layout.scene
}

impl Layout {
    /// From fractions of the axes to the picture.
    fn place(&self, [x, y]: Point) -> Point {
        [self.left + x * FRAME[0], TOP + 0.5 + (1.0 - y) * (self.height - 0.5)]
    }

    fn label(&mut self, text: String, position: Point, size: f64, anchor: Anchor) {
        self.scene.labels.push(Label { text, position, size, anchor, upright: false });
    }

    fn rule(&mut self, style: Style, lines: Vec<Vec<Point>>) {
        self.scene.strokes.push(Stroke { name: None, style, lines, dots: vec![] });
    }

    fn axes(&mut self, chart: &Chart) {
        let mut grid = Vec::new();
        let mut taken = f64::MIN;
        for (value, text) in chart.x.ticks() {
            let ends = [0.0, 1.0].map(|y| self.place([chart.x.fraction(value), y]));
            let ([x, y], half) = (ends[0], font::width(&text, TICK_SIZE) / 2.0);
            // Long labels would run into one another.
            if x - half > taken {
                taken = x + half + TICK_SIZE;
                self.label(text, [x, y + 18.0], TICK_SIZE, Anchor::Middle);
            }
            grid.push(ends.into());
        }
        for (value, text) in chart.y.ticks() {
            let ends = [0.0, 1.0].map(|x| self.place([x, chart.y.fraction(value)]));
            self.label(text, [ends[0][0] - 7.0, ends[0][1] + 4.0], TICK_SIZE, Anchor::End);
            grid.push(ends.into());
        }
        self.rule(Style::rule(0xe2), grid);

        let [x, y] = self.place([0.5, 0.5]);
        self.label(chart.x.label.clone(), [x, TOP + self.height + 42.0], TEXT_SIZE, Anchor::Middle);
        self.scene.labels.push(Label {
            text: chart.y.label.clone(),
            position: [MARGIN + TEXT_SIZE, y],
            size: TEXT_SIZE,
            anchor: Anchor::Middle,
            upright: true,
        });
    }

    fn curve(&mut self, chart: &Chart, curve: &Curve) {
        let scaled = |&[x, y]: &Point| [chart.x.fraction(x), chart.y.fraction(y)];
        let points: Vec<_> = curve.points.iter().map(scaled).collect();
        let pieces = clip::pieces(&clip::thinned(&points, 2.0 * FRAME[0]));
        let placed = |piece: Vec<Point>| piece.into_iter().map(|point| self.place(point)).collect();
        let dots = points.into_iter().filter(|[_, y]| has_dots(curve) && (0.0..=1.0).contains(y));
        let (lines, dots) = (pieces.into_iter().map(placed).collect(), placed(dots.collect()));
        let name = Some(curve.name.clone());
        self.scene.strokes.push(Stroke { name, style: curve.style, lines, dots });
    }

    fn legend(&mut self, row: usize, curve: &Curve) {
        let [x, y] = [self.left + FRAME[0] + MARGIN, TOP + LEGEND_ROW * (row as f64 + 0.5)];
        let end = x + LEGEND_SAMPLE;
        let lines = vec![vec![[x, y], [end, y]]];
        let dots = has_dots(curve).then_some([end, y]).into_iter().collect();
        if !curve.points.is_empty() {
            self.scene.strokes.push(Stroke { name: None, style: curve.style, lines, dots });
        }
        let name = font::fitted(&curve.name, TEXT_SIZE, LEGEND_TEXT);
        self.label(name, [end + 8.0, y + 4.5], TEXT_SIZE, Anchor::Start);
    }
}

fn has_dots(curve: &Curve) -> bool {
    curve.points.len() <= MOST_DOTS && curve.style.dots
}
