#!/usr/bin/env bash
# Packages the crates as for publishing, and builds each from its package alone.
source "$(dirname "$0")/common.sh"

CARGO_PROFILE_DEV_OPT_LEVEL=0 \
    cargo package --target-dir target/packaged --locked --allow-dirty "${libraries[@]}" -p emi-cli
for package in target/packaged/package/*.crate; do
    files=$(tar -tzf "$package")
    for file in README.md LICENSE-MIT LICENSE-APACHE; do
        grep -q "/$file\$" <<<"$files" || { echo "$package lacks $file" >&2 && exit 1; }
    done
done
