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

/// The four values of each of `K` butterflies.
pub type Quarters<L, const K: usize> = [[Vector<L>; K]; 4];
/// The three twiddles of each of `K` butterflies.
pub type Factors<L, const K: usize> = [[<L as Lanes>::Factor; K]; 3];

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
    /// Whether four butterflies at a time are faster than one. One alone is a long chain, and a
    /// processor that looks only a short way ahead does not reach the next.
    const INTERLEAVES: bool = false;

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
    fn forward4<const K: usize>(
        self,
        mut x: Quarters<Self, K>,
        w: Factors<Self, K>,
    ) -> Quarters<Self, K> {
        for k in 0..K {
            let [a, c] = self.forward(x[0][k], x[2][k], w[0][k]);
            let [b, d] = self.forward(x[1][k], x[3][k], w[0][k]);
            [x[0][k], x[1][k]] = self.forward(a, b, w[1][k]);
            [x[2][k], x[3][k]] = self.forward(c, d, w[2][k]);
        }
        x
    }

    /// Two levels of `inverse`: by `w[1]` and `w[2]`, then by `w[0]`.
    #[inline(always)]
    fn inverse4<const K: usize>(
        self,
        mut x: Quarters<Self, K>,
        w: Factors<Self, K>,
    ) -> Quarters<Self, K> {
        for k in 0..K {
            let [a, b] = self.inverse(x[0][k], x[1][k], w[1][k]);
            let [c, d] = self.inverse(x[2][k], x[3][k], w[2][k]);
            [x[0][k], x[2][k]] = self.inverse(a, c, w[0][k]);
            [x[1][k], x[3][k]] = self.inverse(b, d, w[0][k]);
        }
        x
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
