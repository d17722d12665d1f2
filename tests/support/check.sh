# The shell tests source this file. It moves to a new temporary folder, which is deleted when the test exits.
set -uo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work" || exit 2
passed=0
failed=0

# check NAME COMMAND...: runs the command and counts the result. A failure prints its output, and the test goes on.
check() {
    local name=$1
    shift
    if "$@" > "$work/check.log" 2>&1; then
        passed=$((passed + 1))
    else
        failed=$((failed + 1))
        echo "FAILED: $name"
        tail -n 30 "$work/check.log"
    fi
}

finish() {
    echo "$passed passed, $failed failed"
    ((passed > 0 && failed == 0))
}
