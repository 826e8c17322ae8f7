//! Each function in all its forms, and its twin among Rust's own.

use emi::{Ball, Error, Function, Number, Options, Rounded};

/// Which of the argument and the result is an angle.
#[derive(Clone, Copy, PartialEq)]
pub enum Angle {
    Argument,
    Result,
    Neither,
}

pub struct Row {
    pub function: Function,
    pub angle: Angle,
    pub call: fn(&[Number], &Options) -> Result<Rounded, Error>,
    pub on_balls: fn(&[Ball], u64) -> Result<Ball, Error>,
    pub on_floats: fn(&[f64]) -> f64,
}

/// What `f64` lacks, or has under another name.
trait Twins {
    fn acot(self) -> f64;
    fn expm1(self) -> f64;
    fn log1p(self) -> f64;
    fn pow(self, y: f64) -> f64;
}

impl Twins for f64 {
    fn acot(self) -> f64 {
        self.recip().atan()
    }

    fn expm1(self) -> f64 {
        self.exp_m1()
    }

    fn log1p(self) -> f64 {
        self.ln_1p()
    }

    fn pow(self, y: f64) -> f64 {
        self.powf(y)
    }
}

macro_rules! rows {
    ($($variant:ident, $name:ident, $definition:path, ($($argument:ident),+),
       $summary:literal, [$($example:literal),+] => $value:literal,
       $angle:ident, $takes_series:literal;)+) => {
        pub const ROWS: &[Row] = &[$(Row {
            function: Function::$variant,
            angle: Angle::$angle,
            call: |arguments, options| match arguments {
                [$($argument),+] => emi::$name($($argument,)+ options),
                _ => panic!("the count of arguments is wrong"),
            },
            on_balls: |arguments, bits| match arguments {
                [$($argument),+] => emi::ball::$name($($argument,)+ bits),
                _ => panic!("the count of arguments is wrong"),
            },
            on_floats: |arguments| match *arguments {
                [$($argument),+] => f64::$name($($argument),+),
                _ => panic!("the count of arguments is wrong"),
            },
        }),+];
    };
}

emi_expr::for_each_function!(rows);

impl Row {
    pub fn example(&self) -> Vec<Number> {
        self.function.example().iter().map(|text| text.parse().unwrap()).collect()
    }

    /// Every way to take the arguments from these values.
    pub fn combinations<T: Clone>(&self, values: &[T]) -> Vec<Vec<T>> {
        self.function.arguments().iter().fold(vec![Vec::new()], |starts, _| {
            let longer =
                |start: &Vec<T>, value: &T| [&start[..], std::slice::from_ref(value)].concat();
            starts
                .iter()
                .flat_map(|start| values.iter().map(|value| longer(start, value)))
                .collect()
        })
    }

    /// A call, for a message.
    pub fn show(&self, arguments: &[impl ToString]) -> String {
        let texts: Vec<_> = arguments.iter().map(ToString::to_string).collect();
        format!("{}({})", self.function, texts.join(", "))
    }
}
