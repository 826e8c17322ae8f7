//! `emi plot`.

use crate::chart::{self, Axis, Chart, Curve, Picture, Point, Style};
use crate::common::Common;
use crate::compare::lists::{self, List, merged};
use crate::compare::{self, Method, Steps};
use crate::failure::{Failure, say};
use crate::output::Output;
use crate::tables::{self, Cell, Format};
use crate::values;
use emi_atan::converge::{Options, RawSeries, errors};
use emi_atan::{Error, Number, Precision, atan};
use rayon::prelude::*;
use serde_json::json;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const EXAMPLES: &str = "\
The picture goes to -o FILE, which ends in .svg or .png; -o - prints SVG.

Examples:
  emi plot approximations -o figure1.svg
  emi plot series --series emi,lampret -o figure2.png
  emi plot errors --from 0 --to 2 -M 1,2,4,8 --terms 20 -o figure3.svg";

const MAX_POINTS: u64 = 100_000;
/// The ends of the range are at most this large, and at least its reciprocal apart.
const MAX_END: f64 = 1e100;
/// The range is at least this wide for its size, so that its points are distinct floats.
const LEAST_WIDTH: f64 = 1e-9;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Figure {
    /// Figure 1: the EMI series for several M
    Approximations,
    /// Figure 2: three series beside the arctangent
    Series,
    /// Figure 3: the logarithms of their errors
    Errors,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Which of the paper's figures
    figure: Figure,
    /// The least x [default: -20; -10 for series]
    #[arg(long, value_name = "X", value_parser = end)]
    from: Option<f64>,
    /// The greatest x [default: 20; 10 for series]
    #[arg(long, value_name = "X", value_parser = end)]
    to: Option<f64>,
    /// Any of emi, maclaurin, euler, lampret, binomial and adegoke [default: the paper's]
    #[arg(long, value_name = "S,…", value_parser = lists::series)]
    series: Vec<List<RawSeries>>,
    /// Subintervals of the EMI series, such as 1,2,4 or 1-8 [default: the paper's]
    #[arg(short = 'M', long, value_name = "M,…", value_parser = lists::subintervals)]
    subintervals: Vec<List<u64>>,
    /// The paper's n_max: N terms, and N + 1 of maclaurin and euler, which start at n = 0
    #[arg(long, value_name = "N", default_value = "10", value_parser = values::count)]
    terms: u64,
    /// Values of x for each curve
    #[arg(long, value_name = "N", default_value = "801", value_parser = values::count)]
    points: u64,
    /// Print the curves' points as CSV, as --json does in JSON; then -o may be left out
    #[arg(long)]
    csv: bool,
}

fn end(text: &str) -> Result<f64, String> {
    let x = text.parse::<Number>().map_err(|error| error.to_string())?.to_f64();
    if x.abs() <= MAX_END {
        Ok(x)
    } else {
        Err(format!("it must be a number within ±{MAX_END:e}"))
    }
}

impl Args {
    fn range(&self) -> Result<[f64; 2], Failure> {
        let reach = if self.figure == Figure::Series { 10.0 } else { 20.0 };
        let [from, to] = [self.from.unwrap_or(-reach), self.to.unwrap_or(reach)];
        let fault = match to - from {
            ..0.0 => "is reversed",
            0.0 => "is empty",
            width if width < (LEAST_WIDTH * from.abs()).max(1.0 / MAX_END) => {
                "is too narrow to draw"
            }
            _ => return Ok([from, to]),
        };
        Err(Failure::Message(format!("the range of x from {from:?} to {to:?} {fault}")))
    }

    fn methods(&self) -> Vec<Method> {
        let all = vec![RawSeries::Maclaurin, RawSeries::Euler, RawSeries::Emi];
        let (series, most) = match self.figure {
            Figure::Approximations => (vec![RawSeries::Emi], 3),
            Figure::Series => (all, 1),
            Figure::Errors => (all, 5),
        };
        let subintervals = merged(&self.subintervals).unwrap_or((1..=most).collect());
        Method::all(&merged(&self.series).unwrap_or(series), &subintervals)
    }

    fn terms_of(&self, method: Method) -> u64 {
        let from_zero = matches!(method.series, Some(RawSeries::Maclaurin | RawSeries::Euler));
        self.terms.saturating_add(from_zero.into())
    }

    fn height(&self, method: Method, x: f64) -> Result<f64, Error> {
        let options = Options::new(self.terms_of(method))
            .series(method.series.unwrap_or_default())
            .subintervals(method.subintervals);
        let table = errors(x, options)?;
        let last = table.rows().last().expect("a table has a row");
        Ok(if self.figure == Figure::Errors { last.log10_error() } else { last.partial_sum() })
    }
}

