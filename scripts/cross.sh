#!/bin/sh
# cross.sh COMMAND [ARGUMENT...]: that cargo command for AArch64, with programs run under QEMU.
# Run it from the top of the checkout, after `make cross-check` has installed the tools.
set -eu

if [ -x target/tools/rust/bin/rustc ]; then
    export RUSTC="$PWD/target/tools/rust/bin/rustc" RUSTDOC="$PWD/target/tools/rust/bin/rustdoc"
fi
export CARGO_TARGET_DIR=target/cross CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="$PWD/scripts/qemu.sh"
export CC=aarch64-linux-gnu-gcc HOST_CC=gcc CC_FOR_BUILD=gcc

command=$1
shift
exec cargo "$command" --locked --target aarch64-unknown-linux-gnu --features gmp-mpfr-sys/force-cross "$@"
