//! The one table of functions. A new function is a `Definition` and a row here.

/// Calls a macro with the rows of the table. It must match:
///
/// ```text
/// $($variant:ident, $name:ident, $definition:path, ($($argument:ident),+),
///   $summary:literal, [$($example:literal),+] => $value:literal,
///   $angle:ident, $takes_series:literal;)+
/// ```
///
/// `$definition` is a unit struct, so the path is also its value. `$value` is the function at the
/// example, to 20 digits, from mpmath: the reference shows it, and the tests expect it. `$angle` says
/// which of the argument and the result is an angle: `Argument`, `Result` or `Neither`.
#[doc(hidden)]
#[macro_export]
macro_rules! for_each_function {
    ($callback:ident) => {
        $callback! {
            Atan, atan, $crate::definitions::Atan, (x),
                "The arctangent", ["1/239"] => "0.0041840760020747238645", Result, true;
            Atan2, atan2, $crate::definitions::Atan2, (y, x),
                "The angle of the point (x, y)", ["1", "-2"] => "2.6779450445889871222", Result, true;
            Acot, acot, $crate::definitions::Acot, (x),
                "The arccotangent, atan(1/x)", ["239"] => "0.0041840760020747238645", Result, true;
            Asin, asin, $crate::definitions::Asin, (x),
                "The arcsine", ["0.6"] => "0.64350110879328438680", Result, true;
            Acos, acos, $crate::definitions::Acos, (x),
                "The arccosine", ["0.6"] => "0.92729521800161223243", Result, true;
            Exp, exp, $crate::definitions::Exp, (x),
                "The exponential, e^x", ["1"] => "2.7182818284590452354", Neither, false;
            Expm1, expm1, $crate::definitions::Expm1, (x),
                "e^x - 1, which keeps its digits near zero", ["1e-10"] => "1.0000000000500000000e-10", Neither, false;
            Ln, ln, $crate::definitions::Ln, (x),
                "The natural logarithm", ["2"] => "0.69314718055994530942", Neither, true;
            Log1p, log1p, $crate::definitions::Log1p, (x),
                "ln(1 + x), which keeps its digits near zero", ["1e-10"] => "9.9999999995000000000e-11", Neither, false;
            Log2, log2, $crate::definitions::Log2, (x),
                "The logarithm to base 2", ["10"] => "3.3219280948873623479", Neither, false;
            Log10, log10, $crate::definitions::Log10, (x),
                "The logarithm to base 10", ["2"] => "0.30102999566398119521", Neither, false;
            Sqrt, sqrt, $crate::definitions::Sqrt, (x),
                "The square root", ["2"] => "1.4142135623730950488", Neither, false;
            Cbrt, cbrt, $crate::definitions::Cbrt, (x),
                "The cube root", ["-2"] => "-1.2599210498948731648", Neither, false;
            Pow, pow, $crate::definitions::Pow, (x, y),
                "x to the power y", ["2", "0.1"] => "1.0717734625362931642", Neither, false;
            Hypot, hypot, $crate::definitions::Hypot, (x, y),
                "The hypotenuse, sqrt(x^2 + y^2)", ["1", "2"] => "2.2360679774997896964", Neither, false;
            Sin, sin, $crate::definitions::Sin, (x),
                "The sine", ["1"] => "0.84147098480789650665", Argument, false;
            Cos, cos, $crate::definitions::Cos, (x),
                "The cosine", ["1"] => "0.54030230586813971740", Argument, false;
            Tan, tan, $crate::definitions::Tan, (x),
                "The tangent", ["1"] => "1.5574077246549022305", Argument, false;
            Sinh, sinh, $crate::definitions::Sinh, (x),
                "The hyperbolic sine", ["1"] => "1.1752011936438014569", Neither, false;
            Cosh, cosh, $crate::definitions::Cosh, (x),
                "The hyperbolic cosine", ["1"] => "1.5430806348152437785", Neither, false;
            Tanh, tanh, $crate::definitions::Tanh, (x),
                "The hyperbolic tangent", ["1"] => "0.76159415595576488812", Neither, false;
            Asinh, asinh, $crate::definitions::Asinh, (x),
                "The inverse hyperbolic sine", ["1"] => "0.88137358701954302523", Neither, false;
            Acosh, acosh, $crate::definitions::Acosh, (x),
                "The inverse hyperbolic cosine", ["2"] => "1.3169578969248167086", Neither, false;
            Atanh, atanh, $crate::definitions::Atanh, (x),
                "The inverse hyperbolic tangent", ["1/3"] => "0.34657359027997265471", Neither, true;
        }
    };
}
