#!/usr/bin/env bash
# Checks the layering of the headers, and that each header compiles alone: .ci/structure.sh [quick]
# With `quick`, only the public headers are compiled alone.
source "$(dirname "$0")/../tests/support/check.sh"
cd "$root/include/ridley" || exit 2
layers=(core/{scan,model,diagnostic,policy,state,attempt,recovery,hints,engine,read}
    grammar/{parser,terminal,toolkit,describe} dialect extras/{write,sort,threads,html,tool,fuzz,against} src)

absent() { ! grep -rnE "$@"; }
opens_with_its_job() { ! find . -type f -exec awk 'FNR == 3 && !/^\/\/ / { print FILENAME }' {} + | grep .; }

for index in "${!layers[@]}"; do
    allowed=$(IFS='|' && echo "${layers[*]:0:index+1}")
    check "${layers[index]}/ uses only $allowed" absent -v "<ridley/($allowed)/" <(grep -rh '#include <ridley/' "${layers[index]}")
done
check 'every folder has its place in the order' diff <(printf '%s\n' "${layers[@]}" | sort) \
    <(find . -mindepth 2 -type f -printf '%h\n' | cut -c 3- | sort -u)
check 'the manual has that order' diff <(printf '%s/\n' "${layers[@]}") \
    <(sed -n 's/^| `\([a-z\/]*\/\)` |.*/\1/p' "$root/docs/architecture.md")
check 'only grammar/ knows X3' absent '<boost/([^hs]|s[^o])|x3::' . --exclude-dir=grammar
check 'only grammar/, core/policy/ and core/read/ know Hana' absent '<boost/h|hana::' . --exclude-dir={grammar,policy,read}
check 'only core/scan/ has intrinsics' absent 'intrin\.h|arm_neon|__builtin_ia32' . --exclude-dir=scan
check 'no header uses range views' absent '<ranges>' .
check 'no class is the friend of another' absent 'friend (class|struct)' .
check 'every file opens with its job' opens_with_its_job

type_check='-std=c++20 -Wall -Wextra -Wpedantic -Wconversion -Werror -I .. -fsyntax-only -x c++ -'
includes() { find . -name '*.hpp' ! -path './src*' -printf '#include <ridley/%P>\n' | sort; }
[[ ${1:-} == quick ]] && inner='ridley/[a-z]*/' || inner='^$'
alone() { includes | sed "\\|ridley/dialect/|!{\\|$inner|d}" | xargs -P "$(getconf _NPROCESSORS_ONLN)" -I {} sh -c "echo '{}' | $1 $type_check"; }
together() { includes | sh -c "$1 $type_check"; }

# Compiling every header alone takes minutes, so only clang++ does it. Both compilers use the same standard library,
# so either of them would find a missing include.
check 'every header compiles alone with clang++' alone clang++
check 'all headers compile together with g++' together g++
finish
