#!/usr/bin/env bash
# Runs the libraries' tests for ARM64 and 32-bit x86 under qemu.
#
#   scripts/test-cross.sh           the unit tests of emi-fixed, but for the longest
#   scripts/test-cross.sh --full    every test of every library, and emi-fixed's in WebAssembly
source "$(dirname "$0")/common.sh"

case ${1-} in
"")
    selection=(--lib -p emi-fixed -- --skip the_largest_coefficients
        --skip the_complex_transform --skip every_root --skip long_sums)
    ;;
--full) selection=(--tests "${libraries[@]}") ;;
*) echo "usage: $0 [--full]" >&2 && exit 2 ;;
esac

need qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross gcc-i686-linux-gnu libc6-dev-i386-cross
for pair in aarch64:aarch64 i686:i386; do
    arch=${pair%:*} qemu=qemu-${pair#*:}
    target=$arch-unknown-linux-gnu
    # The loader must find its own C library. With the host's 32-bit one, a new thread hangs.
    libraries_root=/usr/$arch-linux-gnu
    cargo_for "$target" test \
        --config "target.$target.linker='$arch-linux-gnu-gcc'" \
        --config "target.$target.runner='$qemu -L $libraries_root -E LD_LIBRARY_PATH=$libraries_root/lib'" \
        "${selection[@]}"
done

if [[ ${1-} == --full ]]; then
    command -v node >/dev/null || need nodejs
    target=wasm32-unknown-unknown
    cargo_for "$target" test --lib -p emi-fixed --no-default-features --features std \
        --config "target.$target.runner=['node', '$root/crates/wasm/tools/run-tests.js']"
fi
