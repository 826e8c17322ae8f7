//! Shortens the long nodes of a binary splitting by a factor that is known in advance.
//!
//! In [`odd_powers`](crate::odd_powers), a node of `n` terms has the denominator `D`, the product of `n` neighbouring odd numbers. Their
//! least common multiple would do, and is far shorter. Finding it by a gcd would cost more than it
//! saves, but most of the surplus depends only on `n`.
//!
//! **The factor.** Let `q` run over the powers of odd primes `p`. Of `n` neighbouring odd numbers, at
//! least `⌊n/q⌋` are multiples of `q`, and each such multiple brings one more factor `p`. So
//! `F = Π p^⌊n/q⌋` divides `D`. It has about `log2 n - 2.4` bits for each term.
//!
//! **The numerator.** `T` is a sum with one summand for each term, and a summand holds every
//! denominator but that term's own. Leaving one out loses at most one multiple of each `q`, so at
//! most one `p` for each `q <= n`. With `L = Π p` over those `q`, `F/L` therefore divides `T`.
//!
//! **The scale.** Dividing `D` by `F` and `T` by `F/L` multiplies the node's sum by `L`. All nodes of
//! a depth use the same `n`, so the whole series is multiplied by `L`, which is divided out at the end.
//!
//! **Later stages.** A node of `n` terms above `c` divided nodes of `n'` terms has already lost `F'^c`
//! from `D`, and `F'^c/L'` from `T`. It is left to divide `D` by `F/F'^c`, an integer because
//! `⌊n/q⌋ >= c·⌊n'/q⌋`. And `T` is divided by `(F/L)/(F'^c/L')`, an integer because each `q` from `n'`
//! to `n` that `L` gains over `L'` also gives `F` a factor that `F'` lacks.
//!
//! The primes of the leaves' [`Scale`](crate::smooth::Scale) are already gone, and are left out here.
//!
//! **Chudnovsky's series** has three such runs of factors in `Q`, from `k³`, and three in `P`, from
//! `(6k - 5)(2k - 1)(6k - 1)`. For primes above 3, `F³` therefore divides both. A summand of `T` takes
//! its first factors from `P` and the rest from `Q`, and that break loses each run at most one multiple
//! of each `q`. So all of the above holds with `F` and `L` cubed.

use crate::chunks::Plan;
use alloc::{vec, vec::Vec};
use emi_fixed::engine::{Int, OddDivisor, join};

/// What a series has to cancel.
#[derive(Clone, Copy)]
pub struct Surplus {
    /// The runs of neighbouring factors in a denominator.
    pub runs: u64,
    /// A multiple of the odd primes that are left out.
    pub without: u64,
    /// The bits that those primes make of one factor, on average.
    pub without_bits: f64,
    /// The first stage's nodes have at least 2 to this power of terms.
    pub first_level: u32,
    /// The time of a stage, over that of a level of the splitting.
    pub cost: f64,
}

/// The depths at which nodes are divided, from the deepest.
pub struct Cancellations {
    stages: Vec<Stage>,
    /// `L` of the last stage, which multiplies the sum.
    pub scale: Int,
    /// About how many bits a term adds to the integers above the last stage.
    pub growth: f64,
}

/// The divisors at one depth.
pub struct Stage {
    /// Its nodes have this many terms, or one more.
    terms: u64,
    /// That of the numerator `T`.
    pub t: OddDivisor,
    /// That of the denominator.
    pub d: OddDivisor,
}

/// Levels of the splitting from one stage to the next.
const LEVELS_APART: usize = 4;

impl Cancellations {
    /// No stages, in a splitting whose terms add this many bits.
    pub fn none(growth: f64) -> Cancellations {
        Cancellations { stages: Vec::new(), scale: Int::one(), growth }
    }

    /// Those that repay their cost.
    pub fn new(plan: &Plan, surplus: Surplus) -> Cancellations {
        let mut all = Cancellations::none(plan.growth);
        let (mut below, mut saved) = (0, surplus.without_bits);
        // Stages lie below the chunks, and have enough nodes to share their divisors.
        let depths =
            (plan.depth() + 2).max(4)..=plan.terms.ilog2().saturating_sub(surplus.first_level);
        for depth in depths.rev().step_by(LEVELS_APART) {
            let terms = plan.terms >> depth;
            let each = libm::log2(terms as f64) - 2.6 - saved;
            let saving = each * surplus.runs as f64;
            if saving * f64::from(depth + 1) < surplus.cost * all.growth {
                continue;
            }
            (all.growth, saved) = (all.growth - saving, saved + each);
            // With one run, the denominator leaves out the power that the terms gain by.
            let apart = if surplus.runs == 1 { plan.gain.max(0.0) } else { 0.0 };
            all.add_stage(terms, below, surplus, all.growth - apart);
            below = terms;
        }
        all
    }

    /// `below` is the length of the last stage's nodes, or 0.
    fn add_stage(&mut self, terms: u64, below: u64, surplus: Surplus, d_growth: f64) {
        let mut primes = odd_primes(terms);
        primes.retain(|&p| !surplus.without.is_multiple_of(p));
        let runs = surplus.runs;
        let powers = |p: u64| core::iter::successors(Some(p), move |q| q.checked_mul(p));
        let in_f =
            |n: u64, p| powers(p).take_while(|&q| q <= n).map(|q| runs * (n / q)).sum::<u64>();
        let in_l = |n: u64, p: u64| runs * u64::from(n.max(1).ilog(p));
        let nodes = terms.checked_div(below).map_or(0, |ratio| 1 << ratio.ilog2());
        let in_d = |p| in_f(terms, p) - nodes * in_f(below, p);
        let divisor = |exponent: &dyn Fn(u64) -> u64, growth: f64| {
            let bits = terms as f64 * (growth + runs as f64);
            OddDivisor::new(product(&primes, exponent), bits as u64)
        };
        let t_growth = self.growth + 1.5 * runs as f64;
        let (t, d) = join(
            true,
            || divisor(&|p| in_d(p) + in_l(below, p) - in_l(terms, p), t_growth),
            || divisor(&in_d, d_growth),
        );
        self.stages.push(Stage { terms, t, d });
        self.scale = product(&primes, &|p| in_l(terms, p));
    }

