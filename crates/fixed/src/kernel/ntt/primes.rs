//! The primes, and their tables, which the compiler computes.
//!
//! The transform splits `x^(2h) - r[i]²` into `x^h - r[i]` and `x^h + r[i]`, the
//! blocks `2i` and `2i + 1` of the next level. The twiddle `r[i]` is the product,
//! over the set bits `k` of `i`, of a primitive root of unity of order `2^(k + 2)`,
//! each root the square of the next. So `r[2i]² = r[i]` and `r[2i + 1]² = -r[i]`, the
//! same sequence serves every level, and `r[i + j] = r[i]·r[j]` when `i` and `j` have
//! no bit in common. That last rule lets one block's table serve every length.

/// The most lanes that any instance has.
pub const MAX_WIDTH: usize = 8;
/// Vectors in a block, which is transformed in the first-level cache.
pub const BLOCK: usize = 256;
/// The most primes in a family.
pub const MAX_PRIMES: usize = 6;
const MAX_LEVELS: usize = 29;
const ROOTS: usize = MAX_LEVELS + MAX_WIDTH;

/// Primes of one size.
pub struct Family {
    pub primes: &'static [u64],
    /// Every `p - 1` is a multiple of 2 to this power.
    pub two_adicity: u32,
    /// All primes but the last serve up to this many limb products in a coefficient.
    pub capacity: usize,
}

/// Between `2^50 - 2^36` and `2^50`. Three exceed 2^149.999 and four 2^199.999.
pub const FIFTY_BITS: Family = Family {
    primes: &[0x3_fff9_9000_0001, 0x3_fff9_6000_0001, 0x3_fff6_d000_0001, 0x3_fff3_4000_0001],
    two_adicity: 28,
    capacity: 1_900_000,
};

/// Between `2^29` and `2^30`. Five exceed 2^148.1 and six 2^177.2.
pub const THIRTY_BITS: Family = Family {
    primes: &[0x3b80_0001, 0x3580_0001, 0x3480_0001, 0x2d00_0001, 0x2680_0001, 0x2380_0001],
    two_adicity: 23,
    capacity: 550_000,
};

impl Family {
    /// Enough primes for coefficients that sum `products` limb products: at most
    /// eight times the longest transform.
    pub fn primes_for(&self, products: usize) -> &'static [u64] {
        assert!(products / 8 <= 1 << self.two_adicity);
        &self.primes[..self.primes.len() - usize::from(products <= self.capacity)]
    }

    /// Whether its residues go through `accumulate`, and not through `recombine`.
    #[inline(always)]
    pub fn is_accumulated(&self) -> bool {
        self.primes[0] > 1 << 32
    }
}

/// How an instance holds a multiplier `w`.
#[derive(Clone, Copy)]
pub enum Encoding {
    /// As `w·R` modulo `p`, where `R` is 2 to this power.
    Montgomery(u32),
    /// As the bits of an `f64` within `p/2` of zero; `R` is 1.
    #[allow(dead_code, reason = "only targets with fused multiply-add use it")]
    Float,
}

/// The twiddles of one direction.
pub struct Twiddles {
    /// `r[2^k]`, and then zeros, so that a vector can be read from any of them.
    pub roots: [u64; ROOTS],
    /// `r[i]`, for the levels at which a block's halves are whole vectors.
    pub block: [u64; BLOCK / 2],
    /// For the levels inside a vector, see [`lane_twiddles`].
    pub lanes: &'static [u64],
}

/// The constants of one prime. All multipliers are encoded.
pub struct Table {
    pub prime: u64,
    /// `1/p` modulo 2^64.
    pub inverse: u64,
    /// The forward twiddles, then their inverses.
    pub twiddles: [Twiddles; 2],
    /// The multipliers 1/2 and 2^32.
    pub half: u64,
    pub word: u64,
    /// Entry `i` is the inverse of the product of primes `i` up to, but not, this one.
    pub garner: [u64; MAX_PRIMES],
    /// The inverse of the product of the primes after this one: without the family's last, and with it.
    pub later: [u64; 2],
    /// Entry `k` is `garner[0]·R / 2^k`: it also undoes the pointwise product's `1/R`
    /// and the growth of an inverse transform of length `2^k`.
    pub scales: [u64; MAX_LEVELS],
}

