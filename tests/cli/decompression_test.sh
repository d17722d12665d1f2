#!/usr/bin/env bash
# Tests decompression on several threads. It must give the same result as one thread, use bounded memory, and stop
# promptly when no more input is needed.
source "$(dirname "$0")/common.sh"

# matches_one_thread STATUS ERRORS FILE: reads the file with 1, 2 and 6 threads, and checks that the status, the
# output and the messages are the same each time. The output is left in `1.out`.
matches_one_thread() {
    local threads
    for threads in 1 2 6; do
        ridley --threads $threads < "$3" > $threads.out 2> $threads.err
        [[ $? == "$1" && $(< $threads.err) == $2 ]] && cmp 1.out $threads.out && diff 1.err $threads.err ||
            { echo "on $threads threads: $(< $threads.err)" && return 1; }
    done
}
decompresses_to() {
    matches_one_thread 0 '' "$2" && cmp 1.out "$1" && dd bs=1021 status=none < "$2" | ridley --threads 3 | cmp - "$1"
}

# flip_bit FILE OFFSET: prints the file with one bit changed at that offset. A negative offset counts from the end.
flip_bit() {
    local offset=$(($2 < 0 ? $(wc -c < "$1") + $2 : $2))
    head -c $offset "$1"
    printf "\\x$(printf %x $(($(od -An -tu1 -j $offset -N 1 "$1") ^ 16)))"
    tail -c +$((offset + 2)) "$1"
}

# This file is larger than the buffers that hold text decompressed ahead of the parser.
seq 90000 | awk '{ print "<a:s" $1 % 977 "> <a:p> \"" $1 * 7919 % 1000003 "\" ." }' > large.nt
cat large.nt one.nt many.nt > joined.nt
for compressor in gzip bzip2 xz zstd; do
    $compressor -1 < large.nt > "large.$compressor"
    case $compressor in # Each format gets only the padding that it allows.
    xz) between=70000 after=4 ;;
    zstd) between=0 after=0 ;;
    *) between=70000 after=3 ;;
    esac
    { cat "large.$compressor" && $compressor < /dev/null && head -c $between /dev/zero && $compressor -2 < one.nt &&
        $compressor -3 < many.nt && head -c $after /dev/zero; } > joined
    check "$compressor: one stream" decompresses_to large.nt "large.$compressor"
    check "$compressor: several streams, padded" decompresses_to joined.nt joined

    size=$(wc -c < "large.$compressor")
    for offset in 20 $((size / 3)) $((size * 7 / 8)) -2; do
        flip_bit "large.$compressor" $offset > damaged
        check "$compressor: damage at $offset" matches_one_thread 2 "*$compressor data is c*" damaged
    done
    for kept in $((size / 2)) -11 -1; do
        head -c $kept "large.$compressor" > damaged
        check "$compressor: cut at $kept" matches_one_thread 2 "*$compressor data is cut off*" damaged
        check "$compressor: cut at $kept, what came before" cmp -n 100000 1.out large.nt
    done
    cat "large.$compressor" one.nt > damaged
    check "$compressor: followed by text" matches_one_thread 2 "*$compressor data is corrupt*" damaged
    check "$compressor: followed by text, what came before" cmp 1.out large.nt
    cat many.nt bad.nt large.nt | $compressor -1 > invalid
    check "$compressor: a syntax error" matches_one_thread 1 '<stdin>:20001:17: error: *' invalid
done

# In a bzip2 stream, the first block's checksum starts at byte 10, and the stream's checksum is in the last five
# bytes.
bzip2 < many.nt > many.bzip2
{ cat large.bzip2 && flip_bit many.bzip2 10 && cat large.bzip2; } > damaged
check "bzip2: a block's checksum" matches_one_thread 2 '*bzip2 data is corrupt*' damaged
check "bzip2: nothing of that block is read" cmp 1.out large.nt
{ flip_bit large.bzip2 -3 && cat many.bzip2; } > damaged
check "bzip2: a stream's checksum" matches_one_thread 2 '*bzip2 data is corrupt*' damaged
check "bzip2: the blocks of that stream are read" cmp 1.out large.nt
{ cat many.bzip2 && printf BZh1 && tail -c +5 many.bzip2 && cat many.bzip2; } > damaged
check 'bzip2: a block too large for its level' matches_one_thread 2 '*bzip2 data is corrupt*' damaged

