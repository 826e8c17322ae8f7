#!/usr/bin/env bash
# Builds the libraries' documentation, and compares their public items with those recorded in api/.
# With --record it adds new items there. It never lets one go.
source "$(dirname "$0")/common.sh"

RUSTDOCFLAGS='-D warnings' CARGO_PROFILE_DEV_OPT_LEVEL=0 \
    cargo doc --target-dir target/lint --no-deps --all-features --locked "${libraries[@]}"
python3 scripts/public_api.py target/lint/doc api "$@"
