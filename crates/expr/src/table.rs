//! The one table of functions. A new function is a `Definition` and a row here.

/// Calls a macro with the rows of the table. It must match:
///
/// ```text
/// $($variant:ident, $name:ident, $definition:path, ($($argument:ident),+),
///   $summary:literal, [$($example:literal),+], $angle:ident, $takes_series:literal;)+
/// ```
///
/// `$definition` is a unit struct, so the path is also its value. `$angle` says which of the
/// argument and the result is an angle: `Argument`, `Result` or `Neither`.
#[doc(hidden)]
#[macro_export]
macro_rules! for_each_function {
    ($callback:ident) => {
        $callback! {
            Atan, atan, $crate::definitions::Atan, (x),
                "The arctangent", ["1/239"], Result, true;
            Atan2, atan2, $crate::definitions::Atan2, (y, x),
                "The angle of the point (x, y)", ["1", "-2"], Result, true;
            Acot, acot, $crate::definitions::Acot, (x),
                "The arccotangent, atan(1/x)", ["239"], Result, true;
            Asin, asin, $crate::definitions::Asin, (x),
                "The arcsine", ["0.6"], Result, true;
            Acos, acos, $crate::definitions::Acos, (x),
                "The arccosine", ["0.6"], Result, true;
        }
    };
}
