#!/usr/bin/env bash
# Checks a copy of the workspace against the oldest version of each dependency that its manifests
# allow. Choosing those versions needs nightly Rust.
source "$(dirname "$0")/common.sh"
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_TARGET_DIR=$root/target/floors

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
git ls-files -z | tar --null -T - -c | tar -x -C "$copy"
cd "$copy"
cargo +nightly update -Zdirect-minimal-versions
cargo check --locked --workspace --all-targets --all-features
