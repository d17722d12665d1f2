#!/usr/bin/env bash
# Replays the corpora that fuzz/run.sh has collected, and prints the percentage of the lines in include/ that they run.
# Usage: fuzz/coverage.sh
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/.ci/packages.sh"

corpora=("$root"/build/fuzz/work/*/corpus)
if [[ ! -d ${corpora[0]} ]]; then
    echo "There is no corpus yet; run fuzz/run.sh first." >&2
    exit 2
fi
need_packages "${build_packages[@]}" clang libclang-rt-dev llvm libserd-dev
folder=$root/build/fuzz-coverage
configure "$folder" -DCMAKE_CXX_COMPILER=clang++ -DRIDLEY_BUILD_CLI=OFF -DRIDLEY_BUILD_FUZZERS=ON \
    -DRIDLEY_FUZZ_SANITIZERS= -DCMAKE_CXX_FLAGS="-O0 -fprofile-instr-generate -fcoverage-mapping"
build "$folder" fuzzer-{current,others,examples}

rm -f "$folder"/*.profraw
export folder
printf '%s\n' "${corpora[@]}" | xargs -d '\n' -P "$cores" -n 1 bash -c 'target=$(basename "$(dirname "$0")")
    LLVM_PROFILE_FILE=$folder/$target.profraw "$folder/fuzz-$target" -runs=0 "$0" > "$folder/$target.log" 2>&1'
line_coverage "$folder" "$folder"/fuzzer-{current,others,examples}
