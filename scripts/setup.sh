# shellcheck shell=bash
# Sourced by the other scripts: finds or installs the tools, and keeps them outside the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

WASM=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/eyeopener
export PATH=$TOOLS/bin:$PATH

say() { printf '\n== %s\n' "$*" >&2; }
have() { command -v "$1" >/dev/null; }

# Runs a command that changes the system, or prints it and stops.
as_root() {
  if [ "$(id -u)" != 0 ]; then
    say "This needs root. Run it, then try again:"
    echo "sudo $*" >&2
    exit 1
  fi
  "$@"
}

debian_install() {
  if ! have apt-get; then
    say "Please install these with your package manager, then try again: $*"
    exit 1
  fi
  say "Installing Debian's packages: $*"
  [ "$(id -u)" != 0 ] || apt-get update -qq
  as_root apt-get install -y -qq --no-install-recommends "$@"
}

has_wasm_library() { compgen -G "$("$1" --print target-libdir --target $WASM 2>/dev/null)/libstd-*.rlib" >/dev/null; }

# Debian's newer compiler comes with no library for WebAssembly, but with the source to build one.
use_debian_rust() {
  if ! has_wasm_library /usr/bin/rustc; then
    if [ ! -x /usr/bin/rust-lld ] || [ ! -x /usr/bin/cargo-clippy ]; then
      debian_install rustc-web cargo-web rust-web-src rust-web-clippy rust-web-llvm lld-22
    fi
    say "Building Rust's standard library for WebAssembly"
    local crate=$TOOLS/std
    [ -d "$crate" ] || /usr/bin/cargo new --quiet --lib --vcs none --name stub "$crate"
    RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      /usr/bin/cargo build --release --target $WASM -Zbuild-std=std,panic_abort \
      --manifest-path "$crate/Cargo.toml" --target-dir "$crate/target"
    rm "$crate/target/$WASM"/release/deps/libstub-*
    as_root install -D -m 644 -t "/usr/lib/rustlib/$WASM/lib" "$crate/target/$WASM"/release/deps/lib*.{rlib,rmeta}
  fi
  [[ $(rustup toolchain list) == *debian-web* ]] || rustup toolchain link debian-web /usr
  export RUSTUP_TOOLCHAIN=debian-web
}

need_wasm_target() {
  has_wasm_library rustc && return
  if ! has_wasm_library /usr/bin/rustc; then
    say "Adding the WebAssembly target with rustup"
    rustup target add $WASM && return
    say "rustup could not fetch it, so Debian's Rust will be used"
  fi
  use_debian_rust
}

# install_tool PROGRAM CRATE VERSION [FLAG…]. Unoptimised, a tool installs in a third of the time.
install_tool() {
  say "Installing $1 $3, which takes a few minutes"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 cargo install "$2" --version "$3" --bin "$1" --root "$TOOLS" --force "${@:4}"
}

version_of() { "$1" --version 2>/dev/null | cut -d' ' -f2 || true; }

# Any Trunk that Trunk.toml allows will do.
has_trunk() {
  [[ $(version_of trunk) =~ ^([0-9]+)\.([0-9]+) ]] && ((BASH_REMATCH[1] > 0 || BASH_REMATCH[2] >= 21))
}

need_build_tools() {
  # Trunk refuses the usual NO_COLOR=1.
  [ -z "${NO_COLOR:-}" ] || export NO_COLOR=true
  need_wasm_target
  has_trunk || install_tool trunk trunk $TRUNK_VERSION --locked --no-default-features
  # The program must be the very version of the crate.
  local bindgen
  bindgen=$(sed -n '/^name = "wasm-bindgen"/{n;s/.*"\(.*\)".*/\1/p;}' Cargo.lock)
  [ "$(version_of wasm-bindgen)" = "$bindgen" ] || install_tool wasm-bindgen wasm-bindgen-cli "$bindgen"
}

in_browser_tests() { (cd tests/browser && "$@"); }

need_browser() {
  have npm || debian_install nodejs npm
  if [ ! tests/browser/node_modules/.package-lock.json -nt tests/browser/package-lock.json ]; then
    say "Installing Playwright"
    in_browser_tests npm ci --no-audit --no-fund
  fi
  if [ -z "${CHROMIUM:-}" ] && ! have chromium; then
    say "Fetching Playwright's browser, if it is not here yet"
    in_browser_tests npx playwright install chromium && return
    debian_install chromium
  fi
  export CHROMIUM=${CHROMIUM:-$(command -v chromium)}
}

# Firefox and WebKit are tested where they can be had: on Linux, from the system's packages.
need_other_engines() {
  have apt-get || return 0
  have firefox || have firefox-esr || debian_install firefox-esr
  { have WebKitWebDriver && have xvfb-run; } || debian_install webkit2gtk-driver xvfb xauth
}
