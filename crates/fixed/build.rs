//! Gives a short name to each set of vector instructions that the kernels may use on the target.
//!
//! The architecture alone does not tell: a target for operating system kernels, such as
//! `x86_64-unknown-none`, forbids the vector registers that its processor has.
//!
//! It also names the targets that are short of flash, and writes the assembly of the short products.

#[path = "src/kernel/x86/generator.rs"]
mod generator;

use std::{env, fs, path::Path};

fn main() {
    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    let has = |arch: &str, feature: &str| {
        target("ARCH") == arch && target("FEATURE").split(',').any(|name| name == feature)
    };
    // The assembly's pointers and counts fill whole registers.
    let is_miri = env::var_os("CARGO_CFG_MIRI").is_some();
    let has_assembly = has("x86_64", "sse2") && target("POINTER_WIDTH") == "64" && !is_miri;
    if has_assembly {
        let folder = env::var_os("OUT_DIR").expect("Cargo sets it");
        fs::write(Path::new(&folder).join("adx.rs"), generator::source()).expect("it is writable");
    }
    let names = [
        ("x86_simd", has("x86_64", "sse2")),
        ("x86_assembly", has_assembly),
        ("arm_simd", has("aarch64", "neon")),
        ("wasm_simd", has("wasm32", "simd128")),
        ("microcontroller", target("OS") == "none" && target("POINTER_WIDTH") == "32"),
    ];
    println!("cargo::rerun-if-changed=build.rs");
    for (name, is_set) in names {
        println!("cargo::rustc-check-cfg=cfg({name})");
        if is_set {
            println!("cargo::rustc-cfg={name}");
        }
    }
}
