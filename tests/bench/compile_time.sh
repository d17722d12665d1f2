#!/usr/bin/env bash
# Prints the compile time of a program that counts quads, in several configurations, as a multiple of the time for a file
# that only includes X3: compile_time.sh [OTHER_CHECKOUT]
# With an argument, it also compares each time with that of the default policies in that other version of Ridley.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
other=${1:-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
echo '#include <boost/spirit/home/x3.hpp>' > "$work/x3.cpp"

# time_of NAME ARGUMENT...: prints the name and the milliseconds that the compiler takes.
time_of() {
    local start
    start=$(date +%s%N)
    "${CXX:-g++}" -std=c++20 -O2 "${@:2}" -c -o "$work/out.o"
    echo "$1 $((($(date +%s%N) - start) / 1000000))"
}
counter() { time_of "$1" -I "$2/include" "-DHEADER=<ridley/${3%%,*}.hpp>" "-DPOLICIES=$3" "${@:4}" \
    "$root/tests/configurations/count_quads.cpp"; }

# The speed of a machine varies from minute to minute. So each ratio is taken within one round, and the median is printed.
for _ in $(seq "${ROUNDS:-5}"); do
    time_of x3 "$work/x3.cpp"
    counter separately "$root" turtle -DRIDLEY_SEPARATE_COMPILATION
    for policies in turtle turtle,terse ntriples ntriples,terse ntriples,pedantic ntriples,lenient; do
        [[ -z $other || $policies == *,* ]] || counter other "$other" $policies
        counter $policies "$root" $policies
    done
done | awk '
    $1 == "x3" { x3 = $2; other = 0 }
    $1 == "other" { other = $2; next }
    { print $1, $2 / 1000, $2 / x3, other ? $2 / other : 0 }' > "$work/times"

median() { awk -v name="$1" -v column="$2" '$1 == name { print $column }' "$work/times" | sort -g |
    awk '{ values[NR] = $1 } END { printf "%.2f", values[int((NR + 1) / 2)] }'; }
for name in $(awk '!seen[$1]++ { print $1 }' "$work/times"); do
    ratio=$(median "$name" 4)
    [[ $ratio == 0.00 ]] && against= || against=", $ratio times the other version"
    echo "$name: $(median "$name" 2) s, $(median "$name" 3) times X3$against"
done
