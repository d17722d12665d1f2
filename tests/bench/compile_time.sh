#!/usr/bin/env bash
# Prints the compile time of three files: one that only includes X3, one that parses Turtle with the headers alone,
# and the same file under separate compilation.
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

# The three files are timed in rounds, so that a busy period on the machine affects all of them. Each file is
# compiled several times in a round, because the first compilation after a large one is slow.
for compiler in g++ clang++; do
    for _ in 1 2 3; do
        echo "$(shortest $compiler "$work/x3.cpp") $(shortest $compiler "$work/turtle.cpp")" \
            "$(shortest $compiler "$work/turtle.cpp" -DRIDLEY_SEPARATE_COMPILATION)"
    done | awk -v name=$compiler '
        { for (i = 1; i <= 3; ++i) if (NR == 1 || $i < best[i]) best[i] = $i }
        END { printf "%s: X3 alone %.2f s; headers alone %.2f s, %.2f times; separately %.2f s, %.2f times\n",
              name, best[1] / 1000, best[2] / 1000, best[2] / best[1], best[3] / 1000, best[3] / best[1] }'
done
