//! An arctangent and π on a Cortex-M4, with `alloc` and no operating system.
//!
//! `cargo run --release` runs it in qemu. It checks the digits, and prints what they cost.

#![no_std]
#![no_main]

extern crate alloc;

mod memory;

use alloc::string::ToString;
use cortex_m_semihosting::{debug, hprintln};
use emi::{Error, Precision::Places, Rounded, atan, pi};
use panic_semihosting as _;

#[cortex_m_rt::entry]
fn main() -> ! {
    memory::init();
    for (places, atan_ending, pi_ending) in
        [(100, "0045283295", "3421170679"), (1000, "4152536600", "2164201989")]
    {
        show("atan 0.7", places, atan_ending, || atan("0.7", Places(places)));
        show("pi", places, pi_ending, || pi(Places(places)));
    }
    hprintln!("stack: {} bytes; flash: {} bytes", memory::stack_peak(), memory::flash());
    loop {
        debug::exit(debug::EXIT_SUCCESS);
    }
}

fn show(name: &str, places: u64, ending: &str, compute: impl Fn() -> Result<Rounded, Error>) {
    let (digits, heap) = memory::heap_peak(|| compute().expect("the request is valid").to_string());
    assert!(digits.ends_with(ending), "wrong digits: {digits}");
    hprintln!(
        "{} to {} places: {}...{}; heap: {} bytes",
        name,
        places,
        &digits[..12],
        ending,
        heap
    );
}
