#!/usr/bin/env bash
# Tests compressed input, compressed output, and the refusal of tar archives.
source "$(dirname "$0")/common.sh"

# Compressed input
for compressor in gzip bzip2 xz zstd; do
    $compressor -c many.nt > one.packed
    cat one.packed one.packed > two.nt.gz
    head -c -5 one.packed > cut.nt
    { head -c 1000 one.packed && printf 'damage' && tail -c +1007 one.packed; } > corrupt.nt
    { cat one.packed && echo trailing text; } > trailing.nt
    expect 0 40000 '' "ridley --count two.nt.gz # $compressor"
    expect 0 20000 '' "ridley --count --threads 2 < one.packed # $compressor"
    expect 2 '' "*$compressor data is cut off*" "ridley --check cut.nt"
    expect 2 '' "*$compressor data is *" "ridley --check corrupt.nt"
    expect 2 '' "*$compressor data is corrupt*" "ridley --check trailing.nt"
    expect 2 '' '*compressed*' "ridley --part 1/2 two.nt.gz # $compressor"
done
expect 2 '' '*cut off*' ': > empty.nt.gz; ridley empty.nt.gz'
expect 2 '' '*cut off*' 'head -c 1 two.nt.gz > byte.nt.gz; ridley byte.nt.gz'

expect 2 '' '*cannot open*' 'ridley missing.nt.gz'
expect 2 "$line" '*gzip data is cut off*' 'gzip < one.nt | head -c -4 | ridley'

# A missing dictionary or an unsupported option gets its own message, and is not reported as corrupt data.
zstd -q --train -B1024 --maxdict=4096 many.nt -o words
expect 2 '' '*zstd data needs a dictionary*' 'zstd -c -D words many.nt | ridley'
expect 2 '' '*needs a dictionary*' 'cp many.nt base.nt && zstd -qc --patch-from=base.nt many.nt 2> /dev/null | ridley'
expect 2 '' '*zstd data needs a larger window*' 'printf "\x28\xB5\x2F\xFD\x00\xF8\x01\x00\x00" | ridley'
expect 2 '' '*zstd data uses unsupported options*' 'printf "\x28\xB5\x2F\xFD\x08\x00\x01\x00\x00" | ridley'
expect 2 '' '*gzip data uses unsupported options*' '{ printf "\x1F\x8B\x09" && gzip < one.nt | tail -c +4; } | ridley'
# This xz header has a reserved flag set. Its CRC-32 must be correct, and is taken from the trailer of gzip's
# output.
{ printf '\xFD7zXZ\0\1\0' && printf '\1\0' | gzip | tail -c 8 | head -c 4; } > future.xz
expect 2 '' '*xz data uses unsupported options*' 'ridley < future.xz'

# An xz stream may name a type of checksum that liblzma cannot verify. Type 2 is reserved, and is as long as the
# CRC-32 that it replaces here. The type is stored in the header and in the footer, each with a CRC-32 of its own.
crc32() { gzip | tail -c 8 | head -c 4; }
xz --check=crc32 < one.nt > crc32.xz
{ tail -c 8 crc32.xz | head -c 4 && printf '\0\2'; } > footer
{ printf '\xFD7zXZ\0\0\2' && printf '\0\2' | crc32 && tail -c +13 crc32.xz | head -c -12 &&
    crc32 < footer && cat footer && printf YZ; } > unverifiable.xz
expect 0 "$line" '*nsupported type of integrity check*' 'LC_ALL=C xz -dc --no-warn < unverifiable.xz'
expect 2 '' '*xz data has an unsupported type of checksum*' 'ridley < unverifiable.xz'
expect 2 "$line" '*xz data has an unsupported type of checksum*' 'cat crc32.xz unverifiable.xz | ridley --threads 2'
expect 0 "$line" '' 'xz --check=none < one.nt | ridley'

