#!/usr/bin/env bash
# Builds the comparisons, and prints the tables of docs/performance.md; or runs one program:
#
#     benches/peers/run.sh [PROGRAM [ARGUMENT]...]
#
# It needs the system's GMP and MPFR 4.2, with their headers. The programs in flint/src/bin
# also need FLINT_DIR, the prefix of a FLINT that was compiled for this processor.
set -euo pipefail
cd "$(dirname "$0")"
target=${CARGO_TARGET_DIR:-$PWD/target}

run() {
    local program=$1 cargo=(cargo run --quiet --release --bin "$1")
    shift
    case $program in
    bigint | floats | functions | integers | pi | quadrature) "${cargo[@]}" --manifest-path flint/Cargo.toml -- "$@" ;;
    # The Rust peers choose their instructions at build time, so they get the best that there are.
    rust_floats | rust_peers)
        RUSTFLAGS=-Ctarget-cpu=native \
            "${cargo[@]}" --target-dir "$target/native" --features rust-peers -- "$@"
        ;;
    whole_run)
        (cd ../.. && cargo build --quiet --release --target-dir "$target/emi")
        EMI=$target/emi/release/emi "${cargo[@]}" -- "$@"
        ;;
    *) "${cargo[@]}" -- "$@" ;;
    esac
}

if (($#)); then
    run "$@"
    exit
fi
run functions full
run functions extremes fixed fractions first decimal sweep threads atan exp ln sin
for program in floats bigint integers pi whole_run rust_peers rust_floats; do
    run "$program"
done
