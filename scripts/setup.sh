# shellcheck shell=bash
# Installs what building exactum takes. The other scripts source this file.
# Everything goes to standard error, so that standard output holds only answers.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
rust_needed=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$root/Cargo.toml")
build_packages=(build-essential autoconf automake libtool m4 libgmp-dev libmpfr-dev)
apt_lists_are_fresh=false

say() { printf 'exactum: %s\n' "$*" >&2; }
fail() { say "$@"; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }
has_apt() { has apt-get && has dpkg-query; }
has_header() { printf '#include <%s>\n' "$1" | cc -E - >/dev/null 2>&1; }

# Whether the version $1 is at least $2.
at_least() { [ "$(printf '%s\n' "$1" "$2" | sort -t. -k1,1n -k2,2n | head -n 1)" = "$2" ]; }

# Whether what the Debian package $1 provides is here, however it was installed.
is_provided() {
  case $1 in
    build-essential) has cc && has make && has_header stdio.h ;;
    libtool) has libtoolize || has glibtoolize ;;
    libgmp-dev) has_header gmp.h ;;
    libmpfr-dev) has_header mpfr.h ;;
    ca-certificates) [ -s /etc/ssl/certs/ca-certificates.crt ] || ! has_apt ;;
    *) has "$1" || dpkg-query -W -f '${Status}' "$1" 2>/dev/null | grep -q 'ok installed' ;;
  esac
}

apt_get() {
  local as_root=()
  if [ "$(id -u)" != 0 ]; then
    has sudo || fail "there is no sudo; as root, run: apt-get $*"
    as_root=(sudo)
  fi
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@" >&2 </dev/null
}

refresh_apt_lists() {
  # One broken source fails the update, though the packages that we need may still be had.
  $apt_lists_are_fresh || apt_get update || say "apt-get update failed; going on with the old lists"
  apt_lists_are_fresh=true
}

apt_install() {
  say "installing with apt-get: $*"
  [ "$(id -u)" = 0 ] || has sudo || fail "there is no sudo; as root, run: apt-get install $*"
  refresh_apt_lists
  apt_get install -y --no-install-recommends --no-remove "$@"
}

need_packages() {
  local package missing=()
  for package in "$@"; do
    is_provided "$package" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  has_apt || fail "install your system's counterparts of these Debian packages, then run this again: ${missing[*]}"
  apt_install "${missing[@]}" || fail "could not install: ${missing[*]}"
}

has_rust() {
  local version
  has cargo && version=$(rustc --version 2>/dev/null | cut -d ' ' -f 2) && at_least "$version" "$rust_needed"
}

# Debian's stable releases keep a recent Rust under the suffix -web.
install_rust_from_apt() {
  local suffix version
  refresh_apt_lists
  for suffix in "" -web; do
    version=$(LC_ALL=C apt-cache policy "rustc$suffix" | sed -n 's/^ *Candidate: \([0-9.]*\).*/\1/p')
    if [ -n "$version" ] && at_least "$version" "$rust_needed"; then
      apt_install "rustc$suffix" "cargo$suffix" && hash -r && has_rust && return 0
    fi
  done
  return 1
}

install_rustup() {
  need_packages curl ca-certificates
  say "installing rustup into ${CARGO_HOME:-$HOME/.cargo}; your shell's profile stays as it is"
  curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs |
    sh -s -- -y --no-modify-path --profile minimal --default-toolchain stable >&2 ||
    fail "could not install rustup; install Rust $rust_needed or later, then run this again"
  hash -r
}

need_rust() {
  has_rust && return 0
  PATH=${CARGO_HOME:-$HOME/.cargo}/bin:$PATH
  has_rust && return 0
  if ! has rustup; then
    has_apt || fail "install Rust $rust_needed or later (see rustup.rs), then run this again"
    say "Rust $rust_needed or later is missing"
    install_rust_from_apt && return 0
    install_rustup
  fi
  # Chosen for this run only, so that the user's default toolchain stays.
  export RUSTUP_TOOLCHAIN=stable
  if ! { rustup toolchain list | grep -q '^stable' && has_rust; }; then
    say "installing the stable Rust toolchain with rustup"
    rustup toolchain install stable --profile minimal --no-self-update >&2 </dev/null || true
  fi
  has_rust || fail "could not install Rust $rust_needed or later; install it, then run this again"
}

# Rust's formatter and linter, from where the compiler came.
need_rust_linters() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return 0
  if has rustup; then
    say "installing rustfmt and clippy with rustup"
    rustup component add rustfmt clippy >&2
  elif is_provided rustc-web; then
    need_packages rustfmt-web rust-web-clippy
  else
    need_packages rustfmt rust-clippy
  fi
}

# Installs what a build takes and the packages named, and sets `release` to the folder of programs.
set_up() {
  need_packages "${build_packages[@]}" ca-certificates "$@"
  need_rust
  local target=${CARGO_TARGET_DIR:-target}
  [[ $target = /* ]] || target=$root/$target
  release=$target/release
  [ -d "$release" ] || say "the first build compiles FLINT and takes about twelve minutes on two cores; later ones reuse it"
}

# Makes the Python environment $1 with the requirements in the file $2, and puts it first on the path.
set_up_environment() {
  local venv=$1 requirements
  requirements=$(cat "$2")
  need_packages python3
  python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
  if [ "$requirements" != "$(cat "$venv/requirements.txt" 2>/dev/null)" ]; then
    say "installing with pip into $venv: $(xargs <<<"$requirements")"
    python3 -m venv --clear "$venv"
    xargs "$venv/bin/pip" install --quiet --disable-pip-version-check <<<"$requirements" >&2
    echo "$requirements" >"$venv/requirements.txt"
  fi
  PATH=$venv/bin:$PATH
}

# Makes a Python environment in the build folder, with the tools of the tests and the package as it
# is now, and puts it first on the path. `set_up` must have run. Arguments go to maturin.
set_up_python() {
  local wheels=${release%/*}/wheels
  set_up_environment "${release%/*}/venv" "$root/crates/python/requirements-dev.txt"
  rm -f "$wheels"/exactum-*.whl
  (cd "$root" && maturin build "$@" --quiet --auditwheel skip --compatibility linux --out "$wheels" >&2)
  pip install --quiet --disable-pip-version-check --force-reinstall --no-deps "$wheels"/exactum-*.whl >&2
}
