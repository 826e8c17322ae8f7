//! Links the FLINT that is installed under `FLINT_DIR`, with the system's MPFR and GMP.

use std::{env, fs, path::Path};

fn main() {
    println!("cargo::rerun-if-env-changed=FLINT_DIR");
    println!("cargo::rustc-check-cfg=cfg(flint)");
    let Some(prefix) = env::var_os("FLINT_DIR").filter(|prefix| !prefix.is_empty()) else { return };
    // FLINT's `configure` leaves the assembly out on a processor that it does not know.
    let config = fs::read_to_string(Path::new(&prefix).join("include/flint/flint-config.h"));
    if config.is_ok_and(|config| !config.contains("#define FLINT_HAVE_ASSEMBLY")) {
        println!(
            "cargo::warning=this FLINT is not tuned: it lacks its assembly for short products"
        );
    }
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