pub fn run(args: &Args, common: &Common) -> Result<(), Failure> {
    let format = Format::choose(args.csv, common)?;
    let (range, methods) = (args.range()?, args.methods());
    if !(2..=MAX_POINTS).contains(&args.points) {
        let message = format!("--points must be from 2 to {MAX_POINTS}, not {}", args.points);
        return Err(Failure::Message(message));
    }
    Options::new(args.terms).check()?;
    methods.iter().try_for_each(|&method| Options::new(args.terms_of(method)).check())?;
    chart::check_curves(methods.len())?;
    let sums: u64 = methods.iter().map(|method| method.subintervals * args.points).sum();
    // Finding a sum's error takes several terms more.
    compare::check_work(sums.saturating_mul(args.terms + 8))?;
    let picture = match (common.output.as_deref(), format) {
        (Some(path), _) if path != Path::new("-") => Some(Picture::open(path)?),
        (Some(_), Format::Text) => Some(Picture::standard_output()?),
        (None, Format::Text) => {
            return Err(Failure::Usage("name the picture with -o FILE.svg or -o FILE.png".into()));
        }
        _ => None,
    };
    common.start_threads()?;

    let chart = figure(args, range, &methods, common.quiet)?;
    picture.map(|picture| picture.draw(&chart)).transpose()?;
    let mut about = json!({ "command": "plot", "title": chart.title });
    if common.explain {
        let account =
            format!("{} curves of {} points. {}", chart.curves.len(), args.points, chart.subtitle);
        if common.json { about["explain"] = account.into() } else { say(account) }
    }
    if format == Format::Text {
        return Ok(());
    }
    let rows = chart.curves.iter().flat_map(|Curve { name, points, .. }| {
        points.iter().map(move |&[x, y]| [Cell::words(name), Cell::Float(x), Cell::Float(y)])
    });
    let mut output = Output::open(None)?;
    tables::write(&mut output, format, &about, ["curve", "x", "y"].map(|name| (name, None)), rows)?;
    output.finish()
}

fn figure(
    args: &Args,
    [from, to]: [f64; 2],
    methods: &[Method],
    quiet: bool,
) -> Result<Chart, Error> {
    let (steps, done) = (Steps::new(quiet), AtomicU64::new(0));
    let whole: u64 = methods.iter().map(|method| method.subintervals * args.points).sum();
    let sample = |weight: u64, height: &(dyn Fn(f64) -> Result<f64, Error> + Sync)| {
        let point = |n: u64| {
            // Weighing the ends makes a symmetric range's points symmetric, and its middle zero.
            let last = args.points - 1;
            let x = ((from * (last - n) as f64 + to * n as f64) / last as f64).clamp(from, to);
            steps.show(done.fetch_add(weight, Relaxed) as f64 / whole as f64);
            Ok([x, height(x)?])
        };
        (0..args.points).into_par_iter().map(point).collect::<Result<Vec<Point>, Error>>()
    };
    let mut curves = Vec::new();
    for (n, &method) in methods.iter().enumerate() {
        let points = sample(method.subintervals, &|x| args.height(method, x))?;
        curves.push(Curve { name: method.name(), points, style: Style::nth(n, 1, methods.len()) });
    }

    let (title, y) = if args.figure == Figure::Errors {
        ("Errors of the arctangent's series", Axis::linear("log₁₀ |error|", error_window(&curves)))
    } else {
        let points = sample(0, &|x| Ok(atan(x, Precision::Bits(53))?.to_f64()))?;
        let y = Axis::linear("approximation of atan x", window(&curves, &points));
        if args.figure == Figure::Series {
            curves.push(Curve { name: "atan x".into(), points, style: Style::REFERENCE });
        }
        ("Approximations of the arctangent", y)
    };
    let longer: Vec<_> =
        methods.iter().filter(|&&method| args.terms_of(method) > args.terms).collect();
    let mut subtitle = format!("Raw sums to n = {}", args.terms);
    if !longer.is_empty() {
        let names: Vec<_> = longer.iter().map(|method| method.name()).collect();
        subtitle += &format!(", from n = 0 for {}", names.join(" and "));
    }
    Ok(Chart {
        title: title.into(),
        subtitle,
        x: Axis::linear("x", [from, to]),
        y: y.padded(),
        curves,
    })
}

fn sorted_heights(points: &[Point]) -> Vec<f64> {
    let mut heights: Vec<_> =
        points.iter().map(|point| point[1]).filter(|y| y.is_finite()).collect();
    heights.sort_by(f64::total_cmp);
    heights
}

/// The range of the arctangent, and of the sums as far as they stay within a few times its size.
fn window(curves: &[Curve], arctangent: &[Point]) -> [f64; 2] {
    let [low, high] = [arctangent[0][1], arctangent[arctangent.len() - 1][1]];
    let size = low.abs().max(high.abs());
    let stays = |curve: &&Curve| curve.points.iter().all(|[_, y]| y.abs() <= 3.0 * size);
    let heights = curves.iter().filter(stays).flat_map(|curve| &curve.points).map(|point| point[1]);
    let [low, high] = heights.fold([low, high], |[low, high], y| [low.min(y), high.max(y)]);
    let room = if curves.iter().all(|curve| stays(&curve)) { 0.0 } else { 0.15 * (high - low) };
    [low - room, high + room]
}

/// Leaves out the foot of the well at zero, which has no bottom, and errors that diverge.
fn error_window(curves: &[Curve]) -> [f64; 2] {
    let heights = curves.iter().map(|curve| sorted_heights(&curve.points));
    let windows = heights
        .filter(|heights| !heights.is_empty())
        .map(|heights| [heights[heights.len() / 50], heights[heights.len() - 1]]);
    let [low, high] =
        windows.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]).unwrap_or([-1.0, 0.0]);
    [low, if low < 0.0 { high.min(1.0 - low / 8.0) } else { high }]
}
