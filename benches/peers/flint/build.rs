//! Links the FLINT that is installed under `FLINT_DIR`, with the system's MPFR and GMP.

use std::{env, path::Path};

fn main() {
    println!("cargo::rerun-if-env-changed=FLINT_DIR");
    println!("cargo::rustc-check-cfg=cfg(flint)");
    let Some(prefix) = env::var_os("FLINT_DIR").filter(|prefix| !prefix.is_empty()) else { return };
    let lib = Path::new(&prefix).join("lib");
    println!("cargo::rustc-cfg=flint");
    println!("cargo::rustc-link-search=native={}", lib.display());
    if lib.join("libflint.a").exists() {
        println!("cargo::rustc-link-lib=static:-bundle=flint");
    } else {
        println!("cargo::rustc-link-lib=flint");
        println!("cargo::rustc-link-arg=-Wl,-rpath,{}", lib.display());
    }
    println!("cargo::rustc-link-lib=mpfr");
    println!("cargo::rustc-link-lib=gmp");
}
