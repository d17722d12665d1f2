#!/usr/bin/env bash
# Prints how long a file that parses Turtle takes to compile, against one that only includes X3.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

echo '#include <boost/spirit/home/x3.hpp>' > "$work/x3.cpp"
cat > "$work/turtle.cpp" << 'END'
#include <ridley/turtle.hpp>
#include <iostream>
int main(int, char** argv) {
    auto result = ridley::parse<ridley::turtle>(argv[1], [](ridley::quad_view const& quad) { std::cout << quad.object.value(); });
    if (!result) std::cerr << result.error();
}
END

milliseconds() {
    local start
    start=$(date +%s%N)
    "$@" -std=c++20 -O2 -I "$root/include" -c -o "$work/out.o"
    echo $((($(date +%s%N) - start) / 1000000))
}
shortest() { for _ in 1 2 3; do milliseconds "$@"; done | sort -n | head -n 1; }

for compiler in g++ clang++; do
    awk -v name=$compiler -v x3="$(shortest $compiler "$work/x3.cpp")" -v turtle="$(shortest $compiler "$work/turtle.cpp")" \
        'BEGIN { printf "%s: %.1f s against %.1f s, %.1f times\n", name, turtle / 1000, x3 / 1000, turtle / x3 }'
done
