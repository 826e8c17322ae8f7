//! Line charts, as SVG or PNG.
//!
//! A [`Chart`] is laid out once, as strokes and labels, and each format only paints those. The
//! layout is our own because the paper's figures need curves that are cut exactly at the frame,
//! a legend outside it, and coordinates finer than a pixel.

mod axis;
mod clip;
mod font;
mod layout;
mod model;
mod png;
mod scene;
mod svg;

pub use axis::Axis;
pub use model::{Chart, Curve, extent};
pub use scene::{Point, Style};

use crate::failure::{Failure, quoted};
use crate::output::Output;
use std::path::Path;

/// Fails if so many curves could not be told apart.
pub fn check_curves(count: usize) -> Result<(), Failure> {
    match count {
        ..=Style::COUNT => Ok(()),
        _ => Err(Failure::Message(format!(
            "a picture holds at most {} curves, and these series, values of M and cases make {count}",
            Style::COUNT
        ))),
    }
}

/// A file that a chart will be drawn in.
pub struct Picture {
    is_png: bool,
    output: Output,
}

impl Picture {
    /// Fails at once if the name gives no known format, or the file cannot be written.
    pub fn open(path: &Path) -> Result<Picture, Failure> {
        let ends_in = |format| path.extension().is_some_and(|end| end.eq_ignore_ascii_case(format));
        if !ends_in("png") && !ends_in("svg") {
            let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy();
            return Err(Failure::Message(format!(
                "unknown picture format: the name {} must end in .svg or .png",
                quoted(&name)
            )));
        }
        Ok(Picture { is_png: ends_in("png"), output: Output::open(Some(path))? })
    }

    /// SVG on standard output.
    pub fn standard_output() -> Result<Picture, Failure> {
        Ok(Picture { is_png: false, output: Output::open(None)? })
    }

    /// The bytes that it takes to hold curves of so many points in all, and to draw them.
    pub fn memory_needed(&self, points: u64) -> u64 {
        /// The largest PNG has five million pixels of four bytes, and is copied to be encoded.
        const PIXELS: u64 = 48 << 20;
        // A point is held as it is, scaled, and at worst as part of a path.
        64 * points + if self.is_png { PIXELS } else { 0 }
    }

    pub fn draw(mut self, chart: &Chart) -> Result<(), Failure> {
        let scene = layout::scene(chart);
        self.output.write(if self.is_png {
            png::encode(&scene)?
        } else {
            svg::text(&scene).into()
        })?;
        self.output.finish()
    }
}
