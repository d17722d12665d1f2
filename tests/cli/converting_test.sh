#!/usr/bin/env bash
# Tests reading, writing and diagnostics, also with several threads, with --part, and on a terminal.
source "$(dirname "$0")/common.sh"

# Reading and writing
expect 0 "$line" '' 'ridley one.nt'
expect 0 '<a:s> <a:p> "é" <a:g> .' '' 'ridley < graph.trig'
expect 0 "$line" '' 'ridley <(cat one.nt)'
expect 0 '<file:///*/%C3%A9%20x.TTL> <a:p> _:b .' 'ridley: warning: *file: IRIs*' 'ridley é*'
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
expect 1 '' '{*"code":"wrong-separator",*"related":{"label":"noticed here","line":2,"column":2,"span":{"begin":17,"end":18}},"suggestion":{"text":";","line":1,"column":15,"span":{"begin":14,"end":15}}}' \
    "printf '<a:s> <a:p> 1 ,\n a <a:T> .' | ridley --diagnostics json"
expect 0 '<a:s> <a:p> <a:o> <a:g> .' '' "echo '<a:g> = { <a:s> <a:p> <a:o> } .' | ridley -i trig-2007"
echo '<a:s> <a:p> <o> .' > crawl.nt
expect 0 '<a:s> <a:p> <b:/o> .' '*relative-iri*' 'ridley --strictness lenient --base b:/ crawl.nt'
expect 1 '' '*error*relative-iri*' 'ridley --strictness lenient crawl.nt'
expect 1 '' '*498 more messages not shown*skipped: 500 *' 'for i in {1..500}; do echo bad .; done | ridley --keep-going --max-messages 2'
expect 1 '' '*nesting-too-deep*' 'echo "<a:s> <a:p> ((1)) ." | ridley --max-depth 1'
expect 1 '' '*statement-too-large*' 'ridley --max-statement-bytes 10 one.nt'
expect 0 0 '' 'printf "<a:s> \033[31m" | { ridley 2>&1 || true; } | { grep -c $'"'\\033'"' || true; }'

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
