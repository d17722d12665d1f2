#!/usr/bin/env bash
# The progress line on a terminal.
source "$(dirname "$0")/common.sh"

# shown BYTES COMMAND: the progress lines of a run whose reader pauses after that many bytes, which brings one on.
shown() {
    TERM=xterm script -qec "$2 | { head -c $1 && sleep 0.7 && cat; } > /dev/null" /dev/null < /dev/null | tr '\r' '\n'
}
# shares LEAST MOST BYTES COMMAND
shares() { shown "$3" "$4" | tee /dev/stderr | grep -acE " MB/s, ($(seq -s '|' "$1" "$2"))%, 0:00:[0-5][0-9] left$"; }
has_no_share() { shown 0 "$1" > lines && grep -a ' MB, .* quads, .* MB/s$' lines && ! grep -a % lines; }

# Both are 4 MB. Noise is nearly all of a compressed file that holds both.
head -c 3000000 /dev/urandom | base64 -w 1000 | sed 's/.*/<a:s> <a:p> "&" ./' > noise.nt
yes "$line" | head -n 200000 > same.nt
cat noise.nt same.nt | gzip -1 > both.nt.gz

check 'a file' shares 50 60 2000000 'ridley noise.nt'
check 'a file on standard input' shares 50 60 2000000 'ridley < noise.nt'
check 'a compressed file, by its stored bytes' shares 48 60 2000000 'ridley both.nt.gz'
check 'a part' shares 50 70 1000000 'ridley --part 2/2 noise.nt'
check 'several files' shares 75 82 6100000 'ridley same.nt noise.nt'
check 'a pipe' has_no_share 'cat noise.nt | ridley'
check 'a file and a pipe' has_no_share 'cat one.nt | ridley noise.nt -'

finish
