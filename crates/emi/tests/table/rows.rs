//! Each function in all its forms, and its twin on `f64`.

use emi::{Ball, Error, Function, Number, Options, Rounded};

pub struct Row {
    pub function: Function,
    pub call: fn(&[Number], &Options) -> Result<Rounded, Error>,
    pub on_balls: fn(&[Ball], u64) -> Result<Ball, Error>,
}

pub type Twin = fn(&[f64]) -> f64;

/// C's function of the same meaning, where it has one. Its gamma functions differ at the poles.
fn twin(function: Function) -> Option<Twin> {
    use libm::{log as ln, *};
    let (name, acot): (_, Twin) = (function.name(), |at| at[0].recip().atan());
    macro_rules! among {
        ($($one:ident)+; $($two:ident)+) => {
            match name {
                $(stringify!($one) => Some(|at| $one(at[0])),)+
                $(stringify!($two) => Some(|at| $two(at[0], at[1])),)+
                _ => (name == "acot").then_some(acot),
            }
        };
    }
    among!(
        atan asin acos exp expm1 ln log1p log2 log10 sqrt cbrt sin cos tan sinh cosh tanh asinh
        acosh atanh erf erfc exp2 exp10;
        atan2 pow hypot
    )
}

/// The rows that have a twin, each with it.
pub fn with_twins() -> impl Iterator<Item = (&'static Row, Twin)> {
    ROWS.iter().filter_map(|row| Some((row, twin(row.function)?)))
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
        }),+];
    };
}

emi_expr::for_each_function!(rows);

impl Row {
    /// The first for an elementary function, and the second for a special one, which costs far more.
    pub fn by_cost<T>(&self, elementary: T, special: T) -> T {
        if self.function > Function::Atanh { special } else { elementary }
    }

    /// Whether its last argument must be a whole number, so that it cannot move.
    pub fn is_discrete(&self) -> bool {
        self.function.name() == "rootn"
    }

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
