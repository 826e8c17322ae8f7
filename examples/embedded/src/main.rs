//! Three functions and π on a Cortex-M4, with `alloc` and no operating system.
//!
//! `cargo run --release` runs it in qemu. It checks the digits, and prints what they cost.

#![no_std]
#![no_main]

extern crate alloc;

mod memory;

use alloc::string::ToString;
use core::panic::PanicInfo;
use cortex_m_semihosting::{debug, hprintln};
use emi::{Error, Precision::Places, Rounded, atan, exp, pi, sin};

/// The places, and the last ten of each result.
const ENDINGS: [(u64, [&str; 4]); 2] = [
    (100, ["0045283295", "5851788044", "1687577054", "3421170679"]),
    (1000, ["4152536600", "2983101584", "3342756779", "2164201989"]),
];

/// The bytes of flash that the program may take.
const MOST_FLASH: usize = 180_000;

#[cortex_m_rt::entry]
fn main() -> ! {
    memory::init();
    for (places, [atan_ending, exp_ending, sin_ending, pi_ending]) in ENDINGS {
        show("atan 0.7", places, atan_ending, || atan("0.7", Places(places)));
        show("exp 0.7", places, exp_ending, || exp("0.7", Places(places)));
        show("sin 0.7", places, sin_ending, || sin("0.7", Places(places)));
        show("pi", places, pi_ending, || pi(Places(places)));
    }
    hprintln!("stack: {} bytes; flash: {} bytes", memory::stack_peak(), memory::flash());
    if memory::flash() > MOST_FLASH {
        fail("the program takes too much flash");
    }
    exit(debug::EXIT_SUCCESS)
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

fn fail(reason: &str) -> ! {
    hprintln!("error: {}", reason);
    exit(debug::EXIT_FAILURE)
}

/// Since this prints no message and no place, the linker keeps none.
#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    fail("a panic")
}

fn show(name: &str, places: u64, ending: &str, compute: impl Fn() -> Result<Rounded, Error>) {
    let (digits, heap) = memory::heap_peak(|| match compute() {
        Ok(value) => value.to_string(),
        Err(error) => fail(&error.to_string()),
    });
    if !digits.ends_with(ending) {
        fail(&digits);
    }
    hprintln!(
        "{} to {} places: {}...{}; heap: {} bytes",
        name,
        places,
        &digits[..12],
        ending,
        heap
    );
}
