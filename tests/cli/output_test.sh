#!/usr/bin/env bash
# Tests the file that --output names: which attributes survive its replacement, and that a failed run leaves it
# intact.
source "$(dirname "$0")/common.sh"

expect 0 "$line" '' 'cp one.nt same.nt && chmod 640 same.nt && ridley --output same.nt same.nt && cat $(find same.nt -perm 640)'
expect 1 "$line" '*was not written*' 'ridley --output same.nt many.nt bad.nt; status=$?; cat same.nt; exit $status'
expect 0 '' '' 'find . -name ".ridley-*"'
expect 2 '' '*cannot write no/such*' 'ridley --output no/such one.nt'
if [[ -w /dev/full ]]; then
    expect 2 '' '*cannot write*' 'ridley one.nt > /dev/full'
    expect 2 '' '*cannot write*' 'ridley -o turtle --threads 2 --output /dev/full many.nt'
fi
expect 0 '_:n1 <a:p> "1" .' '' 'ridley many.nt | head -n 1'

# The data is synced before the rename, and the folder is synced after it. LeakSanitizer cannot run under strace.
mkdir synced
trace='ASAN_OPTIONS=detect_leaks=0 strace -y -o calls -e trace=fsync,/^rename'
if strace -o calls true 2> /dev/null; then
    expect 0 'fsync(*/synced/*= 0?rename*a.nq*= 0?fsync(*/synced>)*= 0*' '' "$trace ridley --output synced/a.nq one.nt && cat calls"
    expect 0 1 'ridley: warning: synced/a.nq was replaced, but *folder cannot be synced: Input/output error' \
        "$trace -e inject=fsync:error=EIO:when=2 ridley --count --output synced/a.nq one.nt && cat synced/a.nq"
    expect 0 '' '' "$trace -e inject=fsync:error=EINVAL:when=2 ridley --output synced/a.nq one.nt"
fi

# The tool warns if the output's extension suggests a syntax other than the one that is written.
for name in x.ttl x.TTL.gz; do
    expect 0 "$line" "ridley: warning: $name is written as N-Quads*-o turtle" "ridley --output $name one.nt && gzip -dcf $name"
done
expect 0 '' '*warning: *-o trig' 'ridley --output x.trig graph.trig'
expect 0 '' '{"severity":"warning","message":"x.ttl *-o turtle"}' 'ridley --diagnostics json --output x.ttl one.nt'
for threads in 1 2; do
    expect 0 '*<a:g> .' '*warning: *-o ntriples*' "ridley --threads $threads --output x.nt graph.trig && cat x.nt"
done
for arguments in '-o nquads --output x.ttl' '--count --output x.ttl' '--merge-graphs --output x.nt' '--output x.nq'; do
    expect 0 '' '' "ridley $arguments graph.trig"
done

# Links
mkdir far
expect 0 "$line" '' 'ln -s new.nq far/last && ln -s far/last first && ridley --output first one.nt &&
    test -L first -a -L far/last && cat far/new.nq'
expect 0 1 '' 'ridley --count --output first one.nt && test -L first -a -L far/last && cat far/new.nq'
expect 2 '' '*cannot write dangling*' 'ln -s no/such dangling; ridley --output dangling one.nt || { test -L dangling && exit 2; }'
expect 2 '' '*cannot write loop*symbolic links' 'ln -s loop loop; ridley --output loop one.nt'
expect 2 '' '*cannot write far*' 'ridley --output far one.nt'
expect 2 '' '*cannot write new/*' 'ridley --output new/ one.nt'
expect 0 "$line?old" '*warning: twin.nq *hard links*' 'echo old > twin.nq && ln twin.nq other.nq &&
    ridley --output twin.nq one.nt && cat twin.nq other.nq'

# Modes and attributes
expect 0 640 '' 'umask 027 && ridley --output fresh.nq one.nt && stat -c %a fresh.nq'
expect 0 4750 '' 'chmod 4750 fresh.nq && ridley --output fresh.nq one.nt && stat -c %a fresh.nq'
expect 2 old '*cannot write locked.nq: Permission denied' 'echo old > locked.nq && chmod 444 locked.nq
    ridley --output locked.nq one.nt; status=$?; cat locked.nq; exit $status'
touch marked.nq
if setfattr -n user.origin -v survey marked.nq 2> /dev/null; then
    expect 0 survey '' 'ridley --output marked.nq one.nt && getfattr --only-values -n user.origin marked.nq'
fi
if setfacl -m u:12345:r,g::- marked.nq 2> /dev/null; then
    expect 0 '*user:12345:r--?group::---*' '' 'ridley --output marked.nq one.nt && getfacl -n marked.nq'
    mkdir shared && touch shared/private.nq && setfacl -d -m u:12345:rw shared
    expect 0 '' '' 'ridley --output shared/private.nq one.nt && getfacl --skip-base shared/private.nq'
    expect 0 '*user:12345:rw-?group*' '' 'umask 077 && ridley --output shared/new.nq one.nt && getfacl -n shared/new.nq'
fi

# The tests of ownership need root to create the files. The unprivileged user runs a copy of the tool, because the
# build folder may not be accessible to that user.
user='setpriv --reuid 12345 --regid 12345 --groups 23456'
if ((EUID == 0)) && $user true 2> /dev/null; then
    chmod 755 . && mkdir -m 777 open && install "$(command -v ridley)" open/ridley
    # replacing OWNER:GROUP MODE [RUNNER]: prints a command that creates a file with this owner and mode, replaces
    # it with the tool, and prints the resulting owner, mode and size.
    replacing() {
        echo "cd open && install -o ${1%:*} -g ${1#*:} -m $2 /dev/null owned.nq
            ${3:-} ./ridley --output owned.nq < ../one.nt; status=\$?; stat -c '%u:%g %a %s' owned.nq; exit \$status"
    }
    expect 0 '12345:23456 2750 20' '' "$(replacing 12345:23456 2750)"
    expect 0 '12345:23456 660 20' '' "$(replacing 12345:23456 660 "$user")"
    expect 2 '12345:12345 444 0' '*Permission denied' "$(replacing 12345:12345 444 "$user")"
    expect 2 '0:0 644 0' '*Permission denied' "$(replacing 0:0 644 "$user")"
    expect 0 '12345:23456 664 20' '*warning: *lost its owner' "$(replacing 0:23456 664 "$user")"
    expect 0 '12345:12345 644 20' '*warning: *lost its group*lost its mode' "$(replacing 12345:0 664 "$user")"
fi

finish
