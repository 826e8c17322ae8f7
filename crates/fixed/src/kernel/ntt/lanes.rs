//! What the transform needs from an instruction set and its modular arithmetic.

use super::primes::{Family, Table};

pub use super::primes::MAX_WIDTH;

/// A vector register, and moving data through it. A value of the implementing type
/// proves that the processor has the instructions.
///
/// # Safety
/// Every bit pattern must be a valid `Vector`, which must have no padding.
pub unsafe trait Simd: Copy + Send + Sync + 'static {
    type Vector: Copy + Send + Sync;
    /// Lanes in a vector: a power of two up to `MAX_WIDTH`.
    const WIDTH: usize;

    /// Calls `f` with the instructions enabled; `f` should be inlined.
    fn run<R>(self, f: impl FnOnce() -> R) -> R;
    /// A word, which holds one lane's bits, in every lane.
    fn splat(self, word: u64) -> Self::Vector;
    /// The first `WIDTH` words.
    fn load(self, words: &[u64]) -> Self::Vector;
    /// Writes the first `WIDTH` words. A narrow lane is extended by its sign.
    fn store(self, vector: Self::Vector, words: &mut [u64]);
    /// Transposes the first `WIDTH` vectors.
    fn transpose(self, rows: &mut [Self::Vector; MAX_WIDTH]);
}

/// The vector type of a [`Lanes`] instance.
pub type Vector<L> = <<L as Lanes>::Simd as Simd>::Vector;

/// Arithmetic modulo one prime of a family, in every lane.
///
/// Residues are reduced lazily. Each instance defines three nested ranges,
/// *canonical* ⊂ *narrow* ⊂ *wide*, and each method says which it takes and gives.
/// Zero bits are a canonical zero.
pub trait Lanes: Copy + Send + Sync + 'static {
    type Simd: Simd;
    /// A multiplier, with whatever speeds up its repeated use.
    type Factor: Copy;
    const WIDTH: usize = Self::Simd::WIDTH;

    fn simd(self) -> Self::Simd;
    fn family(self) -> &'static Family;
    /// The constants of the current prime.
    fn table(self) -> &'static Table;
    /// The same arithmetic modulo the family's prime of this index.
    fn modulo(self, index: usize) -> Self;

    /// The first `WIDTH` limbs, reduced to wide.
    fn reduce_limbs(self, limbs: &[u64]) -> Vector<Self>;
    /// Narrow + narrow → wide.
    fn add(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;
    /// Narrow − narrow → wide.
    fn sub(self, a: Vector<Self>, b: Vector<Self>) -> Vector<Self>;
    /// Wide → narrow.
    fn narrow(self, a: Vector<Self>) -> Vector<Self>;
    /// Narrow → canonical.
    fn canonical(self, a: Vector<Self>) -> Vector<Self>;
    /// Prepares a canonical multiplier.
    fn factor(self, w: Vector<Self>) -> Self::Factor;
    /// Wide × factor → narrow: `a·w / R`, for the radix `R` of the table's encoding.
    fn mul(self, a: Vector<Self>, w: Self::Factor) -> Vector<Self>;
    /// Canonical → signed 64-bit integers, below `p` in size, or at most `p/2 + 1`
    /// if `centred`.
    fn store_digits(self, a: Vector<Self>, centred: bool, digits: &mut [u64]);

    /// Wide → canonical.
    #[inline(always)]
    fn reduce_fully(self, a: Vector<Self>) -> Vector<Self> {
        self.canonical(self.narrow(a))
    }

    /// `(x + w·y, x - w·y)`, wide → wide.
    #[inline(always)]
    fn forward(self, x: Vector<Self>, y: Vector<Self>, w: Self::Factor) -> [Vector<Self>; 2] {
        let (x, y) = (self.narrow(x), self.mul(y, w));
        [self.add(x, y), self.sub(x, y)]
    }

    /// `(x + y, w·(x - y))`, narrow → narrow.
    #[inline(always)]
    fn inverse(self, x: Vector<Self>, y: Vector<Self>, w: Self::Factor) -> [Vector<Self>; 2] {
        [self.narrow(self.add(x, y)), self.mul(self.sub(x, y), w)]
    }

    /// Two levels of `forward`: by `w[0]`, then by `w[1]` and `w[2]`.
    #[inline(always)]
    fn forward4(self, x: [Vector<Self>; 4], w: &[Self::Factor; 3]) -> [Vector<Self>; 4] {
        let ([a, c], [b, d]) = (self.forward(x[0], x[2], w[0]), self.forward(x[1], x[3], w[0]));
        let ([a, b], [c, d]) = (self.forward(a, b, w[1]), self.forward(c, d, w[2]));
        [a, b, c, d]
    }

    /// Two levels of `inverse`: by `w[1]` and `w[2]`, then by `w[0]`.
    #[inline(always)]
    fn inverse4(self, x: [Vector<Self>; 4], w: &[Self::Factor; 3]) -> [Vector<Self>; 4] {
        let ([a, b], [c, d]) = (self.inverse(x[0], x[1], w[1]), self.inverse(x[2], x[3], w[2]));
        let ([a, c], [b, d]) = (self.inverse(a, c, w[0]), self.inverse(b, d, w[0]));
        [a, b, c, d]
    }

    /// A table entry as a factor in every lane.
    #[inline(always)]
    fn constant(self, word: u64) -> Self::Factor {
        self.factor(self.simd().splat(word))
    }

    /// The product of two multipliers, canonical.
    #[inline(always)]
    fn compose(self, a: Vector<Self>, w: Self::Factor) -> Vector<Self> {
        self.canonical(self.mul(a, w))
    }
}
