#!/usr/bin/env bash
# Tests runs that are ended by a signal or by a lack of memory.
source "$(dirname "$0")/common.sh"

ulimit -c 0
mkdir target
mkfifo input_pipe

# run_and_signal SIGNAL ENV_OPTION [RUNNER...]: starts the tool, sends it a signal in the middle of the run, and
# then closes its input. Prints the signal or exit status that ended the tool, the files in the output's folder, and
# the first line of the output file.
run_and_signal() {
    rm -f target/.ridley-*
    echo old > target/all.nq
    env "$2" "${@:3}" ridley --output target/all.nq input_pipe &
    exec 3> input_pipe # This waits for the tool to open its input, which it does after opening its output.
    cat many.nt >&3
    kill -s "$1" $!
    exec 3>&-
    wait $! 2> /dev/null
    local status=$?
    echo "$( ((status > 128)) && kill -l $status || echo $status)" $(ls -A target) "$(head -n 1 target/all.nq)"
}
export -f run_and_signal

# If the file system supports unnamed files (O_TMPFILE), strace makes that call fail in a second set of runs. This
# tests the fallback to a named temporary file too.
runners=('')
without_tmpfile='strace -D -o denied -P target/. -e trace=openat -e inject=openat:error=EOPNOTSUPP:when=1 --quiet=all'
if $without_tmpfile ridley --output target/all.nq one.nt 2> /dev/null && grep -q 'O_TMPFILE.*INJECTED' denied; then
    runners+=("$without_tmpfile")
    expect 0 "all.nq?$line" '' "$without_tmpfile ridley --output target/all.nq one.nt && ls -A target && cat target/all.nq"
    expect 0 all.nq '*not written*' "$without_tmpfile ridley --output target/all.nq bad.nt; ls -A target"
fi
for runner in "${runners[@]}"; do
    for signal in ABRT ALRM BUS FPE HUP ILL INT IO PROF PWR QUIT SEGV SYS TERM TRAP USR1 USR2 VTALRM XCPU RTMIN RTMAX; do
        expect 0 "$signal all.nq old" '*' "run_and_signal $signal --default-signal $runner"
    done
    for signal in HUP INT QUIT; do
        expect 0 '0 all.nq _:n1 *' '' "run_and_signal $signal --ignore-signal=$signal $runner"
    done
    expect 0 '0 all.nq _:n1 *' '' "run_and_signal WINCH --default-signal $runner"
done
case $(stat -f -c %T .) in
ext2/ext3 | xfs | btrfs | tmpfs) expect 0 'KILL all.nq old' '*' 'run_and_signal KILL --default-signal' ;;
esac
expect 2 all.nq '*cannot write*too large' 'rm -f target/.ridley-*; ulimit -f 10
    ridley --output target/all.nq many.nt; status=$?; ls -A target; exit $status'

# The next tests limit the address space. They are skipped for a sanitizer build, which cannot start under the
# limit.
limited='prlimit --as=60000000 --stack=8388608 ridley'
if $limited --version > /dev/null 2>&1; then
    zstd -q --long=31 < <(cat one.nt) > long.nt.zst
    xz --lzma2=dict=64MiB,mf=hc3 < one.nt > wide.nt.xz
    expect 0 "$line?$line" '' 'ridley long.nt.zst wide.nt.xz'
    expect 2 '' '*zstd data cannot be unpacked: out of memory*' "$limited long.nt.zst"
    expect 2 '' '*xz data cannot be unpacked: out of memory*' "$limited wide.nt.xz"
    expect 2 '' '*cannot write big.xz: out of memory*' "$limited --output big.xz one.nt"
    expect 2 '' '*cannot start 64 threads*--threads' "$limited --check --threads 64"
    endless="{ printf '<a:s> <a:p> \"'; tr '\\0' x < /dev/zero; }"
    expect 2 '' '*error: *out of memory*' "$endless | $limited"
    expect 2 '' '{*"severity":"error",*out of memory*}' "$endless | $limited -i html --diagnostics json"
fi

# An unclosed string may use memory up to --max-statement-bytes, but no more. Here that limit is 128 MB, and the
# address space is limited to 160 MB.
for quotes in '"""' "'''"; do
    echo "<a:s> <a:p> $quotes" > open.ttl
    for mode in '' --keep-going '--strictness lenient'; do
        expect 1 '' '<stdin>:1:13: error: this string needs more than the limit*' \
            "{ cat open.ttl; yes '<a:s> <a:p> \"\\u00E9\" .' | head -c 300000000 || true; } 2> /dev/null |
            (ulimit -v 160000; ridley --max-statement-bytes 128000000 $mode)"
    done
done

finish
