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

# The files are timed in rounds, so that a busy period on the machine affects all of them.
for _ in $(seq "${ROUNDS:-5}"); do
    time_of x3 "$work/x3.cpp"
    counter separately "$root" turtle -DRIDLEY_SEPARATE_COMPILATION
    for policies in turtle turtle,terse ntriples ntriples,terse ntriples,pedantic ntriples,lenient; do
        [[ -z $other || $policies == *,* ]] || counter "other:$policies" "$other" $policies
        counter $policies "$root" $policies
    done
done | awk '
    !($1 in best) { names[++count] = $1; best[$1] = $2 }
    $2 < best[$1] { best[$1] = $2 }
    END {
        for (i = 1; i <= count; ++i) {
            name = names[i]
            split(name, parts, ",")
            printf "%-18s %5.2f s, %.2f times X3", name, best[name] / 1000, best[name] / best["x3"]
            if ("other:" parts[1] in best) printf ", %.2f times the other version", best[name] / best["other:" parts[1]]
            print ""
        }
    }'
