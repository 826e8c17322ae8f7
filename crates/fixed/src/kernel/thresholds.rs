//! The sizes at which one algorithm overtakes another.
//!
//! `cargo run --release -p emi-fixed --example calibrate` measures them. Unless marked, those
//! below are from an AMD EPYC (Zen 4). They affect time only.

use super::backend::{Backend, Kind};

/// Whether the complex transform is used. It keeps tables, and reads limbs as bytes; and other
/// targets may lack hardware for `f64`, or round twice. In WebAssembly it is the slower one.
pub(super) const HAS_COMPLEX: bool = cfg!(all(
    feature = "std",
    target_endian = "little",
    any(target_arch = "x86_64", target_arch = "aarch64")
));

/// Each field is the first size, in limbs, that uses the named algorithm.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// Karatsuba's method, by the shorter operand.
    pub karatsuba: usize,
    /// The transform, by the operands' mean, if the shorter has at least half of this.
    pub transform: usize,
    /// Newton's division, by the shorter of divisor and quotient.
    pub newton: usize,
}

impl Backend {
    /// Whether the complex transform goes on with 14-bit digits where 16 are too many. With IFMA
    /// the number-theoretic transform is as fast as that, in less memory.
    #[inline]
    pub fn uses_narrow_digits(self) -> bool {
        #[cfg(x86_simd)]
        if self.kind() == Kind::Ifma {
            return false;
        }
        HAS_COMPLEX
    }

    /// This backend's thresholds.
    #[inline]
    pub fn thresholds(self) -> Thresholds {
        // The transform's threshold with the complex transform, and without it.
        let (karatsuba, [complex, modular], newton) = match self.kind() {
            Kind::Portable | Kind::Portable32 => (10, [160, 1500], 60),
            #[cfg(x86_simd)]
            Kind::Avx2 | Kind::Avx512 => (40, [64, 160], 75),
            #[cfg(x86_simd)]
            Kind::Ifma => (160, [260, 300], 28),
            // An estimate, between the portable and the AVX2 values.
            #[cfg(arm_simd)]
            Kind::Neon => (12, [100, 400], 60),
            // In Node 20.
            #[cfg(wasm_simd)]
            Kind::Simd128 => (20, [160, 160], 60),
        };
        Thresholds { karatsuba, transform: if HAS_COMPLEX { complex } else { modular }, newton }
    }
}
