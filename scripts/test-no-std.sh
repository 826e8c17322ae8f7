#!/usr/bin/env bash
# Checks the libraries without `std`: runs their tests on this machine, lints them for a
# Cortex-M4, and runs examples/embedded on an emulated one.
source "$(dirname "$0")/common.sh"
target=thumbv7em-none-eabihf

cargo test --no-default-features --lib --test table --test pi "${libraries[@]}" -- \
    --skip the_largest_coefficients --skip whole_series
export CARGO_PROFILE_DEV_OPT_LEVEL=0
for features in "" emi-math/formulas,emi-math/quadrature,emi-math/special,emi-math/complex; do
    selection=(--no-default-features --features "$features" "${libraries[@]}")
    # Clippy compiles as it lints. Debian's Rust, which stands in for a missing target, only compiles.
    if has_target "$target"; then
        cargo clippy --target "$target" --target-dir target/lint "${selection[@]}" -- -D warnings
    else
        cargo_for "$target" check "${selection[@]}"
    fi
done

need qemu-system-arm
cd examples/embedded
cargo fmt --check
cargo_for "$target" run --release --locked
