//! The sizes at which one algorithm overtakes another.
//!
//! `cargo run --release -p emi-fixed --example calibrate` measures them. Unless marked, those below
//! are from an AMD EPYC (Zen 5), but for those without the complex transform (Zen 4). They affect
//! time only, as long as `karatsuba` is at least 2, `root` 3, `newton` 4 and `kept` 64.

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
    /// Karatsuba's method, by the shorter operand: for products, and for squares.
    pub karatsuba: [usize; 2],
    /// The transform, by the operands' mean, if the shorter has at least half of this.
    pub transform: usize,
    /// The number-theoretic transform in place of the complex one, by the limbs that it spans: where
    /// `ntt::sums` overtook `sums::sums` on balanced products, or else where the tables end.
    pub modular: usize,
    /// The transform for a high half: of a product, and of a square.
    pub high_transform: [usize; 2],
    /// A whole product or a transform for a part of a product, by the part's limb products for
    /// each point of the transform.
    pub columns: usize,
    /// Newton's division, by the shorter of divisor and quotient: exact, and approximate.
    pub newton: [usize; 2],
    /// Division with kept transforms, by the quotient's length.
    pub kept: usize,
    /// Newton's step for a square root, by the root's length.
    pub root: usize,
}

impl Backend {
    /// Whether it has the complex transform, whose rows and tables take the more memory.
    #[inline]
    pub fn has_complex_transform(self) -> bool {
        HAS_COMPLEX
    }

    /// This backend's thresholds.
    #[inline]
    pub fn thresholds(self) -> &'static Thresholds {
        match self.kind() {
            Kind::Portable | Kind::Portable32 => {
                &const {
                    Thresholds {
                        karatsuba: [10, 26],
                        transform: if HAS_COMPLEX { 148 } else { 1500 },
                        modular: 290_000,
                        high_transform: if HAS_COMPLEX { [224, 260] } else { [2200, 2200] },
                        columns: 12,
                        newton: [60, 80],
                        kept: 500,
                        root: 330,
                    }
                }
            }
            #[cfg(x86_simd)]
            Kind::Avx2 | Kind::Avx512 => {
                &const {
                    Thresholds {
                        karatsuba: [20, 19],
                        transform: if HAS_COMPLEX { 75 } else { 200 },
                        modular: 290_000,
                        high_transform: if HAS_COMPLEX { [150, 236] } else { [300, 300] },
                        columns: 36,
                        newton: [40, 56],
                        kept: 320,
                        root: 200,
                    }
                }
            }
            #[cfg(x86_simd)]
            Kind::Ifma => {
                &const {
                    Thresholds {
                        karatsuba: [160, 150],
                        transform: if HAS_COMPLEX { 240 } else { 300 },
                        modular: 140_000,
                        high_transform: [320, 260],
                        columns: 80,
                        newton: [24, 30],
                        kept: 600,
                        root: 80,
                    }
                }
            }
            // An estimate, between the portable and the AVX2 values.
            #[cfg(arm_simd)]
            Kind::Neon => {
                &const {
                    Thresholds {
                        karatsuba: [12, 20],
                        transform: if HAS_COMPLEX { 100 } else { 400 },
                        modular: 290_000,
                        high_transform: if HAS_COMPLEX { [150, 150] } else { [600, 600] },
                        columns: 15,
                        newton: [60, 80],
                        kept: 500,
                        root: 200,
                    }
                }
            }
            // In Node 20.
            #[cfg(wasm_simd)]
            Kind::Simd128 => {
                &const {
                    Thresholds {
                        karatsuba: [20, 20],
                        transform: 160,
                        modular: 290_000,
                        high_transform: [240, 240],
                        columns: 20,
                        newton: [60, 80],
                        kept: 500,
                        root: 200,
                    }
                }
            }
        }
    }
}

#[test]
fn no_threshold_is_below_what_its_algorithm_needs() {
    for Thresholds { karatsuba, root, newton, kept, .. } in
        Backend::available().map(|path| *path.thresholds())
    {
        assert!(
            karatsuba.iter().all(|&least| least >= 2) && newton.iter().all(|&least| least >= 4)
        );
        assert!(root >= 3 && kept >= 64);
    }
}
