#!/usr/bin/env bash
# Builds and runs the tests: tests/run.sh [PATH_OF_RDF_TESTS_CLONE]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
source "$root/.ci/packages.sh"

if (($#)); then
    RIDLEY_RDF_TESTS=$(cd "$1" && pwd)
    export RIDLEY_RDF_TESTS
fi
need_packages "${build_packages[@]}" "${tool_packages[@]}" "${test_packages[@]}"
configure "$root/build" -DRIDLEY_BUILD_TESTS=ON -DRIDLEY_WERROR="${CI:-OFF}"
build "$root/build"
cd "$root/build"
ctest --output-on-failure --parallel "$cores"
if grep -h '^SKIPPED: ' Testing/Temporary/LastTest.log; then
    echo "Those suites are not part of this repository; see docs/conformance.md."
fi
