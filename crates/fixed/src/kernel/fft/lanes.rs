//! Four or eight `f64` lanes, and complex numbers in them.

use core::array::from_fn;

/// Adding this to a number below 2^51 in size rounds it to an integer, which the low bits of
/// the sum then hold in two's complement.
pub const ROUNDER: f64 = (3u64 << 51) as f64;

/// Real and imaginary parts.
pub type Complex<L> = [<L as Lanes>::Vector; 2];

/// The bytes that are read for eight digits, from the byte before them on.
pub const WINDOW: usize = 32;

/// Four pairs of neighbouring coefficients `x` and `y`, in the order [`PAIR_ORDER`]. The second half has
/// `⌊y/2^b⌋ + c`, where `c` is the bits of [`ROUNDER`] over `2^b`. The first has `x + (y mod 2^b)·2^b - c`,
/// wrapped. So `c` cancels when one pair's second half is added to the next one's first.
pub type Pairs = [[u64; 4]; 2];
/// The order that unpacking two vectors gives. It is its own inverse.
pub const PAIR_ORDER: [usize; 4] = [0, 2, 1, 3];

/// What the first half of [`Pairs`] takes off the bits of its floats.
#[inline(always)]
pub fn excess(bits: usize) -> u64 {
    ROUNDER.to_bits() + (ROUNDER.to_bits() >> bits)
}

/// Where eight digits lie in a window. Each is read as a word of four bytes, which holds its field
/// and the bit below.
#[derive(Clone, Copy)]
pub struct Fields {
    /// Each word's bytes. Those of the last four count from `upper`, so all are below 16.
    pub bytes: [[u8; 4]; 8],
    pub upper: usize,
    /// The shift that brings each field to the top of its word.
    pub raise: [u32; 8],
    /// The shift that then leaves one bit below it.
    pub lower: i32,
}

impl Fields {
    /// For digits of at most 24 bits.
    pub const fn new(bits: usize) -> Fields {
        let upper = (4 * bits).div_ceil(8);
        let (mut bytes, mut raise, mut i) = ([[0; 4]; 8], [0; 8], 0);
        while i < 8 {
            let offset = (i * bits).div_ceil(8);
            let first = (offset - i / 4 * upper) as u8;
            bytes[i] = [first, first + 1, first + 2, first + 3];
            raise[i] = (24 + 8 * offset - (i + 1) * bits) as u32;
            i += 1;
        }
        Fields { bytes, upper, raise, lower: 31 - bits as i32 }
    }
}

/// Arithmetic that rounds to nearest. A value of the implementing type proves that the
/// processor has the instructions.
///
/// # Safety
/// Every bit pattern must be a valid `Vector`, which must have no padding.
pub unsafe trait Lanes: Copy + Send + Sync {
    type Vector: Copy + Send + Sync;
    /// The lanes in a vector.
    const WIDTH: usize;

    /// Calls `f` with the instructions enabled; `f` should be inlined.
    fn run<R>(self, f: impl FnOnce() -> R) -> R;
    /// These three use the first `WIDTH` values.
    fn load(self, values: &[f64]) -> Self::Vector;
    fn store(self, values: &mut [f64], vector: Self::Vector);
    fn convert(self, values: &[i32]) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Transposes each four lanes.
    fn transpose(self, rows: [Self::Vector; 4]) -> [Self::Vector; 4];

    /// Eight fields, each read as signed, plus the bit below it.
    #[inline(always)]
    fn digits(self, window: &[u8; WINDOW], fields: &Fields) -> [i32; 8] {
        from_fn(|i| {
            let first = i / 4 * (fields.upper % 16) + usize::from(fields.bytes[i][0] % 13);
            let word = i32::from_le_bytes(*window[first..].first_chunk().expect("it fits"));
            (((word << fields.raise[i]) >> fields.lower) + 1) >> 1
        })
    }

