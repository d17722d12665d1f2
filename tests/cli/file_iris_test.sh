#!/usr/bin/env bash
# Tests the warning about `file:` IRIs that were made from an input's own location and are written in full.
source "$(dirname "$0")/common.sh"

mkdir here there
warning='ridley: warning: the output has file: IRIs made from the path of'
possible='ridley: warning: the output has file: IRIs that may be made from the path of'

# warns IRI DOCUMENT OPTIONS: converting the document gives a warning that names the IRI, which is a pattern.
warns() {
    echo "$2" > here/a.trig
    check "$2 warns with $3" gives 0 '*' "$warning here/a.trig, such as <$1>, *--base" "ridley $3 here/a.trig"
}
# is_quiet DOCUMENT OPTIONS: converting the document gives no message.
is_quiet() {
    echo "$1" > here/a.trig
    check "$1 is quiet with $2" gives 0 '*' '' "ridley $2 here/a.trig"
}

# Every position of an IRI is checked, with every kind of writer.
past_the_top=$(printf '../%.0s' {1..40})
for options in '-o trig --relative' '-o trig --relative --sort' '-o trig --relative --threads 2' '-o trig' \
    '' '--threads 2' --sort --keep-comments '--output out.nq.gz'; do
    for document in '</x> <a:p> 1 .' '<a:s> </x> 1 .' '<a:s> <a:p> (</x>) .' '<a:s> <a:p> "1"^^</x> .' \
        '</x> { <a:s> <a:p> 1 }' '<a:s> <a:p> <<( <a:s> <a:p> <<( <a:s> <a:p> "1"^^</x> )>> )>> .' \
        "<${past_the_top}x> <a:p> 1 ."; do
        warns file:///x "$document" "$options"
    done
    warns file://example.org/x '<//example.org/x> <a:p> 1 .' "$options"
    warns 'file:///x*' '@prefix p: </x> . p:y <a:p> 1 .' "$options"
    warns 'file:///x/*' '@base </x/> . <y> <a:p> 1 .' "$options"
    warns file:///x '@prefix f: <file:///> . </x> <a:p> 1 .' "$options"
    is_quiet "<file:///x> <a:p> <file://$PWD/here/b> ." "$options"
    is_quiet '@base <file:///x/> . <y> <a:p> </z> .' "$options"
    is_quiet '</x> <a:p> <y> .' "--base file:///z/ $options"
done
for options in '-o ntriples' '-o turtle' '-o turtle --relative' '--ascii' '-o turtle --relative --ascii'; do
    warns file:///é '</é> <a:p> 1 .' "$options"
done
echo '</x y> <a:p> 1 .' > repaired.ttl
expect 0 '*' "*$warning repaired.ttl, such as <file:///x%20y>, *" 'ridley --strictness lenient repaired.ttl'

# The writer spells an IRI in full if other parsers would misread the relative form.
for options in '-o turtle --relative' '-o trig --relative --sort'; do
    warns 'file:///*/here/b#x:y' '<b#x:y> <a:p> <c> .' "$options"
    warns 'file:///*/here/b?x:y' '<c> <a:p> <b?x:y> .' "$options"
    warns 'file:///*/here/b#x:' '@prefix p: <b#x:> . p:s <a:p> <c> .' "$options"
    echo '@base <b#x> . <c> <a:p> 1 .' > here/fragment.ttl
    expect 0 '*<file:///*' 'ridley: warning: *file: IRIs*here/fragment.ttl*' "ridley $options here/fragment.ttl"
done

# There is no warning if the IRI is written as a relative reference, or is not written at all.
is_quiet '<b> <a:p> <../c>, <file:///x>, "<file:///y>" . # <file:///z>' '-o turtle --relative --keep-comments'
is_quiet '</x> { <a:s> <a:p> 1 }' --merge-graphs
is_quiet '@prefix p: </x> . <a:s> <a:p> 1 .' '-o turtle --sort'
is_quiet '@prefix p: </x> . <a:s> <a:p> 1 .' ''
is_quiet '</x> <a:p> 1 .' --check
is_quiet '</x> <a:p> 1 .' --count
warns file:///x '@prefix p: </x> . <a:s> <a:p> 1 .' '-o turtle --relative'

# With several inputs, the warning names the input that is affected.
echo '<b> <a:p> <file:///y> .' > here/good.ttl
echo '<b> <a:p> 1 .' > there/near.ttl
echo '</x> <a:p> 1 .' > there/far.ttl
echo '@base <http://example.org/> . <s> <a:p> 1 .' > web.ttl
echo "@base <file://$PWD/here/> . <s> <a:p> 1 ." > fixed.ttl
expect 0 '*<../there/b>*' '' 'ridley -o turtle --relative here/good.ttl there/near.ttl'
expect 0 '*' "$warning there/far.ttl, such as <file:///x>, *" 'ridley -o turtle --relative here/good.ttl there/far.ttl'
expect 0 '*' "$warning there/near.ttl, *" 'ridley -o turtle --relative web.ttl there/near.ttl'
expect 0 '*' "$warning there/near.ttl, *" 'ridley -o turtle --relative - there/near.ttl < one.nt'
expect 0 '*<../there/b>*' "$possible there/near.ttl, *" 'ridley -o turtle --relative - there/near.ttl < fixed.ttl'

# Pages, compressed files, named pipes and the file of --prefixes have locations too.
echo '<base href="/x/"><script type="text/turtle"><y> <a:p> 1 .</script>' > based.html
expect 0 '*' "$warning based.html, such as <file:///x/y>, *" 'ridley -o turtle --relative based.html'
expect 0 '*' "$warning far.ttl.gz, such as <file:///x>, *" 'gzip < there/far.ttl > far.ttl.gz && ridley far.ttl.gz'
expect 0 '<file:///x> *' "$possible /*" 'ridley <(cat there/far.ttl)'
echo '@prefix near: <terms#> . @prefix fixed: <file:///y#> .' > prefixes.ttl
expect 0 '*' "$warning prefixes.ttl, such as <file:///*/terms#>, *" 'echo "near:s a 1 ." | ridley --prefixes prefixes.ttl'
expect 0 '?*' '' 'echo "fixed:s a 1 ." | ridley --prefixes prefixes.ttl'

# The IRI is found late in a long document, and also after more file: IRIs than the tool records.
cat many.nt{,,,} there/far.ttl > late.ttl
seq -f '<file:///y/%g/z> <a:p> 1 .' 20000 > absolute.ttl
cat absolute.ttl there/far.ttl > crowded.ttl
for options in '' '--threads 3' '-o turtle --relative'; do
    expect 0 '' "$warning late.ttl, *" "ridley $options late.ttl > /dev/null"
    expect 0 '' '' "ridley $options absolute.ttl > /dev/null"
    expect 0 '' "$possible crowded.ttl, *" "ridley $options crowded.ttl > /dev/null"
done

finish
