//! The thresholds of the x86-64 backends, measured on an AMD EPYC (Zen 4).

use crate::kernel::Thresholds;

pub const AVX2: Thresholds = Thresholds { karatsuba: 26, transform: 56, newton: 80 };
pub const AVX512: Thresholds = Thresholds { karatsuba: 26, transform: 110, newton: 130 };
pub const IFMA: Thresholds = Thresholds { karatsuba: 150, transform: 240, newton: 32 };
