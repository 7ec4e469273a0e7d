#!/bin/sh
# Drops each error bound in turn, then divides it by 8, and sees that a unit test beside it fails.
# A bound is whatever the source marks with bound!("name", ...). The mutants that may survive stand
# in scripts/slack-bounds.txt, with their reasons. Arguments choose bounds by name.
set -eu

tests=$(cargo test ${CARGO_FLAGS:-} --lib --no-run 2>&1 | tee -a /dev/stderr | sed -n 's/.*Executable.*(\(.*\))$/\1/p')
[ -n "$tests" ] || exit 1
export PROPTEST_MAX_SHRINK_ITERS=0 RUST_BACKTRACE=0
"$tests" --quiet

# Each name once, with the module whose tests answer for it: its folder, or a file of the top level.
# Only the bounds.rs of that folder runs, or that of the folder above, if there is one.
bounds=$(for file in $(grep -rl 'bound!(' src); do
    module=$(echo "$file" | sed 's|^src/||; s|/[^/]*$||; s|\.rs$||; s|/|::|g')
    tr -d ' \n' <"$file" | grep -o 'bound!("[a-z-]*"' | sed "s/.*\"\(.*\)\"/\1,$module/"
done | sort -u)

caught=0 slack=0 wrong=0
for bound in $bounds; do
    name=${bound%,*} module=${bound#*,}
    case " ${*:-$name} " in *" $name "*) ;; *) continue ;; esac
    filter=$module::
    for owner in "${module%::*}" "$module"; do
        [ ! -f "src/$(echo "$owner" | sed 's|::|/|g')/bounds.rs" ] || filter=$owner::bounds::
    done
    for factor in 0 0.125; do
        reason=$(sed -n "s/^$name  *$factor  *//p" scripts/slack-bounds.txt)
        if ! output=$(ZEROCOUNT_MUTANT="$name*$factor" "$tests" "$filter" 2>&1); then
            by=$(echo "$output" | sed -n 's/^test \(.*\) \.\.\. FAILED$/\1/p' | head -n 1)
            echo "caught    $name * $factor by $by"
            caught=$((caught + 1))
        elif [ -n "$reason" ]; then
            echo "slack     $name * $factor: $reason"
            slack=$((slack + 1))
        else
            echo "SURVIVED  $name * $factor"
            wrong=$((wrong + 1))
        fi
    done
done
echo "$caught caught, $slack listed as slack, $wrong survived"
[ "$wrong" = 0 ] && [ "$caught" != 0 ]
