//! `Complex` against MPC, which also rounds each part correctly, and against Arb's `acb`, which does not round.
//! The arguments have full length, with parts from 1 to 2 in size.
//!
//! ```text
//! complex [NAME]... [BITS]...
//! ```

#[path = "../../../src/mpc.rs"]
mod mpc;

use emi_flint::{LINKED, Options, contender, heading, race, row, show, skip};
use mpc::{Mpc, OPERATIONS, mantissa};

const SIZES: &[u64] = &[64, 256, 1024, 3328, 33_280, 332_224];
const NAMES: [&str; 9] = ["add", "mul", "div", "exp", "ln", "sqrt", "pow", "sin", "atan"];
/// Each contender takes so many arguments in turn.
const CASES: usize = 4;

/// An `acb_struct`: two of `arb_struct`, each of which starts with its midpoint. One of all zeros is set up, and
/// the few that are made are never freed.
type Acb = [[u64; 6]; 2];

unsafe extern "C" {
    fn arf_set_mpfr(out: *mut [u64; 6], x: *const [u64; 4]);
    fn acb_exp(out: *mut Acb, z: *const Acb, bits: i64);
    fn acb_log(out: *mut Acb, z: *const Acb, bits: i64);
    fn acb_sqrt(out: *mut Acb, z: *const Acb, bits: i64);
    fn acb_sin(out: *mut Acb, z: *const Acb, bits: i64);
    fn acb_atan(out: *mut Acb, z: *const Acb, bits: i64);
    fn acb_pow(out: *mut Acb, z: *const Acb, w: *const Acb, bits: i64);
}

fn to_acb(z: &Mpc) -> Acb {
    let (mut out, parts) = (Acb::default(), std::ptr::from_ref(z).cast::<[u64; 4]>());
    // SAFETY: an `Mpc` is two `mpfr_t`, of four words each.
    (0..2).for_each(|part| unsafe { arf_set_mpfr(&mut out[part], parts.add(part)) });
    out
}

fn by_arb(name: &str, out: &mut Acb, z: &Acb, w: &Acb, bits: i64) {
    // SAFETY: all three are set up.
    unsafe {
        match name {
            "exp" => acb_exp(out, z, bits),
            "ln" => acb_log(out, z, bits),
            "sqrt" => acb_sqrt(out, z, bits),
            "sin" => acb_sin(out, z, bits),
            "atan" => acb_atan(out, z, bits),
            _ => acb_pow(out, z, w, bits),
        }
    }
}

fn main() {
    if !LINKED {
        return skip();
    }
    let (options, mut rng) = (Options::start(), fastrand::Rng::with_seed(1));
    for (position, name) in NAMES.into_iter().enumerate().filter(|(_, name)| options.wants(name)) {
        let operation = OPERATIONS.iter().find(|row| row.0 == name).expect("MPC has it").1;
        heading(name, &["Bits", "emi", "Over MPC", "Over Arb"]);
        for bits in options.sizes(SIZES) {
            let mut part = || mantissa(&mut rng, bits) + "p0";
            let theirs = [0; CASES].map(|_| Mpc::new([&part(), &part()], bits));
            let (ours, balls) = (theirs.each_ref().map(Mpc::to_emi), theirs.each_ref().map(to_acb));
            let (mut out, mut ball) = (Mpc::new(["0", "0"], bits), Acb::default());
            operation.by_mpc(&mut out, &theirs[0], &theirs[1]);
            assert!(out.to_emi() == operation.by_emi(&ours[0], &ours[1]), "{name} at {bits} bits");
            let mut contenders = vec![
                contender(None, |i| operation.by_emi(&ours[i % CASES], &ours[(i + 1) % CASES])),
                contender(None, |i| {
                    operation.by_mpc(&mut out, &theirs[i % CASES], &theirs[(i + 1) % CASES])
                }),
            ];
            if position >= 3 {
                contenders.push(contender(None, |i| {
                    by_arb(
                        name,
                        &mut ball,
                        &balls[i % CASES],
                        &balls[(i + 1) % CASES],
                        bits as i64,
                    );
                }));
            }
            let times = race(&mut contenders);
            let over = |at: usize| {
                times.get(at).map_or(String::new(), |peer| format!("{:.2}", times[0] / peer))
            };
            row(&[bits.to_string(), show(times[0]), over(1), over(2)]);
        }
    }
}
