#!/bin/sh
# As RUSTC_WORKSPACE_WRAPPER, optimises only the library and the tests that compute exact references:
# the rest takes longer to optimise than to run. A profile cannot tell a package's targets apart.
case " $* " in
*" src/lib.rs "* | *" tests/line/main.rs "* | *" tests/plane/main.rs "*) exec "$@" ;;
*) exec "$@" -C opt-level=0 ;;
esac
