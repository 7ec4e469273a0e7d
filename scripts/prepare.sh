#!/bin/sh
# prepare.sh build | lint | python | cross: installs what that job needs and this machine lacks.
# Run it from the top of the checkout, with target/tools/bin on PATH, as the Makefile does.
set -eu

tools=$PWD/target/tools

has() { command -v "$1" >/dev/null 2>&1; }
say() { echo "zerocount: $*" >&2; }
fail() { say "$@"; exit 1; }

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else has sudo && sudo -n "$@"; fi
}

# install_package DEBIAN_NAMES OTHER_NAME: with the system's package manager, asking no password.
install_package() {
    if has brew; then brew install "$2"
    elif ! as_root true 2>/dev/null; then return 1
    elif has apt-get; then
        # One broken source need not stop the installation.
        as_root apt-get -qq update || true
        as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq install -y --no-install-recommends $1
    elif has dnf; then as_root dnf install -y "$2"
    elif has zypper; then as_root zypper --non-interactive install "$2"
    elif has pacman; then as_root pacman -S --noconfirm --needed "$2"
    elif has apk; then as_root apk add "$2"
    else return 1
    fi
} >&2

# unpack FOLDER ARCHITECTURE PACKAGE...: unpacks Debian packages, which needs no root.
unpack() (
    folder=$1 architecture=$2
    shift 2
    has apt-get && has dpkg-deb && mkdir -p "$folder" "$tools/apt/$architecture/partial" || exit 1
    cd "$tools/apt" && rm -f ./*.deb
    apt() {
        apt-get -qq -o "Dir::State::Lists=$PWD/$architecture" -o "Dir::Cache=$PWD/$architecture" \
            -o Dir::State::status=/dev/null -o "APT::Sandbox::User=$(id -un)" \
            -o "APT::Architecture=$architecture" -o "APT::Architectures=$architecture" "$@"
    }
    apt update || true
    apt download "$@" || exit 1
    for package in ./*.deb; do dpkg-deb -x "$package" "$folder" || exit 1; done
) >&2

unpack_package() { has dpkg && unpack "$tools" "$(dpkg --print-architecture)" "$@"; }

unpack_m4() {
    unpack_package m4 || return 1
    "$tools/usr/bin/m4" --version >/dev/null 2>&1 || unpack_package libsigsegv2 || return 1
    mkdir -p "$tools/bin"
    cat >"$tools/bin/m4" <<'END'
#!/bin/sh
usr=$(dirname "$0")/../usr
LD_LIBRARY_PATH=$(printf '%s:' "$usr"/lib/*-linux-*)$usr/lib exec "$usr/bin/m4" "$@"
END
    chmod +x "$tools/bin/m4"
}

prepare_build() {
    has cargo || fail "cargo is not on PATH; install Rust first"
    if ! has "${CC:-cc}"; then
        say "installing a C compiler, which builds GMP and MPFR"
        install_package build-essential gcc || fail "install a C compiler, then run this again"
    fi
    if ! has m4; then
        say "installing m4, which the build of GMP needs"
        install_package m4 m4 || unpack_m4 || fail "install the package m4, then run this again"
    fi
}

prepare_lint() {
    for pair in fmt:rustfmt clippy:clippy; do
        if ! cargo "${pair%:*}" --version >/dev/null 2>&1; then
            say "installing ${pair#*:}"
            rustup component add "${pair#*:}" || fail "install ${pair#*:}, then run this again"
        fi
    done
}

prepare_python() {
    python=${PYTHON:-python3}
    if ! has "$python"; then
        say "installing Python"
        install_package python3-venv python3 || fail "install Python, then run this again"
    fi
    "$python" -c 'import sys; sys.exit(sys.version_info < (3, 10))' ||
        fail "$python is older than 3.10; name a newer one, as in: make PYTHON=python3.12"
    if .venv/bin/python -m pip --version >/dev/null 2>&1; then return; fi

    say "creating .venv for the Python tools"
    if "$python" -m venv --clear .venv >/dev/null 2>&1; then return; fi
    # Debian leaves pip out of its Python, but has it as a wheel, which can install itself.
    "$python" -m venv --clear --without-pip .venv && unpack_package python3-pip-whl ||
        fail "install Python's venv module, then run this again"
    for wheel in "$tools"/usr/share/python-wheels/pip-*.whl; do
        .venv/bin/python "$wheel/pip" install --quiet --no-index "$wheel"
    done
}

# The packages that PACKAGE needs, directly or not, whose names match PATTERN.
needed_by() {
    apt-cache depends --recurse --important "$1" | grep -E "^($2)[^:]*$" | sort -u
}

# Debian's compiler, under target/tools/rust: a standard library serves only the compiler that built it.
unpack_rust_for_aarch64() {
    rust=$tools/rust
    has apt-cache || return 1
    # shellcheck disable=SC2046
    unpack "$rust" "$(dpkg --print-architecture)" rustc-web \
        $(needed_by rustc-web 'libstd-rust|libllvm|libz3|libedit|libxml2|libicu') &&
        unpack "$rust" arm64 libstd-rust-web-dev $(needed_by rustc-web 'libstd-rust-web-[0-9]') ||
        return 1
    mkdir -p "$rust/bin"
    cat >"$rust/bin/rustdoc" <<'END'
#!/bin/sh
usr=$(cd "$(dirname "$0")/../usr" && pwd)
export LD_LIBRARY_PATH="$usr/lib/$(uname -m)-linux-gnu:$usr/lib"
exec "$usr/bin/$(basename "$0")" --sysroot "$usr" "$@"
END
    chmod +x "$rust/bin/rustdoc"
    ln -sf rustdoc "$rust/bin/rustc"
}

prepare_cross() {
    if ! has aarch64-linux-gnu-gcc || ! echo '#include <stdio.h>' | aarch64-linux-gnu-gcc -E - >/dev/null 2>&1; then
        say "installing a C compiler for AArch64"
        install_package "gcc-aarch64-linux-gnu libc6-dev-arm64-cross" gcc-aarch64-linux-gnu ||
            fail "install aarch64-linux-gnu-gcc and its C library, then run this again"
    fi
    if ! has qemu-aarch64; then
        say "installing QEMU"
        install_package qemu-user qemu-user || fail "install qemu-aarch64, then run this again"
    fi
    target=aarch64-unknown-linux-gnu
    if [ -x "$tools/rust/bin/rustc" ] || [ -d "$(rustc --print target-libdir --target $target)" ]; then return; fi
    say "installing Rust's standard library for AArch64"
    { has rustup && timeout 60 rustup target add $target; } || unpack_rust_for_aarch64 ||
        fail "install Rust's target $target, then run this again"
}

"prepare_$1"