    /// The terms in a node of the last stage, or 0.
    pub fn longest(&self) -> u64 {
        self.stages.last().map_or(0, |stage| stage.terms)
    }

    /// The stage that a node of `terms` terms is at, if any.
    #[inline]
    pub fn stage(&self, terms: u64) -> Option<&Stage> {
        self.stages.iter().find(|stage| terms.wrapping_sub(stage.terms) <= 1)
    }
}

fn odd_primes(most: u64) -> Vec<u64> {
    let mut is_composite = vec![false; most as usize + 1];
    for odd in (3..=most.isqrt() as usize).step_by(2) {
        is_composite.iter_mut().skip(odd * odd).step_by(2 * odd).for_each(|flag| *flag = true);
    }
    (3..=most).step_by(2).filter(|&odd| !is_composite[odd as usize]).collect()
}

/// `Π p^exponent(p)`, by one bit of all the exponents at a time.
fn product(primes: &[u64], exponent: &dyn Fn(u64) -> u64) -> Int {
    fn balanced(words: &[u64]) -> Int {
        if words.len() <= 16 {
            return words.iter().fold(Int::one(), |product, &word| &product * word);
        }
        let (low, high) = words.split_at(words.len() / 2);
        &balanced(low) * &balanced(high)
    }
    let exponents: Vec<u64> = primes.iter().map(|&p| exponent(p)).collect();
    let bits = exponents.iter().max().map_or(0, |most| u64::BITS - most.leading_zeros());
    (0..bits).rev().fold(Int::one(), |power, bit| {
        let chosen =
            primes.iter().zip(&exponents).filter(|(_, exponent)| *exponent >> bit & 1 == 1);
        &power.square() * &balanced(&chosen.map(|(&p, _)| p).collect::<Vec<_>>())
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::node::Node;
    use crate::smooth::Scale;
    use emi_fixed::engine::Gaussian;

    /// The node of `Σ (-1/3)^k/(2k + 1)`, term by term.
    fn node(first: u64, terms: u64) -> Node {
        let (mut t, mut d) = (Int::ZERO, Int::one());
        for k in first..first + terms {
            t = &t * (3 * (2 * k + 1)) + &d.clone().negated_if((k - first) % 2 == 1);
            d *= 2 * k + 1;
        }
        Node { t: Gaussian::new(t, 0), d }
    }

    /// `atan(1/2) + atan(1/3)` is π/4, which comes from a series that cancels nothing.
    #[test]
    fn whole_series_with_one_stage_and_with_two() {
        use crate::{Ratio, Summation};
        use emi_fixed::{Series, engine::Context};
        for (series, bits, stages) in
            [(Series::Emi, 1_200_000, 1), (Series::Maclaurin, 8_500_000, 2)]
        {
            if bits > 2_000_000 && !cfg!(all(feature = "std", target_arch = "x86_64")) {
                continue;
            }
            let gain = if series == Series::Emi { libm::log2(17.0) } else { 2.0 };
            let (terms, scale) = ((bits as f64 / gain) as u64, Scale::within(60));
            let growth = gain + f64::from(terms.ilog2()) + 1.0 - scale.saving();
            let plan = Plan { terms, bits: bits as i64, gain, growth };
            assert_eq!(Cancellations::new(&plan, scale.surplus()).stages.len(), stages);

            let [a, b] = [2, 3].map(|q| {
                let part = [(Int::one(), Ratio { p: Int::one(), q: q.into() })];
                Summation::new(series, 1).unwrap().combination(&part, bits, Context::NONE).unwrap()
            });
            let pi = crate::pi(bits + 8, Context::NONE).unwrap();
            let gap = a.add(&b, bits + 8).sub(&pi.shifted(-2), 64);
            assert!(gap.sign().is_none() && gap.size_above().ceiling_log2() <= 3 - bits as i64);
        }
    }

    #[test]
    fn two_stages_divide_exactly_wherever_the_nodes_start() {
        for (first, terms) in [(0, 81), (7, 124), (1 << 40, 100), (3000, 243)] {
            let mut all = Cancellations::none(20.0);
            all.add_stage(terms, 0, Scale::within(0).surplus(), 20.0);
            let (left, right) = (node(first, terms), node(first + terms, terms + 1));
            let (left, right) = (left.cancelled(&all, terms), right.cancelled(&all, terms + 1));
            all.add_stage(2 * terms + 1, terms, Scale::within(0).surplus(), 20.0);
            let t = &(&left.t.re * &right.d) * &Int::from(3).pow(terms + 1)
                + &(&right.t.re * &left.d).negated_if(terms % 2 == 1);
            let joined = Node { t: Gaussian::new(t, 0), d: &left.d * &right.d };
            let (short, long) = (joined.cancelled(&all, 2 * terms + 1), node(first, 2 * terms + 1));
            assert!(&short.t.re * &long.d == &(&long.t.re * &short.d) * &all.scale);
            assert!(short.d.bits() + 8 * terms < long.d.bits());
        }
    }
}
