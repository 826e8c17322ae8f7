#!/usr/bin/env bash
# Builds the npm package and the web page, lints them, checks their types, and tests them in Node,
# Vite, Chromium and Firefox. EMI may name a native `emi` to compare with, and CHROMIUM and FIREFOX
# the browsers.
source "$(dirname "$0")/common.sh"

command -v npm >/dev/null || need nodejs npm
CHROMIUM=${CHROMIUM:-$(command -v chromium chromium-browser google-chrome | head -1 || true)}
[[ -n $CHROMIUM ]] || { need chromium && CHROMIUM=$(command -v chromium); }
FIREFOX=${FIREFOX:-$(command -v firefox-esr firefox | head -1 || true)}
[[ -n $FIREFOX ]] || { need firefox-esr && FIREFOX=$(command -v firefox-esr); }
[[ -n ${EMI-} ]] || cargo build -p emi-cli
EMI=$(realpath "${EMI:-${CARGO_TARGET_DIR:-target}/debug/emi}")
export CHROMIUM FIREFOX EMI

cd crates/wasm
npm pack --dry-run --loglevel warn
npm run lint
npm test
