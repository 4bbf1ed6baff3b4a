# shellcheck shell=bash
# Shared by the set-up scripts. The tools live outside the checkout, so that every checkout shares them.

TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/zetascope/tools
WASM=wasm32-unknown-unknown
export PATH=$TOOLS/bin:$PATH

has() { command -v "$1" >/dev/null; }

has_wasm_target() { [ -d "$(rustc --print target-libdir --target "$WASM" 2>/dev/null)" ]; }

# Debian's Rust can build the standard library for WebAssembly from its sources.
has_debian_rust() {
  [ -x /usr/bin/cargo ] && [ -x /usr/bin/cargo-clippy ] && [ -x /usr/bin/rust-lld ] && [ -d /usr/lib/rustlib/src/rust/library ]
}
