//! Scales and their ticks.

/// An axis has at most about this many steps.
const STEPS: f64 = 9.0;

pub struct Axis {
    pub(super) label: String,
    /// Logarithms, on a logarithmic axis.
    range: [f64; 2],
    scale: Scale,
}

#[derive(Clone, Copy, PartialEq)]
enum Scale {
    Linear,
    /// Linear, with ticks only at integers.
    Whole,
    Logarithmic,
}

impl Axis {
    fn new(label: &str, [low, high]: [f64; 2], scale: Scale) -> Axis {
        // A range too narrow for the digits of a float gets room on both sides.
        let size = low.abs().max(high.abs());
        let is_narrow = high - low <= (1e-12 * size).max(1e-290);
        let room = if is_narrow { (1e-6 * size).max(1.0) } else { 0.0 };
        Axis { label: label.into(), range: [low - room, high + room], scale }
    }

    pub fn linear(label: &str, range: [f64; 2]) -> Axis {
        Axis::new(label, range, Scale::Linear)
    }

    pub fn whole(label: &str, range: [f64; 2]) -> Axis {
        Axis::new(label, range, Scale::Whole)
    }

    /// The range is positive.
    pub fn logarithmic(label: &str, range: [f64; 2]) -> Axis {
        Axis::new(label, range.map(f64::log10), Scale::Logarithmic)
    }

    /// Leaves some room beyond both ends.
    pub fn padded(self) -> Axis {
        let [low, high] = self.range;
        let room = (high - low) * 0.04;
        Axis { range: [low - room, high + room], ..self }
    }

    /// Where a value is, from 0 at the low end to 1 at the high end.
    pub(super) fn fraction(&self, value: f64) -> f64 {
        let value = if self.scale == Scale::Logarithmic { value.log10() } else { value };
        (value - self.range[0]) / (self.range[1] - self.range[0])
    }

    /// Round values on the axis, and their labels.
    pub(super) fn ticks(&self) -> Vec<(f64, String)> {
        let [low, high] = self.range;
        if self.scale != Scale::Logarithmic {
            return even_ticks(low, high, if self.scale == Scale::Whole { 1.0 } else { 0.0 });
        }
        if high - low < 1.0 {
            return even_ticks(10f64.powf(low), 10f64.powf(high), 0.0);
        }
        let leading: &[i64] = if high - low < 3.0 { &[1, 2, 5] } else { &[1] };
        let plain = if low > -4.5 && high < 6.5 { 6 } else { 0 };
        let powers = low.floor() as i32..=high.ceil() as i32;
        let ticks =
            powers.flat_map(|power| leading.iter().map(move |&digit| tick(digit, power, plain)));
        ticks.filter(|(value, _)| (-1e-9..=1.0 + 1e-9).contains(&self.fraction(*value))).collect()
    }
}

/// The multiples of a step of 1, 2 or 5 times a power of ten, which is at least `least_step`.
fn even_ticks(low: f64, high: f64, least_step: f64) -> Vec<(f64, String)> {
    let rough = ((high - low) / STEPS).max(least_step);
    let power = rough.log10().floor() as i32;
    let steps = [(1, power), (2, power), (5, power)];
    let value = |(digit, power): (i64, i32)| digit as f64 * 10f64.powi(power);
    let (digit, power) = steps.into_iter().find(|&s| value(s) >= rough).unwrap_or((1, power + 1));
    let step = value((digit, power));
    let multiples = (low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64;
    multiples.map(|multiple| tick(multiple * digit, power, 5)).collect()
}

/// `digits·10^power` and its label, which has an exponent if `power` is past `plain` in size.
fn tick(digits: i64, power: i32, plain: i32) -> (f64, String) {
    let value: f64 = format!("{digits}e{power}").parse().expect("it is a number");
    let label = match power {
        _ if digits == 0 => "0".into(),
        _ if power.abs() > plain => format!("{value:e}"),
        _ => format!("{value:.*}", (-power).max(0) as usize),
    };
    (value, label.replace('-', "−"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: Axis) -> String {
        axis.ticks().into_iter().map(|(_, label)| label).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn ticks_are_round_and_within_the_range() {
        assert_eq!(labels(Axis::linear("", [-0.31, 0.3])), "−0.3 −0.2 −0.1 0 0.1 0.2 0.3");
        assert_eq!(labels(Axis::whole("", [1.0, 3.0]).padded()), "1 2 3");
        assert_eq!(labels(Axis::whole("", [1.0, 1.0])), "0 1 2");
        assert_eq!(labels(Axis::linear("", [0.0, 1e-20])), "0 2e−21 4e−21 6e−21 8e−21 1e−20");
        assert_eq!(labels(Axis::logarithmic("", [100.0, 1e7])), "1e2 1e3 1e4 1e5 1e6 1e7");
        assert_eq!(labels(Axis::logarithmic("", [0.15, 6.0])), "0.2 0.5 1 2 5");
        assert_eq!(labels(Axis::logarithmic("", [295.0, 405.0])), "300 320 340 360 380 400");
    }
}
