//! Loops that keep their carries in the flags.
//!
//! Each takes `len % 4` single steps and then blocks of four. `lea`, `mov`, `not`,
//! `mulx` and `jrcxz` leave the flags alone, and `dec` leaves the carry flag.

use core::arch::asm;

macro_rules! carry_chain {
    ($(#[$doc:meta])* $name:ident, $op:literal) => {
        $(#[$doc])*
        #[inline]
        pub fn $name(a: &mut [u64], b: &[u64]) -> u64 {
            assert!(a.len() == b.len());
            let carry: u64;
            // SAFETY: the loops touch `len % 4 + 4·(len / 4)` limbs of each slice.
            unsafe {
                asm!(
                    "xor {c:e}, {c:e}",
                    "jrcxz 3f",
                    "2:",
                    "mov {t}, [{a}]", concat!($op, " {t}, [{b}]"), "mov [{a}], {t}",
                    "lea {a}, [{a} + 8]", "lea {b}, [{b} + 8]",
                    "dec rcx", "jnz 2b",
                    "3:",
                    "mov rcx, {blocks}",
                    "jrcxz 5f",
                    "4:",
                    "mov {t}, [{a}]", concat!($op, " {t}, [{b}]"), "mov [{a}], {t}",
                    "mov {t}, [{a} + 8]", concat!($op, " {t}, [{b} + 8]"), "mov [{a} + 8], {t}",
                    "mov {t}, [{a} + 16]", concat!($op, " {t}, [{b} + 16]"), "mov [{a} + 16], {t}",
                    "mov {t}, [{a} + 24]", concat!($op, " {t}, [{b} + 24]"), "mov [{a} + 24], {t}",
                    "lea {a}, [{a} + 32]", "lea {b}, [{b} + 32]",
                    "dec rcx", "jnz 4b",
                    "5:",
                    "setc {c:l}",
                    a = inout(reg) a.as_mut_ptr() => _,
                    b = inout(reg) b.as_ptr() => _,
                    blocks = in(reg) b.len() / 4,
                    inout("rcx") b.len() % 4 => _,
                    t = out(reg) _,
                    c = out(reg) carry,
                    options(nostack),
                );
            }
            carry
        }
    };
}

carry_chain!(
    /// `a += b` on equal lengths; returns the carry.
    add, "adc"
);
carry_chain!(
    /// `a -= b` on equal lengths; returns the borrow.
    sub, "sbb"
);

/// One limb of a scaled sum: the product's high half goes to `$high`, and `$last`
/// holds that of the limb before. `$flip` complements the sum's limb in and out.
#[rustfmt::skip]
macro_rules! scaled_step {
    ($offset:literal, $high:literal, $last:literal, $flip:literal) => {
        concat!(
            "mulx ", $high, ", {low}, [{a} + ", $offset, "]\n",
            "mov {t}, [{sum} + ", $offset, "]\n",
            $flip, "\n",
            "adcx {low}, ", $last, "\n",
            "adox {t}, {low}\n",
            $flip, "\n",
            "mov [{sum} + ", $offset, "], {t}",
        )
    };
}

macro_rules! scaled_chain {
    ($(#[$doc:meta])* $name:ident, $flip:literal) => {
        $(#[$doc])*
        ///
        /// # Safety
        /// The processor must have BMI2 and ADX.
        #[inline]
        pub unsafe fn $name(sum: &mut [u64], a: &[u64], factor: u64) -> u64 {
            assert!(sum.len() == a.len());
            let carry: u64;
            // SAFETY: the loops touch `len % 4 + 4·(len / 4)` limbs of each slice.
            unsafe {
                asm!(
                    "xor {c:e}, {c:e}",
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
                    "adcx {c}, rcx", "adox {c}, rcx",
                    sum = inout(reg) sum.as_mut_ptr() => _,
                    a = inout(reg) a.as_ptr() => _,
                    blocks = in(reg) a.len() / 4,
                    inout("rcx") a.len() % 4 => _,
                    in("rdx") factor,
                    low = out(reg) _, h = out(reg) _, t = out(reg) _,
                    c = out(reg) carry,
                    options(nostack),
                );
            }
            carry
        }
    };
}

scaled_chain!(
    /// `sum += a·factor` on equal lengths; returns the limb carried out.
    add_scaled, ""
);
scaled_chain!(
    /// `sum -= a·factor` on equal lengths, as `!(!sum + a·factor)`; returns the limb borrowed.
    sub_scaled, "not {t}"
);