const fn mul(a: u64, b: u64, p: u64) -> u64 {
    (a as u128 * b as u128 % p as u128) as u64
}

const fn pow(mut base: u64, mut exponent: u64, p: u64) -> u64 {
    let mut power = 1;
    while exponent > 0 {
        if exponent % 2 == 1 {
            power = mul(power, base, p);
        }
        (base, exponent) = (mul(base, base, p), exponent / 2);
    }
    power
}

impl Encoding {
    const fn times_radix(self, w: u64, p: u64) -> u64 {
        match self {
            Encoding::Montgomery(bits) => (((w as u128) << bits) % p as u128) as u64,
            Encoding::Float => w,
        }
    }

    const fn encode(self, w: u64, p: u64) -> u64 {
        match self {
            Encoding::Montgomery(_) => self.times_radix(w, p),
            Encoding::Float if w > p / 2 => (-((p - w) as f64)).to_bits(),
            Encoding::Float => (w as f64).to_bits(),
        }
    }

    const fn encode_all<const N: usize>(self, mut values: [u64; N], p: u64) -> [u64; N] {
        let mut i = 0;
        while i < N {
            values[i] = self.encode(values[i], p);
            i += 1;
        }
        values
    }
}

/// `r[2^k]`, or its inverse, for each `k`.
const fn roots(family: &Family, p: u64, inverse: bool) -> [u64; ROOTS] {
    // A non-residue's order has the full power of two in `p - 1`.
    let mut generator = 2;
    while pow(generator, p / 2, p) == 1 {
        generator += 1;
    }
    let mut root = pow(generator, p >> family.two_adicity, p);
    if inverse {
        root = pow(root, p - 2, p);
    }
    let mut roots = [0; ROOTS];
    let mut k = family.two_adicity as usize - 1;
    while k > 0 {
        k -= 1;
        (roots[k], root) = (root, mul(root, root, p));
    }
    roots
}

/// `r[0..N]`.
const fn sequence<const N: usize>(roots: &[u64; ROOTS], p: u64) -> [u64; N] {
    let mut sequence = [1; N];
    let mut i = 1;
    while i < N {
        sequence[i] = mul(sequence[i & (i - 1)], roots[i.trailing_zeros() as usize], p);
        i += 1;
    }
    sequence
}

/// The twiddles for the levels inside a vector, in both directions, for every prime.
///
/// A square of `width` vectors is transposed, so that lane `l` of square `s` holds
/// block `b = s·width + l`. At the `k`-th level below, its part `j` needs
/// `r[b·2^k + j]`. Each square has `width - 1` vectors, in order of `2^k + j`.
pub const fn lane_twiddles<const LEN: usize, const PRIMES: usize>(
    family: &Family,
    encoding: Encoding,
    width: usize,
) -> [[[u64; LEN]; 2]; PRIMES] {
    let mut tables = [[[0; LEN]; 2]; PRIMES];
    let mut table = 0;
    while table < 2 * PRIMES {
        let p = family.primes[table / 2];
        let sequence = sequence::<LEN>(&roots(family, p, table % 2 == 1), p);
        let mut i = 0;
        while i < LEN {
            let (square, part) = (i / width / (width - 1), i / width % (width - 1) + 1);
            let level = part.ilog2();
            let index = ((square * width + i % width) << level) + part - (1 << level);
            tables[table / 2][table % 2][i] = encoding.encode(sequence[index], p);
            i += 1;
        }
        table += 1;
    }
    tables
}

impl Twiddles {
    const fn new(
        roots: [u64; ROOTS],
        p: u64,
        encoding: Encoding,
        lanes: &'static [u64],
    ) -> Twiddles {
        let block = encoding.encode_all(sequence(&roots, p), p);
        Twiddles { roots: encoding.encode_all(roots, p), block, lanes }
    }
}

