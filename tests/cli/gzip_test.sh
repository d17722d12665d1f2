#!/usr/bin/env bash
# Tests the header fields and the trailer of gzip. Builds with ISA-L and with zlib alone must give the same results.
source "$(dirname "$0")/common.sh"

gzip -n < many.nt > plain.gz
tail -c +11 plain.gz > body
# header FLAGS FIELDS: prints a gzip header with this flag byte, in hexadecimal, and these optional fields.
header() { printf "\\x1F\\x8B\\x08\\x$1\\0\\0\\0\\0\\0\\3$2"; }
checksum_of() { gzip < "$1" | tail -c 8 | head -c 2; }

long=$(printf '%070000d' 0) # This field is longer than the 64 KB that the tool reads at a time.
{ header 04 '\6\0AB\2\0xy' && cat body; } > extra.gz
{ header 08 'many.nt\0' && cat body; } > name.gz
{ header 10 'a comment\0' && cat body; } > comment.gz
header 1E "\\6\\0AB\\2\\0xy$long\\0$long\\0" > full
{ cat full && checksum_of full && cat body; } > full.gz
{ cat full && checksum_of one.nt && cat body; } > header-checksum.gz
{ header 20 '' && cat body; } > flag.gz
{ header 00 '\7' && cat body; } > block-type.gz
{ head -c -8 plain.gz && printf 'sum!' && tail -c 4 plain.gz; } > checksum.gz
{ head -c -4 plain.gz && printf 'size'; } > length.gz
gzip < /dev/null > empty.gz
for i in $(seq 40); do head -n "$i" many.nt | tee -a short.nt | gzip; done > short.gz

for tool in ridley 'ridley --threads 2'; do
    for name in plain extra name comment full; do
        expect 0 '' '' "$tool < $name.gz | cmp - many.nt"
    done
    expect 0 100000 '' "cat {full,empty,extra,name,empty,comment,plain}.gz | $tool --count"
    expect 0 '' '' "dd bs=1 status=none < short.gz | $tool | cmp - short.nt"
    for name in header-checksum block-type checksum length; do
        expect 2 '' '*gzip data is corrupt*' "$tool --check < $name.gz"
        expect 2 '' '*gzip data is corrupt*' "cat plain.gz $name.gz > second && $tool --check < second"
    done
    expect 2 '' '*gzip data uses unsupported options*' "$tool --check < flag.gz"
    expect 2 '' '*gzip data is corrupt*' "cat plain.gz one.nt | $tool --check"
    for kept in 9 13 100000 140021 140030 -{9..1}; do
        expect 2 '' '*gzip data is cut off*' "head -c $kept full.gz | $tool --check"
    done
done

finish
