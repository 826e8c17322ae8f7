#!/usr/bin/env bash
# Times whole runs of `emi formula` on two threads, and prints a Markdown table. It fails if a
# two-term formula is not proved, or if the one for k = 27 is not the paper's.
#
# usage: benches/formulas.sh [K [COLLECTION]]
#   K           the largest k to write out and prove; 22 by default
#   COLLECTION  a file of formulas to prove
# It needs GNU time. Set EMI to use a binary that is already built.
set -euo pipefail

largest=${1:-22}
collection=${2:-}
if [[ -z ${EMI:-} ]]; then
    root=$(dirname "$0")/..
    cargo build --quiet --release --manifest-path "$root/Cargo.toml" --package emi-cli
    EMI=${CARGO_TARGET_DIR:-$root/target}/release/emi
fi
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT

# Runs emi with its result in $scratch/out, and prints a row with the given label.
measure() {
    local label=$1 seconds kibibytes
    shift
    rm -f "$scratch/out"
    # A false formula sets the status, so the result's presence is what shows success.
    env time -q -f '%e %M' -o "$scratch/time" "$EMI" "$@" --threads 2 -o "$scratch/out" ||
        [[ -s $scratch/out ]]
    read -r seconds kibibytes <"$scratch/time"
    echo "| $label | $seconds s | $((kibibytes / 1024)) MiB |"
}

# Prints the first ten digits, the last ten and the length of each integer in the second term.
outline() {
    local part=$scratch/part
    for field in 1 2; do
        cut -d '[' -f 3 "$1" | cut -d / -f $field | tr -d ']\n' >"$part"
        echo "$(head -c 10 "$part") $(tail -c 10 "$part") $(wc -c <"$part")"
        rm "$part"
    done
}

echo '| Work | Time | Peak memory |'
echo '|---|---|---|'
if [[ -n $collection ]]; then
    measure "Prove $(wc -l <"$collection") formulas" formula check --input "$collection"
fi
measure 'k = 1000, second argument to 10,000 digits' formula two-term 1000 --digits 10000
measure 'π to 10,000 places by two-term:40' pi 10000 --formula two-term:40
for k in $(printf '%s\n' 20 "$largest" | sort -nu); do
    measure "k = $k, written out" formula two-term "$k"
    mv "$scratch/out" "$scratch/formula"
    if ((k == 27)); then
        outline "$scratch/formula" |
            diff - <(printf '%s\n' '2368557598 9903554561 522185816' '9732933578 4975692799 522185807')
    fi
    measure "k = $k, read back and proved" formula check --input "$scratch/formula"
    grep -q '^pi/4 ' "$scratch/out"
done
