#!/usr/bin/env bash
# Tests the command line: wrong usage, empty values, and names that must be used exactly as they were typed.
source "$(dirname "$0")/common.sh"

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

# An option that ends in = has an empty value, and does not take the next argument as its value.
for empty in '--output=' "--output ''" '--base=' "--base ''"; do
    expect 0 "$line?$line" '' "cp one.nt a.nt && ridley $empty a.nt one.nt && cmp a.nt one.nt"
done
expect 0 '<file:///*> <a:p> _:b .' 'ridley: warning: *file: IRIs*' 'ridley --base= é*'
for pair in 'input-syntax nquads' 'output-syntax turtle' 'prefix x=a:' 'strictness lenient' 'max-depth 5' 'threads 1' \
    'max-statement-bytes 999' 'part 1/1' 'diagnostics text' 'max-messages 1'; do
    expect 0 '?*' '' "ridley --${pair/ /=} one.nt"
    expect 2 '' "ridley: error: --${pair% *}: *" "ridley --${pair/ /= } one.nt"
done
expect 0 1 '' 'ridley --count= one.nt'
expect 2 '' '*--output*missing*' 'ridley one.nt --output'

# File names and values are used as typed, even if they contain characters that are special to CLI11.
mkdir names && cd names || exit 2
for name in '[a.nt]' '[a,b]' '[[a]]' '[]' a,b '"a"' "'a'" %% ++ '{}' ' ' =a -- --output= --base=x -o; do
    printf -v word %q "$name"
    expect 0 "$line" '' "ridley --output $word ../one.nt && cat ./$word"
    expect 0 "$line" '' "rm ./$word && ridley --output=$word ../one.nt && cat ./$word"
    expect 0 "$line?$line" '' "ridley -i ntriples -- $word $word"
    [[ $name == -* ]] || expect 0 "$line" '' "ridley $word -i ntriples"
done
cd .. || exit 2
expect 0 "$line" '' 'cp one.nt ./-1.nt && ridley -1.nt'
expect 0 '@prefix a: <a:> .*' '' 'ridley -oTurtle --prefix a=a: -- one.nt'
expect 0 '<a:\[x,y\]=> <b:\[,\]=z> <a:o> .' '' 'echo "<> p:z <a:o> ." | ridley --base="a:[x,y]=" --prefix="p=b:[,]="'
expect 2 '' "'':1:1: error: cannot open*" "ridley ''"

# The default base is the location of the file that is really read, also if the path has `..` after a link.
mkdir -p deep/down && ln -s deep/down link && echo '<> <a:p> <a:o> .' > deep/a.ttl
expect 0 '<file:///*/deep/a.ttl> *' 'ridley: warning: *file: IRIs*' 'ridley link/../a.ttl'

finish
