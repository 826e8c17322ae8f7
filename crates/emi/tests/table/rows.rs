//! Each function in all its forms, and its twin on `f64`.

use emi::{Ball, Error, Function, Number, Options, Rounded};

pub struct Row {
    pub function: Function,
    pub call: fn(&[Number], &Options) -> Result<Rounded, Error>,
    pub on_balls: fn(&[Ball], u64) -> Result<Ball, Error>,
    pub on_floats: fn(&[f64]) -> f64,
}

/// C's functions, and what it lacks or has under another name.
mod twins {
    pub use libm::{log as ln, *};

    pub fn acot(x: f64) -> f64 {
        x.recip().atan()
    }
}

macro_rules! rows {
    ($($variant:ident $name:ident($($argument:ident),+) $summary:literal $fields:tt)+) => {
        pub const ROWS: &[Row] = &[$(Row {
            function: Function::$variant,
            call: |arguments, options| match arguments {
                [$($argument),+] => emi::$name($($argument,)+ options),
                _ => panic!("the count of arguments is wrong"),
            },
            on_balls: |arguments, bits| match arguments {
                [$($argument),+] => emi::ball::$name($($argument,)+ bits),
                _ => panic!("the count of arguments is wrong"),
            },
            on_floats: |arguments| match *arguments {
                [$($argument),+] => twins::$name($($argument),+),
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

pub fn overlap(a: &Ball, b: &Ball) -> bool {
    a.compare(b).is_none_or(|order| order.is_eq())
}
