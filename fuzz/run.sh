#!/usr/bin/env bash
# Runs each of the named fuzz targets, or all of them, for the given number of seconds.
# Usage: fuzz/run.sh SECONDS [TARGET...]
# The environment variable JOBS sets how many targets run at the same time. The default is the number of cores.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/.ci/packages.sh"

all=(ntriples nquads turtle trig ntriples_11 nquads_11 turtle_11 trig_11 turtle_2008 turtle_2011 trig_2007
    trig_2013 ntriples_2013 triple_patterns notation3 sparql_update select_query html encodings iri terms
    entry_points writers subsets serd kits turtle_on_x3 lines_on_x3)
usage() {
    echo "usage: fuzz/run.sh SECONDS [TARGET...]; the targets are: ${all[*]}" >&2
    exit 2
}
[[ ${1:-} =~ ^[1-9][0-9]*$ ]] || usage
seconds=$1
shift
(($#)) || set -- "${all[@]}"
for target; do
    [[ " ${all[*]} " == *" $target "* ]] || usage
done

need_packages "${build_packages[@]}" clang libclang-rt-dev llvm libserd-dev
folder=$root/build/fuzz
configure "$folder" -DCMAKE_CXX_COMPILER=clang++ -DRIDLEY_BUILD_CLI=OFF -DRIDLEY_BUILD_FUZZERS=ON -DCMAKE_CXX_FLAGS=-O0
build "$folder" "${@/#/target-}"

fuzz() {
    local target=$1 work=$folder/work/$1
    mkdir -p "$work/corpus"
    local dictionary=$root/fuzz/$target.dict
    [[ -e $dictionary ]] || dictionary=
    # With a custom mutator, libFuzzer turns -len_control off by default, and every input would become long and slow.
    # -entropic is turned off because its bookkeeping takes most of the time in a program with so many coverage edges.
    if "$folder/fuzz-$target" -max_total_time="$seconds" -max_len=2048 -len_control=50 -entropic=0 -timeout=30 -reload=0 \
        ${dictionary:+"-dict=$dictionary"} -artifact_prefix="$work/" "$work/corpus" "$root/fuzz/seeds" "$root/fuzz/findings" > "$work/log" 2>&1; then
        echo "$target: no finding. $(tail -n 1 "$work/log")"
    else
        grep -m 1 -A 12 -E "^ridley: |ERROR|runtime error" "$work/log" >&2
        echo "$target: FINDING in $(sed -n 's/.*Test unit written to //p' "$work/log"); the log is $work/log"
        return 1
    fi
}
export -f fuzz
export root folder seconds
printf '%s\n' "$@" | xargs -P "${JOBS:-$cores}" -n 1 bash -c 'fuzz "$0"' || exit 1
