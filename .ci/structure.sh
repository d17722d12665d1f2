#!/usr/bin/env bash
# The rules that keep the headers in order.
source "$(dirname "$0")/../tests/support/check.sh"
cd "$root/include/ridley" || exit 2
layers=(scan model policy grammar dialect read page write fuzz)

absent() { ! grep -rnE "$@"; }

for index in "${!layers[@]}"; do
    allowed=$(IFS='|' && echo "${layers[*]:0:index+1}")
    [[ ${layers[index]} != write ]] || allowed='scan|model|write'
    check "${layers[index]}/ uses only $allowed" absent -v "<ridley/($allowed)/" <(grep -rh '#include <ridley/' "${layers[index]}")
done
check 'every folder has its place in the order' diff <(printf '%s/\n' "${layers[@]}" | sort) <(ls -d -- */)
check 'only grammar/ and dialect/ know Boost' absent '<boost/|x3::|hana::' . --exclude-dir=grammar --exclude-dir=dialect
check 'only scan/ has intrinsics' absent 'intrin\.h|arm_neon|__builtin_ia32' . --exclude-dir=scan
check 'no header uses range views' absent '<ranges>' .

alone() {
    find . -name '*.hpp' -printf '%P\n' | xargs -P "$(getconf _NPROCESSORS_ONLN)" -I {} sh -c \
        "echo '#include <ridley/{}>' | $1 -std=c++20 -Wall -Wextra -Wpedantic -Wconversion -Werror -I .. -fsyntax-only -x c++ -"
}
check 'every header compiles alone with g++' alone g++
check 'every header compiles alone with clang++' alone clang++
finish
