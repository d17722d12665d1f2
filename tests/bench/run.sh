#!/usr/bin/env bash
# Builds and runs the benchmark: tests/bench/run.sh [--large] [--chart=FILE] [FILE...]
# CXX chooses the compiler. If no files are given, it uses those in ../shared/corpus and ../shared/corpus-wide.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
source "$root/.ci/packages.sh"

need_packages "${build_packages[@]}" "${tool_packages[@]}" libbenchmark-dev libserd-dev serdi raptor2-utils time \
    zstd 'isal?' 'lbzip2?'
folder=$root/build/bench-$(basename "${CXX:-g++}")
configure "$folder" -DCMAKE_CXX_COMPILER="${CXX:-g++}" -DCMAKE_CXX_FLAGS=-O2 -DRIDLEY_BUILD_BENCHMARKS=ON
build "$folder" ridley-bench

# The cases run in random order, so that a busy period on the machine affects all of them. With --large they run in
# order instead, because only one large input is kept at a time.
[[ " $* " == *" --large "* ]] || set -- --benchmark_enable_random_interleaving=true "$@"
for word; do
    [[ $word == -* ]] || exec "$folder/ridley-bench" "$@"
done
exec "$folder/ridley-bench" "$@" "$root"/../shared/corpus{,-wide}/*
