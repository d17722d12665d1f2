#!/usr/bin/env bash
# Tests the example programs that read files.
# Usage: tools_test.sh EXAMPLE_NOTATION3 EXAMPLE_SPARQL_UPDATE
source "$(dirname "$0")/../support/check.sh"
n3=$1
update=$2

# Usage: gives STATUS OUTPUT MESSAGE ARGUMENT...
# Runs the Notation3 example with the ARGUMENTs, and succeeds if it exits with STATUS and prints exactly OUTPUT.
# Standard error must contain MESSAGE. If MESSAGE is empty, standard error must be empty too.
gives() {
    "$n3" "${@:4}" > out 2> err < in.n3
    [[ $? == "$1" && $(< out) == "$2" && $(< err) == *"$3"* && (-n $3 || ! -s err) ]] || { cat out err && return 1; }
}

echo '{ ?x <p> 1 } => true .' > in.n3
printf ':a :b .\n:a :b :c .\n' > bad.n3
echo '_:a <a:p> <a:b c> .' > dirty.n3
check 'a formula is a graph' gives 0 '?x <a:/p> "1"^^<http://www.w3.org/2001/XMLSchema#integer> _:g-0-1 .
_:g-0-1 <http://www.w3.org/2000/10/swap/log#implies> "true"^^<http://www.w3.org/2001/XMLSchema#boolean> .' '' --base a:/ in.n3
check '--check writes nothing' gives 0 '' '' --check in.n3
check 'standard input is read' gives 0 2 '' --count --base=a:/
check 'bad input is status 1' gives 1 '' 'bad.n3:1:7: error: expected ' --check bad.n3
check '--keep-going skips' gives 1 1 error: --keep-going --count bad.n3
check 'files have their own labels' gives 0 '_:f1_a <a:p> <a:b%20c> .

_:f2_a <a:p> <a:b%20c> .' warning: --strictness lenient -o turtle dirty.n3 dirty.n3
check '--max-depth is a limit' gives 1 '' nesting-too-deep --max-depth 1 in.n3
check 'a missing file is status 2' gives 2 '' read-failure -- --missing
check 'a bad base is status 2' gives 2 '' invalid-option --base nowhere in.n3
check 'a graph cannot be Turtle' gives 2 '' 'cannot write the named graph' -o turtle in.n3
for wrong in --frobnicate --base '--max-depth -1' '--max-depth 1x' '-o rdfxml' --check=1; do
    check "$wrong is wrong usage" gives 2 '' 'see --help' $wrong
done
check '--help names the program' grep -q '^Usage: example-notation3 ' <("$n3" --help)
check '--grammar prints it' grep -q '^formulaContent ' <("$n3" --grammar)
full() { "$n3" "$@" in.n3 > /dev/full; (($? == 2)); }
check 'a failure to write is status 2' full
check 'a failure to write the count is status 2' full --count

check 'an update is printed' diff <(echo 'INSERT DATA { GRAPH <a:g> { <a:s> <a:p> <a:o> } } ; DELETE DATA { <a:s> <a:p> "o" }' | "$update") - << 'END'
+ <a:s> <a:p> <a:o> <a:g> .
- <a:s> <a:p> "o" .
2 changes
END
check 'a truth value may be in any letter case' diff <(echo 'insert data { <a:s> <a:p> TRUE, False }' | "$update") - << 'END'
+ <a:s> <a:p> "true"^^<http://www.w3.org/2001/XMLSchema#boolean> .
+ <a:s> <a:p> "false"^^<http://www.w3.org/2001/XMLSchema#boolean> .
2 changes
END
check 'a label may be used again within its operation' diff <(echo '3 changes') \
    <(echo 'INSERT DATA { _:a <a:p> 1 . GRAPH <a:g> { _:a <a:p> 2 } } ; INSERT DATA { _:b <a:p> 3 }' | "$update" --count)
check 'a label may not be used in two operations' grep -q '1:54: error: this blank node label is used in an earlier' \
    <(echo 'INSERT DATA { _:a <a:p> 1 } ; INSERT DATA { [] <a:p> _:a }' | "$update" 2>&1)
streams() {
    local line=':a-subject-of-some-length :a-predicate "and a literal of some more length than that"@en .'
    (echo 'PREFIX : <a:> INSERT DATA { GRAPH :g {' && head -n 12000000 < <(yes "$line") && echo '} }') |
        /usr/bin/time -o peak -f %M "$update" --count > out &&
        [[ $(< out) == '12000000 changes' ]] && (($(< peak) < 32000))
}
check 'an update of 1 GB streams in 32 MB' streams
finish