impl Table {
    pub const fn new(
        family: &Family,
        index: usize,
        encoding: Encoding,
        lanes: [&'static [u64]; 2],
    ) -> Table {
        let p = family.primes[index];
        let mut garner = [1; MAX_PRIMES];
        let mut i = index;
        while i > 0 {
            i -= 1;
            garner[i] = mul(garner[i + 1], pow(family.primes[i], p - 2, p), p);
        }
        let (mut later, mut next) = ([1; 2], index + 1);
        while next < family.primes.len() {
            later = [later[1], mul(later[1], pow(family.primes[next], p - 2, p), p)];
            next += 1;
        }
        let mut scales = [encoding.times_radix(garner[0], p); MAX_LEVELS];
        while i + 1 < MAX_LEVELS {
            scales[i + 1] = mul(scales[i], p.div_ceil(2), p);
            i += 1;
        }
        // `p` is its own inverse to 24 bits, and each Newton step doubles that.
        let inverse = p.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(p)));
        Table {
            prime: p,
            inverse: inverse.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(inverse))),
            twiddles: [
                Twiddles::new(roots(family, p, false), p, encoding, lanes[0]),
                Twiddles::new(roots(family, p, true), p, encoding, lanes[1]),
            ],
            half: encoding.encode(p.div_ceil(2), p),
            word: encoding.encode((1 << 32) % p, p),
            garner: encoding.encode_all(garner, p),
            later: encoding.encode_all(later, p),
            scales: encoding.encode_all(scales, p),
        }
    }
}

/// The `&'static [Table]` of a family, for an encoding and a vector width.
macro_rules! tables {
    (FIFTY_BITS, $encoding:expr, $width:expr) => {
        tables!(FIFTY_BITS, $encoding, $width, 4: 0 1 2 3)
    };
    (THIRTY_BITS, $encoding:expr, $width:expr) => {
        tables!(THIRTY_BITS, $encoding, $width, 6: 0 1 2 3 4 5)
    };
    ($family:ident, $encoding:expr, $width:expr, $count:literal: $($i:literal)+) => {{
        use $crate::kernel::ntt::primes::{self, BLOCK, Table};
        static LANES: [[[u64; BLOCK * ($width - 1)]; 2]; $count] =
            primes::lane_twiddles(&primes::$family, $encoding, $width);
        static TABLES: [Table; $count] =
            [$(Table::new(&primes::$family, $i, $encoding, [&LANES[$i][0], &LANES[$i][1]])),+];
        &TABLES
    }};
}
pub(super) use tables;

#[cfg(test)]
mod tests {
    use super::*;
    use num_bigint::BigUint;

    #[test]
    fn the_moduli_are_primes_with_the_stated_roots() {
        for family in [&FIFTY_BITS, &THIRTY_BITS] {
            for &p in family.primes {
                assert_eq!(p % (1 << family.two_adicity), 1);
                // Proth's theorem: `p = k·2^n + 1` with `k < 2^n` is prime if some
                // `a^((p-1)/2)` is -1.
                assert!(p >> family.two_adicity < 1 << family.two_adicity);
                assert!((2..50).any(|a| pow(a, p / 2, p) == p - 1));
                let fourth_root = roots(family, p, false)[0];
                assert_eq!(mul(fourth_root, fourth_root, p), p - 1);
            }
        }
    }

    #[test]
    fn the_primes_hold_the_largest_coefficient() {
        // The shares of the modulus that `accumulate` and `recombine` allow.
        for (family, [above, below]) in [(&FIFTY_BITS, [29u32, 64]), (&THIRTY_BITS, [100, 203])] {
            for products in [family.capacity, 8 << family.two_adicity] {
                let modulus: BigUint = family.primes_for(products).iter().product();
                assert!(modulus * above > (BigUint::from(products) << 128) * below);
            }
        }
    }
}
