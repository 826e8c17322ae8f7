#!/usr/bin/env bash
# Runs the tests of emi-fixed, which holds all `unsafe` code, under two memory checkers, on x86-64.
# AddressSanitizer needs nightly Rust, and cannot see into assembly. Valgrind can, but has no AVX-512.
source "$(dirname "$0")/common.sh"
target=x86_64-unknown-linux-gnu
tests=(test --target-dir target/checked --target "$target" -p emi-fixed --lib)

RUSTFLAGS=-Zsanitizer=address cargo +nightly "${tests[@]}"

need valgrind
# Valgrind runs ADX but does not announce it, so the build assumes it.
RUSTFLAGS=-Ctarget-feature=+avx2,+fma,+bmi2,+adx cargo "${tests[@]}" \
    --config "target.$target.runner='valgrind --quiet --error-exitcode=1'" -- \
    --skip the_largest --skip the_complex_transform --skip long_ --skip every_root
