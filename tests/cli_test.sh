#!/usr/bin/env bash
# The tool, as a user runs it: cli_test.sh PATH_OF_RIDLEY
PATH=$(cd "$(dirname "$1")" && pwd):$PATH
source "$(dirname "$0")/support/check.sh"

# gives STATUS OUTPUT ERRORS COMMAND: the two texts are patterns for standard output and standard error.
gives() {
    bash -o pipefail -c "$4" > out 2> err < /dev/null
    local status=$?
    echo "status $status"
    head -c 2000 out err
    [[ $status == "$1" && $(< out) == $2 && $(< err) == $3 ]]
}
expect() { check "$4" gives "$@"; }

line='<a:s> <a:p> <a:o> .'
echo "$line" > one.nt
echo '<> <a:p> _:b .' > 'é x.TTL'
echo '<a:g> { <a:s> <a:p> "é" }' > graph.trig
printf '<a:s> <a:p> <a:b c> .\n%s\n' "$line" > bad.nt
echo "<script type='text/turtle'>$line</script>" | tee page.html > page.xhtml
for i in $(seq 20000); do echo "_:n$((i % 100)) <a:p> \"$i\" ."; done > many.nt

# Reading and writing
expect 0 "$line" '' 'ridley one.nt'
expect 0 '<a:s> <a:p> "é" <a:g> .' '' 'ridley < graph.trig'
expect 0 "$line" '' 'ridley <(cat one.nt)'
expect 0 '<file:///*/%C3%A9%20x.TTL> <a:p> _:b .' '' 'ridley é*'
expect 0 '<b:> <a:p> _:f1_b .?<b:> <a:p> _:f2_b .' '' 'ridley --base b: é* é*'
expect 0 "$line?$line" '' 'ridley page.html page.xhtml'
expect 0 '@prefix x: <a:> .??x:s x:p x:o .' '' 'echo "x:s x:p x:o ." | ridley --prefix x=a: -o turtle -'
expect 0 '<a:s> <a:p> "\\u00E9" .' '' 'ridley -o ntriples --ascii --merge-graphs graph.trig'
expect 2 '' '*named graph*--merge-graphs' 'ridley -o turtle graph.trig'
expect 0 '' '' 'ridley --check one.nt'
expect 0 20001 '' 'ridley --count one.nt many.nt'
expect 0 '*predicateObjectList *::=*' '' 'ridley --grammar -i turtle-2008'
expect 1 '' '*rdf12-syntax*' "echo 'VERSION \"1.2\"' | ridley -i trig-1.1"

# Diagnostics
expect 1 '' 'bad.nt:1:17: error: *^' 'ridley bad.nt'
expect 1 '' 'bad.nt:1:17: error: *' 'ridley --count bad.nt one.nt'
expect 1 "$line" '*statements skipped: 1 (1 iri-character)' 'ridley --keep-going bad.nt'
expect 0 2 'bad.nt:1:17: warning: *repairs: 1 (1 iri-character)' 'ridley --count --strictness lenient bad.nt'
expect 1 '' '*invalid-iri*' 'echo "<a:#x#> <a:p> 1 ." | ridley --strictness pedantic'
expect 1 '' '{"file":"bad.nt","line":1,"column":17,"severity":"error","code":"iri-character",*"skipped":{"begin":0,"end":21}}' \
    'ridley --check --keep-going --diagnostics json bad.nt'
expect 1 '' '*498 more messages not shown*skipped: 500 *' 'for i in {1..500}; do echo bad .; done | ridley --keep-going --max-messages 2'
expect 1 '' '*nesting-too-deep*' 'echo "<a:s> <a:p> ((1)) ." | ridley --max-depth 1'
expect 1 '' '*statement-too-large*' 'ridley --max-statement-bytes 10 one.nt'
expect 0 0 '' 'printf "<a:s> \033[31m" | { ridley 2>&1 || true; } | { grep -c $'"'\\033'"' || true; }'

# Wrong usage
for arguments in --nonsense '-i rdfxml' '-o html' '--threads -1' '--part 0/2' '--part 3/2' '--prefix x' '--check --count' \
    '--base relative' no-such-file.ttl . '--part 1/2 graph.trig' '--part 1/2 page.html' '--part 1/2 -i nquads -' out; do
    expect 2 '' '*error: *' "ridley $arguments"
