#!/usr/bin/env bash
# Builds a WebAssembly module that exports these commands of crates/wasm:
#     scripts/build-wasm.sh FILE FEATURES COMMAND...
# Rust compiles all commands into one archive, and the linker keeps what the exports reach. So a
# second module with the same features takes no time.
source "$(dirname "$0")/common.sh"
target=wasm32-unknown-unknown
file=${1:?usage: $0 FILE FEATURES COMMAND...} features=$2
shift 2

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
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}") cargo_for "$target" rustc \
    -p emi-wasm --crate-type staticlib --profile wasm --features "$features"

if has_target "$target"; then
    linker=("$(rustc --print target-libdir)/../bin/rust-lld" -flavor wasm)
else
    linker=("wasm-ld-$(debian_llvm)")
fi
# The stack is as rustc lays it out: first, so that its overflow traps.
"${linker[@]}" --no-entry --stack-first -z stack-size=1048576 "${@/#/--export=}" -O2 \
    "${CARGO_TARGET_DIR:-target}/$target/wasm/libemi_wasm.a" -o "$file"
