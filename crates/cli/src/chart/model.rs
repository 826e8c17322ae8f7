//! What a chart shows.

use super::axis::Axis;
use super::scene::{Point, Style};

pub struct Chart {
    pub title: String,
    pub subtitle: String,
    pub x: Axis,
    pub y: Axis,
    pub curves: Vec<Curve>,
}

pub struct Curve {
    pub name: String,
    /// In order of `x`. A `y` may be infinite.
    pub points: Vec<Point>,
    pub style: Style,
}

/// The least and the greatest finite value of one coordinate, if there is any.
pub fn extent(curves: &[Curve], coordinate: usize) -> Option<[f64; 2]> {
    let values = curves.iter().flat_map(|curve| &curve.points).map(|point| point[coordinate]);
    let ranges = values.filter(|value| value.is_finite()).map(|value| [value; 2]);
    ranges.reduce(|[low, high], [value, _]| [low.min(value), high.max(value)])
}