# After a stream, gzip and bzip2 may have any number of zero bytes, xz a multiple of four, and zstd none.
for compressor in gzip bzip2 xz zstd; do
    $compressor < one.nt > stream
    for zeros in 1 3 4 6 70000 70001; do
        head -c $zeros /dev/zero > padding
        for parts in 'stream padding stream' 'stream stream padding' 'stream padding stream padding'; do
            command="cat $parts > padded && ridley --count < padded # $compressor, $zeros zeros"
            if [[ $compressor == zstd || ($compressor == xz && $((zeros % 4)) != 0) ]]; then
                expect 2 '' "*$compressor data is corrupt*" "$command"
            else
                expect 0 2 '' "$command"
            fi
        done
    done
done

# Compressed output
for pair in gz:gzip bz2:bzip2 xz:xz zst:zstd zstd:zstd GZ:gzip Zst:zstd; do
    name=made.nq.${pair%:*} decompress="${pair#*:} -dc"
    expect 0 '' '' "ridley --output $name many.nt && $decompress < $name | cmp - many.nt"
    expect 0 '' '' "ridley --output $name && test -s $name && $decompress < $name"
    expect 0 20000 '' "ridley --count --output $name many.nt && $decompress < $name"
done
head -c 1500000 /dev/urandom | base64 | sed 's/.*/<a:s> <a:p> "&" ./' > noise.nt
for pair in gz:gzip bz2:bzip2 xz:xz zst:zstd; do
    name=pipe.${pair%:*} decompress="${pair#*:} -dc"
    mkfifo "$name"
    expect 0 '' '' "ridley --threads 3 --output $name noise.nt & $decompress < $name | cmp - noise.nt && wait \$!"
    expect 1 "$line" '*skipped*' "ridley --keep-going --output $name bad.nt & $decompress < $name && wait \$!"
done
expect 0 '' '' 'ridley -o turtle --output made.ttl.gz many.nt && gzip -dc made.ttl.gz | cmp - <(ridley -o turtle many.nt)'
expect 0 '' 'ridley: warning: made.zip is not packed*' 'ridley --output made.zip one.nt'

# A tar archive starts with the name of its first member. It must be refused even if that name looks like a comment,
# a statement or the signature of a compression format.
refusal='*:1:1: error: this is a tar archive; extract*\[compressed\]'
for member in a.nt '#a.nt' ' a.nt' "$line"$'\n#' 'BZh91AY&SY' "$(printf 'é%.0s' {1..49})"; do
    cp one.nt "$member"
    for format in v7 ustar gnu pax; do
        tar -cf "$format.tar" --format=$format "$member" one.nt
        check "$format, starting with $member" gives 1 '' "$refusal" "ridley --keep-going < $format.tar"
    done
done
tar -cf all.tar '#a.nt' one.nt
tar -cf labelled.tar --label '# label' one.nt
for compressor in gzip bzip2 xz zstd; do
    expect 1 '' "$refusal" "$compressor < all.tar | ridley"
done
gzip < all.tar > all.tgz
for arguments in all.tar all.tgz labelled.tar '-i html all.tar' '-i xhtml all.tgz' '--threads 3 -i ntriples all.tar' \
    '--part 1/2 -i ntriples all.tar' '--part 2/2 -i ntriples all.tgz' '-o turtle --strictness lenient all.tar'; do
    expect 1 '' "$refusal" "ridley $arguments"
done
expect 1 '' "$refusal" 'dd bs=1 status=none count=2048 < all.tar | ridley; exit ${PIPESTATUS[1]}'
expect 1 "$line" "$refusal" 'ridley --keep-going all.tar one.nt'
expect 1 '' '{"file":"all.tar","line":1,"column":1,"severity":"error","code":"compressed",*' 'ridley --diagnostics json all.tar'
# This valid text has octal digits where a tar header has its numeric fields, but the checksum does not match.
expect 0 1 '' 'printf "<a:s> <a:p> \"\0%0600d\" .\n" 1 | ridley --count'

finish
