#!/usr/bin/env bash
# Finds the faults of any RDF parser, reduces each to a small example, and reports them.
# Usage: fuzz/against.sh DIALECT [OPTIONS] -- COMMAND...
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/.ci/packages.sh"

dialects=(ntriples nquads turtle trig {ntriples,nquads,turtle,trig}-1.1 turtle-2008 turtle-2011 trig-2007 trig-2013
    ntriples-2013)
usage() {
    echo "usage: fuzz/against.sh DIALECT [--seconds N] [--seed N] [--findings FOLDER] -- COMMAND..."
    echo "The dialects are: ${dialects[*]}"
    echo "--help after one of them lists all the options."
}
if [[ ${1:-} == --help || ${1:-} == -h ]]; then
    usage
    exit 0
fi
target=
for dialect in "${dialects[@]}"; do
    name=${dialect//-/_}
    name=${name//./}
    [[ ${1:-} != "$dialect" && ${1:-} != "$name" ]] || target=against-$name
done
if [[ -z $target || $# -lt 2 ]]; then
    usage >&2
    exit 2
fi
shift

folder=$root/build/against

# Configures and builds the program. All output goes to a log file.
build_program() {
    {
        ! command -v flock > /dev/null || flock 9 # The lock is needed because several runs may start at once.
        configure "$folder" -DCMAKE_CXX_FLAGS=-O1 -DRIDLEY_BUILD_CLI=OFF -DRIDLEY_BUILD_AGAINST=ON && build "$folder" "$target"
    } 9> "$folder/lock" < /dev/null > "$folder/$target.log" 2>&1
}

prepare() {
    need_packages "${build_packages[@]}" && mkdir -p "$folder" || return
    [[ -e $folder/$target ]] || echo "Building $target, which takes about half a minute." >&2
    # Ninja stops at SIGHUP, SIGINT and SIGTERM even if it was started with them ignored, as under nohup. So the build
    # runs in a process group of its own, and this script stops the build only if the script itself is ended.
    set -m
    build_program &
    builder=$!
    set +m
    trap 'kill -- "-$builder" 2> /dev/null' EXIT
    local status=0
    wait "$builder" || status=$?
    trap - EXIT
    ((status == 0)) || cat "$folder/$target.log" >&2
    return "$status"
}
# A failed build exits with 2, because status 1 means that the parser under test has faults.
prepare || exit 2
exec "$folder/$target" "$@"
