#!/usr/bin/env bash
# Tests the progress line that the tool shows on a terminal.
source "$(dirname "$0")/common.sh"

# progress_lines BYTES COMMAND: prints the progress lines of a command. The reader of its output pauses after BYTES
# bytes, for long enough that a progress line appears at that point.
progress_lines() {
    TERM=xterm script -qec "$2 | { head -c $1 && sleep 0.7 && cat; } > /dev/null" /dev/null < /dev/null | tr '\r' '\n'
}
# shows_percentage LEAST MOST BYTES COMMAND: checks that a progress line shows a percentage from LEAST to MOST.
shows_percentage() { progress_lines "$3" "$4" | tee /dev/stderr | grep -acE " MB/s, ($(seq -s '|' "$1" "$2"))%, 0:00:[0-5][0-9] left$"; }
shows_no_percentage() { progress_lines 0 "$1" > lines && grep -a ' MB, .* quads, .* MB/s$' lines && ! grep -a % lines; }

# Both files have 4 MB. The random text hardly compresses, so it makes up nearly all of the compressed file.
head -c 3000000 /dev/urandom | base64 -w 1000 | sed 's/.*/<a:s> <a:p> "&" ./' > noise.nt
yes "$line" | head -n 200000 > same.nt
cat noise.nt same.nt | gzip -1 > both.nt.gz

check 'a file' shows_percentage 50 60 2000000 'ridley noise.nt'
check 'a file on standard input' shows_percentage 50 60 2000000 'ridley < noise.nt'
check 'a compressed file, by its stored bytes' shows_percentage 48 60 2000000 'ridley both.nt.gz'
check 'a part' shows_percentage 50 70 1000000 'ridley --part 2/2 noise.nt'
check 'several files' shows_percentage 75 82 6100000 'ridley same.nt noise.nt'
check 'a pipe' shows_no_percentage 'cat noise.nt | ridley'
check 'a file and a pipe' shows_no_percentage 'cat one.nt | ridley noise.nt -'

finish