done
expect 0 '*Examples:*' '' 'ridley --help'
expect 0 'ridley [0-9]*.*.*' '' 'ridley --version'
for option in $(ridley --help | grep -oE -- '--[a-z-]+' | sort -u); do
    check "$option is in the manual" grep -qF -- "${option//-/\\-}" "$root/examples/cli/ridley.1"
    check "$option is in the docs" grep -qF -- "$option" "$root/docs/tool.md"
done

# Archives
for packer in gzip bzip2 xz zstd; do
    $packer -c many.nt > one.packed
    cat one.packed one.packed > two.nt.gz
    head -c -5 one.packed > cut.nt
    { head -c 1000 one.packed && printf 'damage' && tail -c +1007 one.packed; } > corrupt.nt
    { cat one.packed && echo trailing text; } > trailing.nt
    expect 0 40000 '' "ridley --count two.nt.gz # $packer"
    expect 0 20000 '' "ridley --count --threads 2 < one.packed # $packer"
    expect 2 '' "*$packer data is cut off*" "ridley --check cut.nt"
    expect 2 '' "*$packer data is *" "ridley --check corrupt.nt"
    expect 2 '' "*$packer data is corrupt*" "ridley --check trailing.nt"
    expect 2 '' '*compressed*' "ridley --part 1/2 two.nt.gz # $packer"
done
expect 2 '' '*cut off*' ': > empty.nt.gz; ridley empty.nt.gz'
expect 2 '' '*cut off*' 'head -c 1 two.nt.gz > byte.nt.gz; ridley byte.nt.gz'

# Output
expect 0 "$line" '' 'cp one.nt same.nt && chmod 640 same.nt && ridley --output same.nt same.nt && cat $(find same.nt -perm 640)'
expect 1 "$line" '*was not written*' 'ridley --output same.nt many.nt bad.nt; status=$?; cat same.nt; exit $status'
expect 0 '' '' 'find . -name ".ridley-*"'
expect 2 '' '*cannot write no/such*' 'ridley --output no/such one.nt'
if [[ -w /dev/full ]]; then
    expect 2 '' '*cannot write*' 'ridley one.nt > /dev/full'
    expect 2 '' '*cannot write*' 'ridley -o turtle --threads 2 --output /dev/full many.nt'
fi
expect 0 '_:n1 <a:p> "1" .' '' 'ridley many.nt | head -n 1'

# Threads and parts
for _ in $(seq 20); do cat many.nt; done > large.nt
expect 0 '' '' 'ridley --threads 3 large.nt | cmp - large.nt'
expect 0 '' '' 'cmp <(cat large.nt | ridley -o trig --threads 0) <(ridley -o trig large.nt)'
expect 0 '' '' 'parallel --will-cite --keep-order ridley --part {}/7 large.nt ::: $(seq 7) | cmp - large.nt'
expect 1 '' 'late.nt:20001:*' 'cat many.nt bad.nt > late.nt; ridley --check --part 4/4 late.nt'
printf '%s\n' "$line      " '<html>' "$line" > junk.nt
expect 1 "$line" '*skipped: 1 *' 'ridley --keep-going --part 2/2 junk.nt'
expect 2 '' '*named graph*' 'cat large.nt <(ridley graph.trig) large.nt > mixed.nq
    ridley -o ntriples --threads 2 mixed.nq > kept; status=$?; cmp kept large.nt && exit $status'

# On a terminal
on_terminal() { echo "env -u NO_COLOR TERM=xterm $1 script -qec '$2' /dev/null"; }
if command -v script > /dev/null; then
    expect 1 $'*\e\[1;31merror:*' '' "$(on_terminal '' 'ridley bad.nt')"
    expect 1 'bad.nt:1:17: error: *' '' "$(on_terminal NO_COLOR=1 'ridley bad.nt')"
    expect 0 '* MB, * quads, * MB/s*' '' "$(on_terminal '' '(cat many.nt; sleep 1; cat many.nt) | ridley --check')"
fi

finish
