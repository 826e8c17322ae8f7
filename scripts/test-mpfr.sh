#!/usr/bin/env bash
# Seeded cases against MPFR, with overflow checks and debug assertions on: the functions, and then whole
# expressions. Any arguments replace the short runs by one run of the first, or of the second after the
# word `expressions`. The main.rs of each, in benches/peers/src/bin, lists its arguments.
source "$(dirname "$0")/common.sh"

run() {
    cargo run --manifest-path benches/peers/Cargo.toml --target-dir target/mpfr --locked \
        --bin "$1" -- "${@:2}"
}

need libmpfr-dev
case ${1-} in
"")
    run differential 100000
    run expression_differential 10000
    ;;
expressions) run expression_differential "${@:2}" ;;
*) run differential "$@" ;;
esac
