# Sourced by the other scripts: moves to the root of the checkout, and installs what is missing.
# shellcheck shell=bash
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cd "$root"

libraries=(
    -p emi-fixed -p emi-series -p emi-elementary -p emi-atan -p emi-special -p emi-machin -p emi-expr
    -p emi-float -p emi-quad -p emi-math
)

# need PACKAGE...: installs those of these Debian packages that are not there.
need() {
    local package missing=() as_root=()
    if ! command -v apt-get >/dev/null; then
        echo "note: this needs your system's equivalent of: $*" >&2
        return
    fi
    for package; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# has_target TARGET: whether its standard library is installed, or rustup can add it.
has_target() {
    [[ -d $(rustc --print target-libdir --target "$1") ]] || rustup target add "$1" >&2
}

# skip WHAT: says that a check is left out.
skip() {
    echo "note: $1 cannot be installed, so its check is skipped" >&2
}

# debian_llvm: prints the major version of the LLVM in Debian's Rust.
debian_llvm() {
    /usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p'
}

# cargo_for TARGET COMMAND ARGUMENT...: runs cargo for another target. It takes rustup's standard
# library if it can, and otherwise builds one from source with Debian's Rust.
cargo_for() {
    local target=$1 command=$2 parts=std
    shift 2
    if has_target "$target"; then
        cargo "$command" --target "$target" "$@"
        return
    fi
    need rustc-web cargo-web rust-web-src
    local llvm linker=()
    llvm=$(debian_llvm)
    case $target in
    wasm32-*) parts=std,panic_abort linker=(--config "target.$target.linker='wasm-ld-$llvm'") ;;
    *-none-*) parts=core,alloc linker=(--config "target.$target.linker='ld.lld-$llvm'") ;;
    esac
    ((${#linker[@]} == 0)) || need "lld-$llvm"
    RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc RUSTC_BOOTSTRAP=1 \
        /usr/bin/cargo "$command" --target "$target" "-Zbuild-std=$parts" "${linker[@]}" "$@"
}
