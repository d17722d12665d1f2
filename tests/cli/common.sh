# Every test of the tool sources this file. The tests run the tool as a user does, and each is started as `bash
# SCRIPT PATH_OF_RIDLEY`.
PATH=$(cd "$(dirname "$1")" && pwd):$PATH
source "$(dirname "${BASH_SOURCE[0]}")/../support/check.sh"

# gives STATUS OUTPUT ERRORS COMMAND: runs the command and checks its exit status. OUTPUT and ERRORS are shell
# patterns that its standard output and standard error must match.
gives() {
    bash -o pipefail -c "$4" > out 2> err < /dev/null
    local status=$?
    echo "status $status"
    head -c 2000 out err
    [[ $status == "$1" && $(< out) == $2 && $(< err) == $3 ]]
}
expect() { check "$4" gives "$@"; }

line='<a:s> <a:p> <a:o> .'
echo "$line" > one.nt
echo '<> <a:p> _:b .' > 'é x.TTL'
echo '<a:g> { <a:s> <a:p> "é" }' > graph.trig
printf '<a:s> <a:p> <a:b c> .\n%s\n' "$line" > bad.nt
echo "<script type='text/turtle'>$line</script>" | tee page.html > page.xhtml
for i in $(seq 20000); do echo "_:n$((i % 100)) <a:p> \"$i\" ."; done > many.nt
