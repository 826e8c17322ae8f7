//! The one table of functions. A new function is a file with its definition and facts, and a row here.
//! It goes at the end, since a function's position tells whether a variable may have its name.

/// Calls a macro with the rows of the table. Most callers need only their heads, and match:
///
/// ```text
/// $($variant:ident $name:ident($($argument:ident),+) $summary:literal $fields:tt)+
/// ```
///
/// `definitions::$variant` is a unit struct, the function's `Definition`. The fields come in this
/// order, and the last two may be left out:
///
/// | Field | Holds |
/// |---|---|
/// | `example` | Arguments to show it with |
/// | `value` | The function there, to 20 digits, from mpmath. The reference shows it, and the tests expect it. |
/// | `angle` | Which of the argument and the result is an angle: `Argument`, `Result` or `Neither` |
/// | `facts` | Its `Facts`, among the `definitions` |
/// | `takes_series` | Whether a series and M can be chosen |
/// | `aliases` | Its other names, in lower case |
#[doc(hidden)]
#[macro_export]
macro_rules! for_each_function {
    ($callback:ident) => {
        $crate::with_special_rows! {
            $callback
            Atan atan(x) "The arctangent" {
                example: ["1/239"], value: "0.0041840760020747238645", angle: Result, facts: ATAN,
                takes_series: true, aliases: &["arctan", "artan"],
            }
            Atan2 atan2(y, x) "The angle of the point (x, y)" {
                example: ["1", "-2"], value: "2.6779450445889871222", angle: Result, facts: ATAN2,
                takes_series: true, aliases: &["arctan2", "artan2"],
            }
            Acot acot(x) "The arccotangent, atan(1/x)" {
                example: ["239"], value: "0.0041840760020747238645", angle: Result, facts: ACOT,
                takes_series: true, aliases: &["arccot"],
            }
            Asin asin(x) "The arcsine" {
                example: ["0.6"], value: "0.64350110879328438680", angle: Result, facts: ASIN,
                takes_series: true, aliases: &["arcsin", "arsin"],
            }
            Acos acos(x) "The arccosine" {
                example: ["0.6"], value: "0.92729521800161223243", angle: Result, facts: ACOS,
                takes_series: true, aliases: &["arccos"],
            }
            Exp exp(x) "The exponential, e^x" {
                example: ["1"], value: "2.7182818284590452354", angle: Neither, facts: EXP,
            }
            Expm1 expm1(x) "e^x - 1, which keeps its digits near zero" {
                example: ["1e-10"], value: "1.0000000000500000000e-10", angle: Neither, facts: EXPM1,
            }
            Ln ln(x) "The natural logarithm" {
                example: ["2"], value: "0.69314718055994530942", angle: Neither, facts: LN,
                takes_series: true, aliases: &["log"],
            }
            Log1p log1p(x) "ln(1 + x), which keeps its digits near zero" {
                example: ["1e-10"], value: "9.9999999995000000000e-11", angle: Neither, facts: LOG1P,
            }
            Log2 log2(x) "The logarithm to base 2" {
                example: ["10"], value: "3.3219280948873623479", angle: Neither, facts: LOG2,
            }
            Log10 log10(x) "The logarithm to base 10" {
                example: ["2"], value: "0.30102999566398119521", angle: Neither, facts: LOG10,
            }
            Sqrt sqrt(x) "The square root" {
                example: ["2"], value: "1.4142135623730950488", angle: Neither, facts: SQRT,
            }
            Cbrt cbrt(x) "The cube root" {
                example: ["-2"], value: "-1.2599210498948731648", angle: Neither, facts: CBRT,
            }
            Pow pow(x, y) "x to the power y" {
                example: ["2", "0.1"], value: "1.0717734625362931642", angle: Neither, facts: POW,
            }
            Hypot hypot(x, y) "The hypotenuse, sqrt(x^2 + y^2)" {
                example: ["1", "2"], value: "2.2360679774997896964", angle: Neither, facts: HYPOT,
            }
            Sin sin(x) "The sine" {
                example: ["1"], value: "0.84147098480789650665", angle: Argument, facts: SIN,
            }
            Cos cos(x) "The cosine" {
                example: ["1"], value: "0.54030230586813971740", angle: Argument, facts: COS,
            }
            Tan tan(x) "The tangent" {
                example: ["1"], value: "1.5574077246549022305", angle: Argument, facts: TAN,
            }
            Sinh sinh(x) "The hyperbolic sine" {
                example: ["1"], value: "1.1752011936438014569", angle: Neither, facts: SINH,
            }
            Cosh cosh(x) "The hyperbolic cosine" {
                example: ["1"], value: "1.5430806348152437785", angle: Neither, facts: COSH,
            }
            Tanh tanh(x) "The hyperbolic tangent" {
                example: ["1"], value: "0.76159415595576488812", angle: Neither, facts: TANH,
            }
            Asinh asinh(x) "The inverse hyperbolic sine" {
                example: ["1"], value: "0.88137358701954302523", angle: Neither, facts: ASINH,
                aliases: &["arcsinh", "arsinh"],
            }
            Acosh acosh(x) "The inverse hyperbolic cosine" {
                example: ["2"], value: "1.3169578969248167086", angle: Neither, facts: ACOSH,
                aliases: &["arccosh"],
            }
            Atanh atanh(x) "The inverse hyperbolic tangent" {
                example: ["1/3"], value: "0.34657359027997265471", angle: Neither, facts: ATANH,
                takes_series: true, aliases: &["arctanh", "artanh"],
            }
        }
    };
}

