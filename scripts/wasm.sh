#!/usr/bin/env bash
# Compiles the solver to wasm and, given a folder, writes its bindings there. Usage: wasm.sh [FOLDER]
set -euo pipefail

# The mangling names each kernel in profiles. Without the remapping, panic locations would record
# the folders of the machine that built the module.
export RUSTFLAGS="-Ctarget-feature=${WASM_FEATURES:-+simd128} -Csymbol-mangling-version=v0 --remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=crates"
cargo rustc --locked --lib --crate-type cdylib --profile wasm --target wasm32-unknown-unknown
[ $# = 1 ] || exit 0

module=${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/wasm/marangoni.wasm
[ "$1/bindings_bg.wasm" -nt "$module" ] && [ "$1/bindings_bg.wasm" -nt "$0" ] && exit
wasm-bindgen --target web --out-dir "$1" --out-name bindings "$module"
wasm-opt -O2 --strip-debug --enable-bulk-memory --enable-simd --enable-nontrapping-float-to-int \
    "$1/bindings_bg.wasm" -o "$1/bindings_bg.wasm"
