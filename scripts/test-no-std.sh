#!/usr/bin/env bash
# Checks the libraries without `std`: runs their tests on this machine, builds them for a
# Cortex-M4, and runs examples/embedded on an emulated one.
source "$(dirname "$0")/common.sh"
target=thumbv7em-none-eabihf

cargo test --profile brief --no-default-features --lib "${libraries[@]}"
cargo_for "$target" check --no-default-features "${libraries[@]}"

need qemu-system-arm
cd examples/embedded
cargo_for "$target" run --release --locked
