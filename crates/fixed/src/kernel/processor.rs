//! What an x86-64 processor has.
//!
//! The standard library asks for every feature at once. In a virtual machine each question costs
//! microseconds, and together they cost more than a short first call. Two are enough here.

/// 1 with AVX2, FMA, BMI2 and ADX; 2 if also with AVX-512 F and DQ; 3 if also with IFMA, VBMI and BW.
/// Without `std` the system may not save the vector registers, so only the build's own features count.
pub fn level() -> u8 {
    #[cfg(all(feature = "std", not(miri), not(target_env = "sgx")))]
    {
        static LEVEL: std::sync::OnceLock<u8> = std::sync::OnceLock::new();
        // Valgrind runs ADX without announcing it, so a build that assumes a level keeps it.
        *LEVEL.get_or_init(|| ask().max(assumed()))
    }
    #[cfg(not(all(feature = "std", not(miri), not(target_env = "sgx"))))]
    assumed()
}

/// Whether rounding a vector is one operation on the adder's side, as on AMD's processors. On Intel's it
/// is two, which the multiplier needs too. Only long products ask.
pub fn rounds_quickly() -> bool {
    #[cfg(all(feature = "std", not(miri), not(target_env = "sgx")))]
    {
        static IS_AMD: std::sync::OnceLock<bool> = std::sync::OnceLock::new();
        #[allow(unused_unsafe, reason = "newer compilers count CPUID as safe")]
        // SAFETY: every x86-64 processor has CPUID, and its leaf 0.
        let vendor = || unsafe { core::arch::x86_64::__cpuid_count(0, 0) }.ebx.to_le_bytes();
        *IS_AMD.get_or_init(|| vendor() == *b"Auth")
    }
    #[cfg(not(all(feature = "std", not(miri), not(target_env = "sgx"))))]
    false
}

/// The level that the build's own features give.
fn assumed() -> u8 {
    macro_rules! has {
        ($($feature:literal),+) => { cfg!(all($(target_feature = $feature),+)) };
    }
    let avx512 = [has!("avx512f", "avx512dq"), has!("avx512ifma", "avx512vbmi", "avx512bw")];
    count([has!("avx2", "fma", "bmi2", "adx"), avx512[0], avx512[1]])
}

/// How many levels hold, from the first.
fn count(levels: [bool; 3]) -> u8 {
    levels.into_iter().take_while(|&holds| holds).count() as u8
}

/// The bits are those of Intel's manual, under CPUID and XGETBV.
#[cfg(all(feature = "std", not(miri), not(target_env = "sgx")))]
#[allow(unused_unsafe, reason = "newer compilers count CPUID as safe")]
fn ask() -> u8 {
    use core::arch::x86_64::{__cpuid_count, _xgetbv};
    let all = |word: u32, bits: &[u32]| bits.iter().all(|bit| word >> bit & 1 == 1);
    // SAFETY: every x86-64 processor has CPUID, and its leaf 1.
    let basic = unsafe { __cpuid_count(1, 0) };
    // FMA, XSAVE, OSXSAVE and AVX.
    if !all(basic.ecx, &[12, 26, 27, 28]) {
        return 0;
    }
    // SAFETY: OSXSAVE proves XGETBV. XSAVE needs leaf 13, so there is a leaf 7.
    let (saved, more) = unsafe { (_xgetbv(0) as u32, __cpuid_count(7, 0)) };
    count([
        all(saved, &[1, 2]) && all(more.ebx, &[5, 8, 19]),
        all(saved, &[5, 6, 7]) && all(more.ebx, &[16, 17]),
        all(more.ebx, &[21, 30]) && all(more.ecx, &[1]),
    ])
}

#[cfg(all(test, feature = "std", not(miri)))]
#[test]
fn the_level_is_the_one_that_the_standard_library_finds() {
    macro_rules! has {
        ($($feature:tt),+) => { $(std::is_x86_feature_detected!($feature))&&+ };
    }
    let avx512 = [has!("avx512f", "avx512dq"), has!("avx512ifma", "avx512vbmi", "avx512bw")];
    assert_eq!(level(), count([has!("avx2", "fma", "bmi2", "adx"), avx512[0], avx512[1]]));
}