/// Calls the macro with these rows, and then those of the special functions.
#[cfg(feature = "special")]
#[doc(hidden)]
#[macro_export]
macro_rules! with_special_rows {
    ($callback:ident $($rows:tt)+) => {
        $callback! {
            $($rows)+
            Erf erf(x) "The error function" {
                example: ["1"], value: "0.84270079294971486934", angle: Neither, facts: ERF,
            }
            Erfc erfc(x) "1 - erf(x), which keeps its digits for a large x" {
                example: ["3"], value: "0.000022090496998585441373", angle: Neither, facts: ERFC,
            }
            Gamma gamma(x) "The gamma function" {
                example: ["1/3"], value: "2.6789385347077476337", angle: Neither, facts: GAMMA,
                aliases: &["tgamma"],
            }
            Lgamma lgamma(x) "ln |gamma(x)|" {
                example: ["100.5"], value: "361.43554046777762156", angle: Neither, facts: LGAMMA,
                aliases: &["gammaln", "lngamma", "loggamma"],
            }
            Digamma digamma(x) "The derivative of ln |gamma(x)|" {
                example: ["1"], value: "-0.57721566490153286061", angle: Neither, facts: DIGAMMA,
                aliases: &["psi"],
            }
            Beta beta(x, y) "The beta function, gamma(x) gamma(y) / gamma(x + y)" {
                example: ["1/2", "1/3"], value: "4.2065463159763627835", angle: Neither, facts: BETA,
            }
            Factorial factorial(x) "x!, which is gamma(x + 1)" {
                example: ["7.5"], value: "14034.407293483412599", angle: Neither, facts: FACTORIAL,
                aliases: &["fac", "fact"],
            }
            Binomial binomial(x, y) "The binomial coefficient, x choose y" {
                example: ["1/2", "1/3"], value: "1.0697611917189897825", angle: Neither, facts: BINOMIAL,
                aliases: &["binom", "comb", "choose"],
            }
            GammaUpper gamma_upper(a, x) "The integral of t^(a-1) e^-t from x to infinity" {
                example: ["2.5", "10"], value: "0.0016613173117794600556", angle: Neither, facts: GAMMA_UPPER,
                aliases: &["uppergamma"],
            }
            GammaLower gamma_lower(a, x) "The integral of t^(a-1) e^-t from 0 to x" {
                example: ["2.5", "1"], value: "0.20053759629003473411", angle: Neither, facts: GAMMA_LOWER,
                aliases: &["lowergamma"],
            }
            Erfinv erfinv(x) "The inverse of the error function" {
                example: ["1/2"], value: "0.47693627620446987338", angle: Neither, facts: ERFINV,
                aliases: &["inverseerf"],
            }
            Ei ei(x) "The exponential integral" {
                example: ["1"], value: "1.8951178163559367555", angle: Neither, facts: EI,
                aliases: &["expi", "eint", "expintegralei"],
            }
            Si si(x) "The sine integral" {
                example: ["1"], value: "0.94608307036718301494", angle: Neither, facts: SI,
                aliases: &["sinintegral"],
            }
            Ci ci(x) "The cosine integral" {
                example: ["1"], value: "0.33740392290096813466", angle: Neither, facts: CI,
                aliases: &["cosintegral"],
            }
            Zeta zeta(x) "Riemann's zeta function" {
                example: ["3"], value: "1.2020569031595942854", angle: Neither, facts: ZETA,
            }
            Li2 li2(x) "The real part of the dilogarithm" {
                example: ["1/3"], value: "0.36621322997706348762", angle: Neither, facts: LI2,
            }
            Besselj besselj(n, x) "The Bessel function of the first kind, of order n" {
                example: ["0", "1"], value: "0.76519768655796655145", angle: Neither, facts: BESSELJ,
                aliases: &["jv", "jn"],
            }
            Bessely bessely(n, x) "The Bessel function of the second kind, of order n" {
                example: ["0", "2"], value: "0.51037567264974511960", angle: Neither, facts: BESSELY,
                aliases: &["yv", "yn"],
            }
            Besseli besseli(n, x) "The modified Bessel function of the first kind, of order n" {
                example: ["1", "2"], value: "1.5906368546373290634", angle: Neither, facts: BESSELI,
                aliases: &["iv"],
            }
            Besselk besselk(n, x) "The modified Bessel function of the second kind, of order n" {
                example: ["1/3", "2"], value: "0.11654496129616524876", angle: Neither, facts: BESSELK,
                aliases: &["kv", "kn"],
            }
            Airyai airyai(x) "Airy's function Ai" {
                example: ["1"], value: "0.13529241631288141552", angle: Neither, facts: AIRYAI,
                aliases: &["ai"],
            }
            Agm agm(x, y) "The arithmetic-geometric mean" {
                example: ["1", "2"], value: "1.4567910310469068692", angle: Neither, facts: AGM,
                aliases: &["arithmeticgeometricmean"],
            }
            Ellipk ellipk(m) "The complete elliptic integral K, of the parameter m = k^2" {
                example: ["1/2"], value: "1.8540746773013719184", angle: Neither, facts: ELLIPK,
                aliases: &["elliptick"],
            }
            Ellipe ellipe(m) "The complete elliptic integral E, of the parameter m = k^2" {
                example: ["1/2"], value: "1.3506438810476755025", angle: Neither, facts: ELLIPE,
                aliases: &["elliptice"],
            }
            Lambertw lambertw(x) "The w >= -1 with w e^w = x" {
                example: ["1"], value: "0.56714329040978387300", angle: Neither, facts: LAMBERTW,
                aliases: &["productlog"],
            }
            Exp2 exp2(x) "2^x" {
                example: ["0.1"], value: "1.0717734625362931642", angle: Neither, facts: EXP2,
            }
            Exp10 exp10(x) "10^x" {
                example: ["0.1"], value: "1.2589254117941672104", angle: Neither, facts: EXP10,
            }
            Rootn rootn(x, n) "The nth root of x, for a whole n" {
                example: ["10", "7"], value: "1.3894954943731376371", angle: Neither, facts: ROOTN,
                aliases: &["surd"],
            }
        }
    };
}

/// Calls the macro with these rows alone.
#[cfg(not(feature = "special"))]
#[doc(hidden)]
#[macro_export]
macro_rules! with_special_rows {
    ($callback:ident $($rows:tt)+) => {
        $callback! { $($rows)+ }
    };
}
