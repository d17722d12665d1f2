#!/usr/bin/env bash
# Checks every C++ sample in the README and the manual: docs_test.sh COMPILER [FLAG...]
# A sample that has a `main` is built and run, and any other sample is only compiled. If a `text` block directly
# follows a sample, the sample must print exactly that text. The script also checks that every diagnostic code and
# every production is documented.
source "$(dirname "$0")/support/check.sh"
compiler=("$@" -std=c++20 -Wall -Wextra -Werror -pthread -I "$root/include")

cp "$root/examples/sample.ttl" data.ttl
awk 'FNR == 1 { page = FILENAME; sub(/.*\//, "", page); sub(/\.md$/, "", page) }
     /^```cpp$/ { sample = page "-" FNR; into = sample ".cpp"; next }
     /^```text$/ && sample { into = sample ".txt"; sample = ""; next }
     /^```/ { into = ""; next }
     into { print > into; next }
     NF { sample = "" }' "$root/README.md" "$root"/docs/*.md

works() {
    if ! grep -q 'int main' "$1.cpp"; then
        "${compiler[@]}" -fsyntax-only "$1.cpp"
        return
    fi
    "${compiler[@]}" "$1.cpp" -o sample && ./sample < /dev/null > "$1.out" && { [[ ! -e $1.txt ]] || diff "$1.txt" "$1.out"; }
}
for sample in *.cpp; do
    check "the sample at ${sample%.cpp}" works "${sample%.cpp}"
done

codes=$(sed -n '/constexpr auto names/,/});/p' "$root/include/ridley/core/diagnostic/diagnostic.hpp" | grep -oE '"[a-z0-9-]+"' | tr -d '"')
check 'the codes are found' test -n "$codes"
for code in $codes; do
    check "the code $code is documented" grep -qF "\`$code\`" "$root/docs/diagnostics.md"
done
names=$(sed -n 's/^inline constexpr rule<.*> \([a-z0-9_]*\){};/\1/p' "$root/include/ridley/grammar/toolkit/names.hpp")
check 'the productions are found' test -n "$names"
for name in $names; do
    check "the production $name is documented" grep -qF "\`$name\`" "$root/docs/composing.md"
done
finish
