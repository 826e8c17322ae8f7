#!/usr/bin/env bash
# Seeded cases against MPFR, with overflow checks and debug assertions on. Any arguments replace the
# short run; benches/peers/src/bin/differential/main.rs lists them.
source "$(dirname "$0")/common.sh"

need libmpfr-dev
(($#)) || set -- 100000
cargo run --manifest-path benches/peers/Cargo.toml --target-dir target/mpfr --locked \
    --bin differential -- "$@"
