#!/bin/sh
# qemu.sh PROGRAM [ARGUMENT...]: Cargo's runner for AArch64.
set -eu

# The top folder of the cross compiler's C library. The Cortex-A72 has NEON and nothing newer.
QEMU_LD_PREFIX=$(dirname "$(aarch64-linux-gnu-gcc -print-file-name=ld-linux-aarch64.so.1)")/..
export QEMU_LD_PREFIX QEMU_CPU=cortex-a72

# Tests start the command line by its path, and the kernel cannot run a foreign program. So a script
# takes its place, until Cargo's next build links the program there again.
command=$(dirname "$1")/../zerocount
if [ -f "$command" ] && [ "$(head -c 2 "$command")" != '#!' ]; then
    mv -f "$command" "$command.aarch64"
    cat >"$command" <<'END'
#!/bin/sh
exec qemu-aarch64 -0 "$0" "$0.aarch64" "$@"
END
    chmod +x "$command"
fi

exec qemu-aarch64 "$@"
