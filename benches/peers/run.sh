#!/usr/bin/env bash
# Prints every table of docs/performance.md, or those of the programs named. It needs a C compiler,
# make and m4 for GMP, and Python for Arb, and takes about a quarter of an hour.
set -euo pipefail
cd "$(dirname "$0")"
target=${CARGO_TARGET_DIR:-$PWD/target}

if [[ -z ${PYTHON-} ]]; then
    python3 -m venv "$target/python" && "$target/python/bin/pip" install --quiet python-flint
    export PYTHON=$target/python/bin/python
fi
(cd ../.. && cargo build --release --target-dir "$target/emi")
export EMI=$target/emi/release/emi
cargo build --release
# The Rust peers choose their instructions at build time, so they get the best that there are.
RUSTFLAGS=-Ctarget-cpu=native \
    cargo build --release --target-dir "$target/native" --features rust-peers --bin rust_peers

(($#)) || set -- products pi angles whole_run rust_peers
for program; do
    if [[ $program == rust_peers ]]; then "$target/native/release/$program"; else "$target/release/$program"; fi
done
