#!/usr/bin/env bash
# Builds and runs the benchmark: tests/bench/run.sh [--large] [--chart=FILE] [FILE...]
# CXX chooses the compiler. Without files it takes those in ../shared/corpus and corpus-wide.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/packages.sh"

need_packages "${build_packages[@]}" "${tool_packages[@]}" libbenchmark-dev libserd-dev serdi raptor2-utils time \
    zstd 'isal?' 'lbzip2?'
folder=$root/build/bench-$(basename "${CXX:-g++}")
configure "$folder" -DCMAKE_CXX_COMPILER="${CXX:-g++}" -DCMAKE_CXX_FLAGS=-O2 -DRIDLEY_BUILD_BENCHMARKS=ON
build "$folder" ridley-bench

# Interleaving spreads a busy moment over all cases. The large ones keep to one input at a time.
[[ " $* " == *" --large "* ]] || set -- --benchmark_enable_random_interleaving=true "$@"
for word; do
    [[ $word == -* ]] || exec "$folder/ridley-bench" "$@"
done
exec "$folder/ridley-bench" "$@" "$root"/../shared/corpus{,-wide}/*
