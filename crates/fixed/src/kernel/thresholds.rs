//! The sizes at which one algorithm overtakes another.
//!
//! `cargo run --release -p emi-fixed --example calibrate` measures them. Those
//! below are from an AMD EPYC (Zen 4). They affect time only.

use super::backend::{Backend, Kind};

/// Each field is the first size, in limbs, that uses the named algorithm.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// Karatsuba's method, by the shorter operand.
    pub karatsuba: usize,
    /// The transform, by the shorter operand.
    pub transform: usize,
    /// Newton's division, by the shorter of divisor and quotient.
    pub newton: usize,
}

impl Backend {
    /// This backend's thresholds.
    #[inline]
    pub fn thresholds(self) -> Thresholds {
        let (karatsuba, transform, newton) = match self.kind() {
            Kind::Portable => (24, 1200, 250),
            Kind::Portable32 => (24, 3000, 250),
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => return super::x86::thresholds::AVX2,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => return super::x86::thresholds::AVX512,
            #[cfg(target_arch = "x86_64")]
            Kind::Ifma => return super::x86::thresholds::IFMA,
            // An estimate, between the portable and the AVX2 values: not measured.
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            Kind::Neon => (24, 400, 200),
            // In Node 20.
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Kind::Simd128 => (20, 160, 120),
        };
        Thresholds { karatsuba, transform, newton }
    }
}
