#!/usr/bin/env bash
# Installs whatever is missing. Usage: setup.sh rust|build|lint|browser|wasm-pack|documents|engines|peer
# Tools go into $TOOLS, which the Makefile puts first on PATH and every checkout shares.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/common.sh

WASM_PACK=0.15.1
TRUNK=0.21.14
WASM_BINDGEN=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)

has_target() {
    ls "$(rustc --print target-libdir --target wasm32-unknown-unknown)"/libstd-*.rlib >/dev/null 2>&1
}

wasm_target() {
    has_target && return
    say "Adding Rust's wasm32 target"
    if scripts/debian-rust.sh ready || ! RUSTUP_MAX_RETRIES=0 rustup target add wasm32-unknown-unknown; then
        scripts/debian-rust.sh
    fi
}

# tool COMMAND VERSION RELEASE-URL CARGO-ARGUMENTS...: a prebuilt release, else built from source.
tool() {
    local name=$1 version=$2 url=$3 scratch
    shift 3
    "$name" --version 2>/dev/null | grep -qwF "$version" && return
    say "Installing $name $version into $TOOLS"
    scratch=$(mktemp -d)
    mkdir -p "$TOOLS/bin"
    if curl -fsL --connect-timeout 10 "$url" | tar -xzC "$scratch" 2>/dev/null; then
        find "$scratch" -type f -perm -u+x -exec mv {} "$TOOLS/bin" \;
    fi
    rm -rf "$scratch"
    hash -r
    "$name" --version 2>/dev/null | grep -qwF "$version" && return
    say "No prebuilt $name can be had; building it, which takes a few minutes"
    # Compiling the solver mostly takes one core, so it is done meanwhile. The build proper reports its errors.
    if [ -z "${compiling-}" ]; then
        scripts/wasm.sh >/dev/null 2>&1 &
        compiling=yes
    fi
    (
        cd "$TOOLS"
        # These tools do little work, so optimising them would take longer than it could ever save.
        CARGO_TARGET_DIR=$TOOLS/build CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false \
            CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false CARGO_PROFILE_DEV_PANIC=abort \
            CARGO_INCREMENTAL=0 cargo install --debug --force --root "$TOOLS" --version "$version" "$@"
    )
    hash -r
}

platform() {
    case $(uname -s) in
    Darwin) echo "$(uname -m | sed s/arm64/aarch64/)-apple-darwin" ;;
    *) echo "$(uname -m)-unknown-linux-musl" ;;
    esac
}

npm_packages() {
    have npm || fail "Node.js is missing. Install version 20.19 or later, then try again."
    [ node_modules/.package-lock.json -nt package-lock.json ] && return
    say "Installing the npm packages"
    npm ci --no-audit --no-fund
}

node_and_wasm() {
    npm_packages
    wasm_target
    tool wasm-bindgen "$WASM_BINDGEN" \
        "https://github.com/wasm-bindgen/wasm-bindgen/releases/download/$WASM_BINDGEN/wasm-bindgen-$WASM_BINDGEN-$(platform).tar.gz" \
        --no-default-features wasm-bindgen-cli
}

latex() {
    have pdflatex && return
    say "Installing pdflatex for the whole system"
    if have apt-get; then
        apt_install texlive-latex-base
    elif have dnf; then
        as_root dnf install -y texlive-scheme-basic
    elif have brew; then
        brew install texlive
    else
        fail "Install pdflatex, then try again."
    fi
}

# python_tools NAME PACKAGES...: a virtual environment in $TOOLS/NAME.
python_tools() {
    local home=$TOOLS/$1
    shift
    [ "$(cat "$home/installed" 2>/dev/null)" = "$*" ] && return
    say "Installing $* into $home"
    python3 -m venv "$home" || { apt_install python3-venv && python3 -m venv "$home"; }
    "$home/bin/pip" install --quiet "$@"
    echo "$*" >"$home/installed"
}

case $(uname -s) in
MINGW* | MSYS* | CYGWIN*) fail "On Windows, clone and build inside WSL. The README says how." ;;
esac
have rustup || fail "Rust is missing. Install it from https://rustup.rs, then try again."

case $1 in
rust) ;;
build)
    node_and_wasm
    tool trunk $TRUNK "https://github.com/trunk-rs/trunk/releases/download/v$TRUNK/trunk-$(platform).tar.gz" \
        --no-default-features --locked trunk
    ;;
lint)
    npm_packages
    cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 || rustup component add clippy rustfmt
    ;;
browser)
    npm_packages
    node_modules/.bin/tsx scripts/setup-browser.ts
    ;;
wasm-pack)
    node_and_wasm
    tool wasm-pack $WASM_PACK \
        "https://github.com/wasm-bindgen/wasm-pack/releases/download/v$WASM_PACK/wasm-pack-v$WASM_PACK-$(platform).tar.gz" \
        --locked wasm-pack
    ;;
documents)
    latex
    python_tools mkdocs mkdocs==1.6.1
    ;;
engines)
    # Firefox's H.264 encoder, which reorders frames, comes from FFmpeg's libraries.
    have firefox-esr && have WebKitWebDriver && have Xvfb && have ffmpeg ||
        apt_install firefox-esr webkit2gtk-driver xvfb ffmpeg
    ;;
peer)
    have gfortran || apt_install gfortran
    python_tools clawpack clawpack numpy meson ninja
    ;;
*) fail "There is nothing to set up by the name $1." ;;
esac
wait
