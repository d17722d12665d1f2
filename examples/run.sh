#!/usr/bin/env bash
# Builds the ridley tool and runs it: examples/run.sh [OPTIONS] FILE...
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/.ci/packages.sh"

need_packages "${build_packages[@]}" "${tool_packages[@]}"
[[ -x $root/build/ridley ]] || configure "$root/build"
build "$root/build" ridley-cli
if (($# == 0)) && [[ -t 0 ]]; then
    set -- "$root/examples/sample.ttl"
fi
exec "$root/build/ridley" "$@"
