//! Operations on single limbs.

/// `Some($body)` with the constant `$name` set to `$len`, if that is among the values. A target of
/// 32 bits gains little from such copies, and gets none.
macro_rules! by_length {
    ($len:expr, $name:ident in [$($value:literal)+] => $body:expr) => {
        match $len {
            $($value if cfg!(target_pointer_width = "64") => {
                const $name: usize = $value;
                Some($body)
            })+
            _ => None,
        }
    };
}
pub(crate) use by_length;

/// A loop that is written out, so that the loops inside it have constant lengths.
macro_rules! unrolled {
    ($index:ident in [$($value:literal)+] if $($rest:tt)+) => {
        unrolled!(@ $index [$($value)+] { if $($rest)+ })
    };
    (@ $index:ident [$($value:literal)+] $body:block) => {$(
        let $index: usize = $value;
        $body
    )+};
}
pub(super) use unrolled;

/// `a·b + c + d` as `(low, high)`. It cannot overflow: `(B-1)² + 2(B-1) = B² - 1`.
#[inline(always)]
pub fn mul_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    if cfg!(target_family = "wasm") {
        // A 128-bit product would be a library call there.
        const LOW: u64 = u32::MAX as u64;
        let (a0, a1, b0, b1) = (a & LOW, a >> 32, b & LOW, b >> 32);
        let first = a0 * b0 + (c & LOW) + (d & LOW);
        let second = a0 * b1 + (first >> 32) + (c >> 32);
        let third = a1 * b0 + (second & LOW) + (d >> 32);
        (third << 32 | first & LOW, a1 * b1 + (second >> 32) + (third >> 32))
    } else {
        let sum = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
        (sum as u64, (sum >> 64) as u64)
    }
}

/// The product of two fractions of one limb, cut off.
#[inline(always)]
pub fn times(a: u64, b: u64) -> u64 {
    mul_add(a, b, 0, 0).1
}

/// `a + b + carry` and the carry out.
#[inline(always)]
pub fn add_carry(a: u64, b: u64, carry: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut sum = 0;
        #[allow(unused_unsafe)]
        // SAFETY: ADC is in the baseline instruction set.
        let carry = unsafe { core::arch::x86_64::_addcarry_u64(carry.into(), a, b, &mut sum) };
        (sum, carry != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add(carry.into());
        (sum, first | second)
    }
}

/// `a - b - borrow` and the borrow out.
#[inline(always)]
pub fn sub_borrow(a: u64, b: u64, borrow: bool) -> (u64, bool) {
    #[cfg(target_arch = "x86_64")]
    {
        let mut rest = 0;
        #[allow(unused_unsafe)]
        // SAFETY: SBB is in the baseline instruction set.
        let borrow = unsafe { core::arch::x86_64::_subborrow_u64(borrow.into(), a, b, &mut rest) };
        (rest, borrow != 0)
    }
    #[cfg(not(target_arch = "x86_64"))]
    {
        let (rest, first) = a.overflowing_sub(b);
        let (rest, second) = rest.overflowing_sub(borrow.into());
        (rest, first | second)
    }
}

/// The quotient and remainder of `high·B + low` by `divisor`, which must exceed `high`.
#[inline(always)]
pub fn div_wide(high: u64, low: u64, divisor: u64) -> (u64, u64) {
    assert!(high < divisor);
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    {
        let (quotient, remainder);
        // SAFETY: DIV touches no memory, and `high < divisor` rules out its fault.
        unsafe {
            core::arch::asm!(
                "div {0}", in(reg) divisor,
                inout("rax") low => quotient, inout("rdx") high => remainder,
                options(pure, nomem, nostack),
            );
        }
        (quotient, remainder)
    }
    #[cfg(not(all(target_arch = "x86_64", not(miri))))]
    {
        let quotient = ((u128::from(high) << 64 | u128::from(low)) / u128::from(divisor)) as u64;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
    }
}

/// A limb with its top bit set, prepared so that dividing by it takes two products
/// (Möller and Granlund, *Improved division by invariant integers*).
#[derive(Clone, Copy)]
pub struct Divisor {
    value: u64,
    /// `floor((B² - 1) / value) - B`.
    pub(super) reciprocal: u64,
}

impl Divisor {
    /// Prepares `value`, whose top bit must be set.
    #[inline]
    pub fn new(value: u64) -> Divisor {
        Divisor { value, reciprocal: div_wide(!value, u64::MAX, value).0 }
    }

    /// As [`div_wide`].
    #[inline(always)]
    pub fn divide(self, high: u64, low: u64) -> (u64, u64) {
        let (fraction, whole) = mul_add(high, self.reciprocal, low, 0);
        let mut quotient = whole.wrapping_add(high).wrapping_add(1);
        let mut remainder = low.wrapping_sub(quotient.wrapping_mul(self.value));
        let over = u64::from(remainder > fraction).wrapping_neg();
        quotient = quotient.wrapping_add(over);
        remainder = remainder.wrapping_add(self.value & over);
        if remainder >= self.value {
            (quotient + 1, remainder - self.value)
        } else {
            (quotient, remainder)
        }
    }
}
