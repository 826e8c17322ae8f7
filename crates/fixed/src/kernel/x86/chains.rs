//! Loops that keep their carries in the flags.
//!
//! Each takes `len % 4` single steps and then blocks of four. `lea`, `mov`, `not`,
//! `mulx` and `jrcxz` leave the flags alone, and `dec` leaves the carry flag.

use core::arch::asm;

/// Runs `$step`, given each limb's offset, over `$len` limbs at the pointers that are named. The
/// carry flag and `{c}` start clear, and `$end` reads them.
macro_rules! carry_loop {
    ($len:expr, $step:ident($($argument:literal),*), [$($pointer:literal),+], $end:literal, $($operands:tt)+) => {
        asm!(
            "xor {c:e}, {c:e}",
            "jrcxz 3f",
            "2:",
            $step!("0" $(, $argument)*),
            $(concat!("lea ", $pointer, ", [", $pointer, " + 8]"),)+
            "dec rcx", "jnz 2b",
            "3:",
            "mov rcx, {blocks}",
            "jrcxz 5f",
            "4:",
            $step!("0" $(, $argument)*), $step!("8" $(, $argument)*),
            $step!("16" $(, $argument)*), $step!("24" $(, $argument)*),
            $(concat!("lea ", $pointer, ", [", $pointer, " + 32]"),)+
            "dec rcx", "jnz 4b",
            "5:",
            $end,
            blocks = in(reg) $len / 4,
            t = out(reg) _,
            $($operands)+
            inout("rcx") $len % 4 => _,
            options(nostack),
        )
    };
}

#[rustfmt::skip]
macro_rules! sum_step {
    ($offset:literal, $op:literal, $source:literal) => {
        concat!(
            "mov {t}, [", $source, " + ", $offset, "]\n",
            $op, " {t}, [{b} + ", $offset, "]\n",
            "mov [{out} + ", $offset, "], {t}",
        )
    };
}

macro_rules! carry_chains {
    ($in_place:ident, $apart:ident, $op:literal, $sign:literal) => {
        #[doc = concat!("`a ", $sign, "= b` on equal lengths; returns the carry.")]
        #[inline]
        pub fn $in_place(a: &mut [u64], b: &[u64]) -> u64 {
            assert!(a.len() == b.len());
            let carry: u64;
            // SAFETY: the loops touch `len % 4 + 4·(len / 4)` limbs of each slice.
            unsafe {
                carry_loop!(
                    b.len(), sum_step($op, "{out}"), ["{out}", "{b}"], "setc {c:l}",
                    out = inout(reg) a.as_mut_ptr() => _,
                    b = inout(reg) b.as_ptr() => _,
                    c = out(reg) carry,
                );
            }
            carry
        }

        #[doc = concat!("`out = a ", $sign, " b` on equal lengths; returns the carry.")]
        #[inline]
        pub fn $apart(out: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
            assert!(out.len() == b.len() && a.len() == b.len());
            let carry: u64;
            // SAFETY: the loops touch `len % 4 + 4·(len / 4)` limbs of each slice.
            unsafe {
                carry_loop!(
                    b.len(), sum_step($op, "{a}"), ["{out}", "{a}", "{b}"], "setc {c:l}",
                    out = inout(reg) out.as_mut_ptr() => _,
                    a = inout(reg) a.as_ptr() => _,
                    b = inout(reg) b.as_ptr() => _,
                    c = out(reg) carry,
                );
            }
            carry
        }
    };
}

carry_chains!(add, sum, "adc", "+");
carry_chains!(sub, difference, "sbb", "-");

#[rustfmt::skip]
macro_rules! product_step {
    ($offset:literal) => {
        concat!(
            "mulx {h}, {t}, [{a} + ", $offset, "]\n",
            "adc {t}, {c}\n",
            "mov {c}, {h}\n",
            "mov [{out} + ", $offset, "], {t}",
        )
    };
}

/// `out = a·factor` on equal lengths; returns the limb carried out.
///
/// # Safety
/// The processor must have BMI2.
#[inline]
pub unsafe fn scaled(out: &mut [u64], a: &[u64], factor: u64) -> u64 {
    assert!(out.len() == a.len());
    let carry: u64;
    // SAFETY: the loops touch `len % 4 + 4·(len / 4)` limbs of each slice.
    unsafe {
        carry_loop!(
            a.len(), product_step(), ["{out}", "{a}"], "adc {c}, 0",
            out = inout(reg) out.as_mut_ptr() => _,
            a = inout(reg) a.as_ptr() => _,
            h = out(reg) _,
            c = out(reg) carry,
            in("rdx") factor,
        );
    }
    carry
}

/// One limb of a scaled sum: the product's high half goes to `$high`, and `$last`
/// holds that of the limb before. `$flip` may complement the product's limb.
#[rustfmt::skip]
macro_rules! scaled_step {
    ($offset:literal, $high:literal, $last:literal, $flip:literal) => {
        concat!(
            "mulx ", $high, ", {low}, [{a} + ", $offset, "]\n",
            "adox {low}, ", $last, "\n",
            $flip, "\n",
            "adcx {low}, [{sum} + ", $offset, "]\n",
            "mov [{sum} + ", $offset, "], {low}",
        )
    };
}

macro_rules! scaled_chain {
    ($(#[$doc:meta])* $name:ident, $flip:literal, $flip_carry:literal) => {
        $(#[$doc])*
        ///
        /// # Safety
        /// The processor must have BMI2 and ADX.
        #[inline]
        pub unsafe fn $name(sum: &mut [u64], a: &[u64], factor: u64, mut carry: u64) -> u64 {
            assert!(sum.len() == a.len());
            // SAFETY: the loops touch `len % 4 + 4·(len / 4)` limbs of each slice.
            unsafe {
                asm!(
                    "xor {h:e}, {h:e}", $flip_carry,
                    "jrcxz 3f",
                    "2:",
                    scaled_step!("0", "{h}", "{c}", $flip),
                    "mov {c}, {h}",
                    "lea {a}, [{a} + 8]", "lea {sum}, [{sum} + 8]", "lea rcx, [rcx - 1]",
                    "jrcxz 3f", "jmp 2b",
                    "3:",
                    "mov rcx, {blocks}",
                    "jmp 5f",
                    "4:",
                    scaled_step!("0", "{h}", "{c}", $flip),
                    scaled_step!("8", "{c}", "{h}", $flip),
                    scaled_step!("16", "{h}", "{c}", $flip),
                    scaled_step!("24", "{c}", "{h}", $flip),
                    "lea {a}, [{a} + 32]", "lea {sum}, [{sum} + 32]", "lea rcx, [rcx - 1]",
                    "5:",
                    "jrcxz 6f", "jmp 4b",
                    "6:",
                    "adox {c}, rcx", $flip_carry, "adc {c}, 0",
                    sum = inout(reg) sum.as_mut_ptr() => _,
                    a = inout(reg) a.as_ptr() => _,
                    blocks = in(reg) a.len() / 4,
                    inout("rcx") a.len() % 4 => _,
                    in("rdx") factor,
                    low = out(reg) _, h = out(reg) _,
                    c = inout(reg) carry,
                    options(nostack),
                );
            }
            carry
        }
    };
}

scaled_chain!(
    /// `sum += a·factor + carry` on equal lengths; returns the limb carried out.
    add_scaled, "", ""
);
scaled_chain!(
    /// `sum -= a·factor + carry` on equal lengths, by adding its complement and 1; returns the
    /// limb borrowed.
    sub_scaled, "not {low}", "cmc"
);