# A bzip2 block has a bitmap of the byte values that it uses. The characters below are chosen so that this bitmap
# contains the magic number that starts a block, which gives the prefetcher a false match.
{ cat many.nt && echo "<a:s> <a:p> '''" && yes "\"#')/1347:=>ACFGIKLO" | head -n 25000; echo "''' ." && cat many.nt; } > marks.ttl
bzip2 -1 < marks.ttl > marks.bzip2
ridley marks.ttl > marks.nq
marks=$(basenc --base2msbf -w 0 marks.bzip2 | grep -o "$(printf '1AY&SY' | basenc --base2msbf)" | wc -l)
blocks=$(bzip2 -tvv marks.bzip2 2>&1 | grep -c huff)
check 'bzip2: the sample has false marks' test "$marks" -gt "$blocks" -a "$blocks" -gt 0
check 'bzip2: false marks' decompresses_to marks.nq marks.bzip2

# Each copy of this file has a block that decompresses to 45 MB.
{ cat one.nt && head -c 45000000 /dev/zero | tr '\0' '\n' && cat one.nt; } | bzip2 > runs.bzip2
expect 0 12 '' 'cat runs.bzip2{,,,,,} | env time -o peak -f %M ridley --count --threads 3'
check 'bzip2: memory does not follow the size of the text' test "$(< peak)" -lt 90000

# with_open_pipe FILE COMMAND: sends the file to the command through a pipe, and keeps the pipe open. A command that
# waits for the end of its input therefore times out.
mkfifo input_pipe
with_open_pipe() {
    timeout 15 bash -o pipefail -c "$2" < input_pipe &
    exec 3> input_pipe
    cat "$1" >&3 2> /dev/null
    wait $!
}
export -f with_open_pipe
cat one.nt bad.nt many.nt > early.nt
cat one.nt many.nt{,,} > valid.nt
for compressor in gzip bzip2; do
    $compressor < early.nt > "early.$compressor"
    $compressor < valid.nt > "valid.$compressor"
    expect 1 '' '<stdin>:2:17: error: *' "with_open_pipe early.$compressor 'ridley --check --threads 2'"
    expect 0 "$line" '' "with_open_pipe valid.$compressor 'ridley --threads 2 | head -n 1'"
    expect 143 '' '' "with_open_pipe valid.$compressor 'timeout --preserve-status 0.3 ridley --check --threads 2'"
done
expect 1 '' '<stdin>:2:17: error: *' "with_open_pipe early.gzip 'ridley --check'"
expect 1 '' '<stdin>:2:17: error: *' "with_open_pipe early.nt 'ridley --check --threads 3'"
expect 0 "$line" '' "with_open_pipe valid.gzip 'ridley --threads 3 | head -n 1'"

# These tests are skipped for a sanitizer build, which cannot start with so little address space.
if prlimit --as=60000000 ridley --version > /dev/null 2>&1; then
    for compressor in gzip bzip2; do
        expect 2 '' '*cannot start 2 threads*--threads' \
            "prlimit --as=60000000 --stack=100000000 ridley --check --threads 2 < large.$compressor"
    done
    expect 2 '' '*@(out of|lack of) memory*' \
        'cat many.bzip2{,,,}{,,,}{,,} | prlimit --as=60000000 --stack=262144 ridley --check --threads 16; exit ${PIPESTATUS[1]}'
    xz --lzma2=dict=64MiB,mf=hc3 < one.nt > wide.nt.xz
    expect 2 '' '*xz data cannot be unpacked: out of memory*' 'prlimit --as=60000000 --stack=8388608 ridley --threads 2 wide.nt.xz'
fi

finish
