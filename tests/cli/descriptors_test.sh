#!/usr/bin/env bash
# Tests descriptors that are given by name, closed, non-blocking, or used as both input and output.
source "$(dirname "$0")/common.sh"

# The tests refer to descriptors through their own links, so that a bug in the tool cannot replace a file in /dev.
for number in 0 1 2 3; do ln -s /dev/fd/$number fd$number; done
ln -s fd1 chain
ln -s /dev/fd table
names=(fd1 chain table/1)
[[ ! -d /proc/thread-self/fd ]] || { ln -s /proc/self/fd/1 self && ln -s /proc/thread-self/fd/1 thread && names+=(self thread); }

# A name such as /dev/fd/1 means the open descriptor, with its offset and its append mode.
for name in "${names[@]}"; do
    expect 0 "old?$line" '' "echo old > all.nq && ridley --output $name one.nt >> all.nq && cat all.nq"
    expect 0 "before?$line?after" '' "{ echo before && ridley --output $name one.nt && echo after; } > all.nq && cat all.nq"
done
expect 0 "old?$line" '' 'echo old > all.nq && ridley --output fd2 one.nt 2>> all.nq && cat all.nq'
expect 0 "old?$line" '' 'echo old > all.nq && ridley --output fd3 one.nt 3>> all.nq && cat all.nq'
expect 2 "$line" '*only for reading' 'cp one.nt all.nq; ridley --output fd3 graph.trig 3< all.nq || { cat all.nq; exit 2; }'
expect 2 '' '*cannot write fd3*' 'ridley --output fd3 one.nt 3>&-'
expect 0 "$line" '' '{ read -r && ridley fd0; } < bad.nt'
expect 0 "$line" '' '{ read -r <&3 && ridley -i ntriples fd3; } 3< bad.nt'
expect 0 '' '' '{ ridley -i ntriples --part 1/2 fd0 && ridley -i ntriples --part 2/2 fd0; } < many.nt | cmp - many.nt'
expect 2 '' '*--part needs a whole file*' '{ read -r && ridley -i ntriples --part 1/2 fd0; } < many.nt'
expect 0 "$line" '' 'mkdir fd && ridley --output fd/1 one.nt > /dev/null && cat fd/1'
if [[ -d /proc/$$/fd ]]; then # This descriptor belongs to another process, the shell.
    expect 0 "old?$line" '' 'echo old > all.nq && exec 3>> all.nq && (ridley --output /proc/$$/fd/3 one.nt 3>&-) && cat all.nq'
fi

# Closed descriptors
expect 0 '<a:s> <a:p> <a:b%20c> .?'"$line" '' 'ridley --strictness lenient --output all.nq bad.nt 2>&-; cat all.nq'
for reading in '<&-' '- <&-' '-i trig fd0 <&-' '-i trig fd1 >&-' '-i trig fd3 3<&-' '<&- >&-'; do
    expect 2 old '*cannot read: Bad file descriptor*' "echo old > all.nq; ridley --output all.nq $reading; status=\$?; cat all.nq; exit \$status"
done
for arguments in one.nt '--count one.nt' '--output fd1 one.nt' --grammar --help --version; do
    expect 2 '' '*cannot write*Bad file descriptor' "ridley $arguments >&-"
done
expect 0 "$line" '' 'ridley --output all.nq one.nt <&- >&- 2>&- && cat all.nq'
expect 0 '' '' 'ridley --check one.nt >&-'

# The tool refuses to write into one of its inputs. If it did not, the file size limit would end the endless run.
for arguments in 'own.nt >> own.nt' 'one.nt own.nt >> own.nt' '< own.nt >> own.nt' '--output fd3 own.nt 3>> own.nt'; do
    expect 2 '' '*is both input and output*' "cp many.nt own.nt; ulimit -f 4000; ridley $arguments; status=\$?; cmp own.nt many.nt && exit \$status"
done
expect 0 "$line" '' 'ridley own.nt one.nt > own.nt && cat own.nt'
expect 0 20000 '' 'cp many.nt own.nt && ridley --count own.nt >> own.nt && tail -n 1 own.nt'
expect 0 '' '' 'ridley /dev/null > /dev/null'

# with_nonblocking_pipe DESCRIPTOR COMMAND...: runs a command with a non-blocking pipe as that descriptor. The pipe
# starts empty for descriptor 0, and full for the others. It is only filled or drained once the command sleeps or
# has ended, so the command is certain to have received EAGAIN.
with_nonblocking_pipe() {
    perl -MFcntl -MPOSIX -e '
        my $number = shift;
        pipe my $reader, my $writer;
        my ($theirs, $ours) = $number ? ($writer, $reader) : ($reader, $writer);
        fcntl $theirs, F_SETFL, O_NONBLOCK;
        my $filler = 0;
        $filler++ while $number && syswrite $theirs, "x";
        my $child = fork or dup2(fileno $theirs, $number), exec @ARGV;
        close $theirs;
        select undef, undef, undef, 0.01 until `cat /proc/$child/stat` =~ /\(ridley\) [SZ]/;
        undef $/;
        $number ? print substr(<$ours>, $filler) : print $ours <STDIN>;
        close $ours;
        waitpid $child, 0;
        exit $? >> 8;' "$@"
}
export -f with_nonblocking_pipe
if [[ -r /proc/$$/stat ]]; then
    expect 0 20000 '' 'with_nonblocking_pipe 0 ridley --count < many.nt'
    expect 0 20000 '' 'gzip < many.nt | with_nonblocking_pipe 0 ridley --count --threads 2 fd0'
    expect 0 '' '' 'with_nonblocking_pipe 1 ridley many.nt | cmp - many.nt'
    expect 0 '' '' 'with_nonblocking_pipe 1 ridley --help | cmp - <(ridley --help)'
    expect 1 'bad.nt:1:17: error: *' '' 'with_nonblocking_pipe 2 ridley bad.nt'
    expect 2 'ridley: error: *--nonsense*' '' 'with_nonblocking_pipe 2 ridley --nonsense'
fi

# An error in a line from a pipe is reported at once, without waiting for more input.
expect 1 '' '*error: *' 'mkfifo slow && exec 3<> slow && head -n 1 bad.nt >&3 && timeout 60 ridley < slow'

finish
