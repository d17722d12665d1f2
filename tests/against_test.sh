#!/usr/bin/env bash
# Tests the program that fuzz/against.sh runs. The parsers under test are the ridley tool, which must give no finding,
# and a wrapper around it with five planted faults.
# Usage: against_test.sh RIDLEY AGAINST_TRIG
source "$(dirname "$0")/cli/common.sh"
ln -s "$2" against

expect 0 '0 causes in *' '' './against --documents 200 --seed 1 --findings none -- ridley'
expect 0 '0 causes in *' '' './against --documents 100 --seed 2 --findings none -- ridley {}'

cat > faulty <<'END'
#!/usr/bin/env bash
document=$(< "$1")
[[ $document == *'\U'* ]] && exit 1
[[ $document == *'{|'* ]] && kill -SEGV $$
[[ $document == *'<<('* ]] && { setsid sleep 86313 & sleep 86313; }
# Two more faults: a document without its final dot is accepted, and a decimal is reported as a double.
quads=$(ridley "$1") || quads=$(ridley <<< "$document"$'\n.') || exit 1
echo "${quads//#decimal>/#double>}"
END
chmod +x faulty
expect 1 '*5 causes in *' '' './against --documents 200 --seconds 600 --timeout 3 --seed 1 --findings found -- ./faulty {}'
for pair in 'refused \U' 'crash {|' 'hang <<(' 'wrong-dataset 0' 'accepted <'; do
    check "${pair% *} is reported once, and shows its fault" grep -qF "${pair#* }" found/"${pair% *}"-????????.trig
done
expect 0 5 '' 'find found -name "*.trig" -size -100c | wc -l'
expect 0 '' '' '! grep -qas "sleep.8631[3]" /proc/[0-9]*/cmdline'
expect 0 5 'ridley: warning: *file: IRIs*' \
    'ridley found/manifest.ttl | grep -c "test-manifest#action> <file:.*/found/[a-z-]*-[0-9A-F]*.trig>"'
expect 0 '' '' 'for file in found/expected/*; do ridley "found/$(basename "$file" .nq).trig" | cmp - "$file" || exit 1; done'

expect 1 '*The output is not N-Quads*No document was read correctly*' '' './against --seconds 1 --findings junk -- echo junk'
expect 1 '*output without end*' '' './against --seconds 1 --no-near-misses --findings junk -- yes'
mkdir suite && echo "$line" > suite/manifest.ttl
for arguments in '' '--' 'ridley' '--seconds 0 -- ridley' '--seed -- ridley' '-- no-such-program' '--findings suite -- ridley' \
    '--findings one.nt -- ridley'; do
    expect 2 '' 'against: error: *' "./against $arguments"
done
expect 2 '' 'usage: *' "'$root/fuzz/against.sh' rdfxml -- ridley"

# `signalling SIGNAL` is a correct parser. On its third document it also sends the signal to the test program, to the
# supervisor process between the two, and to itself, as happens when a terminal closes or a service is stopped.
cat > signalling <<'END'
#!/usr/bin/env bash
echo >> calls
(($(wc -l < calls) != 3)) || kill -s "$1" "$(< pid)" "$PPID" $$
exec ridley
END
chmod +x signalling
signalled='rm -f calls; echo $$ > pid; exec $start ./against --documents 6 --seconds 600 --timeout 60 --seed 1 --findings none -- ./signalling'
for name in HUP INT TERM; do
    number=$(kill -l $name)
    expect $((128 + number)) "0 causes in *interrupted by signal $number,*" '' "start='env --default-signal'; $signalled $name"
    expect 0 '0 causes in 6 runs and * s, with --seed 1' '' "trap '' $name; $signalled $name"
done
expect 0 '0 causes in 6 runs and * s, with --seed 1' '' "start=nohup; $signalled HUP"
# A run that has a finding gives status 1 even if it is interrupted.
expect 1 '*1 cause in *interrupted by signal*' '' \
    'rm -f seen; echo $$ > pid; exec ./against --seed 1 --findings junk -- sh -c "[ ! -e seen ] || kill \$(cat pid); touch seen; exit 1"'
# A hanging command is still stopped when the signals that could stop it are ignored.
expect 1 'It hangs*' '' "trap '' TERM USR1 CHLD; ./against --documents 1 --seconds 1 --timeout 1 --seed 1 --findings junk -- sleep 86313"

# Closed standard descriptors cause no finding. Without standard output the report cannot be printed, which is an error.
for command in 'ridley' 'ridley {}'; do
    run="./against --documents 5 --seed 1 --findings closed -- $command"
    for closed in '<&-' '2>&-' '<&- 2>&-'; do
        expect 0 '0 causes in 5 runs*' '' "$run $closed"
    done
    for closed in '>&-' '<&- >&-' '>&- 2>&-' '<&- >&- 2>&-'; do
        expect 2 '' '*' "$run $closed"
        expect 0 $'manifest.ttl\nreport.txt' '' 'ls closed && ! grep input closed/report.txt'
    done
done

if command -v script > /dev/null; then
    expect 0 $'*\r0 causes in * runs*' '' 'script -qec "./against --seconds 1 --findings none -- ridley" /dev/null'
fi

finish
