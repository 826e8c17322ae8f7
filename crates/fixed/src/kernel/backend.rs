//! Which instruction set the kernels use.

use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// An instruction set that this processor has: holding the value proves it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Backend(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "a 32-bit target has one backend")]
#[repr(u8)]
pub(super) enum Kind {
    /// 64-bit scalar words.
    Portable,
    /// 32-bit scalar words.
    Portable32,
    /// AVX2 with FMA, BMI2 and ADX.
    #[cfg(x86_simd)]
    Avx2,
    /// AVX-512 F and DQ, and all of `Avx2`.
    #[cfg(x86_simd)]
    Avx512,
    /// AVX-512 IFMA, VBMI and BW, and all of `Avx512`.
    #[cfg(x86_simd)]
    Ifma,
    /// NEON, on ARM64.
    #[cfg(arm_simd)]
    Neon,
    /// WebAssembly's SIMD128, which is chosen at build time.
    #[cfg(wasm_simd)]
    Simd128,
}

/// Fastest first. A 32-bit target gets just one, so that no other is linked.
const KINDS: &[Kind] = &[
    #[cfg(x86_simd)]
    Kind::Ifma,
    #[cfg(x86_simd)]
    Kind::Avx512,
    #[cfg(x86_simd)]
    Kind::Avx2,
    #[cfg(arm_simd)]
    Kind::Neon,
    #[cfg(target_pointer_width = "64")]
    Kind::Portable,
    #[cfg(wasm_simd)]
    Kind::Simd128,
    #[cfg(not(wasm_simd))]
    Kind::Portable32,
];

/// The kind of the backend in use, or `UNKNOWN` until first needed.
static CURRENT: AtomicU8 = AtomicU8::new(UNKNOWN);
const UNKNOWN: u8 = u8::MAX;

impl Kind {
    fn is_supported(self) -> bool {
        match self {
            #[cfg(x86_simd)]
            Kind::Avx2 => super::processor::level() >= 1,
            #[cfg(x86_simd)]
            Kind::Avx512 => super::processor::level() >= 2,
            #[cfg(x86_simd)]
            Kind::Ifma => super::processor::level() >= 3,
            _ => true,
        }
    }
}

impl Backend {
    /// Every backend that this processor can run, fastest first.
    pub fn available() -> impl Iterator<Item = Backend> {
        KINDS.iter().filter(|kind| kind.is_supported()).map(|&kind| Backend(kind))
    }

    /// The backend in use: the fastest, unless another was selected.
    #[inline]
    pub fn current() -> Backend {
        if let &[only] = KINDS {
            return Backend(only);
        }
        match CURRENT.load(Relaxed) {
            UNKNOWN => Backend::detect(),
            // SAFETY: only `select` stores another value, and that is a backend's kind.
            kind => Backend(unsafe { core::mem::transmute::<u8, Kind>(kind) }),
        }
    }

    #[cold]
    fn detect() -> Backend {
        let fastest = Backend::available().next().unwrap_or(Backend(Kind::Portable32));
        fastest.select();
        fastest
    }

    /// Makes this the backend of the whole process. No rounded result depends on it.
    pub fn select(self) {
        CURRENT.store(self.0 as u8, Relaxed);
    }

    /// A short lower-case name.
    pub fn name(self) -> &'static str {
        match self.0 {
            Kind::Portable => "portable",
            Kind::Portable32 => "portable32",
            #[cfg(x86_simd)]
            Kind::Avx2 => "avx2",
            #[cfg(x86_simd)]
            Kind::Avx512 => "avx512",
            #[cfg(x86_simd)]
            Kind::Ifma => "avx512-ifma",
            #[cfg(arm_simd)]
            Kind::Neon => "neon",
            #[cfg(wasm_simd)]
            Kind::Simd128 => "simd128",
        }
    }

    #[inline]
    pub(super) fn kind(self) -> Kind {
        if let &[only] = KINDS { only } else { self.0 }
    }

    /// Runs `work`, which should be inlined, where `f64::mul_add` is one instruction. That takes `std`.
    #[inline]
    pub fn try_fused<R>(self, work: impl FnOnce() -> R) -> Option<R> {
        #[cfg(all(x86_simd, feature = "std"))]
        if self.has_avx2() {
            #[target_feature(enable = "avx2,fma")]
            fn enabled<R>(work: impl FnOnce() -> R) -> R {
                work()
            }
            // SAFETY: `self` proves that the processor has the instructions.
            return Some(unsafe { enabled(work) });
        }
        cfg!(all(target_arch = "aarch64", feature = "std")).then(work)
    }

    /// Whether it has AVX2, FMA, BMI2 and ADX.
    #[cfg(x86_simd)]
    #[inline]
    pub(super) fn has_avx2(self) -> bool {
        matches!(self.0, Kind::Avx2 | Kind::Avx512 | Kind::Ifma)
    }
}

/// Defines inlined methods, on a token for an instruction set, whose bodies call intrinsics.
#[allow(unused_macros, reason = "only targets with vector instances use it")]
macro_rules! intrinsics {
    ($(fn $name:ident $(<$generic:ident>)? ($($arg:ident: $type:ty),*) -> $result:ty $body:block)+) => {$(
        #[inline(always)]
        fn $name $(<$generic>)? (self, $($arg: $type),*) -> $result {
            // SAFETY: `self` proves that the processor has the instructions, and each
            // load and store goes through an array or slice of a vector's length.
            unsafe { $body }
        }
    )+};
}
#[allow(unused_imports, reason = "as the macro")]
pub(super) use intrinsics;
