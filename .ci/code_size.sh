#!/usr/bin/env bash
# Checks that no configuration has grown by more than 5% over its size in docs/policies.md, and that each one leaves out
# the code that it does not ask for. The sizes are those of g++ 12 on x86-64.
source "$(dirname "$0")/../tests/support/check.sh"

# Each row of the manual's table gives the template arguments of `parse`, such as "turtle, terse", and a size in KB.
sed -n 's/^| `parse<\([a-z, ]*\)>` *| *\([0-9]*\) KB .*/\2 \1/p' "$root/docs/policies.md" | sed 's/, /,/g' > rows
compile() { g++ -std=c++20 -O2 -I "$root/include" "-DHEADER=<ridley/${1%%,*}.hpp>" "-DPOLICIES=$1" \
    -c "$root/tests/configurations/count_quads.cpp" -o "$1.o"; }
export -f compile
export root
cut -d ' ' -f 2 rows | xargs -P "$(getconf _NPROCESSORS_ONLN)" -n 1 bash -c 'compile "$0"'

is_within() {
    local bytes
    bytes=$(size "$1.o" | awk 'NR == 2 { print $1 }')
    echo "$1: $bytes bytes, and the manual says $2 KB" | tee -a sizes
    [[ -n $bytes ]] && ((bytes <= $2 * 1050))
}
while read -r kilobytes policies; do
    check "the size of parse<$policies>" is_within "$policies" "$kilobytes"
done < rows
cat sizes

# only_in TEXT CONFIGURATION...: exactly these of the configurations contain the text, in a string or in a symbol.
only_in() {
    local text=$1
    shift
    diff <(printf '%s.o\n' "$@" | sort) <(grep -laF "$text" -- *.o | sort)
}
check 'repairs of tokens' only_in 'percent-encoded' ntriples,lenient
check 'repairs between statements' only_in 'skip_stray_text' ntriples,lenient
check 'the checks of pedantic' only_in 'RFC 3987' ntriples,pedantic
check 'messages' only_in 'is not closed' turtle ntriples ntriples,lenient ntriples,pedantic
check "Turtle's hints" only_in 'dot_for_semicolon' turtle
check "Turtle's recovery" only_in 'statement_end_finder' turtle
check "TriG's hints" bash -c "! grep -laF \"a '}' is missing\" *.o"
check 'streaming' bash -c '! grep -laE "input_feeder|retry_gate.*has_new_end_token|basic_[io]stream" *.o'
finish
