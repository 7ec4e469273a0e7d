#!/bin/sh
# As RUSTC_WORKSPACE_WRAPPER, optimises the library alone: the command line and the integration tests
# take longer to optimise than to run. A profile cannot tell a package's targets apart.
case " $* " in
*" src/lib.rs "*) exec "$@" ;;
*) exec "$@" -C opt-level=0 ;;
esac
