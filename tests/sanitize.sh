#!/usr/bin/env bash
# Runs the tests under a sanitizer, or measures what they cover: tests/sanitize.sh address | thread | coverage
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/.ci/packages.sh"

# The tests tagged [against], which search for faults in another parser, take minutes under a sanitizer. The address
# run leaves them out, and the fuzz target `kits` runs that code under the sanitizers instead.
case ${1:-} in
address) flags="-O1 -fsanitize=address,undefined -fno-sanitize=vptr -fno-sanitize-recover=all" tests="~[corpus]~[against]" ;;
thread) flags="-O0 -fsanitize=thread" ;;
coverage) flags="-O0 -fprofile-instr-generate -fcoverage-mapping" tests="~[corpus]" ;;
*) echo "usage: tests/sanitize.sh address | thread | coverage" >&2 && exit 2 ;;
esac

need_packages "${build_packages[@]}" catch2 clang libclang-rt-dev llvm
folder=$root/build/$1
configure "$folder" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_CXX_FLAGS="$flags" -DRIDLEY_BUILD_TESTS=ON \
    -DRIDLEY_BUILD_CLI=OFF -DRIDLEY_WERROR="${CI:-OFF}"
programs=(ridley-tests ridley-dialect-tests)
[[ $1 != thread ]] || programs=(ridley-thread-tests)
build "$folder" "${programs[@]}"

# A sanitizer makes the tests slow, so each program runs as two processes. For the address run, one has the test
# cases whose names start with "a ", and one has all the others.
case $1 in
address) filters=("$tests~\"a *\"" "$tests\"a *\"") ;;
thread) filters=("[parallel]" "[cases]~[parallel],[w3c]~[parallel]") ;;
coverage) filters=("$tests") ;;
esac

# The stack limit is raised because stack frames are large under a sanitizer, and a user-defined dialect needs
# several frames for each level of nesting.
ulimit -s 65536
export TSAN_OPTIONS=halt_on_error=1
for program in "${programs[@]}"; do
    for filter in "${filters[@]}"; do
        printf '%s\0' "LLVM_PROFILE_FILE=$folder/$program.profraw" "$folder/$program" "$filter"
    done
done | xargs -0 -n 3 -P "$cores" env

if [[ $1 == coverage ]]; then
    line_coverage "$folder" "${programs[@]/#/$folder/}"
fi
