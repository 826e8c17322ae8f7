#!/usr/bin/env bash
# Builds a module of the npm package, and copies it to the path given. Further arguments go to cargo.
source "$(dirname "$0")/common.sh"
target=wasm32-unknown-unknown

# WebAssembly cannot detect SIMD at run time. Less inlining saves a tenth of the download, and the
# kernels' inner loops are inlined regardless. Messages name no directory of this machine.
flags=(
    -Ctarget-feature=+simd128 -Cllvm-args=-inline-threshold=5 -Cllvm-args=-inlinehint-threshold=15
    "--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=deps"
)
# The file and line of every possible panic would add to the download. Its cause is kept.
# The flag is unstable, so a compiler that lacks it builds a larger module.
export RUSTC_BOOTSTRAP=1
if rustc -Zlocation-detail=none --version &>/dev/null; then flags+=(-Zlocation-detail=none); fi
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}") \
    cargo_for "$target" build -p emi-wasm --profile wasm "${@:2}"
cp "${CARGO_TARGET_DIR:-target}/$target/wasm/emi_wasm.wasm" "${1:?usage: $0 FILE [ARGUMENT]...}"
