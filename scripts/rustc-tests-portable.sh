#!/bin/sh
# As rustc-tests.sh, but for any x86-64, and so with the portable intervals. RUSTFLAGS would do that
# too, but would compile every dependency a second time.
exec "$(dirname "$0")/rustc-tests.sh" "$@" -C target-cpu=x86-64
