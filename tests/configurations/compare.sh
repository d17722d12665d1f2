#!/usr/bin/env bash
# Builds transcribe.cpp with the headers alone and -fno-exceptions, and compares its output with that of REFERENCE, which
# is the same program with separate compilation: compare.sh REFERENCE COMPILER [FLAG...]
source "$(dirname "$0")/../support/check.sh"
reference=$1
shift

# The suites are not part of this repository, so any of them may be missing.
inputs() {
    find "$root/fuzz/seeds" "$root"/../shared/{cases,slips,mistakes} "${RIDLEY_RDF_TESTS:-$root/../shared/w3c}" \
        -type f -size -64k -regex '.*\.\(ttl\|trig\|nt\|nq\)' -print0 2> /dev/null | sort -z
}
transcribe() { xargs -0 "$1" < inputs > "$2"; }

inputs > inputs
check 'the program builds without exceptions' "$@" -std=c++20 -fno-exceptions -Wall -Wextra -Wpedantic -Wconversion -Werror \
    -I "$root/include" "$root/tests/configurations/transcribe.cpp" -o selected
check 'it runs' transcribe ./selected got
check 'the reference runs' transcribe "$reference" expected
check 'both print the same' diff -a expected got
for code in statement-too-large nesting-too-deep missing-separator read-failure; do
    check "$code is reported as a value" grep -aq "\[$code\]" got
done
finish
