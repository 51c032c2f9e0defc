#!/usr/bin/env bash
# For Debian 12 machines that reach package registries but not rustup's downloads: makes Debian's
# own Rust this folder's toolchain, and compiles the wasm32 standard library that it lacks.
# With the argument `ready`, only tells whether that library is already there.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/common.sh

TARGET=wasm32-unknown-unknown
LIBRARY=/usr/lib/rustlib/$TARGET/lib

compiler() { dpkg-query --show --showformat='${Version}' rustc-web 2>/dev/null; }

ready() { [ -f $LIBRARY/built-by ] && [ "$(<$LIBRARY/built-by)" = "$(compiler)" ]; }

build_library() {
    local work
    work=$(mktemp -d)
    (
        cd "$work"
        /usr/bin/cargo new --quiet --lib --vcs none empty
        cd empty
        env -u CARGO_TARGET_DIR RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
            RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
            /usr/bin/cargo build -Zbuild-std=std,panic_abort,test --release --target $TARGET
    )
    as_root rm -rf $LIBRARY
    as_root mkdir -p $LIBRARY
    as_root find "$work/empty/target/$TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
        ! -name 'libempty-*' -exec cp -t $LIBRARY {} +
    compiler | as_root tee $LIBRARY/built-by >/dev/null
    rm -rf "$work"
}

if [ "${1-}" = ready ]; then
    ready
    exit
fi

if ! ready; then
    have apt-get || fail "rustup could not add the target $TARGET. Check the network, then try again."
    say "rustup cannot download it; using Debian's Rust for this folder instead"
    apt_install rustc-web cargo-web rustfmt-web rust-web-clippy rust-web-src rust-web-llvm
    # The linker must come from the compiler's own LLVM.
    apt_install "lld-$(/usr/bin/rustc -vV | awk -F'[ .]' '/^LLVM/ { print $3 }')"
    say "Compiling the standard library for $TARGET"
    build_library
fi
rustup toolchain link debian /usr
rustup override set debian
