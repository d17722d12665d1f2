#!/usr/bin/env bash
# Checks all C++ files with clang-format and clang-tidy.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/.ci/packages.sh"
cd "$root"

find include examples tests fuzz -name '*.[chi]pp' -print0 | xargs -0 clang-format --dry-run -Werror

# clang-tidy spends most of its time on the Boost headers, so files are combined into a few translation units.
units=build/lint
mkdir -p $units
unit() {
    local name=$1 file
    shift
    for file; do
        echo "#include \"$root/$file\" // NOLINT(bugprone-suspicious-include)"
    done > "$units/$name.cpp"
}
rm -f $units/*.cpp
unit headers $(find include -name '*.hpp' | sort)
sed -i '1i #define RIDLEY_SEPARATE_COMPILATION' $units/headers.cpp
unit tests $(ls tests/unit/*.cpp | grep -v 'toolkit\|actions\|scan\|blocks\|x3\|attributes\|current_term') $(ls tests/suites/*.cpp | grep -v 'notation3\|neutral\|on_x3') \
    fuzz/targets/current.cpp
unit toolkit tests/unit/{scan,toolkit,actions}_test.cpp $(ls fuzz/properties/*.cpp | grep -v 'select_query\|on_x3') \
    fuzz/targets/{main,chosen_dialect,others}.cpp
unit dialects tests/unit/{blocks,x3,attributes,current_term}_test.cpp tests/suites/{notation3,neutral_actions,on_x3}_test.cpp \
    fuzz/properties/{select_query,on_x3}.cpp fuzz/targets/examples.cpp
unit cli examples/cli/*.cpp
unit bench tests/bench/*.cpp

# programs FILE...: joins whole programs. Their includes come first, and each program then gets a namespace that is
# named after its file. The text is copied, because clang-tidy looks for unused declarations only in the main file.
programs() {
    local file
    grep -h '^#include' "$@"
    for file; do
        echo "namespace ${file//[^a-z0-9]/_} {"
        grep -v '^#include' "$file"
        echo '}'
    done
}
programs examples/*.cpp examples/dialects/*.cpp > $units/examples.cpp
{
    programs tests/compatibility.cpp tests/{configurations,consumer,mixed_flags,pages}/*.cpp tests/shared_library/main.cpp \
        tests/portable/files.cpp fuzz/against.cpp
    # These two files define functions that cannot be put in another namespace.
    cat tests/shared_library/library.cpp tests/allocations.cpp
} > $units/programs.cpp

tidy() {
    # An example or a test program is allowed to let an exception escape from main.
    local checks=
    ! grep -q '^int main(' "$1" || checks=-bugprone-exception-escape
    clang-tidy --quiet --config-file=.clang-tidy --checks=$checks "$1" -- -std=c++20 -I include -I tests/support \
        -iquote examples/dialects -iquote tests/shared_library \
        $(pkg-config --cflags serd-0 ompi-c | sed 's/-I/-isystem /g') -DRIDLEY_SOURCE_DIR='""' \
        -DRIDLEY_TOOL='""' -DRIDLEY_STACK_BYTES=1 -DCOUNT=count -DOMPI_SKIP_MPICXX -DRIDLEY_HAS_ISAL \
        -DFUZZED_DIALECT=ntriples_11 '-DHEADER="ridley/turtle.hpp"' -DPOLICIES=turtle
}
export -f tidy
printf '%s\n' $units/*.cpp $(ls tests/*.cpp tests/portable/*.cpp | grep -v 'allocations\|compatibility\|/files') \
    tests/support/main.cpp | xargs -P "$cores" -n 1 bash -c 'tidy "$0"'
