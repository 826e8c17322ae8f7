#!/usr/bin/env bash
# Checks that the code compiles where no test runs: on bare metal with no vector registers, for
# Windows and macOS, and with the oldest Rust that it promises. What rustup cannot install is
# skipped, with a note.
source "$(dirname "$0")/common.sh"
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_TARGET_DIR=target/lint

# Misused vector registers show only when code is generated, so these are built.
for target in x86_64-unknown-none aarch64-unknown-none-softfloat; do
    if has_target "$target"; then
        cargo build --target "$target" --locked --no-default-features -p emi-fixed
    else
        skip "$target"
    fi
done

for target in x86_64-pc-windows-gnu aarch64-apple-darwin; do
    if has_target "$target"; then
        cargo check --target "$target" --locked -p emi-cli
    else
        skip "$target"
    fi
done

oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
if rustup run "$oldest" cargo --version ||
    rustup toolchain install "$oldest" --profile minimal --no-self-update; then
    rustup run "$oldest" cargo check --locked --workspace --all-features
else
    skip "Rust $oldest"
fi
