#!/usr/bin/env bash
# Tests the options that rewrite data for version control and pipelines, such as --sort, --relative and --skolemize.
source "$(dirname "$0")/common.sh"

mkdir plugin
printf '# Licence\n@prefix : <a:> .\n:amp :binary <amp.so>, <../lib.so> ; :port [ :b 2 ; :a 1 ] .\n' > plugin/amp.ttl
expect 0 '*<file:///*/plugin/amp.so>*' 'ridley: warning: *plugin/amp.ttl*--relative, or --base' 'ridley -o turtle plugin/amp.ttl'
expect 0 1 '' 'ridley -o turtle plugin/amp.ttl plugin/amp.ttl 2>&1 > /dev/null | wc -l'
expect 0 '*<amp.so>, <../lib.so>*' '' 'ridley -o turtle --relative plugin/amp.ttl'
expect 0 '*<amp.so>, <b:/lib.so>*' '' 'ridley -o turtle --relative --base b:/x/y plugin/amp.ttl'
expect 0 '*<b:/amp.so>*' '' 'ridley -o turtle --base b:/ plugin/amp.ttl'
expect 0 '' 'ridley: warning: *plugin/amp.ttl*; give --base' 'ridley plugin/amp.ttl > amp.nt'
expect 0 '?*' '' 'ridley -o turtle amp.nt'
expect 0 $'# Licence\n\nPREFIX : <a:>\n\n:amp :binary <../lib.so>,\n    <amp.so> ;\n  :port \\[\n    :a 1 ;\n    :b 2\n  ] .' '' \
    'ridley -o turtle --sort --relative --keep-comments --indent 2 --prefix-style sparql plugin/amp.ttl'

echo "$line # why" > noted.nt
expect 0 "$line # why" '' 'ridley --keep-comments --output noted.nt noted.nt && cat noted.nt'
expect 0 '' '' 'ridley --output other.nt noted.nt'
expect 0 "$line" 'ridley: warning: ./noted.nt *--keep-comments*' 'ridley --output ./noted.nt noted.nt && cat noted.nt'
expect 0 '' '' 'ridley --output noted.nt noted.nt'

expect 0 '' '' 'cmp <(ridley --sort -o turtle many.nt) <(tac many.nt | ridley --sort -o turtle --threads 2)'
expect 0 "$line" '' 'ridley --sort one.nt one.nt'
expect 1 "$line" '*error*' 'ridley --sort one.nt bad.nt'
expect 2 '' '*named graph*--merge-graphs' 'ridley --sort -o turtle graph.trig'

echo '_:b <a:p> [] .' > blank.ttl
expect 0 '_:x_b <a:p> _:x_g-0-1 .' '' 'ridley --blank-scope x blank.ttl'
expect 0 '_:xf1_b *_:xf2_b *' '' 'ridley --blank-scope x blank.ttl blank.ttl'
expect 0 '_:b <a:p> _:g-0-1 .' '' 'ridley blank.ttl | ridley -o turtle | ridley -o turtle | ridley'
expect 0 '<http://a/.well-known/genid/x_b> <a:p> <http://a/.well-known/genid/x_g-0-1> .' '' \
    'ridley --skolemize http://a --blank-scope x blank.ttl'
no_scope='ridley: warning: --skolemize without --blank-scope *; give --blank-scope'
expect 0 1 "$no_scope" 'for run in 1 2; do ridley --skolemize urn:x blank.ttl; done | sort -u | wc -l'
expect 0 3 "$no_scope" '{ ridley --skolemize urn:x blank.ttl; for run in 1 2; do ridley --skolemize urn:x < blank.ttl; done; } | sort -u | wc -l'
expect 0 1 '' 'ridley --skolemize urn:x --count blank.ttl'
# The default scope depends only on the path, so different data under one name gets the same IRI.
expect 0 1 "$no_scope" 'for n in 1 2; do echo "_:b <a:p> $n ." > reused.ttl; ridley --skolemize urn:x reused.ttl; done |
    cut -d " " -f 1 | sort -u | wc -l'
expect 0 '<a:s> <a:p> <a:o> <a:h> .?<a:s> <a:p> "é" <a:g> .' '' 'ridley --graph a:h one.nt graph.trig'

echo '@prefix x: <a:> . @prefix y: <b:> . x:not x:in x:output .' > prefixes.ttl
expect 0 '@prefix x: <a:> .??x:s x:p x:o .' '' 'ridley --prefixes prefixes.ttl --sort -o turtle one.nt'
expect 0 '<a:s> <c:p> <a:o> .' '' 'echo "x:s y:p x:o ." | ridley --prefixes prefixes.ttl --prefix y=c:'
# The inputs share the prefixes. A copy for each of 2,000 inputs would add about 100 MB.
seq -f '@prefix p%g: <http://example.org/a/vocabulary/with/a/long/name#> .' 300 > 300.ttl
for prefixes in prefixes 300; do
    expect 0 2000 '' "ASAN_OPTIONS=quarantine_size_mb=1 env time -o $prefixes.peak -f %M \
        ridley --count --prefixes $prefixes.ttl \$(yes one.nt | head -n 2000)"
done
check 'memory does not grow with prefixes times inputs' test $(($(< 300.peak) - $(< prefixes.peak))) -lt 30000
expect 2 '' 'bad.nt:1:17: error: *--prefixes*' 'ridley --prefixes bad.nt one.nt'
for arguments in '--prefixes missing.ttl' --relative '--indent 2' '-o trig --indent 17' '--graph relative' \
    '--skolemize "a:b c"' '--blank-scope a_b' --blank-scope= --graph= --skolemize= --prefixes= '--prefixes - -'; do
    expect 2 '' '*error: *' "ridley $arguments one.nt"
done

finish
