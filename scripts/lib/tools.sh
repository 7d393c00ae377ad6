# shellcheck shell=bash
# Finds or installs the tools that the scripts need. Source it from the repository's root.
#   SARCHECK_CACHE  where tools are kept (default: ~/.cache/sarcheck)
#   SARCHECK_RUST   "debian" skips rustup and takes Debian's compiler

readonly TRUNK_VERSION=0.21.14
readonly WASM=wasm32-unknown-unknown
readonly CACHE="${SARCHECK_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/sarcheck}"
export PATH="$CACHE/bin:$PWD/node_modules/.bin:$PATH:$HOME/.cargo/bin"

say() { printf 'sarcheck: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

apt_install() {
  have apt-get || fail "please install these with your package manager, then run this again: $*"
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  [ "${#missing[@]}" -gt 0 ] || return 0
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  say "installing system packages: ${missing[*]}"
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

rustc_is_recent() {
  local needed found
  needed=$(sed -n 's/^rust-version = "1\.\([0-9]*\)"/\1/p' Cargo.toml)
  found=$(rustc --version 2>/dev/null | cut -d. -f2)
  [ "${found:-0}" -ge "$needed" ]
}

use_rustup() {
  have rustup || return 1
  if ! rustc_is_recent; then
    say "installing rustup's stable toolchain"
    rustup toolchain install stable --profile default --no-self-update || return 1
    export RUSTUP_TOOLCHAIN=stable
  fi
  rustup target list --installed | grep -qx "$WASM" && return 0
  say "installing rustup's $WASM target"
  rustup target add "$WASM"
}

# Debian ships the standard library's source but no wasm32 build of it, so it is built once here.
# Clippy needs its `test` crate to lint the tests.
build_wasm_std() {
  local sysroot=$1 crate="$CACHE/std-build" libraries
  libraries="$sysroot/lib/rustlib/$WASM/lib"
  say "building Rust's standard library for $WASM (about a minute)"
  mkdir -p "$crate/src" "$libraries"
  echo > "$crate/src/lib.rs"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n[profile.release]\npanic = "abort"\n[workspace]\n' \
    > "$crate/Cargo.toml"
  (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    cargo build --quiet --release -Zbuild-std=std,panic_abort,test --target "$WASM" --target-dir target)
  find "$crate/target/$WASM/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' \
    -exec cp {} "$libraries" \;
  rm -rf "$crate"
  touch "$sysroot/complete"
}

use_debian_rust() {
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  # rustup's commands of the same names must not win, and nothing else in /usr/bin should move up PATH.
  local tool sysroot
  mkdir -p "$CACHE/debian-rust"
  for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
    ln -sf "/usr/bin/$tool" "$CACHE/debian-rust/$tool"
  done
  export PATH="$CACHE/debian-rust:$HOME/.cargo/bin:$PATH"
  sysroot="$CACHE/sysroot-$(rustc --version | cut -d' ' -f2)"
  [ -e "$sysroot/complete" ] || build_wasm_std "$sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
}

need_rust() {
  have cc || apt_install build-essential
  # Once Debian's route was taken, rustup's download is not tried again on every run.
  if [ "${SARCHECK_RUST:-}" = debian ] || [ -d "$CACHE/debian-rust" ] || ! use_rustup; then
    have apt-get || fail "please install Rust from https://rustup.rs, then run this again"
    use_debian_rust
  fi
}

# need_crate COMMAND CRATE VERSION [cargo install flags]
need_crate() {
  local command=$1 crate=$2 version=$3
  shift 3
  [ "$("$command" --version 2>/dev/null | cut -d' ' -f2)" = "$version" ] && return 0
  say "installing $crate $version into $CACHE (a few minutes, once)"
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_CODEGEN_UNITS=2 \
    nice cargo install --quiet --force --root "$CACHE" --version "$version" "$@" "$crate"
}

need_node_packages() {
  { have node && have npm; } || apt_install nodejs npm
  cmp -s package-lock.json node_modules/.installed-lock && return 0
  say "installing the npm packages of package.json into node_modules"
  npm ci --no-audit --no-fund --loglevel=error >&2
  cp package-lock.json node_modules/.installed-lock
}

# Neither tool goes to the network here, so neither needs its TLS.
need_bundlers() {
  need_node_packages
  need_crate trunk trunk "$TRUNK_VERSION" --locked --no-default-features
  need_crate wasm-bindgen wasm-bindgen-cli "$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)" \
    --bin wasm-bindgen --no-default-features
}

need_build_tools() {
  need_rust
  need_bundlers
}

need_browser() {
  local name
  for name in "${CHROMIUM:-}" chromium chromium-browser google-chrome; do
    if have "$name"; then
      CHROMIUM=$(command -v "$name")
      export CHROMIUM
      return 0
    fi
  done
  apt_install chromium fonts-liberation
  CHROMIUM=$(command -v chromium)
  export CHROMIUM
}

need_test_tools() {
  have shellcheck || apt_install shellcheck
  have pdftotext || apt_install poppler-utils
  if ! cargo clippy --version >/dev/null 2>&1 || ! cargo fmt --version >/dev/null 2>&1; then
    say "installing clippy and rustfmt"
    rustup component add clippy rustfmt
  fi
}

# compile_modules FEATURES --bin NAME... Trunk finds these built if index.html gives them the same features.
compile_modules() {
  cargo build --quiet --offline --locked --profile wasm --target "$WASM" --no-default-features --features "$@"
}

# The modules compile while the tools install, and in pairs where Trunk would take them one at a time.
build_site() {
  need_rust
  # Trunk is kept offline so that it takes the tools above, and that keeps cargo offline too.
  cargo fetch --quiet --locked
  need_bundlers &
  local installing=$!
  say "compiling the page's modules"
  compile_modules wasm,office,paint --bin files --bin pdf
  compile_modules web --bin page --bin desk
  compile_modules wasm --bin answer
  wait "$installing"
  trunk build --release --offline --locked
}
