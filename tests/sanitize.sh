#!/usr/bin/env bash
# Runs the tests under a sanitizer, or measures what they cover: tests/sanitize.sh address | thread | coverage
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/.ci/packages.sh"

case ${1:-} in
address) flags="-O1 -fsanitize=address,undefined -fno-sanitize=vptr -fno-sanitize-recover=all" tests="~[corpus]" ;;
thread) flags="-O0 -fsanitize=thread" tests="[parallel],[cases],[w3c]" ;;
coverage) flags="-O0 -fprofile-instr-generate -fcoverage-mapping" tests="~[corpus]" ;;
*) echo "usage: tests/sanitize.sh address | thread | coverage" >&2 && exit 2 ;;
esac

need_packages "${build_packages[@]}" catch2 clang libclang-rt-dev llvm
folder=$root/build/$1
configure "$folder" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS="$flags" -DRIDLEY_BUILD_TESTS=ON \
    -DRIDLEY_BUILD_CLI=OFF -DRIDLEY_WERROR="${CI:-OFF}"
programs=(ridley-tests ridley-dialect-tests)
[[ $1 != thread ]] || programs=(ridley-tests)
build "$folder" "${programs[@]}"
for program in "${programs[@]}"; do
    # Frames are large under a sanitizer, and dialects of one's own have several for each level of nesting.
    (ulimit -s 65536 && LLVM_PROFILE_FILE=$folder/$program.profraw TSAN_OPTIONS=halt_on_error=1 "$folder/$program" "$tests")
done

if [[ $1 == coverage ]]; then
    llvm-profdata merge -o "$folder/tests.profdata" "$folder"/*.profraw
    llvm-cov export -format=lcov -instr-profile "$folder/tests.profdata" "$folder/ridley-tests" \
        -object "$folder/ridley-dialect-tests" "$root/include" 2> /dev/null |
        tee "$folder/lcov.info" |
        awk -F '[:,]' '/^DA:/ { ++lines; run += $3 > 0 } END { printf "%d of %d lines in include/: %.1f%%\n", run, lines, 100 * run / lines }'
fi