    /// The pairs of eight coefficients, given as [`ROUNDER`] plus each, for digits of so many bits.
    #[inline(always)]
    fn pairs(self, floats: [f64; 8], bits: usize) -> Pairs {
        let [even, odd] = [0, 1].map(|i| PAIR_ORDER.map(|pair| floats[2 * pair + i].to_bits()));
        let low = |i: usize| even[i] + ((odd[i] & ((1 << bits) - 1)) << bits);
        [from_fn(|i| low(i).wrapping_sub(excess(bits))), odd.map(|odd| odd >> bits)]
    }

    /// The low halves of two vectors, and the high halves. Only eight lanes need it.
    #[inline(always)]
    fn trade_halves(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        [a, b]
    }

    #[inline(always)]
    fn splat_first(self, values: &[f64]) -> Self::Vector {
        self.splat(values[0])
    }

    /// One value in each four lanes.
    #[inline(always)]
    fn splat_fours(self, values: &[f64]) -> Self::Vector {
        self.splat(values[0])
    }

    /// `c + a·b`, fused or not.
    #[inline(always)]
    fn add_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add(c, self.mul(a, b))
    }

    /// `c - a·b`, fused or not.
    #[inline(always)]
    fn sub_product(self, c: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.sub(c, self.mul(a, b))
    }

    #[inline(always)]
    fn splat(self, value: f64) -> Self::Vector {
        self.load(&[value; 8])
    }

    /// `(a + b, a - b)`.
    #[inline(always)]
    fn spread(self, a: Complex<Self>, b: Complex<Self>) -> [Complex<Self>; 2] {
        [[self.add(a[0], b[0]), self.add(a[1], b[1])], [self.sub(a[0], b[0]), self.sub(a[1], b[1])]]
    }

    /// `(a + i·b, a - i·b)`.
    #[inline(always)]
    fn spread_turned(self, a: Complex<Self>, b: Complex<Self>) -> [Complex<Self>; 2] {
        [[self.sub(a[0], b[1]), self.add(a[1], b[0])], [self.add(a[0], b[1]), self.sub(a[1], b[0])]]
    }

    /// `a·w`, or `a` times the conjugate of `w`.
    #[inline(always)]
    fn times<const CONJUGATE: bool>(self, a: Complex<Self>, w: Complex<Self>) -> Complex<Self> {
        let (re, im) = (self.mul(a[0], w[0]), self.mul(a[1], w[0]));
        if CONJUGATE {
            [self.add_product(re, a[1], w[1]), self.sub_product(im, a[0], w[1])]
        } else {
            [self.sub_product(re, a[1], w[1]), self.add_product(im, a[0], w[1])]
        }
    }
}

/// Plain arrays, which the compiler maps to whatever vectors the target always has.
#[derive(Clone, Copy)]
pub struct Portable;

// SAFETY: the vector is four plain floats.
unsafe impl Lanes for Portable {
    type Vector = [f64; 4];
    const WIDTH: usize = 4;

    #[inline(always)]
    fn run<R>(self, f: impl FnOnce() -> R) -> R {
        f()
    }

    #[inline(always)]
    fn load(self, values: &[f64]) -> [f64; 4] {
        from_fn(|i| values[i])
    }

    #[inline(always)]
    fn store(self, values: &mut [f64], vector: [f64; 4]) {
        values[..4].copy_from_slice(&vector);
    }

    #[inline(always)]
    fn convert(self, values: &[i32]) -> [f64; 4] {
        from_fn(|i| values[i].into())
    }

    #[inline(always)]
    fn add(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]]
    }

    #[inline(always)]
    fn sub(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]]
    }

    #[inline(always)]
    fn mul(self, a: [f64; 4], b: [f64; 4]) -> [f64; 4] {
        [a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]]
    }

    #[inline(always)]
    fn transpose(self, [a, b, c, d]: [[f64; 4]; 4]) -> [[f64; 4]; 4] {
        from_fn(|i| [a[i], b[i], c[i], d[i]])
    }
}
