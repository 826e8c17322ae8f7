#!/usr/bin/env bash
# Builds the npm package's module, and copies it to the path given.
source "$(dirname "$0")/common.sh"
target=wasm32-unknown-unknown

# Flags from the environment would replace those in .cargo/config.toml, which turn SIMD on.
unset RUSTFLAGS CARGO_ENCODED_RUSTFLAGS
cargo_for "$target" build -p emi-wasm --profile wasm
cp "${CARGO_TARGET_DIR:-target}/$target/wasm/emi_wasm.wasm" "${1:?usage: $0 FILE}"
